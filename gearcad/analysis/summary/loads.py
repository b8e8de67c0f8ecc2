"""The forces and the nominal stresses of one load case."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.analysis import beam, mesh
from gearcad.analysis.beam import BeamStress
from gearcad.analysis.contact import LoadedFlanks
from gearcad.analysis.operation import LoadCase
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.quantities import Quantity
from gearcad.results import Result, When, inlined, listed, shown


@dataclass(frozen=True, kw_only=True)
class ContactSummary(Result):
    efficiency: float = shown("Mesh efficiency", Quantity.PERCENT, When.FRICTION)
    power_loss: float | None = shown("Power loss", Quantity.POWER_LOSS, When.FRICTION)
    tangential_force: float = shown("Tangential force", Quantity.FORCE)
    radial_force: float = shown("Radial force", Quantity.FORCE)
    axial_force: float = shown("Axial force", Quantity.FORCE, When.HELICAL)
    bearing_load: float = shown("Bearing load", Quantity.FORCE)
    contact_stress: float = shown("Contact stress, with friction", Quantity.STRESS)
    contact_place: float = shown("Its place, from the pitch point", Quantity.LENGTH)
    normal_force: float = shown("Normal force there", Quantity.FORCE, When.DETAIL)
    hertz_pressure: float = shown("Hertz pressure there", Quantity.STRESS, When.DETAIL)
    contact_width: float = shown("Width of the contact there", Quantity.LENGTH)
    subsurface_shear: float = shown("Highest shear under it", Quantity.STRESS)
    subsurface_shear_depth: float = shown("Depth of that shear", Quantity.LENGTH)
    single_contact_stress: float | None = shown(
        "Stress at inner single contact", Quantity.STRESS, When.DETAIL
    )
    nominal_contact_stress: float = shown("Nominal stress at the pitch point", Quantity.STRESS)


@dataclass(frozen=True, kw_only=True)
class LoadSummary(Result):
    """`contact` is None for a single gear. `beam` is by part."""

    torque: float = shown("Torque", Quantity.TORQUE)
    contact: ContactSummary | None = inlined("contact_stress")
    beam: Mapping[str, BeamStress] = listed()


def summarize_load(case: LoadCase) -> LoadSummary | None:
    """None where undercut leaves the flanks no contact."""
    flanks = LoadedFlanks(case)
    if flanks.mesh.contact_ratio == 0:
        return None
    beams = {}
    for index, part in enumerate(case.parts):
        beams[part.name] = beam.single_contact_stress(flanks, index)
    return LoadSummary(torque=case.torque, contact=_summarize_contact(flanks), beam=beams)


def summarize_tip_load(part: Gear, side: Side, torque: float) -> LoadSummary:
    """Of a single gear, whose mate is not known."""
    stress = beam.tip_load_stress(part, side, torque * part.units.torque_scale)
    return LoadSummary(torque=torque, contact=None, beam={part.name: stress})


def _summarize_contact(flanks: LoadedFlanks) -> ContactSummary:
    case, highest, subsurface = flanks.case, flanks.highest, flanks.subsurface
    forces = mesh.mesh_forces(case.pair, case.side, case.moment)
    efficiency = mesh.mesh_efficiency(case.pair, case.side, case.friction)
    power_loss = single_contact_stress = None
    if case.speed is not None:
        watts = case.torque * case.units.newton_meters * case.speed * math.pi / 30
        power_loss = (1 - efficiency) * watts
    if not case.pair.pinion.helix_angle:
        single_contact_stress = float(flanks.inner_single_contact.stress)
    return ContactSummary(
        efficiency=efficiency,
        power_loss=power_loss,
        tangential_force=forces.tangential,
        radial_force=forces.radial,
        axial_force=forces.axial,
        bearing_load=forces.bearing,
        contact_stress=float(highest.stress),
        contact_place=float(highest.place),
        normal_force=float(highest.normal_force),
        hertz_pressure=float(highest.pressure),
        contact_width=float(highest.width),
        subsurface_shear=subsurface.highest_shear,
        subsurface_shear_depth=subsurface.highest_shear_depth,
        single_contact_stress=single_contact_stress,
        nominal_contact_stress=flanks.nominal_stress,
    )
