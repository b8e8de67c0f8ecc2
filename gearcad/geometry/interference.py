"""The ways in which a pinion and a ring can collide away from the line of action.

Each function takes the mesh as the pinion sees it, and returns a margin that is negative on
interference. Tips count as sharp, which errs on the safe side.
"""

import math

import numpy as np

from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import center_distance


def involute_margin(mesh: Engagement) -> float:
    """How far above the pinion's base circle contact begins, along the line of action."""
    ring = mesh.mate
    return min(
        float(mesh.own_roll(side, ring.flank(side).roll_at(ring.tip_height)))
        - mesh.own.flank(side).base_roll
        for side in Side
    )


def tip_margin(mesh: Engagement) -> float:
    """The gap between the tip corners where the tip circles cross (trochoid interference)."""
    angles = _crossing_angles(mesh)
    if angles is None:
        return -mesh.own.pitch
    pinion_angle, ring_angle = angles
    leads = (_ring_corner_angle(mesh, side, pinion_angle) for side in Side)
    return float(min(leads) - ring_angle) * _tip_radii(mesh)[1]


def radial_assembly_margin(mesh: Engagement) -> float:
    """The least sideways gap between tip corners as the pinion slides in along the center line."""
    angles = _crossing_angles(mesh)
    if angles is None:
        return -mesh.own.pitch
    pinion_radius, ring_radius = _tip_radii(mesh)
    turns = np.linspace(0.0, min(angles[0], math.pi / 2), 2001)
    gaps = (
        ring_radius * np.sin(_ring_corner_angle(mesh, side, turns)) - pinion_radius * np.sin(turns)
        for side in Side
    )
    return min(float(each.min()) for each in gaps)


def _tip_radii(mesh: Engagement) -> tuple[float, float]:
    pinion, ring = (abs(1 / each.curvature + each.tip_height) for each in (mesh.own, mesh.mate))
    return pinion, ring


def _crossing_angles(mesh: Engagement) -> tuple[float, float] | None:
    """From the center line, about each axis. None if the pinion's tips never leave the ring's."""
    (pinion, ring), distance = _tip_radii(mesh), center_distance(mesh)
    if pinion - distance >= ring:
        return None
    about_pinion = (ring**2 - pinion**2 - distance**2) / (2 * distance * pinion)
    about_ring = (ring**2 - pinion**2 + distance**2) / (2 * distance * ring)
    return math.acos(min(about_pinion, 1.0)), math.acos(min(about_ring, 1.0))


def _ring_corner_angle(
    mesh: Engagement, side: Side, pinion_angle: float | np.ndarray
) -> np.ndarray:
    """The ring's tip corner when the pinion's, on the same flanks, is at `pinion_angle`."""
    corners = sum(each.flank(side).station_at(each.tip_height) for each in (mesh.own, mesh.mate))
    station = pinion_angle / mesh.own.curvature + mesh.contact_offset(side) - corners
    return np.asarray(station * -mesh.mate.curvature)
