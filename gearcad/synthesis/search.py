"""Find the proportions of a pair from what is asked of it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.mesh import pitch_factor
from gearcad.analysis.search import last_root
from gearcad.geometry.flank import Side
from gearcad.geometry.solve import find_root
from gearcad.synthesis.proportions import Frame, Proportions

_ANGLES = (math.radians(1), math.radians(80))
_CONTACT_RATIOS = (0.1, 10.0)
_TOO_THIN = "the tips would be thinner than asked"

CoastRule = Callable[[float], float]
"""The coast angle that goes with a drive angle."""


class UnreachableError(ValueError):
    """No pair meets the goal. The message names the limit that binds."""


@dataclass(frozen=True, kw_only=True)
class Goal:
    """What is None is to be found. A `recess_share` of None leaves the split free."""

    drive_angle: float | None = None
    coast_rule: CoastRule | None = None
    contact_ratio: float | None = None
    tip_thickness: float | None = None
    recess_share: float | None = None
    drive_pitch_factor: float | None = None
    coast_pitch_factor: float | None = None


def synthesize(frame: Frame, goal: Goal) -> Proportions:
    """The drive flanks take all the room that the goal leaves them, and the coast flanks follow.

    Where the goal settles the teeth without its tip thickness, that is a lower limit.
    """
    search = _Search(frame, goal)
    shape = search.with_coast(search.drive_flanks())
    least = goal.tip_thickness or 0.0
    if frame.tip_thickness(shape) < least - 1e-9 * frame.pitch:
        raise UnreachableError(_TOO_THIN if least else "the flanks would cross below the tips")
    if name := frame.undercut_part(shape):
        raise UnreachableError(f"the drive flank of the {name} would be undercut")
    return shape


def constant_asymmetry(factor: float) -> CoastRule:
    return lambda drive: math.acos(min(factor * math.cos(drive), 1.0))


def equal_safety(load_parameter: float, pitch_scale: float = 1.0) -> CoastRule:
    """Both flanks are equally safe from pitting where sin 2 coast = A sin 2 drive, in operation."""

    def coast_angle(drive: float) -> float:
        operating = math.acos(min(math.cos(drive) / pitch_scale, 1.0))
        coast = math.asin(load_parameter * math.sin(2 * operating)) / 2
        return math.acos(min(math.cos(coast) * pitch_scale, 1.0))

    return coast_angle


def reversing_load_parameter(torque_ratio: float, life_factor_ratio: float) -> float:
    """A, from coast over drive torque and drive over coast life factor."""
    return torque_ratio * life_factor_ratio**2


@dataclass(frozen=True)
class _Search:
    frame: Frame
    goal: Goal

    def drive_flanks(self) -> Proportions:
        angle, ratio = self.goal.drive_angle, self.goal.contact_ratio
        if angle is None:
            assert ratio is not None
            return self._steepest(ratio)
        if ratio is None:
            ratio = _highest(
                lambda at: self._slack(self._split(angle, at)), _CONTACT_RATIOS, self._crowded
            )
            return self._split(angle, ratio)
        best = self._split(angle, ratio)
        is_exact = self.goal.drive_pitch_factor or (
            self.goal.tip_thickness and self.goal.coast_rule
        )
        return self._without_slack(best) if is_exact and self.goal.recess_share is None else best

    def with_coast(self, shape: Proportions) -> Proportions:
        frame, goal = self.frame, self.goal
        if goal.coast_rule:
            if goal.coast_rule(shape.drive_angle) < self._angles[0]:
                raise UnreachableError("the coast pressure angle would fall to nothing")
            return shape

        def slack(angle: float) -> float:
            trial = replace(shape, coast_angle=angle)
            if goal.coast_pitch_factor is None:
                return frame.tip_thickness(trial) - (goal.tip_thickness or 0.0)
            return goal.coast_pitch_factor - pitch_factor(frame.tipped(trial), Side.COAST)

        crowded = "the drive flanks and the tips leave no room for coast flanks"
        return replace(shape, coast_angle=_highest(slack, self._angles, crowded))

    def _steepest(self, ratio: float) -> Proportions:
        angle = _highest(
            lambda at: self._slack(self._split(at, ratio)), self._angles, self._crowded
        )
        return self._split(angle, ratio)

    @property
    def _angles(self) -> tuple[float, float]:
        """Under the standard center distance, a low angle leaves no line of action."""
        return max(_ANGLES[0], math.acos(min(self.frame.pitch_scale, 1.0)) + 1e-3), _ANGLES[1]

    def _slack(self, shape: Proportions) -> float:
        """Positive while the drive flanks could take more room."""
        goal = self.goal
        if goal.drive_pitch_factor is not None:
            return goal.drive_pitch_factor - pitch_factor(self.frame.tipped(shape), Side.DRIVE)
        return (self.frame.tip_thickness(shape) - (goal.tip_thickness or 0.0)) / self.frame.pitch

    def _split(self, angle: float, ratio: float) -> Proportions:
        """With the recess share of the goal, or else with the one that leaves the most room."""
        from scipy.optimize import minimize_scalar

        rule, share = self.goal.coast_rule, self.goal.recess_share
        coast_angle = max(rule(angle), self._angles[0]) if rule else angle
        shape = Proportions(angle, coast_angle, ratio, 0.5)
        if share is not None:
            return replace(shape, recess_share=share)
        low, high = self.frame.share_limits(shape)
        if low >= high:
            return replace(shape, recess_share=min(max((low + high) / 2, 0.0), 1.0))
        best = minimize_scalar(
            lambda at: -self._slack(replace(shape, recess_share=at)),
            bounds=(low, high),
            method="bounded",
            options={"xatol": 1e-7},
        )
        return replace(shape, recess_share=float(best.x))

    def _without_slack(self, best: Proportions) -> Proportions:
        """Use up the slack by moving the split, toward recess where that can."""

        def slack(share: float) -> float:
            return self._slack(replace(best, recess_share=share))

        if self._slack(best) < 0:
            raise UnreachableError(self._crowded)
        for limit in reversed(self.frame.share_limits(best)):
            if slack(limit) < 0:
                return replace(best, recess_share=find_root(slack, best.recess_share, limit))
        if self.goal.drive_pitch_factor:
            raise UnreachableError("the drive flanks cannot fill so much of the pitch")
        return best

    @property
    def _crowded(self) -> str:
        if self.goal.drive_pitch_factor:
            return "the drive flanks need more of the pitch than their pitch factor gives"
        return _TOO_THIN


def _highest(slack: Callable[[float], float], limits: tuple[float, float], crowded: str) -> float:
    """`crowded` says what it means if there is no slack between the limits."""
    found = last_root(slack, np.linspace(*limits, 31))
    if found is None:
        raise UnreachableError(crowded if slack(limits[1]) < 0 else "it sets the teeth no limit")
    return found
