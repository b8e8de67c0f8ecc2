"""The solids of document format 1, whose faces are numbered as OpenCASCADE happens to make them.

Old documents hold those numbers, so the steps here must stay as they are.
"""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import Part

from freecad.gearcad.shapes import placement
from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.plane import Motion
from gearcad.geometry.solid.helicoid import (
    EDGE_TOLERANCE,
    Patch,
    TwistedWall,
    WallBand,
    twisted_wall,
)
from gearcad.geometry.solid.wall import Edge, Wall
from gearcad.geometry.solid.wall import wall as straight_wall
from gearcad.geometry.splines import Spline

_UP = FreeCAD.Vector(0, 0, 1)


def can_build(part: Gear) -> bool:
    """False for what came after format 1."""
    return set(part.solid_only_keys) <= {"crowning"} and not (part.bore_flat or part.hex_bore)


def part_solid(part: Gear) -> Any:
    millimeters = part.units.millimeters
    walls = [
        twisted_wall(part, contour)
        if contour is part.outline and not part.is_prism
        else straight_wall(contour, millimeters, part.module)
        for contour in part.contours
    ]
    # Only a helical rack leans.
    lean = part.section_motion(part.face_width).shift.real if part.kind is Kind.RACK else 0.0
    rise = FreeCAD.Vector(lean, 0, part.face_width) * millimeters
    bottoms = [_wire(wall, 0) for wall in walls]
    if all(isinstance(wall, Wall) for wall in walls):
        return _plane_face(bottoms, 0.0).extrude(rise)
    faces, tops = [_plane_face(bottoms, 0.0)], []
    for wall, bottom in zip(walls, bottoms, strict=True):
        if isinstance(wall, Wall):
            faces += bottom.extrude(rise).Faces
            tops.append(bottom.translated(rise))
        else:
            faces += _twisted_faces(wall)
            tops.append(_wire(wall, -1))
    skin = Part.makeCompound([*faces, _plane_face(tops, rise.z)])
    skin.sewShape()
    (shell,) = skin.Shells
    solid = Part.Solid(shell)
    return solid if solid.Volume > 0 else solid.reversed()


def _vector(point: complex, z: float) -> Any:
    return FreeCAD.Vector(point.real, point.imag, z)


def _curve(shape: Spline, poles: Sequence[Any]) -> Any:
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots(poles, shape.multiplicities, shape.knots, False, shape.degree)
    return curve


def _flat_edge(edge: Edge, z: float) -> Any:
    if isinstance(edge, Line):
        return Part.makeLine(_vector(edge.origin, z), _vector(edge.target, z))
    if isinstance(edge, Arc):
        circle = Part.Circle(
            _vector(edge.center, z), _UP * math.copysign(1, edge.sweep), edge.radius
        )
        circle.XAxis = _vector(cmath.exp(1j * edge.start_angle), 0.0)
        return Part.Edge(circle, 0.0, abs(edge.sweep))
    return _curve(edge, [_vector(pole, z) for pole in edge.poles.tolist()]).toShape()


def _copies(period: Any, wall: Wall | TwistedWall) -> list[Any]:
    steps = (placement(wall.step.repeated(index)).toMatrix() for index in range(wall.count))
    return [period.transformed(step, True) for step in steps]


def _wire(wall: Wall | TwistedWall, end: int) -> Any:
    """The wall's bottom (0) or top (-1) contour."""
    if isinstance(wall, Wall):
        z, tolerance, chains = 0.0, wall.vertex_tolerance, [wall.period, wall.closure]
    else:
        band = wall.bands[end]
        z, tolerance = float(band.heights[end]), EDGE_TOLERANCE
        chains = [tuple(p.edge_at(end) for p in each) for each in (band.period, band.closure)]
    period, closure = ([_flat_edge(edge, z) for edge in chain] for chain in chains)
    for edge in (*period, *closure):
        for vertex in edge.Vertexes:
            vertex.Tolerance = tolerance
    return Part.Wire([*_copies(Part.Wire(period), wall), *closure])


def _plane_face(wires: list[Any], z: float) -> Any:
    """The wires already run the right way round, so no face maker has to sort them."""
    return Part.Face(Part.Plane(_UP * z, _UP), wires)


def _twisted_faces(wall: TwistedWall) -> list[Any]:
    period, closure = (
        [_face(patch, band) for band in wall.bands for patch in getattr(band, chain)]
        for chain in ("period", "closure")
    )
    return [
        *(f for tooth in _copies(Part.makeCompound(period), wall) for f in tooth.Faces),
        *closure,
    ]


def _face(patch: Patch, band: WallBand) -> Any:
    heights = band.heights.tolist()
    net = [
        [_vector(*each) for each in zip(row, heights, strict=True)] for row in patch.poles.tolist()
    ]
    if patch.cylinder is None:
        across, along, surface = patch.across, band.along, Part.BSplineSurface()
        counts, knots = (across.multiplicities, along.multiplicities), (across.knots, along.knots)
        surface.buildFromPolesMultsKnots(
            net, *counts, *knots, False, False, across.degree, along.degree
        )
        return surface.toShape()
    cylinder = Part.Cylinder()
    cylinder.Radius = patch.cylinder.radius
    cylinder.rotate(placement(Motion.rotation(patch.cylinder.seam)))
    bottom, top = (_flat_edge(patch.edge_at(end), heights[end]) for end in (0, -1))
    first, last = (_curve(band.along, net[end]).toShape() for end in (0, -1))
    for edge in (bottom, last, top, first):
        edge.Tolerance = EDGE_TOLERANCE
    face = Part.Face(cylinder, Part.Wire([bottom, last, top, first]))
    face.fix(1e-7, 1e-7, EDGE_TOLERANCE)
    return face
