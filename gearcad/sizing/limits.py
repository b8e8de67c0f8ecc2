"""The limits on the shapes, which hold whatever the gears carry."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.limits import LEAST_CONTACT_RATIO
from gearcad.designfile.sizing_table import Form
from gearcad.elasticity.section import SOUND_RING_WALL, SOUND_WALL
from gearcad.geometry.flank import Side, involute
from gearcad.geometry.plane import Reals
from gearcad.geometry.spec import Spacing
from gearcad.rating.numbers import base_helix_cosine
from gearcad.rating.ranges import CONTACT_RATIOS, PLASTIC_CONTACT_RATIOS, SAFELY_HIGH_RATIO
from gearcad.sizing import ends
from gearcad.sizing.candidates import Candidates
from gearcad.sizing.involutes import Mesh, Teeth, taper
from gearcad.sizing.making import LEAST_ROOT_RADIUS
from gearcad.sizing.space import SEPARATIONS, backlash_taken

_LEAST_CLEARANCE, _PLANET_GAP, _TIP_GAP = 0.12, 0.3, 0.05
"""All in modules."""
_JUST_OVER_ONE = 1.01
_LARGEST_STRESS_RISE = 1.0
"""The rating takes the stress of single contact, so the ends of the path must not have more."""


@dataclass(frozen=True, eq=False)
class Limit:
    """It holds where `slack` is not negative. `key` is the one to change, and `words` name it.

    If it `eases_with_size`, then ``1 + slack`` is about in proportion to the size of the gears.
    """

    key: str
    words: str
    slack: Reals
    eases_with_size: bool = False


def shape_limits(candidates: Candidates) -> Iterator[Limit]:
    blanks = candidates.blanks
    for part in blanks.parts:
        yield from _tooth_limits(candidates, part)
        yield from _body_limits(candidates, part)
    for index, mesh in enumerate(blanks.tight_meshes):
        yield from _contact_limits(candidates, index)
        yield from _path_limits(candidates, mesh)
    yield from _set_limits(candidates)


def specific_sliding(candidates: Candidates, mesh: Mesh, side: Side) -> Reals:
    """The highest, which is on a dedendum where the mate's tip touches it."""
    blanks, highest = candidates.blanks, np.zeros_like(candidates.blanks.module)
    for part in (mesh.pinion, mesh.gear):
        mate = mesh.mate_of(part)
        own = ends.lowest_contact(blanks, mesh, part, side, candidates.tips)
        # Each flank rolls at its radius of curvature, times its angular speed.
        rolling = np.maximum(own / part.count, 1e-6 * blanks.module)
        highest = np.maximum(highest, (mesh.lines[side] - own) / mate.count / rolling - 1)
    return highest


def _tooth_limits(candidates: Candidates, part: Teeth) -> Iterator[Limit]:
    blanks, setting, name = candidates.blanks, candidates.setting, part.name
    module, root, duty = blanks.module, candidates.roots[name], candidates.setting.duty
    land = part.thickness_at(candidates.tips[name]) / ends.least_land(blanks, part)
    yield Limit("sizing.min_tip_thickness", f"the tip thickness of {name}", land - 1)

    is_hobbed = name in duty.hobbed
    radius = root.radius if is_hobbed else root.radius / ends.round_margin(setting)
    if not (is_hobbed and duty.stated("cutter", "tip_radius") is not None):
        words = f"the root radius of {name}"
        yield Limit("sizing.ratio", words, radius / module - LEAST_ROOT_RADIUS)
        if least := setting.making.root_radius(name):
            key = "edm.wire_diameter" if duty.spec.edm else "sizing.min_feature"
            if duty.spec.parts[name].min_fillet_radius:
                key = f"{name}.min_fillet_radius"
            yield Limit(key, words, radius / least - 1, eases_with_size=True)
    if not is_hobbed:
        return
    assert candidates.cutter_addendum is not None
    clearance = ends.mate_reach(blanks, part, candidates.tips) - root.height
    least_clearance = np.maximum(_LEAST_CLEARANCE * module, duty.spec.parts[name].clearance or 0.0)
    yield Limit(
        "cutter.addendum", f"the clearance of {name}", (clearance - least_clearance) / module
    )
    for side in Side:
        straight = candidates.cutter_addendum - root.radius * (1 - np.sin(blanks.angles[side]))
        spare = ends.rack_depth(part, side, 0.0) - straight
        yield Limit(f"{name}.teeth", f"the undercut of {name}", spare / module)


