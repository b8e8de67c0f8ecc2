"""The default fillet: the trajectory of the mate's tip, deepened to the clearance.

The work is done in the unwrapped plane, where the root circle is a line. Each half of the
trajectory gains depth in two ways, and neither can move it into the mate's path:

- A constant is added to its radius of curvature. That rounds it, and uses up the root land.
- It slides down its own tangent at the form point, behind a straight lead.

Rounding is preferred. Where steep flanks leave too little land even for sliding, the lead becomes
a gentle S, so that the root widens rather than ends in a notch.
"""

import cmath
import itertools
from dataclasses import dataclass, replace

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Arc, Curve, Line, Wrapped, runs_forward
from gearcad.geometry.fillets.fillet import NEGLIGIBLE, Fillet, HalfFillet, join, land_left
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solve import last_good

_KEPT_RADIUS = 0.6
"""The share of the full-round radius that is kept at the bottom before the lead bends."""
_FINE_ROUNDINGS = (1.0, 0.8, 0.65, 0.5, 0.4, 0.3, 0.2, 0.1, 0.0)


def trajectory_fillet(site: FilletSite) -> Fillet:
    fillet = _first_clear(site)
    if fillet is not None:
        return fillet
    deep = site.root_height - 0.5 * site.tooth.module

    def works(root_height: float) -> bool:
        return _first_clear(replace(site, root_height=root_height)) is not None

    advice = "other tip diameters or shifts"
    if works(deep):
        advice = site.depth_advice(last_good(works, deep, site.root_height, 12), deepest=False)
    raise site.error(
        site.depth_key, "no smooth fillet this deep clears every mate", advice=f"use {advice}"
    )


def _first_clear(site: FilletSite) -> Fillet | None:
    """One mate gives one candidate. With two, either may lead on either side."""
    choices = [[halves[side] for halves in site.half_paths] for side in Side]
    count = 24 if len(site.half_paths) == 1 else 200
    # A form corner has no radius of its own, so it must keep all the rounding that it can.
    roundings = (1.0, 0.5, 0.0) if site.form_height is None else _FINE_ROUNDINGS
    for most_rounding in roundings:
        for drive, coast in itertools.product(*choices):
            fillet = _deepen(site, (drive, coast), most_rounding)
            if _is_sound(site, fillet) and site.is_clear(fillet, count):
                return fillet
    return None


def _is_sound(site: FilletSite, fillet: Fillet) -> bool:
    """It starts below every mate's last contact, and rounding has not folded a chamfer's path."""
    chamfered = any(each.mate.tip_chamfer for each in site.engagements)
    return all(
        fillet.form(side).undercut or fillet.form(side).roll <= path.form(side).roll
        for path, side in itertools.product(site.paths, Side)
    ) and (not chamfered or all(runs_forward(each.curve) for each in fillet.segments))


@dataclass(frozen=True)
class _Half:
    """One side of the trajectory, as the unwrapped plane sees it."""

    path: HalfFillet
    curvature: float
    start: complex
    normal: complex
    gain: float
    least_radius: float

    @classmethod
    def measure(cls, path: HalfFillet, site: FilletSite) -> "_Half":
        curvature, at = site.tooth.curvature, np.linspace(0.0, 1.0, 17)
        pieces = [_Grown(curve, curvature, 0.0, 0j).evaluate(at) for curve in path.curves]
        points, tangents = (np.concatenate(each) for each in zip(*pieces, strict=True))
        turns = -np.angle(tangents[1:] / tangents[:-1])
        radii = abs(np.diff(points))[turns > 1e-9] / turns[turns > 1e-9]
        gain = points[-1].real - plane.unwrap(curvature, site.root_height).real
        normal = complex(-1j * tangents[0])
        radius = float(radii.min(initial=site.tooth.module))
        return cls(path, curvature, complex(points[0]), normal, float(gain), radius)

    def growth(self, rounding: float) -> float:
        """The radius to add, for the share `rounding` of the depth."""
        return rounding * self.gain / (1 - self.normal.real)

    def slide(self, rounding: float) -> complex:
        """The lead that gives the rest of the depth."""
        return (1 - rounding) * self.gain / self.normal.imag * 1j * self.normal

    def land_used(self, rounding: float) -> float:
        return self.growth(rounding) * self.normal.imag + self.slide(rounding).imag

    def deepened(self, rounding: float, widening: float) -> HalfFillet:
        growth, slide = self.growth(rounding), self.slide(rounding) - 1j * widening
        shift = slide + growth * self.normal
        body = [_Grown(curve, self.curvature, growth, shift) for curve in self.path.curves]
        flat = (*_lead(self.start, 1j * self.normal, slide), *body)
        return HalfFillet(tuple(Wrapped(each, self.curvature) for each in flat), self.path.form)


def _deepen(site: FilletSite, paths: tuple[HalfFillet, HalfFillet], most_rounding: float) -> Fillet:
    halves = [_Half.measure(path, site) for path in paths]
    if max(half.gain for half in halves) < NEGLIGIBLE * site.tooth.module:
        return join("trajectory", site.tooth, *paths)
    land = land_left(site.tooth, paths)
    rounding = min(_rounding_share(halves, land), most_rounding)
    lack = max(0.0, sum(half.land_used(rounding) for half in halves) - land)
    # The flank that leans more has more material behind it to give.
    weights = [max(half.normal.real, 0.01) * max(half.gain, 1e-300) for half in halves]
    drive, coast = (
        half.deepened(rounding, lack * weight / sum(weights))
        for half, weight in zip(halves, weights, strict=True)
    )
    return join("trajectory", site.tooth, drive, coast)


def _rounding_share(halves: list[_Half], land: float) -> float:
    """How much of the depth to gain by rounding. It is negative if the trajectory is too round."""
    by_sliding, by_rounding = (sum(half.land_used(share) for half in halves) for share in (0, 1))
    filling = (land - by_sliding) / (by_rounding - by_sliding)
    if filling > 0.95:
        # Keep away from a sliver of a lead or of a land.
        return 1.0 if filling > 1.05 else 0.9
    radius = min(half.least_radius for half in halves)
    kept = _KEPT_RADIUS * (radius + max(land, 0.0) / sum(half.normal.imag for half in halves))
    least = max((kept - half.least_radius) / half.growth(1.0) for half in halves if half.gain > 0)
    return max(filling, min(least, 0.9))


def _lead(start: complex, tangent: complex, slide: complex) -> tuple[Curve, ...]:
    """From `start` to `start + slide`, with the same `tangent` at both ends."""
    if slide == 0:
        return ()
    lean = cmath.phase(slide / tangent)
    if lean < 1e-7:
        return (Line(start, start + slide),)
    radius = abs(slide) / (4 * np.sin(lean))
    convex = Arc(start + 1j * radius * tangent, radius, cmath.phase(-1j * tangent), 2 * lean)
    center = start + slide - 1j * radius * tangent
    return convex, Arc(center, radius, cmath.phase(1j * tangent) + 2 * lean, -2 * lean)


@dataclass(frozen=True)
class _Grown(Curve):
    """`path` unwrapped, offset into the material by `growth`, and moved by `shift`."""

    path: Curve
    reference_curvature: float
    growth: float
    shift: complex

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = self.path.evaluate(at)
        tangents = tangents / plane.upward(self.reference_curvature, points)
        flat = plane.unwrap(self.reference_curvature, points)
        return flat + 1j * self.growth * tangents + self.shift, tangents
