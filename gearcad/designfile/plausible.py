"""Warnings for values that can be, but are more likely a slip of the unit.

A value that is typed with its unit is taken as meant.
"""

import math
import numbers
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gearcad.analysis.inspection import place_pin, spans
from gearcad.designfile.spec import DesignSpec
from gearcad.geometry.gear import Gear
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.spec import Member
from gearcad.notices import Notice
from gearcad.quantities import Quantity
from gearcad.tables import clean_key, declared_keys
from gearcad.typed import is_bare_fraction, plain_value, states_unit
from gearcad.units import Units

_MOST_UNIT_LOAD = 1500.0
"""In MPa: the tangential force over face width and module. The best steel breaks at a third."""
_MOST_PITCH_SPEED = 250.0
"""In m/s. The fastest turbine gears run at about 200."""
_CHECKED = (Quantity.LENGTH, Quantity.ANGLE, Quantity.STRESS)
_CHECKED_LOADS = (Quantity.TORQUE, Quantity.POWER, Quantity.RPM)


@dataclass(frozen=True)
class _Value:
    """A number of the design, by its dotted key, and what was typed for it."""

    key: str
    number: float
    typed: Any
    quantity: Quantity


def input_notices(tables: Mapping[str, Any], spec: DesignSpec, gears: PartSet) -> list[Notice]:
    """About the values in `tables`, from which `spec` was read and `gears` were made."""
    names_units = any(clean_key(name) == "units" and tables[name] for name in tables)
    notices: list[Notice] = []
    for value in _values(DesignSpec, tables, spec.units):
        notices += _implausible(value, spec, gears, names_units)
    for name, part in gears.parts.items():
        notices += _unmeasurable(spec, name, part)
    return notices


def _values(kind: type, tables: Mapping[str, Any], units: Units, at: str = "") -> Iterator[_Value]:
    """Those that are typed without a unit."""
    declared = declared_keys(kind)
    for raw_key, raw in tables.items():
        name = clean_key(raw_key)
        each = declared[name]
        if each.table and isinstance(raw, Mapping):
            yield from _values(each.table, raw, units, f"{at}{name}.")
        elif each.quantity in _CHECKED + _CHECKED_LOADS:
            for typed in raw if isinstance(raw, list | tuple) else [raw]:
                number = (
                    None if states_unit(typed) else plain_value(typed, each.quantity, units, "")
                )
                if isinstance(number, numbers.Real):
                    yield _Value(at + name, float(number), typed, each.quantity)


def _implausible(
    value: _Value, spec: DesignSpec, gears: PartSet, names_units: bool
) -> Iterator[Notice]:
    unit = value.quantity.unit(spec.units)
    least, most, what = _likely_range(value, spec, gears, names_units)
    size = abs(value.number)
    if value.quantity is Quantity.LENGTH and unit == "mm" and is_bare_fraction(value.typed):
        cause = f"{value.key} is {value.typed} of a millimeter"
        advice = f'if inches are meant, write "{value.typed} in"'
        yield Notice("implausible-value", value.key, cause, advice, value.number)
    elif size and not least <= size <= most:
        how = "small" if size < least else "large"
        number, other = f"{value.number:.12g}", _other_unit(value, unit, how)
        cause = f"{value.key} is {number} {unit}, which is very {how} for {what}"
        advice = f'if that is meant, write "{number} {unit}"'
        if other != unit:
            advice = f'type it with the unit that is meant: "{number} {other}" or "{number} {unit}"'
        if unit == "mm" and how == "small" and not names_units:
            advice = f'if the file is in inches, set units = "inch" at its top; or {advice}'
        limit = least if size < least else most
        yield Notice("implausible-value", value.key, cause, advice, value.number, limit)


def _other_unit(value: _Value, unit: str, how: str) -> str:
    """The one that was most likely meant."""
    return {
        ("mm", "small"): "in",
        ("mm", "large"): "um" if value.key.rpartition(".")[2] != "face_width" else "mm",
        ("in", "large"): "mm",
        ("deg", "small"): "rad",
        ("MPa", "small"): "GPa",
        ("MPa", "large"): "psi" if value.number < 1e8 else "Pa",
        ("psi", "small"): "ksi" if value.number > 60 else "Msi",
        ("N m", "large"): "N mm",
        ("kW", "large"): "W",
    }.get((unit, how), unit)


