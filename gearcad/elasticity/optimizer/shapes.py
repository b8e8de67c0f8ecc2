"""The fillets of one fan of rays as functions of a few variables, with their limits."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.nodes import RayFan
from gearcad.geometry.fillets.polar import ray_at
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.spec import FilletKind

_SAMPLES = 128
"""Of each limit along the fillet, at the least."""
_CURVATURE_MARGIN, _CONCAVE_MARGIN = 0.004, 0.015
"""A share of the sharpest curvature, and the least curvature in 1 / module."""
_DEPTH_MARGIN = 1e-5
_PATH_MARGIN = 1e-3
"""In modules, mid-fillet. The margins cover what lies between the samples."""
_CORNER_TURN = 0.05
"""In radians, about: how much sharper than the mate leaves it an undercut's corner may be."""


@dataclass(frozen=True)
class ShapeLimits:
    """The root lies between two heights, and is concave with a radius of at least `radius`."""

    radius: float
    highest_root: float
    lowest_root: float

    def admit(self, fillet: Fillet, module: float) -> bool:
        at = np.linspace(0.0, 1.0, 401)
        convexity = max(each.curve.curvature(at).max() for each in fillet.segments)
        return bool(
            fillet.least_radius >= self.radius
            and convexity * module <= 1e-6
            and self.lowest_root <= fillet.root_height <= self.highest_root
        )


@dataclass(frozen=True, eq=False)
class Linear:
    """Values that are ``start + rates @ variables``."""

    start: np.ndarray
    rates: np.ndarray

    def __call__(self, variables: Reals) -> np.ndarray:
        return np.asarray(self.start + self.rates @ variables)


