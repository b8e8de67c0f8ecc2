"""How the input torque reaches each mesh and its teeth."""

from gearcad.geometry.gear import Gear
from gearcad.geometry.gearset import GearSet
from gearcad.geometry.spec import Member


def pinion_torques(gears: GearSet, torque: float) -> tuple[float, ...]:
    """The torque that each of `gears.pairs` puts on its pinion, in the unit of `torque`.

    `torque` is the pinion's, or a planetary set's input. Planets share it equally, and each
    passes on to the ring what it takes from the sun.
    """
    if gears.planetary is None:
        return (torque,) * len(gears.pairs)
    sun, planet, _ = (part.teeth for part in gears.parts.values())
    on_sun = torque * abs(gears.planetary_drive.torques[Member.SUN]) / gears.planetary.planets
    return on_sun, on_sun * planet / sun


def pinion_drives(gears: GearSet) -> bool:
    """Whether power enters each mesh at its pinion. Where the sun is held, the ring drives."""
    return gears.planetary is None or gears.planetary.held is not Member.SUN


def normal_force(part: Gear, torque: float) -> float:
    """On the drive flank, in the transverse section. `torque` is in the design's unit."""
    return torque * part.units.torque_scale / part.tooth.drive.base_radius
