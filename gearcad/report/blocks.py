"""What a page is made of. All text is plain: the template escapes it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from matplotlib.figure import Figure

from gearcad.report.numbers import Quantity
from gearcad.units import Units


@dataclass(frozen=True)
class Row:
    """`best` is the index of a cell to set off."""

    label: str
    unit: str
    cells: Sequence[str]
    best: int | None = None


@dataclass(frozen=True)
class Table:
    kind: ClassVar = "table"
    title: str
    columns: Sequence[str]
    rows: Sequence[Row]


@dataclass(frozen=True)
class Picture:
    kind: ClassVar = "picture"
    figure: Figure
    caption: str


@dataclass(frozen=True)
class Text:
    kind: ClassVar = "text"
    words: str


@dataclass(frozen=True)
class Notes:
    """Sentences, each under a name."""

    kind: ClassVar = "notes"
    title: str
    entries: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Roller:
    """A pair that the reader can roll. `drawing` is from `roller.roller`."""

    kind: ClassVar = "roller"
    drawing: Mapping[str, Any]
    caption: str


Block = Table | Picture | Text | Notes | Roller
Field = tuple[str, str, Quantity]
"""A row's label, its dotted key in a result, and what it measures."""


def table(
    title: str, columns: Mapping[str, Mapping[str, Any]], fields: Iterable[Field], units: Units
) -> Table:
    """One column for each result. A row that no result has is left out."""
    rows = (
        Row(label, quantity.unit(units), [quantity.show(each, units) for each in values])
        for label, key, quantity in fields
        for values in [[look_up(result, key) for result in columns.values()]]
        if any(each is not None for each in values)
    )
    return Table(title, list(columns), list(rows))


def look_up(result: Any, dotted_key: str) -> Any:
    """None where the result has no such entry."""
    for key in dotted_key.split("."):
        result = result.get(key) if result else None
    return result


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
