"""How each point of the section moves along Z, by the helix and by lead relief.

Lead relief turns each flank toward the middle of its tooth, and fades out down the fillet. A
point's `shares` are its advance for a unit of relief: on the drive flank, and on the coast flank.
"""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Role, Segment
from gearcad.geometry.plane import Points, Reals


def relief_shares(gear: Gear, segments: Sequence[Segment], points: Sequence[Points]) -> list[Reals]:
    """A row for each of the points along each segment of a closed chain."""
    found = [_shares(gear, *each) for each in zip(segments, points, strict=True)]
    if not gear.has_lead_relief:
        return found
    # A land has no side of its own: it follows the segments that it meets.
    for before, after in zip(found, [*found[1:], *found[:1]], strict=True):
        before[-1] = after[0] = np.where(abs(before[-1]) > abs(after[0]), before[-1], after[0])
    return [
        each if segment.side else np.linspace(each[0], each[-1], len(each))
        for segment, each in zip(segments, found, strict=True)
    ]


def advances(gear: Gear, z: Reals, shares: Reals) -> Reals:
    """Along the reference circle. The last axis of `z` has a height for each point, or for all."""
    twisted = np.minimum(z, gear.face_width - z) if gear.herringbone else z
    drive, coast = gear.lead_relief(Side.DRIVE, z), gear.lead_relief(Side.COAST, z)
    return twisted * gear.helix_slope + drive * shares[:, 0] + coast * shares[:, 1]


def kinks(gear: Gear) -> list[float]:
    """The ends of the face, and the heights between them at which the flanks have an edge."""
    width = gear.face_width
    heights = [0.0, width, *([width / 2] if gear.herringbone else [])]
    if gear.end_relief:
        heights += [gear.end_relief_length, width - gear.end_relief_length]
    return sorted(heights)


def turn_rate(gear: Gear) -> float:
    """Radians counter-clockwise for a unit of advance."""
    return gear.rotation.sense * gear.tooth.curvature


def carried(gear: Gear, points: Points, advance: Reals) -> Points:
    """`Gear.advance` for many points and distances at once."""
    if gear.kind is Kind.RACK:
        return points - gear.rotation.sense * advance
    return np.asarray(points * np.exp(1j * turn_rate(gear) * advance))


def _shares(gear: Gear, segment: Segment, points: Points) -> Reals:
    side, tooth, shares = segment.side, gear.tooth, np.zeros((len(points), 2))
    if side is None or not gear.has_lead_relief:
        return shares
    flank, root = tooth.flank(side), gear.fillet.root_height
    fading = np.ones(len(points))
    if segment.role is Role.FILLET:
        depth = float(flank.height_at(gear.fillet.form(side).roll)) - root
        level = (plane.height(tooth.curvature, gear.frame.inverse()(points)) - root) / depth
        level = np.clip(level, 0.0, 1.0)
        fading = level**2 * (3 - 2 * level)
    column, toward_middle = (0, -1) if side is Side.DRIVE else (1, 1)
    shares[:, column] = fading * toward_middle / math.cos(flank.pressure_angle)
    return shares