@dataclass(frozen=True, eq=False)
class Shapes:
    """The variables are 0 at the fan's own fillet, and a step in any bends it about as much."""

    fan: RayFan
    limits: ShapeLimits

    @property
    def count(self) -> int:
        return len(self.fan.angles) - 2

    def distances(self, variables: Reals) -> Reals:
        return np.asarray(self.fan.distances + self._modes @ variables)

    def checked_fillet(self, variables: Reals) -> Fillet | None:
        """The fillet, if the node hook accepts it and it keeps the limits between the samples."""
        try:
            fillet = self.fan.accept(self.distances(variables), FilletKind.OPTIMIZED.value)
        except DesignError:
            return None
        return fillet if self.limits.admit(fillet, self._module) else None

    def angles(self, per_span: float) -> Reals:
        """Angles from end to end, `per_span` of them from one ray to the next."""
        spans = len(self.fan.angles) - 1
        steps = np.linspace(0, spans, max(round(spans * per_span), 1) + 1)
        return np.asarray(np.interp(steps, np.arange(spans + 1), self.fan.angles))

    def points(self, angles: Reals) -> Linear:
        distances, rays = self._distances(angles), ray_at(angles)
        return Linear(self.fan.center + distances.start * rays, distances.rates * rays[:, None])

    def roughness(self, variables: Reals) -> tuple[float, Reals]:
        """The integral of the squared rate of curvature, in modules, and its gradient."""
        curvatures, rates = (each[:: self._per_span] for each in self._curvatures(variables))
        slopes = np.diff(curvatures) / self._spacing
        return float(slopes @ np.diff(curvatures)), 2 * slopes @ np.diff(rates, axis=0)

    def roughness_hessian(self, variables: Reals) -> Reals:
        """By Gauss and Newton: with the curvature taken as linear in the variables."""
        changes = np.diff(self._curvatures(variables)[1][:: self._per_span], axis=0)
        return np.asarray(2 * changes.T @ (changes / self._spacing[:, None]))

    def keeps_limits(self, variables: Reals) -> bool:
        """Whether no limit has used up more than a small part of its margin."""
        return bool(self.slack(variables)[0].min() > -_DEPTH_MARGIN / 2)

    def slack(self, variables: Reals) -> tuple[Reals, Reals]:
        """What is left to each limit, negative where it is broken, and the Jacobian."""
        limits, module, reference = self.limits, self._module, self.fan.site.tooth.curvature
        curvatures, bending = self._curvatures(variables)
        sharpest = (1 - _CURVATURE_MARGIN) * module / limits.radius
        points: Points = self._points(variables)
        heights = plane.height(reference, points) / module
        rising = plane.dot(plane.upward(reference, points)[:, None], self._points.rates) / module
        lowest = [int(heights.argmin())]
        spread = [*lowest, *range(0, len(heights), 2 * self._per_span)]
        rows = [
            (curvatures - _CONCAVE_MARGIN, bending),
            (sharpest - curvatures, -bending),
            (limits.highest_root / module - _DEPTH_MARGIN - heights[lowest], -rising[lowest]),
            (heights[spread] - limits.lowest_root / module - _PATH_MARGIN, rising[spread]),
            *((each(variables), each.rates) for each in (self._room, self._corners)),
        ]
        values, rates = zip(*rows, strict=True)
        return np.concatenate(values), np.concatenate(rates)

    @property
    def _module(self) -> float:
        return self.fan.site.tooth.module

    @property
    def _per_span(self) -> int:
        return max(4, math.ceil(_SAMPLES / (self.count + 1)))

    @cached_property
    def _spacing(self) -> Reals:
        """From node to node, in modules."""
        return np.asarray(abs(np.diff(self.fan.distances * ray_at(self.fan.angles))) / self._module)

    @cached_property
    def _modes(self) -> Reals:
        """How each variable moves the nodes: by a sine wave, the lower the shorter it is."""
        waves = np.pi * np.arange(1, self.count + 1)
        modes = np.sin(np.linspace(0.0, 1.0, self.count + 2)[:, None] * waves)
        modes[[0, -1]] = 0.0
        return np.asarray(modes * self._module * 0.3 / (1 + (waves / 4) ** 2))

    @cached_property
    def _splines(self) -> tuple[Any, Any]:
        """The fan's own spline, and the change in it for a unit of each variable."""
        own = self.fan.spline(self.fan.distances)
        slopes = tuple(None if each is None else np.zeros(self.count) for each in own.slopes)
        columns: dict[str, Any] = {"distances": self._modes, "slopes": slopes}
        return own.spline, replace(own, **columns).spline

    def _distances(self, angles: Reals, derivative: int = 0) -> Linear:
        return Linear(*(spline(angles, derivative) for spline in self._splines))

    @cached_property
    def _points(self) -> Linear:
        return self.points(self.angles(self._per_span))

    @cached_property
    def _derivatives(self) -> list[Linear]:
        return [self._distances(self.angles(self._per_span), order) for order in range(3)]

    def _curvatures(self, variables: Reals) -> tuple[Reals, Reals]:
        """Positive where the fillet is concave, in 1 / module, and the Jacobian."""
        r, slope, bend = (each(variables) for each in self._derivatives)
        square = r**2 + slope**2
        scale = self._module / square**1.5
        curvatures = (square + slope**2 - r * bend) * scale
        shrink = 3 * curvatures / square
        partials = (2 * r - bend) * scale - shrink * r, (4 * scale - shrink) * slope, -r * scale
        pairs = zip(partials, self._derivatives, strict=True)
        return curvatures, np.sum(
            [partial[:, None] * each.rates for partial, each in pairs], axis=0
        )

    @cached_property
    def _room(self) -> Linear:
        """Beyond the mate's path, and short of the hook's outer bound."""
        fan, inner = self.fan, self.angles(2 * self._per_span)[1:-1]
        # The path leaves each end of the fillet with it, so there the margin fades out.
        along = np.linspace(0.0, np.pi, len(inner) + 2)[1:-1]
        taper = np.minimum(3 * np.sin(along), 1.0) ** 2
        reached = self._distances(inner)
        beyond = (reached.start - fan.least_distances(inner)) / self._module - _PATH_MARGIN * taper
        short = (fan.most_distances(fan.angles) - fan.distances)[1:-1] / self._module
        rates = np.concatenate([reached.rates / taper[:, None], -self._modes[1:-1]]) / self._module
        return Linear(np.concatenate([beyond / taper, short - _PATH_MARGIN]), rates)

    @cached_property
    def _corners(self) -> Linear:
        """A groove under the corner of an undercut would leave a lip for the mate to chip."""
        free = [self.fan.start.form(side).undercut for side in Side]
        slopes = self._distances(self.fan.angles[[0, -1]], 1).rates
        turns = slopes / (self.fan.distances[[0, -1]] * [1, -1])[:, None]
        return Linear(np.full(2, _CORNER_TURN)[free], -turns[free])
