"""Elasticity in three dimensions, for a section that is swept along a helix.

Points and displacements are taken in the frame of their own section, which turns with the helix.
One mesh of the section then serves the whole solid. A displacement has a row for each node's X,
then each node's Y, then each node's Z. The solid is solved by the method of Ritz: along the face
by splines, and over the section by the shapes that the given loads cause.

The material is isotropic but for one thing: it does not contract along the helix under a stress
across it. So an even load on spur teeth gives plane strain right up to the free ends of the face,
as the plane model has it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import skfem
from scipy import sparse

from gearcad.elasticity.elimination import factorize
from gearcad.elasticity.mesh import Mesh
from gearcad.geometry.plane import Points, Reals
from gearcad.loading import Material

_LEAST_SHAPE = 1e-11
"""A shape with less than this share of the strongest one's energy is left out."""


@dataclass(frozen=True, eq=False)
class Energy:
    """Twice the strain energy for each unit of Z is u.plain.u + 2 u.mixed.u' + u'.steep.u'."""

    plain: sparse.csr_matrix | Reals
    mixed: sparse.csr_matrix | Reals
    steep: sparse.csr_matrix | Reals


@dataclass(frozen=True, eq=False)
class DisplacementShapes:
    """Columns of displacements. `mirror` is 1 for those in the section, and -1 for axial ones."""

    columns: Reals
    mirror: Reals
    energy: Energy


@dataclass(frozen=True, eq=False)
class SweptSection:
    """For each unit of Z, the section advances by `slope` along its reference circle."""

    mesh: Mesh
    material: Material
    curvature: float
    slope: float

    def drift(self, points: Points) -> Points:
        """How far points of the section move for each unit of Z."""
        return 1j * self.slope * (1 + self.curvature * points)

    @cached_property
    def points(self) -> Points:
        """Where the elements are integrated."""
        return np.asarray(self.values @ self.mesh.nodes)

    @cached_property
    def areas(self) -> Reals:
        """What each of `points` stands for."""
        return np.asarray(self._basis.dx.ravel())

    @cached_property
    def values(self) -> sparse.csr_matrix:
        """From a value at each node to the value at `points`."""
        return self._at_points([np.asarray(each) for (each,) in self._basis.basis])

    def shapes(
        self, loads: Reals, known: Reals, width: float, waves: list[float]
    ) -> DisplacementShapes:
        """What `loads` on the section cause, along with the `known` displacements.

        The loads act once as waves along an endless face, with these wave numbers, and once on a
        plate of that `width`, whose free faces let it bend.
        """
        free = np.tile(self.mesh.free_nodes, 3)
        energy, forces = self._energy(free), loads[free]
        found = [known[free]]
        for wave in waves:
            skew = 1j * wave * (energy.mixed - energy.mixed.T)
            matrix = energy.plain + skew + wave**2 * energy.steep
            moved = factorize(matrix).solve(forces.astype(complex))
            found += [moved.real, moved.imag]
        found += _plate_shapes(energy, forces, width)
        axial = (np.arange(len(free)) >= 2 * len(self.mesh.nodes))[free, None]
        metric = energy.plain + max(waves) ** 2 / 16 * energy.steep
        moves = np.hstack(found)
        within, along = (_principal(moves * part, metric) for part in (~axial, axial))
        kept = np.hstack([within, along])
        columns = np.zeros((len(free), kept.shape[1]))
        columns[free] = kept
        reduced = (kept.T @ (each @ kept) for each in (energy.plain, energy.mixed, energy.steep))
        mirror = np.repeat([1.0, -1.0], [within.shape[1], along.shape[1]])
        return DisplacementShapes(columns, mirror, Energy(*reduced))

    def _energy(self, free: np.ndarray) -> Energy:
        value = self.values
        by_x, by_y = (
            self._at_points([each.grad[axis] for (each,) in self._basis.basis]) for axis in (0, 1)
        )
        # At a fixed place in space, the section drifts past as Z grows, and its frame turns.
        drift, turn = self.drift(self.points), self.slope * self.curvature * value
        by_z = -sparse.diags(drift.real) @ by_x - sparse.diags(drift.imag) @ by_y
        none = sparse.csr_matrix(value.shape)
        # The rows are the strains xx, yy, zz, and the shears xy, xz, yz.
        of_moves = [
            [by_x, none, none],
            [none, by_y, none],
            [none, none, by_z],
            [by_y, by_x, none],
            [by_z, -turn, by_x],
            [turn, by_z, by_y],
        ]
        of_rates = sparse.kron(np.eye(6)[:, [4, 5, 2]], value, format="csr")[:, free]
        strains = sparse.bmat(of_moves, format="csr")[:, free]
        moduli = self._moduli(drift)
        stresses = moduli @ of_rates
        plain = strains.T @ (moduli @ strains)
        return Energy(plain.tocsr(), (strains.T @ stresses).tocsr(), of_rates.T @ stresses)

    def _moduli(self, drift: Points) -> sparse.csr_matrix:
        """From the strains at `points` to the stresses there, times their areas."""
        ratio = self.material.poisson_ratio
        shear = self.material.elastic_modulus / (2 + 2 * ratio)
        lame = 2 * shear * ratio / (1 - 2 * ratio)
        x, y, z = np.array([drift.real, drift.imag, np.ones(len(drift))]) / np.hypot(1, abs(drift))
        along = np.array([x * x, y * y, z * z, x * y, x * z, y * z])
        across = np.array([1, 1, 1, 0, 0, 0])[:, None] - along
        moduli = shear * np.diag([2, 2, 2, 1, 1, 1])[..., None] + lame * across[:, None] * across
        moduli = (moduli + 2 * shear * ratio * along[:, None] * along) * self.areas
        strains = np.arange(6 * len(drift)).reshape(6, -1)
        rows, columns = np.broadcast_arrays(strains[:, None], strains)
        return sparse.csr_matrix((moduli.ravel(), (rows.ravel(), columns.ravel())))

    @cached_property
    def _basis(self) -> skfem.Basis:
        return skfem.Basis(self.mesh.elements, skfem.ElementTriP2(), intorder=2)

    def _at_points(self, by_function: list[Reals]) -> sparse.csr_matrix:
        """From a table for each shape function, by element and point."""
        entries = np.array(by_function)
        rows = np.arange(entries[0].size).reshape(entries[0].shape)
        rows, nodes = np.broadcast_arrays(rows, self._basis.element_dofs[..., None])
        return sparse.csr_matrix((entries.ravel(), (rows.ravel(), nodes.ravel())))


def _plate_shapes(energy: Energy, forces: Reals, width: float) -> list[Reals]:
    """Displacements that are linear in Z, under even loads and under loads that tilt."""
    spread = width**2 / 12
    tilting = spread * energy.plain + energy.steep
    matrix = sparse.bmat([[energy.plain, energy.mixed], [energy.mixed.T, tilting]])
    moved = factorize(matrix).solve(np.kron(np.diag([1.0, spread / width]), forces))
    middle, slope = np.split(moved, 2)
    return [middle, slope * width]


def _principal(moves: Reals, metric: sparse.csr_matrix) -> Reals:
    """Columns that span `moves`, each of unit energy and independent of the others."""
    energies, mixes = np.linalg.eigh(moves.T @ (metric @ moves))
    kept = energies > _LEAST_SHAPE * energies[-1]
    return np.asarray(moves @ (mixes[:, kept] / np.sqrt(energies[kept])))
