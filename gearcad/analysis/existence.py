"""The area of existence: every pair of drive flanks that two tooth counts allow.

Its axes are the drive profile angles at the two tips. The formulas work on the tangents of profile
angles, and count a ring's teeth as negative.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gearcad.analysis.search import last_root
from gearcad.geometry.plane import Real, Reals
from gearcad.quantities import Quantity
from gearcad.results import Result, shown

_STEEPEST = 85.0


@dataclass(frozen=True)
class AreaPoint(Result):
    """One pair of drive flanks. Angles are transverse, in degrees, and in operation."""

    pinion_tip_angle: float = shown("Pinion tip angle", Quantity.ANGLE)
    gear_tip_angle: float = shown("Gear tip angle", Quantity.ANGLE)
    pressure_angle: float = shown("Pressure angle", Quantity.ANGLE)
    contact_ratio: float = shown("Contact ratio", Quantity.RATIO)


@dataclass(frozen=True, eq=False, kw_only=True)
class AreaGrids:
    """Each has a row for each gear tip angle and a column for each pinion tip angle.

    Isograms are their contour lines, and NaN marks teeth that cannot mesh. `sliding_balance` is
    recess less approach, in base pitches. The coast grids are None where the area says nothing of
    the coast flanks.
    """

    pressure_angle: Reals
    contact_ratio: Reals
    pinion_lowest_angle: Reals
    gear_lowest_angle: Reals
    sliding_balance: Reals
    coast_contact_ratio: Reals | None
    coast_lowest_angle: Reals | None


@dataclass(frozen=True, eq=False, kw_only=True)
class AreaOfExistence(AreaGrids):
    """It `exists` between contact ratio 1 and lowest profile angles of 0, where undercut begins.

    Point A has the highest pressure angle, and point B, which a ring lacks, the highest contact
    ratio.
    """

    pinion_tip_angle: Reals
    gear_tip_angle: Reals
    exists: NDArray[np.bool_]
    point_a: AreaPoint | None
    point_b: AreaPoint | None
    design: AreaPoint | None


@dataclass(frozen=True)
class Gearing(ABC):
    """Tooth counts, and a rule for how much of the pitch the drive flanks may take."""

    pinion_teeth: int
    gear_teeth: int

    @abstractmethod
    def spare(self, operating: Real, pinion_tip: Real, gear_tip: Real) -> Real:
        """The share of the pitch left over. The teeth mesh where it is 0."""

    def coast(self, drive: Real) -> Real | None:
        """The coast profile's tangent on the same circle, if the rule settles it."""
        return None

    @property
    def least_operating(self) -> float:
        return 0.0

    def least_ring_tip(self, operating: float) -> float:
        return 0.0

    def area(self, resolution: int = 200, design: AreaPoint | None = None) -> AreaOfExistence:
        """On a square grid that frames the area, and `design` with it."""
        points = self.point_a(), self.point_b(), design
        marked = [(each.pinion_tip_angle, each.gear_tip_angle) for each in points if each]
        low, high = np.zeros(2), np.full(2, _STEEPEST)
        for _ in range(2):
            rough = self._sample(np.linspace(low, high, 60).T, points)
            rows, columns = np.nonzero(rough.exists)
            inside = [
                *marked,
                *zip(rough.pinion_tip_angle[columns], rough.gear_tip_angle[rows], strict=True),
            ]
            if inside:
                margin = (high - low) / 20
                low = np.maximum(np.min(inside, axis=0) - margin, 0.0)
                high = np.minimum(np.max(inside, axis=0) + margin, 89.0)
        return self._sample(np.linspace(low, high, resolution).T, points)

    def point_a(self) -> AreaPoint | None:
        """The highest pressure angle, which lies at a contact ratio of 1."""
        # Under this angle, the line of action is shorter than one base pitch.
        least = max(2 * math.pi / (self.pinion_teeth + self.gear_teeth), self.least_operating, 0.02)
        operating = last_root(
            lambda at: self.spare(*self._roomiest(at, 1.0)), np.geomspace(least, 12, 40)
        )
        return None if operating is None else self._point(*self._roomiest(operating, 1.0))

    def point_b(self) -> AreaPoint | None:
        """The highest contact ratio, where contact runs from one base circle to the other, or
        else where the coast pressure angle has fallen to 0."""
        pinion, gear = self.pinion_teeth, self.gear_teeth
        if gear < 0:
            return None

        def tangents(ratio: float) -> tuple[float, float, float]:
            rolled = 2 * math.pi * ratio
            if rolled / (pinion + gear) < self.least_operating:
                return self._roomiest(self.least_operating, ratio)
            return rolled / (pinion + gear), rolled / pinion, rolled / gear

        ratio = last_root(lambda at: self.spare(*tangents(at)), np.geomspace(0.5, 200, 40))
        return None if ratio is None else self._point(*tangents(ratio))

    def _roomiest(self, operating: float, ratio: float) -> tuple[float, float, float]:
        """`operating` and the two tips that give a contact ratio with the most to spare."""
        pinion, gear, path = self.pinion_teeth, self.gear_teeth, 2 * math.pi * ratio
        rolled = (pinion + gear) * operating + path
        if gear > 0:
            low = max(path, pinion * self.least_operating)
            high = rolled - max(path, gear * self.least_operating)
        else:
            low = max(path, rolled - gear * self.least_ring_tip(operating))
            high = max(low, pinion * operating) + path
        part = self._pinion_part(operating, rolled, low, max(low, high))
        return operating, part / pinion, (rolled - part) / gear

    def _pinion_part(self, operating: float, rolled: float, low: float, high: float) -> float:
        """Of `rolled`, the sum of teeth times tip tangent, the part that spares the most."""
        from scipy.optimize import minimize_scalar

        pinion, gear = self.pinion_teeth, self.gear_teeth
        best = minimize_scalar(
            lambda at: -self.spare(operating, at / pinion, (rolled - at) / gear),
            bounds=(low, high),
            method="bounded",
            options={"xatol": 1e-9},
        )
        return float(best.x)

    def _pitches(self, operating: Real, pinion_tip: Real, gear_tip: Real) -> Real:
        """Of tangents, the contact ratio; of involutes, the pitch factor."""
        recess = self.pinion_teeth * (pinion_tip - operating)
        return (recess + self.gear_teeth * (gear_tip - operating)) / (2 * math.pi)

    def _pitch_factor(self, *tangents: Real) -> Real:
        return self._pitches(*(each - np.arctan(each) for each in tangents))

    def _point(self, operating: float, pinion_tip: float, gear_tip: float) -> AreaPoint:
        angles = (math.degrees(math.atan(each)) for each in (pinion_tip, gear_tip, operating))
        ratio = float(self._pitches(operating, pinion_tip, gear_tip))
        return AreaPoint(next(angles), next(angles), next(angles), ratio)

    def _operating(self, pinion_tip: Reals, gear_tip: Reals) -> Reals:
        """By bisection, on the whole grid at once."""
        sense = math.copysign(1.0, self.gear_teeth)
        step = math.radians(_STEEPEST) / 2
        angle = np.full(np.broadcast(pinion_tip, gear_tip).shape, step)
        for _ in range(32):
            step /= 2
            angle -= np.copysign(step, sense * self.spare(np.tan(angle), pinion_tip, gear_tip))
        meshes = abs(self.spare(np.tan(angle), pinion_tip, gear_tip)) < 1e-4
        return np.where(meshes, np.tan(angle), np.nan)

    def _lowest(self, *tangents: Real) -> tuple[Reals, Reals]:
        """The lowest profile angles in contact, on the pinion and on the gear."""
        rolled = 2 * math.pi * self._pitches(*tangents)
        pinion = np.arctan(tangents[1] - rolled / self.pinion_teeth)
        return np.degrees(pinion), np.degrees(np.arctan(tangents[2] - rolled / self.gear_teeth))

    def _sample(self, axes: Reals, points: tuple[AreaPoint | None, ...]) -> AreaOfExistence:
        pinion_tip, gear_tip = np.meshgrid(*np.tan(np.radians(axes)), sparse=True)
        operating = self._operating(pinion_tip, gear_tip)
        drive = operating, pinion_tip, gear_tip
        ratio, lowest = self._pitches(*drive), self._lowest(*drive)
        exists = (ratio >= 1) & (np.minimum(*lowest) >= 0)
        coast = [tangent for each in drive if (tangent := self.coast(each)) is not None]
        coast_lowest = np.minimum(*self._lowest(*coast)) if coast else None
        if coast_lowest is not None:
            exists &= (coast[0] > 0) & (coast[1] > 0) & (coast[2] > 0)
            exists &= (coast_lowest >= 0) | (self.gear_teeth > 0)
        return AreaOfExistence(
            pinion_tip_angle=axes[0],
            gear_tip_angle=axes[1],
            pressure_angle=np.degrees(np.arctan(operating)),
            contact_ratio=ratio,
            pinion_lowest_angle=lowest[0],
            gear_lowest_angle=lowest[1],
            sliding_balance=self.pinion_teeth * (pinion_tip - operating) / math.pi - ratio,
            coast_contact_ratio=self._pitches(*coast) if coast else None,
            coast_lowest_angle=coast_lowest,
            exists=exists,
            point_a=points[0],
            point_b=points[1],
            design=points[2],
        )


