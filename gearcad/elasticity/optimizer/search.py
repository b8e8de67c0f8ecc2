"""The min-max search over node distances, by SLSQP with exact gradients."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from gearcad.elasticity.optimizer.boundary import Solution, node_parameters
from gearcad.elasticity.optimizer.section import Section
from gearcad.elasticity.optimizer.shapes import Shapes
from gearcad.geometry.plane import Reals

_MOST_STEPS = 60
_TOLERANCE = 2e-5
_SMOOTHING = 5e-5
"""The price of `Shapes.roughness`, as a share of the stress."""
_SCALE = 10.0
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
    """The best variables. Two more are searched with them: a bound on each of the two peaks."""
    count, first = shapes.count, model.stresses(start)
    scale = objective.peaks(first.max(axis=1))
    weights = objective.weights * scale / (objective.weights @ scale)
    group = np.repeat(objective.is_reversed.astype(int), first.shape[1])
    caps = np.repeat(objective.caps, first.shape[1]) / scale[group]
    capped = np.isfinite(caps)

    def cost(unknowns: Reals) -> tuple[float, Reals]:
        roughness, gradient = shapes.roughness(unknowns[:count])
        total = float(weights @ unknowns[count:]) + _SMOOTHING * roughness
        return _SCALE * total, _SCALE * np.append(_SMOOTHING * gradient, weights)

    def slack(unknowns: Reals) -> Reals:
        variables, bounds = unknowns[:count], unknowns[count:]
        stresses = model.stresses(variables).ravel() / scale[group]
        under = bounds[group] - stresses, (caps - stresses)[capped]
        return np.concatenate([*under, shapes.slack(variables)[0]])

    def jacobian(unknowns: Reals) -> Reals:
        stepped()
        falling = -model.rates(unknowns[:count]).reshape(-1, count) / scale[group, None]
        others = np.concatenate([falling[capped], shapes.slack(unknowns[:count])[1]])
        return np.block([[falling, np.eye(2)[group]], [others, np.zeros((len(others), 2))]])

    result = minimize(
        cost,
        np.append(start, [1.0, 1.0]),
        jac=True,
        method="SLSQP",
        constraints={"type": "ineq", "fun": slack, "jac": jacobian},
        options={"maxiter": _MOST_STEPS, "ftol": _TOLERANCE * _SCALE},
    )
    return np.asarray(result.x[:count])
