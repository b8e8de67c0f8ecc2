"""The search of a space: first over all of it, and then closely around the best that was found."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from gearcad.geometry.plane import Reals
from gearcad.sizing.evolution import Population, evolve
from gearcad.sizing.judging import FAILING, Aim, Judgment
from gearcad.sizing.space import LEAST_HELIX, Space, Variable

_SEED = 1
_SAMPLES = 6
"""The random points that are judged for each that a wide search starts with."""
_BANDS = ((0.0, 1.3), (1.3, 1.6), (1.6, 2.0), (2.0, 9.0))
"""Of the contact ratio."""
_RIVALS, _RIVAL_COST = 4, 0.06
"""The islands that a close search starts from: so many, with at most this cost over the best."""
_SCATTER = 0.03
"""Of a variable's range: what a close search starts with."""


@dataclass(frozen=True)
class Effort:
    islands: int
    members: int
    generations: int


Stepped = Callable[[float], None]
Watcher = Callable[[Judgment], None]


def ignore(_: object) -> None:
    """Report to nobody."""


@dataclass(frozen=True, eq=False)
class Search:
    """`watch` sees every batch that is judged. Each call starts from the same random numbers."""

    space: Space
    aim: Aim
    watch: Watcher = field(default=ignore)

    def judgment(self, points: Reals) -> Judgment:
        return Judgment(self.space, self.aim, points)

    def wide(self, level: float, effort: Effort, stepped: Stepped = ignore) -> Population:
        """Islands for spur and for helical teeth, each held to a band of the contact ratio.

        Each band has an optimum of its own, and one population would settle on the first it met.
        """
        random = np.random.default_rng(_SEED)
        lowest, highest, bands = self._regimes(effort.islands)
        shape = len(lowest), _SAMPLES * effort.members, lowest.shape[-1]
        points: Reals = random.uniform(lowest, highest, shape)
        points[..., Variable.LEVEL] = level
        points = self._judge(points)[1]

        judge = partial(self._judge, bands=bands)
        costs, points = judge(points)
        best = np.argsort(costs, axis=1, kind="stable")[:, : effort.members]
        start = np.take_along_axis(points, best[..., None], axis=1)
        return evolve(judge, start, (lowest, highest), effort.generations, random, stepped)

    def close(self, found: Population, effort: Effort, stepped: Stepped = ignore) -> Population:
        """An island for each count of teeth near those of the best islands of `found`."""
        random, table = np.random.default_rng(_SEED), self.space.table
        rivals = leading(found, _RIVALS)
        is_near = rivals.costs[:, 0] <= rivals.costs[0, 0] + _RIVAL_COST
        seeds, groups = list[Reals](), list[np.ndarray]()
        for step, points in itertools.product(range(2 * effort.islands), rivals.points[is_near]):
            group = table.groups_at(points[0, Variable.TEETH]) + (step + 1) // 2 * (-1) ** step
            if 0 <= group < len(table.starts) and len(groups) < effort.islands:
                seeds.append(np.resize(points, (effort.members, points.shape[-1])))
                groups.append(group)
        start = np.array(seeds)
        start[..., Variable.TEETH] = table.scale[groups][:, None]
        start[:, 1::2, Variable.MATES] = random.random(start[:, 1::2, 0].shape)
        return self._polish(start, effort.generations, stepped, _SCATTER)

    def onward(self, found: Population, generations: int) -> Population:
        """The islands of a wide search go on toward another aim, each within its band."""
        lowest, highest, bands = self._regimes(len(found.points))
        random = np.random.default_rng(_SEED)
        start = found.points + _scatter(random, _SCATTER * (highest - lowest), found.points.shape)
        judge = partial(self._judge, bands=bands)
        return evolve(judge, start, (lowest, highest), generations, random, ignore)

    def again(self, found: Population, generations: int, scatter: float = _SCATTER) -> Population:
        """The same islands, after the space or the aim has changed a little."""
        return self._polish(found.points, generations, ignore, scatter)

    def _polish(
        self, start: Reals, generations: int, stepped: Stepped, scatter: float
    ) -> Population:
        random = np.random.default_rng(_SEED)
        lowest, highest = (np.tile(each, (len(start), 1, 1)) for each in self.space.bounds)
        for each in (lowest, highest):
            each[..., Variable.TEETH] = start[:, :1, Variable.TEETH]
        is_spur = start[:, :1, Variable.HELIX_ANGLE] == 0
        lowest[..., Variable.HELIX_ANGLE] = np.where(is_spur, 0.0, self._least_helix)
        highest[..., Variable.HELIX_ANGLE] *= ~is_spur
        start = start + _scatter(random, scatter * (highest - lowest), start.shape)
        start = self._judge(np.clip(start, lowest, highest))[1]
        return evolve(self._judge, start, (lowest, highest), generations, random, stepped)

    @property
    def _least_helix(self) -> float:
        return min(LEAST_HELIX, self.space.setting.making.most_helix)

    def _regimes(self, islands: int) -> tuple[Reals, Reals, np.ndarray]:
        """By island: the bounds, and the band of the contact ratio."""
        setting, (lowest, highest) = self.space.setting, self.space.bounds
        most, helices = setting.making.most_helix, [(0.0, 0.0)]
        if most and setting.duty.stated("mesh", "helix_angle") is None:
            helices = [] if setting.duty.spec.mesh.herringbone else helices
            helices.append((self._least_helix, most))
        allowed = _BANDS[:-1] if setting.conditions.has_plastic else _BANDS
        kinds = list(
            itertools.islice(itertools.cycle(itertools.product(helices, allowed)), islands)
        )
        lowest, highest = (np.tile(each, (len(kinds), 1, 1)) for each in (lowest, highest))
        for index, (helix, _) in enumerate(kinds):
            lowest[index, 0, Variable.HELIX_ANGLE], highest[index, 0, Variable.HELIX_ANGLE] = helix
        return lowest, highest, np.array([band for _, band in kinds])

    def _judge(self, points: Reals, bands: Reals | None = None) -> tuple[Reals, Reals]:
        # Points far from any gear overflow the formulas, and break a limit for it.
        with np.errstate(all="ignore"):
            judgment = self.judgment(points)
            costs = judgment.costs
            self.watch(judgment)
            if bands is not None:
                ratio = np.nan_to_num(judgment.main_meshes[0].contact_ratio)
                astray = np.abs(ratio - np.clip(ratio, bands[:, :1], bands[:, 1:]))
                costs = np.where(astray > 0, np.maximum(costs, FAILING) + astray, costs)
            return costs, judgment.mended


def _scatter(random: np.random.Generator, spread: Reals, shape: tuple[int, ...]) -> Reals:
    """It spares each island's best member."""
    scatter = spread * random.normal(size=shape)
    scatter[:, 0] = scatter[..., Variable.LEVEL] = 0.0
    return scatter


def best_point(found: Population) -> Reals:
    """With an axis of length 1, as a batch of one."""
    return np.asarray(found.points[np.argmin(found.costs[:, 0]), :1])


def leading(found: Population, islands: int) -> Population:
    """The best islands alone."""
    kept = np.argsort(found.costs[:, 0], kind="stable")[:islands]
    return Population(found.points[kept], found.costs[kept])


def at_level(found: Population, level: float) -> Population:
    points = found.points.copy()
    points[..., Variable.LEVEL] = level
    return replace(found, points=points)
