"""The tables [edm], [cutting], [mold] and [inspection]."""

import itertools
from collections.abc import Collection
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from typing import Any, TypeVar

from gearcad.errors import DesignError
from gearcad.geometry.spec import PART_NAMES
from gearcad.manufacturing.dialect import Dialect, code
from gearcad.quantities import Quantity
from gearcad.tables import (
    choice,
    clean_key,
    flag,
    key,
    list_of,
    number,
    one_or_more,
    required,
    table,
    text,
    whole_number,
)

MOST_PASSES = 9
RATE_LIMITS = (-0.3, 0.3)
"""Of a single rate of shrinkage. Teeth can come out thicker than their cavity's."""

_Own = TypeVar("_Own")
_size = number(above=0, most=1e6)
_size_or_zero = number(least=0, most=1e6)
_rate = number(least=RATE_LIMITS[0], most=RATE_LIMITS[1])


class Mode(StrEnum):
    """A punch keeps the gear. A die keeps the plate around it."""

    PUNCH = "punch"
    DIE = "die"


def _shrinkage(raw: Any, name: str) -> float:
    if (rate := number(least=0)(raw, name)) > RATE_LIMITS[1]:
        raise DesignError(
            name, f"is a share, not a percentage: for {rate:g} % write {rate / 100:g}"
        )
    return float(rate)


def _deviations(raw: Any, name: str) -> tuple[float, float]:
    if isinstance(raw, list | tuple):
        low, high = sorted(list_of(number(), least=2, most=2)(raw, name))
        return low, high
    return -(either_way := _size(raw, name)), either_way


_part_names = one_or_more(lambda raw, name: clean_key(text(raw, name)), len(PART_NAMES))


