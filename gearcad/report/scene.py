"""Teeth seen close up from +Z: upright, with the pitch line level."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import overload

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind, part_frame
from gearcad.geometry.outline import flatten
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Motion, Numbers, Points, Reals, Vectors

FINE = 1e-3
"""In modules: how far a drawn chord may lie from its curve."""


def upright(part: Gear) -> Motion:
    """From the tooth frame to a view in which the tooth points up."""
    return part_frame(0.0, part.rotation)


def circle(part: Gear, height: float, reach: float) -> Points:
    """In the tooth frame: the circle at `height`, over the stations within `reach`."""
    curvature = part.tooth.curvature
    reach = min(reach, math.pi / abs(curvature)) if curvature else reach
    return np.asarray(plane.roll(curvature, np.linspace(-reach, reach, 121), complex(height)))


def toothed_band(part: Gear, each_side: int) -> tuple[Points, Points]:
    """In the tooth frame: the edge of the first tooth and its neighbors, and the body under them.

    The body ends at the bore, rim or back. It has no keyway, so it repeats with every pitch.
    """
    tooth, count = part.tooth, 2 * each_side + 1
    count = count if part.kind is Kind.RACK else min(count, part.teeth)
    period = np.concatenate([flatten(s.curve, FINE * tooth.module)[:-1] for s in part.period])
    starts = (np.arange(count + 1) - count // 2) * tooth.pitch
    edge = plane.roll(tooth.curvature, starts[:, None], period).ravel()[: count * len(period) + 1]
    if part.back_height is not None:
        depth = -part.back_height
    else:
        depth = plane.height_of_diameter(
            part.tooth.curvature, part.rim_diameter or part.bore or 0.0
        )
    stations = np.linspace(starts[-1], starts[0], 121) + plane.station(tooth.curvature, period[0])
    return edge, np.concatenate([edge, plane.roll(tooth.curvature, stations, complex(depth))])


@dataclass(frozen=True)
class MeshScene:
    """A pair with its pitch point on the origin, the pinion below, and drive flanks touching.

    `pitches` say how far the pinion has driven. At 0, a pair of teeth is at the start of the path.
    """

    pair: Pair

    @cached_property
    def view(self) -> Motion:
        """From the pinion's tooth frame."""
        return upright(self.pair.pinion) @ Motion(shift=complex(-self.pair.engagement.pitch_height))

    @cached_property
    def corner(self) -> complex:
        """The upper right corner of a window about the origin that holds all contact."""
        tooth, mesh = self.pair.pinion.tooth, self.pair.engagement
        ends = np.concatenate([self.path(side) for side in Side])
        roots = (
            mesh.pitch_height - self.pair.pinion.fillet.root_height,
            mesh.flipped().pitch_height - self.pair.gear.fillet.root_height,
        )
        half_height = max(*roots, *abs(ends.imag)) + 1.5 * tooth.module
        return complex(max(2.7 * half_height, abs(ends.real).max() + tooth.pitch), half_height)

    def bands(self) -> list[tuple[Points, Points]]:
        """The `toothed_band` of each part, long enough to fill the window for a few pitches."""
        mesh = self.pair.drive
        away = (1.6 * self.corner.real + abs(mesh.start)) / mesh.base_pitch
        return [toothed_band(part, math.ceil(away) + 3) for part in self.parts]

    @property
    def parts(self) -> tuple[Gear, Gear]:
        return self.pair.pinion, self.pair.gear

    def poses(self, pitches: float) -> tuple[Motion, Motion]:
        """From each part's tooth frame to the view."""
        mesh, tooth = self.pair.engagement, self.pair.pinion.tooth
        at_pitch_point = -float(tooth.drive.station_at(mesh.pitch_height))
        advance = at_pitch_point + tooth.pitch * (
            pitches + self.pair.drive.start / self.pair.drive.base_pitch
        )
        own = plane.rolling(tooth.curvature, advance)
        return self.view @ own, self.view @ mesh.mate_motion(advance)

    @overload
    def on_line(self, side: Side, places: float) -> complex: ...
    @overload
    def on_line(self, side: Side, places: Reals) -> Points: ...
    def on_line(self, side: Side, places: Numbers) -> Vectors:
        """Points of a line of action, by their distance from the pitch point."""
        angle = self.pair.engagement.pressure_angle(side)
        along = side.frame(complex(math.sin(angle), math.cos(angle)))
        return self.view.direction(along) * places

    def path(self, side: Side) -> Points:
        """The ends of the path of contact."""
        mesh = self.pair.flank(side)
        return np.asarray(self.on_line(side, np.array([mesh.start, mesh.end])))

    def line_of_action(self, side: Side) -> Points:
        """Its ends: on the base circles of external gears, and otherwise outside the window."""
        mesh, far = self.pair.engagement, 2 * abs(self.corner)
        back, ahead = (
            min(each.pitch_roll(side) - each.own.flank(side).base_roll, far)
            if each.own.curvature > 0
            else far
            for each in (mesh, mesh.flipped())
        )
        return np.asarray(self.on_line(side, np.array([-back, ahead])))

    def pitch_circles(self) -> list[Points]:
        mesh, reach = self.pair.engagement, 2 * self.corner.real
        facing = Motion(-1 + 0j, complex(mesh.separation))
        return [
            self.view(circle(self.pair.pinion, mesh.pitch_height, reach)),
            self.view(facing(circle(self.pair.gear, mesh.flipped().pitch_height, reach))),
        ]

    def contacts(self, pitches: float) -> Points:
        mesh = self.pair.drive
        steps = np.arange(pitches % 1, mesh.contact_ratio)
        return np.asarray(self.on_line(Side.DRIVE, mesh.start + steps * mesh.base_pitch))
