"""The electrode that sinks a cavity: smaller by the same amount along every normal."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.curves import Arc, Curve, Line, land
from gearcad.geometry.faults import find_fault
from gearcad.geometry.fillets.fillet import (
    Fillet,
    FormPoint,
    side_to_space,
    without_corners,
)
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Outline, Role, Segment, move_chain
from gearcad.geometry.plane import Points, Real, Reals
from gearcad.geometry.solve import find_root, last_good
from gearcad.geometry.tooth import TipTooLargeError, Tooth
from gearcad.manufacturing.cavity import gear_fields

# Crowded toward the start, where a fillet crosses its flank within a hair of the form point.
_SEARCH = np.append(0.0, np.geomspace(1e-9, 1.0, 400))


def electrode_for(cavity: Gear, part: str, undersize: float, key: str = "") -> Gear:
    """It has no bore and no mark, so it sinks the insert's whole hole. `key` gave `undersize`."""
    electrode = _undersized(cavity, undersize)
    if electrode is None:
        most = last_good(
            lambda size: _undersized(cavity, size) is not None,
            0.0,
            min(undersize, cavity.tooth.pitch),
            16,
        )
        raise DesignError(
            key,
            f"leaves too little of the teeth of {part}",
            advice="it is taken from each side, and the largest that works is "
            f"{cavity.units.show_at_most(most)}",
        )
    return replace(electrode, name=f"{part}-electrode")


def _undersized(cavity: Gear, undersize: float) -> Gear | None:
    if 2 * undersize >= min(cavity.tooth.pitch, cavity.hub_diameter or math.inf):
        return None
    try:
        tooth = _thinner_tooth(cavity, undersize)
    except TipTooLargeError:
        return None
    if (fillet := _deeper_fillet(cavity, tooth, undersize)) is None:
        return None
    electrode = replace(
        cavity.without_bore(),
        tooth=tooth,
        fillet=fillet,
        top_mark=False,
        # The cone moves in by the undersize along its normal, and the tip along the radius.
        end_chamfer=cavity.end_chamfer and cavity.end_chamfer + (math.sqrt(2) - 1) * undersize,
        hub_diameter=cavity.hub_diameter and cavity.hub_diameter - 2 * undersize,
        rim_diameter=cavity.rim_diameter and cavity.rim_diameter - 2 * undersize,
        back_height=cavity.back_height and cavity.back_height - undersize,
    )
    if cavity.kind is Kind.RACK:
        electrode = _ShortRack(
            **gear_fields(electrode), cut=undersize / math.cos(math.radians(cavity.helix_angle))
        )
    return None if find_fault(electrode) else electrode


def _thinner_tooth(cavity: Gear, undersize: float) -> Tooth:
    old = cavity.tooth
    changes: dict[str, Any] = {
        "tip_radius": max(old.tip_radius - undersize, 0.0),
        "tip_chamfer": 0.0,
    }
    for side in Side:
        flank, relief, cosine = old.flank(side), old.relief(side), cavity.base_helix_cosine(side)
        thinning = undersize / cosine / math.cos(flank.pressure_angle)
        changes[side] = replace(flank, half_thickness=flank.half_thickness - thinning)
        changes[f"{side}_relief"] = relief and replace(
            relief,
            start_roll=relief.start_roll - undersize * cosine,
            tip_roll=relief.tip_roll - undersize * cosine,
        )
    tooth = replace(old, tip_height=old.tip_height - undersize, **changes)
    if not old.tip_chamfer:
        return tooth

    def is_clear(chamfer: float) -> bool:
        """Whether the new chamfers of both sides lie deep enough under the old ones."""
        for side in Side:
            face, new = old.corner(side).curves[1], replace(tooth, tip_chamfer=chamfer).corner(side)
            depths = plane.cross(face.evaluate(0.0)[1], new.curves[1].sample(2) - face.start)
            if depths.min() < undersize:
                return False
        return True

    chamfer = last_good(is_clear, old.tip_chamfer, 0.0, 24)
    return replace(tooth, tip_chamfer=chamfer if chamfer > 1e-4 * old.module else 0.0)


