"""Contours as the edges that a CAD kernel stores."""

import math
from dataclasses import dataclass

from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.outline import Outline, Role, Segment
from gearcad.geometry.plane import Motion
from gearcad.geometry.splines import Spline, fit_spline

Edge = Line | Arc | Spline

FLANK_TOLERANCE = 0.005e-3
FILLET_TOLERANCE = 0.05e-3
"""In mm: half of what is promised, which leaves the rest to the helix."""
SHORTEST_EDGE = 2e-6
"""In mm. OpenCASCADE merges points 1e-7 apart, so a shorter segment becomes a vertex."""


@dataclass(frozen=True)
class Wall:
    """An `Outline` in mm, as edges: `period` repeated `count` times by `step`, then `closure`."""

    period: tuple[Edge, ...]
    count: int
    step: Motion
    closure: tuple[Edge, ...]

    @property
    def vertex_tolerance(self) -> float:
        """Enough to span the widest miss between the end of one edge and the start of the next."""
        first, last = self.period[0].start, self.step.repeated(self.count - 1)(self.period[-1].end)
        ends = [*(each.end for each in self.period), last, *(each.end for each in self.closure)]
        starts = [each.start for each in self.period[1:]]
        starts += [self.step(first), *(each.start for each in self.closure), first]
        return max(1e-7, *(2 * abs(end - start) for end, start in zip(ends, starts, strict=True)))


def wall(outline: Outline, millimeters: float, module: float) -> Wall:
    """`millimeters` is the outline's unit of length."""
    period, closure = (
        tuple(as_edge(each, millimeters, module) for each in long_enough(segments, millimeters))
        for segments in (outline.period, outline.closure)
    )
    first = period[0]
    if isinstance(first, Arc) and all(
        each.role in (Role.BORE, Role.RIM) and isinstance(each.curve, Arc)
        for each in outline.period
    ):
        period = (Arc(first.center, first.radius, 0.0, math.copysign(2 * math.pi, first.sweep)),)
    return Wall(period, outline.count, scaled(outline.step, millimeters), closure)


def long_enough(segments: tuple[Segment, ...], millimeters: float) -> tuple[Segment, ...]:
    least = SHORTEST_EDGE / millimeters
    return tuple(each for each in segments if abs(each.curve.end - each.curve.start) > least)


def scaled(motion: Motion, millimeters: float) -> Motion:
    return Motion(motion.turn, motion.shift * millimeters)


def as_edge(segment: Segment, millimeters: float, module: float) -> Edge:
    curve: Curve = segment.curve
    if isinstance(curve, Line):
        return Line(curve.origin * millimeters, curve.target * millimeters)
    if isinstance(curve, Arc):
        center, radius = curve.center * millimeters, curve.radius * millimeters
        return Arc(center, radius, curve.start_angle, curve.sweep)
    return as_spline(segment, millimeters, module)


def as_spline(segment: Segment, millimeters: float, module: float) -> Spline:
    tolerance = FILLET_TOLERANCE if segment.role is Role.FILLET else FLANK_TOLERANCE
    # Very fine teeth need a finer fit to keep their shape.
    spline = fit_spline(segment.curve, min(tolerance / millimeters, 1e-4 * module))
    return Spline(spline.degree, spline.knots, spline.poles * millimeters)
