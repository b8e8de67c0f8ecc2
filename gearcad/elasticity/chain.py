"""Exact curves laid end to end, and addressed by the distance along them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.curves import Curve
from gearcad.geometry.plane import Points, Reals

_STEP_TURN = 0.06
_MOST_HALVINGS = 14


@dataclass(frozen=True, eq=False)
class Chain:
    """`curves`, with samples close enough to follow their length and their turning.

    A sample's `parameter` is the index of its curve plus its place on it. `turns` are the radians
    that the tangent turns from each sample to the next, leaving out the corners between curves.
    """

    curves: tuple[Curve, ...]
    parameters: Reals
    distances: Reals
    points: Points
    turns: Reals

    @classmethod
    def of(cls, curves: Sequence[Curve]) -> "Chain":
        places, points, turns = zip(*(_samples(curve) for curve in curves), strict=True)
        parameters = np.concatenate([[0.0], *(index + at[1:] for index, at in enumerate(places))])
        joined = np.concatenate([points[0][:1], *(each[1:] for each in points)])
        distances = np.concatenate([[0.0], np.cumsum(abs(np.diff(joined)))])
        return cls(tuple(curves), parameters, distances, joined, np.concatenate(turns))

    @property
    def length(self) -> float:
        return float(self.distances[-1])

    @property
    def joints(self) -> Reals:
        """The distances at which the curves start, and the last one ends."""
        return np.interp(np.arange(len(self.curves) + 1), self.parameters, self.distances)

    @property
    def radii(self) -> Reals:
        """The radius of curvature from each sample to the next."""
        return np.asarray(np.diff(self.distances) / np.maximum(abs(self.turns), 1e-30))

    def curve_index(self, distances: Reals) -> np.ndarray:
        parameters = np.interp(distances, self.distances, self.parameters)
        return np.minimum(parameters.astype(int), len(self.curves) - 1)

    def points_at(self, distances: Reals) -> Points:
        """Points that lie exactly on the curves, at very nearly these distances."""
        indices = self.curve_index(distances)
        places = np.interp(distances, self.distances, self.parameters) - indices
        points = np.empty(distances.shape, complex)
        for index in np.unique(indices):
            on_curve = indices == index
            points[on_curve] = self.curves[index].points(places[on_curve])
        return points


def _samples(curve: Curve) -> tuple[Reals, Points, Reals]:
    at = np.linspace(0.0, 1.0, 33)
    for halvings in range(_MOST_HALVINGS + 1):
        points, tangents = curve.evaluate(at)
        turns = np.angle(tangents[1:] / tangents[:-1])
        wide = abs(turns) > _STEP_TURN
        if halvings == _MOST_HALVINGS or not wide.any():
            break
        at = np.sort(np.concatenate([at, ((at[:-1] + at[1:]) / 2)[wide]]))
    return at, points, turns