def _body_limits(candidates: Candidates, part: Teeth) -> Iterator[Limit]:
    setting, name, module = candidates.setting, part.name, candidates.blanks.module
    keys, root = setting.duty.spec.parts[name], candidates.roots[name].height
    root_radius = np.abs(part.radius + root)
    if reach := setting.making.bore_reaches.get(name):
        room = root_radius - SOUND_WALL * (candidates.tips[name] - root)
        key = f"{name}.hex_bore" if keys.hex_bore else f"{name}.bore"
        yield Limit(key, f"the wall around the bore of {name}", room / reach - 1, True)
    if keys.hub_diameter:
        room = 2 * (root_radius - 0.3 * module) / keys.hub_diameter
        yield Limit(f"{name}.hub_diameter", f"the hub under the root of {name}", room - 1, True)
    if keys.rim_diameter:
        room = keys.rim_diameter / 2 / (root_radius + SOUND_RING_WALL * module)
        yield Limit(f"{name}.rim_diameter", f"the wall behind the root of {name}", room - 1)
    if setting.duty.width_ratio and setting.duty.stated(name, "face_width"):
        room = setting.duty.width_ratio * candidates.blanks.distance / keys.face_width
        yield Limit("sizing.width_ratio", f"the face width of {name}", room - 1 + 1e-9, True)


def _contact_limits(candidates: Candidates, index: int) -> Iterator[Limit]:
    """The contact ratios stay where the rating holds, at every corner of the tolerances."""
    blanks, setting = candidates.blanks, candidates.setting
    mesh, key = blanks.meshes[index], "sizing.min_contact_ratio"
    overlap, stated = blanks.overlap_ratio(mesh), setting.duty.sizing.min_contact_ratio
    most = (PLASTIC_CONTACT_RATIOS if setting.conditions.has_plastic else CONTACT_RATIOS)[1]
    for side in Side:
        ratio = candidates.contact_ratio(index, side)
        words = f"the {side} contact ratio of {mesh.pinion.name} and {mesh.gear.name}"
        base_pitch = mesh.pinion.pitch * np.cos(mesh.pinion.angles[side])
        least = ratio - setting.leeways[index].runout / np.sin(mesh.angles[side]) / base_pitch
        if side not in blanks.loaded_sides(mesh):
            yield Limit(key, words, least + overlap - _JUST_OVER_ONE)
            continue
        yield Limit(key, words, least - (stated or _JUST_OVER_ONE))
        yield Limit(key, words, least + overlap - (stated or LEAST_CONTACT_RATIO))
        # The ratio is highest at the tight corner.
        spare, tight = 0.002, blanks.tight_meshes[index]
        rolls = [
            ends.lowest_contact(blanks, tight, each, side, candidates.tips)
            for each in (mesh.pinion, mesh.gear)
        ]
        highest = (tight.lines[side] - rolls[0] - rolls[1]) / base_pitch
        yield Limit(key, words, most - spare - highest)
        # Just over 2, a pitch error leaves one pair alone with a load that is rated as shared.
        virtual = base_helix_cosine(blanks.helix_angle, blanks.angles[side]) ** -2
        clear_of_two = np.maximum(2 - highest * virtual, ratio * virtual - SAFELY_HIGH_RATIO)
        yield Limit(key, words, np.maximum(clear_of_two - spare, overlap - 1))


def _path_limits(candidates: Candidates, mesh: Mesh) -> Iterator[Limit]:
    blanks, names = candidates.blanks, f"{mesh.pinion.name} and {mesh.gear.name}"
    for side in Side:
        for part in (mesh.pinion, mesh.gear):
            if part.sign > 0:
                roll = ends.lowest_contact(blanks, mesh, part, side, candidates.tips)
                words = f"the undercut of {part.name}"
                yield Limit(f"{part.name}.teeth", words, roll / blanks.module - ends.LEAST_ROLL)
        if side in blanks.loaded_sides(mesh):
            sliding = specific_sliding(candidates, mesh, side)
            most = candidates.setting.duty.sizing.max_sliding
            slack = np.log((1 + most) / (1 + sliding))
            yield Limit("sizing.max_sliding", f"the specific sliding of {names}", slack)
            yield Limit(
                "sizing.max_sliding",
                f"the stress at the ends of the path of {names}",
                _LARGEST_STRESS_RISE - _stress_rise(candidates, mesh, side),
            )
    if mesh.gear.sign < 0:
        slack = _tip_gap(candidates, mesh) / blanks.module - _TIP_GAP
        yield Limit("sizing.ratio", f"the gap between the tips of {names}", slack)


