"""The limits on the shapes, which hold whatever the gears carry."""

from collections.abc import Iterator

import numpy as np

from gearcad.designfile.sizing_table import Form
from gearcad.elasticity.section import SOUND_RING_WALL, SOUND_WALL
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers
from gearcad.geometry.resolve.depth import LEAST_CLEARANCE
from gearcad.geometry.spec import Spacing
from gearcad.rating.ranges import SHIFT_SUMS
from gearcad.sizing import ends
from gearcad.sizing.candidates import Candidates, ShapeLimit
from gearcad.sizing.involutes import Teeth, taper
from gearcad.sizing.making import LEAST_ROOT_RADIUS
from gearcad.sizing.path_limits import contact_ratio_limits, path_limits
from gearcad.sizing.space import backlash_taken

_PLANET_GAP, _SPARE_SHIFT, _LEAST_WIDTH = 0.3, 0.002, 3.0
"""All in modules."""


def shape_limits(candidates: Candidates) -> Iterator[ShapeLimit]:
    blanks = candidates.blanks
    for part in blanks.parts:
        yield from _tooth_limits(candidates, part)
        yield from _body_limits(candidates, part)
    for index, mesh in enumerate(blanks.tight_meshes):
        yield from contact_ratio_limits(candidates, index)
        yield from path_limits(candidates, mesh)
    yield from _set_limits(candidates)


def _tooth_limits(candidates: Candidates, part: Teeth) -> Iterator[ShapeLimit]:
    blanks, setting, name = candidates.blanks, candidates.setting, part.name
    module, root, duty = blanks.module, candidates.roots[name], candidates.setting.duty
    land = part.thickness_at(candidates.tips[name]) / ends.least_land(blanks, part)
    yield ShapeLimit("sizing.min_tip_thickness", f"the tip thickness of {name}", land - 1)

    is_hobbed = name in duty.hobbed
    radius = root.radius if is_hobbed else root.radius / ends.round_margin(setting)
    if not (is_hobbed and duty.stated("cutter", "tip_radius") is not None):
        words = f"the root radius of {name}"
        yield ShapeLimit("sizing.ratio", words, radius / module - LEAST_ROOT_RADIUS)
        if least := setting.making.root_radius(name):
            key = "edm.wire_diameter" if duty.spec.edm else "sizing.min_feature"
            if duty.spec.parts[name].min_fillet_radius:
                key = f"{name}.min_fillet_radius"
            yield ShapeLimit(key, words, radius / least - 1, eases_with_size=True)
    if not is_hobbed:
        return
    assert candidates.cutter_addendum is not None
    clearance = ends.mate_reach(blanks, part, candidates.tips) - root.height
    slack = clearance / module - LEAST_CLEARANCE + 1e-6
    yield ShapeLimit("cutter.addendum", f"the clearance of {name}", slack)
    for side in Side:
        straight = candidates.cutter_addendum - root.radius * (1 - np.sin(blanks.angles[side]))
        spare = ends.rack_depth(part, side, 0.0) - straight
        yield ShapeLimit(f"{name}.teeth", f"the undercut of {name}", spare / module)


def _body_limits(candidates: Candidates, part: Teeth) -> Iterator[ShapeLimit]:
    setting, name, module = candidates.setting, part.name, candidates.blanks.module
    keys, root = setting.duty.spec.parts[name], candidates.roots[name].height
    root_radius = np.abs(part.radius + root)
    if reach := setting.making.bore_reaches.get(name):
        room = root_radius - SOUND_WALL * (candidates.tips[name] - root)
        key = f"{name}.hex_bore" if keys.hex_bore else f"{name}.bore"
        yield ShapeLimit(key, f"the wall around the bore of {name}", room / reach - 1, True)
    if keys.hub_diameter:
        room = 2 * (root_radius - 0.3 * module) / keys.hub_diameter
        yield ShapeLimit(
            f"{name}.hub_diameter", f"the hub under the root of {name}", room - 1, True
        )
    if keys.rim_diameter:
        room = keys.rim_diameter / 2 / (root_radius + SOUND_RING_WALL * module)
        yield ShapeLimit(f"{name}.rim_diameter", f"the wall behind the root of {name}", room - 1)
    if setting.duty.stated(name, "face_width") is None:
        slack = candidates.blanks.widths[name] / (_LEAST_WIDTH * module) - 1
        yield ShapeLimit("sizing.width_ratio", f"the narrowest face of {name}", slack)
    elif setting.duty.width_ratio:
        room = setting.duty.width_ratio * candidates.blanks.distance / keys.face_width
        yield ShapeLimit("sizing.width_ratio", f"the face width of {name}", room - 1 + 1e-9, True)


def _set_limits(candidates: Candidates) -> Iterator[ShapeLimit]:
    blanks, setting, duty = candidates.blanks, candidates.setting, candidates.setting.duty
    module, first = blanks.module, blanks.meshes[0]
    # Where the module, the distance and the teeth are all stated, so are the shifts.
    has_teeth = all(duty.stated(name, "teeth") for name in duty.names[:2])
    if not (duty.module and duty.spec.mesh.center_distance and has_teeth):
        play = blanks.backlash / first.scale / taper(first.pinion.angles)
        shifts = (first.pinion.datum_height + first.gear.datum_height + play) / module
        # The rating counts the play that the center distance's tolerance adds or takes.
        leeway = setting.leeways[0]
        per_length = taper(first.angles) / taper(first.pinion.angles) / module
        least, most = shifts - leeway.nearer * per_length, shifts + leeway.farther * per_length
        slack = np.minimum(least - SHIFT_SUMS[0], SHIFT_SUMS[1] - most) - _SPARE_SHIFT
        key = f"mesh.{duty.spec.mesh.pitch_key or 'center_distance'}"
        yield ShapeLimit(key, "the sum of the profile shifts", slack)
    if duty.spec.mesh.stated_backlash is not None and duty.spec.tolerances:
        left = blanks.backlash - backlash_taken(setting, taper(first.angles))
        yield ShapeLimit(
            "mesh.backlash", "the backlash within the tolerances", left / module + 1e-9
        )
    if candidates.cutter_addendum is not None:
        largest = ends.largest_cutter_radius(blanks, candidates.tips, candidates.cutter_addendum)
        slack = (largest - candidates.roots[duty.hobbed[0]].radius) / module + 1e-6
        key = "sizing.tooth_form" if duty.form is Form.STANDARD else "cutter.tip_radius"
        yield ShapeLimit(key, "the room for the cutter's tip radius", slack)
    if duty.planetary and duty.planetary.planets > 1:
        sun, planet, ring = blanks.parts
        angle: Numbers = np.pi / duty.planetary.planets
        if duty.planetary.spacing is Spacing.UNEQUAL:
            angle = angle - np.pi / (sun.count - ring.count)
        gap = 2 * (blanks.distance * np.sin(angle) - planet.radius - candidates.tips[planet.name])
        yield ShapeLimit(
            "planetary.planets", "the gap between the planets", gap / module - _PLANET_GAP
        )
