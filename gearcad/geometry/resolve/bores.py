"""An external gear's bore: round, with a flat or a keyway, or a hexagon."""

import math
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.body import Keyway, KeywayStandard, across_corners, standard_keyway
from gearcad.geometry.gear import Gear
from gearcad.geometry.resolve.draft import Log
from gearcad.geometry.spec import PartSpec
from gearcad.notices import Notice
from gearcad.units import Units

LEAST_WALL = 0.01
"""In modules."""


def with_bore(gear: Gear, spec: PartSpec, log: Log) -> Gear:
    assert gear.root_diameter is not None
    units, most = gear.units, gear.root_diameter - 2 * LEAST_WALL * gear.module
    if spec.hex_bore is not None:
        return _with_hexagon(gear, spec, spec.hex_bore, most)
    keyway = _keyway(gear, spec, log)
    if spec.bore is None:
        if spec.bore_flat is not None:
            raise DesignError(f"{gear.name}.bore_flat", "needs a bore", advice="add one")
        return gear
    if spec.bore > most:
        raise DesignError(
            f"{gear.name}.bore",
            "cuts into the teeth",
            advice=f"it must be under {units.show_at_most(most)}",
        )
    if keyway and 2 * keyway.reach(spec.bore) > most:
        raise DesignError(
            f"{gear.name}.keyway",
            f"reaches a diameter of {units.show(2 * keyway.reach(spec.bore))}, past the root at "
            f"{units.show(gear.root_diameter)}",
            advice="use a smaller bore or keyway_depth",
        )
    if spec.bore_flat is not None and not spec.bore / 2 < spec.bore_flat < spec.bore * (1 - 1e-6):
        raise DesignError(
            f"{gear.name}.bore_flat",
            "is measured from the flat to the far side of the bore",
            advice=f"it must be between {units.show(spec.bore / 2)} and {units.show(spec.bore)}",
        )
    return replace(gear, bore=spec.bore, keyway=keyway, bore_flat=spec.bore_flat)


def _with_hexagon(gear: Gear, spec: PartSpec, across_flats: float, most: float) -> Gear:
    key = f"{gear.name}.hex_bore"
    for other in ("bore", "bore_flat", "keyway", "keyway_width", "keyway_depth"):
        if getattr(spec, other):
            raise DesignError(key, f"cannot be given with {other}", advice="remove one")
    if across_corners(across_flats) > most:
        raise DesignError(
            key,
            "cuts into the teeth with its corners",
            advice=f"it must be under {gear.units.show_at_most(most * math.cos(math.pi / 6))}",
        )
    return replace(gear, bore=across_corners(across_flats), hex_bore=across_flats)


def _keyway(gear: Gear, spec: PartSpec, log: Log) -> Keyway | None:
    width, depth, key = spec.keyway_width, spec.keyway_depth, f"{gear.name}.keyway"
    if not (spec.keyway or width or depth):
        return None
    if spec.keyway is False:
        raise DesignError(
            key, "is false, but the keyway has a size", advice="remove one or the other"
        )
    if spec.bore is None:
        raise DesignError(key, "needs a bore", advice="add one")
    if width is not None and depth is not None:
        keyway = Keyway(width, depth)
    else:
        named = spec.keyway if isinstance(spec.keyway, KeywayStandard) else None
        standard = named or KeywayStandard.DIN
        listed = standard_keyway(standard, spec.bore, gear.units)
        if listed is None:
            raise DesignError(
                key,
                f"{standard.label} covers bores of {standard.shafts}",
                advice="give keyway_width and keyway_depth",
            )
        keyway = Keyway(width or listed.width, depth or listed.depth) if width or depth else listed
        if gear.units is Units.INCH and named is None:
            log.notices.append(_metric_slot(gear.name, keyway))
    if keyway.width >= spec.bore:
        raise DesignError(
            f"{key}_width", f"must be less than the bore, {gear.units.show(spec.bore)}"
        )
    return keyway


def _metric_slot(name: str, keyway: Keyway) -> Notice:
    width, depth = (size * Units.INCH.millimeters for size in (keyway.width, keyway.depth))
    return Notice(
        "metric-keyway",
        f"{name}.keyway",
        f"the keyway of {name} follows the metric DIN 6885, and is {width:.4g} mm wide and "
        f"{depth:.4g} mm deep",
        'write keyway = "ansi" for an inch key, or "din" to keep this one',
    )
