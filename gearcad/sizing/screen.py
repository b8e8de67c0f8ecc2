"""Candidates as the rating sees them, at a corner of their tolerances.

The formulas are those of `gearcad.rating`. Only one factor is estimated: the real tooth's root
stress over that of its rack-cut twin, which the full rating takes from finite elements.
"""

from dataclasses import replace

import numpy as np

from gearcad.geometry.cutter import STANDARD_TIP_RADIUS
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers, Reals
from gearcad.geometry.planetary import planetary_drive
from gearcad.geometry.resolve.blank import DEFAULT_RIM
from gearcad.geometry.spec import FilletKind, Member
from gearcad.rating import twin
from gearcad.rating.assessment import Meshes
from gearcad.rating.numbers import (
    MeshNumbers,
    PartNumbers,
    base_helix_cosine,
    virtual_teeth,
)
from gearcad.rating.tooth_form import RackCutTooth, rack_cut_form, single_contact_height, twin_tooth
from gearcad.sizing.candidates import Candidates
from gearcad.sizing.involutes import Teeth, taper
from gearcad.sizing.root_estimate import RootShape, shape_factor


def screened(candidates: Candidates) -> Meshes:
    """The numbers of each mesh at the loose corner, for each side of the design that is loaded."""
    count = len(candidates.blanks.meshes)
    sides = candidates.setting.conditions.sides
    return {side: [_mesh_numbers(candidates, i, side) for i in range(count)] for side in sides}


def screened_tight(candidates: Candidates) -> Meshes:
    """The same at the tight corner."""
    blanks = replace(candidates.blanks, setting=candidates.setting.mirrored)
    return screened(replace(candidates, blanks=blanks))


def _mesh_numbers(candidates: Candidates, index: int, load_side: Side) -> MeshNumbers:
    blanks, spec = candidates.blanks, candidates.setting.duty.spec
    mesh, millimeters = blanks.loose_meshes[index], spec.units.millimeters
    side = load_side.other if mesh.gear.name == "ring" else load_side
    start, end = candidates.loose_paths[index][side]
    torque_share, speed_share = _shares(candidates, index)
    return MeshNumbers(
        pinion=_part_numbers(candidates, index, mesh.pinion, side),
        gear=_part_numbers(candidates, index, mesh.gear, side),
        module=blanks.module * millimeters,
        pressure_angle=blanks.angles[side],
        idle_pressure_angle=blanks.angles[side.other],
        working_angle=mesh.angles[side],
        start=start * millimeters,
        end=np.maximum(end, start + 1e-3 * blanks.module) * millimeters,
        face_width=blanks.face_width(mesh) * millimeters,
        helix_angle=blanks.helix_angle,
        helices=2 if spec.mesh.herringbone else 1,
        torque_share=torque_share,
        speed_share=speed_share,
    )


def _shares(candidates: Candidates, index: int) -> tuple[Numbers, Numbers]:
    """The torque and the speed of a mesh's pinion, for a unit of each at the input."""
    planetary = candidates.setting.duty.planetary
    if planetary is None:
        return 1.0, 1.0
    sun, planet, ring = (np.abs(part.count) for part in candidates.blanks.parts)
    drive = planetary_drive(sun, planet, ring, planetary.held)  # type: ignore[arg-type]
    on_sun = np.abs(drive.torques[Member.SUN]) / planetary.planets
    if index == 0:
        return on_sun, np.abs(drive.planet_speed) * planet / sun
    return on_sun * planet / sun, np.abs(drive.planet_speed)


