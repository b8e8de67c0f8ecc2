"""The limits on each mesh's path of contact: its length, its ends and the sliding there."""

from collections.abc import Iterator

import numpy as np

from gearcad.analysis.limits import LEAST_CONTACT_RATIO
from gearcad.geometry.flank import Side, involute
from gearcad.geometry.plane import Reals
from gearcad.rating.numbers import base_helix_cosine
from gearcad.rating.ranges import CONTACT_RATIOS, PLASTIC_CONTACT_RATIOS, SAFELY_HIGH_RATIO
from gearcad.sizing import ends
from gearcad.sizing.candidates import Candidates, ShapeLimit
from gearcad.sizing.involutes import InvoluteMesh

_TIP_GAP = 0.05
"""In modules."""
_JUST_OVER_ONE = 1.01
_LARGEST_STRESS_RISE = 1.0
"""The rating takes the stress of single contact, so the ends of the path must not have more."""


def contact_ratio_limits(candidates: Candidates, index: int) -> Iterator[ShapeLimit]:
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
            yield ShapeLimit(key, words, least + overlap - _JUST_OVER_ONE)
            continue
        yield ShapeLimit(key, words, least - (stated or LEAST_CONTACT_RATIO))
        # The ratio is highest at the tight corner.
        spare, tight = 0.002, blanks.tight_meshes[index]
        rolls = [
            ends.lowest_contact(blanks, tight, each, side, candidates.tips)
            for each in (mesh.pinion, mesh.gear)
        ]
        highest = (tight.lines[side] - rolls[0] - rolls[1]) / base_pitch
        yield ShapeLimit(key, words, most - spare - highest)
        # Just over 2, a pitch error leaves one pair alone with a load that is rated as shared.
        virtual = base_helix_cosine(blanks.helix_angle, blanks.angles[side]) ** -2
        clear_of_two = np.maximum(2 - highest * virtual, ratio * virtual - SAFELY_HIGH_RATIO)
        yield ShapeLimit(key, words, np.maximum(clear_of_two - spare, overlap - 1))


def path_limits(candidates: Candidates, mesh: InvoluteMesh) -> Iterator[ShapeLimit]:
    blanks, names = candidates.blanks, f"{mesh.pinion.name} and {mesh.gear.name}"
    for side in Side:
        for part in (mesh.pinion, mesh.gear):
            if part.sign > 0:
                roll = ends.lowest_contact(blanks, mesh, part, side, candidates.tips)
                words = f"the undercut of {part.name}"
                yield ShapeLimit(
                    f"{part.name}.teeth", words, roll / blanks.module - ends.LEAST_ROLL
                )
        if side in blanks.loaded_sides(mesh):
            sliding = _specific_sliding(candidates, mesh, side)
            most = candidates.setting.duty.sizing.max_sliding
            slack = np.log((1 + most) / (1 + sliding))
            yield ShapeLimit("sizing.max_sliding", f"the specific sliding of {names}", slack)
            yield ShapeLimit(
                "sizing.max_sliding",
                f"the stress at the ends of the path of {names}",
                _LARGEST_STRESS_RISE - _stress_rise(candidates, mesh, side),
            )
    if mesh.gear.sign < 0:
        slack = _tip_gap(candidates, mesh) / blanks.module - _TIP_GAP
        yield ShapeLimit("sizing.ratio", f"the gap between the tips of {names}", slack)


def _stress_rise(candidates: Candidates, mesh: InvoluteMesh, side: Side) -> Reals:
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


def _tip_gap(candidates: Candidates, mesh: InvoluteMesh) -> Reals:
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


def _specific_sliding(candidates: Candidates, mesh: InvoluteMesh, side: Side) -> Reals:
    """The highest, which is on a dedendum where the mate's tip touches it."""
    blanks, highest = candidates.blanks, np.zeros_like(candidates.blanks.module)
    for part in (mesh.pinion, mesh.gear):
        mate = mesh.mate_of(part)
        own = ends.lowest_contact(blanks, mesh, part, side, candidates.tips)
        # Each flank rolls at its radius of curvature, times its angular speed.
        rolling = np.maximum(own / part.count, 1e-6 * blanks.module)
        highest = np.maximum(highest, (mesh.lines[side] - own) / mate.count / rolling - 1)
    return highest
