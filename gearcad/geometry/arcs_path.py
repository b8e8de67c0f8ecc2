"""Arcs and lines end to end, in arrays: what a polyline, an SVG path and G-code all hold."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.outline import Outline
from gearcad.geometry.plane import Points, Reals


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

    def flattened(self, tolerance: float) -> Points:
        """Points on the path, ends included, whose chords stay within `tolerance` of it."""
        counts = np.ceil(np.sqrt(abs(self.sweeps) * self.lengths / (8 * tolerance)))
        return self.divided(np.maximum(counts, 1).astype(int)).points

    def split(self, length: float) -> tuple["ArcPath", "ArcPath"]:
        """Before and after `length` along the path. A cut beside a joint moves to the joint."""
        ends = np.cumsum(self.lengths)
        index = min(int(np.searchsorted(ends, length)), len(ends) - 1)
        share = 1 - (ends[index] - length) / self.lengths[index]
        points, sweeps = self.points, self.sweeps
        if min(share, 1 - share) * self.lengths[index] < 1e-9 * ends[-1]:
            index += round(share)
        else:
            points = np.insert(points, index + 1, self._points_at(index, share))
            halves = sweeps[index] * np.array([share, 1 - share])
            sweeps = np.concatenate([sweeps[:index], halves, sweeps[index + 1 :]])
            index += 1
        return ArcPath(points[: index + 1], sweeps[:index]), ArcPath(points[index:], sweeps[index:])

    def _points_at(self, arcs: np.ndarray | int, shares: Reals | float) -> Points:
        sweeps = self.sweeps[arcs]
        scale = shares * np.sinc(shares * sweeps / (2 * np.pi)) / np.sinc(sweeps / (2 * np.pi))
        turn = np.exp(0.5j * sweeps * (shares - 1))
        return np.asarray(self.points[arcs] + np.diff(self.points)[arcs] * scale * turn)
