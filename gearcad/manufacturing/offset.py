"""Exact offsets of outlines of arcs and lines: each arc keeps its center."""

import cmath
import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcad.geometry.arcs.contour import turn_between
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.outline import Outline, Role, Segment, move_chain

_JOINED = 1e-6
"""In offsets. Ends this close are one point."""
_MOST_SKIPPED = 40


class NoRoomError(ValueError):
    """The offset has no way through."""


def inside_out(outline: Outline) -> Outline:
    """The same contour run backward, so that the material is on its other side."""

    def backward(segments: Sequence[Segment]) -> tuple[Segment, ...]:
        return tuple(replace(each, curve=each.curve.reversed()) for each in reversed(segments))

    last = move_chain(outline.period, outline.step.repeated(outline.count - 1))
    return Outline(backward(last), outline.count, outline.step.inverse(), backward(outline.closure))


def offset(outline: Outline, distance: float) -> Outline:
    """The path of a circle's center, as it rolls around the material with radius `distance`.

    It swings around convex corners, and cuts short whatever is too tight to enter. Only
    neighboring segments are looked at: a narrow neck is for the caller to find.
    """
    if outline.closure:
        outline = Outline(tuple(outline.segments()))
    period, step = outline.period, outline.step
    # Starting and ending with the longest segment keeps the seam out of any corner.
    first = max(range(len(period)), key=lambda index: period[index].curve.length)
    chain = period[first:] + move_chain(period[: first + 1], step)
    pieces = list(_pieces(chain, distance))
    if not pieces or _shifted(chain[0].curve, distance) is None:
        raise NoRoomError
    head, *body, tail = _trimmed(pieces, _JOINED * distance)
    whole = pieces[0].curve
    start = _parameter(whole, step.inverse()(tail.curve.start))
    if start >= (end := _parameter(whole, head.curve.end)):
        raise NoRoomError
    return replace(outline, period=(replace(head, curve=whole.trimmed(start, end)), *body))


def rounded_inside(outline: Outline, radius: float) -> Outline:
    """The outline with no concave radius under `radius`: what a circle of that size can reach."""
    return inside_out(offset(inside_out(offset(outline, radius)), radius))


def _pieces(chain: Sequence[Segment], distance: float) -> Iterator[Segment]:
    for before, segment in zip([None, *chain], chain, strict=False):
        curve = segment.curve
        if before and (turn := turn_between(before.curve, curve)) > _JOINED:
            normal = cmath.phase(-1j * before.curve.evaluate(1.0)[1])
            yield Segment(Arc(curve.start, distance, normal, turn), Role.TIP_CORNER)
        if shifted := _shifted(curve, distance):
            yield replace(segment, curve=shifted)


def _shifted(curve: Curve, distance: float) -> Curve | None:
    """None for a concave arc that is too tight."""
    if isinstance(curve, Arc):
        radius = curve.radius + math.copysign(distance, curve.sweep)
        return replace(curve, radius=radius) if radius > _JOINED * distance / 4 else None
    outward = -1j * distance * (curve.end - curve.start) / curve.length
    return Line(curve.start + outward, curve.end + outward)


def _trimmed(pieces: Sequence[Segment], joined: float) -> list[Segment]:
    done, waiting = [pieces[0]], deque(pieces[1:])
    while waiting:
        if abs(waiting[0].curve.start - done[-1].curve.end) > 2 * joined:
            back, ahead, point = _nearest_crossing(done, waiting)
            del done[len(done) - back :]
            for _ in range(ahead):
                waiting.popleft()
            before, after = done[-1].curve, waiting[0].curve
            done[-1] = replace(done[-1], curve=before.trimmed(0.0, _parameter(before, point)))
            waiting[0] = replace(waiting[0], curve=after.trimmed(_parameter(after, point), 1.0))
        done.append(waiting.popleft())
    return done


def _nearest_crossing(
    done: Sequence[Segment], waiting: Sequence[Segment]
) -> tuple[int, int, complex]:
    """How many pieces to drop on each side of a gap, and where the next two cross."""
    for skipped in range(_MOST_SKIPPED):
        for back in range(max(0, skipped - len(waiting) + 1), min(skipped + 1, len(done))):
            before, after = done[-1 - back].curve, waiting[skipped - back].curve
            points = [
                point
                for point in _crossings(before, after)
                if 0 < _parameter(before, point) <= 1 and 0 <= _parameter(after, point) < 1
            ]
            if points:
                return back, skipped - back, min(points, key=lambda at: abs(at - before.end))
    raise NoRoomError


def _parameter(curve: Curve, point: complex) -> float:
    """Of a point on the curve's circle or line."""
    if isinstance(curve, Arc):
        middle = cmath.exp(1j * (curve.start_angle + curve.sweep / 2))
        return 0.5 + cmath.phase((point - curve.center) / middle) / curve.sweep
    return ((point - curve.start) / (curve.end - curve.start)).real


def _crossings(first: Curve, second: Curve) -> list[complex]:
    """Of the two whole circles or lines.

    Seen from the end of `first`, its points are u / (1 - i k u / 2) for a curvature k. That holds
    for lines too, and keeps nearly straight or nearly tangent arcs well conditioned.
    """
    heading, other_heading = complex(first.evaluate(1.0)[1]), complex(second.evaluate(0.0)[1])
    bend, other_bend = _bend(first), _bend(second)
    # In the frame of `second`, its points p have other_bend |p|^2 = 2 Im p.
    origin, direction = (first.end - second.start) / other_heading, heading / other_heading
    constant = other_bend * abs(origin) ** 2 / 2 - origin.imag
    slope = (other_bend * origin.conjugate() + 1j) * direction
    square = constant * bend**2 / 4 + (other_bend - slope.imag * bend) / 2
    discriminant = slope.real**2 - 4 * square * constant
    if discriminant < 0:
        return []
    half = -(slope.real + math.copysign(math.sqrt(discriminant), slope.real)) / 2
    roots = (top / bottom for top, bottom in ((constant, half), (half, square)) if bottom)
    return [first.end + heading * root / (1 - 0.5j * bend * root) for root in roots]


def _bend(curve: Curve) -> float:
    return math.copysign(1 / curve.radius, curve.sweep) if isinstance(curve, Arc) else 0.0
