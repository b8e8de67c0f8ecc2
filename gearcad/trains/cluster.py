"""A stage's output gear and the next stage's pinion, made as one piece."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.solid.body import Body
from gearcad.geometry.solid.cluster import cluster_of
from gearcad.manufacturing.mold_block import block_around
from gearcad.notices import Notice
from gearcad.shop.tooling import Tooling, mold_tooling
from gearcad.trains.train import Stage, Train


@dataclass(frozen=True)
class Cluster:
    """`upper` stands on `lower`, or on its hub. The first tooth of each is on +X."""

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

    @property
    def body(self) -> Body:
        return cluster_of(self.name, self.lower, self.upper)

    @property
    def note(self) -> str:
        lower = f"the {self.lower.name} of {self.lower_stage.label}"
        upper = f"the {self.upper.name} of {self.upper_stage.label}"
        return f"{self.name}: {lower} with {upper} on top of it, as one piece"


@dataclass(frozen=True)
class ClusterMold:
    """The stepped hollow, and the steel around it. Both are None unless both gears are molded."""

    cavity: Body | None = None
    insert: Body | None = None
    notices: tuple[Notice, ...] = ()


def clusters(train: Train) -> list[Cluster]:
    found = []
    for number, (before, after) in enumerate(pairwise(train.stages), 1):
        if after.clustered:
            found.append(Cluster(f"cluster-{number}-{number + 1}", before, after))
    return found


def check_cluster(before: Stage, after: Stage) -> None:
    """Refuse two gears that cannot be one piece."""
    for stage, part in ((before, before.output_part), (after, after.input_part)):
        if part is None or part.kind is not Kind.EXTERNAL:
            what = "carrier" if part is None else "ring"
            raise DesignError(
                "train.cluster",
                f"joins two external gears, and not the {what} of {stage.file}",
                advice="give true or false for each joint, such as [false, true]",
            )
    joined = Cluster(f"the cluster of {before.file} and {after.file}", before, after)
    cluster_of(joined.name, joined.lower, joined.upper)


def cluster_mold(cluster: Cluster) -> ClusterMold:
    lower = mold_tooling(cluster.lower_stage.design).get(cluster.lower.name)
    upper = mold_tooling(cluster.upper_stage.design).get(cluster.upper.name)
    if lower is None and upper is None:
        return ClusterMold()
    if lower is None or upper is None:
        stage = cluster.upper_stage if upper is None else cluster.lower_stage
        cause = f"{cluster.name} has no cavity, as only one of its gears is molded"
        advice = f"give the other a shrinkage in the [mold] of {stage.file}"
        return ClusterMold(notices=(Notice("half-molded-cluster", "mold", cause, advice),))
    # A core pin has one size, so the bore of one gear's cavity goes through both.
    top = upper.cavity
    if lower.cavity.bore:
        top = top.without_bore()
    cavity = cluster_of(f"{cluster.name}-cavity", lower.cavity, top)
    diameter = max(_insert_diameter(lower), _insert_diameter(upper))
    insert = block_around(f"{cluster.name}-insert", cavity, diameter)
    return ClusterMold(cavity, insert, tuple(_ejection_notices(cluster)))


def _insert_diameter(tools: Tooling) -> float:
    """In mm."""
    rim = tools.insert.contours[0].period[0].curve.start
    return 2 * abs(rim) * tools.insert.units.millimeters


def _ejection_notices(cluster: Cluster) -> Iterator[Notice]:
    lower, upper = cluster.lower, cluster.upper
    if abs(lower.twist_rate - upper.twist_rate) > 1e-6 * abs(lower.twist_rate):
        cause = f"the two gears of {cluster.name} differ in lead, and lock in a one-piece cavity"
        advice = "part the mold at the step, with the insert of each stage"
        yield Notice("locked-in-cavity", "train.cluster", cause, advice)
    tips = lower.tip_diameter or 0.0, upper.tip_diameter or 0.0
    if lower.hub_diameter and lower.hub_diameter < min(tips):
        cause = f"the hub between the gears of {cluster.name} is a neck, and locks in its cavity"
        advice = "mold the neck with slides, or remove the hub"
        yield Notice("locked-in-cavity", f"{lower.name}.hub_diameter", cause, advice)
