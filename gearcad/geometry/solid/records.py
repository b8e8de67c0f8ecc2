"""Curves and surfaces as the records of OpenCASCADE's BRep text format.

The first number of a record is its type, as in "BRep Format" of the OpenCASCADE manual. A point of
space is a complex number and a height. A trace is a curve in a surface's parameters, u + iv.
"""

import cmath
import math

import numpy as np

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solid.wall import Edge
from gearcad.geometry.splines import Spline

Vector = tuple[float, float, float]


def location(turn: complex, shift: complex, z: float) -> str:
    """The three rows of a matrix that turns about Z, then moves."""
    cosine, sine = turn.real, turn.imag
    return _numbers(1, cosine, -sine, 0, shift.real, sine, cosine, 0, shift.imag, 0, 0, 1, z)


def line(start: complex, z: float, direction: Vector) -> str:
    return _numbers(1, start.real, start.imag, z, *_unit(direction))


def space_spline(shape: Spline, poles: Points, heights: Reals) -> str:
    """On the knots of `shape`."""
    rows = np.stack([poles.real, poles.imag, heights], axis=-1)
    return _spline(shape, rows)


def level_curve(edge: Edge, z: float) -> tuple[str, float]:
    """`edge` at the height `z`, and the parameter of its end. It starts at 0."""
    if isinstance(edge, Line):
        chord = edge.target - edge.origin
        return line(edge.origin, z, (chord.real, chord.imag, 0.0)), abs(chord)
    if isinstance(edge, Arc):
        axes = _axes(edge.center, z, edge.start_angle, 1 if edge.sweep > 0 else -1)
        return _numbers(2, *axes, edge.radius), abs(edge.sweep)
    return space_spline(edge, edge.poles, np.full(len(edge.poles), z)), 1.0


def line_trace(start: complex, direction: complex) -> str:
    return _numbers(1, start.real, start.imag, direction.real, direction.imag)


def spline_trace(shape: Spline, poles: Points) -> str:
    return _spline(shape, np.stack([poles.real, poles.imag], axis=-1))


def level_plane(z: float) -> str:
    """It faces +Z."""
    return _numbers(1, *_axes(0j, z, 0.0, 1))


def plane(origin: complex, z: float, along: complex, rise: Vector) -> str:
    """Through a level direction and a rising one. It faces to the right of `along`."""
    x, y, _ = first = _unit((along.real, along.imag, 0.0))
    normal = _unit((y * rise[2], -x * rise[2], x * rise[1] - y * rise[0]))
    second = (-normal[2] * y, normal[2] * x, normal[0] * y - normal[1] * x)
    return _numbers(1, origin.real, origin.imag, z, *normal, *first, *second)


def cylinder(center: complex, radius: float, seam: float) -> str:
    """Its u is the angle from `seam`, and its v is Z."""
    return _numbers(2, *_axes(center, 0.0, seam, 1), radius)


def cone(radius: float, z: float, seam: float, sense: int) -> str:
    """It has `radius` at `z`, and widens at 45 degrees along +Z or, for a `sense` of -1, -Z."""
    return _numbers(3, *_axes(0j, z, seam, sense), radius, math.pi / 4)


def extrusion(curve: str, direction: Vector) -> str:
    return f"{_numbers(6, *_unit(direction))}\n{curve}"


def patch(across: Spline, along: Spline, poles: Points, heights: Reals) -> str:
    """`poles[i, j]` is pole i of `across`, at `heights[j]`."""
    net = np.stack([poles.real, poles.imag, np.broadcast_to(heights, poles.shape)], axis=-1)
    sizes = (across.degree, along.degree, *poles.shape, len(across.knots), len(along.knots))
    return _numbers(9, 0, 0, 0, 0, *sizes, *net.ravel().tolist(), *_knots(across), *_knots(along))


def _spline(shape: Spline, rows: Reals) -> str:
    sizes = (shape.degree, len(rows), len(shape.knots))
    return _numbers(7, 0, 0, *sizes, *rows.ravel().tolist(), *_knots(shape))


def _knots(shape: Spline) -> list[float]:
    numbers: list[float] = []
    for knot, multiplicity in zip(shape.knots, shape.multiplicities, strict=True):
        numbers += [knot, multiplicity]
    return numbers


def _axes(origin: complex, z: float, angle: float, sense: int) -> tuple[float, ...]:
    """An origin, then the Z, X and Y axes of a right-handed frame whose Z is up or down."""
    ray = cmath.exp(1j * angle)
    side = sense * 1j * ray
    return origin.real, origin.imag, z, 0, 0, sense, ray.real, ray.imag, 0, side.real, side.imag, 0


def _unit(vector: Vector) -> Vector:
    length = math.hypot(*vector)
    return vector[0] / length, vector[1] / length, vector[2] / length


def _numbers(*values: float) -> str:
    return " ".join(map(str, values))
