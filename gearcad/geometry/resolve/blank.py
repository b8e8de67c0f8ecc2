"""The body around the teeth: bore, keyway, rim, a rack's back, and crowning."""

from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.body import STANDARD_SHAFTS, Keyway, standard_keyway
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.resolve.draft import Log
from gearcad.geometry.spec import PartSpec
from gearcad.tables import KeyRole, keys_with

_DEFAULT_RIM = 4.0
"""In modules, behind the root."""
_LEAST_WALL = 0.01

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
    """`gear` with its bore, rim or back, checked against its root."""
    _check_crowning(gear)
    if gear.kind is Kind.EXTERNAL:
        return _with_bore(gear, spec)
    key, scale = ("back_height", 1) if gear.kind is Kind.RACK else ("rim_diameter", 2)
    root = gear.root_diameter or gear.dedendum
    size = getattr(spec, key) or getattr(gear, key)
    if size is None:
        size = root + scale * _DEFAULT_RIM * gear.module
        log.derived[f"{gear.name}.{key}"] = f"{_DEFAULT_RIM:g} modules behind the root"
    least = root + scale * _LEAST_WALL * gear.module
    if size < least:
        raise DesignError(
            f"{gear.name}.{key}",
            "leaves no material behind the root",
            advice=f"it must be at least {gear.units.show_at_least(least)}",
        )
    return replace(gear, **{key: size})


def _with_bore(gear: Gear, spec: PartSpec) -> Gear:
    units, keyway = gear.units, _keyway(gear, spec)
    if spec.bore is None:
        return gear
    assert gear.root_diameter is not None
    most = gear.root_diameter - 2 * _LEAST_WALL * gear.module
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
    return replace(gear, bore=spec.bore, keyway=keyway)


def _keyway(gear: Gear, spec: PartSpec) -> Keyway | None:
    width, depth, key = spec.keyway_width, spec.keyway_depth, f"{gear.name}.keyway"
    if not (spec.keyway or width or depth):
        return None
    if spec.keyway is False:
        raise DesignError(
            key, "is false, but the keyway has a size", advice="remove one or the other"
        )
    if spec.bore is None:
        raise DesignError(key, "needs a bore", advice="add one")
    if width is None or depth is None:
        standard = standard_keyway(spec.bore, gear.units.millimeters)
        if standard is None:
            raise DesignError(
                key,
                "DIN 6885 covers bores of {:g} to {:g} mm".format(*STANDARD_SHAFTS),
                advice="give keyway_width and keyway_depth",
            )
        width, depth = width or standard.width, depth or standard.depth
    if width >= spec.bore:
        raise DesignError(
            f"{key}_width", f"must be less than the bore, {gear.units.show(spec.bore)}"
        )
    return Keyway(width, depth)


def _check_crowning(gear: Gear) -> None:
    most = min(0.25 * gear.tooth.land_width, 0.05 * gear.module)
    if gear.crowning > most:
        raise DesignError(
            f"{gear.name}.crowning",
            "takes too much off the ends of the teeth",
            advice=f"it is a length in {gear.units.length} on each flank, and the largest that "
            f"works is {gear.units.show_at_most(most)}",
        )