def _stress_rise(candidates: Candidates, mesh: Mesh, side: Side) -> Reals:
    """The Hertz stress of a third of the load at an end of the path, over that of all of it."""
    line, base_pitch = mesh.lines[side], mesh.pinion.pitch * np.cos(mesh.pinion.angles[side])
    start, mate_start = (
        ends.lowest_contact(candidates.blanks, mesh, part, side, candidates.tips)
        for part in (mesh.pinion, mesh.gear)
    )
    end = line - mate_start

    def curvature(roll: Reals) -> Reals:
        return np.asarray(np.abs(line / (roll * (line - roll))))

    single = [np.clip(each, start, end) for each in (end - base_pitch, start + base_pitch)]
    at_ends = np.maximum(curvature(start), curvature(end))
    return np.asarray(np.sqrt(at_ends / 3 / np.maximum(*map(curvature, single))))


def _tip_gap(candidates: Candidates, mesh: Mesh) -> Reals:
    """In a ring, between the tip corners where the tip circles cross."""
    pinion, ring, distance = mesh.pinion, mesh.gear, mesh.distance
    tips = [candidates.tips[each.name] for each in (pinion, ring)]
    inner, outer = pinion.radius + tips[0], -(ring.radius + tips[1])
    about_pinion = (outer**2 - inner**2 - distance**2) / (2 * distance * inner)
    about_ring = (outer**2 - inner**2 + distance**2) / (2 * distance * outer)
    gap = np.full_like(distance, np.inf)
    for side in Side:
        operating = involute(mesh.angles[side])
        own, mate = (
            involute(np.arctan(part.slope_at(side, tip)))
            for part, tip in zip((pinion, ring), tips, strict=True)
        )
        turn = np.arccos(np.clip(about_pinion, -1, 1)) + own - operating
        lead = turn * pinion.count / -ring.count + operating - mate
        gap = np.minimum(gap, (lead - np.arccos(np.clip(about_ring, -1, 1))) * outer)
    return gap


def _set_limits(candidates: Candidates) -> Iterator[Limit]:
    blanks, setting, duty = candidates.blanks, candidates.setting, candidates.setting.duty
    module, first = blanks.module, blanks.meshes[0]
    separation = first.separation / module
    slack = np.minimum(separation - SEPARATIONS[0], SEPARATIONS[1] - separation)
    # Where the module, the distance and the teeth are all stated, so are the shifts.
    if not (duty.module and duty.spec.mesh.center_distance and duty.stated(duty.names[0], "teeth")):
        yield Limit(f"mesh.{duty.spec.mesh.pitch_key or 'center_distance'}", "the shifts", slack)
    if duty.spec.mesh.stated_backlash is not None and duty.spec.tolerances:
        left = blanks.backlash - backlash_taken(setting, taper(first.angles))
        yield Limit("mesh.backlash", "the backlash within the tolerances", left / module + 1e-9)
    if candidates.cutter_addendum is not None:
        largest = ends.largest_cutter_radius(blanks, candidates.tips, candidates.cutter_addendum)
        slack = (largest - candidates.roots[duty.hobbed[0]].radius) / module + 1e-6
        key = "sizing.tooth_form" if duty.form is Form.STANDARD else "cutter.tip_radius"
        yield Limit(key, "the room for the cutter's tip radius", slack)
    if duty.planetary and duty.planetary.planets > 1:
        sun, planet, ring = blanks.parts
        angle = np.pi / duty.planetary.planets
        if duty.planetary.spacing is Spacing.UNEQUAL:
            angle = angle - np.pi / (sun.count - ring.count)
        gap = 2 * (blanks.distance * np.sin(angle) - planet.radius - candidates.tips[planet.name])
        yield Limit("planetary.planets", "the gap between the planets", gap / module - _PLANET_GAP)
