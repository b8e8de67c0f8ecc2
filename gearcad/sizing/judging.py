"""The cost of each point of a space: one number that the search lowers.

A cost is in units of the logarithm of torque, so 0.01 is 1 % of capacity.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from gearcad.analysis.beam import NOTCH_RANGE
from gearcad.geometry.plane import Numbers, Reals
from gearcad.quantities import Quantity
from gearcad.rating.assessment import Assessment, Check, FailureMode, Meshes
from gearcad.rating.details import from_metric
from gearcad.rating.numbers import MeshNumbers
from gearcad.sizing import merits
from gearcad.sizing.candidates import Candidates, ShapeLimit
from gearcad.sizing.limits import shape_limits
from gearcad.sizing.merits import Pick
from gearcad.sizing.screen import screened, screened_tight
from gearcad.sizing.space import Space, Variable

FAILING = 1000.0
"""The cost of a point that breaks a limit, less the amount by which it does."""
_COMMON_FACTOR, _HELIX = 0.006, 0.003
"""The prices of tooth counts with a common factor and of a helix. They only settle a near tie."""
_STEEP_FLANKS = 0.01
"""Likewise, of the bearing load that a steeper flank adds."""
_SHORT, _SPARE = 1.7, 0.7
"""Capacity is not quite in proportion to size or reserve, so each is counted on the safe side."""
SIZE_POWER = 3.0
"""Capacity grows with about this power of the center distance."""


@dataclass(frozen=True)
class Aim:
    """The smallest set for `torque`, or without one the strongest at the space's center distance.

    A runner-up is the best by its own measure that carries `torque` there. Torques are in N m.
    """

    pick: Pick = Pick.BEST
    torque: float | None = None
    skips_scuffing: bool = False
    skips_tight_corner: bool = False
    """Each saves time where it is far from binding, or changes little."""

    @property
    def in_full(self) -> "Aim":
        return Aim(self.pick, self.torque)


@dataclass(frozen=True, eq=False)
class Judgment:
    """On `points`, whose last axis is the variables."""

    space: Space
    aim: Aim
    points: Reals

    @cached_property
    def candidates(self) -> Candidates:
        return self.space.candidates(self.points)

    @cached_property
    def meshes(self) -> Meshes:
        return screened(self.candidates)

    @property
    def corners(self) -> list[Meshes]:
        if self.aim.skips_tight_corner:
            return [self.meshes]
        return [self.meshes, screened_tight(self.candidates)]

    @property
    def main_meshes(self) -> Sequence[MeshNumbers]:
        """Those of the drive torque, unless only the coast flanks are loaded."""
        return next(iter(self.meshes.values()))

    @cached_property
    def torque(self) -> Numbers:
        return self.aim.torque or np.exp(self.points[..., Variable.LEVEL])

    @cached_property
    def checks(self) -> list[Check]:
        """But for the contact ratio, which is among the limits, where its amount is a guide."""
        checks: list[Check] = []
        for meshes in self.corners:
            rated = Assessment(meshes, self.space.setting.conditions, self.torque)
            checks += rated.strength_checks if self.aim.skips_scuffing else rated.checks
        return [each for each in checks if each.mode is not FailureMode.CONTACT_RATIO]

    @cached_property
    def reserve(self) -> Reals:
        """The logarithm of about the multiple of the torque that would pass."""
        setting = self.space.setting
        reserve = reduce(np.minimum, [each.reserve for each in self.checks]) * setting.derating
        if setting.duty.torque is None:
            reserve = np.minimum(reserve, self._bearing_room(self.torque))
        return np.asarray(np.log(np.clip(np.nan_to_num(reserve), 1e-6, 1e6)))

    @cached_property
    def limits(self) -> tuple[ShapeLimit, ...]:
        limits, setting = list(shape_limits(self.candidates)), self.space.setting
        for mesh in self.main_meshes:
            for part in mesh.parts:
                if part.name in setting.duty.hobbed:
                    slack = np.asarray(0.98 - part.form.notch / NOTCH_RANGE[1])
                    limits.append(
                        ShapeLimit("cutter.tip_radius", f"the notch of {part.name}", slack)
                    )
        if setting.duty.sizing.max_bearing_load and setting.duty.torque:
            room = np.asarray(self._bearing_room(setting.conditions.torque))
            limits.append(ShapeLimit("sizing.max_bearing_load", "the bearing load", room - 1, True))
        return tuple(limits)

    @cached_property
    def growth(self) -> Reals:
        """The logarithm of the factor on the size that it would take to pass, or on 1 / torque."""
        if not self.space.scales:
            return -self.reserve
        growth = -self.reserve / SIZE_POWER
        for limit in self.limits:
            if limit.eases_with_size:
                growth = np.maximum(growth, -np.log(np.maximum(1 + limit.slack, 1e-3)))
        return np.nan_to_num(growth, nan=1.0)

    @cached_property
    def violation(self) -> Reals:
        total = np.zeros(self.points.shape[:-1])
        for limit in self.limits:
            if not (limit.eases_with_size and self.space.scales):
                total = total - np.minimum(limit.slack, 0.0)
        if not self._seeks_level:
            total = total - np.minimum(self.reserve, 0.0)
        return np.nan_to_num(total, nan=FAILING, posinf=FAILING)

    @cached_property
    def costs(self) -> Reals:
        blanks, growth = self.candidates.blanks, self.growth
        cautious = growth * np.where(growth > 0, _SHORT, _SPARE)
        if self.aim.pick is not Pick.BEST:
            planets = self.space.setting.conditions.planets
            cost = merits.demerit(self.aim.pick, self.main_meshes, planets)
        elif self.aim.torque is None:
            cost = cautious - self.points[..., Variable.LEVEL]
        else:
            cost = SIZE_POWER * (np.log(blanks.distance) + self.space.scales * cautious)
        cost = cost + _HELIX * (blanks.helix_angle > 0)
        cost = cost - _STEEP_FLANKS * np.log(np.cos(self.main_meshes[0].working_angle))
        for mesh in blanks.meshes:
            counts = (part.count.astype(int) for part in (mesh.pinion, mesh.gear))
            cost = cost + _COMMON_FACTOR * (np.gcd(*counts) > 1)
        return np.where(self.violation > 0, FAILING + self.violation, cost)

    @cached_property
    def mended(self) -> Reals:
        """The points, each at about the level where it just passes."""
        points = self.points.copy()
        if self._seeks_level:
            step = np.clip(self.growth, -1.5, 1.5)
            points[..., Variable.LEVEL] += step if self.space.scales else -step
        return points

    @property
    def _seeks_level(self) -> bool:
        return self.space.scales or self.aim.torque is None

    def _bearing_room(self, torque: Numbers) -> Numbers:
        """The most that is allowed, over the load under the highest of the duty's torques."""
        setting = self.space.setting
        most, units = setting.duty.sizing.max_bearing_load, setting.duty.spec.units
        if most is None:
            return np.inf
        load = merits.highest_bearing_load(self.meshes, setting.conditions) * torque
        return most / (load * from_metric(1.0, Quantity.FORCE, units))
