"""A rack cutter or hob, in its normal section."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from gearcad.geometry.curves import Line
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.outline import Outline, Role, Segment, move_chain
from gearcad.geometry.plane import Motion
from gearcad.geometry.tooth import Tooth

STANDARD_ANGLE = 20.0
"""In degrees, of ISO 53."""
STANDARD_ADDENDUM = 1.25
STANDARD_TIP_RADIUS = 0.38
"""Both in normal modules: the cutter for profile A of ISO 53."""


@dataclass(frozen=True, kw_only=True)
class Cutter:
    """Heights count from the datum line, on which tooth and space are equally wide.

    Angles are normal ones, in radians. Each flank is named after the one that it generates.
    """

    module: float
    drive_angle: float
    coast_angle: float
    addendum: float
    drive_radius: float = 0.0
    coast_radius: float = 0.0

    @property
    def pitch(self) -> float:
        return math.pi * self.module

    @property
    def taper(self) -> float:
        """The thickness that a tooth loses for each unit of height."""
        return math.tan(self.drive_angle) + math.tan(self.coast_angle)

    def angle(self, side: Side) -> float:
        return self.drive_angle if side is Side.DRIVE else self.coast_angle

    def radius(self, side: Side) -> float:
        return self.drive_radius if side is Side.DRIVE else self.coast_radius

    def height_of_width(self, width: float) -> float:
        """Where a tooth is that wide; also how deep a space is where it is that wide."""
        return (self.pitch / 2 - width) / self.taper

    @property
    def tip_width(self) -> float:
        """Between the corners, before they are rounded."""
        return self.pitch / 2 - self.addendum * self.taper

    def land_per_radius(self, side: Side) -> float:
        """The tip land that each unit of a corner's radius takes."""
        return math.tan(math.pi / 4 - self.angle(side) / 2)

    @property
    def full_radius(self) -> float:
        """The radius of both corners that leaves no tip land."""
        return self.tip_width / sum(self.land_per_radius(side) for side in Side)

    @cached_property
    def tooth(self) -> Tooth:
        """With sharp corners, in the tooth frame."""
        drive, coast = (Flank(0.0, self.angle(side), self.pitch / 4) for side in Side)
        return Tooth(drive, coast, self.pitch, self.addendum)

    def flank_point(self, side: Side, height: float) -> complex:
        """In the tooth frame."""
        return side.frame(complex(height, self.tooth.flank(side).station_at(height)))

    def outline(self, frame: Motion, teeth: int, dedendum: float, back: float) -> Outline:
        """An odd number of `teeth` along +Y, about the origin, with a back at Y = -`back`.

        `frame` is that of a rack. The spaces end `dedendum` under the datum line.
        """
        halves = {side: self._half(side, dedendum) for side in Side}
        rising = move_chain(halves[Side.COAST], Side.COAST.frame)
        falling = halves[Side.DRIVE]
        tip = Segment(Line(rising[-1].curve.end, falling[0].curve.start), Role.TIP_LAND)
        next_foot = rising[0].curve.start + 1j * self.pitch
        root = Segment(Line(falling[-1].curve.end, next_foot), Role.ROOT_LAND)
        pieces = (*rising, tip, *falling, root)
        pieces = tuple(each for each in pieces if each.curve.length > 1e-7 * self.module)
        period = move_chain(pieces, Motion(shift=complex(teeth // 2 * self.pitch)) @ frame)
        start = period[0].curve.start
        end = start - teeth * self.pitch
        corners = (end, complex(end.real, -back), complex(start.real, -back), start)
        closure = tuple(Segment(Line(*ends), Role.RIM) for ends in pairwise(corners))
        return Outline(period, teeth, Motion(shift=complex(-self.pitch)), closure)

    def _half(self, side: Side, dedendum: float) -> tuple[Segment, Segment]:
        """The tip corner and the flank under it, in the side frame."""
        (corner,) = self.tooth.rounded(side, self.radius(side)).curves
        foot = side.frame(self.flank_point(side, -dedendum))
        flank = Line(corner.end, foot)
        return Segment(corner, Role.TIP_CORNER, side), Segment(flank, Role.FLANK, side)
