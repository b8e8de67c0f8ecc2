"""The contours of a part other than its teeth: bore, keyway and rim."""

import math
from dataclasses import dataclass
from itertools import pairwise

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.outline import Outline, Role, Segment

# DIN 6885-1, in mm: the largest shaft of each step, the key's width, the slot's depth in the hub.
_DIN_6885 = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3),
    (38, 10, 3.3), (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9),
    (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4), (130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4),
    (200, 45, 10.4), (230, 50, 11.4), (260, 56, 12.4), (290, 63, 12.4), (330, 70, 14.4),
    (380, 80, 15.4), (440, 90, 17.4), (500, 100, 19.5),
)  # fmt: skip
STANDARD_SHAFTS = (6.0, 500.0)
"""The range of the DIN 6885 table, in mm."""


@dataclass(frozen=True)
class Keyway:
    """A slot along +X, under the first tooth. `depth` is from the bore's circle, on its middle."""

    width: float
    depth: float

    def reach(self, bore: float) -> float:
        """From the axis to the slot's corners."""
        return math.hypot(bore / 2 + self.depth, self.width / 2)


def standard_keyway(bore: float, millimeters: float) -> Keyway | None:
    """The DIN 6885-1 slot, in units of `millimeters` mm, or None outside the table."""
    shaft = round(bore * millimeters, 9)
    if shaft < STANDARD_SHAFTS[0]:
        return None
    sizes = (Keyway(b / millimeters, t / millimeters) for most, b, t in _DIN_6885 if shaft <= most)
    return next(sizes, None)


def bore_outline(bore: float, keyway: Keyway | None) -> Outline:
    radius = bore / 2
    if keyway is None:
        return _circle(radius, -math.pi, Role.BORE)
    half_angle = math.asin(keyway.width / bore)
    arc = Arc(0j, radius, -half_angle, 2 * half_angle - 2 * math.pi)
    corner = complex(radius + keyway.depth, keyway.width / 2)
    points = (arc.end, corner, corner.conjugate(), arc.start)
    slot = (Segment(Line(*ends), Role.KEYWAY) for ends in pairwise(points))
    return Outline((Segment(arc, Role.BORE), *slot))


def rim_outline(rim_diameter: float) -> Outline:
    return _circle(rim_diameter / 2, math.pi, Role.RIM)


def _circle(radius: float, half_sweep: float, role: Role) -> Outline:
    """Two halves, because neither a polyline nor G-code holds a whole circle safely."""
    return Outline(tuple(Segment(Arc(0j, radius, at, half_sweep), role) for at in (0.0, math.pi)))
