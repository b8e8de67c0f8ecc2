"""The `gearcad` program."""

import importlib
import io
import sys
from typing import Annotated

import typer

from gearcad import __version__
from gearcad.cli.terminal import printable
from gearcad.errors import DesignError, GearcadError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _name in ("new", "design", "analyze", "simulate", "freeze", "build", "inspect", "report"):
    app.command(_name)(importlib.import_module(f"gearcad.cli.{_name}").run)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"gearcad {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    """Asymmetric involute gears, from a few numbers to files that can be cut."""


def main() -> None:
    """Exit with 0 when done, 2 on bad input or an impossible gear, and 1 on anything else."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="gearcad")
    except (GearcadError, OSError) as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2 if isinstance(error, DesignError) else 1)
