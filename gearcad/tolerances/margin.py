"""How much closer a pair can be mounted before anything touches that should not."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.fillet import Fillet, side_to_space
from gearcad.geometry.fillets.site import depth_behind
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.interference import tip_margin
from gearcad.geometry.pair import Pair
from gearcad.geometry.solve import find_root, last_good
from gearcad.quantities import Quantity
from gearcad.results import Result, shown

_TOUCH = 3e-5
"""In modules: a tip this deep in a fillet only touches it."""
_SAMPLES = np.linspace(0.0, 1.0, 32)
_MOST_STEPS = 12


@dataclass(frozen=True, kw_only=True)
class MountingMargin(Result):
    """Of the parts at their drawn sizes. Closer is deeper into mesh, so outward in a ring."""

    closer_by: float = shown("Can be mounted closer by", Quantity.LENGTH)
    first_touch: str = shown("What touches then")
    before_jamming: float = shown("The teeth jam if closer by", Quantity.LENGTH)


def mounting_margin(pair: Pair) -> MountingMargin:
    mesh = pair.engagement
    before_jamming = _until_jammed(mesh) if pair.backlash > 0 else 0.0
    closer, touch = before_jamming, "both flanks"
    roots = (pair.pinion, pair.gear, mesh), (pair.gear, pair.pinion, mesh.flipped())
    for search in (_until_involute_ends, _until_fillet_touched):
        for part, mate, seen in roots:
            if closer > 0 and (sooner := search(seen, part.fillet, closer)) < closer:
                closer, touch = sooner, f"tip of {mate.name}, root of {part.name}"
    if pair.gear.kind is Kind.INTERNAL and closer > 0 and tip_margin(_closer(mesh, closer)) < 0:
        closer = last_good(lambda by: tip_margin(_closer(mesh, by)) >= 0, 0.0, closer, 16)
        touch = "the tips"
    return MountingMargin(closer_by=closer, first_touch=touch, before_jamming=before_jamming)


def _closer(mesh: Engagement, by: float) -> Engagement:
    return Engagement(mesh.own, mesh.mate, mesh.separation - by)


def _until_jammed(mesh: Engagement) -> float:
    """By Newton's method: the backlash falls by the sum of the two tangents."""
    by = 0.0
    for _ in range(_MOST_STEPS):
        moved = _closer(mesh, by)
        slope = sum(math.tan(moved.pressure_angle(side)) for side in Side)
        step = moved.backlash / max(slope, 0.05)
        by += step
        if abs(step) < 1e-7 * mesh.own.module:
            break
    if mesh.mate.curvature > 0:
        by = min(by, mesh.standard_distance + mesh.separation - mesh.least_center_distance)
    return by


def _until_involute_ends(mesh: Engagement, fillet: Fillet, most: float) -> float:
    """Until the mate's tip reaches the root circle, or a form point that is no undercut."""
    most = min(most, max(mesh.mate_tip_height - fillet.root_height, 0.0))
    for side in Side:
        form = fillet.form(side)

        def spare(by: float, side: Side = side, roll: float = form.roll) -> float:
            return _closer(mesh, by).lowest_contact_roll(side) - roll

        if form.undercut:
            continue
        if spare(0.0) < 1e-6 * mesh.own.module:
            return 0.0
        if spare(most) < 0:
            most = find_root(spare, 0.0, most)
    return most


def _until_fillet_touched(mesh: Engagement, fillet: Fillet, most: float) -> float:
    """By secants, from where the tip cuts in back to where it only touches."""
    tooth, mate = mesh.own, mesh.mate.unrelieved
    tops = {side: tooth.flank(side).height_at(fillet.form(side).roll) for side in Side}
    pieces = [each.curve.evaluate(_SAMPLES) for each in fillet.segments]
    border, tangents = (np.concatenate(each) for each in zip(*pieces, strict=True))

    def depth(by: float) -> float:
        moved, points = _closer(mesh, by), []
        for side in Side:
            for corner in mate.corner(side).curves:
                path = moved.swept(side, corner).points(_SAMPLES)
                under_flank = plane.height(tooth.curvature, path) <= tops[side]
                points.append(side_to_space(tooth, side)(path[under_flank]))
        depths = depth_behind(np.concatenate(points), border, tangents)
        return float(depths.max(initial=0.0))

    by, cut, slope = most, depth(most), 1.0
    for _ in range(_MOST_STEPS):
        if cut <= _TOUCH * tooth.module or by == 0:
            break
        trial = max(by - cut / slope, 0.0)
        less = depth(trial)
        by, cut, slope = trial, less, max((cut - less) / (by - trial), 0.01)
    return by
