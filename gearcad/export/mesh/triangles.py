"""A mesh while it grows: numbered vertices, and triangles counter-clockwise from outside."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.plane import Points, Reals

Indices: TypeAlias = NDArray[np.signedinteger[Any]]


@dataclass(frozen=True, eq=False)
class Surface:
    """A closed surface, in mm. Each row of `triangles` picks three rows of `vertices`."""

    vertices: Reals
    triangles: Indices


@dataclass(frozen=True, eq=False)
class VertexRow:
    """Vertices in a row, with their places in the plane, in mm."""

    numbers: Indices
    points: Points

    def __getitem__(self, which: Any) -> "VertexRow":
        return VertexRow(self.numbers[which], self.points[which])

    @classmethod
    def joined(cls, chains: "list[VertexRow]") -> "VertexRow":
        numbers = np.concatenate([each.numbers for each in chains])
        return cls(numbers, np.concatenate([each.points for each in chains]))


class MeshBuilder:
    def __init__(self) -> None:
        self._vertices: list[Reals] = []
        self._triangles: list[Indices] = []
        self._count = 0

    def add_vertices(self, points: Points, z: float | Reals) -> Indices:
        """Returns their numbers, in the shape of `points`."""
        rows = np.stack([points.real, points.imag, np.broadcast_to(z, points.shape)], axis=-1)
        self._vertices.append(rows.reshape(-1, 3))
        self._count += points.size
        return np.arange(self._count - points.size, self._count).reshape(points.shape)

    def add_triangles(self, triangles: Indices) -> None:
        """One that names a vertex twice has no area, and is left out."""
        triangles = triangles.reshape(-1, 3)
        self._triangles.append(triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])

    def add_strip(self, lower: Indices, upper: Indices) -> None:
        """Between two rows of vertices that run from left to right, seen from outside."""
        steps = [(np.arange(1, len(row)) - 0.5) / max(len(row) - 1, 1) for row in (lower, upper)]
        is_upper = np.argsort(np.concatenate(steps), kind="stable") >= len(lower) - 1
        below, above = (np.concatenate([[0], np.cumsum(each)]) for each in (~is_upper, is_upper))
        reached = np.where(is_upper, upper[above[1:]], lower[below[1:]])
        self.add_triangles(np.stack([lower[below[:-1]], reached, upper[above[:-1]]], axis=-1))

    def mesh(self) -> Surface:
        vertices, triangles = np.concatenate(self._vertices), np.concatenate(self._triangles)
        is_used = np.zeros(len(vertices), bool)
        is_used[triangles] = True
        return Surface(vertices[is_used], (np.cumsum(is_used) - 1)[triangles])
