"""The `gearcad` program."""

import gc
import importlib
import io
import sys
from collections.abc import Iterable
from typing import Annotated

import typer

from gearcad import __version__
from gearcad.errors import DesignError, GearcadError
from gearcad.text import printable

COMMANDS = ("new", "design", "analyze", "simulate", "freeze", "build", "inspect", "report")
"""Each is the function `run` of the module of that name."""


def make_app(commands: Iterable[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name in commands:
        app.command(name)(importlib.import_module(f"gearcad.cli.{name}").run)
    return app


def _show_version(asked: bool) -> None:
    if asked:
        print(f"gearcad {__version__}")
        raise typer.Exit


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
    # Start-up is mostly imports: load one command only, and do not search them for garbage.
    gc.set_threshold(100_000)
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    try:
        make_app(asked or COMMANDS)(prog_name="gearcad")
    except (GearcadError, OSError) as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2 if isinstance(error, DesignError) else 1)
    finally:
        gc.freeze()
