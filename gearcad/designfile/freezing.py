"""The keys that pin an optimized fillet."""

from typing import Any

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.curves import Arc
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.frozen import frozen_table
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.spec import FilletKind, PartSpec
from gearcad.tables import KeyRole, keys_with


def freezing_changes(design: Design) -> dict[str, dict[str, Any]]:
    """The keys to change, by part. Parts that are frozen already have none."""
    design.require_drawn("freeze")
    optimized = {n: p for n, p in design.spec.parts.items() if p.fillet is FilletKind.OPTIMIZED}
    if not optimized:
        raise DesignError(
            f"{next(iter(design.parts))}.fillet",
            'only fillet = "optimized" needs freezing, and no part has it',
            advice="the keys of this design define its fillets exactly as they are",
        )
    return {
        name: dict.fromkeys(keys_with(PartSpec, KeyRole.SEARCH))
        | _pins(design.parts[name].fillet, design.gears.sites[name])
        for name, keys in optimized.items()
        if keys.frozen_fillet is None
    }


def _pins(fillet: Fillet, site: FilletSite) -> dict[str, Any]:
    clearance = _short(site.mate_tip_height - fillet.root_height)
    depth = {"clearance": clearance, "root_diameter": None, "dedendum": None}
    if table := frozen_table(fillet):
        default_gave_way = fillet.root_height > site.root_height
        return (depth if default_gave_way else {}) | {"frozen_fillet": table}
    arc = [each.curve for each in fillet.segments if each.side is Side.DRIVE][-1]
    assert isinstance(arc, Arc)
    # A full round only just fits, so rounding must not enlarge it.
    radius = _short(arc.radius * (1 - 1e-9))
    return {"fillet": FilletKind.CIRCULAR.value, "fillet_radius": radius, **depth}


def _short(length: float) -> float:
    return float(f"{length:.12g}")
