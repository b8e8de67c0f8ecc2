"""A gear data table as CSV, and as a DXF sheet that shows which flank is which."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from gearcad.export.dxf import add_polyline, document_bytes, new_document, plain_text
from gearcad.export.svg import bounds
from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Role
from gearcad.text import one_line

_ROW_HEIGHT, _LETTER_WIDTH = 2.0, 0.85
"""In text heights."""
_LONGEST_CELL = 60


class DataRow(NamedTuple):
    """One line of a gear data table, with its value as it is printed."""

    quantity: str
    value: str
    unit: str


def data_csv_bytes(rows: Sequence[DataRow]) -> bytes:
    """UTF-8, marked as such where a spreadsheet would otherwise misread it."""
    stream = io.StringIO()
    cells = ([_not_a_formula(one_line(cell)) for cell in row] for row in rows)
    csv.writer(stream).writerows([DataRow._fields, *cells])
    return stream.getvalue().encode("utf-8" if stream.getvalue().isascii() else "utf-8-sig")


def data_sheet_bytes(gear: Gear, rows: Sequence[DataRow]) -> bytes:
    """The section at 1:1 with its flanks named, and the table beside it. It is not for cutting."""
    document = new_document(gear.units)
    space = document.modelspace()
    paths = [ArcPath.around(fit_arcs(each, gear.units.micrometer)) for each in gear.contours]
    for path in paths:
        add_polyline(space, path)
    low, high = bounds(paths, gear.module)
    size = max((high - low).real, (high - low).imag) / 60
    for side in Side:
        _name_flank(space, gear, side, high, size)
    view = "Section at Z = 0, seen from +Z. Not for cutting."
    _add_text(space, view, complex(low.real, low.imag - 2 * size), size)
    corner = high + size * (14 + 6j)
    far = _add_table(space, rows, corner, size)
    return document_bytes(document, np.array([low - 3j * size, corner, far]))


def _name_flank(space: Any, gear: Gear, side: Side, high: complex, size: float) -> None:
    """A leader along the flank's normal, then on to a label that is clear of the part."""
    flank = next(s.curve for s in gear.period if s.role is Role.FLANK and s.side is side)
    point, tangent = flank.evaluate(0.3)
    point, outward = gear.frame(point), gear.frame.direction(-1j * tangent)
    knee = point + 0.3 * gear.module * outward
    if gear.kind is Kind.RACK:
        way = np.sign(outward.real)
        label = complex(knee.real + 2 * size * way, high.imag + 2 * size)
        start = label - (10 * size if way < 0 else 0)
    else:
        label = complex(high.real + size, knee.imag + 2 * size * np.sign(outward.imag))
        if gear.kind is Kind.INTERNAL:
            label -= high.real - gear.frame(gear.addendum + 0j).real + 4 * size
        start = label - (10 * size if gear.kind is Kind.INTERNAL else 0)
    space.add_lwpolyline([(each.real, each.imag) for each in (point, knee, label)])
    _add_text(space, f"{side} flank", start + size * (0.4 - 0.5j), size)


def _add_table(space: Any, rows: Sequence[DataRow], corner: complex, size: float) -> complex:
    """Down and to the right of `corner`. Returns the opposite corner."""
    cells = [[one_line(cell)[:_LONGEST_CELL] for cell in row] for row in rows]
    widths = [
        (max(map(len, column)) * _LETTER_WIDTH + 1.5) * size for column in zip(*cells, strict=True)
    ]
    xs = corner.real + np.cumsum([0.0, *widths])
    ys = corner.imag - _ROW_HEIGHT * size * np.arange(len(rows) + 1)
    for x in xs:
        space.add_line((x, ys[0]), (x, ys[-1]))
    for y in ys:
        space.add_line((xs[0], y), (xs[-1], y))
    for y, row in zip(ys[1:], cells, strict=True):
        for x, cell in zip(xs, row, strict=False):
            if cell:
                _add_text(space, cell, complex(x, y) + size * (0.6 + 0.5j), size)
    return complex(xs[-1], ys[-1])


def _add_text(space: Any, words: str, place: complex, size: float) -> None:
    space.add_text(plain_text(words), height=size, dxfattribs={"insert": (place.real, place.imag)})


def _not_a_formula(cell: str) -> str:
    is_number = re.fullmatch(r"-?[\d.]+", cell)
    return f"'{cell}" if cell.startswith(tuple("=+-@")) and not is_number else cell
