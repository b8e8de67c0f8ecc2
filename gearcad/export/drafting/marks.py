"""What a drawing is made of. Places and sizes are in millimeters of paper."""

import math
import unicodedata
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

import numpy as np

from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.plane import Points
from gearcad.text import one_line
from gearcad.units import Units

TEXT_HEIGHT, HEADING_HEIGHT = 2.5, 3.5
"""Of a capital letter: two of the sizes of ISO 3098."""
HATCH_SPACING = 2.0
SAG = 0.005
"""Of the chords that stand for a curve."""


class Pen(StrEnum):
    """Each is a layer of the DXF file."""

    OUTLINE = "OUTLINE"
    THIN = "THIN"
    CENTER = "CENTER"
    HIDDEN = "HIDDEN"
    FRAME = "FRAME"

    @property
    def width(self) -> float:
        return 0.35 if self in (Pen.OUTLINE, Pen.FRAME) else 0.18

    @property
    def dashes(self) -> tuple[float, ...]:
        """Lengths drawn and left out, in turn."""
        return {Pen.CENTER: (6.0, 1.0, 0.5, 1.0), Pen.HIDDEN: (1.5, 0.6)}.get(self, ())


class Align(StrEnum):
    LEFT = "left"
    CENTER = "center"
    RIGHT = "right"


@dataclass(frozen=True, eq=False)
class Stroke:
    path: ArcPath
    pen: Pen = Pen.THIN


@dataclass(frozen=True)
class Lettering:
    """`place` is on the baseline. `angle` is in degrees."""

    words: str
    place: complex
    align: Align = Align.LEFT
    height: float = TEXT_HEIGHT
    angle: float = 0.0


@dataclass(frozen=True)
class Arrowhead:
    """`direction` is the unit vector in which it points."""

    tip: complex
    direction: complex
    LENGTH = 2.5

    @property
    def corners(self) -> tuple[complex, complex, complex]:
        back = -self.LENGTH * self.direction
        return self.tip, self.tip + back * (1 + 0.16j), self.tip + back * (1 - 0.16j)


@dataclass(frozen=True, eq=False)
class Hatch:
    """A cut face, by its corners."""

    corners: Points


Mark: TypeAlias = Stroke | Lettering | Arrowhead | Hatch


class Measure(StrEnum):
    LINEAR = "linear"
    DIAMETER = "diameter"
    RADIUS = "radius"
    ANGLE = "angle"


@dataclass(frozen=True, eq=False)
class Dimension:
    """What a CAD program needs to measure it again, and the `marks` that show it.

    `points` are two measured points and one on the dimension line; or the ends of a diameter; or
    a center and a point of the arc; or both ends of each leg and a point of the arc.
    `pattern` has ``<>`` for the value, and `scale` is that of its view, in paper mm a unit.
    """

    measure: Measure
    points: tuple[complex, ...]
    pattern: str
    text_middle: complex
    marks: tuple[Mark, ...]
    scale: float
    angle: float = 0.0

    @property
    def words(self) -> str:
        return next(mark.words for mark in self.marks if isinstance(mark, Lettering))


@dataclass(frozen=True)
class Projection:
    """From a part's lengths to the paper: `center` lands on `place`, turned by `turn`."""

    units: Units
    scale: float
    place: complex
    center: complex = 0j
    turn: complex = 1 + 0j

    def __call__(self, point: complex) -> complex:
        return self.place + self.scale * self.turn * (point - self.center)

    def path(self, path: ArcPath) -> ArcPath:
        points = self.place + self.scale * self.turn * (path.points - self.center)
        return ArcPath(points, path.sweeps)

    @property
    def ratio(self) -> str:
        """Such as 2:1."""
        factor = self.scale / self.units.millimeters
        return f"{factor:g}:1" if factor >= 1 else f"1:{1 / factor:g}"


@dataclass
class Sheet:
    """`size` is the paper's upper right corner. A DXF file has the `main` view at true size."""

    size: complex
    main: Projection
    items: list[Mark | Dimension] = field(default_factory=list)

    def add(self, *items: Mark | Dimension) -> None:
        self.items += items


def standard_scale(units: Units, largest: float) -> float:
    """The largest scale of ISO 5455, in paper mm a unit, that is no more than `largest`."""
    factor = largest / units.millimeters
    decade = 10.0 ** math.floor(math.log10(factor))
    step = max(each for each in (1, 2, 5) if each * decade <= factor * (1 + 1e-9))
    return step * decade * units.millimeters


def lines(*points: complex, pen: Pen = Pen.THIN) -> Stroke:
    """Straight from each point to the next."""
    return Stroke(ArcPath(np.array(points, complex), np.zeros(len(points) - 1)), pen)


def circle(center: complex, radius: float, pen: Pen = Pen.THIN) -> Stroke:
    points = center + radius * np.array([1, -1, 1], complex)
    return Stroke(ArcPath(points, np.full(2, math.pi)), pen)


def text_width(words: str, height: float = TEXT_HEIGHT) -> float:
    """A generous guess, since a CAD program chooses its own font."""
    width = 0.0
    for letter in words:
        if unicodedata.east_asian_width(letter) in "WF" or letter in "mwMW%@":
            width += 1.38
        elif letter in " iljtfrI.,:;()-/'":
            width += 0.48
        else:
            width += 0.98 if letter.isupper() or not letter.isascii() else 0.86
    return width * height


def wrapped(words: str, room: float, height: float) -> list[str]:
    """Lines that fit into `room`, but for a word that is longer."""
    rows = [""]
    for word in one_line(words).split():
        if rows[-1] and text_width(f"{rows[-1]} {word}", height) > room:
            rows.append("")
        rows[-1] = f"{rows[-1]} {word}".strip()
    return rows


def fitted(words: str, place: complex, room: float, height: float = TEXT_HEIGHT) -> Lettering:
    """One line, set smaller or at last cut short to fit into `room`."""
    words, smallest = one_line(words), min(height, 1.4)
    if text_width(words, smallest) > room:
        words = words[: int(room)]
        while text_width(f"{words}...", smallest) > room:
            words = words[:-1]
        words += "..."
    return Lettering(words, place, height=min(height, room / (text_width(words, 1.0) or 1.0)))
