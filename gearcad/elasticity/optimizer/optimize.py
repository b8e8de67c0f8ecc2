"""From a tooth space and its loads to a verified fillet."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from gearcad.elasticity.optimizer.body import HeldBody
from gearcad.elasticity.optimizer.rounds import Demands, settle_limits
from gearcad.elasticity.optimizer.search import Objective, StressModel, least_stress, smoothest
from gearcad.elasticity.optimizer.section import LoadPoint, Section, peak_stresses
from gearcad.elasticity.optimizer.shapes import ShapeLimits, Shapes
from gearcad.errors import DesignError
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.nodes import RayFan
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.fillets.trajectory import trajectory_fillet
from gearcad.geometry.plane import Reals
from gearcad.progress import Progress, silent

_LEAST_WEIGHT = 0.01
"""Of either peak: it settles the shape of a side that nothing else asks anything of."""
_CAP_MARGIN = 0.006
"""The search aims this far under each cap. The fine mesh must confirm a third of it."""
_AGREEMENT = 0.02
"""A search whose stresses are further than this from the fine mesh's has exploited its own."""
_COARSE_ELEMENTS, _ROUND_ELEMENTS = 16, 32
"""On a fillet of arcs: to choose among such fillets, and to rate one."""
_ROUNDS = 3
_LEAST_GAIN = 0.002
_AMPLE_GAIN = 0.05
"""With less, the search is made again from other form points."""


@dataclass(frozen=True)
class Problem:
    """Everything that an optimized fillet depends on.

    `working` and `reversed` have, for each mesh, the loads that may give the highest stress as it
    goes round. `reversed_limit` is a multiple of the circular fillet's stress under the latter.
    """

    site: FilletSite
    body: HeldBody
    working: tuple[tuple[LoadPoint, ...], ...]
    reversed: tuple[tuple[LoadPoint, ...], ...]
    demands: Demands
    node_count: int
    reversed_limit: float
    reversed_weight: float
    progress: Progress = field(default=silent, compare=False)

    @property
    def loads(self) -> tuple[LoadPoint, ...]:
        return sum(self.working + self.reversed, ())

    @property
    def cycles(self) -> list[int]:
        """For each of `loads`, the number of its mesh and flank. The working ones come first."""
        return [number for number, each in enumerate(self.working + self.reversed) for _ in each]

    @property
    def task(self) -> str:
        return f"Optimizing the fillet of {self.site.name}"

    def stresses(self, fillet: Fillet) -> Reals:
        """Under each load, on a mesh that shares no element with that of the search."""
        count = max(64, 2 * self.node_count) if fillet.whole else _ROUND_ELEMENTS
        return peak_stresses(self.site.tooth, fillet, self.body, self.loads, count)


@dataclass(frozen=True)
class Outcome:
    """`fillet` is `circular` itself if the search found none better.

    The ratios are of its peak stress to the circular fillet's. `solves` counts every mesh solved.
    """

    fillet: Fillet
    circular: Fillet
    limits: ShapeLimits
    working_ratio: float
    reversed_ratio: float
    solves: int


@dataclass(frozen=True, eq=False)
class _Rated:
    fillet: Fillet
    stresses: Reals


@functools.lru_cache(maxsize=64)
def optimize(problem: Problem) -> Outcome:
    """The best fillet. The last few are remembered, as most edits leave the teeth alone."""
    run = _Run(problem)
    best = run.best(run.objective)
    if best is None and problem.reversed_limit < 1:
        raise run.reversed_limit_error()
    best = best or run.circular
    working, reverse = run.objective.peaks(best.stresses) / run.objective.peaks(
        run.circular.stresses
    )
    return Outcome(
        best.fillet, run.circular.fillet, run.limits, float(working), float(reverse), run.solves
    )


