"""Curved six-node triangles on a region: Delaunay on graded points."""

from dataclasses import dataclass, replace

import numpy as np
import skfem
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull, KDTree

from gearcad.elasticity.region import Border, Region, SizeField
from gearcad.errors import GearcadError
from gearcad.geometry.plane import Points, Reals, as_xy, cross

_LATTICE = np.exp(1j * np.pi / 3)
_MOST_REPAIRS = 7


@dataclass(frozen=True, eq=False)
class Mesh:
    """`edges` has the start, middle and end node of each element side on the border, in order.

    `borders` has the border that each of them lies on.
    """

    elements: skfem.MeshTri2
    edges: np.ndarray
    borders: tuple[Border, ...]

    @property
    def nodes(self) -> Points:
        return np.asarray(self.elements.doflocs[0] + 1j * self.elements.doflocs[1])

    @property
    def free_nodes(self) -> np.ndarray:
        """Whether each node is off the borders that are held."""
        free = np.ones(len(self.nodes), bool)
        free[self.edges[[border.held for border in self.borders]]] = False
        return free

    def edges_of(self, label: str) -> np.ndarray:
        return self.edges[[border.label == label for border in self.borders]]


def make_mesh(region: Region, fineness: float = 1.0) -> Mesh:
    """Twice the `fineness` halves every element."""
    divisions = region.divide(fineness)
    for _ in range(_MOST_REPAIRS):
        loops = list(zip(region.chains, divisions, strict=True))
        corners = np.concatenate([chain.points_at(ends[:-1]) for chain, ends in loops])
        halves = [(ends[:-1] + ends[1:]) / 2 for ends in divisions]
        middles = np.concatenate(
            [c.points_at(at) for c, at in zip(region.chains, halves, strict=True)]
        )
        numbers = np.split(np.arange(len(corners)), np.cumsum([len(at) for at in halves])[:-1])
        following = np.concatenate([np.roll(each, -1) for each in numbers])
        field = region.size_field(divisions, fineness)
        inner = _inner_points(field, middles, corners[following] - corners)
        points = np.concatenate([corners, inner])
        triangles, apexes = _triangulate(points, following)
        faulty = (apexes < 0) | _bulges(
            corners, middles, corners[following], points.take(apexes, mode="clip")
        )
        if not faulty.any():
            borders = tuple(
                loop[index]
                for loop, chain, at in zip(region.loops, region.chains, halves, strict=True)
                for index in chain.curve_index(at)
            )
            return Mesh(*_curved(points, triangles, middles, following), borders)
        divisions = [
            np.sort(np.concatenate([ends, at[faulty[own]]]))
            for ends, at, own in zip(divisions, halves, numbers, strict=True)
        ]
    raise GearcadError("this outline has a detail too small beside the gear to be meshed")


def _inner_points(field: SizeField, middles: Points, chords: Points) -> Points:
    """A row of even triangles along the border, which keeps its stress smooth, then a lattice."""
    row = middles + 0.8j * chords
    crowded = KDTree(as_xy(row)).query(as_xy(row), k=2)
    row = row[(crowded[0][:, 1] > 0.5 * abs(chords)) | (crowded[1][:, 1] > np.arange(len(row)))]
    lattice, sizes = _lattice(field, 4 * abs(middles).max())
    nearest = KDTree(as_xy(middles)).query(as_xy(lattice))[1]
    inside = cross(chords[nearest], lattice - middles[nearest]) > 0
    clear = KDTree(as_xy(row)).query(as_xy(lattice))[0] > 0.7 * sizes
    points = np.concatenate([row, lattice[inside & clear]])
    # Delaunay keeps an edge that has no point within the circle on it.
    encroaching = KDTree(as_xy(points)).query_ball_point(as_xy(middles), 0.65 * abs(chords))
    return np.delete(points, np.concatenate(encroaching).astype(int))


