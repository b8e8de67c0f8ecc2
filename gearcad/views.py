"""Results as tables for the terminal and the report, and as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gearcad.quantities import Quantity
from gearcad.results import Data, Declaration, Result, When, as_data
from gearcad.text import fixed
from gearcad.units import Units

_CSV_DECIMALS = 6


@dataclass(frozen=True)
class Row:
    """A cell is None where its value does not apply. `best` is the index of a cell to set off."""

    label: str
    unit: str
    cells: Sequence[str | None]
    best: int | None = None


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Row]


@dataclass(frozen=True)
class View:
    """How results are shown: in which units, and with the rows of which conditions.

    A view without `When.DETAIL` also rounds loads and stresses to three digits.
    """

    units: Units
    conditions: When = When.DETAIL

    def table(self, title: str, columns: Mapping[str, Result | None]) -> Table:
        """A column for each result, and a row for each value that any of them has."""
        rows = [[] if each is None else list(self.rows(each)) for each in columns.values()]
        return side_by_side(title, dict(zip(columns, rows, strict=True)))

    def comparison(
        self, title: str, names: tuple[str, str], results: tuple[Result, Result], tie: float
    ) -> Table:
        """Two results, the change from the second, and the better one if that is over `tie`."""
        own, other = ({label: each for label, _, each in self._values(r)} for r in results)
        labels = {label: declared for r in results for label, declared, _ in self._values(r)}
        rows = []
        for label, declared in labels.items():
            first, second = own.get(label), other.get(label)
            row = self.row(label, declared.quantity, first, second)
            if declared.more_is_better is None:
                rows.append(replace(row, cells=[*row.cells, "", ""]))
            elif first is None or not second:
                rows.append(replace(row, cells=[*row.cells, None, None]))
            else:
                change = first / second - 1
                best = None if abs(change) < tie else int((change > 0) != declared.more_is_better)
                percent = f"{round(100 * change):+d} %" if round(100 * change) else "0 %"
                better = "neither" if best is None else names[best]
                rows.append(replace(row, cells=[*row.cells, percent, better], best=best))
        return Table(title, [*names, "change", "better"], rows)

    def rows(self, result: Result) -> Iterator[Row]:
        """The values of one result that apply, as rows of one cell."""
        for label, declared, value in self._values(result):
            yield self.row(label, declared.quantity, value)

    def pick(self, result: Result, *names: str) -> Iterator[Row]:
        """The rows of some values alone, whatever their conditions."""
        for name in names:
            for label, declared, value in _labelled(
                result.declaration(name), getattr(result, name)
            ):
                yield self.row(label, declared.quantity, value)

    def row(self, label: str, quantity: Quantity, *values: object) -> Row:
        cells = [None if value is None else self.cell(quantity, value) for value in values]
        return Row(label, quantity.unit(self.units), cells)

    def cell(self, quantity: Quantity, value: object) -> str:
        if isinstance(value, tuple):
            return " to ".join(self.cell(quantity, end) for end in value)
        return quantity.show(value, self.units, brief=When.DETAIL not in self.conditions)

    def _values(self, result: Result) -> Iterator[tuple[str, Declaration, Any]]:
        for _, declared, value in result.entries():
            if declared.nested and value is not None:
                yield from self._values(value)
            elif declared.label is not None and declared.when in self.conditions:
                yield from _labelled(declared, value)


def _labelled(declared: Declaration, value: object) -> Iterator[tuple[str, Declaration, Any]]:
    """A field's values that apply, each with its label."""
    label = declared.label
    assert label is not None
    by_label = {label: value}
    if "{}" in label and isinstance(value, tuple):
        value = dict(zip(("least", "largest"), value, strict=True))
    if "{}" in label and isinstance(value, Mapping):
        by_label = {label.format(name): each for name, each in value.items()}
    for text, each in by_label.items():
        if each is None:
            each = declared.if_none
        if each is not None:
            yield text, declared, each


def side_by_side(title: str, columns: Mapping[str, Sequence[Row]]) -> Table:
    """Join columns of one-cell rows by their labels. Each column keeps its order."""
    headings: list[tuple[str, str]] = []
    cells: list[dict[tuple[str, str], str | None]] = []
    for rows in columns.values():
        own = {(row.label, row.unit): row.cells[0] for row in rows}
        if len(own) != len(rows):
            raise ValueError(f"two values of the table {title!r} have the same label")
        place = 0
        for heading in own:
            if heading not in headings:
                headings.insert(place, heading)
            place = headings.index(heading) + 1
        cells.append(own)
    joined = [Row(*heading, [own.get(heading) for own in cells]) for heading in headings]
    return Table(title, list(columns), joined)


def csv_row(result: Result) -> Data:
    """A result's single values by their JSON keys. One by part is named ``<part>_<key>``."""
    row: Data = {}
    for key, value in as_data(result).items():
        if isinstance(value, dict):
            row |= {f"{name}_{key}": each for name, each in value.items()}
        elif not isinstance(value, list):
            row[key] = value
    return row


def curve_rows(curve: Result, **first: object) -> list[Data]:
    """A row for each point of a result whose fields are lists. `first` are leading columns."""
    columns = as_data(curve)
    points = zip(*columns.values(), strict=True)
    return [first | dict(zip(columns, point, strict=True)) for point in points]


def csv_bytes(rows: Iterable[Mapping[str, object]]) -> bytes:
    """Rows with the same keys. They hold numbers and gearcad's own words, never users' text."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for index, row in enumerate(rows):
        if index == 0:
            writer.writerow(row)
        writer.writerow(_csv_cell(value) for value in row.values())
    return text.getvalue().encode()


def _csv_cell(value: object) -> object:
    return fixed(value, _CSV_DECIMALS) if isinstance(value, float) else value
