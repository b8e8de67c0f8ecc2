"""`gearcad size`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearcad.cli.tables import print_columns, print_notes, print_title
from gearcad.cli.terminal import AsJson, DesignFile, print_json, print_written, progress_line, warn
from gearcad.designfile.source import read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.notices import Notice, distinct
from gearcad.text import printable
from gearcad.views import View

if TYPE_CHECKING:
    from gearcad.sizing.summary import Choice
    from gearcad.study.study import Study

REPORT = "report.html"


def run(
    file: DesignFile,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="DESIGN", help="Write the complete design here."),
    ] = None,
    folder: Annotated[
        Path | None,
        typer.Option("--build", metavar="DIR", help="Also write its files and its report here."),
    ] = None,
    pick: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="best, or a runner-up: smallest, quietest, efficient or bearings.",
        ),
    ] = "best",
    as_json: AsJson = False,
) -> None:
    """Find the strongest gears that fit a duty: a file with [load] and [sizing]."""
    from gearcad.designfile.editing import edit_source
    from gearcad.sizing.comparing import size_and_compare
    from gearcad.sizing.duty import read_duty
    from gearcad.sizing.merits import read_pick
    from gearcad.workers import other_processes

    picked, source = read_pick(pick, "--pick"), read_source(file)
    files: dict[Path, bytes] = {}
    notes: tuple[str, ...] = ()
    with progress_line() as progress, other_processes(1) as worker, source.locating_errors():
        duty = read_duty(source.tables)
        sized, choice = size_and_compare(duty, picked, progress, worker)
        notices = [*source.notices, *choice.notices]
        if folder:
            from gearcad.study.study import Study

            study = Study(sized.design, progress, worker, one_solver=True)
            files, notes, more = _built(study, choice, folder)
            notices += more
        if output:
            if output.resolve() in (path.resolve() for path in files):
                raise DesignError("--output", "is a file that --build writes; choose another name")
            text = edit_source(source, sized.changes | {"sizing": None}).text
            files = {output: text.encode()} | files
    write_files(files)
    if as_json:
        print_json(choice)
    else:
        _print_choice(choice)
        print_written(files)
        for note in notes if files else ["add -o DESIGN to write this design"]:
            print(printable(note))
    warn(distinct(notices))


def _built(
    study: "Study", choice: "Choice", folder: Path
) -> tuple[dict[Path, bytes], tuple[str, ...], list[Notice]]:
    """The files of `gearcad build` and the report, with their notes and their warnings."""
    from gearcad.commands.build import DEFAULT_FORMATS, design_files
    from gearcad.report.page import render
    from gearcad.report.sections.sizing import sized_page

    made = design_files(study.design, DEFAULT_FORMATS, None, study.progress)
    page = sized_page(study, choice)
    contents = {**made.contents, REPORT: render(page, study.progress).encode()}
    files = {folder / name: data for name, data in contents.items()}
    return files, made.notes, [*made.notices, *page.notices]


def _print_choice(choice: "Choice") -> None:
    """The details first, so that the verdict is what stays on the screen."""
    print_title(choice.name)
    print_notes("Left out, and assumed", choice.assumed)
    print_columns(choice.table(View(choice.units)))
    print_notes(choice.headline, {"limit": choice.limit.text, **choice.findings})
