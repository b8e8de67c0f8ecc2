"""`gearcad simulate`."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcad.cli.design import tooth_counts
from gearcad.cli.terminal import AsJson, DesignFile, print_json, progress_line, warn
from gearcad.designfile.design import Design, from_source
from gearcad.designfile.source import Source, read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.progress import Progress
from gearcad.tables import number
from gearcad.text import printable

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
        bool, typer.Option("--relief", help="Pick the tip relief with least transmission error.")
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
    from gearcad.cli import simulate_files, simulate_tables
    from gearcad.commands.simulation.ranking import Criterion, rank_family

    for option, misplaced, reason in (
        ("--output", output and not relief, "needs --relief"),
        ("--teeth" if teeth else "--by", (teeth or by) and not rank, "needs --rank"),
        ("--relief" if relief else "--details", rank and (relief or details), "is not for --rank"),
        ("--csv", _same(csv_file, file) or _same(csv_file, output), "would replace the design"),
    ):
        if misplaced:
            raise DesignError(option, reason)
    levels, counts, source = _torques(torques), tooth_counts(teeth), read_source(file)
    with progress_line() as progress, source.locating_errors():
        design = from_source(source, progress)
        if rank:
            criterion = by or Criterion.TRANSMISSION_ERROR
            result = rank_family(design, counts, levels, by=criterion, progress=progress)
            files = {csv_file: simulate_files.ranking_csv(result)} if csv_file else {}
        else:
            picked = _pick_relief(source, design, levels, progress) if relief else None
            result, files = _simulate(design, picked, levels, csv_file, details, progress)
            if picked and output:
                files[output] = picked[0].text.encode()
    write_files(files)
    if as_json:
        print_json(result)
    else:
        (simulate_tables.print_ranking if rank else simulate_tables.print_simulation)(result)
        for path in files:
            print(f"wrote {printable(str(path))}")
        if relief and not output:
            print("add -o OUT to write the design with this relief")
    warn(result.get("warnings", ()))


def _pick_relief(
    source: Source, design: Design, torques: list[float] | None, progress: Progress
) -> tuple[Source, dict[str, Any]]:
    """The file with the relief, and its entry in the result."""
    from gearcad.commands.simulation.relief import choose_relief
    from gearcad.designfile.editing import edit_source

    choice = choose_relief(design, torques, progress)
    entry = {"parts": choice.changes, "unrelieved_transmission_error": choice.unrelieved_errors}
    return edit_source(source, choice.changes), entry


def _simulate(
    design: Design,
    picked: tuple[Source, dict[str, Any]] | None,
    torques: list[float] | None,
    csv_file: Path | None,
    details: Path | None,
    progress: Progress,
) -> tuple[dict[str, Any], dict[Path, bytes]]:
    from gearcad.cli.simulate_files import detail_files, range_csv
    from gearcad.commands.simulation.run import run_simulation
    from gearcad.commands.simulation.simulate import summary

    design = from_source(picked[0], progress) if picked else design
    simulation = run_simulation(design, torques, progress=progress)
    files = {details / name: data for name, data in detail_files(simulation)} if details else {}
    if csv_file:
        files[csv_file] = range_csv(simulation)
    return summary(simulation) | ({"relief": picked[1]} if picked else {}), files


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
