"""Differential evolution on many islands at once, so that a generation is one call of numpy.

The rule is current-to-pbest with binomial crossover, as in Zhang and Sanderson's JADE, with fixed
ranges for its two rates. scipy's own has one population, and so finds one optimum at a time.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.plane import Reals

Judge = Callable[[Reals], tuple[Reals, Reals]]
"""From points, by island, member and variable, to costs, and mended points for breeding."""

_STEPS = (0.4, 0.9)
_CROSSOVER = 0.9
_ELITE = 0.12


@dataclass(frozen=True, eq=False)
class Population:
    """By island and member, best first. `costs` are those of `points`."""

    points: Reals
    costs: Reals


def evolve(
    judge: Judge,
    start: Reals,
    bounds: tuple[Reals, Reals],
    generations: int,
    random: np.random.Generator,
    stepped: Callable[[float], None],
) -> Population:
    """Lower the costs. `bounds` broadcast against the points, so each island may have its own."""
    lowest, highest = bounds
    islands, members, _ = start.shape
    island = np.arange(islands)[:, None]
    points = np.clip(start, lowest, highest)
    costs, parents = judge(points)
    for generation in range(generations):
        stepped(generation / generations)
        ranking = np.argsort(costs, axis=1, kind="stable")
        elite = ranking[island, random.integers(max(round(_ELITE * members), 2), size=costs.shape)]
        first, second = random.integers(members, size=(2, *costs.shape))
        step = random.uniform(*_STEPS, size=(*costs.shape, 1))
        toward = parents[island, elite] - parents
        apart = parents[island, first] - parents[island, second]
        is_crossed = random.random(points.shape) < _CROSSOVER
        trials = np.clip(parents + is_crossed * step * (toward + apart), lowest, highest)

        trial_costs, mended = judge(trials)
        wins = trial_costs <= costs
        points = np.where(wins[..., None], trials, points)
        parents = np.where(wins[..., None], mended, parents)
        costs = np.where(wins, trial_costs, costs)
    ranking = np.argsort(costs, axis=1, kind="stable")
    return Population(points[island, ranking], costs[island, ranking])
