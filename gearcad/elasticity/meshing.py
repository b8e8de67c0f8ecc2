"""Curved six-node triangles on a region: Delaunay on graded points."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull, KDTree

from gearcad.elasticity.mesh import SIDES, Mesh
from gearcad.elasticity.region import Region, SizeField
from gearcad.errors import GearcadError
from gearcad.geometry.plane import Points, Reals, as_xy, cross

_LATTICE = np.exp(1j * np.pi / 3)
_MOST_REPAIRS = 7


def make_mesh(region: Region, fineness: float = 1.0) -> Mesh:
    """Twice the `fineness` halves every element."""
    divisions = region.divide(fineness)
    for _ in range(_MOST_REPAIRS):
        halves = [(ends[:-1] + ends[1:]) / 2 for ends in divisions]
        on_loops = []
        for chain, ends, at in zip(region.chains, divisions, halves, strict=True):
            on_loops.append(chain.points_at(np.array([ends[:-1], at])))
        corners, middles = np.hstack(on_loops)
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
) -> tuple[Points, np.ndarray, np.ndarray]:
    """The `nodes`, `triangles` and `edges` of a `Mesh`. Only a side on the border is curved."""
    used, renumbered = np.unique(triangles, return_inverse=True)
    corners, count = np.sort(renumbered.reshape(-1, 3)), len(used)
    # A side is known by one number, made from those of its lower and its higher corner.
    keys = corners[:, SIDES[:, 0]] * count + corners[:, SIDES[:, 1]]
    sides, side_numbers = np.unique(keys, return_inverse=True)
    lower, higher = np.divmod(sides, count)
    nodes = np.concatenate([points[used], (points[used[lower]] + points[used[higher]]) / 2])
    starts = np.arange(len(following))
    on_border = np.minimum(starts, following) * count + np.maximum(starts, following)
    edge_middles = count + np.searchsorted(sides, on_border)
    nodes[edge_middles] = middles
    six_nodes = np.hstack([corners, count + side_numbers.reshape(-1, 3)])
    return nodes, six_nodes, np.column_stack([starts, edge_middles, following])
