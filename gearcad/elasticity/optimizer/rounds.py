"""The circular fillets that a search must beat, and the limits that one of them can meet."""

from dataclasses import dataclass, replace

from gearcad.elasticity.optimizer.shapes import ShapeLimits
from gearcad.errors import DesignError
from gearcad.geometry.fillets.circular import CircularFillet, is_crowded
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.solve import last_good

_DEPTH_RANGE = 0.6
"""In modules: how far under the least clearance a rounder fillet is looked for."""
_NOTCH = 0.1
"""In modules. The default clearance gives way to keep this radius, but for no larger one."""


@dataclass(frozen=True)
class Demands:
    """What is asked of a root beside `site.root_height`. Defaults may give way; the rest may not.

    `firm_radius` is 0, or the value that `firm_key` sets.
    """

    radius: float
    firm_radius: float
    firm_key: str
    depth_is_stated: bool
    lowest_root: float


def settle_limits(site: FilletSite, demands: Demands) -> tuple[ShapeLimits, list[Fillet]]:
    """The limits to search within, and the best circular fillets that meet them."""
    module, lowest = site.tooth.module, demands.lowest_root
    roundest = _roundest(site, site.root_height, lowest)
    highest, blunt = site.root_height, min(_NOTCH * module, demands.radius)
    if _radius(roundest) < blunt and not demands.depth_is_stated:
        shallow = _roundest(site, site.shallowest_root, site.root_height)
        if shallow and _radius(shallow) > _radius(roundest):
            highest = _deepest(site, shallow, min(blunt, _radius(shallow)))
            roundest = _round_at(site, highest)
    if roundest is None or _radius(roundest) < demands.firm_radius:
        raise _refusal(site, demands, roundest)
    limits = ShapeLimits(min(demands.radius, _radius(roundest)), highest, lowest)
    shallowest = (
        _round_at(site, highest) if roundest.root_height < highest - 1e-9 * module else None
    )
    rivals = [each for each in (roundest, shallowest) if each and _radius(each) >= limits.radius]
    return limits, rivals


def _round_at(site: FilletSite, root_height: float) -> Fillet | None:
    try:
        return CircularFillet()(replace(site, root_height=root_height))
    except DesignError:
        return None


def _radius(fillet: Fillet | None) -> float:
    return fillet.least_radius if fillet else 0.0


def _roundest(site: FilletSite, highest: float, lowest: float) -> Fillet | None:
    """The radius grows with depth while the mate's path limits it, then shrinks with the space."""

    def crowded(root_height: float) -> bool:
        return is_crowded(replace(site, root_height=root_height))

    if crowded(highest):
        return _round_at(site, highest)
    best = max(lowest, highest - _DEPTH_RANGE * site.tooth.module)
    if crowded(best):
        best = last_good(crowded, best, highest, 9)
    return _round_at(site, best) or _round_at(site, highest)


def _deepest(site: FilletSite, shallow: Fillet, radius: float) -> float:
    """The root height nearest the site's own where `radius` fits, as it does in `shallow`."""

    def fits(root_height: float) -> bool:
        return _radius(_round_at(site, root_height)) >= radius

    return last_good(fits, shallow.root_height, site.root_height, 8)


def _refusal(site: FilletSite, demands: Demands, roundest: Fillet | None) -> DesignError:
    units, needed = site.units, demands.firm_radius
    shallow = _roundest(site, site.shallowest_root, site.root_height)
    fixes = []
    if shallow and _radius(shallow) >= needed:
        enough = needed or min(_NOTCH * site.tooth.module, _radius(shallow))
        fixes.append(site.depth_advice(_deepest(site, shallow, enough), deepest=True))
    if roundest is None:
        fixes.append('fillet = "trajectory", which may be S-shaped')
        return site.error(
            site.depth_key if len(fixes) > 1 else "fillet",
            "no concave fillet fits between the flanks at this depth",
            advice=f"use {', or '.join(fixes)}",
        )
    largest = units.show_at_most(_radius(roundest))
    return DesignError(
        demands.firm_key,
        f"asks for a root radius of {units.show(needed)} on {site.name}, but the largest round "
        f"that fits the space and clears the mate is {largest}",
        advice="use " + ", or ".join(["no more than that", *fixes]),
    )
