"""What a part's material bears, from its name and from what the design states. All in MPa."""

from collections.abc import MutableMapping
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.loading import Material
from gearcad.materials.grades import Grade, MaterialFamily, named_grade
from gearcad.units import Units

UNNAMED = "case-hardened steel"
_UNNAMED_AND_SOFT, _SOFT_BELOW = "through-hardened alloy steel", 1100.0
_LEAST_STEEL_MODULUS, _LEAST_METAL_MODULUS = 170_000.0, 50_000.0
_LARGEST_ROCKWELL = 70


@dataclass(frozen=True, kw_only=True)
class Strength:
    """Metals have both limits, sigma H lim and sigma F lim. Plastics have them only if stated.

    `hardness` is set where the grade's limits depend on it. `softening` is the modulus lost for
    each kelvin over 20 deg C.
    """

    grade: Grade
    is_named: bool
    elastic_modulus: float
    poisson_ratio: float
    contact_limit: float = 0.0
    root_limit: float = 0.0
    hardness: float | None = None
    stated_hardness: float | None = None
    yield_strength: float | None = None
    wear_coefficient: float | None = None
    softening: float = 0.0

    @property
    def family(self) -> MaterialFamily:
        return self.grade.family

    @property
    def is_plastic(self) -> bool:
        return self.family is MaterialFamily.PLASTIC


def strength_of(
    part: str, material: Material, units: Units, assumed: MutableMapping[str, str]
) -> Strength:
    """Whatever had to be assumed is added to `assumed`, by its key."""
    stated, key = material.stated, f"{part}.material"
    modulus = material.elastic_modulus / units.megapascal
    contact_limit = (stated.contact_limit or 0.0) / units.megapascal
    root_limit = (stated.root_limit or 0.0) / units.megapascal
    grade = stated.name or _unnamed_grade(key, modulus, contact_limit)
    if stated.name is None:
        assumed[f"{key}.name"] = grade.name
    _check_can_be_rated(key, grade, modulus)

    hardness = None
    if grade.hardness is not None:
        hardness = _hardness(key, grade, stated.hardness, contact_limit)
        if stated.hardness is None:
            source = "from its contact_limit" if contact_limit else "the lowest of its class"
            assumed[f"{key}.hardness"] = f"{hardness:.0f}, {source}"
    if grade.contact_limit and grade.root_limit:
        root_hardness = min(hardness or 0.0, grade.root_hardness or float("inf"))
        contact_limit = contact_limit or _on_line(grade.contact_limit, hardness or 0.0)
        root_limit = root_limit or _on_line(grade.root_limit, root_hardness)
    return Strength(
        grade=grade,
        is_named=stated.name is not None,
        elastic_modulus=modulus,
        poisson_ratio=material.poisson_ratio,
        contact_limit=contact_limit,
        root_limit=root_limit,
        hardness=hardness,
        stated_hardness=stated.hardness,
        yield_strength=stated.yield_strength and stated.yield_strength / units.megapascal,
        wear_coefficient=stated.wear_coefficient,
        softening=0.0 if stated.elastic_modulus else grade.softening,
    )


def _unnamed_grade(key: str, modulus: float, contact_limit: float) -> Grade:
    if modulus < _LEAST_STEEL_MODULUS:
        raise DesignError(
            f"{key}.name",
            "is missing, and the elastic_modulus is not that of steel",
            advice='a rating needs it, such as name = "POM" or "gray iron"',
        )
    is_soft = 0 < contact_limit < _SOFT_BELOW
    return named_grade(_UNNAMED_AND_SOFT if is_soft else UNNAMED, key)


def _check_can_be_rated(key: str, grade: Grade, modulus: float) -> None:
    if grade.family is MaterialFamily.OTHER:
        raise DesignError(
            f"{key}.name",
            f"gearcad has no strength data for gears of {grade.name}",
            advice="name the steel or iron whose life curves are to stand in, and state your own "
            "contact_limit, root_limit and elastic_modulus",
        )
    if grade.family is not MaterialFamily.PLASTIC and modulus < _LEAST_METAL_MODULUS:
        raise DesignError(
            f"{key}.name",
            f"is {grade.name}, but the elastic_modulus is not that of a metal",
            advice=f'name the material in [{key}], such as name = "POM"',
        )


def _hardness(key: str, grade: Grade, stated: float | None, contact_limit: float) -> float:
    """Over the class's range it counts as the top of that range."""
    assert grade.hardness and grade.contact_limit
    least, most = grade.hardness
    if stated is None:
        slope, constant = grade.contact_limit
        return min(max((contact_limit - constant) / slope, least), most)
    if stated <= _LARGEST_ROCKWELL:
        raise DesignError(
            f"{key}.hardness",
            f"{stated:g} looks like Rockwell C",
            advice=f"give Brinell or Vickers; {grade.name} has {least:g} to {most:g}",
        )
    return min(stated, most)


def _on_line(line: tuple[float, float], hardness: float) -> float:
    slope, constant = line
    return slope * hardness + constant
