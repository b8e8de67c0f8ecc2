"""What the commands share: the file argument, warnings, progress and JSON."""

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from gearcad.designfile.design import Design, load_design
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.results import Result, as_data
from gearcad.text import printable

DesignFile = Annotated[Path, typer.Argument(metavar="FILE", help="The design file (TOML).")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]


def warn(warnings: Iterable[Notice | str]) -> None:
    for warning in warnings:
        print(f"warning: {printable(str(warning))}", file=sys.stderr)


def print_json(result: Result) -> None:
    print(json.dumps(as_data(result), indent=2, allow_nan=False))


def print_written(paths: Iterable[Path]) -> None:
    for path in paths:
        print(f"wrote {printable(str(path))}")


@contextmanager
def progress_line() -> Iterator[Progress]:
    """One line of progress on a terminal; nothing in a pipe or a log."""
    if not sys.stderr.isatty():
        yield silent
        return

    def show(task: str, share: float) -> None:
        bar = "#" * round(20 * share)
        print(f"\r\033[K{task} [{bar:<20}] {share:.0%}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        print("\r\033[K", end="", file=sys.stderr, flush=True)


def open_design(path: Path) -> Design:
    with progress_line() as progress:
        return load_design(path, progress=progress)
