from pathlib import Path
from typing import Annotated

import typer

from gearcad.cli.terminal import DesignFile, progress_line, warn
from gearcad.designfile.design import from_source
from gearcad.designfile.freezing import freezing_changes
from gearcad.designfile.source import read_source
from gearcad.files import write_files
from gearcad.text import printable


def run(
    file: DesignFile,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="The file to write. [default: FILE]"),
    ] = None,
) -> None:
    """Store optimized fillets in the design file, so that they never change."""
    from gearcad.designfile.editing import edit_source

    source = read_source(file)
    with progress_line() as progress:
        design = from_source(source, progress)
    with source.locating_errors():
        changes = freezing_changes(design)
    frozen = edit_source(source, changes)
    # Nothing is written unless it builds.
    from_source(frozen)
    if changes or output:
        write_files({output or file: frozen.text.encode()})
    warn(design.warnings)
    for name in changes:
        print(f"{name}: {design.gears.derived[f'{name}.fillet']}")
    print(printable(f"{output or file}: {'frozen' if changes else 'was frozen already'}"))
