"""`gearcad inspect`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcad.cli.tables import print_table, row
from gearcad.cli.terminal import AsJson, DesignFile, open_design, print_json, warn
from gearcad.text import printable
from gearcad.units import Units

Folder = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="DIR", help="Write each part's gear data there, as CSV and DXF."
    ),
]


def run(file: DesignFile, as_json: AsJson = False, output: Folder = None) -> None:
    """Print measurements over pins, spans and their limits; write gear data tables."""
    from gearcad.commands.inspect import inspect, write_gear_data

    design = open_design(file)
    result = inspect(design)
    files = [str(path) for path in write_gear_data(design, output)] if output else []
    if as_json:
        print_json(result | {"files": files})
    else:
        if design.name:
            print(printable(design.name), end="\n\n")
        columns = [_column(part) for part in result["parts"].values()]
        print_table(["Inspection", *result["parts"]], _rows(columns, design.units))
        for name in files:
            print(printable(name))
    warn(result["warnings"])


def _column(part: Mapping[str, Any]) -> dict[str, Any]:
    pins, span = part["pins"] or {}, part["span"] or {}

    def limits(label: str, pair: list[float] | None) -> dict[str, Any]:
        low, high = pair or (None, None)
        return {f"  least {label}": low, f"  largest {label}": high}

    methods = {"over": "over two {}s", "between": "between two {}s", "height": "back over one {}"}
    return {
        "Tooth thickness": part["tooth_thickness"],
        **limits("thickness", part["tooth_thickness_limits"]),
        "Measured": methods[pins["method"]].format(pins["gauge"]) if pins else None,
        "Pin or ball diameter": pins.get("diameter"),
        "  suggested": pins.get("suggested"),
        **limits("that fits", pins.get("usable_diameters")),
        "  stands over the tips by": pins.get("stand_out"),
        "  drive contact diameter": pins.get("drive_contact_diameter"),
        "  coast contact diameter": pins.get("coast_contact_diameter"),
        "Measurement": pins.get("measurement"),
        **limits("measurement", pins.get("limits")),
        "Span": span.get("length"),
        "  teeth spanned": span.get("teeth"),
        **limits("span", span.get("limits")),
    }


def _rows(columns: list[dict[str, Any]], units: Units) -> list[list[str]]:
    rows = []
    for label in columns[0]:
        values = [column[label] for column in columns]
        is_length = any(isinstance(value, float) for value in values)
        rows.append(row(label, values, units.decimals, units.length if is_length else ""))
    return rows
