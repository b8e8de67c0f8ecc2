"""What a mesh does, from its geometry: pitch factors, sliding, efficiency and forces."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from gearcad.analysis.load_points import roll_at_place
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import FlankMesh, Pair
from gearcad.geometry.plane import Real
from gearcad.geometry.tooth import Tooth

_LEAST_RADIUS = 1e-6
"""In modules. An involute has no radius on its base circle, and results must stay finite."""


class Meshing(StrEnum):
    """Where contact lies: on both sides of the pitch point, in front of it, or behind it."""

    BOTH = "both"
    APPROACH = "approach"
    RECESS = "recess"


@dataclass(frozen=True)
class Forces:
    """Without friction, at the operating pitch circle. `bearing` is across the axis."""

    tangential: float
    radial: float
    axial: float
    bearing: float
    normal: float


def asymmetry_factor(tooth: Tooth) -> float:
    """K: the coast base diameter over the drive one."""
    return math.cos(tooth.coast.pressure_angle) / math.cos(tooth.drive.pressure_angle)


def pitch_factor(mesh: Engagement, side: Side) -> float:
    """The share of the pitch that both addenda of one flank cover, up to the tip circles."""
    tips = sum(tooth.flank(side).station_at(tooth.tip_height) for tooth in (mesh.own, mesh.mate))
    return float(mesh.contact_offset(side) - tips) / mesh.own.pitch


def non_contact_pitch_factor(mesh: Engagement) -> float:
    """The share of the pitch that the tip lands and the backlash take."""
    return 1 - sum(pitch_factor(mesh, side) for side in Side)


def nominal_contact_ratio(mesh: Engagement, side: Side) -> float:
    """With sharp tips and no undercut, for teeth that need not have fillets yet."""
    own, mate = (tooth.flank(side).roll_at(tooth.tip_height) for tooth in (mesh.own, mesh.mate))
    return float(own - mesh.own_roll(side, mate)) / mesh.own.base_pitch(side)


def meshing(mesh: FlankMesh, pinion_drives: bool = True) -> Meshing:
    noise = 1e-9 * mesh.base_pitch
    if mesh.start < -noise and mesh.end > noise:
        return Meshing.BOTH
    return Meshing.RECESS if (mesh.end > noise) == pinion_drives else Meshing.APPROACH


def pitch_radius(pair: Pair) -> float:
    """The pinion's operating pitch radius."""
    return pair.engagement.pitch_scale / pair.pinion.tooth.curvature


def flank_curvatures(pair: Pair, side: Side, places: Real) -> tuple[Real, Real]:
    """Transverse, of the pinion and of its mate, at places on the path of contact."""

    def of(index: int, tooth: Tooth) -> Real:
        flank, roll = tooth.flank(side), roll_at_place(pair, index, side, places)
        if tooth.curvature > 0:
            roll = np.maximum(roll, flank.base_roll + _LEAST_RADIUS * tooth.module)
        return flank.curvature_at(roll)

    return of(0, pair.pinion.tooth), of(1, pair.gear.tooth)


def sliding_factor(pair: Pair, places: Real) -> Real:
    """Sliding speed over pitch line speed: the specific sliding velocity of Direct Gear Design."""
    curvatures = pair.pinion.tooth.curvature + pair.gear.tooth.curvature
    return places * curvatures / pair.engagement.pitch_scale


def specific_sliding(pair: Pair, side: Side, places: Real) -> tuple[Real, Real]:
    """Sliding speed over the speed of the contact on each flank; negative in a dedendum."""
    rolling = pitch_radius(pair) * flank_curvatures(pair, side, places)[0]
    sliding = sliding_factor(pair, places)
    mate_speed = np.maximum(1 / rolling - sliding, _LEAST_RADIUS)
    return sliding * rolling, -sliding / mate_speed


def mean_sliding(start: Real, end: Real) -> Real:
    """The mean size of the `sliding_factor`, from its values at the two ends of the path."""
    return (end * abs(end) - start * abs(start)) / (2 * (end - start))


def mesh_efficiency(pair: Pair, side: Side, friction: float) -> float:
    """One less friction times the mean sliding speed, with the load spread evenly on the path."""
    mesh = pair.flank(side)
    start, end = sliding_factor(pair, mesh.start), sliding_factor(pair, mesh.end)
    tilt = math.cos(math.radians(mesh.pressure_angle)) * pair.pinion.base_helix_cosine(side)
    return float(1 - friction * mean_sliding(start, end) / tilt)


def mesh_forces(pair: Pair, side: Side, moment: float) -> Forces:
    """`moment` is the pinion's torque as force times length. A herringbone's thrusts cancel."""
    pinion, angle = pair.pinion, pair.engagement.pressure_angle(side)
    bearing = moment / pinion.tooth.flank(side).base_radius
    return Forces(
        tangential=bearing * math.cos(angle),
        radial=bearing * math.sin(angle),
        axial=0.0 if pinion.herringbone else moment * abs(pinion.twist_rate),
        bearing=bearing,
        normal=bearing / pair.pinion.base_helix_cosine(side),
    )