def _likely_range(
    value: _Value, spec: DesignSpec, gears: PartSet, names_units: bool
) -> tuple[float, float, str]:
    """In the design's units, and what it is the range of."""
    table, _, word = value.key.rpartition(".")
    first = next(iter(gears.parts.values()))
    mm, mpa, module = 1 / spec.units.millimeters, spec.units.megapascal, first.module
    teeth = f"teeth of module {module / mm:.4g} mm"
    # These two keys are at home in inch drawings, so they make a slip more likely.
    looks_inch = not names_units and spec.mesh.pitch_key in ("diametral_pitch", "circular_pitch")
    if table == "load" and value.quantity in _CHECKED_LOADS:
        return 0.0, _most_load(word, value.number, spec, gears), "these gears"
    if word == "face_width":
        widest = max(60 * module, 3 * (first.reference_diameter or 40 * module))
        return (2.0 if looks_inch else 0.4) * module, widest, teeth
    if table.startswith("tolerances") and value.quantity is Quantity.LENGTH:
        return 0.0, 0.5 * module, f"a tolerance on {teeth}"
    return {
        "module": (0.09 * mm, math.inf, "a module"),
        "transverse_module": (0.09 * mm, math.inf, "a module"),
        "circular_pitch": ((2.01 if looks_inch else 0.28) * mm, 100 * mm, "a pitch"),
        "helix_angle": (1.0, math.inf, "a helix"),
        "backlash": (0.0, 0.6 * module, teeth),
        "misalignment": (0.0, 0.25 * module, teeth),
        "crowning": (0.0, 0.25 * module, teeth),
        "bore": (0.6 * module, math.inf, teeth),
        "wire_diameter": (0.02 * mm, 0.5 * mm, "a wire"),
        "spark_gap": (0.0, 0.3 * mm, "a spark gap"),
        "kerf": (0.015 * mm, max(3.5 * mm, module), "a kerf"),
        "elastic_modulus": (500 * mpa, 7e5 * mpa, "a gear material"),
        "contact_limit": (12 * mpa, 5000 * mpa, "a gear material"),
        "root_limit": (4 * mpa, 5000 * mpa, "a gear material"),
        "yield_strength": (8 * mpa, 5000 * mpa, "a gear material"),
    }.get(word, (0.0, math.inf, ""))


def _most_load(word: str, stated: float, spec: DesignSpec, gears: PartSet) -> float:
    """The largest likely value of a key of [load]."""
    part, units, meshes = next(iter(gears.parts.values())), spec.units, 1
    if gears.planetary:
        part = gears.parts["ring" if gears.planetary_drive.input is Member.RING else "sun"]
        meshes = gears.planetary.planets
    if part.reference_diameter is None or spec.load is None:
        return math.inf
    if word == "speed":
        return _MOST_PITCH_SPEED * 60_000 / (math.pi * part.reference_diameter * units.millimeters)
    force = meshes * _MOST_UNIT_LOAD * units.megapascal * part.face_width * part.module
    torque = force * part.reference_diameter / 2 / units.torque_scale
    return stated * torque / spec.load.torque if word == "power" else torque


def _unmeasurable(spec: DesignSpec, name: str, part: Gear) -> Iterator[Notice]:
    """A figure from a formula gives the right tooth even so. A measured one does not."""
    keys = spec.parts[name]
    advice = "if it was measured, and not calculated, check the profile shift that it gave"
    if keys.pin_diameter is not None and place_pin(part, keys.pin_diameter) is None:
        cause = f"pins of {part.units.show(keys.pin_diameter)} miss the involutes of {name}"
        yield Notice("unmeasurable", f"{name}.pin_diameter", cause, advice)
    if keys.span_teeth is not None and keys.span_teeth not in [each.teeth for each in spans(part)]:
        cause = f"anvils across {keys.span_teeth} teeth of {name} cannot rest on its involutes"
        yield Notice("unmeasurable", f"{name}.span_teeth", cause, advice)
