"""The loads on a tooth above a contact ratio of 2, where it never carries the torque alone."""

import math

import numpy as np

from gearcad.analysis.load_points import fewest_pairs, roll_at_place
from gearcad.elasticity.optimizer.section import LoadPoint
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import FlankMesh, Pair
from gearcad.geometry.plane import Reals

_END_STIFFNESS = 0.52
"""Of a pair at the ends of the path of contact, over that of one in its middle."""


def shared_loads(pair: Pair, side: Side) -> tuple[LoadPoint, ...]:
    """The loads on a tooth of `pair.pinion` that may give its highest root stress, highest first.

    They are at the ends of the stretches where the fewest pairs share the torque. Each has the
    loads on the neighbors too, as those act on the same fillet.
    """
    mesh = pair.flank(side)
    count, pitch = fewest_pairs(mesh), mesh.base_pitch
    steps = pitch * np.arange(count)
    # Just before another pair enters, and just after one has left.
    entering, left = mesh.start + pitch + steps, mesh.end - count * pitch + steps
    loads = []
    for places, own in ((entering, count - 1), (left, count - 1), (entering, count - 2)):
        stiffness = _stiffness(mesh, places)
        shares = stiffness / stiffness.sum()
        beside = range(max(own - 1, 0), min(own + 2, count))
        loaded = tuple((number - own, float(shares[number])) for number in beside)
        loads.append(LoadPoint(side, float(roll_at_place(pair, 0, side, places[own])), loaded))
    return tuple(loads)


def _stiffness(mesh: FlankMesh, places: Reals) -> Reals:
    """A cosine along the path, which is the shape that the loaded contact analysis finds."""
    from_middle = (2 * places - mesh.start - mesh.end) / (mesh.end - mesh.start)
    return np.asarray(np.cos(math.acos(_END_STIFFNESS) * from_middle))
