"""The min-max search over node distances, by SLSQP with exact gradients."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from gearcad.elasticity.optimizer.boundary import Solution
from gearcad.elasticity.optimizer.elements import node_parameters
from gearcad.elasticity.optimizer.section import Section
from gearcad.elasticity.optimizer.shapes import Shapes
from gearcad.geometry.plane import Reals

_MOST_STEPS = 60
_TOLERANCE = 2e-5
_STEADY = 1e-3
"""The search ends when two steps have changed the cost by less than this share."""
_WATCHED_SHARE = 0.1
"""Of a load's peak. Points with less stress at the start never come near it."""
_SMOOTHING = 5e-5
"""The price of `Shapes.roughness`, as a share of the stress."""
_SCALE = 25.0
"""Of the cost. It makes SLSQP's first guess at the Hessian, the identity, about right."""


@dataclass(frozen=True, eq=False)
class Objective:
    """The least ``weights @ peaks``, with each load's stress under its entry in `caps`.

    There are two peaks: the highest stress under the working loads, and that under the reversed
    ones, which `is_reversed` marks.
    """

    is_reversed: np.ndarray
    weights: Reals
    caps: Reals

    def peaks(self, stresses: Reals) -> Reals:
        return np.array([stresses[~self.is_reversed].max(), stresses[self.is_reversed].max()])

    def cost(self, stresses: Reals) -> float:
        return float(self.weights @ self.peaks(stresses))


class StressModel:
    """The stress along the fillets of `shapes`, for each load. It counts its `solves`."""

    def __init__(self, shapes: Shapes, section: Section) -> None:
        self.solves = 0
        self._section = section
        spans = shapes.count + 1
        per_span = np.ceil(20 / spans)
        self._nodes = [
            shapes.points(node_parameters(shapes.angles(n))) for n in (per_span, 5 / spans)
        ]
        self._elements = section.studied_elements(*(each.start for each in self._nodes))
        self._moves = section.moves(*(each.rates for each in self._nodes))
        self._last: tuple[bytes, Solution] | None = None

    def stresses(self, variables: Reals) -> Reals:
        return self._solution(variables).stresses(self._elements)

    def rates(self, variables: Reals) -> Reals:
        return self._solution(variables).stress_rates(self._elements, self._moves)

    def _solution(self, variables: Reals) -> Solution:
        if self._last is None or self._last[0] != variables.tobytes():
            self.solves += 1
            nodes = (each(variables) for each in self._nodes)
            self._last = variables.tobytes(), self._section.solve(*nodes)
        return self._last[1]


def smoothest(shapes: Shapes) -> Reals | None:
    """A smooth fillet within the limits, found without any stress; None if there is none."""

    def cost(variables: Reals) -> tuple[float, Reals]:
        roughness, gradient = shapes.roughness(variables)
        return 1e-3 * roughness + float(variables @ variables) / 2, 1e-3 * gradient + variables

    limits = {
        "type": "ineq",
        "fun": lambda variables: shapes.slack(variables)[0],
        "jac": lambda variables: shapes.slack(variables)[1],
    }
    options = {"maxiter": 40, "ftol": 1e-5}
    start = np.zeros(shapes.count)
    found = minimize(cost, start, jac=True, method="SLSQP", constraints=limits, options=options).x
    return found if shapes.slack(found)[0].min() > -1e-3 else None


def least_stress(
    shapes: Shapes,
    model: StressModel,
    objective: Objective,
    start: Reals,
    stepped: Callable[[], None],
) -> Reals:
    """The best variables."""
    search = _MinMax(shapes, model, objective, start, stepped)
    try:
        result = minimize(
            search.cost,
            np.append(np.zeros(shapes.count), [1.0, 1.0]),
            jac=True,
            method="SLSQP",
            constraints={"type": "ineq", "fun": search.slack, "jac": search.jacobian},
            options={"maxiter": _MOST_STEPS, "ftol": _TOLERANCE * _SCALE},
        )
    except _Settled as settled:
        return settled.variables
    return search.variables(result.x)


class _Settled(Exception):
    """Ends the search. SLSQP would go on long after the stress has stopped falling."""

    def __init__(self, variables: Reals) -> None:
        self.variables = variables


