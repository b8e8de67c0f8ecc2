"""Binary STL in mm, from the outline. OpenCASCADE's mesher makes a hundred times the triangles."""

import math

import numpy as np

from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Outline, flatten
from gearcad.geometry.plane import Points, Reals, as_xy, cross
from gearcad.geometry.solid import sweep

_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def stl_tolerance(gear: Gear, tolerance: float) -> float:
    """On doubly curved faces, a finer mesh than this takes millions of triangles."""
    return tolerance if gear.is_prism else max(tolerance, gear.module / 400)


def stl_bytes(gear: Gear, tolerance: float) -> bytes:
    walls = [_wall(gear, contour, stl_tolerance(gear, tolerance)) for contour in gear.contours]
    bottom, top = (_end([rows[end] for _, rows in walls]) for end in (0, -1))
    faces = [_lifted(bottom[:, ::-1], 0.0), _lifted(top, gear.face_width)]
    for heights, rows in walls:
        grid = _lifted(rows, heights[:, None])
        ahead = np.roll(grid, -1, axis=1)
        for corners in ((grid[:-1], ahead[:-1], ahead[1:]), (grid[:-1], ahead[1:], grid[1:])):
            faces.append(np.stack(corners, axis=2).reshape(-1, 3, 3))
    triangles = np.concatenate(faces) * gear.units.millimeters
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    records = np.zeros(len(triangles), _RECORD)
    records["corners"] = triangles
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    header = f"gearcad {gear.name}, mm".encode().ljust(80)
    return header + len(records).to_bytes(4, "little") + records.tobytes()


def _wall(gear: Gear, contour: Outline, tolerance: float) -> tuple[Reals, Points]:
    """Heights, and the contour's points at each of them."""
    ends = np.array([0.0, gear.face_width])
    if contour is not gear.outline:
        return ends, np.tile(contour.points(tolerance), (2, 1))
    sag = tolerance if gear.is_prism else tolerance / 2
    pieces = [flatten(each.curve, sag) for each in contour.period]
    period = np.concatenate([each[:-1] for each in pieces])
    crowning = np.concatenate(
        [each[:-1] for each in sweep.relief_shares(gear, contour.period, pieces)]
    )
    closure = np.array([each.curve.start for each in contour.closure], dtype=complex)
    points = np.concatenate([contour.repeat(period), closure])
    crowning = np.concatenate([np.tile(crowning, (contour.count, 1)), np.zeros((len(closure), 2))])
    heights = np.linspace(0.0, gear.face_width, _layers(gear, period, tolerance / 2) + 1)
    return heights, sweep.carried(gear, points, sweep.advances(gear, heights[:, None], crowning))


def _layers(gear: Gear, period: Points, tolerance: float) -> int:
    """Enough for the helix's sag, the fold of each twisted quadrangle, and the crown's sag."""
    twist, share = abs(gear.twist_rate) * gear.face_width, tolerance / 3
    needed = max(
        twist * math.sqrt(abs(period).max() / (8 * share)),
        twist * abs(np.diff(period)).max() / (4 * share),
        math.sqrt(gear.crowning / share),
    )
    halves = 2 if gear.herringbone else 1
    return halves * max(1, math.ceil(needed / halves))


def _end(loops: list[Points]) -> Points:
    """Counter-clockwise triangles that fill the first loop, less the others."""
    import shapely

    outer, *holes = map(as_xy, loops)
    filling = shapely.constrained_delaunay_triangles(shapely.Polygon(outer, holes))
    triangles = (shapely.get_coordinates(filling) @ [1, 1j]).reshape(-1, 4)[:, :3]
    clockwise = cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) < 0
    return np.where(clockwise[:, None], triangles[:, ::-1], triangles)


def _lifted(points: Points, z: float | Reals) -> Reals:
    return np.stack([points.real, points.imag, np.broadcast_to(z, points.shape)], axis=-1)
