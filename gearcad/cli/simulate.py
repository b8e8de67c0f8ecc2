"""`gearcad simulate`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.design import tooth_counts
from gearcad.cli.terminal import AsJson, DesignFile, print_json, print_written, progress_line, warn
from gearcad.designfile.design import from_source
from gearcad.designfile.source import Source, read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.tables import number

_STEPS = 8


def run(
    file: DesignFile,
    as_json: AsJson = False,
    torques: Annotated[
        str | None,
        typer.Option(
            metavar="RANGE",
            help="250-2000 (eight steps) or 250,500,900. [default: 25 to 150 % of the design's]",
        ),
    ] = None,
    csv_file: Annotated[
        Path | None,
        typer.Option("--csv", metavar="FILE", help="Write the range of torques, or the ranking."),
    ] = None,
    details: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write curves (CSV) and stress fields (VTK).")
    ] = None,
    relief: Annotated[
        bool, typer.Option("--relief", help="Pick the tip relief, and any crowning that is needed.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="Write the design with that relief."),
    ] = None,
    rank: Annotated[
        bool, typer.Option("--rank", help="Rank the pairs of equal efficiency.")
    ] = False,
    teeth: Annotated[
        str | None, typer.Option(metavar="FIRST-LAST", help="The pinion teeth to rank: 14-28.")
    ] = None,
    by: Annotated[
        str | None,
        typer.Option(
            metavar="RESULT",
            help="Rank by transmission_error (the default), contact_stress or root_stress.",
        ),
    ] = None,
) -> None:
    """Root stress and loaded contact, by numerical elasticity."""
    for option, misplaced, reason in (
        ("--output", output and not relief, "needs --relief"),
        ("--teeth" if teeth else "--by", (teeth or by) and not rank, "needs --rank"),
        ("--relief" if relief else "--details", rank and (relief or details), "is not for --rank"),
        ("--csv", _same(csv_file, file) or _same(csv_file, output), "would replace the design"),
    ):
        if misplaced:
            raise DesignError(option, reason)
    levels, counts, source = _torques(torques), tooth_counts(teeth), read_source(file)
    if rank:
        _rank(source, counts, levels, by, csv_file, as_json)
    else:
        _simulate(source, levels, relief, csv_file, details, output, as_json)


def _rank(
    source: Source,
    teeth: range | None,
    torques: list[float] | None,
    by: str | None,
    csv_file: Path | None,
    as_json: bool,
) -> None:
    from gearcad.cli.simulate_tables import print_ranking
    from gearcad.simulation.files import ranking_csv
    from gearcad.simulation.ranking import Criterion, rank_members

    with progress_line() as progress, source.locating_errors():
        design, criterion = from_source(source, progress), by or Criterion.TRANSMISSION_ERROR
        ranking = rank_members(design, teeth, torques, criterion, progress=progress)
    files = {csv_file: ranking_csv(ranking)} if csv_file else {}
    write_files(files)
    if as_json:
        print_json(ranking)
    else:
        print_ranking(ranking)
        print_written(files)


def _simulate(
    source: Source,
    torques: list[float] | None,
    relieves: bool,
    csv_file: Path | None,
    details: Path | None,
    output: Path | None,
    as_json: bool,
) -> None:
    from gearcad.cli.simulate_tables import print_simulation
    from gearcad.designfile.editing import edit_source
    from gearcad.simulation.files import detail_files, range_csv
    from gearcad.simulation.relief import choose_relief
    from gearcad.simulation.run import run_simulation
    from gearcad.simulation.summary import summarize_simulation

    files, relief = {}, None
    with progress_line() as progress, source.locating_errors():
        design = from_source(source, progress)
        if relieves:
            relief = choose_relief(design, torques, progress)
            source = edit_source(source, relief.parts)
            design = from_source(source, progress)
        simulation = run_simulation(design.operation, torques, progress=progress)
        summary = summarize_simulation(simulation, design.name, relief)
        if details:
            files = {details / name: data for name, data in detail_files(simulation, summary)}
        if csv_file:
            files[csv_file] = range_csv(simulation)
    if output:
        files[output] = source.text.encode()
    write_files(files)
    if as_json:
        print_json(summary)
    else:
        print_simulation(summary)
        print_written(files)
        if relieves and not output:
            print("add -o OUT to write the design with this relief")
    warn(summary.notices)


def _torques(text: str | None) -> list[float] | None:
    if text is None:
        return None
    ends = re.split(r"(?<=[\d.\s])-", text.strip())
    if len(ends) != 2:
        return [number(above=0)(each, "--torques") for each in text.split(",")]
    first, last = (number(above=0)(each, "--torques") for each in ends)
    return [first + (last - first) * step / (_STEPS - 1) for step in range(_STEPS)]


def _same(first: Path | None, second: Path | None) -> bool:
    return bool(first and second and first.resolve() == second.resolve())
