"""`gearcad inspect`: what to measure on each part, and the gear data table for its drawing."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from gearcad.analysis.inspection import Pin, pin_range, place_pin, spans, suggest_pin
from gearcad.commands.inspect_table import data_rows
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.export.sheet import DataRow, data_csv_bytes, data_sheet_bytes
from gearcad.files import write_files
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.manufacturing.spec import (
    Inspection,
    PartInspection,
    chosen_parts,
    given_key,
    own_table,
)


def inspect(design: Design) -> dict[str, Any]:
    """What `gearcad inspect --json` prints: tooth thickness, pins and span for each part."""
    parts = {name: _part_result(design, name) for name in design.parts}
    warnings = [*design.warnings, *_warnings(design, parts)]
    return {"name": design.name, "units": str(design.units), "parts": parts, "warnings": warnings}


def gear_data(design: Design) -> dict[str, list[DataRow]]:
    """For each part, the rows of the table on its drawing."""
    results = inspect(design)["parts"]
    return {name: data_rows(design, name, result) for name, result in results.items()}


def write_gear_data(design: Design, folder: str | os.PathLike[str] = ".") -> tuple[Path, ...]:
    """Write ``<part>-data.csv`` and the sheet ``<part>-data.dxf``, all or none."""
    files = {}
    for name, rows in gear_data(design).items():
        files[Path(folder) / f"{name}-data.csv"] = data_csv_bytes(rows)
        files[Path(folder) / f"{name}-data.dxf"] = data_sheet_bytes(design.parts[name], rows)
    write_files(files)
    return tuple(files)


def pin_diameter(design: Design, name: str) -> float | None:
    """The stated pin of a part, or else the suggested one."""
    return _table(design, name).pin_diameter or suggest_pin(design.parts[name])


def _table(design: Design, name: str) -> PartInspection:
    shared = design.spec.inspection or Inspection()
    chosen_parts(shared, "inspection", design.parts)
    return own_table(shared, name, PartInspection())


def _key(design: Design, name: str, word: str) -> str:
    return given_key(design.spec.inspection, "inspection", name, word)


def _part_result(design: Design, name: str) -> dict[str, Any]:
    gear, deviations = design.parts[name], _table(design, name).thickness_tolerance
    thickness = gear.tooth_thickness
    return {
        "tooth_thickness": thickness,
        "tooth_thickness_limits": deviations and [thickness + each for each in deviations],
        "pins": _pins(design, gear, deviations),
        "span": _span(gear, _table(design, name).span_teeth, deviations),
    }


def _pins(
    design: Design, gear: Gear, deviations: tuple[float, float] | None
) -> dict[str, Any] | None:
    diameter, usable = pin_diameter(design, gear.name), pin_range(gear)
    if diameter is None:
        return None
    if usable is None or (pin := place_pin(gear, diameter)) is None:
        raise DesignError(_key(design, gear.name, "pin_diameter"), _misfit(gear, usable))
    extremes = [place_pin(gear, diameter, each) for each in deviations or ()]
    if None in extremes:
        raise DesignError(
            _key(design, gear.name, "thickness_tolerance"),
            f"takes the pin of {gear.units.show(diameter)} off the flanks of {gear.name}; it is a "
            f"length in {gear.units.length}: use a smaller one, or another pin_diameter",
        )
    methods = {Kind.EXTERNAL: "over", Kind.INTERNAL: "between", Kind.RACK: "height"}
    return {
        "gauge": "ball" if gear.helix_angle and gear.kind is not Kind.RACK else "pin",
        "method": methods[gear.kind],
        "diameter": diameter,
        "suggested": _table(design, gear.name).pin_diameter is None,
        "usable_diameters": [each.diameter for each in usable],
        "measurement": pin.measurement,
        "limits": sorted(each.measurement for each in extremes if each) or None,
        "stand_out": pin.stand_out,
        **{f"{s}_contact_diameter": gear.diameter_at(pin.contact_height(s)) for s in Side},
    }


def _misfit(gear: Gear, usable: tuple[Pin, Pin] | None) -> str:
    cause = f"does not rest on the involutes of {gear.name}"
    if usable is None:
        return f"{cause}, and no pin does; remove it"
    least, most = (
        gear.units.show_at_least(usable[0].diameter),
        gear.units.show_at_most(usable[1].diameter),
    )
    return f"{cause}; use one from {least} to {most}, or remove it to get a suggestion"


def _span(
    gear: Gear, teeth: int | None, deviations: tuple[float, float] | None
) -> dict[str, Any] | None:
    possible = spans(gear)
    span = next((each for each in possible if teeth in (None, each.teeth)), None)
    if span is None and teeth:
        counts = " or ".join(str(count) for count in sorted(each.teeth for each in possible))
        raise DesignError(
            f"inspection.{gear.name}.span_teeth",
            f"the anvils would miss the involutes; use {counts}"
            if possible
            else f"{gear.name} has no span, which needs symmetric teeth and a wide enough face; "
            "remove it and measure with pins",
        )
    if span is None:
        return None
    limits = deviations and sorted(span.length + span.rate * each for each in deviations)
    return {"teeth": span.teeth, "length": span.length, "limits": limits}


def _warnings(design: Design, parts: Mapping[str, Any]) -> Iterator[str]:
    units = design.units
    for name, part in parts.items():
        if part["pins"] is None:
            yield f"no pin rests on both involutes of {name}; measure its profile instead"
        elif (depth := -part["pins"]["stand_out"]) > 0:
            yield (
                f"the pins lie {units.show(depth)} under the tips of {name}; use a larger "
                "pin_diameter, or anvils that reach into the spaces"
            )
    for pair in design.pairs:
        tables = (_table(design, gear.name) for gear in (pair.pinion, pair.gear))
        extra = sum(each.thickness_tolerance[1] for each in tables if each.thickness_tolerance)
        transverse = extra * pair.pinion.tooth.module / pair.pinion.module
        if (overlap := transverse * pair.engagement.pitch_scale - pair.backlash) > 1e-9:
            yield (
                f"at their thickest the teeth of {pair.name} jam by {units.show(overlap)}; add "
                "backlash, or lower the upper limit of thickness_tolerance"
            )