def _part_numbers(candidates: Candidates, index: int, part: Teeth, side: Side) -> PartNumbers:
    blanks, setting = candidates.blanks, candidates.setting
    keys, millimeters = setting.duty.spec.parts[part.name], setting.duty.spec.units.millimeters
    leeway, root = setting.part_leeways[part.name], candidates.roots[part.name].height
    flank = side.other if part.name == "ring" else side
    rack_taper = taper(part.angles) * blanks.module
    opened = setting.leeways[index].farther * taper(blanks.meshes[index].angles)
    shape = root_shape(candidates, index, part, side)
    correction = setting.root_factors.get((part.name, flank), 1.0)
    rim: Numbers = np.inf
    if back := keys.rim_diameter or keys.bore or keys.hex_bore:
        rim = np.abs(back / 2 - np.abs(part.radius + root)) * millimeters
    elif part.sign < 0:
        rim = DEFAULT_RIM * blanks.module * millimeters
    return PartNumbers(
        name=part.name,
        flank=flank,
        teeth=part.count,
        face_width=blanks.widths[part.name] * millimeters,
        profile_shift=part.datum_height / blanks.module - leeway.thinner / rack_taper,
        thinning=((blanks.backlash + opened) / 2 + leeway.thinner) / rack_taper,
        addendum=(candidates.tips[part.name] - leeway.shorter) * millimeters,
        dedendum=-root * millimeters,
        rim=rim,
        tip_relief=(keys.of_side(flank, "tip_relief") or 0.0) * millimeters,
        crowning=keys.crowning * millimeters,
        form=replace(shape.twin_form, shape_factor=correction * shape_factor(shape)),
    )


def root_shape(candidates: Candidates, index: int, part: Teeth, side: Side) -> RootShape:
    """Of `part` in the mesh with that index, loaded on its `side` flank."""
    setting, module, root = (
        candidates.setting,
        candidates.blanks.module,
        candidates.roots[part.name],
    )
    tooth, datum = _twin(candidates, part)
    height = _load_height(candidates, index, part, side)
    is_drive = (side is Side.DRIVE) != (part.name == "ring")
    return RootShape(
        fillet=setting.duty.fillet(part.name),
        is_ring=part.sign < 0,
        favor=0.0 if setting.works_both_ways(part.name) else 1.0 if is_drive else -1.0,
        teeth=np.abs(part.count),
        loaded_angle=part.angles[side],
        idle_angle=part.angles[side.other],
        radius=root.radius / module,
        load_height=(height - root.height) / module,
        twin=tooth,
        twin_form=rack_cut_form(tooth, (height - datum) / module),
    )


def _load_height(candidates: Candidates, index: int, part: Teeth, side: Side) -> Reals:
    """The outer point of single contact of the virtual spur gears; on a plastic, the active tip."""
    blanks, tip = candidates.blanks, candidates.active_tip(part, side)
    if candidates.setting.conditions.parts[part.name].strength.is_plastic:
        return tip
    angle, helix = blanks.angles[side], blanks.helix_angle
    ratio = candidates.contact_ratio(index, side) / base_helix_cosine(helix, angle) ** 2
    teeth = virtual_teeth(part.count, helix, angle)
    return single_contact_height(teeth, angle, tip / blanks.module, ratio) * blanks.module


def _twin(candidates: Candidates, part: Teeth) -> tuple[RackCutTooth, Numbers]:
    """As `rating.twin.Twin` has it, and the height on `part` of the twin's reference circle."""
    blanks, setting, root = candidates.blanks, candidates.setting, candidates.roots[part.name]
    module, cosine = blanks.module, np.cos(blanks.helix_angle)
    count: Numbers = part.count
    datum: Numbers = 0.0
    angle, thickness = (blanks.angles[Side.DRIVE] + blanks.angles[Side.COAST]) / 2, part.thickness
    if part.sign < 0:
        count = twin.LARGE_GEAR
        datum = root.height + twin.DATUM_SHARE * (candidates.tips[part.name] - root.height)
        angles = [np.arctan(part.slope_at(side, datum) * cosine) for side in Side]
        angle = (angles[0] + angles[1]) / 2
        thickness = part.thickness_at(datum) / (1 + datum / part.radius)
    thickness = thickness - setting.part_leeways[part.name].thinner
    radius: Numbers = STANDARD_TIP_RADIUS
    if setting.duty.fillet(part.name) is FilletKind.RACK:
        radius = np.maximum(root.radius / module, 0.0)
    sizes = thickness * cosine / module, (datum - root.height) / module
    return twin_tooth(count, blanks.helix_angle, angle, *sizes, radius), datum
