"""A plane region with exact borders, and how finely each part of the border is to be divided."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.elasticity.chain import Chain
from gearcad.geometry.curves import Curve
from gearcad.geometry.plane import Points, Reals, as_xy

_GROWTH = 0.5
"""How much the wanted element size grows with distance, at a fineness of 1."""
_MOST_DISTANCES = 50_000
"""At a time, so that they stay in the processor's cache."""


@dataclass(frozen=True)
class Border:
    """A piece of a region's border, with the material on its left.

    At a fineness of 1, an element on it is at most `size` long and turns at most `turn` radians.
    `label` finds its elements again in the mesh.
    """

    curve: Curve
    size: float = np.inf
    turn: float = 0.6
    held: bool = False
    label: str = ""


@dataclass(frozen=True, eq=False)
class SizeField:
    """Element sizes that are `sizes` at `points`, and grow away from them."""

    points: Points
    sizes: Reals
    growth: float

    def __call__(self, points: Points) -> Reals:
        from scipy.spatial.distance import cdist

        sources, offsets = as_xy(self.points), self.sizes / self.growth
        places, reach = as_xy(points), np.empty(len(points))
        step = 1 + _MOST_DISTANCES // max(len(sources), 1)
        for first in range(0, len(points), step):
            distances = cdist(places[first : first + step], sources)
            distances += offsets
            reach[first : first + step] = distances.min(axis=1, initial=np.inf)
        return self.growth * reach


@dataclass(frozen=True, eq=False)
class Region:
    """Closed `loops` of borders. No size below `least_size` is asked for, at a fineness of 1.

    `spots` are points, each with the element size that is wanted there.
    """

    loops: tuple[tuple[Border, ...], ...]
    least_size: float
    spots: Sequence[tuple[complex, float]] = ()

    @cached_property
    def chains(self) -> tuple[Chain, ...]:
        return tuple(Chain.of([border.curve for border in loop]) for loop in self.loops)

    def divide(self, fineness: float) -> list[Reals]:
        """For each loop, the distances along it of the elements' ends, the last one included."""
        points = np.array([point for point, _ in self.spots], complex)
        sizes = np.array([size for _, size in self.spots]) / fineness
        spots = SizeField(points, sizes, _GROWTH / fineness**0.5)
        # The first pass grades along each loop; the second also across walls and gaps.
        first = [self._divide_loop(index, spots, fineness) for index in range(len(self.loops))]
        field = self.size_field(first, fineness)
        return [self._divide_loop(index, field, fineness) for index in range(len(self.loops))]

    def size_field(self, divisions: Sequence[Reals], fineness: float) -> SizeField:
        """The sizes that suit a border divided so."""
        middles = [
            np.interp((ends[:-1] + ends[1:]) / 2, chain.distances, chain.points)
            for chain, ends in zip(self.chains, divisions, strict=True)
        ]
        sizes = np.concatenate([np.diff(ends) for ends in divisions])
        return SizeField(np.concatenate(middles), sizes, _GROWTH / fineness**0.5)

    def _divide_loop(self, index: int, field: SizeField, fineness: float) -> Reals:
        loop, chain = self.loops[index], self.chains[index]
        middles = (chain.distances[:-1] + chain.distances[1:]) / 2
        limits, turns = np.array([(b.size, b.turn) for b in loop])[chain.curve_index(middles)].T
        own = np.maximum(np.minimum(limits, turns * chain.radii), self.least_size) / fineness

        def wanted(at: Reals) -> Reals:
            nearby = field(np.interp(at, chain.distances, chain.points))
            return np.minimum(nearby, own[np.searchsorted(chain.distances[1:-1], at)])

        grid, sizes = _graded(chain.distances, wanted, field.growth)
        counts = np.concatenate([[0.0], np.cumsum(np.diff(grid) / sizes)])
        joints = np.interp(self._kept_joints(chain), grid, counts)
        steps = [
            np.linspace(first, last, max(1, int(last - first + 0.8)), endpoint=False)
            for first, last in itertools.pairwise(joints)
        ]
        return np.interp(np.concatenate([*steps, counts[-1:]]), counts, grid)

    def _kept_joints(self, chain: Chain) -> Reals:
        """Elements end where curves do, unless a curve is too short to have one of its own."""
        joints = chain.joints
        kept = joints[:-1][np.diff(joints) > self.least_size]
        return np.concatenate([[0.0], kept[1:], joints[-1:]])


def _graded(grid: Reals, wanted: Callable[[Reals], Reals], growth: float) -> tuple[Reals, Reals]:
    """A grid around a loop that resolves the sizes, and the size within each of its steps."""
    middles = (grid[:-1] + grid[1:]) / 2
    known = wanted(middles)
    while True:
        # Three laps, so that a small size also reaches across the loop's start.
        rise = growth * np.concatenate([middles - grid[-1], middles, middles + grid[-1]])
        laps = np.tile(known, 3)
        forward = np.minimum.accumulate(laps - rise) + rise
        backward = np.minimum.accumulate((laps + rise)[::-1])[::-1] - rise
        sizes = np.minimum(forward, backward)[len(known) : 2 * len(known)]
        long = np.diff(grid) > sizes / 2
        if not long.any():
            return grid, sizes
        grid = np.sort(np.concatenate([grid, middles[long]]))
        middles = (grid[:-1] + grid[1:]) / 2
        known, halves = np.repeat(known, 1 + long), np.repeat(long, 1 + long)
        known[halves] = wanted(middles[halves])
