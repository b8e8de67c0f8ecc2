"""Search for the tip relief and the crowning that keep the load off all edges.

Of those that do, the best has the least product of its highest transmission error and the square
of its contact stress, which is what the flanks' load capacity falls with. The error alone would
choose a relief so short and steep that it is an edge itself.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from gearcad.elasticity.face_contact import SlicedPair
from gearcad.elasticity.relief import Relief, relieved_cycle
from gearcad.geometry.flank import ReliefShape
from gearcad.geometry.plane import Reals
from gearcad.geometry.tooth import TipTooLargeError
from gearcad.progress import Progress, silent

_LENGTHS = (0.1, 0.5)
_FIRST_LENGTHS = (0.15, 0.3, 0.45)
"""In paths of contact."""
_TIP_CLEARANCE = 0.02
"""In deflections: how far the tips stay clear, as the search has fewer slices than the result."""
_END_LOAD = 0.98
"""The most that an end of the face may carry, over the mean, with a margin for the same reason."""
_LEAST_END_LOAD = 0.7
"""Crowning that leaves the ends less than this, even in the worst case, wastes the face."""
_TOOTH_SOFTNESS = 6.0
"""A mesh's deflection times the contact modulus, over its line load. It only scales the search."""
_TOLERANCE = 1e-3
_POLISHING_TRIALS = 30


@dataclass(frozen=True)
class Modification:
    """The `relief` of both tips, and the `crowning` of one part."""

    relief: Relief
    crowning: float


@dataclass(frozen=True)
class _Outcome:
    """`cost` is to be least. The `excesses` are positive where a tip is pressed, where an end of
    the face is, and where there is too much crowning.
    """

    cost: float
    excesses: tuple[float, float, float]

    @property
    def rank(self) -> tuple[float, float]:
        return max(max(self.excesses) - _TIP_CLEARANCE / 4, 0.0), self.cost


def search_modification(
    plain: SlicedPair,
    torques: Sequence[float],
    misalignments: Sequence[float],
    crowned: int,
    crowning: float | None = None,
    progress: Progress = silent,
) -> list[Modification]:
    """All that were tried on a pair without either, best first.

    The pinion (0) or its mate (1) is `crowned`, by `crowning` if that is given. Where nothing
    clears the edges, the first is the one that presses them least.
    """
    search = _Search(plain, torques, misalignments, crowned, crowning, progress, {})
    starts = {}
    for shape, length in product(ReliefShape, _FIRST_LENGTHS):
        starts[shape, length] = search.cleared(shape, length)
    for shape in ReliefShape:
        own = [sizes for (each, _), sizes in starts.items() if each is shape]
        search.polish(shape, min(own, key=lambda sizes: search.trial(sizes, shape).cost))
    return sorted(search.tried, key=lambda each: search.tried[each].rank)


@dataclass(frozen=True, eq=False)
class _Search:
    """Sizes are the relief's amount, its length in paths of contact, and the crowning.

    The amount and the crowning are in units of the `deflection`.
    """

    plain: SlicedPair
    torques: Sequence[float]
    misalignments: Sequence[float]
    crowned: int
    crowning: float | None
    progress: Progress
    tried: dict[Modification, _Outcome]

    @cached_property
    def deflection(self) -> float:
        """About how far the plain teeth are pressed together, without the bodies' wind-up."""
        highest = []
        for misalignment in self.misalignments:
            loads = self.plain.mounted(misalignment).share(max(self.torques), _TOLERANCE).loads
            highest.append((loads.sum(axis=1).mean(axis=0)).max())
        return float(max(highest) * _TOOTH_SOFTNESS / self.plain.section.modulus)

    def cleared(self, shape: ReliefShape, length: float) -> Reals:
        """Sizes that about clear the edges, by steps against each excess."""
        gap = max(map(abs, self.misalignments)) / self.deflection
        sizes = np.array([1.0, length, gap / 2])
        for _ in range(3):
            tips, ends, _ = self.trial(sizes, shape).excesses
            sizes = np.maximum(sizes + np.array([tips, 0.0, 0.7 * ends]), [0.05, 0.0, 0.0])
        return sizes

    def polish(self, shape: ReliefShape, start: Reals) -> None:
        from scipy.optimize import minimize

        scale = self.trial(start, shape).cost
        minimize(
            lambda sizes: self.trial(sizes, shape).cost / scale,
            start,
            method="COBYLA",
            bounds=[(0.05, None), _LENGTHS, (0.0, None)],
            constraints={
                "type": "ineq",
                "fun": lambda sizes: -np.array(self.trial(sizes, shape).excesses),
            },
            options={"rhobeg": 0.07, "tol": 3e-3, "maxiter": _POLISHING_TRIALS},
        )

    def trial(self, sizes: Reals, shape: ReliefShape) -> _Outcome:
        path = self.plain.pair.drive.end - self.plain.pair.drive.start
        amount, crowning = np.maximum(sizes[::2], [0.01, 0.0]) * self.deflection
        relief = Relief(float(amount), float(np.clip(sizes[1], *_LENGTHS) * path), shape)
        change = Modification(relief, float(crowning) if self.crowning is None else self.crowning)
        if change not in self.tried:
            try:
                self.tried[change] = self._outcome(change)
            except TipTooLargeError:
                self.tried[change] = _Outcome(
                    self.deflection * self.plain.section.modulus**2, (1.0, 0.0, 0.0)
                )
            most = len(ReliefShape) * (4 * len(_FIRST_LENGTHS) + _POLISHING_TRIALS)
            self.progress("Trying tip reliefs and crowning", min(len(self.tried) / most, 1.0))
        return self.tried[change]

    def _outcome(self, change: Modification) -> _Outcome:
        cycle = relieved_cycle(self.plain.cycle, change.relief, np.inf)
        parts = [cycle.pair.pinion, cycle.pair.gear]
        parts[self.crowned] = replace(parts[self.crowned], crowning=change.crowning)
        cycle = replace(cycle, pair=replace(cycle.pair, pinion=parts[0], gear=parts[1]))
        changed = self.plain.reshaped(cycle)
        errors, stresses, tips, ends = [], [], [], []
        for misalignment, torque in product(self.misalignments, self.torques):
            sharing = changed.mounted(misalignment).share(torque, _TOLERANCE)
            loads = changed.relative_loads(sharing.loads)
            errors.append(np.ptp(sharing.approach))
            tips.append(sharing.overlaps[~changed.slices.on_path].max() / self.deflection)
            ends.append(max(loads[0], loads[-1]))
            stresses.append(changed.pressures(sharing.loads)[changed.slices.on_path].max())
        at_ends = max(ends) - _END_LOAD
        wasted = min(_LEAST_END_LOAD - max(ends), change.crowning / self.deflection)
        if self.crowning is not None:
            at_ends = wasted = -1.0
        cost = max(errors) * max(stresses) ** 2
        return _Outcome(cost, (max(tips) + _TIP_CLEARANCE, at_ends, wasted))