def _deeper_fillet(cavity: Gear, tooth: Tooth, undersize: float) -> Fillet | None:
    old, curvature = cavity.fillet, tooth.curvature
    slope, root_height = math.tan(math.radians(cavity.helix_angle)), old.root_height - undersize
    halves, forms = {}, {}
    for side in Side:
        motion = side_to_space(tooth, side)
        downward = move_chain(tuple(each for each in old.segments if each.side is side), motion)
        curves = [_inset(each.curve, curvature, slope, undersize) for each in downward]
        roll = old.form(side).roll - undersize * cavity.base_helix_cosine(side)
        form, flank = replace(old.form(side), roll=roll), tooth.flank(side)
        if form.undercut or (curvature > 0 and roll < flank.base_roll):
            curves = _below_flank(curves, flank)
            if curves:
                form = FormPoint(
                    float(flank.roll_at(plane.height(curvature, curves[0].start))), True
                )
        if not curves or not all(_runs_forward(curve) for curve in curves):
            return None
        halves[side] = move_chain(tuple(Segment(c, Role.FILLET, side) for c in curves), motion)
        forms[side] = form
    ends = halves[Side.DRIVE][-1].curve.end, halves[Side.COAST][0].curve.start
    root = land(curvature, root_height, *(float(plane.station(curvature, end)) for end in ends))
    segments = (*halves[Side.DRIVE], Segment(root, Role.ROOT_LAND), *halves[Side.COAST])
    kept = without_corners(segments, tooth)
    return Fillet(old.kind, kept, forms[Side.DRIVE], forms[Side.COAST], root_height)


def _below_flank(curves: Sequence[Curve], flank: Flank) -> list[Curve]:
    """From where the curves cross the flank: an offset overshoots at a convex corner."""
    curvature = flank.reference_curvature
    base_height = flank.height_at(flank.base_roll) if curvature > 0 else -math.inf
    for index, curve in enumerate(curves):

        def outside(at: Real, curve: Curve = curve) -> Real:
            points = curve.points(at)
            heights = np.maximum(plane.height(curvature, points), base_height)
            return plane.station(curvature, points) - flank.station_at(heights)

        if (inside := outside(_SEARCH) < 0).any():
            first = int(np.argmax(inside))
            at = find_root(outside, *_SEARCH[first - 1 : first + 1]) if first else 0.0
            return [curve.trimmed(at, 1.0), *curves[index + 1 :]]
    return []


def _runs_forward(curve: Curve) -> bool:
    """An offset runs backward where it has passed its center of curvature."""
    points, tangents = curve.evaluate(np.linspace(0.0, 1.0, 65))
    return bool((plane.dot(np.diff(points), tangents[1:]) >= 0).all())


def _inset(curve: Curve, curvature: float, slope: float, depth: float) -> Curve:
    inset = _Inset(curve, curvature, slope, depth)
    if isinstance(curve, Line) and not (slope and curvature):
        return Line(inset.start, inset.end)
    if isinstance(curve, Arc) and curve.sweep < 0 and not slope:
        return replace(curve, radius=curve.radius + depth)
    return inset


@dataclass(frozen=True)
class _Inset(Curve):
    """The section of the surface `depth` under a helicoid that advances by `slope` along Z."""

    curve: Curve
    reference_curvature: float
    slope: float
    depth: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = self.curve.evaluate(at)
        curvature = self.reference_curvature
        lean = self.slope * plane.dot(1j * (1 + curvature * points), -1j * tangents)
        across = self.depth / np.hypot(1.0, lean)
        # The normal leaves this plane, so the point is screwed back into it.
        back = -self.slope * lean * across
        moved = plane.roll(curvature, back, points + 1j * tangents * across)
        return moved, tangents * np.exp(1j * curvature * back)


@dataclass(frozen=True, kw_only=True, repr=False)
class _ShortRack(Gear):
    """A rack with `cut` taken off each end."""

    cut: float

    @cached_property
    def outline(self) -> Outline:
        whole = self._rack_outline()
        start, step = whole.period[0].curve.start.real, whole.step
        head, rest = _parted(whole.period, start - self.cut)
        last = _parted(rest, start - self.tooth.pitch + self.cut)[0]
        last = move_chain(last, step.repeated(self.teeth - 1))
        top, end, back = rest[0].curve.start, last[-1].curve.end, whole.closure[1].curve.end.imag
        corners = (end, complex(end.real, back), complex(top.real, back), top)
        sides = tuple(Segment(Line(*ends), Role.RIM) for ends in pairwise(corners))
        if self.teeth == 1:
            return Outline(last, 1, step, sides)
        return Outline(rest + move_chain(head, step), self.teeth - 1, step, last + sides)


def _parted(segments: tuple[Segment, ...], x: float) -> tuple[tuple[Segment, ...], ...]:
    """Before and after a rack's teeth, which run toward -X, pass `x`."""
    index, segment = next((i, s) for i, s in enumerate(segments) if s.curve.end.real < x)
    at = find_root(lambda at: segment.curve.points(at).real - x, 0.0, 1.0)
    first, second = (replace(segment, curve=segment.curve.trimmed(*e)) for e in ((0, at), (at, 1)))
    return (*segments[:index], first), (second, *segments[index + 1 :])
