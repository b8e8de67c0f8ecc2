"""The entries of `analyze` that describe one mesh."""

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from gearcad.analysis import beam, limits, mesh
from gearcad.analysis.contact import LoadedFlanks
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.units import Units

_ALWAYS = ("contact_ratio", "nominal_contact_ratio", "pitch_factor", "meshing", "contact_stress")


def mesh_entries(
    pair: Pair, loaded: Mapping[Side, LoadedFlanks], speed: float | None, pinion_drives: bool
) -> dict[str, Any]:
    """`speed` is the pinion's, in rpm."""
    return {
        "center_distance": pair.center_distance,
        "backlash": pair.backlash,
        "ratio": pair.ratio,
        "asymmetry_factor": mesh.asymmetry_factor(pair.pinion.tooth),
        "non_contact_pitch_factor": mesh.non_contact_pitch_factor(pair.engagement),
        "overlap_ratio": pair.overlap_ratio,
        "pitch_line_speed": speed and _pitch_line_speed(pair, speed),
        **{
            str(side): _flanks(pair, side, pinion_drives) | _loaded(loaded.get(side), speed)
            for side in Side
        },
    }


def unmeshed_entries(part: Gear) -> dict[str, Any]:
    """A single gear has the keys that scripts rely on, with None where they need a mate."""
    return {
        "center_distance": None,
        "backlash": None,
        "asymmetry_factor": mesh.asymmetry_factor(part.tooth),
        **{
            str(side): {"pressure_angle": part.flank(side).transverse_pressure_angle}
            | dict.fromkeys(_ALWAYS)
            for side in Side
        },
    }


def beam_entries(part: Gear, stress: beam.BeamStress) -> dict[str, Any]:
    entries = asdict(stress)
    return {
        "root_stress": entries.pop("stress"),
        "section_diameter": part.diameter_at(entries.pop("height")),
        **entries,
        "notch_is_too_sharp": stress.notch_is_too_sharp,
    }


def _flanks(pair: Pair, side: Side, pinion_drives: bool) -> dict[str, Any]:
    flanks = pair.flank(side)
    ends = (flanks.start, flanks.end)
    approach, recess = (mesh.sliding_factor(pair, place) for place in ends)
    if not pinion_drives:
        approach, recess = -recess, -approach
    return {
        "pressure_angle": flanks.pressure_angle,
        "contact_ratio": flanks.contact_ratio,
        "nominal_contact_ratio": flanks.nominal_contact_ratio,
        "total_contact_ratio": flanks.contact_ratio + pair.overlap_ratio,
        "pitch_factor": mesh.pitch_factor(pair.engagement, side),
        "meshing": str(mesh.meshing(flanks, pinion_drives)),
        "approach_sliding_factor": -approach,
        "recess_sliding_factor": recess,
        "specific_sliding": {
            part.name: float(mesh.specific_sliding(pair, side, ends[index])[index])
            for index, part in enumerate((pair.pinion, pair.gear))
        },
        "largest_angle_for_contact": limits.largest_angle_for_contact(pair, side),
    }


def _loaded(flanks: LoadedFlanks | None, speed: float | None) -> dict[str, Any]:
    if flanks is None or flanks.mesh.contact_ratio == 0:
        return {"contact_stress": None}
    pair, units, highest = flanks.pair, flanks.pair.pinion.units, flanks.highest
    forces = mesh.mesh_forces(pair, flanks.side, flanks.moment)
    efficiency = mesh.mesh_efficiency(pair, flanks.side, flanks.friction)
    torque, subsurface = flanks.moment / units.torque_scale, flanks.subsurface
    return {
        "torque": torque,
        "efficiency": efficiency,
        "power_loss": speed and (1 - efficiency) * _watts(units, torque, speed),
        "tangential_force": forces.tangential,
        "radial_force": forces.radial,
        "axial_force": forces.axial,
        "bearing_load": forces.bearing,
        "contact_stress": float(highest.stress),
        "contact_place": float(highest.place),
        "normal_force": float(highest.normal_force),
        "hertz_pressure": float(highest.pressure),
        "contact_width": float(highest.width),
        "subsurface_shear": subsurface.highest_shear,
        "subsurface_shear_depth": subsurface.highest_shear_depth,
        "single_contact_stress": (
            None if pair.pinion.helix_angle else float(flanks.inner_single_contact.stress)
        ),
        "nominal_contact_stress": flanks.nominal_stress,
        "beam": {
            part.name: beam_entries(part, beam.root_stress(flanks, index))
            for index, part in enumerate((pair.pinion, pair.gear))
        },
    }


def _pitch_line_speed(pair: Pair, speed: float) -> float:
    """In m/s, or ft/min with inch units."""
    per_minute = 2 * math.pi * mesh.pitch_radius(pair) * speed
    return per_minute / (60_000 if pair.pinion.units is Units.MM else 12)


def _watts(units: Units, torque: float, speed: float) -> float:
    newton_meters = units.torque_scale * units.millimeters**3 / units.megapascal / 1000
    return torque * newton_meters * speed * math.pi / 30
