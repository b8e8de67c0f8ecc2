"""The contours of a part other than its teeth: bore, keyway, rim and mark."""

import cmath
import math
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import pairwise

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.outline import Outline, Role, Segment
from gearcad.units import Units

# DIN 6885-1, in mm: the largest shaft of each step, the key's width, the slot's depth in the hub.
_DIN_6885 = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3),
    (38, 10, 3.3), (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9),
    (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4), (130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4),
    (200, 45, 10.4), (230, 50, 11.4), (260, 56, 12.4), (290, 63, 12.4), (330, 70, 14.4),
    (380, 80, 15.4), (440, 90, 17.4), (500, 100, 19.5),
)  # fmt: skip
# ANSI B17.1, in inches: the largest shaft of each step, and the key's width and height.
_ANSI_B17 = (
    (7 / 16, 3 / 32, 3 / 32), (9 / 16, 1 / 8, 1 / 8), (7 / 8, 3 / 16, 3 / 16), (1.25, 0.25, 0.25),
    (1.375, 5 / 16, 5 / 16), (1.75, 0.375, 0.375), (2.25, 0.5, 0.5), (2.75, 0.625, 0.625),
    (3.25, 0.75, 0.75), (3.75, 0.875, 0.875), (4.5, 1.0, 1.0), (5.5, 1.25, 1.25), (6.5, 1.5, 1.5),
    (7.5, 1.75, 1.5), (9.0, 2.0, 1.5), (11.0, 2.5, 1.75),
)  # fmt: skip
_ANSI_CLEARANCE = 0.005
"""In inches, over a parallel key."""
_LEAST_DIN_SHAFT, _LEAST_ANSI_SHAFT = 6.0, 5 / 16


class KeywayStandard(StrEnum):
    DIN = "din"
    ANSI = "ansi"

    @property
    def label(self) -> str:
        return "DIN 6885" if self is KeywayStandard.DIN else "ANSI B17.1"

    @property
    def shafts(self) -> str:
        """The range of its table."""
        return "6 to 500 mm" if self is KeywayStandard.DIN else "5/16 to 11 in"


@dataclass(frozen=True)
class Keyway:
    """A slot along +X, under the first tooth. `depth` is from the bore's circle, on its middle.

    `standard` is None if either size was stated.
    """

    width: float
    depth: float
    standard: KeywayStandard | None = field(default=None, compare=False)

    def reach(self, bore: float) -> float:
        """From the axis to the slot's corners."""
        return math.hypot(bore / 2 + self.depth, self.width / 2)


@dataclass(frozen=True)
class Mark:
    """A round, flat-bottomed pocket, `depth` deep in the face at the height `z`."""

    center: complex
    diameter: float
    depth: float
    z: float


def standard_keyway(standard: KeywayStandard, bore: float, units: Units) -> Keyway | None:
    """The slot for a shaft of diameter `bore`, in `units`, or None outside the table."""
    is_din = standard is KeywayStandard.DIN
    table_unit = (Units.MM if is_din else Units.INCH).millimeters
    shaft = round(bore * units.millimeters / table_unit, 9)
    sizes = _din_sizes(shaft) if is_din else _ansi_sizes(shaft)
    if sizes is None:
        return None
    width, depth = (size * table_unit / units.millimeters for size in sizes)
    return Keyway(width, depth, standard)


def _din_sizes(shaft: float) -> tuple[float, float] | None:
    for largest, width, depth in _DIN_6885:
        if _LEAST_DIN_SHAFT <= shaft <= largest:
            return width, depth
    return None


def _ansi_sizes(shaft: float) -> tuple[float, float] | None:
    """ANSI B17.1 gives T = D - Y + H/2 + C across bore and slot; Y is the chordal height."""
    for largest, width, height in _ANSI_B17:
        if _LEAST_ANSI_SHAFT <= shaft <= largest:
            chordal_height = (shaft - math.sqrt(shaft**2 - width**2)) / 2
            return width, height / 2 + _ANSI_CLEARANCE - chordal_height
    return None


def bore_outline(bore: float, keyway: Keyway | None, flat: float | None = None) -> Outline:
    """`flat` is from the flat to the far side. It faces +X, or -X if a keyway is there."""
    radius = bore / 2
    flat_angle = math.acos(flat / radius - 1) if flat else 0.0
    if keyway is None and flat is None:
        return _circle(radius, -math.pi, Role.BORE)
    if keyway is None:
        arc = Arc(0j, radius, -flat_angle, 2 * flat_angle - 2 * math.pi)
        return Outline((Segment(arc, Role.BORE), Segment(Line(arc.end, arc.start), Role.BORE)))
    slot_angle = math.asin(keyway.width / bore)
    arc = Arc(0j, radius, -slot_angle, 2 * slot_angle - 2 * math.pi)
    corner = complex(radius + keyway.depth, keyway.width / 2)
    points = (arc.end, corner, corner.conjugate(), arc.start)
    slot = (Segment(Line(*ends), Role.KEYWAY) for ends in pairwise(points))
    if flat is None:
        return Outline((Segment(arc, Role.BORE), *slot))
    sweep = slot_angle + flat_angle - math.pi
    below, above = Arc(0j, radius, -slot_angle, sweep), Arc(0j, radius, math.pi - flat_angle, sweep)
    curves = (below, Line(below.end, above.start), above)
    return Outline((*(Segment(curve, Role.BORE) for curve in curves), *slot))


def hexagon_outline(across_flats: float) -> Outline:
    """A hole with a flat on +X."""
    radius = across_corners(across_flats) / 2
    corners = [cmath.rect(radius, math.radians(30 - 60 * index)) for index in range(6)]
    sides = pairwise([*corners, corners[0]])
    return Outline(tuple(Segment(Line(*ends), Role.BORE) for ends in sides))


def across_corners(across_flats: float) -> float:
    """Of a hexagon."""
    return across_flats / math.cos(math.pi / 6)


def rim_outline(rim_diameter: float) -> Outline:
    return _circle(rim_diameter / 2, math.pi, Role.RIM)


def _circle(radius: float, half_sweep: float, role: Role) -> Outline:
    """Two halves, because neither a polyline nor G-code holds a whole circle safely."""
    return Outline(tuple(Segment(Arc(0j, radius, at, half_sweep), role) for at in (0.0, math.pi)))
