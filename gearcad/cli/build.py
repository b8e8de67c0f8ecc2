from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.terminal import DesignFile, progress_line, warn
from gearcad.cli.train import open_design_or_train
from gearcad.commands.build import DEFAULT_FORMATS, build
from gearcad.export.formats import Format, read_formats
from gearcad.text import printable


def run(
    file: DesignFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")
    ] = Path(),
    formats: Annotated[
        str, typer.Option(metavar="LIST", help=f"Any of {', '.join(Format)}, joined by commas.")
    ] = DEFAULT_FORMATS,
    tolerance: Annotated[
        str | None,
        typer.Option(
            metavar="T",
            help="For DXF, meshes and point lists: in the design's units, or with mm, um or in. "
            "[default: 0.001mm; 0.01mm for STL and 3MF]",
        ),
    ] = None,
) -> None:
    """Write solids, drawings and point lists; also wire programs and mold cavities."""
    wanted = read_formats(formats)
    design = open_design_or_train(file)
    with progress_line() as progress:
        result = build(design, output, formats=wanted, tolerance=tolerance, progress=progress)
    warn(result.warnings)
    for line in (*map(str, result.files), *result.notes):
        print(printable(line))
