"""A stage's output gear and the next stage's pinion, made as one piece."""

from dataclasses import dataclass
from itertools import pairwise

from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind
from gearcad.trains.train import Stage, Train


@dataclass(frozen=True)
class Cluster:
    """`upper` stands on the top face of `lower`. The first tooth of each is on +X."""

    name: str
    lower_stage: Stage
    upper_stage: Stage

    @property
    def lower(self) -> Gear:
        part = self.lower_stage.output_part
        assert part is not None
        return part

    @property
    def upper(self) -> Gear:
        return self.upper_stage.input_part


def clusters(train: Train) -> list[Cluster]:
    found = []
    for number, (before, after) in enumerate(pairwise(train.stages), 1):
        if after.clustered:
            found.append(Cluster(f"cluster-{number}-{number + 1}", before, after))
    return found


def check_cluster(before: Stage, after: Stage) -> None:
    for stage, part in ((before, before.output_part), (after, after.input_part)):
        if part is None or part.kind is not Kind.EXTERNAL:
            what = "carrier" if part is None else "ring"
            raise DesignError(
                "train.cluster",
                f"joins two external gears, and not the {what} of {stage.file}",
                advice="give true or false for each joint, such as [false, true]",
            )
