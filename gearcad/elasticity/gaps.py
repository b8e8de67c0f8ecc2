"""How far apart the drive flanks of two rigid teeth are, on the path of contact and beyond it.

A pair of teeth is named by its place: where its involutes would touch, as a distance along the
line of action from the pitch point toward the pinion's tip. Beyond the ends of the path, the tip
of one tooth is nearest to the flank of the other, off the line of action.
"""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.elasticity.chain import Chain
from gearcad.geometry import plane
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Side, flank_point
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Role
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Points, Reals

_PROBES = np.linspace(0.0, 1.0, 17)
_ZOOMS = 6


@dataclass(frozen=True, eq=False)
class Gaps:
    """`widths` are along the normal, and infinite where the teeth pass each other by.

    `rolls` and `levers` have a first axis for the pinion and its mate: the nearest point of each,
    and the normal's distance from each axis, in base radii.
    """

    widths: Reals
    rolls: Reals
    levers: Reals


def tooth_gaps(pair: Pair, places: Reals) -> Gaps:
    """From the exact outlines, with tip relief, rounding, chamfer and undercut."""
    first = _nearest(pair.engagement, pair.pinion, pair.gear, places)
    second = _nearest(pair.engagement.flipped(), pair.gear, pair.pinion, -places)
    nearer = first.widths <= second.widths
    on_path = (pair.drive.start <= places) & (places <= pair.drive.end)
    return Gaps(
        np.minimum(first.widths, second.widths),
        np.where(nearer, first.rolls, second.rolls[::-1]),
        np.where(on_path, 1.0, np.where(nearer, first.levers, second.levers[::-1])),
    )


def _nearest(mesh: Engagement, own: Gear, mate: Gear, places: Reals) -> Gaps:
    """The point of the own flank or tip corner that comes nearest to the mate's flank."""
    curvature, cosine = own.tooth.curvature, math.cos(own.tooth.drive.pressure_angle)
    advance = places[..., None] / cosine - own.tooth.drive.station_at(mesh.pitch_height)
    mate_advance = -advance - mesh.contact_offset(Side.DRIVE)
    above_root = (each for each in own.period if each.role is not Role.FILLET)
    profile = Chain.of([each.curve for each in above_root if each.side is Side.DRIVE])
    low, high = np.zeros(advance.shape), np.full(advance.shape, profile.length)
    for _ in range(_ZOOMS):
        along = low + (high - low) * _PROBES
        points = profile.points_at(along)
        facing = mesh.separation - plane.roll(curvature, advance, points)
        widths, rolls = _from_flank(mate, plane.roll(mate.tooth.curvature, -mate_advance, facing))
        best = widths.argmin(axis=-1)[..., None]
        low, high = (
            np.take_along_axis(along, np.clip(best + step, 0, len(_PROBES) - 1), -1)
            for step in (-1, 1)
        )
    point = np.take_along_axis(points, best, -1)
    width, roll = (np.take_along_axis(each, best, -1) for each in (widths, rolls))
    turn = np.exp(1j * (mate.tooth.curvature * mate_advance - curvature * advance))
    normal = mate.tooth.drive.point_and_normal(roll)[1] * turn
    lever = plane.dot(normal, 1j * (1 + curvature * point)) / cosine
    own_roll = own.tooth.drive.roll_at(plane.height(curvature, point))
    both = np.array([[own_roll, roll], [lever, np.ones(lever.shape)]])[..., 0]
    return Gaps(width[..., 0], *both)


def _from_flank(gear: Gear, points: Points) -> tuple[Reals, Reals]:
    """How far the drive flank must move along its normal to reach `points`, and with which roll.

    Turned involutes are parallel, so that is the turn times the base radius.
    """
    tooth, flank, relief = gear.tooth, gear.tooth.drive, gear.tooth.drive_relief
    ends = np.array([gear.fillet.drive_form.roll, tooth.corner(Side.DRIVE).flank_roll])
    lowest, highest = plane.height(tooth.curvature, flank_point(flank, relief, ends)[0])
    heights = plane.height(tooth.curvature, points)
    levels = np.clip(heights, lowest, highest)
    rolls = flank.roll_at(levels)
    stations = plane.station(tooth.curvature, points) - flank.station_at(levels)
    widths = stations * math.cos(flank.pressure_angle) + (relief.depth_at(rolls) if relief else 0)
    return np.where(abs(heights - levels) < 1e-9 * tooth.module, widths, np.inf), rolls