def _lattice(field: SizeField, side: float) -> tuple[Points, Reals]:
    """Nested triangular lattices about the origin, each as fine as `field` asks, and its sizes."""
    cells, points, sizes = np.array([-side * (1 + _LATTICE) / 2]), [], []
    while len(cells):
        wanted = field(cells + side * (1 + _LATTICE) / 2)
        fine = side < 1.3 * wanted
        points.append(cells[fine])
        sizes.append(wanted[fine])
        side /= 2
        cells = (cells[~fine, None] + side * np.array([0, 1, _LATTICE, 1 + _LATTICE])).ravel()
    return np.concatenate(points), np.concatenate(sizes)


def _triangulate(points: Points, following: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The triangles inside, and the point that faces each border edge: -1 if the edge is lost.

    The border's points come first, and each has an edge to the point `following` it.
    """
    triangles, neighbors = _delaunay(points)
    successor = np.concatenate([following, np.full(len(points) + 1 - len(following), -1)])
    starts, ends = np.roll(triangles, -1, axis=1), np.roll(triangles, -2, axis=1)
    along, against = successor[starts] == ends, successor[ends] == starts
    apexes = np.full(len(following), -1)
    apexes[starts[along]] = triangles[along]
    open_sides = ~along & ~against
    links = (np.ones(open_sides.sum()), (np.nonzero(open_sides)[0], neighbors[open_sides]))
    graph = sparse.coo_matrix(links, shape=(len(triangles),) * 2)
    patches = connected_components(graph, directed=False)[1]
    return triangles[np.isin(patches, patches[along.any(axis=1)])], apexes


def _delaunay(points: Points) -> tuple[np.ndarray, np.ndarray]:
    """Counter-clockwise triangles, and the neighbor opposite each corner. Infinity is a last point.

    It is the hull of the points projected on a sphere. The usual paraboloid would lose a small
    fillet near the origin to rounding, beside a gear of 2,000 teeth.
    """
    scaled = points / np.quantile(abs(points), 0.9)
    squares = abs(scaled) ** 2
    sphere = np.column_stack([2 * as_xy(scaled), 1 - squares]) / (1 + squares[:, None])
    hull = ConvexHull(np.vstack([sphere, [0.0, 0.0, -1.0]]))
    first, second, third = np.moveaxis(hull.points[hull.simplices], 1, 0)
    facing = (np.cross(second - first, third - first) * hull.equations[:, :3]).sum(axis=1)
    flipped = facing[:, None] < 0
    triangles, neighbors = (
        np.where(flipped, t[:, ::-1], t) for t in (hull.simplices, hull.neighbors)
    )
    return triangles, neighbors


def _bulges(starts: Points, middles: Points, ends: Points, apexes: Points) -> np.ndarray:
    """Whether a curved side leans so far into its triangle as to nearly fold it."""
    chords = ends - starts
    bow = 4 * middles - 2 * (starts + ends)
    at_start, at_end = cross(chords + bow, apexes - starts), cross(chords - bow, apexes - ends)
    return np.asarray(np.minimum(at_start, at_end) < 0.4 * cross(chords, apexes - starts))


def _curved(
    points: Points, triangles: np.ndarray, middles: Points, following: np.ndarray
) -> tuple[skfem.MeshTri2, np.ndarray]:
    used, renumbered = np.unique(triangles, return_inverse=True)
    corners = np.ascontiguousarray(renumbered.reshape(-1, 3).T)
    straight = skfem.MeshTri1(_coordinates(points[used]), corners)
    sides = straight.boundary_facets()
    low, high = straight.facets[:, sides]
    edge_middles = np.empty(len(following), int)
    edge_middles[np.where(following[low] == high, low, high)] = len(used) + sides
    nodes = np.concatenate([points[used], points[used][straight.facets].mean(axis=0)])
    nodes[edge_middles] = middles
    elements = replace(skfem.MeshTri2.from_mesh(straight), doflocs=_coordinates(nodes))
    return elements, np.column_stack([np.arange(len(following)), edge_middles, following])


def _coordinates(points: Points) -> Reals:
    return np.array([points.real, points.imag])
