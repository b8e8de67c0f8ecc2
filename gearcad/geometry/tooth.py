"""A tooth above its fillets: two flanks and a tip, in the tooth frame."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.geometry import plane
from gearcad.geometry.curves import Arc, Curve, Line, land
from gearcad.geometry.flank import Flank, FlankCurve, Side, TipRelief, flank_point
from gearcad.geometry.outline import Role, Segment, move_chain
from gearcad.geometry.plane import MIRROR, Real
from gearcad.geometry.solve import find_root


class TipTooLargeError(ValueError):
    """The rounding, chamfer or relief of a tip corner reaches past the flank."""


@dataclass(frozen=True)
class TipCorner:
    """From the tip land down to the flank, in the side frame. A sharp corner is an empty arc."""

    curves: tuple[Curve, ...]
    land_station: float
    flank_roll: float


@dataclass(frozen=True)
class Tooth:
    """The transverse shape. `pitch` is the circular pitch on the reference circle."""

    drive: Flank
    coast: Flank
    pitch: float
    tip_height: float
    tip_radius: float = 0.0
    tip_chamfer: float = 0.0
    drive_relief: TipRelief | None = None
    coast_relief: TipRelief | None = None

    @property
    def curvature(self) -> float:
        """Of the reference circle: positive external, negative internal, 0 for a rack."""
        return self.drive.reference_curvature

    @property
    def module(self) -> float:
        """The transverse module."""
        return self.pitch / math.pi

    def flank(self, side: Side) -> Flank:
        return self.drive if side is Side.DRIVE else self.coast

    def relief(self, side: Side) -> TipRelief | None:
        return self.drive_relief if side is Side.DRIVE else self.coast_relief

    def base_pitch(self, side: Side) -> float:
        return self.pitch * math.cos(self.flank(side).pressure_angle)

    def thickness_at(self, height: Real) -> Real:
        """The arc between the two involutes."""
        stations = self.drive.station_at(height) + self.coast.station_at(height)
        return stations * (1 + self.curvature * height)

    @cached_property
    def intersection_height(self) -> float | None:
        """Where the involutes meet: over an external tooth or a rack's, under a ring's space."""
        if self.curvature < 0:

            def width(height: float) -> float:
                return float(self.pitch * (1 + self.curvature * height) - self.thickness_at(height))

        else:
            width = self.thickness_at
        outward = -1.0 if self.curvature < 0 else 1.0
        near = self.base_height if self.curvature else -1e3 * self.pitch
        if width(near) <= 0:
            return None
        far = outward * self.pitch
        while width(far) > 0:
            far *= 2
        return find_root(width, near, far)

    @property
    def base_height(self) -> float:
        """The height of the larger base circle, beyond which one flank has no involute."""
        flank = min(self.drive, self.coast, key=lambda flank: flank.pressure_angle)
        if self.curvature == 0:
            return -math.inf
        return (math.cos(flank.pressure_angle) - 1) / self.curvature

    def intersection_angle(self, side: Side) -> float | None:
        """Direct Gear Design's nu, in degrees: the profile angle where the involutes meet."""
        flank, height = self.flank(side), self.intersection_height
        if self.curvature == 0 or height is None:
            return None
        return math.degrees(flank.profile_angle_at(flank.roll_at(height)))

    def corner(self, side: Side) -> TipCorner:
        return self._corners[side]

    @property
    def land_width(self) -> float:
        """What rounding, chamfer and relief leave of the tip land."""
        stations = sum(self.corner(side).land_station for side in Side)
        return stations * (1 + self.curvature * self.tip_height)

    @property
    def corners_fit(self) -> bool:
        """Whether rounding, chamfer and relief leave a tip land, and a flank under each corner."""
        try:
            return self.land_width >= 0
        except TipTooLargeError:
            return False

    def involute_end(self, side: Side) -> float:
        """The roll where the true involute ends toward the tip."""
        relief = self.relief(side)
        return relief.start_roll if relief else self.corner(side).flank_roll

    @cached_property
    def unrelieved(self) -> "Tooth":
        """The tooth that decides where contact ends: under load a relieved tip still touches."""
        if self.drive_relief is None and self.coast_relief is None:
            return self
        return replace(self, drive_relief=None, coast_relief=None)

    def swapped(self) -> "Tooth":
        """The mirror image, in which drive and coast have traded names."""
        reliefs = {"drive_relief": self.coast_relief, "coast_relief": self.drive_relief}
        return replace(self, drive=self.coast, coast=self.drive, **reliefs)  # type: ignore[arg-type]

    def segments(self, drive_form_roll: float, coast_form_roll: float) -> tuple[Segment, ...]:
        """Up the coast flank, over the tip and down the drive flank."""
        coast, drive = self.corner(Side.COAST), self.corner(Side.DRIVE)
        top = land(self.curvature, self.tip_height, -coast.land_station, drive.land_station)
        return (
            *move_chain(self._side_segments(Side.COAST, coast_form_roll), MIRROR),
            Segment(top, Role.TIP_LAND),
            *self._side_segments(Side.DRIVE, drive_form_roll),
        )

    def _side_segments(self, side: Side, form_roll: float) -> tuple[Segment, ...]:
        flank, relief, corner = self.flank(side), self.relief(side), self.corner(side)
        segments = [Segment(curve, Role.TIP_CORNER, side) for curve in corner.curves]
        upper = corner.flank_roll
        if relief:
            relieved = FlankCurve(flank, upper, relief.start_roll, relief)
            segments.append(Segment(relieved, Role.RELIEF, side))
            upper = relief.start_roll
        curve: Curve = FlankCurve(flank, upper, form_roll)
        if self.curvature == 0:
            curve = Line(curve.start, curve.end)
        return (*segments, Segment(curve, Role.FLANK, side))

    @cached_property
    def _corners(self) -> dict[Side, TipCorner]:
        return {
            side: self._chamfered(side) if self.tip_chamfer else self.rounded(side, self.tip_radius)
            for side in Side
        }

    def rounded(self, side: Side, radius: float) -> TipCorner:
        """The corner of one side, if it were rounded with `radius`."""
        roll = self._roll_reaching(side, self.tip_height - radius, inset=radius)
        point, tangent = flank_point(self.flank(side), self.relief(side), roll)
        center = complex(point + 1j * radius * tangent)
        up = complex(plane.upward(self.curvature, center))
        arc = Arc(center, radius, cmath.phase(up), cmath.phase(-1j * tangent / up))
        return TipCorner((arc,), float(plane.station(self.curvature, center)), roll)

    def _chamfered(self, side: Side) -> TipCorner:
        scale = 1 + self.curvature * self.tip_height
        land_station = self.rounded(side, 0.0).land_station - self.tip_chamfer / scale
        top = complex(plane.roll(self.curvature, land_station, self.tip_height + 0j))
        roll = self._roll_reaching(side, self.tip_height - self.tip_chamfer, inset=0.0)
        point, tangent = flank_point(self.flank(side), self.relief(side), roll)
        line = Line(top, complex(point))
        normals = [plane.upward(self.curvature, top), -1j * line.evaluate(0.0)[1], -1j * tangent]
        upper, lower = (
            Arc(at, 0.0, cmath.phase(before), cmath.phase(after / before))
            for at, before, after in zip((top, line.target), normals, normals[1:], strict=False)
        )
        return TipCorner((upper, line, lower), land_station, roll)

    def _roll_reaching(self, side: Side, level: float, inset: float) -> float:
        """Where the flank, offset into the tooth by `inset`, is at height `level`."""
        flank, relief = self.flank(side), self.relief(side)
        if self.curvature > 0 and level <= flank.height_at(flank.base_roll):
            raise TipTooLargeError
        # The offset of an involute is the same involute, turned.
        roll = float(flank.roll_at(level)) + inset
        if self.curvature < 0 and roll > flank.base_roll:
            raise TipTooLargeError
        if relief is None:
            return roll

        def excess(at: float) -> float:
            point, tangent = flank_point(flank, relief, at)
            return float(plane.height(self.curvature, point + 1j * inset * tangent)) - level

        beyond = relief.tip_roll + 2 * relief.amount
        if not excess(relief.start_roll) < 0 < excess(beyond):
            raise TipTooLargeError
        return find_root(excess, relief.start_roll, beyond)
