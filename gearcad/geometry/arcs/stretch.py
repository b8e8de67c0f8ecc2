"""Curves that follow each other smoothly, taken as one and measured by arc length."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves import Curve
from gearcad.geometry.plane import Points, Reals

# Closer toward the ends, where an involute's curvature may grow without bound.
_GRID = (1 - np.cos(np.linspace(0.0, np.pi, 193))) / 2
_GAUSS_NODES = 0.5 + np.array([-1, 1]) / 12**0.5
_RIPPLE = 3**0.5 / 216
"""The best tangent arcs of length h miss a spiral by this, times h^3 and its rate of curvature."""


@dataclass(frozen=True)
class _Survey:
    """Running totals along a stretch. A parameter's whole part is the index of its curve."""

    parameters: Reals
    lengths: Reals
    headings: Reals
    efforts: Reals


@dataclass(frozen=True)
class Stretch:
    """A fit must keep the direction at an end that is smooth. At a corner it is free."""

    curves: tuple[Curve, ...]
    smooth_start: bool
    smooth_end: bool

    @property
    def length(self) -> float:
        return float(self._survey.lengths[-1])

    def points(self, lengths: Reals) -> Points:
        parameters = np.interp(lengths, self._survey.lengths, self._survey.parameters)
        owners = np.minimum(parameters.astype(int), len(self.curves) - 1)
        points = np.empty(lengths.shape, complex)
        for index, curve in enumerate(self.curves):
            if (own := owners == index).any():
                points[own] = curve.points(parameters[own] - index)
        return points

    def headings(self, lengths: Reals) -> Reals:
        """The direction in radians, without jumps of a whole turn."""
        return np.interp(lengths, self._survey.lengths, self._survey.headings)

    def probes(self, stations: Reals, count: int) -> Reals:
        """`count` lengths between any two `stations` or joints: a short curve may bend hard."""
        ends = np.union1d(stations, self._joints)
        return (ends[:-1, None] + np.diff(ends)[:, None] * (np.arange(count) + 0.5) / count).ravel()

    def curve_at(self, length: float) -> int:
        return int(np.searchsorted(self._joints, length))

    def likely_arcs(self, tolerance: float) -> float:
        """The count that the best fit tends to as the tolerance shrinks."""
        return float(self._survey.efforts[-1] * (_RIPPLE / tolerance) ** (1 / 3))

    def divisions(self, tolerance: float) -> Iterator[tuple[Reals, float]]:
        """For 1, 2, 3... arcs: where they had best end, and their likely miss.

        Curvature jumps where two curves meet, so this is a search (dynamic programming) among
        the joints and a few places for each likely arc.
        """
        efforts, count = self._survey.efforts, round(5 * self.likely_arcs(tolerance)) + 16
        even = np.interp(np.linspace(0, efforts[-1], count), efforts, self._survey.lengths)
        places = np.union1d(even, self._joints)
        places = places[np.append(True, np.diff(places) > 1e-9 * self.length)]
        costs = self._squared_misses(places)
        best, choices = costs[0], [np.zeros(len(places), int)]
        while len(choices) < len(places):
            ends = [len(places) - 1]
            for choice in reversed(choices):
                ends.append(choice[ends[-1]])
            yield places[ends[::-1]], float(np.sqrt(best[-1] / len(choices)))
            totals = best[:, None] + costs
            best = totals.min(axis=0)
            choices.append(totals.argmin(axis=0))

    def _squared_misses(self, places: Reals) -> Reals:
        """Of one arc between any two places, from how unevenly the stretch turns there."""
        steps = np.diff(places)
        nodes = (places[:-1, None] + steps[:, None] * _GAUSS_NODES).ravel()
        x, y = nodes - places[:, None], self.headings(nodes) - self.headings(places)[:, None]
        weights = np.repeat(steps / 2, 2) * (x > 0)
        length, sx, sy, sxx, sxy, syy = (
            np.cumsum(weights * each, axis=1)[:, 1::2] for each in (1, x, y, x * x, x * y, y * y)
        )
        spread = np.maximum(length * sxx - sx**2, 1e-300)
        uneven = abs(length * syy - sy**2 - (length * sxy - sx * sy) ** 2 / spread)
        costs = np.where(length > 0, 720 * _RIPPLE**2 * uneven, np.inf)
        return np.column_stack([np.full(len(places), np.inf), costs])

    def halves(self) -> tuple["Stretch", "Stretch"]:
        """Cut at the middle joint, or where a single curve needs as many arcs on each side."""
        middle = len(self.curves) // 2
        first, second = self.curves[:middle], self.curves[middle:]
        if not first:
            efforts = self._survey.efforts
            at = float(np.interp(efforts[-1] / 2, efforts, self._survey.parameters))
            first, second = (second[0].trimmed(0.0, at),), (second[0].trimmed(at, 1.0),)
        return Stretch(first, self.smooth_start, True), Stretch(second, True, self.smooth_end)

    @property
    def _joints(self) -> Reals:
        steps = len(_GRID) - 1
        return self._survey.lengths[steps:-1:steps]

    @cached_property
    def _survey(self) -> _Survey:
        sampled = [curve.evaluate(_GRID) for curve in self.curves]
        points, tangents = (np.array(each) for each in zip(*sampled, strict=True))
        turns = np.angle(tangents[:, 1:] / tangents[:, :-1])
        steps = np.maximum(abs(np.diff(points)) * (1 + turns**2 / 24), 1e-100)
        efforts = np.cbrt(abs(np.gradient(turns / steps, axis=1)) * steps**2)
        # A little effort everywhere spreads the arcs over a curve that is nearly one itself.
        efforts += (0.02 * efforts.sum() / steps.sum() + 1e-12) * steps

        def totals(values: Reals) -> Reals:
            return np.concatenate([[0.0], np.cumsum(values)])

        parameters = np.append(0.0, np.arange(len(self.curves))[:, None] + _GRID[1:])
        start, end = tangents[0, 0], tangents[-1, -1]
        headings = np.angle(start) + totals(turns)
        headings[-1] += np.angle(end * np.exp(-1j * headings[-1]))
        return _Survey(parameters, totals(steps), headings, totals(efforts))
