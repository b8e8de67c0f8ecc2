"""Involute teeth and meshes in closed form, for arrays of them. All is in the transverse section.

As in ISO 21771, a ring has a negative number of teeth, and so negative radii. A height counts from
the reference circle toward the tip. A roll is the flank's radius of curvature, with that sign, so
it grows toward the tip of every part. `Side` is that of the set, whatever a ring calls its flanks.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Flank, Side, involute
from gearcad.geometry.plane import Numbers, Reals
from gearcad.geometry.tooth import Tooth

_NEWTON_STEPS = 3


@dataclass(frozen=True, eq=False)
class Teeth:
    """One part without its tips and roots. `angles` and `thickness` are at the reference circle."""

    name: str
    count: Reals
    pitch: Reals
    angles: Mapping[Side, Reals]
    thickness: Reals

    @cached_property
    def sign(self) -> float:
        return float(np.sign(self.count.flat[0]))

    @cached_property
    def radius(self) -> Reals:
        return self.count * self.pitch / (2 * np.pi)

    @cached_property
    def base_radii(self) -> Mapping[Side, Reals]:
        return {side: self.radius * np.cos(angle) for side, angle in self.angles.items()}

    @cached_property
    def datum_height(self) -> Reals:
        """Of the line on which a generating rack's teeth and spaces are equal: xE mn."""
        return np.asarray((self.thickness - self.pitch / 2) / taper(self.angles))

    def roll_at(self, side: Side, height: Numbers) -> Reals:
        """0 inside the base circle."""
        square = (self.radius + height) ** 2 - self.base_radii[side] ** 2
        return np.asarray(self.sign * np.sqrt(np.maximum(square, 0.0)))

    def height_at(self, side: Side, roll: Numbers) -> Reals:
        return np.asarray(self.sign * np.sqrt(roll**2 + self.base_radii[side] ** 2) - self.radius)

    def slope_at(self, side: Side, height: Numbers) -> Reals:
        """The tangent of the profile angle."""
        return self.roll_at(side, height) / self.base_radii[side]

    def thickness_at(self, height: Numbers) -> Reals:
        """Along the circle there. Inside its base circle a flank is taken as radial."""
        angle = self._angle_at_base
        for side in Side:
            slope = self.slope_at(side, height)
            angle = angle - (slope - np.arctan(slope))
        return np.asarray((self.radius + height) * angle)

    def space_at(self, height: Numbers) -> Reals:
        return np.asarray(self.pitch * (1 + height / self.radius) - self.thickness_at(height))

    def height_of_land(self, land: Numbers, start: Reals) -> Reals:
        """Where the tooth is `land` thick, by Newton's method from the height `start`."""
        height = start
        for _ in range(_NEWTON_STEPS):
            thickness = self.thickness_at(height)
            thinning = sum(self.slope_at(side, height) for side in Side)
            thinning = thinning - thickness / (self.radius + height)
            height = height + (thickness - land) / np.maximum(thinning, 0.2)
        return height

    @cached_property
    def _angle_at_base(self) -> Reals:
        return np.asarray(self.thickness / self.radius + involutes(self.angles))


@dataclass(frozen=True, eq=False)
class InvoluteMesh:
    """An external `pinion` and its mate, `distance` apart."""

    pinion: Teeth
    gear: Teeth
    distance: Reals

    @cached_property
    def standard_distance(self) -> Reals:
        return self.pinion.radius + self.gear.radius

    @cached_property
    def scale(self) -> Reals:
        """The operating pitch circles over the reference circles."""
        return self.distance / np.abs(self.standard_distance)

    @cached_property
    def separation(self) -> Reals:
        """Between the reference circles."""
        return self.standard_distance * (self.scale - 1)

    @cached_property
    def angles(self) -> Mapping[Side, Reals]:
        return operating_angles(self.pinion.angles, self.scale)

    @cached_property
    def lines(self) -> Mapping[Side, Reals]:
        """The length of each line of action, which is the sum of the two rolls anywhere on it."""
        reach = self.standard_distance * self.scale
        return {side: reach * np.sin(angle) for side, angle in self.angles.items()}

    def first_engagement(self) -> Engagement:
        """Of the first in the arrays, with tips on the reference circles."""
        teeth = []
        for part in (self.pinion, self.gear):
            curvature, half = 1 / float(part.radius[0]), float(part.thickness[0]) / 2
            drive, coast = (Flank(curvature, float(part.angles[side][0]), half) for side in Side)
            teeth.append(Tooth(drive, coast, float(part.pitch[0]), 0.0))
        return Engagement(teeth[0], teeth[1], float(self.separation[0]))

    def mate_of(self, part: Teeth) -> Teeth:
        return self.gear if part is self.pinion else self.pinion

    def pitch_roll(self, part: Teeth, side: Side) -> Reals:
        return self.lines[side] * part.radius / self.standard_distance


def involutes(angles: Mapping[Side, Reals]) -> Reals:
    return involute(angles[Side.DRIVE]) + involute(angles[Side.COAST])


def taper(angles: Mapping[Side, Reals]) -> Reals:
    """The thickness that a rack's tooth loses for each unit of height."""
    return np.tan(angles[Side.DRIVE]) + np.tan(angles[Side.COAST])


def operating_angles(angles: Mapping[Side, Reals], scale: Reals) -> dict[Side, Reals]:
    """0 where the pitch circles would lie inside the base circles."""
    return {side: np.arccos(np.minimum(np.cos(each) / scale, 1.0)) for side, each in angles.items()}


def fitted_mate(pinion: Teeth, name: str, count: Reals, distance: Reals, backlash: Reals) -> Teeth:
    """The mate that leaves `backlash` on the operating pitch circle."""
    standard_distance = pinion.radius * (1 + count / pinion.count)
    scale = distance / np.abs(standard_distance)
    opening = involutes(operating_angles(pinion.angles, scale)) - involutes(pinion.angles)
    thickness = pinion.pitch - pinion.thickness + standard_distance * opening - backlash / scale
    return Teeth(name, count, pinion.pitch, pinion.angles, thickness)
