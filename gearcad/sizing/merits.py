"""What candidates are judged by, besides what they carry."""

from collections.abc import Sequence
from enum import StrEnum
from functools import reduce

import numpy as np

from gearcad.analysis.mesh import mean_sliding
from gearcad.geometry.plane import Numbers, Reals
from gearcad.rating.assessment import Meshes
from gearcad.rating.conditions import Conditions
from gearcad.rating.numbers import MeshNumbers
from gearcad.tables import choice


class Pick(StrEnum):
    """The best set, and the runners-up that give up some size or torque for something else."""

    BEST = "best"
    SMALLEST = "smallest"
    QUIETEST = "quietest"
    EFFICIENT = "efficient"
    BEARINGS = "bearings"


RUNNERS_UP = (Pick.QUIETEST, Pick.EFFICIENT, Pick.BEARINGS)
"""Those that keep the center distance, if it is stated."""


def read_pick(raw: object, name: str) -> Pick:
    """`name` is what an error calls it."""
    return Pick(choice(Pick, strongest="best", quiet="quietest", bearing="bearings")(raw, name))


def total_contact_ratio(meshes: Sequence[MeshNumbers]) -> Reals:
    """The least of the meshes'. With more teeth in contact, the stiffness varies less."""
    return np.asarray(reduce(np.minimum, [mesh.total_contact_ratio for mesh in meshes]))


def loss_factor(meshes: Sequence[MeshNumbers]) -> Reals:
    """The share of the power that each unit of friction takes, as `analysis.mesh` has it."""
    loss: Numbers = 0.0
    for mesh in meshes:
        cosine = np.cos(mesh.working_angle)
        rate = sum(2 * cosine / mesh.base_diameter(part) for part in mesh.parts)
        sliding = mean_sliding(np.asarray(mesh.start * rate), np.asarray(mesh.end * rate))
        loss = loss + sliding / (cosine * mesh.base_helix_cosine)
    return np.asarray(loss)


def bearing_load(meshes: Sequence[MeshNumbers], planets: int) -> Reals:
    """In N for each N m at the input: the whole force on a gear's bearings, thrust included.

    In a planetary set it is on a planet's pin, where the radial forces and the thrusts oppose.
    """
    forces = [2000 * mesh.torque_share / mesh.base_diameter(mesh.pinion) for mesh in meshes]
    angles = [mesh.working_angle for mesh in meshes]
    if planets:
        across = forces[0] * np.exp(1j * angles[0]) + forces[1] * np.exp(-1j * angles[1])
        return np.asarray(np.abs(across))
    return np.asarray(forces[0] / (1.0 if meshes[0].helices == 2 else meshes[0].base_helix_cosine))


def highest_bearing_load(meshes: Meshes, conditions: Conditions) -> Reals:
    """The same, under the heaviest of the duty's loads."""
    loads = []
    for each in conditions.bins:
        loads.append(each.torque_factor * bearing_load(meshes[each.side], conditions.planets))
    return np.asarray(reduce(np.maximum, loads))


def demerit(pick: Pick, meshes: Sequence[MeshNumbers], planets: int) -> Reals:
    """What the runner-up `pick` has least of, as a logarithm."""
    if pick is Pick.QUIETEST:
        return np.asarray(-np.log(total_contact_ratio(meshes)))
    if pick is Pick.EFFICIENT:
        return np.asarray(np.log(loss_factor(meshes)))
    return np.asarray(np.log(bearing_load(meshes, planets)))
