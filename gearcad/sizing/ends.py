"""The two ends of the teeth: the longest tips that the limits allow, and the roots under them."""

from collections.abc import Mapping

import numpy as np

from gearcad.designfile.sizing_table import Form
from gearcad.geometry.cutter import STANDARD_ADDENDUM, STANDARD_TIP_RADIUS
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Reals
from gearcad.geometry.resolve.depth import LEAST_CLEARANCE
from gearcad.geometry.resolve.tips import STANDARD_CLEARANCE
from gearcad.geometry.spec import FilletKind
from gearcad.rating.tooth_form import land_per_radius
from gearcad.sizing import rounding
from gearcad.sizing.candidates import Blanks, Candidates, Root
from gearcad.sizing.involutes import InvoluteMesh, Teeth, taper
from gearcad.sizing.making import LEAST_ROOT_RADIUS
from gearcad.sizing.setting import Setting

LEAST_ROLL = 0.1
"""In modules along the line of action: how far contact stays from a base circle."""
_LONGEST_ADDENDUM = 1.6
"""In modules, above the datum line."""
_CLEARANCE_RANGE = 0.3
"""In modules beyond the least clearance: as far as profile D of ISO 53."""
_OPTIMIZED_DEPTH = 0.33
"""Of the round's radius: about how far under the mate's tip the optimizer goes by itself."""
_TIP_PARTS = 150
"""The steps of a tip diameter or a cutter's size in a module."""


def finished(blanks: Blanks, cuts: Mapping[str, Reals], depth: Reals) -> Candidates:
    """With each tip `cuts` modules under the longest, and roots `depth` of the way down."""
    duty, module = blanks.setting.duty, blanks.module
    step, tips = rounding.step_for(module, _TIP_PARTS), {}
    for part in blanks.parts:
        if duty.form is Form.STANDARD:
            height = _standard_tip(blanks, part)
        else:
            height = _longest_tip(blanks, part) - np.maximum(cuts[part.name], 0.0) * module
        tips[part.name] = rounding.down(2 * (part.radius + height), step) / 2 - part.radius

    addendum, roots = None, {}
    if duty.hobbed:
        addendum, radius = _cutter(blanks, tips, depth)
    for part in blanks.parts:
        if addendum is not None and part.name in duty.hobbed:
            roots[part.name] = Root(part.datum_height - addendum, radius)
        else:
            roots[part.name] = _round_root(blanks, part, tips, depth)
    return Candidates(blanks=blanks, tips=tips, roots=roots, cutter_addendum=addendum)


def round_margin(setting: Setting) -> float:
    """The round is an estimate, and an optimized fillet needs room to bend more tightly than it."""
    return 1.15 + 0.15 * setting.caution


def least_land(blanks: Blanks, part: Teeth) -> Reals:
    """Transverse, between the corners as drawn, so that the thinnest tooth still has its tip."""
    setting, making = blanks.setting, blanks.setting.making
    leeway, chamfer = (
        setting.part_leeways[part.name],
        setting.duty.spec.parts[part.name].tip_chamfer,
    )
    # The helix is steeper at the tip than at the reference circle.
    outward = np.maximum(1 + (part.datum_height + 1.4 * blanks.module) / part.radius, 1.0)
    stretch = np.hypot(1, np.tan(blanks.helix_angle) * outward)
    corners = 2.05 * (chamfer or 0.0) + 1.5 * making.tip_radius(part.name)
    land = np.maximum(making.tip_thickness(part.name, blanks.module) * stretch, corners)
    return np.asarray(land + max(leeway.thinner, 0.0) + 2 * max(leeway.longer, 0.0))


def mate_reach(blanks: Blanks, part: Teeth, tips: Mapping[str, Reals]) -> Reals:
    """The lowest height that any mate's tip comes to."""
    reach = np.full_like(blanks.module, np.inf)
    for mesh in blanks.tight_meshes_of(part):
        reach = np.minimum(reach, mesh.separation - _longest(blanks, mesh.mate_of(part), tips))
    return reach


def lowest_contact(
    blanks: Blanks, mesh: InvoluteMesh, part: Teeth, side: Side, tips: Mapping[str, Reals]
) -> Reals:
    """The roll at which the mate's tip touches `part`."""
    mate = mesh.mate_of(part)
    return mesh.lines[side] - mate.roll_at(side, _longest(blanks, mate, tips))


def rack_depth(part: Teeth, side: Side, roll: Reals | float) -> Reals:
    """How far under its datum line a rack's straight flank generates the involute at `roll`."""
    sine = np.sin(part.angles[side])
    return np.asarray(part.datum_height + (part.radius * sine - roll) * sine)


def _longest(blanks: Blanks, part: Teeth, tips: Mapping[str, Reals]) -> Reals:
    return tips[part.name] + blanks.setting.part_leeways[part.name].longer


def _standard_tip(blanks: Blanks, part: Teeth) -> Reals:
    """A module above the unthinned datum line, less what keeps the standard clearance."""
    mesh = next(each for each in blanks.meshes if part is each.pinion or part is each.gear)
    half_play = blanks.backlash / mesh.scale / 2 / taper(part.angles)
    datum, mate_datum = (each.datum_height + half_play for each in (part, mesh.mate_of(part)))
    height = blanks.module + np.minimum(datum, mesh.separation - mate_datum)
    # The tips of standard rings are cut back where they would interfere.
    return np.minimum(height, _clear_of_mates(blanks, part)) if part.sign < 0 else height


