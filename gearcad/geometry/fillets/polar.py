"""A fillet given by distances along rays from a center: the result of the node hook."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Curve
from gearcad.geometry.fillets.fillet import Fillet, FormPoint, side_to_space
from gearcad.geometry.flank import Side
from gearcad.geometry.outline import Role, Segment
from gearcad.geometry.plane import Numbers, Points, Reals, Vectors
from gearcad.geometry.solve import find_root
from gearcad.geometry.tooth import Tooth


@dataclass(frozen=True)
class PolarSpline(Curve):
    """Distance from `center` as an interpolating cubic spline of the angle, in the tooth frame.

    `angles` are in radians, clockwise from -X, and rise from the drive flank to the coast flank.
    `slopes` are the rates of distance with angle at the two ends; None leaves that end free
    (not-a-knot). Design files store fillets in this form, so it must never change.
    """

    center: complex
    angles: tuple[float, ...]
    distances: tuple[float, ...]
    slopes: tuple[float | None, float | None]

    @cached_property
    def spline(self) -> Any:
        from scipy.interpolate import CubicSpline

        ends: Any = tuple("not-a-knot" if slope is None else (1, slope) for slope in self.slopes)
        return CubicSpline(self.angles, self.distances, bc_type=ends)

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        angle = self.angles[0] + (self.angles[-1] - self.angles[0]) * at
        ray, distance = ray_at(angle), self.spline(angle)
        tangent = (self.spline(angle, 1) - 1j * distance) * ray
        return self.center + distance * ray, tangent / abs(tangent)


@overload
def ray_at(angle: float) -> complex: ...
@overload
def ray_at(angle: Reals) -> Points: ...
def ray_at(angle: Numbers) -> Vectors:
    return -np.exp(-1j * angle)


def tangent_spline(
    tooth: Tooth,
    forms: dict[Side, FormPoint],
    center: complex,
    angles: tuple[float, ...],
    distances: tuple[float, ...],
) -> PolarSpline:
    """The spline through the nodes that is tangent to each flank that is not undercut."""

    def slope(side: Side, index: int) -> float | None:
        if forms[side].undercut:
            return None
        normal = tooth.flank(side).point_and_normal(forms[side].roll)[1]
        normal = side_to_space(tooth, side).direction(normal)
        local = 1j * normal / ray_at(angles[index])
        return float(-distances[index] * local.real / local.imag)

    return PolarSpline(center, angles, distances, (slope(Side.DRIVE, 0), slope(Side.COAST, -1)))


def polar_fillet(
    kind: str, tooth: Tooth, forms: dict[Side, FormPoint], spline: PolarSpline
) -> Fillet:
    """The spline as a fillet, split at its lowest point."""
    curvature, grid = tooth.curvature, np.linspace(0.0, 1.0, 401)
    index = int(np.clip(np.argmin(plane.height(curvature, spline.points(grid))), 1, len(grid) - 2))

    def climb(at: float) -> float:
        point, tangent = spline.evaluate(at)
        return float(plane.dot(plane.upward(curvature, point), tangent))

    before, lowest, after = (float(at) for at in grid[index - 1 : index + 2])
    if climb(before) < 0 < climb(after):
        lowest = find_root(climb, before, after)
    segments = (
        Segment(spline.trimmed(0.0, lowest), Role.FILLET, Side.DRIVE),
        Segment(spline.trimmed(lowest, 1.0), Role.FILLET, Side.COAST),
    )
    level = float(plane.height(curvature, spline.points(lowest)))
    return Fillet(kind, segments, forms[Side.DRIVE], forms[Side.COAST], level, spline)
