"""The `gearcad` program. Nothing slow is imported until Ctrl-C is taken care of."""

import gc
import importlib
import io
import os
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

from gearcad.cli.interrupt import quiet_interrupts
from gearcad.errors import DesignError, GearcadError
from gearcad.memory import keep_freed_memory
from gearcad.text import printable

if TYPE_CHECKING:
    import typer

COMMANDS = (
    "new",
    "size",
    "design",
    "analyze",
    "rate",
    "simulate",
    "freeze",
    "build",
    "inspect",
    "report",
)
"""Each is the function `run` of the module of that name."""


def make_app(commands: Iterable[str] = COMMANDS) -> "typer.Typer":
    import typer

    from gearcad.cli.options import options

    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(options)
    for name in commands:
        app.command(name)(importlib.import_module(f"gearcad.cli.{name}").run)
    return app


def main() -> None:
    """Exit with 0 when done, 2 on bad input or an impossible gear, 130 on Ctrl-C, or else 1."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # The matrices are small, and BLAS threads would spin on the core that a second process needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    keep_freed_memory()
    # Start-up is mostly imports: load one command only, and do not search them for garbage.
    gc.set_threshold(500_000)
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    try:
        with quiet_interrupts():
            make_app(asked or COMMANDS)(prog_name="gearcad")
    except (GearcadError, OSError) as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2 if isinstance(error, DesignError) else 1)
    finally:
        gc.freeze()