@dataclass(frozen=True)
class ConstantPitchFactor(Gearing):
    drive_pitch_factor: float

    def spare(self, operating: Real, pinion_tip: Real, gear_tip: Real) -> Real:
        return self.drive_pitch_factor - self._pitch_factor(operating, pinion_tip, gear_tip)

    def _pinion_part(self, operating: float, rolled: float, low: float, high: float) -> float:
        """The pitch factor is least where both tips have the same profile angle."""
        tip = rolled / (self.pinion_teeth + self.gear_teeth)
        return min(max(self.pinion_teeth * tip, low), high)


@dataclass(frozen=True)
class ConstantAsymmetry(Gearing):
    """Tip thicknesses and backlash are transverse, in operating modules."""

    asymmetry_factor: float
    tip_thicknesses: tuple[float, float]
    backlash: float = 0.0

    def spare(self, operating: Real, pinion_tip: Real, gear_tip: Real) -> Real:
        drive = operating, pinion_tip, gear_tip
        flanks = self._pitch_factor(*drive) + self._pitch_factor(*map(self.coast, drive))
        first, second = self.tip_thicknesses
        lands = first / np.sqrt(1 + pinion_tip**2) + second / np.sqrt(1 + gear_tip**2)
        return 1 - flanks - (lands * np.sqrt(1 + operating**2) + self.backlash) / math.pi

    def coast(self, drive: Real) -> Real:
        return np.sqrt(np.maximum((1 + drive**2) / self.asymmetry_factor**2 - 1, 0.0))

    @property
    def least_operating(self) -> float:
        """On the coast base circle."""
        return math.sqrt(max(self.asymmetry_factor**2 - 1, 0.0))

    def least_ring_tip(self, operating: float) -> float:
        """A longer tip would pass the pinion's coast base circle."""
        coast = self.coast(operating) * (1 + self.pinion_teeth / self.gear_teeth)
        return math.sqrt(max(self.asymmetry_factor**2 * (1 + coast**2) - 1, 0.0))
