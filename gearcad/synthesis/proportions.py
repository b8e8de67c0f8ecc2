"""Teeth from their path of contact, as Direct Gear Design draws them.

The ends of the drive path give the tip circles, and the tip thickness then gives the teeth. What
is left to solve is that both teeth and the backlash fill one pitch.
"""

import math
from dataclasses import dataclass, replace

from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.tooth import Tooth

_SPARE = 0.02
"""In modules: how far contact stays from a base circle, where the split is free to choose."""


@dataclass(frozen=True)
class Proportions:
    """Angles are transverse, at the reference circle, in radians.

    `recess_share` is the part of the drive path that lies behind the pitch point.
    """

    drive_angle: float
    coast_angle: float
    contact_ratio: float
    recess_share: float


@dataclass(frozen=True)
class Frame:
    """What is settled before the teeth are. Each tuple is for the pinion and its mate."""

    pitch: float
    curvatures: tuple[float, float]
    separation: float = 0.0
    backlash: float = 0.0
    helix_angle: float = 0.0
    tip_radii: tuple[float, float] = (0.0, 0.0)
    tip_chamfers: tuple[float, float] = (0.0, 0.0)

    def bare(self, drive_angle: float, coast_angle: float) -> Engagement:
        """The mesh of teeth that have neither thickness nor addendum yet."""
        own, mate = (
            Tooth(Flank(each, drive_angle, 0.0), Flank(each, coast_angle, 0.0), self.pitch, 0.0)
            for each in self.curvatures
        )
        return Engagement(own, mate, self.separation)

    @property
    def pitch_scale(self) -> float:
        return self.bare(1.0, 1.0).pitch_scale

    def tipped(self, shape: Proportions) -> Engagement:
        """The bare mesh, with the tips that give its drive path after rounding or chamfer."""
        mesh, reaches = self.bare(shape.drive_angle, shape.coast_angle), self._reaches(shape)
        own, mate = (
            replace(view.own, tip_height=self._tip_height(view, index, reaches[index]))
            for index, view in enumerate((mesh, mesh.flipped()))
        )
        return Engagement(own, mate, self.separation)

    def tip_thickness(self, shape: Proportions) -> float:
        """The normal thickness that is left for each tip; negative if the flanks cross."""
        return self._tip_thickness(self.tipped(shape))

    def teeth(self, shape: Proportions) -> Engagement:
        """The finished mesh, with tips of equal thickness."""
        mesh = self.tipped(shape)
        tip = self._tip_thickness(mesh)

        def thickened(tooth: Tooth) -> Tooth:
            half = float(tip * self._tip_stations(tooth) - _stations_at_tip(tooth)) / 2
            drive, coast = (replace(tooth.flank(side), half_thickness=half) for side in Side)
            return replace(tooth, drive=drive, coast=coast)

        return Engagement(thickened(mesh.own), thickened(mesh.mate), self.separation)

    def share_limits(self, shape: Proportions) -> tuple[float, float]:
        """The recess shares from 0 to 1 between which no tip passes its mate's base circle.

        A coast flank may be undercut, but not by a ring, whose tip would have no involute to meet.
        """
        mesh, path = self.bare(shape.drive_angle, shape.coast_angle), self._path_length(shape)
        spare, gear = _SPARE * self.pitch / math.pi, mesh.flipped()
        approach = _room(mesh, Side.DRIVE) - spare
        if gear.own.curvature < 0:
            coast_roll = gear.pitch_roll(Side.COAST) + _room(mesh, Side.COAST) - spare
            roll = gear.own.drive.roll_at(gear.own.coast.height_at(coast_roll))
            approach = min(approach, float(roll) - gear.pitch_roll(Side.DRIVE))
        recess = _room(gear, Side.DRIVE) - spare if gear.own.curvature > 0 else math.inf
        return max(1 - approach / path, 0.0), min(recess / path, 1.0)

    def undercut_part(self, shape: Proportions) -> str | None:
        """The part whose drive base circle the path of contact would pass."""
        mesh, (recess, approach) = self.bare(shape.drive_angle, 1.0), self._reaches(shape)
        if approach > _room(mesh, Side.DRIVE):
            return "pinion"
        passes = mesh.mate.curvature > 0 and recess > _room(mesh.flipped(), Side.DRIVE)
        return "gear" if passes else None

    def _reaches(self, shape: Proportions) -> tuple[float, float]:
        """From the pitch point to where each part's involute ends."""
        path = self._path_length(shape)
        return path * shape.recess_share, path * (1 - shape.recess_share)

    def _path_length(self, shape: Proportions) -> float:
        return shape.contact_ratio * self.pitch * math.cos(shape.drive_angle)

    def _tip_height(self, view: Engagement, index: int, reach: float) -> float:
        radius, roll = self.tip_radii[index], view.pitch_roll(Side.DRIVE) + reach
        return float(view.own.drive.height_at(roll - radius)) + radius + self.tip_chamfers[index]

    def _tip_thickness(self, mesh: Engagement) -> float:
        teeth = (mesh.own, mesh.mate)
        room = (mesh.backlash - self.backlash) / mesh.pitch_scale
        return (room + sum(map(_stations_at_tip, teeth))) / sum(map(self._tip_stations, teeth))

    def _tip_stations(self, tooth: Tooth) -> float:
        """The length of reference circle that a unit of normal tip thickness covers."""
        scale = 1 + tooth.curvature * tooth.tip_height
        return math.hypot(1.0, math.tan(math.radians(self.helix_angle)) * scale) / scale


def _stations_at_tip(tooth: Tooth) -> float:
    return float(sum(tooth.flank(side).station_at(tooth.tip_height) for side in Side))


def _room(view: Engagement, side: Side) -> float:
    """From the pitch point down to the own base circle, along the line of action."""
    return view.pitch_roll(side) - view.own.flank(side).base_roll
