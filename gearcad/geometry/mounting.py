"""Finished parts at another center distance. Nothing is redesigned, and they may jam."""

from dataclasses import replace
from typing import TYPE_CHECKING

from gearcad.errors import DesignError
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.tables import number

if TYPE_CHECKING:
    from gearcad.geometry.part_set import PartSet

_KEY = "mesh.center_distance"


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
    """The same parts with each mesh at a separation of its own, as runout leaves them."""
    moved = replace(gears, separations=separations, as_drawn=False)
    sites = {}
    for name, part in gears.parts.items():
        sites[name] = mounted_site(gears.sites[name], part, moved.pairs)
    return replace(moved, sites=sites)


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
    return replace(site, engagements=tuple(engagements))
