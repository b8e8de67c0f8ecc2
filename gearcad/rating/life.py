"""Strength over load cycles, and Miner's rule. After ISO 6336-2, -3 and -6."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from gearcad.geometry.plane import Numbers

LAST_CYCLES = 1e10
"""Where the curves of metals level off."""

_HALVINGS = 36
_TINY = 1e-30


class StrengthCurve(Protocol):
    """The stress that a material bears, against the number of load cycles."""

    def stress_at(self, cycles: Numbers) -> Numbers: ...

    def cycles_at(self, stress: Numbers) -> Numbers:
        """0 over the static strength, and infinite under the end of the curve."""


@dataclass(frozen=True, eq=False, kw_only=True)
class MetalCurve:
    """Straight on log-log axes from the `static` strength to the `knee`, and on to `last` of that.

    The standard joins the whole limits, not the life factors alone: film, roughness and size
    count at the knee, and not at the static end.
    """

    static: Numbers
    static_cycles: float
    knee: Numbers
    knee_cycles: float
    last: float

    def stress_at(self, cycles: Numbers) -> Numbers:
        cycles = np.clip(cycles, self.static_cycles, LAST_CYCLES)
        before = np.log(self.knee_cycles / cycles) / np.log(self.knee_cycles / self.static_cycles)
        after = np.log(cycles / self.knee_cycles) / np.log(LAST_CYCLES / self.knee_cycles)
        return self.knee * np.where(before > 0, self._rise**before, self.last**after)

    def cycles_at(self, stress: Numbers) -> Numbers:
        excess = np.log(np.maximum(stress, _TINY) / self.knee)
        before = np.clip(excess / np.maximum(np.log(self._rise), _TINY), 0.0, 1.0)
        after = np.clip(excess / min(np.log(self.last), -_TINY), 0.0, 1.0)
        cycles = self.knee_cycles * (self.static_cycles / self.knee_cycles) ** before
        cycles = cycles * (LAST_CYCLES / self.knee_cycles) ** after
        cycles = np.where(stress <= self.last * self.knee, np.inf, cycles)
        return np.where(stress > self._rise * self.knee, 0.0, cycles)

    @property
    def _rise(self) -> Numbers:
        return np.maximum(self.static / self.knee, 1.0)


def level_curve(stress: Numbers) -> MetalCurve:
    """A strength that does not depend on the cycles."""
    return MetalCurve(static=stress, static_cycles=1.0, knee=stress, knee_cycles=10.0, last=1.0)


@dataclass(frozen=True, eq=False)
class Stressing:
    """One flank or root under one load: its `stress`, its curve, and its cycles in an hour."""

    stress: Numbers
    curve: StrengthCurve
    hourly_cycles: Numbers


def hourly_damage(loads: Sequence[Stressing], safety: Numbers) -> Numbers:
    """Miner's sum of an hour, with every stress times `safety`. Infinite over a static limit."""
    damage: Numbers = 0.0
    for each in loads:
        bearable = each.curve.cycles_at(safety * each.stress)
        share = each.hourly_cycles / np.maximum(bearable, _TINY)
        damage = damage + np.where(bearable > 0, share, np.inf)
    return damage


def safety_factor(loads: Sequence[Stressing], hours: Numbers) -> Numbers:
    """The multiple of all stresses that brings Miner's sum to 1 in `hours`."""
    # It is at most what any one load would have alone, and at least what the worst would have if
    # it took the cycles of all.
    all_cycles = hours * sum(each.hourly_cycles for each in loads)
    lower: Numbers = np.inf
    upper: Numbers = np.inf
    for each in loads:
        upper = np.minimum(upper, each.curve.stress_at(hours * each.hourly_cycles) / each.stress)
        lower = np.minimum(lower, each.curve.stress_at(all_cycles) / each.stress)
    for _ in range(_HALVINGS):
        if np.all(upper - lower <= 1e-9 * upper):
            break
        middle = (lower + upper) / 2
        holds = hours * hourly_damage(loads, middle) <= 1
        lower, upper = np.where(holds, middle, lower), np.where(holds, upper, middle)
    return lower


def life_hours(loads: Sequence[Stressing], safety: float) -> Numbers:
    """Until Miner's sum is 1, with every stress times the `safety` asked for. May be infinite."""
    damage = hourly_damage(loads, safety)
    return np.where(damage > 0, 1 / np.maximum(damage, _TINY), np.inf)
