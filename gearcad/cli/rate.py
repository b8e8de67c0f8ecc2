"""`gearcad rate`."""

from typing import Annotated

import typer

from gearcad.cli.tables import print_columns, print_notes, print_title
from gearcad.cli.terminal import AsJson, DesignFile, open_design, print_json, warn
from gearcad.rating.summary import Rating, rate_design
from gearcad.rating.tables import factor_tables, verdict
from gearcad.results import When
from gearcad.views import View

FAILS = 3
"""The exit status of gears that fail, with --check."""

Check = Annotated[
    bool, typer.Option("--check", help=f"Exit with status {FAILS} if the gears fail.")
]


def run(file: DesignFile, as_json: AsJson = False, check: Check = False) -> None:
    """Print safety factors, life and torque capacity, after ISO 6336 or VDI 2736."""
    rating = rate_design(open_design(file))
    if as_json:
        print_json(rating)
    else:
        print_rating(rating)
    warn(rating.notices)
    if check and not rating.passes:
        raise typer.Exit(FAILS)


def print_rating(rating: Rating) -> None:
    """The details first, so that the verdict is what stays on the screen."""
    print_title(rating.name)
    view = View(rating.units, When.DETAIL)
    for table in factor_tables(rating, view):
        print_columns(table)
    print_notes("Methods", rating.methods)
    print_notes("Left out, and assumed", rating.assumed)
    print_columns(view.table("Parts", rating.parts))
    headline, notes = verdict(rating)
    print_notes(headline, notes)
