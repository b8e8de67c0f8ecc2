"""Between an object's properties and the tables of a design."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from freecad.gearcad.properties import (
    KIND_PROPERTY,
    LENGTH_TYPES,
    PARTS,
    Input,
    Layout,
    inputs,
)
from gearcad import Design
from gearcad.designfile.design import merge_tables
from gearcad.designfile.source import parse_source
from gearcad.geometry.spec import PartSpec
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


def read_tables(obj: Any) -> Tables:
    """What the properties say, laid over the lines of MoreKeys."""
    layout, units, names = Layout(obj.Layout), Units(obj.Units), part_tables(obj)
    tables: Tables = {"units": units.value}
    for owner, each in inputs(layout):
        value = getattr(obj, each.name)
        value = getattr(value, "Value", value)
        if not (each.optional and value == _default(each)):
            table = tables.setdefault(names.get(owner, owner), {})
            table[each.key] = _as_key(each, value, units)
    if layout in KIND_PROPERTY and getattr(obj, KIND_PROPERTY[layout]) == "Internal":
        tables["gear"]["internal"] = True
    if units is Units.INCH and tables["mesh"]["module"]:
        tables["mesh"]["diametral_pitch"] = _tidy(25.4 / obj.Module.Value)
        del tables["mesh"]["module"]
    return merge_tables(parse_source("\n".join(obj.MoreKeys), "MoreKeys").tables, tables)


def write_tables(obj: Any, design: Design) -> None:
    """Set the properties from `design`. Keys that have no property go to MoreKeys."""
    layout, last = Layout(obj.Layout), list(design.parts.values())[-1]
    if layout in KIND_PROPERTY:
        setattr(obj, KIND_PROPERTY[layout], last.kind.value.capitalize())
    obj.Units = design.units.value
    names, rest = part_tables(obj), _by_module(design)
    for owner, each in inputs(layout):
        table = rest.get(names.get(owner, owner), {})
        value = _as_property(each, table[each.key], design.units) if each.key in table else None
        setattr(obj, each.name, _default(each) if value is None else value)
        # A stated 0 differs from one left out, and only MoreKeys can say so.
        if not (each.optional and each.type != "Angle" and value == 0 and value is not False):
            table.pop(each.key, None)
    obj.MoreKeys = list(dotted_lines(rest))


def dotted_lines(tables: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """TOML, one key a line. FreeCAD has no TOML writer, but JSON's values are TOML's too."""
    for name, value in tables.items():
        if isinstance(value, Mapping):
            yield from dotted_lines(value, f"{prefix}{name}.")
        else:
            text = json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
            yield f"{prefix}{name} = {text}"


def _by_module(design: Design) -> Tables:
    """The design's tables with clean values, in the one form that the properties can hold."""
    first = next(iter(design.parts.values()))
    mesh = {
        "module": first.module,
        "drive_pressure_angle": _tidy(first.drive.pressure_angle),
        "coast_pressure_angle": _tidy(first.coast.pressure_angle),
        "rotation": first.rotation.value,
        "diametral_pitch": None,
        "pressure_angle": None,
    }
    changes: Tables = {"units": None, "rotation": None, "format_version": None, "mesh": mesh}
    for name, part in design.parts.items():
        keys = design.spec.parts[name]
        changes[name] = dict.fromkeys([*keys_with(PartSpec, KeyRole.DIRECT), "internal"])
        if keys.drive_intersection_angle or keys.coast_intersection_angle:
            changes[name]["tooth_thickness"] = part.tooth_thickness
    tables = merge_tables(design.tables, changes)
    for name, table in tables.items():
        for key in table if name in ("mesh", "planetary", *design.parts) else ():
            checked = getattr(getattr(design.spec, name), key)
            if isinstance(table[key], str) and checked is not None:
                table[key] = checked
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
    if each.type == "Enumeration":
        return next(choice for choice in each.default if choice.lower() == value)
    if each.type == "Integer":
        return int(value)
    return value * units.millimeters if each.type in LENGTH_TYPES else value


def _tidy(value: float) -> float:
    """Without the last digits, which unit conversion and saving disturb."""
    return float(f"{value:.14g}")