def _longest_tip(blanks: Blanks, part: Teeth) -> Reals:
    height = np.minimum(
        _clear_of_mates(blanks, part), part.datum_height + _LONGEST_ADDENDUM * blanks.module
    )
    # A hair more than the land, for the steps of Newton's method that are not taken.
    land = 1.002 * least_land(blanks, part)
    start = part.datum_height + (part.pitch / 2 - land) / taper(part.angles)
    return np.minimum(height, part.height_of_land(land, np.minimum(start, height)))


def _clear_of_mates(blanks: Blanks, part: Teeth) -> Reals:
    """The longest tip that neither undercuts a mate, nor slides too fast on its dedendum."""
    setting, height = blanks.setting, np.full_like(blanks.module, np.inf)
    for mesh in blanks.tight_meshes_of(part):
        mate = mesh.mate_of(part)
        if mate.sign < 0:
            continue
        for side in Side:
            roll = mesh.lines[side] - 1.01 * LEAST_ROLL * blanks.module
            if side in blanks.loaded_sides(mesh):
                # There the tip rolls this many times as fast as the dedendum.
                faster = 1 + 0.999 * setting.duty.sizing.max_sliding
                roll = np.minimum(
                    roll, faster * mesh.lines[side] / (faster + mate.count / part.count)
                )
            height = np.minimum(height, part.height_at(side, roll))
    return height - setting.part_leeways[part.name].longer


def _cutter(blanks: Blanks, tips: Mapping[str, Reals], depth: Reals) -> tuple[Reals, Reals]:
    """Its addendum, and the largest tip radius that fits and still generates all that touches."""
    duty, module = blanks.setting.duty, blanks.module
    if duty.form is Form.STANDARD:
        return STANDARD_ADDENDUM * module, STANDARD_TIP_RADIUS * module
    stated, step = duty.spec.cutter, rounding.step_for(module, _TIP_PARTS)
    addendum = np.zeros_like(module)
    for part in blanks.parts:
        if part.name in duty.hobbed:
            clearance = (LEAST_CLEARANCE + depth * _CLEARANCE_RANGE) * module
            reach = part.datum_height - mate_reach(blanks, part, tips)
            addendum = np.maximum(addendum, rounding.up(reach + clearance, step))
    if stated and stated.addendum is not None:
        addendum = np.full_like(module, stated.addendum)
    if stated and stated.tip_radius is not None:
        return addendum, np.full_like(module, stated.tip_radius)
    radius = largest_cutter_radius(blanks, tips, addendum)
    return addendum, rounding.down(radius, step)


def largest_cutter_radius(blanks: Blanks, tips: Mapping[str, Reals], addendum: Reals) -> Reals:
    setting, module = blanks.setting, blanks.module
    width = np.pi * module / 2 - addendum * taper(blanks.angles)
    radius = width / sum(land_per_radius(angle) for angle in blanks.angles.values())
    spare = (0.005 + 0.03 * setting.caution) * module
    for part in blanks.parts:
        if part.name not in setting.duty.hobbed:
            continue
        for mesh in blanks.tight_meshes_of(part):
            for side in Side:
                straight = rack_depth(part, side, lowest_contact(blanks, mesh, part, side, tips))
                corner = addendum - straight - spare
                radius = np.minimum(radius, corner / (1 - np.sin(blanks.angles[side])))
    return np.asarray(radius)


def _round_root(blanks: Blanks, part: Teeth, tips: Mapping[str, Reals], depth: Reals) -> Root:
    """The space is taken as straight-sided from where the mate's tip comes to."""
    setting, module = blanks.setting, blanks.module
    duty, reach = setting.duty, mate_reach(blanks, part, tips)
    space = part.space_at(reach)
    # Each flank leans from the middle of the space by its profile angle and half of the space's.
    spread = space / 2 / (part.radius + reach)
    leans = {side: np.arctan(part.slope_at(side, reach)) + spread for side in Side}
    narrowing, corners = taper(leans), sum(land_per_radius(lean) for lean in leans.values())

    # Clearance is measured from the mate as it is drawn.
    drawn = np.full_like(reach, np.inf)
    for mesh in blanks.meshes:
        if part is mesh.pinion or part is mesh.gear:
            drawn = np.minimum(drawn, mesh.separation - tips[mesh.mate_of(part).name])
    shallowest = drawn - reach + LEAST_CLEARANCE * module
    needed = np.maximum(LEAST_ROOT_RADIUS * module, setting.making.root_radius(part.name))
    deepest = drawn - reach + (space - 1.02 * round_margin(setting) * needed * corners) / narrowing
    wanted = np.minimum(shallowest + depth * _CLEARANCE_RANGE * module, deepest)
    if duty.form is Form.STANDARD:
        wanted = np.minimum(STANDARD_CLEARANCE * module, deepest)
    step = rounding.step_for(module, _TIP_PARTS)
    clearance = np.maximum(rounding.down(wanted, step), rounding.up(shallowest, step))
    if (stated := duty.spec.parts[part.name].clearance) is not None:
        clearance = np.full_like(clearance, stated)
    under = np.maximum(clearance - (drawn - reach), 0.0)
    radius = (space - under * narrowing) / corners
    if duty.fillet(part.name) is FilletKind.OPTIMIZED:
        under = np.maximum(under, _OPTIMIZED_DEPTH * radius)
    return Root(reach - under, radius, clearance)
