"""A part's transverse section as a region to mesh, in the tooth frame, and how it is held.

The tooth on the origin and its neighbors are exact. Farther teeth carry nothing, and are left off
at the root circle. Where the body is thin beside its length, stress dies away within a few
depths of the body, so the rest of it is left out too.
"""

import itertools
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from gearcad.elasticity.chain import Chain
from gearcad.elasticity.region import Border, Region
from gearcad.geometry import plane
from gearcad.geometry.curves import Line, land
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Role, Segment, move_chain

NEIGHBORS = 3
SHARP_RADIUS = 1e-3
"""In modules. An inside radius below this is a sharp corner."""
SOUND_WALL = 1.2
"""In tooth depths: from this wall on, ISO 6336-3 finds that the rim does not weaken the teeth."""
SOUND_RING_WALL = 3.5
"""The same for a ring, in modules."""

_SHARP_TURN = math.radians(0.5)
_DECAY_DEPTHS = 8
_ROOT_ROLES = (Role.FILLET, Role.ROOT_LAND)

# Element sizes in modules, and turns in radians, at a fineness of 1.
_FILLET_SIZE, _FILLET_TURN = 0.12, 0.25
_TOOTH_SIZE, _NEIGHBOR_SIZE = 0.4, 1.0


def support_height(gear: Gear) -> float:
    """The height of the circle that is clamped, or of a rack's back."""
    if gear.back_height is not None:
        return -gear.back_height
    assert gear.root_diameter is not None
    diameter = gear.rim_diameter or gear.bore or gear.root_diameter / 2
    return plane.height_of_diameter(gear.tooth.curvature, diameter)


def describe_support(gear: Gear) -> str:
    if gear.kind is Kind.RACK:
        return "clamped along its back, and loaded away from its ends"
    diameter = gear.units.show(gear.diameter_at(support_height(gear)) or 0.0)
    if gear.kind is Kind.INTERNAL:
        return f"clamped all round its rim, at a diameter of {diameter}"
    if gear.bore is None:
        return f"clamped at half its root diameter, {diameter}, as it has no bore"
    return f"clamped all round its bore of {diameter}" + (
        ", with the keyway taken as filled" if gear.keyway else ""
    )


@lru_cache(maxsize=8)
def sharp_corner(gear: Gear) -> complex | None:
    """A sharp inside corner of the root after the tooth on the origin, if it has one."""
    first = len(gear.period) - len(gear.fillet.segments)
    coast = gear.period[0].moved(plane.rolling(gear.tooth.curvature, gear.tooth.pitch))
    curves = [each.curve for each in (*gear.period[first - 1 :], coast)]
    for before, after in itertools.pairwise(curves):
        if np.angle(after.evaluate(0.0)[1] / before.evaluate(1.0)[1]) < -_SHARP_TURN:
            return after.start
    chain = Chain.of(curves)
    tight = (chain.radii < SHARP_RADIUS * gear.tooth.module) & (chain.turns < 0)
    # A curve may start in a cusp, whose tiny radius turns through no angle to speak of.
    return complex(chain.points[1:][tight][0]) if -chain.turns[tight].sum() > _SHARP_TURN else None


def section_region(
    gear: Gear, spots: Sequence[tuple[complex, float]] = (), neighbors: int = NEIGHBORS
) -> Region:
    """The root on each side of the tooth on the origin is labelled with that side's name."""
    tooth, root, support = gear.tooth, gear.fillet.root_height, support_height(gear)
    curvature, depth = tooth.curvature, root - support
    lap = math.inf if gear.kind is Kind.RACK else gear.teeth * tooth.pitch
    count = int(min(2 * neighbors + 1, lap / tooth.pitch + 0.5))
    teeth = _toothed_borders(gear, count, depth)
    first = float(plane.station(curvature, _tooth_segments(gear)[0].curve.start))
    first -= (count - 1) // 2 * tooth.pitch
    last = first + count * tooth.pitch
    margin = _DECAY_DEPTHS * depth / (1 + curvature * root)

    def root_circle(start: float, end: float) -> Border:
        return Border(land(curvature, root, start, end), 2 * depth)

    def held(start: float, end: float) -> Border:
        return Border(land(curvature, support, start, end), turn=0.4, held=True)

    loops: tuple[tuple[Border, ...], ...]
    if last - first + 2 * margin > 0.9 * lap:
        rest = (root_circle(last, first + lap),) if count < gear.teeth else ()
        loops = (*teeth, *rest), (held(lap / 2, -lap / 2),)
    else:
        before, after = root_circle(first - margin, first), root_circle(last, last + margin)
        back = held(last + margin, first - margin)
        cuts = Line(after.curve.end, back.curve.start), Line(back.curve.end, before.curve.start)
        loops = ((before, *teeth, after, Border(cuts[0]), back, Border(cuts[1])),)
    return Region(loops, SHARP_RADIUS * tooth.module, spots)


def _tooth_segments(gear: Gear) -> tuple[Segment, ...]:
    """One tooth, from the bottom of the space before it to the same place in the next."""
    coast = tuple(each for each in gear.fillet.segments if each.side is Side.COAST)
    back = plane.rolling(gear.tooth.curvature, -gear.tooth.pitch)
    return *move_chain(coast, back), *gear.period[: len(gear.period) - len(coast)]


def _toothed_borders(gear: Gear, count: int, depth: float) -> list[Border]:
    tooth, borders = gear.tooth, []
    segments = _tooth_segments(gear)
    for index in range(-((count - 1) // 2), count // 2 + 1):
        for segment in move_chain(segments, plane.rolling(tooth.curvature, index * tooth.pitch)):
            size = (_NEIGHBOR_SIZE if index else _TOOTH_SIZE) * tooth.module
            if segment.role not in _ROOT_ROLES:
                borders.append(Border(segment.curve, size, turn=1.0))
                continue
            space = index - (segment.side is Side.COAST)
            side = {0: Side.DRIVE, -1: Side.COAST}.get(space)
            if side is None:
                borders.append(Border(segment.curve, min(size, 2 * depth), turn=1.0))
            else:
                size = min(_FILLET_SIZE * tooth.module, 2 * depth)
                borders.append(Border(segment.curve, size, _FILLET_TURN, label=side))
    return borders
