"""The body around the teeth: a rim or a rack's back, a hub and a mark."""

from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.mark import top_mark
from gearcad.geometry.resolve.bores import LEAST_WALL, with_bore
from gearcad.geometry.resolve.draft import Log
from gearcad.geometry.resolve.tooth_ends import with_tooth_ends
from gearcad.geometry.spec import PartSpec
from gearcad.tables import KeyRole, keys_with

DEFAULT_RIM = 4.0
"""In modules, behind the root."""
_LEAST_MARK = 0.1
"""The diameter of a mark that can still be seen, in modules."""

_FOREIGN_ROLES = {
    Kind.EXTERNAL: KeyRole.INTERNAL_ONLY | KeyRole.RACK_ONLY,
    Kind.INTERNAL: KeyRole.EXTERNAL_ONLY | KeyRole.RACK_ONLY,
    Kind.RACK: KeyRole.EXTERNAL_ONLY | KeyRole.INTERNAL_ONLY | KeyRole.NOT_FOR_RACK,
}
_INSTEAD = {
    ("bore", Kind.INTERNAL): "rim_diameter",
    ("rim_diameter", Kind.EXTERNAL): "internal = true",
    ("tip_diameter", Kind.RACK): "addendum",
    ("root_diameter", Kind.RACK): "clearance",
}


def check_keys_apply(name: str, spec: PartSpec, kind: Kind) -> None:
    for key in keys_with(PartSpec, _FOREIGN_ROLES[kind]):
        value = getattr(spec, key)
        if value is not None and value is not False:
            what = "a rack" if kind is Kind.RACK else f"an {kind} gear"
            instead = f", or use {_INSTEAD[key, kind]}" if (key, kind) in _INSTEAD else ""
            raise DesignError(
                f"{name}.{key}", f"does not apply to {what}", advice=f"remove it{instead}"
            )


def with_body(gear: Gear, spec: PartSpec, log: Log) -> Gear:
    """`gear` with all that lies around and along its teeth, checked against them."""
    gear = with_tooth_ends(gear, spec, log)
    if gear.kind is Kind.EXTERNAL:
        gear = _with_hub(with_bore(gear, spec, log), spec)
    else:
        gear = _with_backing(gear, spec, log)
    gear = replace(gear, top_mark=bool(spec.top_mark))
    mark = top_mark(gear)
    if mark and mark.diameter < _LEAST_MARK * gear.module:
        raise DesignError(
            f"{gear.name}.top_mark",
            "has no room behind the teeth",
            advice="remove it, or leave a thicker wall",
        )
    return gear


def _with_backing(gear: Gear, spec: PartSpec, log: Log) -> Gear:
    key, scale = ("back_height", 1) if gear.kind is Kind.RACK else ("rim_diameter", 2)
    root = gear.root_diameter or gear.dedendum
    size = getattr(spec, key) or getattr(gear, key)
    if size is None:
        size = root + scale * DEFAULT_RIM * gear.module
        log.derived[f"{gear.name}.{key}"] = f"{DEFAULT_RIM:g} modules behind the root"
    least = root + scale * LEAST_WALL * gear.module
    if size < least:
        raise DesignError(
            f"{gear.name}.{key}",
            "leaves no material behind the root",
            advice=f"it must be at least {gear.units.show_at_least(least)}",
        )
    return replace(gear, **{key: size})


def _with_hub(gear: Gear, spec: PartSpec) -> Gear:
    if spec.hub_diameter is None and spec.hub_length is None:
        return gear
    key, units = f"{gear.name}.hub_diameter", gear.units
    if spec.hub_diameter is None:
        raise DesignError(f"{gear.name}.hub_length", "needs hub_diameter", advice="add it")
    if spec.hub_length is None:
        raise DesignError(key, "needs hub_length, above the top face", advice="add it")
    assert gear.root_diameter is not None
    assert gear.tip_diameter is not None
    wall = LEAST_WALL * gear.module
    least = 2 * (gear.bore_reach + wall)
    if spec.hub_diameter < least:
        raise DesignError(
            key,
            f"leaves no wall around the {'keyway' if gear.keyway else 'bore'}",
            advice=f"it must be at least {units.show_at_least(least)}",
        )
    within, beyond = gear.root_diameter - 2 * wall, gear.tip_diameter + 2 * wall
    if within < spec.hub_diameter < beyond:
        raise DesignError(
            key,
            "ends among the teeth",
            advice=f"use at most {units.show_at_most(within)}, inside the root, or at least "
            f"{units.show_at_least(beyond)}, beyond the tips",
        )
    return replace(gear, hub_diameter=spec.hub_diameter, hub_length=spec.hub_length)
