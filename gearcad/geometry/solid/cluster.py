"""Two gears on one axis, made as one piece."""

from dataclasses import replace
from itertools import pairwise

from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.solid.body import Body, Tier, body_of

_LEAST_STEP = 0.01
"""In modules: the narrowest ledge between two tiers, and the thinnest wall."""


def cluster_of(name: str, lower: Gear, upper: Gear, key: str = "train.cluster") -> Body:
    """`upper` stands on `lower`, or on its hub, and both have their first tooth on +X.

    The bore of either goes through both, and a mark of either is on the top of the whole. Errors
    name `key`.
    """
    for gear in (lower, upper):
        if gear.kind is not Kind.EXTERNAL:
            raise DesignError(key, f"joins external gears, and {gear.name} of {name} is not one")
    bore = _common_bore(name, lower, upper, key)
    below = body_of(replace(lower, top_mark=False))
    above = body_of(
        replace(upper, top_mark=lower.top_mark or upper.top_mark, bore=_widest(upper, bore))
    )
    outer = (*below.outer, *(tier.raised(below.length) for tier in above.outer))
    _check_steps(name, outer, key)
    inner: tuple[Tier, ...] = ()
    if bore is not None:
        _check_wall(name, outer, bore, key)
        inner = (Tier(bore, bore.contours[1], 0.0, outer[-1].high),)
    return Body(name, outer, inner, above.mark and above.mark.raised(below.length))


def _common_bore(name: str, lower: Gear, upper: Gear, key: str) -> Gear | None:
    """The gear whose bore goes through both."""
    if lower.bore is None:
        return None if upper.bore is None else upper
    if upper.bore is None:
        return lower
    first, second = _bore_sizes(lower), _bore_sizes(upper)
    if any(abs(one - other) > 1e-6 for one, other in zip(first, second, strict=True)):
        raise DesignError(
            key,
            f"gives {name} one bore, but those of its {lower.name} and its {upper.name} differ",
            advice="make them the same, or remove one",
        )
    return lower


def _bore_sizes(gear: Gear) -> list[float]:
    """In mm."""
    slot = (gear.keyway.width, gear.keyway.depth) if gear.keyway else (None, None)
    sizes = (gear.bore, gear.bore_flat, gear.hex_bore, *slot)
    return [(size or 0.0) * gear.units.millimeters for size in sizes]


def _widest(gear: Gear, bored: Gear | None) -> float | None:
    """The common bore in the units of `gear`, so that its mark keeps clear of it."""
    if bored is None or bored.bore is None:
        return None
    return bored.bore * bored.units.millimeters / gear.units.millimeters


def _diameters(tier: Tier) -> tuple[float, float]:
    """The least and the largest, in mm."""
    gear = tier.gear
    sizes = (gear.root_diameter, gear.tip_diameter) if tier.toothed else (gear.hub_diameter,) * 2
    least, largest = ((size or 0.0) * tier.millimeters for size in sizes)
    return least, largest


def _margin(tier: Tier) -> float:
    """On a diameter, in mm."""
    return 2 * _LEAST_STEP * tier.gear.module * tier.millimeters


def _check_steps(name: str, tiers: tuple[Tier, ...], key: str) -> None:
    for lower, upper in pairwise(tiers):
        (_, small), (large, _) = sorted(map(_diameters, (lower, upper)))
        if small + _margin(upper) > large:
            raise DesignError(
                key,
                f"the {_label(upper)} of {name} would stand partly on the {_label(lower)}",
                advice=f"give {lower.gear.name} a hub inside both roots, to set them apart",
            )


def _check_wall(name: str, tiers: tuple[Tier, ...], bored: Gear, key: str) -> None:
    for tier in tiers:
        if 2 * bored.bore_reach * bored.units.millimeters + _margin(tier) > _diameters(tier)[0]:
            raise DesignError(
                key,
                f"the bore of {bored.name} goes through {name}, and cuts into the {_label(tier)}",
                advice="use a smaller bore",
            )


def _label(tier: Tier) -> str:
    return f"{'teeth' if tier.toothed else 'hub'} of {tier.gear.name}"
