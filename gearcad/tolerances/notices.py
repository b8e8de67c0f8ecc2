"""What goes wrong somewhere in the band, though not with the parts at their drawn sizes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.interference import tip_margin
from gearcad.geometry.mounting import cut_into_root
from gearcad.geometry.pair import Pair
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.planetary import planet_gap
from gearcad.geometry.resolve.depth import LEAST_CLEARANCE
from gearcad.notices import Notice
from gearcad.tolerances.band import Band
from gearcad.tolerances.corners import Corner, at_corner
from gearcad.tolerances.ranges import changed_pair, corner_changes, worst_fits
from gearcad.tolerances.stack import THICKNESSES, TIPS, Length, Term, approach, pair_stack


def band_notices(gears: PartSet, band: Band) -> Iterator[Notice]:
    for pair in gears.pairs:
        if not (terms := pair_stack(band, pair)):
            continue
        least, _ = worst_fits(pair, terms)
        if least.backlash < 0 <= pair.backlash:
            yield _jamming(pair, terms, least.backlash)
        ratios = least.drive_contact_ratio, least.coast_contact_ratio
        for side, ratio in zip(Side, ratios, strict=True):
            total = ratio + pair.helix_overlap_ratio
            if total < 1 - 1e-9 and pair.keeps_contact(side):
                yield _lost_contact(pair, terms, side, total)
        clearances = least.pinion_clearance, least.gear_clearance
        for part, clearance in zip((pair.pinion, pair.gear), clearances, strict=True):
            if gears.as_drawn and clearance < -1e-6 * part.module:
                yield _tip_under_root(gears, pair, part, clearance)
        if not gears.as_drawn:
            yield from _tips_in_mounted_roots(gears, band, pair)
        elif least.backlash >= 0:
            yield from _tips_beyond_drawn_teeth(gears, band, pair)
        if pair.gear.kind is Kind.INTERNAL:
            yield from _colliding_tips(pair, terms)
        elif gears.planetary:
            yield from _colliding_planets(pair, terms, gears.planet_angles)


def _worst_key(terms: Sequence[Term], rates: dict[Length, float]) -> str:
    """Of the term that takes the most from a value, which grows with each length at `rates`."""

    def loss(term: Term) -> float:
        rate = rates.get(term.length, 0.0)
        return max(-rate * term.lower, -rate * term.upper)

    return max(terms, key=loss).key


def _jamming(pair: Pair, terms: Sequence[Term], backlash: float) -> Notice:
    units = pair.pinion.units
    jam = f"the teeth of {pair.name} jam by {units.show(-backlash)}"
    if all(term.key.startswith("inspection.") for term in terms):
        cause = f"at their thickest {jam}"
        advice = "add backlash, or lower the upper limit of thickness_tolerance"
        return Notice("jamming", "mesh.backlash", cause, advice, backlash, 0.0)
    slope = sum(math.tan(pair.engagement.pressure_angle(side)) for side in Side)
    key = _worst_key(terms, {Length.SEPARATION: slope} | dict.fromkeys(THICKNESSES, -1.0))
    enough = units.show_at_least(pair.backlash - backlash)
    advice = f'use a backlash of at least {enough}, or "auto"; {key} takes the most of it'
    return Notice("jamming", "mesh.backlash", f"within the tolerances {jam}", advice, backlash, 0.0)


def _lost_contact(pair: Pair, terms: Sequence[Term], side: Side, ratio: float) -> Notice:
    key = _worst_key(terms, {Length.SEPARATION: -1.0} | dict.fromkeys(TIPS, 1.0))
    when = "" if side is Side.DRIVE else " if the load reverses"
    return Notice(
        "lost-contact-in-band",
        key,
        f"within the tolerances the {side} contact ratio of {pair.name} falls to {ratio:.3f}: "
        f"under 1, the gears lose contact between teeth{when}",
        f"narrow {key}, which takes the most, or use longer tips, more teeth or a lower pressure "
        "angle",
        value=ratio,
        limit=1.0,
    )


def _tip_under_root(gears: PartSet, pair: Pair, part: Gear, clearance: float) -> Notice:
    site, mate = gears.sites[part.name], pair.gear if part is pair.pinion else pair.pinion
    deep_enough = part.fillet.root_height + clearance - LEAST_CLEARANCE * part.module
    return Notice(
        "tip-in-root",
        f"{part.name}.{site.depth_key}",
        f"within the tolerances the tip of {mate.name} reaches {part.units.show(-clearance)} "
        f"under the root of {part.name}",
        f"use {site.depth_advice(deep_enough, deepest=False)}, or leave it out",
        value=clearance,
        limit=0.0,
    )


def _tips_in_mounted_roots(gears: PartSet, band: Band, pair: Pair) -> Iterator[Notice]:
    """The fillets were drawn for the band about another mounting."""
    near = approach(band, (pair.pinion.name, pair.gear.name), pair.engagement)
    views = [(pair.pinion, pair.engagement, near)]
    views.append((pair.gear, pair.engagement.flipped(), near.flipped()))
    for part, mesh, own in views:
        exact = replace(gears.sites[part.name], engagements=(mesh,))
        depth = cut_into_root(replace(exact, approaches=(own,)), part)
        if depth and not cut_into_root(exact, part):
            yield Notice(
                "tip-in-root",
                "mesh.center_distance",
                _cuts_in(part, depth),
                "widen tolerances.center_distance to hold this mounting, and the fillet clears it",
                value=-depth,
                limit=0.0,
            )


def _tips_beyond_drawn_teeth(gears: PartSet, band: Band, pair: Pair) -> Iterator[Notice]:
    """Teeth that are made far thinner than drawn let in a mate that the drawn space cannot hold."""
    for name in (pair.pinion.name, pair.gear.name):
        site = gears.sites[name]
        held = min(each.mate_tip_height for each in site.nearest)
        if held - site.nearest_tip_height < 1e-6 * site.tooth.module:
            continue
        tight = at_corner(gears, band, Corner.TIGHT)
        if depth := cut_into_root(tight.sites[name], tight.parts[name]):
            cause = _cuts_in(tight.parts[name], depth)
            advice = "draw the teeth nearer their limits: put the thinning into the backlash"
            yield Notice("tip-in-root", "mesh.backlash", cause, advice, -depth, 0.0)


def _cuts_in(part: Gear, depth: float) -> str:
    cut = part.units.show(depth)
    return f"within the tolerances the mate's tip cuts {cut} into the root of {part.name}"


def _colliding_tips(pair: Pair, terms: Sequence[Term]) -> Iterator[Notice]:
    tight, loose = (corner_changes(terms, tight=each) for each in (True, False))
    corners = tight, tight | {Length.SEPARATION: loose[Length.SEPARATION]}
    margin = min(tip_margin(changed_pair(pair, corner).engagement) for corner in corners)
    if margin < 0 <= tip_margin(pair.engagement):
        yield Notice(
            "tips-collide",
            f"{pair.gear.name}.tip_diameter",
            f"within the tolerances the tips of {pair.pinion.name} and {pair.gear.name} collide "
            "(tip interference)",
            "use shorter tips, or a larger difference in teeth",
            value=margin,
            limit=0.0,
        )


def _colliding_planets(
    pair: Pair, terms: Sequence[Term], angles: tuple[float, ...]
) -> Iterator[Notice]:
    gap = planet_gap(changed_pair(pair, corner_changes(terms, tight=True)), angles)
    if gap is not None and gap < 0:
        yield Notice(
            "tips-collide",
            "planet.tip_diameter",
            "within the tolerances the tips of neighboring planets overlap by "
            f"{pair.gear.units.show(-gap)}",
            "use a smaller one, or fewer planets",
            value=gap,
            limit=0.0,
        )
