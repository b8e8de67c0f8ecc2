"""The integrals of the boundary element method, and their rates as the boundary moves.

With w the displacement times twice the shear modulus, r = z - z0, and g = i x force,
Somigliana's identity at a boundary point z0 reads, in complex numbers,

    integral of (w - w0) (k dz / r - conj(dz / r)) + conj(w - w0) d(r / conj r)
        = sum of k ln|r|^2 g + (r / conj r) conj g

where k is Kolosov's constant. The left side is bounded and holds for rigid motions point by
point, so plain Gauss quadrature serves even beside a thin tip.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from gearcad.elasticity.optimizer.elements import GAUSS, ORDER, Boundary, at_points
from gearcad.geometry.plane import Numbers, Points, Reals

_POISSON_RATIO = 0.3
"""It acts only through the support, and too little to change a fillet."""
KOLOSOV = (3 - _POISSON_RATIO) / (1 + _POISSON_RATIO)
_BLOCK = 12_000
"""Pairs of a node and a Gauss point that are worked on at once: few enough to stay in the cache."""
_STEPS = GAUSS.slopes * GAUSS.weights[:, None]
"""From an element's nodes to dz at its Gauss points."""


def real_terms(direct_x: Reals, direct_y: Numbers, mirrored_x: Reals, mirrored_y: Reals) -> Reals:
    """`direct` w + `mirrored` conj(w) as real factors.

    The factors come with the equation's node last. The result has the unknown's part (real or
    imaginary) as a first axis, and the equation's part before the last.
    """
    terms = np.empty((2, *direct_x.shape[:-1], 2, direct_x.shape[-1]))
    np.add(direct_x, mirrored_x, out=terms[0, ..., 0, :])
    np.add(mirrored_y, direct_y, out=terms[0, ..., 1, :])
    np.subtract(mirrored_y, direct_y, out=terms[1, ..., 0, :])
    np.subtract(direct_x, mirrored_x, out=terms[1, ..., 1, :])
    return terms


def displacement_terms(boundary: Boundary) -> Reals:
    """The left side of the identity, by the unknown's part and node, then the equation's."""
    nodes, elements = boundary.nodes, boundary.elements
    count, node_x, node_y = len(nodes), nodes.real.copy(), nodes.imag.copy()
    points = (nodes[elements] @ GAUSS.values.T)[..., None]
    steps = (nodes[elements] @ _STEPS.T)[..., None]
    shapes = GAUSS.values.T
    terms = np.zeros((2, count, 2, count))
    for block in _blocks(len(elements), len(GAUSS.at) * count):
        x, y = points[block].real - node_x, points[block].imag - node_y
        inverse = 1 / (x * x + y * y)
        over_x, over_y = x * inverse, y * inverse
        # dz / r is stretch + i turn, and d(r / conj r) is 2 i turn r / conj r.
        stretch = steps[block].real * over_x + steps[block].imag * over_y
        turn = steps[block].imag * over_x - steps[block].real * over_y
        turn_x = turn * x
        turning = shapes @ turn
        parts = real_terms(
            (KOLOSOV - 1) * shapes @ stretch,
            (KOLOSOV + 1) * turning,
            -4 * shapes @ (turn_x * over_y),
            4 * shapes @ (turn_x * over_x) - 2 * turning,
        )
        own = slice(ORDER * block.start, ORDER * block.stop)
        terms[:, own] += parts[:, :, :ORDER].reshape(2, -1, 2, count)
        # An element's last node is the first of the next.
        terms[:, elements[block, ORDER]] += parts[:, :, ORDER]
    each = np.arange(count)
    terms[:, each, :, each] -= np.moveaxis(terms.sum(axis=1), -1, 0)
    return terms


