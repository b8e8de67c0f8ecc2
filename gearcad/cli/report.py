"""`gearcad report`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.terminal import DesignFile, progress_line, warn
from gearcad.designfile.source import read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.text import printable

_MOST_SOLVERS = 4
"""With more, the drawing is all that is left to wait for."""


def run(
    file: DesignFile,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE.html",
            help="The page to write. [default: FILE, ending in .html]",
        ),
    ] = None,
) -> None:
    """Write one HTML page with everything: data, drawings, stresses and plots."""
    from gearcad.study.study import Study
    from gearcad.trains.loading import design_or_train
    from gearcad.trains.train import Train
    from gearcad.workers import other_processes

    # One core is for drawing.
    solvers = min(max((os.cpu_count() or 1) - 1, 1), _MOST_SOLVERS)
    source = read_source(file)
    output = output or file.with_suffix(".html")
    if output.exists() and output.samefile(file):
        raise DesignError("--output", "is the design file itself; choose another name")
    with progress_line() as progress, other_processes(solvers) as workers:
        design = design_or_train(source, progress)
        designs = design.designs if isinstance(design, Train) else (design,)
        studies = [Study(each, progress, workers, one_solver=solvers == 1) for each in designs]
        # Matplotlib loads while the other processes load SciPy and solve.
        from gearcad.report.html import page_of
        from gearcad.report.page import render

        with source.locating_errors():
            page = page_of(design, studies)
            text = render(page, progress)
    write_files({output: text.encode()})
    warn(page.notices)
    print(printable(str(output)))