@dataclass(frozen=True, kw_only=True)
class Edm(Dialect):
    """`spark_gap`, `stock` and `feed_rate` have one value for all passes, or one for each."""

    wire_diameter: float = required(_size, quantity=Quantity.LENGTH)
    spark_gap: tuple[float, ...] = required(
        one_or_more(_size_or_zero, MOST_PASSES), quantity=Quantity.LENGTH
    )
    stock: tuple[float, ...] = key(
        one_or_more(_size_or_zero, MOST_PASSES), (0.0,), quantity=Quantity.LENGTH
    )
    mode: Mode = key(choice(Mode), Mode.PUNCH)
    parts: tuple[str, ...] | None = key(_part_names)
    lead_in: float | None = key(_size, quantity=Quantity.LENGTH)
    tab_length: float | None = key(_size_or_zero, quantity=Quantity.LENGTH)
    compensation: bool = key(flag, False)
    feed_rate: tuple[float, ...] | None = key(one_or_more(_size_or_zero, MOST_PASSES))
    pass_codes: tuple[str, ...] | None = key(one_or_more(code, MOST_PASSES))

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("spark_gap", "stock", "feed_rate", "pass_codes"):
            values = getattr(self, name)
            if values and len(values) not in (self.passes, 0 if name == "pass_codes" else 1):
                raise DesignError(
                    f"edm.{name}",
                    f"needs one entry for each of the {self.passes} passes that spark_gap and "
                    f"stock give, not {len(values)}",
                )
        if any(later > earlier for earlier, later in itertools.pairwise(self.offsets)):
            raise DesignError(
                "edm.stock" if len(self.stock) > 1 else "edm.spark_gap",
                "takes a later pass farther from the part",
                advice="list the rough pass first",
            )
        # A dialect names its letter whether or not a program uses it.
        if self.offset_letter and self.is_plain_iso and not self.compensation:
            raise DesignError("edm.offset_letter", "needs compensation = true", advice="add it")

    @property
    def passes(self) -> int:
        return max(len(self.spark_gap), len(self.stock))

    @property
    def offsets(self) -> tuple[float, ...]:
        """From the part to the wire's center, for each pass."""
        gaps, stocks = self.per_pass(self.spark_gap), self.per_pass(self.stock)
        return tuple(self.wire_diameter / 2 + g + s for g, s in zip(gaps, stocks, strict=True))

    @property
    def largest_offset(self) -> float:
        """That of the first pass. No tighter root can be cut."""
        return self.offsets[0]

    def per_pass(self, values: tuple[float, ...]) -> tuple[float, ...]:
        return values * (self.passes // len(values))


@dataclass(frozen=True, kw_only=True)
class Cutting:
    """By laser, waterjet or plasma. `kerf` is the whole width of the cut."""

    kerf: float = required(_size_or_zero, quantity=Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class _SharedMold:
    """Each rate is (cavity - part) / cavity. One that is left out is `shrinkage`."""

    shrinkage: float | None = key(_shrinkage, quantity=Quantity.FINE_RATIO)
    base_shrinkage: float | None = key(_rate, quantity=Quantity.FINE_RATIO)
    tip_shrinkage: float | None = key(_rate, quantity=Quantity.FINE_RATIO)
    root_shrinkage: float | None = key(_rate, quantity=Quantity.FINE_RATIO)
    thickness_shrinkage: float | None = key(_rate, quantity=Quantity.FINE_RATIO)
    length_shrinkage: float | None = key(_rate, quantity=Quantity.FINE_RATIO)
    body_shrinkage: float | None = key(_rate, quantity=Quantity.FINE_RATIO)
    electrode_undersize: float | None = key(_size, quantity=Quantity.LENGTH)
    insert_diameter: float | None = key(_size, quantity=Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class PartMold(_SharedMold):
    """A table such as [mold.pinion]. What is measured is of a trial part from this very cavity."""

    measured_tip: float | None = key(_size, quantity=Quantity.LENGTH)
    measured_root: float | None = key(_size, quantity=Quantity.LENGTH)
    measured_pins: float | None = key(_size, quantity=Quantity.LENGTH)
    measured_face_width: float | None = key(_size, quantity=Quantity.LENGTH)
    measured_base: float | None = key(_size, quantity=Quantity.LENGTH)
    measured_bore: float | None = key(_size, quantity=Quantity.LENGTH)
    measured_rim: float | None = key(_size, quantity=Quantity.LENGTH)
    pin_diameter: float | None = key(_size, quantity=Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class Mold(_SharedMold):
    parts: tuple[str, ...] | None = key(_part_names)
    pinion: PartMold | None = key(table(PartMold))
    gear: PartMold | None = key(table(PartMold))
    rack: PartMold | None = key(table(PartMold))
    sun: PartMold | None = key(table(PartMold))
    planet: PartMold | None = key(table(PartMold))
    ring: PartMold | None = key(table(PartMold))


@dataclass(frozen=True, kw_only=True)
class _SharedInspection:
    """`thickness_tolerance` holds the lower and the upper deviation."""

    pin_diameter: float | None = key(_size, quantity=Quantity.LENGTH)
    thickness_tolerance: tuple[float, float] | None = key(_deviations, quantity=Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class PartInspection(_SharedInspection):
    span_teeth: int | None = key(whole_number(1, 1000))


@dataclass(frozen=True, kw_only=True)
class Inspection(_SharedInspection):
    pinion: PartInspection | None = key(table(PartInspection))
    gear: PartInspection | None = key(table(PartInspection))
    rack: PartInspection | None = key(table(PartInspection))
    sun: PartInspection | None = key(table(PartInspection))
    planet: PartInspection | None = key(table(PartInspection))
    ring: PartInspection | None = key(table(PartInspection))


def chosen_parts(shared: object, name: str, present: Collection[str]) -> list[str]:
    """The parts that the table [`name`] applies to."""
    listed = getattr(shared, "parts", None) or present
    for part in listed:
        if part not in present:
            raise DesignError(
                f"{name}.parts", f"has no {part!r} to pick", advice=f"use {', '.join(present)}"
            )
    for part in PART_NAMES:
        if getattr(shared, part, None) and part not in listed:
            where = f"{name}.parts" if part in present else "this design"
            raise DesignError(
                f"{name}.{part}", f"there is no {part} in {where}", advice="remove the table"
            )
    return [part for part in present if part in listed]


def own_table(shared: object, part: str, blank: _Own) -> _Own:
    """A part's own table, with the shared one's values where it has none."""
    own: Any = getattr(shared, part) or blank
    unset = (each.name for each in fields(own) if getattr(own, each.name) is None)
    return replace(own, **{name: getattr(shared, name, None) for name in unset})


def given_key(shared: object, name: str, part: str, word: str) -> str:
    """The dotted key under which a part's value was given in the table [`name`]."""
    is_own = getattr(getattr(shared, part, None), word, None) is not None
    return f"{name}.{part}.{word}" if is_own else f"{name}.{word}"
