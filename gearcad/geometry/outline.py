"""Closed contours made of exact segments."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Motion, Points, cross
from gearcad.tables import number

_TOLERANCE = number(least=1e-9)
"""Any finer, and rounding errors would decide when a chord is near enough."""


class Role(StrEnum):
    FLANK = "flank"
    RELIEF = "tip relief"
    TIP_CORNER = "tip corner"
    TIP_LAND = "tip land"
    FILLET = "fillet"
    ROOT_LAND = "root land"
    BORE = "bore"
    KEYWAY = "keyway"
    RIM = "rim"


@dataclass(frozen=True)
class Segment:
    """A curve with its job. `side` is None for what lies between or apart from the flanks."""

    curve: Curve
    role: Role
    side: Side | None = None

    @property
    def label(self) -> str:
        return f"{self.side} {self.role}" if self.side else str(self.role)

    def moved(self, motion: Motion) -> "Segment":
        return Segment(self.curve.moved(motion), self.role, self.side)


def move_chain(segments: tuple[Segment, ...], motion: Motion) -> tuple[Segment, ...]:
    """Move segments that follow each other, so that they still do after a mirror."""
    moved = tuple(segment.moved(motion) for segment in segments)
    return moved[::-1] if motion.mirror else moved


@dataclass(frozen=True)
class Outline:
    """One closed contour: `period` repeated `count` times by `step`, then `closure`.

    The material is on the left, so an outer contour runs counter-clockwise and a hole clockwise.
    Only a rack has a closure: its two ends and its back.
    """

    period: tuple[Segment, ...]
    count: int = 1
    step: Motion = Motion()
    closure: tuple[Segment, ...] = ()

    def segments(self) -> Iterator[Segment]:
        """Every segment, in order."""
        for index in range(self.count):
            yield from move_chain(self.period, self.step.repeated(index))
        yield from self.closure

    def repeat(self, points: Points) -> Points:
        """Points of one period, copied to every period."""
        return np.concatenate([self.step.repeated(index)(points) for index in range(self.count)])

    def points(self, tolerance: float) -> Points:
        """A closed polygon within `tolerance` of the contour. The first point is not repeated."""
        tolerance = _TOLERANCE(tolerance, "tolerance")
        period = self.repeat(
            np.concatenate([flatten(each.curve, tolerance)[:-1] for each in self.period])
        )
        return np.concatenate([period, *(flatten(s.curve, tolerance)[:-1] for s in self.closure)])


def flatten(curve: Curve, tolerance: float) -> Points:
    """Points on `curve`, ends included, whose chords stay within `tolerance` of it."""
    if isinstance(curve, Line):
        return curve.sample(2)
    if isinstance(curve, Arc):
        step = 2 * math.acos(max(1 - tolerance / max(curve.radius, tolerance), 0.5))
        return curve.sample(math.ceil(abs(curve.sweep) / step) + 1)
    # A chord's sag is turn x length / 8, so chords of equal sag share sqrt(turn x length) equally.
    grid = np.linspace(0.0, 1.0, 257)
    points, tangents = curve.evaluate(grid)
    effort = np.sqrt(abs(np.angle(tangents[1:] / tangents[:-1]) * np.diff(points))) + 1e-12
    total = np.concatenate([[0.0], np.cumsum(effort)])
    count = math.ceil(total[-1] / math.sqrt(8 * 0.9 * tolerance))
    at = np.interp(np.linspace(0.0, total[-1], count + 1), total, grid)
    probes = np.linspace(0.0, 1.0, 9)[1:-1, None]
    while True:
        corners = curve.points(at)
        chords = np.diff(corners)
        between = curve.points(at[:-1] + probes * np.diff(at)) - corners[:-1]
        too_far = abs(cross(chords, between)).max(axis=0) > 0.98 * tolerance * abs(chords)
        if not too_far.any():
            return np.asarray(corners)
        at = np.sort(np.concatenate([at, ((at[:-1] + at[1:]) / 2)[too_far]]))
