"""The toothed wall of a helical, herringbone or relieved part, as one patch for each segment.

A patch is its segment's spline with every pole carried along its own helix.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.curves import Arc
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Outline, Segment
from gearcad.geometry.plane import Motion, Points, Reals
from gearcad.geometry.solid import sweep
from gearcad.geometry.solid.wall import SHORTEST_EDGE, Edge, as_spline, long_enough, scaled
from gearcad.geometry.splines import Spline, fit_function

HELIX_TOLERANCE = 0.5e-6
EDGE_TOLERANCE = 2 * (SHORTEST_EDGE + HELIX_TOLERANCE)
"""In mm: of the fit along the helix, and of the edges where two patches meet."""
_MOST_TWIST = math.pi / 2
"""Of one face. Importers mistrust a face that winds around its cylinder."""
_MOST_FACES = 200_000


@dataclass(frozen=True, eq=False)
class Cylinder:
    """A land. Each rail's angle about Z is a quadratic in Z, given by its three Bezier values."""

    radius: float
    first_rail: Reals
    last_rail: Reals

    @property
    def seam(self) -> float:
        """The angle opposite the face: counted from there, the face lies within one turn."""
        return float(self.first_rail.mean() + self.last_rail.mean()) / 2 - math.pi


@dataclass(frozen=True, eq=False)
class Patch:
    """`poles[i, j]` is pole i of the spline `across`, at the band's height j."""

    across: Spline
    poles: Points
    cylinder: Cylinder | None

    def edge_at(self, end: int) -> Edge:
        """The bottom (0) or top (-1) edge."""
        if self.cylinder is None:
            return Spline(self.across.degree, self.across.knots, self.poles[:, end])
        first, last = float(self.cylinder.first_rail[end]), float(self.cylinder.last_rail[end])
        return Arc(0j, self.cylinder.radius, first, last - first)


@dataclass(frozen=True, eq=False)
class WallBand:
    """The wall between two heights. `along` gives the knots of every patch in that direction."""

    along: Spline
    heights: Reals
    period: tuple[Patch, ...]
    closure: tuple[Patch, ...]


@dataclass(frozen=True)
class TwistedWall:
    """Bands from Z = 0 upward, each repeated `count` times by `step`."""

    bands: tuple[WallBand, ...]
    count: int
    step: Motion


@dataclass(frozen=True, eq=False)
class _Section:
    """A segment at Z = 0, with the shares of lead relief that its poles get."""

    segment: Segment
    spline: Spline
    shares: Reals


def twisted_wall(gear: Gear, outline: Outline) -> TwistedWall:
    millimeters = gear.units.millimeters
    period = _sections(gear, long_enough(outline.period, millimeters))
    closure = _sections(gear, outline.closure)
    levels = _band_levels(gear)
    if len(levels) * len(period) * gear.teeth > _MOST_FACES:
        raise DesignError(
            f"{gear.name}.face_width",
            "twists the teeth too many times for a solid",
            advice="use less",
        )
    bands = (_band(gear, period, closure, *ends) for ends in pairwise(levels))
    return TwistedWall(tuple(bands), outline.count, scaled(outline.step, millimeters))


def _band_levels(gear: Gear) -> list[float]:
    levels = [0.0]
    for low, high in pairwise(sweep.kinks(gear)):
        faces = abs(gear.twist_rate) * (high - low) / _MOST_TWIST
        count = max(1, math.ceil(min(faces, _MOST_FACES) - 1e-9))
        levels += [low + (high - low) * (index + 1) / count for index in range(count)]
    return levels


def _sections(gear: Gear, segments: tuple[Segment, ...]) -> list[_Section]:
    millimeters = gear.units.millimeters
    splines = [as_spline(each, millimeters, gear.module) for each in segments]
    shares = sweep.relief_shares(gear, segments, [s.poles / millimeters for s in splines])
    return [_Section(*each) for each in zip(segments, splines, shares, strict=True)]


def _band(
    gear: Gear, period: list[_Section], closure: list[_Section], low: float, high: float
) -> WallBand:
    millimeters, sections = gear.units.millimeters, [*period, *closure]
    poles = np.concatenate([each.spline.poles for each in sections]) / millimeters
    shares = np.concatenate([each.shares for each in sections])

    def carried(at: Reals) -> Points:
        advance = sweep.advances(gear, low + (high - low) * at[:, None], shares)
        return sweep.carried(gear, poles, advance) * millimeters

    def cylinder(section: _Section) -> Cylinder | None:
        arc = section.segment.curve
        if section.segment.side is not None or not isinstance(arc, Arc):
            return None
        advance = sweep.advances(gear, np.linspace(low, high, 3)[:, None], section.shares[[0, -1]])
        start, middle, end = sweep.turn_rate(gear) * advance
        rails = np.array([start, 2 * middle - (start + end) / 2, end]) + arc.start_angle
        return Cylinder(arc.radius * millimeters, rails[:, 0], rails[:, 1] + arc.sweep)

    along = fit_function(carried, HELIX_TOLERANCE)
    nets = np.split(along.poles.T, np.cumsum([len(each.shares) for each in sections])[:-1])
    patches = [Patch(s.spline, net, cylinder(s)) for s, net in zip(sections, nets, strict=True)]
    heights = (low + (high - low) * along.pole_parameters) * millimeters
    return WallBand(along, heights, tuple(patches[: len(period)]), tuple(patches[len(period) :]))
