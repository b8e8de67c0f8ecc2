"""Between an object's properties and the tables of a design."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from freecad.gearcad.properties import (
    KEYWAY_STANDARD,
    KIND_PROPERTY,
    LENGTH_TYPES,
    PARTS,
    Input,
    Layout,
    inputs,
)
from gearcad import Design, DesignError
from gearcad.designfile.design import merge_tables
from gearcad.designfile.source import parse_source
from gearcad.geometry.spec import PITCH_KEYS, PartSpec
from gearcad.tables import KeyRole, keys_with
from gearcad.units import Units

Tables = dict[str, Any]


def part_tables(obj: Any) -> dict[str, str]:
    """The table of each part, by the prefix of its properties."""
    layout = Layout(obj.Layout)
    names = {prefix: prefix.lower() or "gear" for prefix in PARTS[layout]}
    if layout in KIND_PROPERTY and getattr(obj, KIND_PROPERTY[layout]) == "Rack":
        names[PARTS[layout][-1]] = "rack"
    return names


def turn_of(obj: Any) -> float:
    """How far a set's input has turned, in degrees."""
    return float(getattr(obj, "Angle", 0.0))


def read_tables(obj: Any, changes: Tables | None = None) -> Tables:
    """What the properties say, laid over the lines of MoreKeys and any `changes` to those."""
    layout, units, names = Layout(obj.Layout), Units(obj.Units), part_tables(obj)
    tables: Tables = {"units": units.value}
    for owner, each in inputs(layout):
        value = getattr(obj, each.name)
        value = getattr(value, "Value", value)
        if each.optional and value == _default(each):
            continue
        if each.name.endswith(KEYWAY_STANDARD) and not getattr(obj, f"{owner}Keyway"):
            continue
        table = tables.setdefault(names.get(owner, owner), {})
        table[each.key] = _as_key(each, value, units)
    if layout in KIND_PROPERTY and getattr(obj, KIND_PROPERTY[layout]) == "Internal":
        tables["gear"]["internal"] = True
    if units is Units.INCH and tables["mesh"]["module"]:
        tables["mesh"]["diametral_pitch"] = _tidy(25.4 / obj.Module.Value)
        del tables["mesh"]["module"]
    more = merge_tables(more_keys(obj), changes or {})
    _give_way_to_other_pitch(tables["mesh"], more.get("mesh"))
    return merge_tables(more, tables)


def _give_way_to_other_pitch(mesh: Tables, more: Any) -> None:
    """With a Module of 0, MoreKeys can state the size of the teeth in another way."""
    for key in PITCH_KEYS:
        if isinstance(more, dict) and key in more and key not in mesh:
            if mesh.pop("module", None) != 0:
                cause = f"cannot be given with mesh.{key} in MoreKeys"
                raise DesignError("Module", cause, advice="set it to 0, or remove that line")
            return


def more_keys(obj: Any) -> Tables:
    return parse_source("\n".join(obj.MoreKeys), "MoreKeys").tables


def change_more_keys(obj: Any, changes: Tables) -> None:
    obj.MoreKeys = list(dotted_lines(merge_tables(more_keys(obj), changes)))


def write_tables(obj: Any, design: Design) -> None:
    """Set the properties from `design`. What no property can hold goes to MoreKeys."""
    layout, last = Layout(obj.Layout), list(design.parts.values())[-1]
    if layout in KIND_PROPERTY:
        setattr(obj, KIND_PROPERTY[layout], last.kind.value.capitalize())
    obj.Units = design.units.value
    names, tables = part_tables(obj), _by_module(design)
    held: Tables = {}
    for owner, each in inputs(layout):
        name = names.get(owner, owner)
        value = _as_property(each, tables.get(name, {}).get(each.key), design.units)
        setattr(obj, each.name, _default(each) if value is None else value)
        if value is not None:
            held.setdefault(name, {})[each.key] = None
    rest = merge_tables(tables, held)
    emptied = [name for name in held if not rest[name]]
    obj.MoreKeys = list(dotted_lines(merge_tables(rest, dict.fromkeys(emptied))))


def dotted_lines(tables: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """TOML, one key a line. FreeCAD has no TOML writer."""
    for name, value in tables.items():
        if isinstance(value, Mapping) and value:
            yield from dotted_lines(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name} = {_toml_value(value)}"


def _toml_value(value: Any) -> str:
    if isinstance(value, Mapping):
        keys = (f"{json.dumps(name)} = {_toml_value(each)}" for name, each in value.items())
        return "{" + ", ".join(keys) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml_value, value)) + "]"
    # JSON's numbers, flags and strings are TOML's too, but for this one character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _by_module(design: Design) -> Tables:
    """The design's tables in the one form that the properties can hold.

    The keys that have a property lose their typed units. The others stay as they were typed.
    """
    first = next(iter(design.parts.values()))
    mesh = dict.fromkeys((*PITCH_KEYS, "pressure_angle")) | {
        "module": first.module,
        "drive_pressure_angle": _tidy(first.drive.pressure_angle),
        "coast_pressure_angle": _tidy(first.coast.pressure_angle),
        "rotation": first.rotation.value,
    }
    changes: Tables = {"units": None, "rotation": None, "format_version": None, "mesh": mesh}
    for name, part in design.parts.items():
        keys = design.spec.parts[name]
        changes[name] = dict.fromkeys([*keys_with(PartSpec, KeyRole.DIRECT), "internal"])
        if keys.drive_intersection_angle or keys.coast_intersection_angle:
            changes[name]["tooth_thickness"] = part.tooth_thickness
    tables = merge_tables(design.tables, changes)
    with_property = {each.key for layout in Layout for _, each in inputs(layout)}
    for name in {"mesh", "planetary", *design.parts} & set(tables):
        for key in with_property & set(tables[name]):
            checked = getattr(getattr(design.spec, name), key)
            if isinstance(tables[name][key], str) and checked is not None:
                tables[name][key] = checked
    if "pinion" in design.parts and len(design.parts) == 1:
        _rename_part(tables, "pinion", "gear")
    return tables


def _rename_part(tables: Tables, old: str, new: str) -> None:
    for table in (tables, *(each for each in tables.values() if isinstance(each, dict))):
        if old in table:
            table[new] = table.pop(old)
        # With one part, a choice of parts says nothing.
        table.pop("parts", None)


def _default(each: Input) -> Any:
    return each.default[0] if each.type == "Enumeration" else each.default


def _as_key(each: Input, value: Any, units: Units) -> Any:
    if each.type == "Enumeration":
        return value.lower()
    return _tidy(value / units.millimeters) if each.type in LENGTH_TYPES else value


def _as_property(each: Input, value: Any, units: Units) -> Any:
    """None if the key is left out, or if the property cannot hold its value."""
    if value is None:
        return None
    if each.type == "Enumeration":
        return next((choice for choice in each.default if choice.lower() == value), None)
    if each.type == "Bool":
        return bool(value)
    # A word such as "auto", or a stated 0, which differs from one left out.
    if isinstance(value, str) or (value == 0 and each.optional and each.type != "Angle"):
        return None
    if each.type == "Integer":
        return int(value)
    return value * units.millimeters if each.type in LENGTH_TYPES else value


def _tidy(value: float) -> float:
    """Without the last digits, which unit conversion and saving disturb."""
    return float(f"{value:.14g}")
