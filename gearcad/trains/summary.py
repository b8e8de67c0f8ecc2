"""What `gearcad analyze` finds of a train."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from gearcad.analysis.summary.whole import Analysis, summarize
from gearcad.geometry.gear import Rotation
from gearcad.geometry.spec import Member
from gearcad.notices import Notice
from gearcad.quantities import Quantity
from gearcad.results import Result, When, inlined, listed, noticed, shown
from gearcad.trains.train import Stage, Train
from gearcad.units import Units


@dataclass(frozen=True, kw_only=True)
class StageSummary(Result):
    """The torque is without the losses of the stages before."""

    file: str = shown("File")
    rotation: Rotation = shown("Input turns, seen from +Z")
    mirrored: bool = shown("Mirrored from its own file")
    clustered: bool = shown("One piece with the stage before")
    speed_ratio: float | None = shown("Ratio, negative if reversing", Quantity.FINE_RATIO)
    input_torque: float | None = shown("Input torque", Quantity.TORQUE)
    input_speed: float | None = shown("Input speed", Quantity.RPM)
    efficiency: float | None = shown("Efficiency of its meshes", Quantity.PERCENT, When.FRICTION)
    analysis: Analysis = inlined(rows=False)


@dataclass(frozen=True, kw_only=True)
class TrainAnalysis(Result):
    """With a rack there is no ratio, and no output."""

    name: str = listed()
    units: Units = listed()
    ratio: float | None = shown("Ratio, negative if reversing", Quantity.FINE_RATIO)
    efficiency: float | None = shown("Efficiency of the meshes", Quantity.PERCENT, When.FRICTION)
    output_torque: float | None = shown("Output torque, after mesh losses", Quantity.TORQUE)
    output_speed: float | None = shown("Output speed", Quantity.RPM)
    output_rotation: Rotation | None = shown("Output turns, seen from +Z")
    stages: tuple[StageSummary, ...] = listed()
    notes: tuple[str, ...] = listed()
    notices: tuple[Notice, ...] = noticed()


def summarize_train(train: Train) -> TrainAnalysis:
    stages = tuple(_summarize_stage(stage) for stage in train.stages)
    first, ratio = stages[0], train.ratio
    efficiency: float | None = 1.0
    notices = list(train.notices)
    for stage, summary in zip(train.stages, stages, strict=True):
        efficiency = efficiency and summary.efficiency and efficiency * summary.efficiency
        notices += of_stage(stage, summary.analysis.notices)
    torque = speed = rotation = None
    if ratio is not None:
        rotation = first.rotation if ratio > 0 else first.rotation.other
        if first.input_torque and efficiency:
            torque = first.input_torque * abs(ratio) * efficiency
        if first.input_speed:
            speed = first.input_speed / abs(ratio)
    return TrainAnalysis(
        name=train.name,
        units=train.units,
        ratio=ratio,
        efficiency=efficiency,
        output_torque=torque,
        output_speed=speed,
        output_rotation=rotation,
        stages=stages,
        notes=tuple(train.notes()),
        notices=tuple(notices),
    )


def of_stage(stage: Stage, notices: Iterable[Notice]) -> list[Notice]:
    """The same warnings, each naming the file that it is about."""
    return [replace(notice, cause=f"in {stage.file}, {notice.cause}") for notice in notices]


def _summarize_stage(stage: Stage) -> StageSummary:
    design, load = stage.design, stage.design.spec.load
    analysis = summarize(design.operation, design.name)
    return StageSummary(
        file=stage.file,
        rotation=stage.rotation,
        mirrored=stage.mirrored,
        clustered=stage.clustered,
        speed_ratio=stage.ratio,
        input_torque=load.torque if load else None,
        input_speed=load.speed if load else None,
        efficiency=_efficiency(stage, analysis),
        analysis=analysis,
    )


def _efficiency(stage: Stage, analysis: Analysis) -> float | None:
    """A planetary set loses power only on the share that rolls through its meshes."""
    in_series = 1.0
    for mesh in analysis.every_mesh.values():
        if mesh.drive.contact is None:
            return None
        in_series *= mesh.drive.contact.efficiency
    gears = stage.design.gears
    if gears.planetary is None:
        return in_series
    rolling_share = 1 - gears.planetary_drive.speeds[Member.CARRIER]
    return 1 - rolling_share * (1 - in_series)
