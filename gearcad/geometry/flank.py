"""The involute flank, as a value.

A flank is drawn in its side frame: the tooth frame, mirrored if need be so that the flank faces
+Y. Points on it are named by `roll`, the distance along the line of action from the reference
circle toward the tip.
"""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import cast, overload

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Curve
from gearcad.geometry.plane import MIRROR, Motion, Numbers, Points, Real, Reals, Vectors


class Side(StrEnum):
    DRIVE = "drive"
    COAST = "coast"

    @property
    def other(self) -> "Side":
        return Side.COAST if self is Side.DRIVE else Side.DRIVE

    @property
    def frame(self) -> Motion:
        """From the side frame to the tooth frame, and back."""
        return Motion() if self is Side.DRIVE else MIRROR


class ReliefShape(StrEnum):
    LINEAR = "linear"
    PARABOLIC = "parabolic"


def involute(angle: Real) -> Real:
    """inv(a) = tan(a) - a, in radians."""
    return np.tan(angle) - angle


@dataclass(frozen=True)
class Flank:
    """`pressure_angle` is transverse, in radians, at the reference circle."""

    reference_curvature: float
    pressure_angle: float
    half_thickness: float

    @property
    def base_radius(self) -> float:
        curvature = abs(self.reference_curvature)
        return math.cos(self.pressure_angle) / curvature if curvature else math.inf

    @property
    def base_roll(self) -> float:
        """Where the involute starts: below an external tooth, above an internal one."""
        curvature = self.reference_curvature
        return -math.sin(self.pressure_angle) / curvature if curvature else -math.inf

    def height_at(self, roll: Real) -> Real:
        rise = roll * (2 * math.sin(self.pressure_angle) + self.reference_curvature * roll)
        return rise / (1 + (1 + self.reference_curvature * rise) ** 0.5)

    def roll_at(self, height: Real) -> Real:
        """The inverse of `height_at`, for heights that the involute reaches."""
        sine, curvature = math.sin(self.pressure_angle), self.reference_curvature
        rise = height * (2 + curvature * height)
        return rise / (sine + np.sqrt(np.maximum(sine**2 + curvature * rise, 0.0)))

    def station_at(self, height: Real) -> Real:
        """Half the tooth's thickness at `height`, projected on the reference circle."""
        roll = self.roll_at(height)
        offset = plane.station(self.reference_curvature, roll * self._reference_normal)
        return self.half_thickness - roll / math.cos(self.pressure_angle) + offset

    def profile_angle_at(self, roll: Real) -> Real:
        """The pressure angle, in radians, of the circle through that point."""
        rise = math.sin(self.pressure_angle) + self.reference_curvature * roll
        return np.arctan2(rise, math.cos(self.pressure_angle))

    def curvature_at(self, roll: Real) -> Real:
        """Positive on an external tooth, negative on an internal one."""
        curvature = self.reference_curvature
        return curvature / (math.sin(self.pressure_angle) + curvature * roll)

    @overload
    def point_and_normal(self, roll: float) -> tuple[complex, complex]: ...
    @overload
    def point_and_normal(self, roll: Reals) -> tuple[Points, Points]: ...
    def point_and_normal(self, roll: Numbers) -> tuple[Vectors, Vectors]:
        """The point, and the unit normal out of the material."""
        curvature, normal = self.reference_curvature, self._reference_normal
        rolled = self.half_thickness - roll / math.cos(self.pressure_angle)
        return plane.roll(curvature, rolled, roll * normal), normal * np.exp(
            1j * curvature * rolled
        )

    @property
    def _reference_normal(self) -> complex:
        return complex(math.sin(self.pressure_angle), math.cos(self.pressure_angle))


@dataclass(frozen=True)
class TipRelief:
    """Material taken off along the normal: none at `start_roll`, `amount` at `tip_roll`."""

    amount: float
    start_roll: float
    tip_roll: float
    shape: ReliefShape = ReliefShape.LINEAR

    def depth_at(self, roll: Real) -> Real:
        return self.amount * self._progress(roll) ** self._power

    def slope_at(self, roll: Real) -> Real:
        """The rate of `depth_at`, within the relief."""
        rate = self.amount * self._power / (self.tip_roll - self.start_roll)
        return rate * self._progress(roll) ** (self._power - 1)

    def ending_at(self, tip_roll: float) -> "TipRelief | None":
        """The same relieved flank on a longer or shorter tip; None if the tip ends below it."""
        if tip_roll <= self.start_roll:
            return None
        return replace(self, amount=float(self.depth_at(tip_roll)), tip_roll=float(tip_roll))

    def _progress(self, roll: Real) -> Real:
        return np.maximum(roll - self.start_roll, 0.0) / (self.tip_roll - self.start_roll)

    @property
    def _power(self) -> int:
        return 1 if self.shape is ReliefShape.LINEAR else 2


@dataclass(frozen=True)
class FlankCurve(Curve):
    """The flank from `upper_roll` down to `lower_roll`, all of it relieved or none of it."""

    flank: Flank
    upper_roll: float
    lower_roll: float
    relief: TipRelief | None = None

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        roll = self.upper_roll + (self.lower_roll - self.upper_roll) * at
        return flank_point(self.flank, self.relief, roll)


@overload
def flank_point(flank: Flank, relief: TipRelief | None, roll: float) -> tuple[complex, complex]: ...
@overload
def flank_point(flank: Flank, relief: TipRelief | None, roll: Reals) -> tuple[Points, Points]: ...
def flank_point(flank: Flank, relief: TipRelief | None, roll: Numbers) -> tuple[Vectors, Vectors]:
    """The point at `roll` and the unit tangent toward the root."""
    roll = cast(Reals, roll)
    point, normal = flank.point_and_normal(roll)
    if relief is None:
        return point, 1j * normal
    depth = relief.depth_at(roll)
    rise = math.sin(flank.pressure_angle) + flank.reference_curvature * (roll - depth)
    tangent = normal * (1j * rise / math.cos(flank.pressure_angle) + relief.slope_at(roll))
    return point - depth * normal, tangent / abs(tangent)
