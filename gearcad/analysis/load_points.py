"""The places on the path of contact where the fewest teeth carry the load."""

import math

from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import FlankMesh, Pair
from gearcad.geometry.plane import Real


def fewest_pairs(mesh: FlankMesh) -> int:
    """The tooth pairs that are always in contact, counting 1 under a contact ratio of 1."""
    return max(math.floor(mesh.contact_ratio + 1e-9), 1)


def single_contact_limits(mesh: FlankMesh) -> tuple[float, float]:
    """The pinion's lowest and highest point of single contact, as places on the path.

    Above a contact ratio of 2 they are the outermost points where only `fewest_pairs` share the
    load. Under 1 a pair is alone all the way, so they are the ends of the path.
    """
    span = fewest_pairs(mesh) * mesh.base_pitch
    return max(mesh.end - span, mesh.start), min(mesh.start + span, mesh.end)


def roll_at_place(pair: Pair, part_index: int, side: Side, place: Real) -> Real:
    """The flank roll of the pinion (0) or its mate (1) at a place on the path of contact."""
    if part_index == 0:
        return pair.engagement.pitch_roll(side) + place
    return pair.engagement.flipped().pitch_roll(side) - place


def highest_single_contact(pair: Pair, part_index: int, side: Side) -> float:
    """The flank roll of the pinion (0) or its mate (1) at its highest point of single contact.

    Above a contact ratio of 2 it is the highest point of double contact (and so on), where the
    tooth carries only a share of the load. Under 1 it is where contact ends, at the tip.
    """
    lowest, highest = single_contact_limits(pair.flank(side))
    return float(roll_at_place(pair, part_index, side, lowest if part_index else highest))


def carrying_width(pair: Pair, part: Gear) -> float:
    """The width that bends: up to a module beyond the contact at each end, as in ISO 6336-3."""
    return min(part.face_width, pair.face_width + 2 * part.module)
