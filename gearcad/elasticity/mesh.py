"""A mesh of curved six-node triangles."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from gearcad.elasticity.region import Border
from gearcad.geometry.plane import Points, Reals

if TYPE_CHECKING:
    import skfem

SIDES = np.array([[0, 1], [1, 2], [0, 2]])
"""The corners at the ends of each side of a triangle."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` has the three corners of each, then the middles of its `SIDES`.

    `edges` has the start, middle and end node of each element side on the border, in order.
    `borders` has the border that each of them lies on. All corners are numbered before the middles.
    """

    nodes: Points
    triangles: np.ndarray
    edges: np.ndarray
    borders: tuple[Border, ...]

    @cached_property
    def elements(self) -> "skfem.MeshTri2":
        """The same for scikit-fem, which numbers the nodes alike."""
        import skfem

        corners = np.ascontiguousarray(self.triangles[:, :3].T)
        straight = skfem.MeshTri1(_coordinates(self.nodes[: corners.max() + 1]), corners)
        return replace(skfem.MeshTri2.from_mesh(straight), doflocs=_coordinates(self.nodes))

    @property
    def free_nodes(self) -> np.ndarray:
        """Whether each node is off the borders that are held."""
        free = np.ones(len(self.nodes), bool)
        free[self.edges[[border.held for border in self.borders]]] = False
        return free

    def edges_of(self, label: str) -> np.ndarray:
        return self.edges[[border.label == label for border in self.borders]]


def _coordinates(points: Points) -> Reals:
    return np.array([points.real, points.imag])