def unbalance_rates(
    boundary: Boundary,
    displacements: Sequence[Points],
    forces: Sequence[tuple[Points, Points]],
    moves: Points,
) -> Points:
    """How the right side less the left changes as the nodes move, and w and g stay.

    By load, node and column of `moves`. `forces` has each load's points, and g at them.
    """
    rates = -_rates_by_points(boundary, displacements, moves)
    moved = np.flatnonzero(moves.any(axis=1))
    plain, mirrored = _rates_by_node(boundary, np.array(displacements), moved)
    for load, (points, g) in enumerate(forces):
        inverse = 1 / (points - boundary.nodes[moved, None])
        flipped = inverse.conj()
        plain[load] -= KOLOSOV * (inverse @ g) + flipped @ g.conj()
        mirrored[load] -= KOLOSOV * (flipped @ g) - (flipped**2 / inverse) @ g.conj()
    rates[:, moved] += plain[..., None] * moves[moved] + mirrored[..., None] * moves[moved].conj()
    return rates


def _rates_by_points(boundary: Boundary, displacements: Sequence[Points], moves: Points) -> Points:
    """The change of the left side as the Gauss points move. Single precision is ample here."""
    nodes = boundary.nodes
    elements = boundary.elements[abs(moves).max(axis=1)[boundary.elements].max(axis=1) > 0]
    points = at_points(GAUSS.values, nodes[elements])
    steps = _single(at_points(_STEPS, nodes[elements]))
    shifts = _single(at_points(GAUSS.values, moves[elements]))
    stretches = _single(at_points(_STEPS, moves[elements]))
    by_step = np.concatenate([stretches, stretches.conj()])
    shifted, flipped_steps = steps[:, None] * shifts, steps.conj()
    at_gauss = [at_points(GAUSS.values, each[elements]) for each in displacements]

    rates = np.empty((len(displacements), *moves.shape), complex)
    for rows in _blocks(len(nodes), len(points)):
        offsets = _single(points - nodes[rows, None])
        flipped = offsets * (1 / (offsets.real**2 + offsets.imag**2))
        inverse, turn = flipped.conj(), flipped * offsets
        for load, each in enumerate(displacements):
            apart = _single(at_gauss[load] - each[rows, None])
            near = apart * inverse
            near_flipped = near.conj()
            turned = near_flipped * turn
            far = apart * flipped + turned
            squared = near * inverse
            rates[load, rows] = (
                np.hstack([KOLOSOV * near + near_flipped, -far]) @ by_step
                - (KOLOSOV * squared + squared.conj() * (flipped_steps / steps)) @ shifted
                + (((far + turned) * flipped_steps - near_flipped * steps) * flipped)
                @ shifts.conj()
            )
    return rates


def _rates_by_node(boundary: Boundary, w: Points, moved: np.ndarray) -> tuple[Points, Points]:
    """By load and moved node: the factors of its move, and of the conjugate, on the right side."""
    nodes, elements = boundary.nodes, boundary.elements
    points = at_points(GAUSS.values, nodes[elements])
    steps = at_points(_STEPS, nodes[elements])[:, None]
    # A sum over w - w0 is one over w, less w0 times one over 1: the last column.
    values = at_points(GAUSS.values, np.vstack([w, np.ones(len(nodes))]).T[elements])
    plain, mirrored = np.empty((2, len(moved), len(w)), complex)
    for rows in _blocks(len(moved), len(points)):
        offsets = points - nodes[moved[rows], None]
        inverse_square = 1 / (offsets.real**2 + offsets.imag**2)
        flipped = offsets * inverse_square
        second = flipped * flipped
        own = w.T[moved[rows]]
        squared = _less_own(second @ (steps * values).conj(), own.conj()).conj()
        plain[rows] = -KOLOSOV * squared - squared.conj()
        mirrored[rows] = (
            _less_own(second @ (steps.conj() * values), own)
            + 2 * _less_own((second * flipped * offsets) @ (steps * values).conj(), own.conj())
            - _less_own(second @ (steps * values.conj()), own.conj())
        )
    return plain.T, mirrored.T


def _less_own(sums: Points, own: Points) -> Points:
    return np.asarray(sums[:, :-1] - own * sums[:, -1:])


def _single(values: Points) -> np.ndarray:
    return values.astype(np.complex64)


def _blocks(count: int, width: int) -> Iterator[slice]:
    size = max(_BLOCK // width, 1)
    for start in range(0, count, size):
        yield slice(start, start + size)
