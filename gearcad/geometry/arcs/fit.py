"""The fewest tangent arcs that follow a smooth stretch.

A chain is given by the curvature of each arc and the lengths at which they end, so it is tangent
by construction. Gauss-Newton steps move all of these at once, and Lawson's reweighting turns
least squares into the least largest miss: the chain weaves through the whole tolerance band.
A biarc fit instead touches the curve, with its direction, at every second joint.
"""

import cmath
import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import GearcadError
from gearcad.geometry.arcs.path import chord
from gearcad.geometry.arcs.stretch import Stretch
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.plane import Numbers, Points, Reals, Vectors, dot

_MOST_ARCS = 32
"""In one chain. The work grows with the cube of the count, so longer ones are halved."""
_MOST_HALVINGS = 24
_HOPEFUL = 1.1
"""In tolerances. A count whose likely miss is larger is not tried."""
_TRIES = 8
_STEPS = 16
_FIT_PROBES, _CHECK_PROBES = 16, 96
_FIT_SHARE, _CHECK_SHARE = 0.975, 0.995
"""Of the tolerance. The rest covers a peak between two samples."""
_MOST_SLIDE = 0.3
"""Of the shorter arc beside a joint, in one step."""
_STRAIGHT = 1e-7
"""In radians. An arc that turns less is a line."""


def fit_stretch(stretch: Stretch, tolerance: float, halvings: int = 0) -> list[Curve]:
    """Arcs from the start of `stretch` to its end, within `tolerance` of it both ways."""
    if stretch.likely_arcs(tolerance) <= _MOST_ARCS:
        fewest = 2 if stretch.smooth_start and stretch.smooth_end else 1
        divisions = itertools.islice(stretch.divisions(tolerance), fewest - 1, None)
        hopeful = (stations for stations, miss in divisions if miss <= _HOPEFUL * tolerance)
        for stations in itertools.islice(hopeful, _TRIES):
            if chain := _fit(stretch, stations, tolerance):
                return chain.pieces()
    if halvings == _MOST_HALVINGS:
        raise GearcadError("the outline cannot be fitted with arcs; try a coarser tolerance")
    return [arc for half in stretch.halves() for arc in fit_stretch(half, tolerance, halvings + 1)]


@dataclass(frozen=True)
class _Chain:
    """`stations` are the lengths along the chain at its start, its joints and its end."""

    start: complex
    heading: float
    curvatures: Reals
    stations: Reals

    @cached_property
    def lengths(self) -> Reals:
        return np.diff(self.stations)

    @cached_property
    def headings(self) -> Reals:
        return np.cumsum(np.append(self.heading, self.curvatures * self.lengths))

    @cached_property
    def tangents(self) -> Points:
        return np.exp(1j * self.headings)

    @cached_property
    def joints(self) -> Points:
        chords = self.tangents[:-1] * chord(self.curvatures, self.lengths)
        return np.cumsum(np.append(self.start, chords))

    def moved(self, step: Reals) -> "_Chain":
        """`step` holds the changes of heading, curvatures, inner stations and length."""
        count = len(self.curvatures)
        stations = self.stations + np.append(0.0, step[count + 1 :])
        curvatures = self.curvatures + step[1 : count + 1]
        return _Chain(self.start, self.heading + step[0], curvatures, stations)

    def misses(self, points: Points, arcs: NDArray[np.intp]) -> Reals:
        """How far to the left of its arc's circle each point lies."""
        local, curvatures = (
            (points - self.joints[arcs]) / self.tangents[arcs],
            self.curvatures[arcs],
        )
        rise = 2 * local.imag - curvatures * abs(local) ** 2
        return np.asarray(rise / (1 + abs(1 + 1j * curvatures * local)))

    def rates(self, stations: Reals, arcs: NDArray[np.intp]) -> tuple[Reals, Reals]:
        """How far each entry of a step moves the chain to the left there, and its end in all ways.

        Every change turns what follows about a point: a joint, or the centroid of an arc.
        """
        arcs = np.append(arcs, len(self.lengths) - 1)
        along = np.append(stations, self.stations[-1]) - self.stations[arcs]
        bends, tangents = self.curvatures[arcs], self.tangents[arcs]
        points = self.joints[arcs] + tangents * chord(bends, along)
        centroids = self.joints[:-1] + self.tangents[:-1] * _centroid(self.curvatures, self.lengths)
        pivots = np.concatenate([[self.start], centroids, self.joints[1:]])
        turns = np.concatenate([[1.0], self.lengths, -np.diff(self.curvatures), [0.0]])
        order = np.arange(len(self.lengths))
        passed = np.concatenate([[-1], order, order]) < arcs[:, None]
        moves = passed * turns * (points[:, None] - pivots)
        own_pivots = self.joints[arcs] + tangents * _centroid(bends, along)
        moves[np.arange(len(arcs)), arcs + 1] = along * (points - own_pivots)
        sideways = dot((tangents * np.exp(1j * bends * along))[:-1, None], moves[:-1])
        end = np.append(1j * moves[-1, :-1], self.tangents[-1])
        turns[-1] = self.curvatures[-1]
        return sideways, np.array([end.real, end.imag, turns, np.arange(len(turns)) == 0])

    def pieces(self) -> list[Curve]:
        pieces: list[Curve] = []
        for index, (bend, length) in enumerate(zip(self.curvatures, self.lengths, strict=True)):
            start, end = (complex(each) for each in self.joints[index : index + 2])
            if abs(bend * length) < _STRAIGHT:
                pieces.append(Line(start, end))
            else:
                inward = complex(1j * self.tangents[index] / bend)
                sweep = float(bend * length)
                pieces.append(Arc(start + inward, abs(inward), cmath.phase(-inward), sweep))
        return pieces


