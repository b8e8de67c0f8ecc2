"""What the commands print of a train."""

from gearcad.cli.tables import print_columns, print_title
from gearcad.results import When
from gearcad.text import printable
from gearcad.trains.summary import TrainAnalysis
from gearcad.views import View


def print_train(train: TrainAnalysis) -> None:
    view = View(train.units, When.DETAIL | When.FRICTION)
    stages = {f"stage-{number}": stage for number, stage in enumerate(train.stages, 1)}
    print_title(train.name)
    print_columns(view.table("Train", {"": train}))
    print_columns(view.table("Stages", stages))
    for note in train.notes:
        print(printable(note), end="\n\n")


def print_stage_title(number: int) -> None:
    title = f"stage-{number}"
    print(title, "=" * len(title), sep="\n", end="\n\n")
