"""Splines along the face, and the solid that they make of a section's shapes."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from gearcad.elasticity.swept import DisplacementShapes
from gearcad.geometry.plane import Reals

_DEGREE = 2
_GAUSS_PLACES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(_DEGREE + 1)


@dataclass(frozen=True, eq=False)
class FaceSplines:
    """Quadratic B-splines from Z = 0 to `width`. On a herringbone they may kink at the apex."""

    width: float
    spans: int
    herringbone: bool

    @classmethod
    def of(cls, width: float, spans: float, herringbone: bool) -> "FaceSplines":
        """With the next even number of `spans`."""
        return cls(width, 2 * math.ceil(spans / 2), herringbone)

    @property
    def count(self) -> int:
        return len(self._knots) - _DEGREE - 1

    def values(self, z: Reals, derivative: int = 0) -> Reals:
        """Each spline at `z`, along a new last axis."""
        from scipy.interpolate import BSpline

        return np.asarray(BSpline(self._knots, np.eye(self.count), _DEGREE)(z, derivative))

    @property
    def areas(self) -> Reals:
        """The integral of each."""
        return (self._knots[_DEGREE + 1 :] - self._knots[: self.count]) / (_DEGREE + 1)

    def hands(self, z: Reals) -> Reals:
        """1 where the helix has the hand that it starts with, -1 beyond an apex and 0 on it."""
        if not self.herringbone:
            return np.ones(z.shape)
        return np.asarray(np.sign(np.round(1 - 2 * z / self.width, 9)))

    def in_place(self, shapes: DisplacementShapes, forces: Reals) -> Reals:
        """Columns of `forces` on the shapes, as they act at each spline's middle."""
        middles = (self._knots[1 : self.count + 1] + self._knots[2 : self.count + 2]) / 2
        return np.where(shapes.mirror > 0, 1.0, self.hands(middles)[:, None])[..., None] * forces

    def solve(self, shapes: DisplacementShapes, forces: Reals) -> Reals:
        """Under each of the `forces` on each spline: by spline, shape, loaded spline and force."""
        size, placed = len(shapes.mirror), self.in_place(shapes, forces)
        loads = np.einsum("ab,bsf->asbf", np.eye(self.count), placed).reshape(self.count * size, -1)
        terms = self._terms(shapes)

        def block(row: int, column: int) -> Reals:
            rows, columns = slice(row, row + _DEGREE), slice(column, column + _DEGREE)
            return np.sum([np.kron(along[rows, columns], across) for along, across in terms], 0)

        # Splines in groups of two touch only the next group: Thomas's algorithm, by blocks.
        starts = range(0, self.count, _DEGREE)
        moves = [loads[start * size : (start + _DEGREE) * size] for start in starts]
        passed, pivot = [], block(0, 0)
        for group, start in enumerate(starts):
            factors = cho_factor(pivot, check_finite=False)
            moves[group][:] = cho_solve(factors, moves[group], check_finite=False)
            if start != starts[-1]:
                link = block(start, start + _DEGREE)
                passed.append(cho_solve(factors, link, check_finite=False))
                pivot = block(start + _DEGREE, start + _DEGREE) - link.T @ passed[-1]
                moves[group + 1] -= link.T @ moves[group]
        for group in reversed(range(len(passed))):
            moves[group] -= passed[group] @ moves[group + 1]
        return loads.reshape(self.count, size, self.count, -1)

    def _terms(self, shapes: DisplacementShapes) -> list[tuple[Reals, Reals]]:
        """The stiffness is the sum of the Kronecker products of these pairs."""
        step = self.width / self.spans
        z = step * np.add.outer(np.arange(self.spans), (1 + _GAUSS_PLACES) / 2).ravel()
        weights = np.tile(_GAUSS_WEIGHTS, self.spans)[:, None] * step / 2
        values, energy, terms = self.values(z), shapes.energy, []
        for hand in np.unique(self.hands(z)):
            # Beyond the apex, the solid is the mirror image of that before it.
            signs = np.outer(shapes.mirror, shapes.mirror) if hand < 0 else 1.0
            rates, own = hand * self.values(z, 1), weights * (self.hands(z) == hand)[:, None]
            mixed = (own * values).T @ rates
            terms += [
                ((own * values).T @ values, signs * energy.plain),
                (mixed, signs * energy.mixed),
                (mixed.T, signs * energy.mixed.T),
                ((own * rates).T @ rates, signs * energy.steep),
            ]
        return terms

    @property
    def _knots(self) -> Reals:
        repeated = [0.0, self.width] * _DEGREE + [self.width / 2] * self.herringbone
        return np.sort(np.append(np.linspace(0.0, self.width, self.spans + 1), repeated))
