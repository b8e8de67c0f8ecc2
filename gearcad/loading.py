"""The tables [load] and [material]."""

from dataclasses import dataclass

from gearcad.quantities import Quantity
from gearcad.tables import key, number, required
from gearcad.units import Units

_STEEL_MODULUS = 207_000.0
_STEEL_POISSON_RATIO = 0.3


@dataclass(frozen=True, kw_only=True)
class Load:
    """Torques and speed (rpm) are those of the pinion, or of a planetary set's input."""

    torque: float = required(number(above=0), quantity=Quantity.TORQUE)
    friction: float = key(number(least=0, most=0.5), 0.0, quantity=Quantity.RATIO)
    speed: float | None = key(number(above=0), quantity=Quantity.RPM)
    coast_torque: float | None = key(number(least=0), quantity=Quantity.TORQUE)


@dataclass(frozen=True, kw_only=True)
class MaterialSpec:
    elastic_modulus: float | None = key(number(above=0), quantity=Quantity.STRESS)
    poisson_ratio: float | None = key(number(least=0, most=0.499), quantity=Quantity.RATIO)


@dataclass(frozen=True)
class Material:
    """`elastic_modulus` is in the design's unit of stress."""

    elastic_modulus: float
    poisson_ratio: float

    @classmethod
    def from_specs(cls, units: Units, *specs: MaterialSpec | None) -> "Material":
        """Each value comes from the first of `specs` that has it, and otherwise is steel's."""
        given = [spec for spec in specs if spec is not None]
        moduli = (s.elastic_modulus for s in given if s.elastic_modulus is not None)
        ratios = (s.poisson_ratio for s in given if s.poisson_ratio is not None)
        steel = _STEEL_MODULUS * units.megapascal
        return cls(next(moduli, steel), next(ratios, _STEEL_POISSON_RATIO))
