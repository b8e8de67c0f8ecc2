"""Exact plane curves. Each runs from parameter 0 to 1, with the material on its left."""

import cmath
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import cast, overload

import numpy as np

from gearcad.geometry.plane import Motion, Numbers, Points, Real, Reals, Vectors, wrap

_LENGTH_SAMPLES = np.linspace(0.0, 1.0, 33)


class Curve(ABC):
    """A smooth curve. Parameters may be a number or an array."""

    @abstractmethod
    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        """`evaluate`, as each kind of curve defines it, in arithmetic that also takes a number."""

    @overload
    def evaluate(self, at: float) -> tuple[complex, complex]: ...
    @overload
    def evaluate(self, at: Reals) -> tuple[Points, Points]: ...
    def evaluate(self, at: Numbers) -> tuple[Vectors, Vectors]:
        """Points and unit tangents. The normal out of the material is ``-1j * tangent``."""
        return self._evaluate(cast(Reals, at))

    @overload
    def points(self, at: float) -> complex: ...
    @overload
    def points(self, at: Reals) -> Points: ...
    def points(self, at: Numbers) -> Vectors:
        return self._evaluate(cast(Reals, at))[0]

    def sample(self, count: int) -> Points:
        """`count` points at even steps of the parameter, both ends included."""
        return np.asarray(self.points(np.linspace(0.0, 1.0, count)))

    @cached_property
    def start(self) -> complex:
        return complex(self.points(0.0))

    @cached_property
    def end(self) -> complex:
        return complex(self.points(1.0))

    @cached_property
    def length(self) -> float:
        """The arc length, to about one part in a million."""
        points = self.points(_LENGTH_SAMPLES)
        fine, coarse = (np.abs(np.diff(each)).sum() for each in (points, points[::2]))
        return float(fine + (fine - coarse) / 3)

    def curvature(self, at: Real) -> Real:
        """Positive where the material is convex, negative where it is concave."""
        before, before_tangent = self.evaluate(np.maximum(at - 1e-5, 0.0))
        after, after_tangent = self.evaluate(np.minimum(at + 1e-5, 1.0))
        return np.angle(after_tangent / before_tangent) / np.maximum(abs(after - before), 1e-300)

    def moved(self, motion: Motion) -> "Curve":
        """The moved curve. A mirror also reverses it, which keeps the material on its left."""
        return _View(self, motion, *((1.0, 0.0) if motion.mirror else (0.0, 1.0)))

    def trimmed(self, first: float, last: float) -> "Curve":
        """The piece between two parameters; it runs backward if `last` is the smaller."""
        return _View(self, Motion(), first, last)

    def reversed(self) -> "Curve":
        return self.trimmed(1.0, 0.0)


@dataclass(frozen=True)
class Line(Curve):
    origin: complex
    target: complex

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        chord = self.target - self.origin
        return self.origin + chord * at, chord / (abs(chord) or 1.0) + 0 * at

    @cached_property
    def length(self) -> float:
        return abs(self.target - self.origin)

    def moved(self, motion: Motion) -> "Line":
        line = Line(motion(self.origin), motion(self.target))
        return Line(line.target, line.origin) if motion.mirror else line

    def trimmed(self, first: float, last: float) -> "Line":
        return Line(self.points(first), self.points(last))


@dataclass(frozen=True)
class Arc(Curve):
    """A circular arc. Angles are in radians, and a positive `sweep` is counter-clockwise.

    With a radius of 0 it is a corner, which has a direction at every parameter.
    """

    center: complex
    radius: float
    start_angle: float
    sweep: float

    @classmethod
    def between(cls, center: complex, start: complex, end: complex) -> "Arc":
        """The shorter arc about `center` from `start` to `end`."""
        sweep = cmath.phase((end - center) / (start - center))
        return cls(center, abs(start - center), cmath.phase(start - center), sweep)

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        radial = np.exp(1j * (self.start_angle + self.sweep * at))
        return self.center + self.radius * radial, radial * (1j if self.sweep >= 0 else -1j)

    @cached_property
    def length(self) -> float:
        return self.radius * abs(self.sweep)

    def moved(self, motion: Motion) -> "Arc":
        start_angle = -(self.start_angle + self.sweep) if motion.mirror else self.start_angle
        turned = start_angle + cmath.phase(motion.turn)
        return Arc(motion(self.center), self.radius, turned, self.sweep)

    def trimmed(self, first: float, last: float) -> "Arc":
        start_angle = self.start_angle + first * self.sweep
        return Arc(self.center, self.radius, start_angle, (last - first) * self.sweep)


@dataclass(frozen=True)
class Wrapped(Curve):
    """A curve drawn in the unwrapped plane, bent back around the reference circle."""

    flat: Curve
    reference_curvature: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = self.flat.evaluate(at)
        turn = np.exp(1j * self.reference_curvature * points.imag)
        return wrap(self.reference_curvature, points), tangents * turn


@dataclass(frozen=True)
class _View(Curve):
    whole: Curve
    motion: Motion
    first: float
    last: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        span = self.last - self.first
        points, tangents = self.whole.evaluate(self.first + span * at)
        return self.motion(points), self.motion.direction(tangents if span >= 0 else -tangents)

    def moved(self, motion: Motion) -> Curve:
        ends = (self.last, self.first) if motion.mirror else (self.first, self.last)
        return _View(self.whole, motion @ self.motion, *ends)

    def trimmed(self, first: float, last: float) -> Curve:
        span = self.last - self.first
        return _View(self.whole, self.motion, self.first + first * span, self.first + last * span)


def runs_forward(curve: Curve) -> bool:
    """False if the curve doubles back in a cusp, as an envelope or an offset can."""
    points, tangents = curve.evaluate(_LENGTH_SAMPLES)
    chords = np.diff(points)
    return bool(((chords / tangents[1:]).real > -1e-12 * abs(points[0])).all())


def land(curvature: float, level: float, first_station: float, last_station: float) -> Curve:
    """The arc about the axis (a line, on a rack) at height `level`, in the tooth frame."""
    if curvature == 0:
        return Line(complex(level, first_station), complex(level, last_station))
    start_angle = curvature * first_station + (0.0 if curvature > 0 else math.pi)
    sweep = curvature * (last_station - first_station)
    return Arc(complex(-1 / curvature), abs(1 / curvature + level), start_angle, sweep)