class _Run:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._own_solves = problem, 0
        self._models: list[StressModel] = []
        self._step = _stepper(problem)
        self._step()
        self.limits, rounds = settle_limits(problem.site, problem.demands)
        is_reversed = np.array(problem.cycles) >= len(problem.working)
        weights = np.array([1.0, max(problem.reversed_weight, _LEAST_WEIGHT)])
        multiples = np.where(is_reversed, problem.reversed_limit, 1.0)
        objective = Objective(is_reversed, weights, multiples)
        self.circular = self._rate(self._best_round(rounds, objective))
        self.objective = replace(objective, caps=multiples * self._circular_peaks)

    @property
    def solves(self) -> int:
        return self._own_solves + sum(model.solves for model in self._models)

    def best(self, objective: Objective) -> _Rated | None:
        """The best fillet that passes every check, if it beats a circular one that does too."""
        rival = objective.cost(self.circular.stresses)
        rival_passes = (self.circular.stresses <= objective.caps).all()
        best, least = None, (1 - _LEAST_GAIN) * rival if rival_passes else math.inf
        for fan in self._fans():
            found = self._search(fan, objective)
            if found and objective.cost(found.stresses) < least:
                best, least = found, objective.cost(found.stresses)
            if least < (1 - _AMPLE_GAIN) * rival:
                break
        return best

    def reversed_limit_error(self) -> DesignError:
        is_reversed, circular = self.objective.is_reversed, self._circular_peaks
        best = self.best(Objective(is_reversed, np.array([_LEAST_WEIGHT, 1.0]), circular))
        least = (best.stresses / circular)[is_reversed].max() + 2 * _CAP_MARGIN if best else 1.0
        return self.problem.site.error(
            "coast_stress_limit",
            "no fillet was found that lowers the reversed-load stress that far without raising "
            "the working one",
            advice=f"use at least {min(math.ceil(100 * least) / 100, 1):g}",
        )

    @property
    def _circular_peaks(self) -> Reals:
        """For each load, the circular fillet's highest stress as that mesh and flank go round."""
        cycles = np.array(self.problem.cycles)
        return np.array([self.circular.stresses[cycles == each].max() for each in cycles])

    def _best_round(self, rounds: list[Fillet], objective: Objective) -> Fillet:
        """A coarse mesh is enough to choose."""
        if len(rounds) == 1:
            return rounds[0]
        problem, costs = self.problem, []
        for fillet in rounds:
            self._own_solves += 1
            section = Section(problem.site.tooth, fillet, problem.body, problem.loads)
            costs.append(objective.cost(section.peaks(_COARSE_ELEMENTS)))
        return rounds[int(np.argmin(costs))]

    def _rate(self, fillet: Fillet) -> _Rated:
        self._own_solves += 1
        return _Rated(fillet, self.problem.stresses(fillet))

    def _fans(self) -> Iterator[RayFan]:
        """From the last points of contact, and from the lower ones where the round begins."""
        circular = self.circular.fillet
        site = replace(self.problem.site, root_height=circular.root_height)
        for strategy in (trajectory_fillet, lambda _: circular):
            try:
                yield RayFan.over(site, strategy(site), self.problem.node_count)
            except DesignError:
                continue

    def _search(self, fan: RayFan, objective: Objective) -> _Rated | None:
        """If the fine mesh finds a cap broken, the search goes on with that cap corrected."""
        shapes = Shapes(fan, self.limits)
        variables = smoothest(shapes)
        if variables is None:
            return None
        model, bias = self._model(shapes, fan.start), np.ones(len(objective.caps))
        for _ in range(_ROUNDS):
            aim = replace(objective, caps=(1 - _CAP_MARGIN) * bias * objective.caps)
            variables = least_stress(shapes, model, aim, variables, self._step)
            fillet = shapes.checked_fillet(variables)
            reached = model.stresses(variables).max(axis=1)
            if fillet is None or (reached > (1 + _CAP_MARGIN) * aim.caps).any():
                return None
            # The body behind the fillet has changed with its depth.
            model, rated = self._model(shapes, fillet), self._rate(fillet)
            bias = model.stresses(variables).max(axis=1) / rated.stresses
            if abs(bias - 1).max() > _AGREEMENT:
                return None
            if (rated.stresses <= (1 - _CAP_MARGIN / 3) * objective.caps).all():
                return rated
        return None

    def _model(self, shapes: Shapes, fillet: Fillet) -> StressModel:
        problem = self.problem
        section = Section(problem.site.tooth, fillet, problem.body, problem.loads)
        self._models.append(StressModel(shapes, section))
        return self._models[-1]


def _stepper(problem: Problem) -> Callable[[], None]:
    """Reports progress. The number of steps is not known, so each takes a part of what is left."""
    steps = itertools.count()
    return lambda: problem.progress(problem.task, 1 - 0.92 ** next(steps))
