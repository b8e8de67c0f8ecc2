"""An outline as tangent arcs and lines, for DXF files and G-code."""

import cmath
import itertools
from dataclasses import replace

from gearcad.geometry.arcs.fit import fit_stretch
from gearcad.geometry.arcs.stretch import Stretch
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.outline import Outline, Segment, move_chain

_SMOOTH = 1e-6
"""In radians. A joint that turns by more is a corner."""
_COARSEST = 0.002
"""Of a stretch's length. A coarser fit saves next to nothing, and thin teeth could cross."""


def fit_arcs(outline: Outline, tolerance: float) -> Outline:
    """Few arcs and lines, within `tolerance` of `outline` and tangent wherever it is.

    Corners, and segments that are arcs or lines already, stay exactly where they are. A fitted
    arc may run over a smooth joint, and takes the role of the segment beside its middle.
    """
    period, closure, step = _from_a_break(outline), outline.closure, outline.step
    first, last = period[0].curve, period[-1].curve
    if closure:
        closure = _fit_run(closure, last.moved(step.repeated(outline.count - 1)), first, tolerance)
    period = _fit_run(period, last.moved(step.inverse()), first.moved(step), tolerance)
    return replace(outline, period=period, closure=closure)


def turn_between(before: Curve, after: Curve) -> float:
    """The turn at a joint, in radians: positive where the material has a convex corner."""
    return cmath.phase(after.evaluate(0.0)[1] / before.evaluate(1.0)[1])


def is_smooth(before: Curve, after: Curve) -> bool:
    return abs(turn_between(before, after)) < _SMOOTH


def _is_break(before: Curve, after: Curve) -> bool:
    exact = isinstance(before, Arc | Line) or isinstance(after, Arc | Line)
    return exact or not is_smooth(before, after)


def _from_a_break(outline: Outline) -> tuple[Segment, ...]:
    """The period, begun where the fit has to stop anyway. A rack's must keep its ends."""
    period = outline.period
    if outline.closure or all(isinstance(each.curve, Arc | Line) for each in period):
        return period
    joints = enumerate(itertools.pairwise(each.curve for each in period), start=1)
    first = next((index for index, joint in joints if _is_break(*joint)), 0)
    return period[first:] + move_chain(period[:first], outline.step)


def _fit_run(
    segments: tuple[Segment, ...], before: Curve, after: Curve, tolerance: float
) -> tuple[Segment, ...]:
    curves = [before, *(each.curve for each in segments), after]
    smooth = [is_smooth(*joint) for joint in itertools.pairwise(curves)]
    cuts = [i for i in range(1, len(segments)) if _is_break(curves[i], curves[i + 1])]
    return tuple(
        fitted
        for first, last in itertools.pairwise([0, *cuts, len(segments)])
        for fitted in _fit(segments[first:last], smooth[first], smooth[last], tolerance)
    )


def _fit(
    segments: tuple[Segment, ...], smooth_start: bool, smooth_end: bool, tolerance: float
) -> list[Segment]:
    if isinstance(segments[0].curve, Arc | Line):
        return list(segments)
    stretch = Stretch(tuple(each.curve for each in segments), smooth_start, smooth_end)
    pieces = fit_stretch(stretch, min(tolerance, _COARSEST * stretch.length))
    ends = itertools.accumulate(piece.length for piece in pieces)
    return [
        replace(segments[stretch.curve_at(end - piece.length / 2)], curve=piece)
        for piece, end in zip(pieces, ends, strict=True)
    ]
