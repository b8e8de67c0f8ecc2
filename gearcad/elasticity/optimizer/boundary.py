"""Plane stress by cubic boundary elements, with the exact rate of stress with shape.

With w the displacement times twice the shear modulus, r = z - z0, and g = i x force,
Somigliana's identity at a boundary point z0 reads, in complex numbers,

    integral of (w - w0) (k dz / r - conj(dz / r)) + conj(w - w0) d(r / conj r)
        = sum of k ln|r|^2 g + (r / conj r) conj g

where k is Kolosov's constant. The left side is bounded and holds for rigid motions point by
point, so plain Gauss quadrature serves even beside a thin tip.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.linalg import lu_factor, lu_solve

from gearcad.geometry.curves import Curve
from gearcad.geometry.plane import Points, Reals

Indices = NDArray[np.intp]

ORDER = 3
_NODES = np.array([-1.0, -(0.2**0.5), 0.2**0.5, 1.0])
_POISSON_RATIO = 0.3
"""It acts only through the support, and too little to change a fillet."""
_KOLOSOV = (3 - _POISSON_RATIO) / (1 + _POISSON_RATIO)


@dataclass(frozen=True, eq=False)
class _Rule:
    """Points on an element, from -1 to 1, with the shape functions and their slopes there."""

    at: Reals
    weights: Reals

    @cached_property
    def values(self) -> Reals:
        return np.asarray(legendre.legval(self.at, _SHAPES).T)

    @cached_property
    def slopes(self) -> Reals:
        return np.asarray(legendre.legval(self.at, legendre.legder(_SHAPES)).T)


def _crowded_rule() -> _Rule:
    """Points crowd toward each node, where the logarithm is singular."""
    at, weights = legendre.leggauss(6)
    half = np.diff(_NODES)[:, None] / 2
    crowded = _NODES[:-1, None] + half * (1 + at * (3 - at**2) / 2)
    return _Rule(crowded.ravel(), (half * weights * 1.5 * (1 - at**2)).ravel())


_SHAPES = np.linalg.inv(legendre.legvander(_NODES, ORDER))
_GAUSS = _Rule(*legendre.leggauss(6))
_CROWDED = _crowded_rule()
_GAUGES = _Rule(*legendre.leggauss(ORDER))
"""Where an element's strain is most accurate."""


def node_parameters(breaks: Reals) -> Reals:
    """The nodes of the elements between `breaks`, without the last, which starts what follows."""
    return np.asarray(
        (breaks[:-1, None] + np.diff(breaks)[:, None] * (_NODES[:-1] + 1) / 2).ravel()
    )


def nodes_along(curves: Sequence[Curve], count: int) -> Points:
    """The nodes of `count` elements on a smooth chain. They are shorter where it turns."""
    grid = np.linspace(0.0, 1.0, 513)
    points, tangents = np.swapaxes([curve.evaluate(grid) for curve in curves], 0, 1)
    lengths, turns = abs(np.diff(points)), abs(np.angle(tangents[:, 1:] / tangents[:, :-1]))
    effort = np.append(0.0, np.cumsum(lengths / lengths.sum() + turns / 4))
    wanted = node_parameters(np.linspace(0.0, effort[-1], count + 1))
    whole, at = np.divmod(np.interp(wanted, effort, np.linspace(0, len(curves), len(effort))), 1)
    return np.concatenate([curve.points(at[whole == index]) for index, curve in enumerate(curves)])


@dataclass(frozen=True)
class Push:
    """A `force` whose line passes through `point`, spread over the element that holds it."""

    point: complex
    force: complex


@dataclass(frozen=True, eq=False)
class Boundary:
    """Closed contours with the material on their left. The `held` elements do not move."""

    nodes: Points
    elements: Indices
    held: Indices

    @classmethod
    def of(cls, contours: Sequence[Points], held: Indices) -> "Boundary":
        """Each contour has `ORDER` nodes an element, as `node_parameters` lays them."""
        rows, first = [], 0
        for contour in contours:
            local = np.arange(0, len(contour), ORDER)[:, None] + np.arange(ORDER + 1)
            rows.append(first + local % len(contour))
            first += len(contour)
        return cls(np.concatenate(contours), np.concatenate(rows), held)


