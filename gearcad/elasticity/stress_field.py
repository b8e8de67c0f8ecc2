"""The stress all over a plane model."""

from dataclasses import dataclass

import numpy as np

from gearcad.elasticity.mesh import Mesh
from gearcad.geometry.plane import Reals, as_xy
from gearcad.loading import Material

_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]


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


def stress_field(mesh: Mesh, material: Material, displacement: Reals) -> StressField:
    """The stress of one load case at every node, averaged over the elements that meet there."""
    from gearcad.elasticity.triangles import slopes_at_nodes

    nodes, (slope_x, slope_y) = mesh.triangles, slopes_at_nodes(mesh)
    move_x, move_y = (each[nodes][:, :, None] for each in np.split(displacement, 2))
    xx, xy = (move_x * slope_x).sum(axis=1), (move_x * slope_y).sum(axis=1)
    yx, yy = (move_y * slope_x).sum(axis=1), (move_y * slope_y).sum(axis=1)
    xx, yy, shear = (
        np.bincount(nodes.ravel(), each.ravel()) / np.bincount(nodes.ravel())
        for each in (xx, yy, xy + yx)
    )
    modulus, ratio = material.elastic_modulus, material.poisson_ratio
    mean = modulus / (1 - ratio) * (xx + yy) / 2
    radius = modulus / (1 + ratio) * np.hypot(xx - yy, shear) / 2
    triangles = nodes[:, _QUARTERS].reshape(-1, 3)
    return StressField(as_xy(mesh.nodes), triangles, mean + radius, mean - radius)
