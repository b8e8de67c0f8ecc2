"""The named materials of grades.toml."""

import re
import tomllib
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any

from gearcad.errors import DesignError
from gearcad.tables import suggestion, text


class MaterialFamily(StrEnum):
    """Materials that share their life curves and notch sensitivity, by the codes of ISO 6336."""

    NORMALIZED = "St"
    THROUGH_HARDENED = "V"
    MALLEABLE_IRON = "GTS"
    NODULAR_IRON = "GGG"
    GRAY_IRON = "GG"
    CASE_HARDENED = "Eh"
    INDUCTION_HARDENED = "IF"
    NITRIDED = "NT"
    NITROCARBURIZED = "NC"
    PLASTIC = "plastic"
    OTHER = "other"

    @property
    def is_surface_hardened(self) -> bool:
        return self.value in ("Eh", "IF", "NT", "NC")


@dataclass(frozen=True, kw_only=True)
class PlasticCurve:
    """The coefficients of a plastic's strength over temperature and cycles, after VDI 2736-2."""

    base: float
    linear: float = 0.0
    square: float = 0.0
    fatigue: float
    fatigue_loss: float = 0.0
    loss_power: float = 1.0
    exponent: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Grade:
    """One row of grades.toml, which gives the meaning and the unit of each value."""

    name: str
    also: tuple[str, ...] = ()
    family: MaterialFamily
    elastic_modulus: float
    poisson_ratio: float
    density: float
    thermal_expansion: float
    source: str
    from_memory: tuple[str, ...] = ()
    hardness: tuple[float, float] | None = None
    root_hardness: float | None = None
    contact_limit: tuple[float, float] | None = None
    root_limit: tuple[float, float] | None = None
    root_curve: PlasticCurve | None = None
    oil_curve: PlasticCurve | None = None
    grease_curve: PlasticCurve | None = None
    wear_coefficients: tuple[float, float] | None = None
    dry_friction: float | None = None
    hottest: float | None = None
    softening: float = 0.0

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"<Grade {self.name!r}>"


@cache
def grades() -> tuple[Grade, ...]:
    """Every named material."""
    rows = tomllib.loads(Path(__file__).with_name("grades.toml").read_text(encoding="utf-8"))
    return tuple(_grade(name, row) for name, row in rows.items())


def named_grade(raw: Any, name: str) -> Grade:
    """The parser of a key that names a material. Case, hyphens and spaces do not count.

    >>> named_grade("Aluminium", "tolerances.housing").thermal_expansion
    23
    """
    word = raw.name if isinstance(raw, Grade) else text(raw, name)
    for grade in grades():
        if _letters(word) in map(_letters, (grade.name, *grade.also)):
            return grade
    names = [grade.name for grade in grades()]
    advice = suggestion(word, names) or "the names are " + ", ".join(names)
    raise DesignError(name, f"{word[:40]!r} is not a material that gearcad knows", advice=advice)


def _letters(word: str) -> str:
    return re.sub(r"[\s_.-]+", "", word).lower()


def _grade(name: str, row: dict[str, Any]) -> Grade:
    values: dict[str, Any] = {}
    for key, value in row.items():
        if isinstance(value, list):
            value = tuple(value)
        elif isinstance(value, dict):
            value = PlasticCurve(**value)
        values[key] = value
    values["family"] = MaterialFamily(row["family"])
    return Grade(name=name, **values)
