"""The tables [load] and [material]."""

import math
from dataclasses import dataclass, field, fields, replace

from gearcad.errors import DesignError
from gearcad.materials.grades import Grade, named_grade
from gearcad.quantities import Quantity
from gearcad.tables import key, list_of, number, required, table
from gearcad.unit_names import WATTS_PER_HORSEPOWER
from gearcad.units import Units

_STEEL_MODULUS = 207_000.0
_STEEL_POISSON_RATIO = 0.3
_ALIKE_IN_STIFFNESS = 0.25


@dataclass(frozen=True, kw_only=True)
class LoadBin:
    """A `share` of the life, at multiples of the load's torque and speed.

    A negative `torque_factor` loads the coast flanks.
    """

    share: float = required(number(above=0, most=1), quantity=Quantity.RATIO)
    torque_factor: float = required(number(least=-100, most=100), quantity=Quantity.RATIO)
    speed_factor: float = key(number(above=0, most=100), 1.0, quantity=Quantity.RATIO)


@dataclass(frozen=True, kw_only=True)
class Load:
    """Torques and speed (rpm) are those of the pinion, or of a planetary set's input.

    A design holds its load `as_torque`, so there `torque` is set and `power` is None.
    """

    torque: float = key(number(above=0), 0.0, quantity=Quantity.TORQUE)
    power: float | None = key(number(above=0), quantity=Quantity.POWER)
    friction: float = key(number(least=0, most=0.5), 0.0, quantity=Quantity.RATIO)
    speed: float | None = key(number(above=0), quantity=Quantity.RPM)
    coast_torque: float | None = key(number(least=0), quantity=Quantity.TORQUE)
    life: float | None = key(number(above=0), quantity=Quantity.HOURS)
    coast_share: float | None = key(number(least=0, most=1), quantity=Quantity.RATIO)
    misalignment: float | None = key(number(), quantity=Quantity.LENGTH)
    spectrum: tuple[LoadBin, ...] | None = key(list_of(table(LoadBin), most=200))

    def __post_init__(self) -> None:
        if self.power is None and not self.torque:
            raise DesignError(
                "load.torque", "is missing", advice="add it to [load], or a power and a speed"
            )
        if self.power is not None and self.torque:
            raise DesignError("load.power", "cannot be given with torque", advice="remove one")
        if self.power is not None and self.speed is None:
            raise DesignError(
                "load.speed", "is missing, and power needs it", advice="add it to [load], in rpm"
            )
        if self.spectrum is not None:
            self._check_spectrum(self.spectrum)

    def as_torque(self, units: Units) -> "Load":
        """The same load, with a power (kW, or hp in inch units) turned into its torque."""
        if self.power is None or self.speed is None:
            return self
        watts = self.power * (1000.0 if units is Units.MM else WATTS_PER_HORSEPOWER)
        newton_meters = watts / (self.speed * math.pi / 30)
        return replace(self, power=None, torque=newton_meters / units.newton_meters)

    def at_torque(self, torque: float) -> "Load":
        """The same duty at another torque. The coast torque keeps its proportion."""
        coast_torque = self.coast_torque and self.coast_torque * torque / self.torque
        return replace(self, torque=torque, coast_torque=coast_torque)

    def _check_spectrum(self, spectrum: tuple[LoadBin, ...]) -> None:
        total = sum(each.share for each in spectrum)
        if abs(total - 1) > 0.01:
            cause = f"its shares add up to {total:.4g}"
            raise DesignError("load.spectrum", cause, advice="make them add up to 1")
        if not any(each.torque_factor for each in spectrum):
            raise DesignError("load.spectrum", "has no torque", advice="give a torque_factor")
        if self.coast_torque or self.coast_share:
            name = "coast_torque" if self.coast_torque else "coast_share"
            advice = "give the coast flanks a bin with a negative torque_factor"
            raise DesignError(f"load.{name}", "cannot be given with spectrum", advice=advice)


@dataclass(frozen=True, kw_only=True)
class MaterialSpec:
    """`thermal_expansion` is in 1e-6/K, and `wear_coefficient` in 1e-6 mm3/(N m)."""

    name: Grade | None = key(named_grade)
    elastic_modulus: float | None = key(number(above=0), quantity=Quantity.STRESS)
    poisson_ratio: float | None = key(number(least=0, most=0.499), quantity=Quantity.RATIO)
    thermal_expansion: float | None = key(number(least=0, most=500), quantity=Quantity.RATIO)
    hardness: float | None = key(number(above=0, most=1200), quantity=Quantity.RATIO)
    contact_limit: float | None = key(number(above=0), quantity=Quantity.STRESS)
    root_limit: float | None = key(number(above=0), quantity=Quantity.STRESS)
    yield_strength: float | None = key(number(above=0), quantity=Quantity.STRESS)
    wear_coefficient: float | None = key(number(above=0, most=1000), quantity=Quantity.RATIO)


@dataclass(frozen=True)
class Material:
    """`elastic_modulus` is in the design's unit of stress. `stated` is what the design says."""

    elastic_modulus: float
    poisson_ratio: float
    stated: MaterialSpec = field(default_factory=MaterialSpec)

    @property
    def grade(self) -> Grade | None:
        return self.stated.name

    @property
    def thermal_expansion(self) -> float | None:
        """In 1e-6/K; None for a material that has no name and does not state it."""
        if self.stated.thermal_expansion is None and self.grade is not None:
            return self.grade.thermal_expansion
        return self.stated.thermal_expansion

    @classmethod
    def from_specs(cls, units: Units, *specs: MaterialSpec | None) -> "Material":
        """Each value comes from the first of `specs` that has it, or else from the named grade.

        Without a name it is steel's. A named material takes nothing from a later table that
        describes another one.
        """
        stated = MaterialSpec()
        for spec in specs:
            if spec is not None and _may_describe(spec, stated.name, units):
                stated = _filled(stated, spec)
        modulus, ratio = _STEEL_MODULUS, _STEEL_POISSON_RATIO
        if stated.name is not None:
            modulus, ratio = stated.name.elastic_modulus, stated.name.poisson_ratio
        if stated.poisson_ratio is not None:
            ratio = stated.poisson_ratio
        return cls(stated.elastic_modulus or modulus * units.megapascal, ratio, stated)


def _may_describe(spec: MaterialSpec, grade: Grade | None, units: Units) -> bool:
    """A table without a name may stand for any material of about its stiffness."""
    if grade is None:
        return True
    if spec.name is not None:
        return spec.name == grade
    modulus = spec.elastic_modulus / units.megapascal if spec.elastic_modulus else _STEEL_MODULUS
    return abs(modulus / grade.elastic_modulus - 1) < _ALIKE_IN_STIFFNESS


def _filled(own: MaterialSpec, other: MaterialSpec) -> MaterialSpec:
    missing = [each.name for each in fields(own) if getattr(own, each.name) is None]
    return replace(own, **{name: getattr(other, name) for name in missing})
