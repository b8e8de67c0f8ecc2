"""A whole body as one watertight mesh."""

import numpy as np

from gearcad.errors import DesignError
from gearcad.export.mesh.triangles import MeshBuilder, Surface, VertexRow
from gearcad.export.mesh.walls import add_walls
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import as_xy, cross, from_xy
from gearcad.geometry.solid.body import Body, body_of
from gearcad.manufacturing.printing import eroded, too_thin

_ARC_SHARE = 0.1
"""Of the tolerance, for the arcs that an offset is taken from."""


def mesh_of(part: Gear | Body, tolerance: float, offset: float = 0.0) -> Surface:
    """Within `tolerance` of the solid, after its side walls have moved `offset` into the material.

    Both are in the part's units.
    """
    body, builder = body_of(part), MeshBuilder()
    bottoms, tops = {}, {}
    for tier in body.tiers:
        allowed, moved = (
            size * part.units.millimeters / tier.millimeters for size in (tolerance, offset)
        )
        contour = tier.contour
        if offset:
            contour = eroded(tier.gear, contour, moved, _ARC_SHARE * allowed)
            allowed *= 1 - _ARC_SHARE
        bottoms[tier], tops[tier] = add_walls(builder, tier, contour, allowed, moved)
    for level in body.levels:
        loops = [tops[tier] for tier in level.below] + [bottoms[tier] for tier in level.above]
        if not _add_level_face(builder, loops, level.faces_up):
            raise too_thin(body.name) if offset else _too_coarse(body.name)
    return builder.mesh()


def _add_level_face(builder: MeshBuilder, loops: list[VertexRow], faces_up: bool) -> bool:
    """Fill the largest loop, less the others. Returns False if they cross."""
    import shapely

    def area(loop: VertexRow) -> float:
        return abs(float(cross(loop.points, np.roll(loop.points, -1)).sum()))

    outer, *holes = (as_xy(loop.points) for loop in sorted(loops, key=area, reverse=True))
    face = shapely.Polygon(outer, holes)
    if not face.is_valid:
        return False
    filling = shapely.constrained_delaunay_triangles(face)
    corners = from_xy(shapely.get_coordinates(filling)).reshape(-1, 4)[:, :3]
    faces_down = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) < 0
    corners = np.where((faces_down == faces_up)[:, None], corners[:, ::-1], corners)
    known = VertexRow.joined(loops)
    known = known[np.argsort(known.points)]
    builder.add_triangles(known.numbers[np.searchsorted(known.points, corners)])
    return True


def _too_coarse(name: str) -> DesignError:
    return DesignError(
        "tolerance", f"is more than the thinnest wall of {name}", advice="use a smaller one"
    )
