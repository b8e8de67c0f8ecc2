"""`gearcad design`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from gearcad.analysis.target import Target
from gearcad.cli.terminal import DesignFile, progress_line, warn
from gearcad.designfile.design import from_source
from gearcad.designfile.source import Source, read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.results import Data
from gearcad.tables import clean_key
from gearcad.text import printable
from gearcad.views import csv_bytes


def run(
    file: DesignFile,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="SOLVED", help="Write the complete design here."),
    ] = None,
    family: Annotated[
        bool, typer.Option("--family", help="List the pairs of equal efficiency.")
    ] = False,
    teeth: Annotated[
        str | None, typer.Option(metavar="FIRST-LAST", help="The family's pinion teeth: 14-28.")
    ] = None,
    efficiency: Annotated[
        float | None, typer.Option(help="The family's efficiency, if not the design's: 0.99.")
    ] = None,
    area: Annotated[bool, typer.Option("--area", help="Show the areas of existence.")] = False,
    csv_file: Annotated[
        Path | None, typer.Option("--csv", metavar="FILE", help="Write the family or the areas.")
    ] = None,
) -> None:
    """Solve a file with a [target] into a complete design file."""
    from gearcad.cli.design_tables import print_areas
    from gearcad.designfile.editing import edit_source
    from gearcad.synthesis.area import area_of_target
    from gearcad.synthesis.goal import read_target
    from gearcad.synthesis.solve import solution

    if not family and (teeth is not None or efficiency is not None):
        raise DesignError("--efficiency" if teeth is None else "--teeth", "needs --family")
    if csv_file and family == area:
        raise DesignError("--csv", "needs one of --family and --area")
    if csv_file and csv_file.resolve() in (file.resolve(), output and output.resolve()):
        raise DesignError("--csv", "would replace the design; choose another file")
    counts, source = tooth_counts(teeth), read_source(file)
    with source.locating_errors():
        if area and not (output or family) and (bare := area_of_target(source.tables)):
            rows = print_areas({"pitch_factor": bare})
        else:
            has_target = "target" in map(clean_key, source.tables)
            solves = bool(has_target or output or not (family or area))
            target = None
            if solves:
                changes, target = solution(source.tables), read_target(source.tables)
                source = edit_source(source, changes)
            rows = _show(source, target, family, counts, efficiency, area)
    files = {output: source.text.encode()} if output else {}
    if csv_file:
        files[csv_file] = csv_bytes(rows)
    write_files(files)
    for path in files:
        print(f"wrote {printable(str(path))}")
    if not (files or family or area):
        print("add -o SOLVED to write this design")


def _show(
    source: Source,
    target: Target | None,
    family: bool,
    counts: range | None,
    efficiency: float | None,
    area: bool,
) -> list[Data]:
    """Returns the rows of the family or of the areas. `target` is what was just solved for."""
    from gearcad.analysis.advice import gear_notices
    from gearcad.cli.design_tables import print_areas, print_family, print_solution
    from gearcad.synthesis.area import Constant, area_of_existence
    from gearcad.synthesis.family import equal_efficiency_family

    with progress_line() as progress:
        design = from_source(source, progress)
        if family:
            found = equal_efficiency_family(
                design, counts, efficiency=efficiency, progress=progress
            )
    if area and len(design.pairs) != 1:
        raise DesignError("--area", "needs a pair: [pinion] with [gear]")
    areas = {str(each): area_of_existence(design.pairs[0], each) for each in Constant if area}
    if target is not None:
        print_solution(design, target.ratio)
    rows = [*(print_family(found, design.units) if family else []), *print_areas(areas)]
    warn(gear_notices(design.gears))
    return rows


def tooth_counts(text: str | None) -> range | None:
    if text is None:
        return None
    found = re.fullmatch(r"\s*(\d{1,4})(?:\s*-\s*(\d{1,4}))?\s*", text)
    counts = range(int(found[1]), int(found[2] or found[1]) + 1) if found else None
    if not counts:
        raise DesignError("--teeth", "must be a count or a rising range, such as 14-28")
    return counts
