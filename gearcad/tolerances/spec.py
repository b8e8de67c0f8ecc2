"""The table [tolerances]."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError
from gearcad.geometry.spec.kinds import SIGNED_SIZE, SIZE_OR_ZERO
from gearcad.materials.grades import Grade, named_grade
from gearcad.quantities import Quantity
from gearcad.results import Range
from gearcad.tables import Parser, key, list_of, number, table, whole_number
from gearcad.tolerances.accuracy import CLASSES
from gearcad.tolerances.allowances import Allowance, read_allowance

DRAWING_TEMPERATURE = 20.0
"""In degrees C."""


def _is_list(raw: Any) -> bool:
    return isinstance(raw, Iterable) and not isinstance(raw, str)


def _two_ends(end: Parser, raw: Any, name: str) -> Range:
    lower, upper = sorted(list_of(end, least=2, most=2)(raw, name))
    return lower, upper


def _deviations(raw: Any, name: str) -> Range:
    if _is_list(raw):
        return _two_ends(SIGNED_SIZE, raw, name)
    either_way = SIGNED_SIZE(raw, name)
    if either_way < 0:
        raise DesignError(
            name,
            "one number counts both ways, so it cannot be negative",
            advice=f"write {-either_way:g}, or [{either_way:g}, 0] for one way",
        )
    return 0.0 - either_way, either_way


def _deviations_or_allowance(raw: Any, name: str) -> Range | Allowance:
    if isinstance(raw, str) and (allowance := read_allowance(raw, name)):
        return allowance
    return _deviations(raw, name)


def _span_from(start: float, end: Parser) -> Parser:
    """Two ends, or one that is reached from `start`."""

    def parse(raw: Any, name: str) -> Range:
        return _two_ends(end, raw if _is_list(raw) else [start, raw], name)

    return parse


def _swelling(raw: Any, name: str) -> float:
    share = number()(raw, name)
    if abs(share) > 0.05:
        advice = f"for {share:g} %, write {share / 100:g}"
        raise DesignError(name, "is a share of every length, and at most 0.05", advice=advice)
    return share


@dataclass(frozen=True, kw_only=True)
class PartTolerances:
    """A table such as [tolerances.pinion]. Deviations are from the drawn size.

    `swelling` is the share by which moisture makes every length grow.
    """

    tooth_thickness: Range | Allowance | None = key(
        _deviations_or_allowance, quantity=Quantity.LENGTH
    )
    tip_diameter: Range | None = key(_deviations, quantity=Quantity.LENGTH)
    addendum: Range | None = key(_deviations, quantity=Quantity.LENGTH)
    runout: float | None = key(SIZE_OR_ZERO, quantity=Quantity.LENGTH)
    accuracy_class: int | None = key(whole_number(*CLASSES))
    swelling: Range | None = key(_span_from(0.0, _swelling), quantity=Quantity.FINE_RATIO)


@dataclass(frozen=True, kw_only=True)
class Tolerances(PartTolerances):
    """The keys of a part hold here for every part. `housing_expansion` is in 1e-6/K."""

    center_distance: Range | None = key(_deviations, quantity=Quantity.LENGTH)
    temperature: Range | None = key(
        _span_from(DRAWING_TEMPERATURE, number(least=-273, most=1000)),
        quantity=Quantity.TEMPERATURE,
    )
    housing: Grade | None = key(named_grade)
    housing_expansion: float | None = key(number(least=0, most=500), quantity=Quantity.RATIO)
    pinion: PartTolerances | None = key(table(PartTolerances))
    gear: PartTolerances | None = key(table(PartTolerances))
    rack: PartTolerances | None = key(table(PartTolerances))
    sun: PartTolerances | None = key(table(PartTolerances))
    planet: PartTolerances | None = key(table(PartTolerances))
    ring: PartTolerances | None = key(table(PartTolerances))
