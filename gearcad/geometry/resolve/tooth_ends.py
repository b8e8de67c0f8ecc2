"""What is taken off the teeth toward their ends: lead relief, and the chamfer of the tips."""

from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.resolve.draft import Log
from gearcad.geometry.spec import PartSpec

_MOST_OF_FACE = 0.49
"""What a feature at each end may take of the face."""
_MOST_OF_DEPTH = 0.9
_LEAST_CHAMFER = 1.0
"""In micrometers."""


def with_tooth_ends(gear: Gear, spec: PartSpec, log: Log) -> Gear:
    gear = replace(
        gear,
        drive_helix_correction=spec.drive_helix_correction or 0.0,
        coast_helix_correction=spec.coast_helix_correction or 0.0,
        end_relief=spec.end_relief or 0.0,
        end_relief_length=_end_relief_length(gear, spec, log),
        end_chamfer=spec.end_chamfer or 0.0,
    )
    if gear.has_lead_relief:
        _check_lead_relief(gear)
    if gear.end_chamfer:
        _check_chamfer(gear)
    return gear


def _end_relief_length(gear: Gear, spec: PartSpec, log: Log) -> float:
    key, most = f"{gear.name}.end_relief_length", _MOST_OF_FACE * gear.face_width
    if spec.end_relief is None and spec.end_relief_length is not None:
        raise DesignError(key, "needs end_relief", advice="add it")
    if not spec.end_relief:
        return 0.0
    if spec.end_relief_length is None:
        log.derived[key] = "a tenth of the face, and at most one module"
        return min(gear.face_width / 10, gear.module)
    if spec.end_relief_length > most:
        raise DesignError(
            key,
            "leaves no straight face between the two ends",
            advice=f"it must be at most {gear.units.show_at_most(most)}",
        )
    return spec.end_relief_length


def _check_lead_relief(gear: Gear) -> None:
    most = min(0.25 * gear.tooth.land_width, 0.05 * gear.module)
    deepest = max(gear.lead_relief(side, z) for side in Side for z in (0.0, gear.face_width))
    if deepest <= most:
        return
    keys, units = gear.lead_relief_keys, gear.units
    largest = max(keys, key=lambda key: abs(getattr(gear, key)))
    advice = f"it is a length in {units.length} on each flank, and the largest that works is"
    if len(keys) > 1:
        advice = f"{' and '.join(keys)} take {units.show(deepest)} off a flank, and may take"
    raise DesignError(
        f"{gear.name}.{largest}",
        "takes too much off the ends of the teeth",
        advice=f"{advice} {units.show_at_most(most)}",
    )


def _check_chamfer(gear: Gear) -> None:
    key, units = f"{gear.name}.end_chamfer", gear.units
    by_depth = _MOST_OF_DEPTH * (gear.addendum + gear.dedendum)
    most = min(by_depth, _MOST_OF_FACE * gear.face_width)
    if gear.end_chamfer > most:
        cause = "reaches the root" if most == by_depth else "leaves no tip between the two ends"
        raise DesignError(key, cause, advice=f"it must be at most {units.show_at_most(most)}")
    least = _LEAST_CHAMFER * units.micrometer
    if gear.end_chamfer < least:
        raise DesignError(
            key, "is too small to make", advice=f"use 0, or at least {units.show_at_least(least)}"
        )
