"""Finished parts at another center distance. Nothing is redesigned, and they may jam."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from gearcad.errors import DesignError
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.interference import tip_margin
from gearcad.geometry.pair import Pair
from gearcad.notices import Notice
from gearcad.tables import number

if TYPE_CHECKING:
    from gearcad.geometry.part_set import PartSet

_KEY = "mesh.center_distance"
MOUNTING_FAULTS = ("jamming", "lost-contact-in-band", "tip-in-root", "tips-collide")
"""The codes of the warnings that the gears may not run. Another mounting outdates them."""


def mounted_pair(pair: Pair, center_distance: float | None = None) -> Pair:
    """The parts of `pair` at `center_distance`, in their units; None is where they are drawn."""
    if center_distance is None:
        return replace(pair, as_drawn=False)
    distance, mesh = number(above=0)(center_distance, _KEY), pair.engagement
    if distance <= mesh.least_center_distance:
        units = pair.pinion.units
        raise DesignError(
            _KEY,
            f"{units.show(distance)} leaves no line of action between {pair.pinion.name} and "
            f"{pair.gear.name}",
            advice=f"it must be more than {units.show(mesh.least_center_distance)}, and the "
            f"parts are drawn for {units.show(pair.center_distance)}",
        )
    return replace(pair, separation=mesh.separation_at(distance), as_drawn=False)


def with_separations(gears: "PartSet", separations: tuple[float, ...]) -> "PartSet":
    """The same parts with each mesh at a separation of its own, and notes that are still true."""
    moved = replace(gears, separations=separations, as_drawn=False)
    sites = {}
    for name, part in gears.parts.items():
        sites[name] = mounted_site(gears.sites[name], part, moved.pairs)
    notices = tuple(each for each in gears.notices if each.code not in MOUNTING_FAULTS)
    derived = {}
    for key, how in gears.derived.items():
        derived[key] = f"as drawn: {how}" if gears.as_drawn else how
    if gears.pairs:
        derived.pop(_KEY, None)
        derived["mesh.backlash"] = "what the parts leave as mounted"
    return replace(moved, sites=sites, notices=notices, derived=derived)


def mounted_site(site: FilletSite, part: Gear, pairs: tuple[Pair, ...]) -> FilletSite:
    """The tooth space of `part` with its mates where `pairs` has them.

    Its `overlap` is then how deep their tips cut into the root. A single gear keeps its stand-in.
    """
    engagements: list[Engagement] = []
    for pair in pairs:
        if pair.gear.name == part.name:
            engagements.append(pair.engagement.flipped())
        elif pair.pinion.name == part.name:
            # A planet calls the flank that drives its ring the coast flank.
            same_names = pair.pinion.rotation is part.rotation
            mate = pair.gear.tooth if same_names else pair.gear.tooth.swapped()
            engagements.append(Engagement(part.tooth, mate, pair.separation))
    if not engagements:
        engagements = [replace(each, own=part.tooth) for each in site.engagements]
    return replace(site, engagements=tuple(engagements), approaches=(), form_height=None)


def cut_into_root(site: FilletSite, part: Gear) -> float:
    """How deep the mates of `site` cut into the root of `part`; 0 if they pass."""
    # The path of a tip that stays above the fillet means nothing once the teeth lose contact.
    top = max(part.tooth.flank(side).height_at(part.fillet.form(side).roll) for side in Side)
    reaching = tuple(each for each in site.nearest if each.mate_tip_height < top)
    near = replace(site, engagements=reaching, approaches=())
    return 0.0 if not reaching or near.is_clear(part.fillet, 24) else near.overlap(part.fillet, 200)


def mounting_notices(gears: "PartSet") -> Iterator[Notice]:
    """What touches in a set that is not as drawn."""
    for pair in gears.pairs:
        units, ring = pair.pinion.units, pair.gear.kind is Kind.INTERNAL
        way = "a smaller" if ring else "a larger"
        if pair.backlash < 0:
            cause = f"as mounted, the teeth of {pair.name} jam by {units.show(-pair.backlash)}"
            advice = f"use {way} center distance, or draw the parts with more backlash"
            yield Notice("jamming", _KEY, cause, advice, pair.backlash, 0.0)
        if ring and (margin := tip_margin(pair.engagement)) < 0:
            cause = f"as mounted, the tips of {pair.name} collide (tip interference)"
            advice = "mount them nearer the drawn center distance, or use shorter tips"
            yield Notice("tips-collide", _KEY, cause, advice, margin, 0.0)
    for name, part in gears.parts.items():
        if gears.pairs and (depth := cut_into_root(gears.sites[name], part)):
            cut = part.units.show(depth)
            cause = f"as mounted, the mate's tip cuts {cut} into the root of {name}"
            advice = "state this mounting in [tolerances], and the fillet is drawn to clear it"
            yield Notice("tip-in-root", _KEY, cause, advice, -depth, 0.0)
