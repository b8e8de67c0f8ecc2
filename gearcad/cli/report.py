"""`gearcad report`."""

from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.terminal import DesignFile, progress_line, warn
from gearcad.designfile.design import from_source
from gearcad.designfile.source import read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.text import printable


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
    from gearcad.report.page import render
    from gearcad.study.study import Study

    source = read_source(file)
    output = output or file.with_suffix(".html")
    if output.exists() and output.samefile(file):
        raise DesignError("--output", "is the design file itself; choose another name")
    with progress_line() as progress:
        study = Study(from_source(source, progress), progress)
        with source.locating_errors():
            page = render(study)
    write_files({output: page.encode()})
    warn(study.notices)
    print(printable(str(output)))
