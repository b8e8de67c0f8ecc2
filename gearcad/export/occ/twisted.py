"""Helicoid faces on shared edges."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from OCP.Geom import Geom_BSplineSurface, Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_BezierCurve, Geom2d_Line
from OCP.gp import gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TopLoc import TopLoc_Location

from gearcad.export.occ import pieces
from gearcad.export.occ.pieces import BUILDER, Trace
from gearcad.geometry.solid.helicoid import EDGE_TOLERANCE, Band, Cylinder, Patch, TwistedWall

_HERE = TopLoc_Location()


class _Sheet(NamedTuple):
    """A surface with its bottom, last, top and first borders in its own parameters."""

    surface: Any
    borders: tuple[Any, ...]
    outward: bool = True

    def moved(self, transform: Any) -> "_Sheet":
        return _Sheet(self.surface.Transformed(transform), self.borders, self.outward)


def twisted_faces(wall: TwistedWall) -> tuple[list[Any], Any, Any]:
    """The faces of the wall, and its wires at the bottom and the top."""

    def around(band: Band, make: Any, *arguments: Any) -> list[Any]:
        period, closure = (
            [make(patch, band, *arguments) for patch in patches]
            for patches in (band.period, band.closure)
        )
        return pieces.repeated(period, wall.step, wall.count, closure)

    levels = [(wall.bands[0], 0), *((band, -1) for band in wall.bands)]
    loops = [
        pieces.loop(around(band, _level, end), EDGE_TOLERANCE, EDGE_TOLERANCE)
        for band, end in levels
    ]
    faces = []
    for band, ((lower, bottoms), (upper, tops)) in zip(wall.bands, pairwise(loops), strict=True):
        ends = zip(around(band, _rail), lower, upper, strict=True)
        rails = [pieces.edge(trace, first, last, EDGE_TOLERANCE) for trace, first, last in ends]
        borders = zip(bottoms, [*rails[1:], rails[0]], tops, rails, strict=True)
        faces += [_face(*each) for each in zip(around(band, _sheet), borders, strict=True)]
    return faces, pieces.wire(loops[0][1]), pieces.wire(loops[-1][1])


def _level(patch: Patch, band: Band, end: int) -> Trace:
    return pieces.flat_trace(patch.edge_at(end), float(band.heights[end]))


def _rail(patch: Patch, band: Band) -> Trace:
    return pieces.spline_trace(band.along, patch.poles[0], band.heights.tolist())


def _sheet(patch: Patch, band: Band) -> _Sheet:
    if patch.cylinder is not None:
        return _cylinder_sheet(patch.cylinder, float(band.heights[0]), float(band.heights[-1]))
    net = TColgp_Array2OfPnt(1, patch.poles.shape[0], 1, patch.poles.shape[1])
    heights = band.heights.tolist()
    for row, poles in enumerate(patch.poles.tolist(), 1):
        for column, (pole, z) in enumerate(zip(poles, heights, strict=True), 1):
            net.SetValue(row, column, pieces.point(pole, z))
    (u_knots, u_counts), (v_knots, v_counts) = map(pieces.knot_arrays, (patch.across, band.along))
    degrees = patch.across.degree, band.along.degree
    surface = Geom_BSplineSurface(net, u_knots, v_knots, u_counts, v_counts, *degrees)
    return _Sheet(
        surface, (_line(0, 0, 1, 0), _line(1, 0, 0, 1), _line(0, 1, 1, 0), _line(0, 0, 0, 1))
    )


def _cylinder_sheet(cylinder: Cylinder, low: float, high: float) -> _Sheet:
    seam = cylinder.seam
    axes = gp_Ax3(gp_Pnt(), gp_Dir(0, 0, 1), gp_Dir(np.cos(seam), np.sin(seam), 0))
    first, last = (cylinder.first_rail - seam).tolist(), (cylinder.last_rail - seam).tolist()
    sense = 1 if last[0] > first[0] else -1

    def rail(angles: list[float]) -> Any:
        points = [
            gp_Pnt2d(*each) for each in zip(angles, (low, (low + high) / 2, high), strict=True)
        ]
        return Geom2d_BezierCurve(pieces.filled(TColgp_Array1OfPnt2d, points))

    bottom, top = _line(first[0], low, sense, 0), _line(first[-1], high, sense, 0)
    surface = Geom_CylindricalSurface(axes, cylinder.radius)
    return _Sheet(surface, (bottom, rail(last), top, rail(first)), outward=sense > 0)


def _line(u: float, v: float, along_u: float, along_v: float) -> Any:
    return Geom2d_Line(gp_Pnt2d(u, v), gp_Dir2d(along_u, along_v))


def _face(sheet: _Sheet, edges: tuple[Any, ...]) -> Any:
    for edge, border in zip(edges, sheet.borders, strict=True):
        BUILDER.UpdateEdge(edge, border, sheet.surface, _HERE, EDGE_TOLERANCE)
    bottom, last, top, first = edges
    wire = pieces.wire((bottom, last, top.Reversed(), first.Reversed()))
    if sheet.outward:
        return pieces.face(sheet.surface, [wire])
    return pieces.face(sheet.surface, [wire.Reversed()]).Reversed()
