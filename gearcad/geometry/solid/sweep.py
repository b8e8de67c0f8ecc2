"""How each point of the section moves along Z, by the helix and by crowning.

Crowning turns each flank toward the middle of its tooth, and fades out down the fillet.
"""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Role, Segment
from gearcad.geometry.plane import Points, Reals


def crowning_advances(
    gear: Gear, segments: Sequence[Segment], points: Sequence[Points]
) -> list[Reals]:
    """The advance at the ends of the face, for the points along each segment of a closed chain."""
    found = [_crowning(gear, *each) for each in zip(segments, points, strict=True)]
    # A land has no side of its own: it follows the segments that it meets.
    for before, after in zip(found, [*found[1:], *found[:1]], strict=True):
        before[-1] = after[0] = max(before[-1], after[0], key=abs)
    return [
        each if segment.side else np.linspace(each[0], each[-1], len(each))
        for segment, each in zip(segments, found, strict=True)
    ]


def advances(gear: Gear, heights: Reals, crowning: Reals) -> Reals:
    """Along the reference circle: a row for each of `heights`, and a column for each point."""
    z = heights[:, None]
    twisted = np.minimum(z, gear.face_width - z) if gear.herringbone else z
    return twisted * gear.helix_slope + crowning * (2 * z / gear.face_width - 1) ** 2


def turn_rate(gear: Gear) -> float:
    """Radians counter-clockwise for a unit of advance."""
    return gear.rotation.sense * gear.tooth.curvature


def carried(gear: Gear, points: Points, advance: Reals) -> Points:
    """`Gear.advance` for many points and distances at once."""
    if gear.kind is Kind.RACK:
        return points - gear.rotation.sense * advance
    return np.asarray(points * np.exp(1j * turn_rate(gear) * advance))


def _crowning(gear: Gear, segment: Segment, points: Points) -> Reals:
    side, tooth = segment.side, gear.tooth
    if side is None or not gear.crowning:
        return np.zeros(len(points))
    flank, root = tooth.flank(side), gear.fillet.root_height
    share = np.ones(len(points))
    if segment.role is Role.FILLET:
        depth = float(flank.height_at(gear.fillet.form(side).roll)) - root
        level = (plane.height(tooth.curvature, gear.frame.inverse()(points)) - root) / depth
        level = np.clip(level, 0.0, 1.0)
        share = level**2 * (3 - 2 * level)
    toward_middle = -1 if side is Side.DRIVE else 1
    return share * toward_middle * gear.crowning / math.cos(flank.pressure_angle)
