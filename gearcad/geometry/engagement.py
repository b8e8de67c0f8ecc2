"""Two teeth at a fixed distance, before either has a fillet."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Curve
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Motion, Points, Real, Reals
from gearcad.geometry.tooth import Tooth


@dataclass(frozen=True)
class Engagement:
    """`own` meshing with `mate`, drive flank against drive flank.

    `separation` is the gap between the two reference circles: 0 at the standard center distance,
    positive when the teeth are drawn apart.
    """

    own: Tooth
    mate: Tooth
    separation: float

    def flipped(self) -> "Engagement":
        """The same mesh, seen from the mate."""
        return Engagement(self.mate, self.own, self.separation)

    @property
    def standard_distance(self) -> float:
        """Where the reference circles touch, for an own tooth that is external.

        It is negative for a ring, whose teeth separate as the centers close in.
        """
        mate_radius = 1 / self.mate.curvature if self.mate.curvature else 0.0
        return 1 / self.own.curvature + mate_radius

    @property
    def least_center_distance(self) -> float:
        """Where a pitch circle sinks to its base circle. Against a rack it never does."""
        if self.mate.curvature == 0:
            return 0.0
        lower_angle = min(self.own.flank(side).pressure_angle for side in Side)
        return abs(self.standard_distance) * math.cos(lower_angle) * (1 + 1e-9)

    def separation_at(self, center_distance: float) -> float:
        return math.copysign(center_distance, self.standard_distance) - self.standard_distance

    @property
    def pitch_height(self) -> float:
        """The height of the own operating pitch circle."""
        return self.separation * self.mate.curvature / (self.own.curvature + self.mate.curvature)

    @property
    def pitch_scale(self) -> float:
        """The operating pitch over the reference pitch."""
        return 1 + self.own.curvature * self.pitch_height

    @property
    def mate_tip_height(self) -> float:
        """How deep the mate's tip reaches, as an own height."""
        return self.separation - self.mate.tip_height

    def pressure_angle(self, side: Side) -> float:
        """Operating and transverse, in radians."""
        return math.acos(min(math.cos(self.own.flank(side).pressure_angle) / self.pitch_scale, 1.0))

    def pitch_roll(self, side: Side) -> float:
        """The own roll at the pitch point."""
        return float(self.own.flank(side).roll_at(self.pitch_height))

    def own_roll(self, side: Side, mate_roll: Real) -> Real:
        """The own point that touches the mate's point at `mate_roll`."""
        return self.pitch_roll(side) + self.flipped().pitch_roll(side) - mate_roll

    def lowest_contact_roll(self, side: Side) -> float:
        """The own roll where the mate's involute ends. Below the base circle, it undercuts."""
        return float(self.own_roll(side, self.mate.unrelieved.corner(side).flank_roll))

    def contact_offset(self, side: Side) -> float:
        """The stations between the middles of two teeth whose `side` flanks touch."""
        own = self.own.flank(side).station_at(self.pitch_height)
        return float(own + self.mate.flank(side).station_at(self.separation - self.pitch_height))

    @property
    def backlash(self) -> float:
        """The play along the operating pitch circle."""
        return self.pitch_scale * (self.own.pitch - sum(self.contact_offset(s) for s in Side))

    def mate_motion(self, advance: float, side: Side = Side.DRIVE) -> Motion:
        """From the mate's tooth frame to the own one at rest, with the `side` flanks touching.

        The own tooth has moved on by `advance` along its reference circle, toward +Y.
        """
        offset = self.contact_offset(side) * (1 if side is Side.DRIVE else -1)
        facing = Motion(-1 + 0j, complex(self.separation))
        return facing @ plane.rolling(self.mate.curvature, -advance - offset)

    def swept(self, side: Side, profile: Curve) -> Curve:
        """What a piece of the mate's outline leaves of the own gear. Both are in side frames."""
        mate_pitch_height = self.separation - self.pitch_height
        curvatures = self.own.curvature, self.mate.curvature
        offset = self.contact_offset(side)
        return _Envelope(profile, *curvatures, self.separation, mate_pitch_height, offset)


@dataclass(frozen=True)
class _Envelope(Curve):
    """By the law of gearing, a point cuts when its normal passes through the pitch point."""

    profile: Curve
    own_curvature: float
    mate_curvature: float
    separation: float
    mate_pitch_height: float
    contact_offset: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = self.profile.evaluate(1.0 - at)
        normals, curvature, pitch = -1j * tangents, self.mate_curvature, self.mate_pitch_height
        lean = plane.dot(normals, 1 + curvature * points)
        rise = 2 * points.real + curvature * abs(points) ** 2 - pitch * (2 + curvature * pitch)
        reach = rise / (lean + np.sqrt(np.maximum(lean**2 - curvature * rise, 0.0)))
        mate_station = plane.station(curvature, points - reach * normals)
        own_station = self.contact_offset - mate_station
        facing = self.separation - plane.roll(curvature, -mate_station, points)
        turn = np.exp(1j * (self.own_curvature * own_station - curvature * mate_station))
        return plane.roll(self.own_curvature, own_station, facing), tangents * turn