def _centroid(curvature: Numbers, length: Numbers) -> Vectors:
    half = curvature * length / 2
    sag = length * half / 12 * (1 - half**2 / 60)
    return chord(curvature, length / 2) + 1j * sag * np.exp(1j * half)


@dataclass(frozen=True)
class _Problem:
    """Points of a stretch to pass, and the ends that a chain must meet."""

    stretch: Stretch
    shares: Reals
    points: Points

    def step(self, chain: _Chain, weights: Reals, *, only_close: bool = False) -> _Chain:
        """One Gauss-Newton step that meets the ends and lessens the weighted misses."""
        stations, arcs = self._places(chain)
        sideways, ends = chain.rates(stations, arcs)
        misses = chain.misses(self.points, arcs)
        first, last = self.stretch.headings(np.array([0.0, self.stretch.length]))
        gap = self.stretch.curves[-1].end - chain.joints[-1]
        held = [True, True, self.stretch.smooth_end, self.stretch.smooth_start]
        gaps = np.array([gap.real, gap.imag, last - chain.headings[-1], first - chain.heading])
        ends, gaps = ends[held], gaps[held]

        count, size = len(chain.lengths), ends.shape[1]
        weighted = sideways.T * weights
        system = np.zeros((size + len(gaps),) * 2)
        system[:size, :size], system[size:, :size], system[:size, size:] = (
            weighted @ sideways,
            ends,
            ends.T,
        )
        # A joint may move by a share of its arcs only: beyond that the rates do not hold.
        room = np.minimum(chain.lengths[:-1], chain.lengths[1:])
        joints = np.arange(count + 1, size - 1)
        stiffness = max(float(weights @ misses**2), (1e-9 * self.stretch.length) ** 2) / count
        system[joints, joints] += stiffness * (1e3 if only_close else 1.0) / room**2
        pull = np.zeros(size) if only_close else weighted @ misses
        goal = np.append(pull, gaps)
        step = np.linalg.solve(system, goal)[:size]
        slides = np.abs(step[joints] / room).tolist()
        if (excess := max(slides, default=0.0) / _MOST_SLIDE) > 1:
            goal[joints] = step[joints] / excess
            system[joints] = np.eye(len(goal))[joints]
            step = np.linalg.solve(system, goal)[:size]
        return chain.moved(step)

    def misses(self, chain: _Chain) -> Reals:
        return abs(chain.misses(self.points, self._places(chain)[1]))

    def _places(self, chain: _Chain) -> tuple[Reals, NDArray[np.intp]]:
        stations = self.shares * chain.stations[-1]
        return stations, np.searchsorted(chain.stations[1:-1], stations)


def _fit(stretch: Stretch, stations: Reals, tolerance: float) -> _Chain | None:
    """A chain within the tolerance, if one is found from arcs that end at `stations`."""
    headings, lengths = stretch.headings(stations), np.diff(stations)
    chain = _Chain(stretch.curves[0].start, headings[0], np.diff(headings) / lengths, stations)
    samples = stretch.probes(stations, _FIT_PROBES)
    problem = _Problem(stretch, samples / stretch.length, stretch.points(samples))
    even = weights = np.full(len(samples), 1 / len(samples))
    for index in range(_STEPS):
        chain = problem.step(chain, weights)
        if not 0 < chain.lengths.min() <= chain.stations[-1] < 2 * stretch.length:
            return None
        misses = problem.misses(chain)
        if misses.max() <= _FIT_SHARE * tolerance:
            closed = chain
            for _ in range(3):
                closed = problem.step(closed, even, only_close=True)
            if _follows(closed, stretch, tolerance):
                return closed
        if index >= 2:
            # The weighted mean is a lower bound on the largest miss, once the joints have settled.
            if math.sqrt(weights @ misses**2) > tolerance * (1 + 2 / index**2):
                return None
            weights = weights * misses + 1e-3 * even * misses.max()
            weights /= weights.sum()
    return None


def _follows(chain: _Chain, stretch: Stretch, tolerance: float) -> bool:
    """Whether each arc stays beside its own piece of the stretch, from end to end."""
    gap = abs(chain.joints[-1] - stretch.curves[-1].end)
    if gap > 1e-11 * (stretch.length + abs(chain.start)) or chain.lengths.min() <= 0:
        return False
    stations = chain.stations * stretch.length / chain.stations[-1]
    for _ in range(2):
        stations = stations + dot(chain.tangents, chain.joints - stretch.points(stations))
    probes = stretch.probes(stations, _CHECK_PROBES)
    misses = chain.misses(stretch.points(probes), np.searchsorted(stations[1:-1], probes))
    at_joints = stretch.points(stations) - chain.joints
    return bool(max(abs(misses).max(), abs(at_joints).max()) <= _CHECK_SHARE * tolerance)
