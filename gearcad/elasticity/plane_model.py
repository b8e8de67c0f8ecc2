"""Linear plane elasticity on a mesh of unit thickness, factorized once for any number of loads.

Loads and displacements are arrays with a row for each freedom (every node's X, then every
node's Y) and a column for each load case.
"""

from dataclasses import dataclass

import numpy as np
import skfem
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu
from scipy.spatial import KDTree

from gearcad.elasticity.meshing import Mesh
from gearcad.geometry.plane import Points, Reals, as_xy, dot
from gearcad.loading import Material

_GAUSS_PLACES = np.array([-1.0, 1.0]) / np.sqrt(3)
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]


def plane_strain(material: Material) -> Material:
    """The material that behaves in plane stress as `material` does in plane strain."""
    ratio = material.poisson_ratio
    return Material(material.elastic_modulus / (1 - ratio**2), ratio / (1 - ratio))


@dataclass(frozen=True, eq=False)
class StressField:
    """In-plane stress at `points` (rows of x, y), which `triangles` join for plotting."""

    points: Reals
    triangles: np.ndarray
    largest_principal: Reals
    least_principal: Reals

    @property
    def von_mises(self) -> Reals:
        first, second = self.largest_principal, self.least_principal
        return np.asarray(np.sqrt(first**2 - first * second + second**2))


class PlaneModel:
    """A body in plane stress, clamped along the borders that are held."""

    def __init__(self, mesh: Mesh, material: Material) -> None:
        self.mesh, self.material, self._nodes = mesh, material, mesh.nodes
        self._free = np.tile(mesh.free_nodes, 2)
        # Plane models are too sparse to gain from working on several columns at once.
        self._factors = factorize(_stiffness(mesh, material, self._free), panel=1)

    def loads(self, points: Points, forces: Points) -> sparse.csc_matrix:
        """A load case for each row of `forces`, which act on the border nearest to `points`."""
        edges, places = self.locate(points.ravel())
        cases = np.repeat(np.arange(len(points)), 3 * points.shape[1])
        entries = (side_shapes(places) * forces.ravel()).T.ravel(), (edges.ravel(), cases)
        nodal = sparse.csc_matrix(entries, shape=(len(self._nodes), len(points)))
        return sparse.vstack([nodal.real, nodal.imag], format="csc")

    def displacements(self, loads: sparse.csc_matrix) -> Reals:
        result = np.zeros(loads.shape)
        result[self._free] = self._factors.solve(loads.toarray()[self._free])
        return result

    def surface_stress(self, label: str, displacements: Reals) -> tuple[Points, Reals]:
        """Points along an unloaded border, and the stress along it: a column for each case.

        It comes from the stretch of the border itself, at the two points of each element side
        where that is most exact.
        """
        edges, places = self.mesh.edges_of(label), _GAUSS_PLACES
        slopes = side_slopes(places)
        moves = displacements[edges] + 1j * displacements[edges + len(self._nodes)]
        tangents = self._nodes[edges] @ slopes
        strains = (np.einsum("enc,ng->egc", moves, slopes) / tangents[..., None]).real
        points = self._nodes[edges] @ side_shapes(places)
        return points.ravel(), self.material.elastic_modulus * strains.reshape(points.size, -1)

    def locate(self, points: Points) -> tuple[np.ndarray, Reals]:
        """The nearest element side to each point, and the place on it from -1 to 1."""
        corners = self._nodes[self.mesh.edges]
        nearby = KDTree(as_xy(corners[:, 1])).query(as_xy(points), k=6)[1]
        start, middle, end = np.moveaxis(corners[nearby], -1, 0)
        places = np.zeros(nearby.shape)
        for _ in range(4):
            bow = (start + end - 2 * middle) * places
            tangents = (end - start) / 2 + bow
            misses = points[:, None] - middle - places * (tangents - bow / 2)
            places = np.clip(places + dot(tangents, misses) / abs(tangents) ** 2, -1.0, 1.0)
        best = np.arange(len(points)), abs(misses).argmin(axis=1)
        return self.mesh.edges[nearby[best]], places[best]


def stress_field(mesh: Mesh, material: Material, displacement: Reals) -> StressField:
    """The stress of one load case at every node, averaged over the elements that meet there."""
    element = skfem.ElementTriP2()
    basis = skfem.Basis(mesh.elements, element, quadrature=(element.doflocs.T, np.ones(6)))
    nodes = basis.element_dofs.T
    (xx, xy), (yx, yy) = (basis.interpolate(each).grad for each in np.split(displacement, 2))
    xx, yy, shear = (
        np.bincount(nodes.ravel(), each.ravel()) / np.bincount(nodes.ravel())
        for each in (xx, yy, xy + yx)
    )
    modulus, ratio = material.elastic_modulus, material.poisson_ratio
    mean = modulus / (1 - ratio) * (xx + yy) / 2
    radius = modulus / (1 + ratio) * np.hypot(xx - yy, shear) / 2
    triangles = nodes[:, _QUARTERS].reshape(-1, 3)
    return StressField(as_xy(mesh.nodes), triangles, mean + radius, mean - radius)


def side_shapes(places: Reals) -> Reals:
    """The weights of an element side's start, middle and end."""
    return np.array([places * (places - 1) / 2, 1 - places**2, places * (places + 1) / 2])


def side_slopes(places: Reals) -> Reals:
    """The rates of `side_shapes`."""
    return np.array([places - 0.5, -2 * places, places + 0.5])


def factorize(matrix: sparse.spmatrix, panel: int | None = None) -> SuperLU:
    """The matrix is positive definite, so pivoting would only spoil the ordering."""
    return splu(
        matrix.tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        relax=panel,
        panel_size=panel,
        options={"SymmetricMode": True},
    )


def _stiffness(mesh: Mesh, material: Material, free: np.ndarray) -> sparse.coo_matrix:
    """Between the `free` freedoms. All elements at once, which is quicker than skfem's forms."""
    basis = skfem.Basis(mesh.elements, skfem.ElementTriP2(), intorder=4)
    # The shape functions' slopes by element, node and Gauss point.
    slope_x, slope_y = np.stack([shape[0].grad for shape in basis.basis], axis=2)

    def integral(rows: Reals, columns: Reals) -> Reals:
        return np.asarray((rows * basis.dx[:, None, :]) @ columns.transpose(0, 2, 1))

    xx, xy, yy = integral(slope_x, slope_x), integral(slope_x, slope_y), integral(slope_y, slope_y)
    ratio = material.poisson_ratio
    shear = (1 - ratio) / 2
    coupling = ratio * xy + shear * xy.transpose(0, 2, 1)
    blocks = [[xx + shear * yy, coupling], [coupling.transpose(0, 2, 1), yy + shear * xx]]
    entries = material.elastic_modulus / (1 - ratio**2) * np.block(blocks)

    numbers = np.where(free, np.cumsum(free, dtype=np.int32) - 1, -1)
    nodes = basis.element_dofs.T
    freedoms = numbers[np.hstack([nodes, nodes + len(free) // 2])]
    rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
    kept = (rows >= 0) & (columns >= 0)
    return sparse.coo_matrix((entries[kept], (rows[kept], columns[kept])), shape=(free.sum(),) * 2)
