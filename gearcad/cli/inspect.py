"""`gearcad inspect`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.tables import print_columns, print_title
from gearcad.cli.terminal import AsJson, DesignFile, open_design, print_json, warn
from gearcad.text import printable
from gearcad.views import View

Folder = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="DIR", help="Write each part's gear data there, as CSV and DXF."
    ),
]


def run(file: DesignFile, as_json: AsJson = False, output: Folder = None) -> None:
    """Print measurements over pins, spans and their limits; write gear data tables."""
    from gearcad.commands.inspect import write_gear_data
    from gearcad.shop.measurements import measure

    design = open_design(file)
    measurements = measure(design)
    files = tuple(map(str, write_gear_data(design, output))) if output else ()
    if as_json:
        print_json(replace(measurements, files=files))
    else:
        print_title(design.name)
        print_columns(View(design.units).table("Inspection", measurements.parts))
        for name in files:
            print(printable(name))
    warn(measurements.notices)
