"""Arcs and lines end to end, in arrays: what a polyline, an SVG path and G-code all hold."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.outline import Outline
from gearcad.geometry.plane import Numbers, Points, Reals, Vectors


def chord(curvature: Numbers, length: Numbers) -> Vectors:
    """Of an arc that starts along +X."""
    half = curvature * length / 2
    return length * np.sinc(half / np.pi) * np.exp(1j * half)


@dataclass(frozen=True, eq=False)
class ArcPath:
    """From each point to the next, an arc that turns counter-clockwise by its sweep, in radians.

    A sweep of 0 is a line. A closed path ends with its first point.
    """

    points: Points
    sweeps: Reals

    @classmethod
    def along(cls, curves: Sequence[Curve]) -> "ArcPath":
        """From `Arc`s and `Line`s that follow each other."""
        points = np.array([*(each.start for each in curves), curves[-1].end])
        return cls(points, np.array([c.sweep if isinstance(c, Arc) else 0.0 for c in curves]))

    @classmethod
    def around(cls, outline: Outline) -> "ArcPath":
        """From an outline of `Arc`s and `Line`s."""
        period = cls.along([each.curve for each in outline.period])
        closure = [each.curve.start for each in outline.closure]
        points = np.concatenate([outline.repeat(period.points[:-1]), closure, period.points[:1]])
        sweeps = [
            each.curve.sweep if isinstance(each.curve, Arc) else 0 for each in outline.closure
        ]
        return cls(points, np.append(np.tile(period.sweeps, outline.count), sweeps))

    @classmethod
    def line(cls, start: complex, end: complex) -> "ArcPath":
        return cls(np.array([start, end], complex), np.zeros(1))

    def __add__(self, following: "ArcPath") -> "ArcPath":
        points = np.append(self.points, following.points[1:])
        return ArcPath(points, np.append(self.sweeps, following.sweeps))

    @property
    def start(self) -> complex:
        return complex(self.points[0])

    @property
    def end(self) -> complex:
        return complex(self.points[-1])

    @cached_property
    def lengths(self) -> Reals:
        return np.asarray(abs(np.diff(self.points)) / np.sinc(self.sweeps / (2 * np.pi)))

    @property
    def length(self) -> float:
        return float(self.lengths.sum())

    @cached_property
    def directions(self) -> Points:
        """The unit tangent in the middle of each arc."""
        return np.exp(1j * np.angle(np.diff(self.points)))

    @cached_property
    def centers(self) -> Points:
        """For a line, its middle."""
        half_chords, slopes = np.diff(self.points) / 2, np.tan(self.sweeps / 2)
        inward = 1j * half_chords / np.where(slopes == 0, np.inf, slopes)
        return np.asarray(self.points[:-1] + half_chords + inward)

    def curves(self) -> Iterator[Arc | Line]:
        columns = (self.points[:-1], self.points[1:], self.centers, self.sweeps)
        for start, end, center, sweep in zip(*(each.tolist() for each in columns), strict=True):
            radial = start - center
            yield (
                Arc(center, abs(radial), cmath.phase(radial), sweep) if sweep else Line(start, end)
            )

    def reversed(self) -> "ArcPath":
        return ArcPath(self.points[::-1], -self.sweeps[::-1])

    def divided(self, counts: np.ndarray) -> "ArcPath":
        """The same path, with each arc cut into its count of equal ones."""
        arcs = np.repeat(np.arange(len(counts)), counts)
        shares = (np.arange(len(arcs)) - (np.cumsum(counts) - counts)[arcs]) / counts[arcs]
        points = np.append(self._points_at(arcs, shares), self.end)
        return ArcPath(points, (self.sweeps / counts)[arcs])

    def within(self, tolerance: float) -> "ArcPath":
        """The same path, in arcs whose chords stay within `tolerance` of them."""
        counts = np.ceil(np.sqrt(abs(self.sweeps) * self.lengths / (8 * tolerance)))
        return self.divided(np.maximum(counts, 1).astype(int))

    def flattened(self, tolerance: float) -> Points:
        """The ends of those chords, in order."""
        return self.within(tolerance).points

    def split(self, length: float) -> tuple["ArcPath", "ArcPath"]:
        """Before and after `length` along the path."""
        index, share = self._place(length)
        points, sweeps = self.points, self.sweeps
        if min(share, 1 - share) * self.lengths[index] < 1e-9 * self.length:
            index += round(share)
        else:
            points = np.insert(points, index + 1, self._points_at(index, share))
            halves = sweeps[index] * np.array([share, 1 - share])
            sweeps = np.concatenate([sweeps[:index], halves, sweeps[index + 1 :]])
            index += 1
        return ArcPath(points[: index + 1], sweeps[:index]), ArcPath(points[index:], sweeps[index:])

    def at(self, length: float) -> tuple[complex, complex]:
        """The point and the unit tangent at `length` along the path."""
        index, share = self._place(length)
        tangent = self.directions[index] * cmath.exp(1j * self.sweeps[index] * (share - 0.5))
        return complex(self._points_at(index, share)), complex(tangent)

    def distances(self, points: Points) -> Reals:
        return np.asarray(self._feet(points[:, None])[0].min(axis=1))

    def locate(self, point: complex) -> float:
        """The length along the path to where it is nearest to `point`."""
        distances, shares = self._feet(point)
        index = np.argmin(distances)
        return float(self.lengths[:index].sum() + shares[index] * self.lengths[index])

    def _feet(self, points: Vectors) -> tuple[Reals, Reals]:
        """For each arc: the distance to its nearest point, and the share of it before that."""
        middles, bends = self._middles, self.sweeps / self.lengths
        local = (points - middles) / self.directions
        turns = np.angle(1 + 1j * bends * local)
        along = np.where(bends == 0, local.real, turns / np.where(bends == 0, 1.0, bends))
        along = np.clip(along, -self.lengths / 2, self.lengths / 2)
        return abs(local - chord(bends, along)), 0.5 + along / self.lengths

    @cached_property
    def _middles(self) -> Points:
        return self._points_at(np.arange(len(self.sweeps)), 0.5)

    def _place(self, length: float) -> tuple[int, float]:
        ends = np.cumsum(self.lengths)
        index = min(int(np.searchsorted(ends, length)), len(ends) - 1)
        return index, float(1 - (ends[index] - length) / self.lengths[index])

    def _points_at(self, arcs: np.ndarray | int, shares: Reals | float) -> Points:
        sweeps, lengths = self.sweeps[arcs], self.lengths[arcs]
        heading = self.directions[arcs] * np.exp(-0.5j * sweeps)
        return np.asarray(self.points[arcs] + heading * lengths * chord(sweeps, shares))
