"""Curves, vertices, edges, wires and faces, made directly: the high-level makers are slow."""

import cmath
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineCurve, Geom_Circle, Geom_Line, Geom_Plane
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.plane import Motion, Points
from gearcad.geometry.solid.wall import Edge
from gearcad.geometry.splines import Spline

BUILDER = BRep_Builder()
PRECISION = 1e-7


class Trace(NamedTuple):
    """An OpenCASCADE curve, which runs from parameter 0 to `last`."""

    curve: Any
    last: float

    def moved(self, transform: Any) -> "Trace":
        return Trace(self.curve.Transformed(transform), self.last)


def point(at: complex, z: float) -> Any:
    return gp_Pnt(at.real, at.imag, z)


def transform(motion: Motion, z: float = 0.0) -> Any:
    result = gp_Trsf()
    result.SetRotation(gp_Ax1(), cmath.phase(motion.turn))
    result.SetTranslationPart(gp_Vec(motion.shift.real, motion.shift.imag, z))
    return result


def filled(kind: Any, values: Sequence[Any]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


def knot_arrays(spline: Spline) -> tuple[Any, Any]:
    knots = filled(TColStd_Array1OfReal, spline.knots)
    return knots, filled(TColStd_Array1OfInteger, spline.multiplicities)


def spline_trace(shape: Spline, poles: Points, heights: Iterable[float]) -> Trace:
    """A curve on the knots of `shape`, with one height for each pole."""
    points = [point(at, z) for at, z in zip(poles.tolist(), heights, strict=True)]
    array = filled(TColgp_Array1OfPnt, points)
    return Trace(Geom_BSplineCurve(array, *knot_arrays(shape), shape.degree), 1.0)


def flat_trace(edge: Edge, z: float) -> Trace:
    if isinstance(edge, Line):
        chord = edge.target - edge.origin
        return Trace(
            Geom_Line(point(edge.origin, z), gp_Dir(chord.real, chord.imag, 0)), abs(chord)
        )
    if isinstance(edge, Arc):
        ray, normal = cmath.exp(1j * edge.start_angle), gp_Dir(0, 0, 1 if edge.sweep > 0 else -1)
        axes = gp_Ax2(point(edge.center, z), normal, gp_Dir(ray.real, ray.imag, 0))
        return Trace(Geom_Circle(axes, edge.radius), abs(edge.sweep))
    return spline_trace(edge, edge.poles, [z] * len(edge.poles))


def vertex(at: Any, tolerance: float) -> Any:
    result = TopoDS_Vertex()
    BUILDER.MakeVertex(result, at, tolerance)
    return result


def edge(trace: Trace, first: Any, last: Any, tolerance: float = PRECISION) -> Any:
    result = TopoDS_Edge()
    BUILDER.MakeEdge(result, trace.curve, tolerance)
    BUILDER.Add(result, first)
    BUILDER.Add(result, last.Reversed())
    BUILDER.Range(result, 0.0, trace.last)
    return result


def loop(
    traces: Sequence[Trace], tolerance: float, edge_tolerance: float
) -> tuple[list[Any], list[Any]]:
    """The vertices and edges of a closed chain; vertex i starts edge i."""
    vertices = [vertex(trace.curve.Value(0.0), tolerance) for trace in traces]
    ends = zip(traces, vertices, [*vertices[1:], vertices[0]], strict=True)
    return vertices, [edge(trace, first, last, edge_tolerance) for trace, first, last in ends]


def wire(edges: Iterable[Any]) -> Any:
    result = TopoDS_Wire()
    BUILDER.MakeWire(result)
    for each in edges:
        BUILDER.Add(result, each)
    result.Closed(True)
    return result


def face(surface: Any, wires: Iterable[Any]) -> Any:
    result = TopoDS_Face()
    BUILDER.MakeFace(result, surface, PRECISION)
    for each in wires:
        BUILDER.Add(result, each)
    return result


def plane_face(z: float, wires: Iterable[Any]) -> Any:
    return face(Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), wires)


def repeated(period: Sequence[Any], step: Motion, count: int, closure: Sequence[Any]) -> list[Any]:
    """Copies of anything that can be `moved`, for every period of a wall."""
    moves = (transform(step.repeated(index)) for index in range(1, count))
    return [*period, *(each.moved(move) for move in moves for each in period), *closure]
