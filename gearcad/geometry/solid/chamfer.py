"""The cone that chamfers the tips at one end of the face, and where it cuts the sides of a tooth.

On a rack it is a plane. A point's depth is how far from that end the chamfer passes it.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Point, Points, Reals
from gearcad.geometry.solid import records
from gearcad.geometry.solid.helicoid import HELIX_TOLERANCE
from gearcad.geometry.solid.records import Record
from gearcad.geometry.solid.sheets import WallSheet
from gearcad.geometry.solve import find_root
from gearcad.geometry.splines import Spline, fit_function


class ChamferEdge(NamedTuple):
    """A curve on the chamfer, from parameter 0 to `last`, with its traces there and on a side."""

    curve: Record
    last: float
    chamfer_trace: Record | None
    side_trace: Record | None = None


def depths(gear: Gear, points: Point) -> Reals:
    """In mm, of points in mm. They are negative below the chamfer."""
    millimeters, curvature = gear.units.millimeters, gear.tooth.curvature
    if curvature:
        heights = math.copysign(1, curvature) * np.abs(points) - millimeters / curvature
    else:
        heights = np.imag(points)
    return np.asarray(heights - (gear.addendum - gear.end_chamfer) * millimeters)


class Chamfer:
    """At the top or the bottom of `gear`, on the tooth whose tip is near `tip` at that end."""

    def __init__(self, gear: Gear, at_top: bool, tip: complex) -> None:
        millimeters, curvature = gear.units.millimeters, gear.tooth.curvature
        self._gear, self._inward = gear, -1 if at_top else 1
        self._end = gear.face_width * millimeters if at_top else 0.0
        foot = gear.addendum - gear.end_chamfer
        self._radius = abs(1 / curvature + foot) * millimeters if curvature else 0.0
        self._middle = tip / abs(tip) if curvature else 1 + 0j
        # STEP wants a cone to widen along its own axis.
        self._axis = self._inward * (1 if curvature > 0 else -1)
        if curvature:
            seam = cmath.phase(-self._middle)
            self.surface = records.cone(self._radius, self._end, seam, self._axis)
        else:
            rise = (0.0, float(self._inward), 1.0)
            self.surface = records.plane(1j * foot * millimeters, self._end, -1 + 0j, rise)

    def z(self, depth: float) -> float:
        return self._end + self._inward * depth

    def crossing(self, sheet: WallSheet, depth: float) -> float:
        """The u at which the chamfer meets `sheet` at `depth`."""
        section = sheet.level(self.z(depth))

        def excess(u: float) -> float:
            return float(depths(self._gear, section.points(np.array([u]))[0])) - depth

        return find_root(excess, 0.0, 1.0)

    def foot(self, start: complex, end: complex) -> tuple[ChamferEdge, bool]:
        """Across a tooth on the end face, and whether the surface then faces outward."""
        if not self._radius:
            return ChamferEdge(
                *records.level_curve(Line(start, end), self._end), None
            ), end.real < start.real
        first, last = np.angle(np.array([start, end]) / self._middle).tolist()
        arc = Arc(0j, self._radius, cmath.phase(start), last - first)
        return self._along(arc, self._end), last > first

    def cut(self, sheet: WallSheet, first: float, last: float, depth: float) -> ChamferEdge:
        """Through `sheet` from u = `first` to `last`, at about `depth`."""
        section = sheet.level(self.z(depth))
        if self._radius and isinstance(section, Arc) and abs(section.center) < HELIX_TOLERANCE:
            level = self.z(depth)
            return self._along(section, level)._replace(side_trace=sheet.level_trace(level))

        def values(at: Reals) -> Points:
            u, z = first + (last - first) * at, np.full(len(at), self.z(depth))
            points = sheet.points(u, z)
            # Lead relief moves a fillet's points very slightly off their circles as Z changes.
            for _ in range(4 if self._gear.has_lead_relief else 1):
                z = self._end + self._inward * depths(self._gear, points)
                points = sheet.points(u, z)
            return np.stack([points, z + 1j * self._radius * np.angle(points / self._middle)], -1)

        if isinstance(section, Line) and not self._radius:
            shape = Spline(1, (0.0, 1.0), values(np.array([0.0, 1.0])))
        else:
            shape = fit_function(values, HELIX_TOLERANCE)
        z, arcs = shape.poles[:, 1].real, shape.poles[:, 1].imag
        on_side = sheet.parameters(first + (last - first) * shape.pole_parameters, z)
        on_cone = self._parameters(arcs / self._radius, z) if self._radius else None
        traces = (
            None if each is None else records.spline_trace(shape, each)
            for each in (on_cone, on_side)
        )
        return ChamferEdge(records.space_spline(shape, shape.poles[:, 0], z), 1.0, *traces)

    def _along(self, arc: Arc, z: float) -> ChamferEdge:
        start = self._parameters(np.angle([arc.start / self._middle]), np.array([z]))
        trace = records.line_trace(complex(start[0]), self._axis * math.copysign(1, arc.sweep))
        return ChamferEdge(*records.level_curve(arc, z), trace)

    def _parameters(self, angles: Reals, z: Reals) -> Points:
        """The cone's u + iv, at angles from the middle of the tooth."""
        return np.asarray(math.pi + self._axis * (angles + 1j * math.sqrt(2) * (z - self._end)))
