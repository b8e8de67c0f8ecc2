"""One candidate as changes to the duty's tables."""

import numpy as np

from gearcad.designfile.design import Tables
from gearcad.designfile.sizing_table import Form
from gearcad.elasticity.optimizer.problem import DEFAULT_RADIUS
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers
from gearcad.geometry.spec import FilletKind
from gearcad.sizing import rounding
from gearcad.sizing.candidates import Candidates
from gearcad.sizing.involutes import Teeth
from gearcad.sizing.making import LEAST_ROOT_RADIUS
from gearcad.units import Units

_TIGHTEST_BEND = 0.55
"""Of the round that fits: an optimized fillet gains next to nothing from a tighter one."""


def drawn_changes(candidate: Candidates) -> Tables:
    """The keys that the duty leaves out. `candidate` is a batch of one."""
    setting, duty = candidate.setting, candidate.setting.duty
    changes: Tables = {"mesh": _mesh_keys(candidate)}
    for part in candidate.blanks.parts:
        changes[part.name] = _part_keys(candidate, part)
    if candidate.cutter_addendum is not None:
        radius = candidate.roots[duty.hobbed[0]].radius
        changes["cutter"] = {
            "addendum": _one(candidate.cutter_addendum),
            "tip_radius": _one(radius),
        }
    if setting.distance_tolerance:
        changes["tolerances"] = {"center_distance": setting.distance_tolerance}
    for table, keys in changes.items():
        changes[table] = {key: keys[key] for key in keys if key not in duty.tables.get(table, {})}
    return changes


def _one(values: Numbers) -> float:
    return rounding.plain(np.ravel(values)[0])


def _mesh_keys(candidate: Candidates) -> Tables:
    blanks, duty = candidate.blanks, candidate.setting.duty
    keys: Tables = {}
    if duty.module is None and duty.spec.units is Units.INCH:
        keys["diametral_pitch"] = _one(1 / blanks.module)
    elif duty.module is None:
        keys["module"] = _one(blanks.module)
    angles = {side: _one(np.degrees(blanks.angles[side])) for side in Side}
    is_open = not any(duty.stated("mesh", f"{side}_pressure_angle") for side in Side)
    if duty.form is not Form.ASYMMETRIC and is_open:
        keys["pressure_angle"] = angles[Side.DRIVE]
    elif duty.spec.mesh.pressure_angle is None:
        keys |= {f"{side}_pressure_angle": angle for side, angle in angles.items()}
    if helix := _one(np.degrees(blanks.helix_angle)):
        keys["helix_angle"] = helix
    return keys | {"center_distance": _one(blanks.distance), "backlash": _one(blanks.backlash)}


def _part_keys(candidate: Candidates, part: Teeth) -> Tables:
    """The first part's thickness is drawn, and the backlash settles those of the others."""
    blanks, setting, name = candidate.blanks, candidate.setting, part.name
    keys: Tables = {"teeth": _one(np.abs(part.count)), "face_width": _one(blanks.widths[name])}
    if part is blanks.parts[0] and setting.duty.draws_shift:
        keys["profile_shift"] = _one(blanks.shift)
    elif part is blanks.parts[0]:
        keys["tooth_thickness"] = _one(part.thickness / blanks.stretch)
    keys["tip_diameter"] = _one(2 * np.abs(part.radius + candidate.tips[name]))
    if radius := setting.making.tip_radius(name):
        keys["tip_radius"] = radius
    fillet = setting.duty.fillet(name)
    keys["fillet"] = fillet.value
    if (clearance := candidate.roots[name].clearance) is not None:
        keys["clearance"] = _one(clearance)
    if fillet is FilletKind.OPTIMIZED:
        if setting.works_both_ways(name) and name != "planet":
            keys["coast_stress_weight"] = 1
        usual = min(DEFAULT_RADIUS * blanks.module, _TIGHTEST_BEND * candidate.roots[name].radius)
        least = LEAST_ROOT_RADIUS * _one(blanks.module)
        radius = max(_one(usual), least, setting.making.root_radius(name))
        keys["min_fillet_radius"] = _one(rounding.up(radius, rounding.step_for(radius, 30)))
    return keys
