"""The options that come before a command."""

from typing import Annotated

import typer

from gearcad import __version__


def _show_version(asked: bool) -> None:
    if asked:
        print(f"gearcad {__version__}")
        raise typer.Exit


def options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    """Asymmetric involute gears, from a few numbers to files that can be cut."""