class _MinMax:
    """The problem as SLSQP sees it.

    Its unknowns are a step from `start`, in a basis where the cost curves about equally every way,
    and then a bound on each of the two peaks, as a share of that peak at the start.
    """

    def __init__(
        self,
        shapes: Shapes,
        model: StressModel,
        objective: Objective,
        start: Reals,
        stepped: Callable[[], None],
    ) -> None:
        self._shapes, self._model, self._start, self._stepped = shapes, model, start, stepped
        bending = _SCALE * _SMOOTHING * shapes.roughness_hessian(start)
        self._basis = np.linalg.inv(np.linalg.cholesky(np.eye(shapes.count) + bending)).T
        first = model.stresses(start)
        peaks = objective.peaks(first.max(axis=1))
        self._weights = objective.weights * peaks / (objective.weights @ peaks)
        self._watched = first > _WATCHED_SHARE * first.max(axis=1, keepdims=True)
        loads = np.nonzero(self._watched)[0]
        self._group = objective.is_reversed.astype(int)[loads]
        self._scale = peaks[self._group]
        self._caps = objective.caps[loads] / self._scale
        # The highest cap of a peak is put on its bound, which spares a row for each point.
        self._bound_caps = objective.peaks(objective.caps) / peaks
        self._bound_is_capped = np.isfinite(self._bound_caps)
        self._is_capped = self._caps < self._bound_caps[self._group]
        self._costs: list[float] = []

    def variables(self, unknowns: Reals) -> Reals:
        return np.asarray(self._start + self._basis @ unknowns[:-2])

    def cost(self, unknowns: Reals) -> tuple[float, Reals]:
        roughness, gradient = self._shapes.roughness(self.variables(unknowns))
        total = float(self._weights @ unknowns[-2:]) + _SMOOTHING * roughness
        rates = np.append(_SMOOTHING * gradient @ self._basis, self._weights)
        return _SCALE * total, _SCALE * rates

    def slack(self, unknowns: Reals) -> Reals:
        variables, bounds = self.variables(unknowns), unknowns[-2:]
        stresses = self._stresses(variables)
        rows = (
            bounds[self._group] - stresses,
            (self._bound_caps - bounds)[self._bound_is_capped],
            (self._caps - stresses)[self._is_capped],
            self._shapes.slack(variables)[0],
        )
        return np.concatenate(rows)

    def jacobian(self, unknowns: Reals) -> Reals:
        """SLSQP asks for it once at each step that it takes."""
        variables, count = self.variables(unknowns), self._shapes.count
        self._stepped()
        self._stop_if_settled(variables)
        falling = -self._model.rates(variables)[self._watched] / self._scale[:, None]
        by_shape = np.concatenate(
            [
                falling,
                np.zeros((2, count))[self._bound_is_capped],
                falling[self._is_capped],
                self._shapes.slack(variables)[1],
            ]
        )
        by_bounds = np.zeros((len(by_shape), 2))
        bounded = np.concatenate([np.eye(2)[self._group], -np.eye(2)[self._bound_is_capped]])
        by_bounds[: len(bounded)] = bounded
        return np.hstack([by_shape @ self._basis, by_bounds])

    def _stresses(self, variables: Reals) -> Reals:
        return np.asarray(self._model.stresses(variables)[self._watched] / self._scale)

    def _stop_if_settled(self, variables: Reals) -> None:
        stresses = self._stresses(variables)
        peaks = [stresses[self._group == group].max() for group in (0, 1)]
        roughness = self._shapes.roughness(variables)[0]
        self._costs.append(float(self._weights @ peaks) + _SMOOTHING * roughness)
        is_steady = len(self._costs) > 2 and np.ptp(self._costs[-3:]) < _STEADY
        keeps_caps = (stresses <= (1 + _STEADY) * self._caps).all()
        # Where a cap or a limit is out of reach, nothing is gained by going on either.
        is_stuck = len(self._costs) > 5 and np.ptp(self._costs[-6:]) < _STEADY
        if is_stuck or (is_steady and keeps_caps and self._shapes.keeps_limits(variables)):
            raise _Settled(variables)
