"""Plane stress by cubic boundary elements, with the exact rate of stress with shape."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from gearcad.elasticity.optimizer.elements import CROWDED, GAUGES, Boundary, Indices, at_points
from gearcad.elasticity.optimizer.identity import (
    KOLOSOV,
    displacement_terms,
    real_terms,
    unbalance_rates,
)
from gearcad.geometry.plane import Points, Reals

_REFINEMENTS = 2
"""The factors have single precision, which halves their cost. Each step regains three digits."""


@dataclass(frozen=True)
class Push:
    """A `force` whose line passes through `point`, spread over the element that holds it."""

    point: complex
    force: complex


class Solution:
    """The boundary under each of `loads` in turn, for a unit thickness.

    A load is the pushes that act together. Equations and unknowns are real: the real parts at all
    nodes, and then the imaginary parts.
    """

    def __init__(self, boundary: Boundary, loads: Sequence[Sequence[Push]]) -> None:
        self._boundary = boundary
        nodes, elements = boundary.nodes, boundary.elements
        # A logarithm's unit is free; one far larger than the body keeps the equations regular.
        self._unit = 10 * abs(nodes - nodes[0]).max()

        # At a held node the unknown is the reaction, and not the displacement.
        fixed, slots = np.unique(elements[boundary.held], return_inverse=True)
        held = nodes[elements[boundary.held]]
        lengths = abs(held @ CROWDED.slopes.T) * CROWDED.weights
        spread = np.eye(len(fixed))[slots.reshape(held.shape)]
        shares = (lengths[..., None] * (CROWDED.values @ spread)).reshape(-1, len(fixed))
        supports = (held @ CROWDED.values.T).ravel()
        terms = displacement_terms(boundary)
        logarithm, along, across = (-shares.T @ each for each in self._force_terms(supports))
        terms[:, fixed] = real_terms(logarithm, 0.0, along, across)

        matrix = terms.reshape(2 * len(nodes), -1).T
        self._factors = lu_factor(matrix.astype(np.float32), overwrite_a=True, check_finite=False)
        self._fixed = fixed
        self._displacements, self._forces = [], []
        for pushes in loads:
            spreads = [_spread(nodes[elements], push) for push in pushes]
            points, forces = (np.concatenate(each) for each in zip(*spreads, strict=True))
            direct, turn_x, turn_y = self._force_terms(points)
            right = _parts(forces @ direct + forces.conj() @ (turn_x + 1j * turn_y))
            solved = self._solve(right)
            for _ in range(_REFINEMENTS):
                solved += self._solve(right - matrix @ solved)
            unknowns = _joined(solved)
            reactions = shares @ unknowns[fixed]
            unknowns[fixed] = 0
            self._displacements.append(unknowns)
            self._forces.append((np.append(points, supports), np.append(forces, reactions)))

    def stresses(self, elements: Indices) -> Reals:
        """For each load, the stress along free `elements`, at `ORDER` points of each."""
        tangents = self._slopes(self._boundary.nodes, elements)
        strains = [self._slopes(each, elements) / tangents for each in self._displacements]
        return np.asarray(4 / (KOLOSOV + 1) * np.real(strains))

    def stress_rates(self, elements: Indices, moves: Points) -> Reals:
        """The derivatives of `stresses`, a column for each column of node velocities in `moves`.

        Only free, unloaded elements may move. The factors of the solve are used again, and the
        result has about four digits.
        """
        tangents = self._slopes(self._boundary.nodes, elements)[:, None]
        turning = self._slopes(moves, elements) / tangents
        states = self._displacements, self._forces
        unbalances = unbalance_rates(self._boundary, *states, moves)
        rates = []
        for displacements, unbalance in zip(self._displacements, unbalances, strict=True):
            changes = _joined(self._solve(_parts(unbalance)))
            changes[self._fixed] = 0
            stretch = self._slopes(displacements, elements)[:, None]
            rates.append((self._slopes(changes, elements) - stretch * turning) / tangents)
        return np.asarray(4 / (KOLOSOV + 1) * np.real(rates))

    def _slopes(self, values: Points, elements: Indices) -> Points:
        return at_points(GAUGES.slopes, values[self._boundary.elements[elements]])

    def _solve(self, right: Reals) -> Reals:
        single = lu_solve(self._factors, right.astype(np.float32), check_finite=False)
        return np.asarray(single, dtype=float)

    def _force_terms(self, points: Points) -> tuple[Reals, Reals, Reals]:
        """By point and node: the factor of g, and the two parts of the factor of conj(g)."""
        nodes = self._boundary.nodes
        x, y = points.real[:, None] - nodes.real, points.imag[:, None] - nodes.imag
        square = x * x + y * y
        return KOLOSOV * np.log(square / self._unit**2), 2 * x * x / square - 1, 2 * x * y / square


def _spread(elements: Points, push: Push) -> tuple[Points, Points]:
    """Points of the loaded element, and g there: a linear traction with the push's moment."""
    every = elements @ CROWDED.values.T
    # At a corner the longer element takes it, not a sliver of tip land.
    lengths = abs(elements[:, -1] - elements[:, 0])
    points = every[(abs(every - push.point).min(axis=1) - 0.02 * lengths).argmin()]
    arms = ((points - push.point) / push.force).imag
    weights = CROWDED.weights / 2
    mean = weights @ arms
    shares = weights * (1 - mean * (arms - mean) / (weights @ (arms - mean) ** 2))
    return points, 1j * push.force * shares


def _parts(values: Points) -> Reals:
    return np.concatenate([values.real, values.imag])


def _joined(parts: Reals) -> Points:
    real, imaginary = np.split(parts, 2)
    return np.asarray(real + 1j * imaginary)
