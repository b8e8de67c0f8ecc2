"""`gearcad rate`."""

from typing import Annotated

import typer

from gearcad.cli.tables import print_columns, print_notes, print_title
from gearcad.cli.terminal import AsJson, DesignFile, print_json, warn
from gearcad.cli.train import open_design_or_train
from gearcad.cli.train_tables import print_stage_title
from gearcad.rating.summary import Rating, rate_design
from gearcad.rating.tables import factor_tables, verdict
from gearcad.results import When
from gearcad.trains.rating import TrainRating, rate_train
from gearcad.trains.train import Train
from gearcad.views import View

FAILS = 3
"""The exit status of gears that fail, with --check."""

Check = Annotated[
    bool, typer.Option("--check", help=f"Exit with status {FAILS} if the gears fail.")
]


def run(file: DesignFile, as_json: AsJson = False, check: Check = False) -> None:
    """Print safety factors, life and torque capacity, after ISO 6336 or VDI 2736."""
    opened = open_design_or_train(file)
    rating = rate_train(opened) if isinstance(opened, Train) else rate_design(opened)
    if as_json:
        print_json(rating)
    elif isinstance(rating, TrainRating):
        _print_train(rating)
    else:
        print_rating(rating)
    warn(rating.notices)
    if check and not rating.passes:
        raise typer.Exit(FAILS)


def _print_train(train: TrainRating) -> None:
    for number, stage in enumerate(train.stages, 1):
        print_stage_title(number)
        print_rating(stage)
    print_title(train.name)
    print_columns(View(train.units).table("Train", {"": train}))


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
