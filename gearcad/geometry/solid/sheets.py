"""The surface of one segment of a contour between two heights.

A place on a sheet is `u`, from 0 to 1 along the segment, and the height `z` over the tier's foot.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solid import records
from gearcad.geometry.solid.helicoid import Cylinder, Patch, WallBand
from gearcad.geometry.solid.records import Record
from gearcad.geometry.solid.wall import Edge
from gearcad.geometry.splines import Spline

_PARABOLA = Spline(2, (0.0, 1.0), np.empty(0, complex))


class WallSheet(ABC):
    """`surface` is its record, and `outward` tells whether that faces out of the material.

    A rail is a border that rises, at u = 0 or 1. Only the first is the sheet's own: the last is the
    first of the next sheet.
    """

    surface: Record
    outward = True

    @abstractmethod
    def points(self, u: Reals, z: Reals) -> Points: ...

    @abstractmethod
    def parameters(self, u: Reals, z: Reals) -> Points | None:
        """The surface's own u + iv; None on a plane."""

    @abstractmethod
    def level(self, z: float) -> Edge:
        """The section at `z`."""

    @abstractmethod
    def rail(self) -> Record: ...

    @abstractmethod
    def rail_parameter(self, z: float) -> float: ...

    def rail_trace(self, u: float) -> Record | None:
        start = self.parameters(np.array([u]), np.zeros(1))
        return None if start is None else records.line_trace(complex(start[0].real), 1j)

    def level_trace(self, z: float) -> Record | None:
        start = self.parameters(np.zeros(1), np.array([z]))
        if start is None:
            return None
        return records.line_trace(complex(start[0]), 1 if self.outward else -1)

    def point(self, u: float, z: float) -> complex:
        return complex(self.points(np.array([u]), np.array([z]))[0])

    def rail_point(self, z: float) -> complex:
        return self.point(0.0, z)


class StraightSheet(WallSheet):
    """A plane, a cylinder or an extrusion. It moves by `lean` along X for each unit of Z."""

    def __init__(self, edge: Edge, lean: float) -> None:
        self._edge, self._lean, self._rise = edge, lean, (lean, 0.0, 1.0)
        self._span = abs(edge.sweep) if isinstance(edge, Arc) else 1.0
        if isinstance(edge, Line):
            self.surface = records.plane(edge.origin, 0.0, edge.target - edge.origin, self._rise)
        elif isinstance(edge, Arc) and not lean:
            self.outward = edge.sweep > 0
            seam = edge.start_angle + min(edge.sweep, 0.0)
            self.surface = records.cylinder(edge.center, edge.radius, seam)
        else:
            self.surface = records.extrusion(records.level_curve(edge, 0.0)[0], self._rise)

    def points(self, u: Reals, z: Reals) -> Points:
        return self._edge.points(u) + self._lean * z

    def parameters(self, u: Reals, z: Reals) -> Points | None:
        if isinstance(self._edge, Line):
            return None
        return self._span * (u if self.outward else 1 - u) + 1j * z * math.hypot(*self._rise)

    def level(self, z: float) -> Edge:
        edge, shift = self._edge, self._lean * z
        if isinstance(edge, Line):
            return Line(edge.origin + shift, edge.target + shift)
        if isinstance(edge, Arc):
            return Arc(edge.center + shift, edge.radius, edge.start_angle, edge.sweep)
        return Spline(edge.degree, edge.knots, edge.poles + shift)

    def rail(self) -> Record:
        return records.line(self._edge.start, 0.0, self._rise)

    def rail_parameter(self, z: float) -> float:
        return z * math.hypot(*self._rise)

    def rail_point(self, z: float) -> complex:
        return self._edge.start + self._lean * z


class _TwistedSheet(WallSheet):
    def __init__(self, patch: Patch, band: WallBand) -> None:
        self._patch, self._band = patch, band
        self._low, self._high = float(band.heights[0]), float(band.heights[-1])

    def rail(self) -> Record:
        return records.space_spline(self._band.along, self._patch.poles[0], self._band.heights)

    def rail_parameter(self, z: float) -> float:
        return min(max((z - self._low) / (self._high - self._low), 0.0), 1.0)

    def rail_point(self, z: float) -> complex:
        return complex(self._poles_at(z)[0])

    def _shares(self, z: Reals) -> Reals:
        return (z - self._low) / (self._high - self._low)

    def _poles_at(self, z: float) -> Points:
        share = self.rail_parameter(z)
        if abs(share - round(share)) < 1e-12:
            return np.asarray(self._patch.poles[:, -round(share)])
        return np.asarray(self._patch.poles @ self._band.along.basis(np.array([share]))[0])


class PatchSheet(_TwistedSheet):
    def __init__(self, patch: Patch, band: WallBand) -> None:
        super().__init__(patch, band)
        self.surface = records.patch(patch.across, band.along, patch.poles, band.heights)

    def points(self, u: Reals, z: Reals) -> Points:
        rails = self._patch.across.basis(u) @ self._patch.poles
        return np.asarray((rails * self._band.along.basis(self._shares(z))).sum(axis=1))

    def parameters(self, u: Reals, z: Reals) -> Points:
        return u + 1j * self._shares(z)

    def level(self, z: float) -> Edge:
        return Spline(self._patch.across.degree, self._patch.across.knots, self._poles_at(z))


class LandSheet(_TwistedSheet):
    """A tip or root land between helical rails."""

    def __init__(self, patch: Patch, band: WallBand, land: Cylinder) -> None:
        super().__init__(patch, band)
        self._land, self._seam = land, land.seam
        self.surface = records.cylinder(0j, land.radius, self._seam)
        self.outward = bool(land.last_rail[0] > land.first_rail[0])

    def points(self, u: Reals, z: Reals) -> Points:
        return np.asarray(self._land.radius * np.exp(1j * self._angles(u, z)))

    def parameters(self, u: Reals, z: Reals) -> Points:
        return self._angles(u, z) - self._seam + 1j * z

    def level(self, z: float) -> Edge:
        first, last = self._angles(np.array([0.0, 1.0]), np.array([z, z])).tolist()
        return Arc(0j, self._land.radius, first, last - first)

    def rail_trace(self, u: float) -> Record:
        angles = (self._land.last_rail if u else self._land.first_rail) - self._seam
        heights = np.array([self._low, (self._low + self._high) / 2, self._high])
        return records.spline_trace(_PARABOLA, angles + 1j * heights)

    def _angles(self, u: Reals, z: Reals) -> Reals:
        share = self._shares(z)
        weights = np.array([(1 - share) ** 2, 2 * share * (1 - share), share**2])
        first, last = self._land.first_rail @ weights, self._land.last_rail @ weights
        return np.asarray(first + u * (last - first))


def twisted_sheet(patch: Patch, band: WallBand) -> WallSheet:
    return LandSheet(patch, band, patch.cylinder) if patch.cylinder else PatchSheet(patch, band)