class Solution:
    """The boundary under each of `pushes` in turn, for a unit thickness."""

    def __init__(self, boundary: Boundary, pushes: Sequence[Push]) -> None:
        self._boundary = boundary
        nodes, elements = boundary.nodes, boundary.elements
        self._steps = nodes[elements] @ _GAUSS.slopes.T * _GAUSS.weights
        self._inverse = 1 / (nodes[elements] @ _GAUSS.values.T - nodes[:, None, None])
        # A logarithm's unit is free; one far larger than the body keeps the equations regular.
        self._unit = 10 * abs(nodes - nodes[0]).max()
        direct, mirrored = self._displacement_terms()

        fixed, slots = np.unique(elements[boundary.held], return_inverse=True)
        held = nodes[elements[boundary.held]]
        lengths = abs(held @ _CROWDED.slopes.T) * _CROWDED.weights
        spread = np.eye(len(fixed))[slots.reshape(held.shape)]
        shares = (lengths[..., None] * (_CROWDED.values @ spread)).reshape(-1, len(fixed))
        supports = (held @ _CROWDED.values.T).ravel()
        for terms, kernel in zip((direct, mirrored), self._force_terms(supports), strict=True):
            terms[:, fixed] = -kernel @ shares

        plus, minus = direct + mirrored, direct - mirrored
        matrix = np.block([[plus.real, -minus.imag], [plus.imag, minus.real]])
        self._factors = lu_factor(matrix, overwrite_a=True, check_finite=False)
        self._fixed = fixed
        self._displacements, self._forces = [], []
        for push in pushes:
            points, forces = _spread(nodes[elements], push)
            logarithm, turn = self._force_terms(points)
            unknowns = self._solve(logarithm @ forces + turn @ forces.conj())
            reactions = shares @ unknowns[fixed]
            unknowns[fixed] = 0
            self._displacements.append(unknowns)
            self._forces.append((np.append(points, supports), np.append(forces, reactions)))

    def stresses(self, elements: Indices) -> Reals:
        """For each push, the stress along free `elements`, at `ORDER` points of each."""
        tangents = self._slopes(self._boundary.nodes, elements)
        strains = [self._slopes(each, elements) / tangents for each in self._displacements]
        return np.asarray(4 / (_KOLOSOV + 1) * np.real(strains))

    def stress_rates(self, elements: Indices, moves: Points) -> Reals:
        """The derivatives of `stresses`, a column for each column of node velocities in `moves`.

        Only free, unloaded elements may move. The factors of the solve are used again.
        """
        tangents = self._slopes(self._boundary.nodes, elements)[:, None]
        turning = self._slopes(moves, elements) / tangents
        rates = []
        for displacements, forces in zip(self._displacements, self._forces, strict=True):
            unbalance = self._force_rates(*forces, moves) - self._shape_rates(displacements, moves)
            changes = self._solve(unbalance)
            changes[self._fixed] = 0
            stretch = self._slopes(displacements, elements)[:, None]
            rates.append((self._slopes(changes, elements) - stretch * turning) / tangents)
        return np.asarray(4 / (_KOLOSOV + 1) * np.real(rates))

    def _slopes(self, values: Points, elements: Indices) -> Points:
        return _at_points(_GAUGES.slopes, values[self._boundary.elements[elements]])

    def _solve(self, right: Points) -> Points:
        both = lu_solve(self._factors, np.concatenate([right.real, right.imag]), check_finite=False)
        return np.asarray(both[: len(right)] + 1j * both[len(right) :])

    def _displacement_terms(self) -> list[Points]:
        """The factors of w and of conj(w) at the nodes."""
        ratio = self._steps * self._inverse
        turn = self._inverse.conj() / self._inverse
        kernels = (
            (_KOLOSOV - 1) * ratio.real + (_KOLOSOV + 1) * 1j * ratio.imag,
            2j * ratio.imag * turn,
        )
        count = len(ratio)
        matrices: list[np.ndarray] = []
        for kernel in kernels:
            parts = (kernel.reshape(-1, len(_GAUSS.at)) @ _GAUSS.values).reshape(
                count, -1, ORDER + 1
            )
            matrix = parts[..., :ORDER].reshape(count, count)
            matrix[:, self._boundary.elements[:, ORDER]] += parts[..., ORDER]
            matrix[np.diag_indices(count)] -= matrix.sum(axis=1)
            matrices.append(matrix)
        return matrices

    def _force_terms(self, points: Points) -> tuple[Reals, Points]:
        """The factors of g and of conj(g) at `points`."""
        offsets = points - self._boundary.nodes[:, None]
        squares = offsets.real**2 + offsets.imag**2
        return _KOLOSOV * np.log(squares / self._unit**2), offsets**2 / squares

    def _force_rates(self, points: Points, forces: Points, moves: Points) -> Points:
        inverse = 1 / (points - self._boundary.nodes[:, None])
        mirrored = inverse.conj()
        plain = _KOLOSOV * inverse @ forces + mirrored @ forces.conj()
        conjugate = _KOLOSOV * mirrored @ forces - (mirrored**2 / inverse) @ forces.conj()
        return np.asarray(-plain[:, None] * moves - conjugate[:, None] * moves.conj())

    def _shape_rates(self, displacements: Points, moves: Points) -> Points:
        """How the left side of the identity changes as the nodes move and w stays."""
        elements, steps = self._boundary.elements, self._steps.ravel()
        inverse, mirrored, turn = self._flat_kernels
        apart = _at_points(_GAUSS.values, displacements[elements]) - displacements[:, None]
        near, far = apart * inverse, apart * mirrored
        turned = near.conj() * turn
        by_step, by_step_conjugate = _KOLOSOV * near + near.conj(), -far - turned
        by_offset = -_KOLOSOV * steps * near * inverse - (steps * near * inverse).conj()
        by_offset_conjugate = ((far + 2 * turned) * steps.conj() - near.conj() * steps) * mirrored

        shifts = _at_points(_GAUSS.values, moves[elements])
        stretches = _at_points(_GAUSS.slopes * _GAUSS.weights[:, None], moves[elements])
        moving = abs(shifts).any(axis=1)
        shifts, stretches = shifts[moving], stretches[moving]
        return np.asarray(
            by_offset[:, moving] @ shifts
            + by_offset_conjugate[:, moving] @ shifts.conj()
            + by_step[:, moving] @ stretches
            + by_step_conjugate[:, moving] @ stretches.conj()
            - by_offset.sum(axis=1)[:, None] * moves
            - by_offset_conjugate.sum(axis=1)[:, None] * moves.conj()
        )

    @cached_property
    def _flat_kernels(self) -> tuple[Points, Points, Points]:
        """1 / r, its conjugate and r / conj r, from each node to each Gauss point."""
        inverse = self._inverse.reshape(len(self._inverse), -1)
        return inverse, inverse.conj(), inverse.conj() / inverse


def _at_points(shapes: Reals, by_element: Points) -> Points:
    """Values at the nodes of elements, carried to a rule's points and listed in order."""
    values = np.einsum("pn,en...->ep...", shapes, by_element)
    return np.asarray(values.reshape(-1, *values.shape[2:]))


def _spread(elements: Points, push: Push) -> tuple[Points, Points]:
    """Points of the loaded element, and g there: a linear traction with the push's moment."""
    every = elements @ _CROWDED.values.T
    # At a corner the longer element takes it, not a sliver of tip land.
    lengths = abs(elements[:, -1] - elements[:, 0])
    points = every[(abs(every - push.point).min(axis=1) - 0.02 * lengths).argmin()]
    arms = ((points - push.point) / push.force).imag
    weights = _CROWDED.weights / 2
    mean = weights @ arms
    shares = weights * (1 - mean * (arms - mean) / (weights @ (arms - mean) ** 2))
    return points, 1j * push.force * shares
