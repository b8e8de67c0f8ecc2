"""Curves and surfaces as the records of OpenCASCADE's BRep files.

The first number of a record is its type, as in "BRep Format" of the OpenCASCADE manual. A point of
space is a complex number and a height. A trace is a curve in a surface's parameters, u + iv.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solid.wall import Edge
from gearcad.geometry.splines import Spline

Vector = tuple[float, float, float]
_LINE, _CIRCLE, _SPLINE = 1, 2, 7
_EXTRUSION = 6
_SPLINE_START = "B2?H2i"
"""The type; rational, periodic; the degree; the numbers of poles and of knots."""


class Record(NamedTuple):
    """`layout` is how the binary format packs `values`, in the letters of `struct`."""

    layout: str
    values: tuple[float, ...]


def line(start: complex, z: float, direction: Vector) -> Record:
    return _record(_LINE, start.real, start.imag, z, *_unit(direction))


def space_spline(shape: Spline, poles: Points, heights: Reals) -> Record:
    """On the knots of `shape`."""
    rows = np.stack([poles.real, poles.imag, heights], axis=-1)
    return _spline(shape, rows)


def level_curve(edge: Edge, z: float) -> tuple[Record, float]:
    """`edge` at the height `z`, and the parameter of its end. It starts at 0."""
    if isinstance(edge, Line):
        chord = edge.target - edge.origin
        return line(edge.origin, z, (chord.real, chord.imag, 0.0)), abs(chord)
    if isinstance(edge, Arc):
        axes = _axes(edge.center, z, edge.start_angle, 1 if edge.sweep > 0 else -1)
        return _record(_CIRCLE, *axes, edge.radius), abs(edge.sweep)
    return space_spline(edge, edge.poles, np.full(len(edge.poles), z)), 1.0


def line_trace(start: complex, direction: complex) -> Record:
    return _record(_LINE, start.real, start.imag, direction.real, direction.imag)


def spline_trace(shape: Spline, poles: Points) -> Record:
    return _spline(shape, np.stack([poles.real, poles.imag], axis=-1))


def level_traces(curve: Record, turns: Points, shifts: Points) -> list[Record]:
    """Of a level `curve` on its `level_plane`: one for each turn and shift."""
    values = curve.values

    def directions(first: int, count: int) -> Points:
        x, y, _ = np.reshape(values[first : first + 3 * count], (count, 3)).T
        return np.outer(turns, x + 1j * y)

    def places(first: int, count: int) -> Points:
        return directions(first, count) + shifts[:, None]

    if values[0] == _LINE:
        start, end = _record(_LINE), Record("", ())
        columns = [places(1, 1), directions(4, 1)]
    elif values[0] == _CIRCLE:
        # The center, the X and Y axes, and the radius.
        start, end = _record(_CIRCLE), Record("d", values[-1:])
        columns = [places(1, 1), directions(7, 2)]
    else:
        pole_count, knot_count = int(values[4]), int(values[5])
        start = Record(_SPLINE_START, values[:6])
        end = Record("di" * knot_count, values[-2 * knot_count :])
        columns = [places(6, pole_count)]
    rows = np.hstack(columns).view(float)
    layout = f"{start.layout}{rows.shape[1]}d{end.layout}"
    return [Record(layout, (*start.values, *row, *end.values)) for row in rows.tolist()]


def level_plane(z: float) -> Record:
    """It faces +Z."""
    return _record(1, *_axes(0j, z, 0.0, 1))


def plane(origin: complex, z: float, along: complex, rise: Vector) -> Record:
    """Through a level direction and a rising one. It faces to the right of `along`."""
    x, y, _ = first = _unit((along.real, along.imag, 0.0))
    normal = _unit((y * rise[2], -x * rise[2], x * rise[1] - y * rise[0]))
    second = (-normal[2] * y, normal[2] * x, normal[0] * y - normal[1] * x)
    return _record(1, origin.real, origin.imag, z, *normal, *first, *second)


def cylinder(center: complex, radius: float, seam: float) -> Record:
    """Its u is the angle from `seam`, and its v is Z."""
    return _record(2, *_axes(center, 0.0, seam, 1), radius)


def cone(radius: float, z: float, seam: float, sense: int) -> Record:
    """It has `radius` at `z`, and widens at 45 degrees along +Z or, for a `sense` of -1, -Z."""
    return _record(3, *_axes(0j, z, seam, sense), radius, math.pi / 4)


def extrusion(curve: Record, direction: Vector) -> Record:
    return _joined(_record(_EXTRUSION, *_unit(direction)), curve)


def is_spline_drawn_out(surface: Record, curve: Record) -> bool:
    """Whether `surface` is an extrusion of `curve`, and that is a spline."""
    kind, _, _, _, *profile = surface.values
    return kind == _EXTRUSION and profile[0] == _SPLINE and tuple(profile) == curve.values


def patch(across: Spline, along: Spline, poles: Points, heights: Reals) -> Record:
    """`poles[i, j]` is pole i of `across`, at `heights[j]`."""
    net = np.stack([poles.real, poles.imag, np.broadcast_to(heights, poles.shape)], axis=-1)
    sizes = (across.degree, along.degree, *poles.shape, len(across.knots), len(along.knots))
    # It is neither rational nor periodic, in either direction.
    start = Record("B4?2H4i", (9, 0, 0, 0, 0, *sizes))
    return _joined(start, _reals(net), _knots(across), _knots(along))


def _spline(shape: Spline, rows: Reals) -> Record:
    start = Record(_SPLINE_START, (_SPLINE, 0, 0, shape.degree, len(rows), len(shape.knots)))
    return _joined(start, _reals(rows), _knots(shape))


def _knots(shape: Spline) -> Record:
    numbers: list[float] = []
    for knot, multiplicity in zip(shape.knots, shape.multiplicities, strict=True):
        numbers += [knot, multiplicity]
    return Record("di" * len(shape.knots), tuple(numbers))


def _axes(origin: complex, z: float, angle: float, sense: int) -> tuple[float, ...]:
    """An origin, then the Z, X and Y axes of a right-handed frame whose Z is up or down."""
    ray = cmath.exp(1j * angle)
    side = sense * 1j * ray
    return origin.real, origin.imag, z, 0, 0, sense, ray.real, ray.imag, 0, side.real, side.imag, 0


def _unit(vector: Vector) -> Vector:
    length = math.hypot(*vector)
    return vector[0] / length, vector[1] / length, vector[2] / length


def _record(kind: int, *values: float) -> Record:
    return Record(f"B{len(values)}d", (kind, *values))


def _reals(values: Reals) -> Record:
    return Record(f"{values.size}d", tuple(values.ravel().tolist()))


def _joined(*pieces: Record) -> Record:
    layouts, values = zip(*pieces, strict=True)
    return Record("".join(layouts), sum(values, ()))
