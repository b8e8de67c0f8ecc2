"""Linear plane elasticity on a mesh of unit thickness, factorized once for any number of loads.

Loads and displacements are arrays with a row for each freedom (every node's X, then every
node's Y) and a column for each load case.
"""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from gearcad.elasticity.elimination import elimination_order, factorize_plane
from gearcad.elasticity.mesh import Mesh
from gearcad.elasticity.triangles import plane_stiffness
from gearcad.geometry.plane import Points, Reals, as_xy, dot
from gearcad.loading import Material

_GAUSS_PLACES = np.array([-1.0, 1.0]) / np.sqrt(3)


def plane_strain(material: Material) -> Material:
    """The material that behaves in plane stress as `material` does in plane strain."""
    ratio = material.poisson_ratio
    return Material(material.elastic_modulus / (1 - ratio**2), ratio / (1 - ratio))


class PlaneModel:
    """A body in plane stress, clamped along the borders that are held."""

    def __init__(self, mesh: Mesh, material: Material) -> None:
        self.mesh, self.material, self._nodes = mesh, material, mesh.nodes
        free = elimination_order(mesh)
        self._free = np.column_stack([free, free + len(mesh.nodes)]).ravel()
        self._factors = factorize_plane(plane_stiffness(mesh, material, free))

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


def side_shapes(places: Reals) -> Reals:
    """The weights of an element side's start, middle and end."""
    return np.array([places * (places - 1) / 2, 1 - places**2, places * (places + 1) / 2])


def side_slopes(places: Reals) -> Reals:
    """The rates of `side_shapes`."""
    return np.array([places - 0.5, -2 * places, places + 0.5])
