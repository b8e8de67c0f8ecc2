"""B-splines fitted to exact curves, to a tolerance."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearcad.geometry.curves import Curve, Line
from gearcad.geometry.plane import Points, Reals

DEGREE = 6
"""One span of this degree holds a usual involute flank to a nanometer."""
_CHECKS_PER_SPAN = 16
_MOST_SPANS = 2048


@dataclass(frozen=True, eq=False)
class Spline:
    """A clamped, non-rational B-spline on [0, 1]. `knots` are the distinct ones.

    The first axis of `poles` runs along the curve. Any further axes are curves on the same knots.
    """

    degree: int
    knots: tuple[float, ...]
    poles: Points

    @property
    def multiplicities(self) -> tuple[int, ...]:
        return (self.degree + 1, *[1] * (len(self.knots) - 2), self.degree + 1)

    @property
    def knot_vector(self) -> Reals:
        return np.repeat(self.knots, self.multiplicities)

    @property
    def pole_parameters(self) -> Reals:
        """Greville's abscissae: the poles of the function that returns its parameter."""
        window = np.full(self.degree, 1 / self.degree)
        return np.convolve(self.knot_vector[1:-1], window, mode="valid")

    @property
    def start(self) -> complex:
        return complex(self.poles[0])

    @property
    def end(self) -> complex:
        return complex(self.poles[-1])

    def basis(self, at: Reals) -> Reals:
        """The weight of each pole (columns) at each parameter (rows), by Cox and de Boor."""
        knots, column = self.knot_vector, at[:, None]
        last_span = len(knots) - self.degree - 2
        span = np.clip(np.searchsorted(knots, column, side="right") - 1, self.degree, last_span)
        weights = (np.arange(len(knots) - 1) == span).astype(float)
        for order in range(1, self.degree + 1):
            widths = knots[order:] - knots[:-order]
            rising = (column - knots[:-order]) / np.where(widths > 0, widths, 1.0)
            weights = (rising * weights)[:, :-1] + ((1 - rising) * weights)[:, 1:]
        return weights

    def points(self, at: Reals) -> Points:
        return np.asarray(self.basis(at) @ self.poles)


def fit_spline(curve: Curve, tolerance: float, degree: int = DEGREE) -> Spline:
    """A spline within `tolerance` of `curve`, with the same ends and end tangents."""
    if isinstance(curve, Line):
        return Spline(1, (0.0, 1.0), curve.sample(2))
    return fit_function(curve.points, tolerance, degree)


def fit_function(
    function: Callable[[Reals], Points], tolerance: float, degree: int = DEGREE
) -> Spline:
    """Interpolate `function` on [0, 1], halving each span in which it misses by too much."""
    knots: tuple[float, ...] = (0.0, 1.0)
    while len(knots) <= _MOST_SPANS:
        at, to_poles, to_checks = _operators(knots, degree)
        values = function(at)
        # Working from the first point keeps rounding small on a large gear.
        local = (values - values[0]).reshape(len(at), -1)
        poles = to_poles @ local[: len(to_poles)]
        misses = abs(to_checks @ poles - local[len(to_poles) :]).reshape(len(knots) - 1, -1)
        too_far = misses.max(axis=1) > 0.9 * tolerance
        if not too_far.any():
            return Spline(degree, knots, poles.reshape(-1, *values.shape[1:]) + values[0])
        middles = (np.array(knots[:-1]) + np.array(knots[1:])) / 2
        knots = tuple(sorted([*knots, *middles[too_far].tolist()]))
    raise ArithmeticError(f"no spline of {_MOST_SPANS} spans is within {tolerance:g} of this curve")


@lru_cache(maxsize=64)
def _operators(knots: tuple[float, ...], degree: int) -> tuple[Reals, Reals, Reals]:
    """Where to sample, and the matrices from samples to poles and from poles to check points."""
    shape = Spline(degree, knots, np.empty(0, complex))
    nodes = np.clip(shape.pole_parameters, 0.0, 1.0)
    # A node right beside each end matches the tangent there, so that smooth joints stay smooth.
    nodes[[1, -2]] = 1e-4 * knots[1], 1 - 1e-4 * (1 - knots[-2])
    within = (np.arange(_CHECKS_PER_SPAN) + 0.5) / _CHECKS_PER_SPAN
    checks = (np.array(knots[:-1])[:, None] + np.diff(knots)[:, None] * within).ravel()
    at = np.concatenate([nodes, checks])
    basis = shape.basis(at)
    return at, np.linalg.inv(basis[: len(nodes)]), basis[len(nodes) :]
