"""What surrounds the views: the frame, the data table, notes and the title block."""

from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.export.drafting.marks import (
    HEADING_HEIGHT,
    TEXT_HEIGHT,
    Align,
    Lettering,
    Mark,
    Pen,
    Projection,
    fitted,
    lines,
    wrapped,
)
from gearcad.export.sheet import DataRow
from gearcad.units import Units

TABLE_WIDTH = 135.0
ROW_HEIGHT = 5.0
_COLUMNS = (0.0, 76.0, 123.0, TABLE_WIDTH)
_MARGIN, _FILING_MARGIN = 10.0, 20.0
"""Of ISO 5457."""
_FIELD_HEIGHT = 9.0
_LABEL_HEIGHT, _SMALL_HEIGHT = 1.6, 1.8


@dataclass(frozen=True)
class Box:
    """A part of the paper, from its lower left corner to its upper right."""

    low: complex
    high: complex

    @property
    def width(self) -> float:
        return (self.high - self.low).real

    @property
    def height(self) -> float:
        return (self.high - self.low).imag

    def at(self, across: float, up: float) -> complex:
        """The point at these shares of the width and the height."""
        return self.low + complex(across * self.width, up * self.height)

    def outline(self, pen: Pen) -> list[Mark]:
        corners = [self.at(0, 0), self.at(1, 0), self.at(1, 1), self.at(0, 1)]
        return [lines(corners[index - 1], corners[index], pen=pen) for index in range(4)]


@dataclass(frozen=True)
class Paper:
    """A3 with first-angle projection, or for inches ANSI B with third-angle."""

    name: str
    size: complex
    is_first_angle: bool

    @classmethod
    def for_units(cls, units: Units) -> "Paper":
        if units is Units.MM:
            return cls("A3", 420 + 297j, True)
        return cls("ANSI B", 25.4 * (17 + 11j), False)

    @property
    def frame(self) -> Box:
        return Box(complex(_FILING_MARGIN, _MARGIN), self.size - _MARGIN * (1 + 1j))

    @property
    def title_block(self) -> Box:
        corner = self.frame.at(1, 0)
        return Box(corner - TABLE_WIDTH, corner + 4j * _FIELD_HEIGHT)

    @property
    def table(self) -> Box:
        return Box(self.title_block.at(0, 1) + 2j, self.frame.high)

    @property
    def views(self) -> Box:
        return Box(self.frame.low, self.frame.high - TABLE_WIDTH)


@dataclass(frozen=True, kw_only=True)
class Title:
    """The fields of a title block that only the design knows."""

    design: str
    part: str
    material: str
    quantity: int


def title_block(paper: Paper, title: Title, view: Projection) -> list[Mark]:
    """The fields for a signature and a date are left empty."""
    projection = "first angle" if paper.is_first_angle else "third angle"
    rows = (
        [("Design", title.design, 1.0)],
        [
            ("Part", title.part, 0.3),
            ("Material", title.material, 0.55),
            ("Quantity", str(title.quantity), 0.15),
        ],
        [
            ("Scale", view.ratio, 0.3),
            ("Units", view.units.length, 0.2),
            ("Projection", projection, 0.35),
            ("Sheet", paper.name, 0.15),
        ],
        [("Drawn", "", 0.3), ("Checked", "", 0.2), ("Date", "", 0.35), ("Revision", "", 0.15)],
    )
    box = paper.title_block
    marks = box.outline(Pen.FRAME)
    for index, row in enumerate(rows):
        corner = box.at(0, 1) - 1j * _FIELD_HEIGHT * (index + 1)
        marks.append(lines(corner, corner + box.width))
        for label, value, share in row:
            marks.append(lines(corner, corner + 1j * _FIELD_HEIGHT))
            marks.append(Lettering(label, corner + 1 + 6.6j, height=_LABEL_HEIGHT))
            height = HEADING_HEIGHT if label in ("Design", "Part") else TEXT_HEIGHT
            marks += _field(value, corner + 2, share * box.width - 4, height)
            corner += share * box.width
    return marks


def _field(value: str, corner: complex, room: float, height: float) -> list[Mark]:
    """On two lines, where one would be too small to read."""
    first, *rest = wrapped(value, room, _SMALL_HEIGHT)
    if not rest:
        return [fitted(first, corner + 1.6j, room, height)] if first else []
    second = fitted(" ".join(rest), corner + 0.9j, room, _SMALL_HEIGHT)
    return [fitted(first, corner + 3.7j, room, second.height), second]


def data_table(box: Box, rows: Sequence[DataRow], heading: str) -> list[Mark]:
    """From the top of `box` down. Rows close up where there are too many."""
    step = min(ROW_HEIGHT, box.height / (len(rows) + 1))
    height, top = min(2.2, 0.58 * step), box.at(0, 1)
    bottom = top - 1j * step * (len(rows) + 1)
    marks = Box(bottom, box.high).outline(Pen.FRAME)
    baseline = 0.5j * (step - height)
    marks.append(
        Lettering(heading, top + box.width / 2 - 1j * step + baseline, Align.CENTER, height)
    )
    marks += [lines(top + x - 1j * step, bottom + x) for x in _COLUMNS[1:-1]]
    for index, row in enumerate(rows, start=2):
        corner = top - 1j * step * index
        marks.append(lines(corner + 1j * step, corner + 1j * step + box.width))
        for left, right, cell in zip(_COLUMNS, _COLUMNS[1:], row, strict=False):
            if cell:
                marks.append(fitted(cell, corner + left + 1 + baseline, right - left - 2, height))
    return marks


def notes(corner: complex, width: float, sentences: Sequence[str]) -> list[Mark]:
    """Numbered and wrapped, with the last line at `corner`."""
    height, indent = 2.2, 5.0
    marks: list[Mark] = []
    for number, sentence in reversed(list(enumerate(sentences, start=1))):
        for line in reversed(wrapped(sentence, width - indent, height)):
            marks.append(Lettering(line, corner + indent, height=height))
            corner += 4j
        marks.append(Lettering(f"{number}.", corner - 4j, height=height))
    return marks


def caption(place: complex, words: str) -> Lettering:
    return Lettering(words, place, Align.CENTER, HEADING_HEIGHT)
