"""Read a train's file, and carry its load and its rotation from stage to stage."""

import os
from dataclasses import asdict, replace
from pathlib import Path

from gearcad.designfile.design import Tables, from_source, merge_tables
from gearcad.designfile.source import Source, read_source
from gearcad.errors import DesignError
from gearcad.geometry.gear import Rotation
from gearcad.geometry.spec.kinds import ROTATION
from gearcad.loading import Load
from gearcad.notices import Notice
from gearcad.progress import Progress
from gearcad.tables import UnknownKeyError, clean_key, read_table
from gearcad.trains.cluster import check_cluster
from gearcad.trains.layout import layout_notices
from gearcad.trains.spec import TrainSpec, TrainTable, stated_units
from gearcad.trains.train import Stage, Train
from gearcad.units import Units

_OWN_LOAD_KEYS = ("friction", "misalignment")
"""These describe a mesh, and not the power that passes through it, so a stage keeps its own."""


def read_train(source: Source, progress: Progress) -> Train:
    spec = _read_spec(source.tables)
    sources = [_stage_source(source, file) for file in spec.train.stages]
    units = _common_units(spec, sources)
    # Values typed with a unit are converted to the units of the stages.
    spec = _read_spec(merge_tables(source.tables, {"units": units}))
    table, load = spec.train, spec.load.as_torque(units) if spec.load else None
    rotation = spec.rotation or _stated_rotation(sources[0]) or Rotation.CCW
    stages: list[Stage] = []
    notices = list(source.notices)
    for index, (direction, clustered) in enumerate(_joints(table)):
        own, label = sources[index], f"stage-{index + 1}"
        stated = _stated_rotation(own)
        design = from_source(replace(own, tables=_driven(own.tables, rotation, load)), progress)
        mirrored = rotation is not (stated or Rotation.CCW)
        stage = Stage(label, table.stages[index], design, mirrored, direction, clustered)
        _check_stage(stage, is_last=index == len(sources) - 1)
        if clustered:
            check_cluster(stages[-1], stage)
        if mirrored and stated:
            cause = f'{stage.file} says rotation = "{stated}", but the train turns it {rotation}'
            notices.append(Notice("rotation-overruled", "rotation", cause, "remove that key"))
        stages.append(stage)
        if stage.ratio is not None:
            rotation = rotation if stage.ratio > 0 else rotation.other
            load = _geared(load or _passed_on(design.spec.load), abs(stage.ratio))
    gap = max(part.module for part in stages[0].design.parts.values())
    train = Train(spec.name, tuple(stages), gap if table.gap is None else table.gap)
    return replace(train, notices=(*notices, *layout_notices(train)))


def _read_spec(tables: Tables) -> TrainSpec:
    try:
        return read_table(TrainSpec, tables)
    except UnknownKeyError as error:
        if "." in error.key:
            raise
        advice = "a train has name, units, rotation, [train] and [load]; move it to the stages"
        raise DesignError(error.key, "is no key of a train", advice=advice) from None


def _stage_source(train: Source, file: str) -> Source:
    path = Path(train.name).parent / file
    if not os.path.isfile(path):  # noqa: PTH113 (pathlib raises for a name that is too long)
        cause = f"there is no file {file!r} beside this one"
        raise DesignError("train.stages", cause, advice="give each stage's design file")
    source = read_source(path)
    if "train" in map(clean_key, source.tables):
        cause = f"{file!r} is a train itself"
        raise DesignError("train.stages", cause, advice="list its stages here instead")
    return source


def _common_units(spec: TrainSpec, sources: list[Source]) -> Units:
    units = spec.units
    for source in sources:
        with source.locating_errors():
            own = stated_units(merge_tables({}, source.tables).get("units", Units.MM), "units")
            if units not in (None, own):
                cause = f"is {own} here, but {units} in the rest of the train"
                raise DesignError("units", cause, advice="give all its files the same units")
        units = own
    return units or Units.MM


def _stated_rotation(source: Source) -> Rotation | None:
    tables = merge_tables({}, source.tables)
    mesh = tables.get("mesh")
    stated = tables.get("rotation", mesh.get("rotation") if isinstance(mesh, dict) else None)
    with source.locating_errors():
        return None if stated is None else Rotation(ROTATION(stated, "rotation"))


def _joints(table: TrainTable) -> list[tuple[float, bool]]:
    """For each stage, its direction and whether it is clustered with the one before."""
    count = len(table.stages)
    clusters = table.cluster * (count - 1) if len(table.cluster) == 1 else table.cluster
    if len(clusters) != count - 1 or (count == 1 and any(table.cluster)):
        cause = f"{count} stages have {count - 1} joints"
        raise DesignError(
            "train.cluster", cause, advice="give true or false for each, or one for all"
        )
    directions = table.directions or (0.0,) * count
    if len(directions) != count:
        cause = f"has {len(directions)} entries for {count} stages"
        raise DesignError("train.directions", cause, advice="give an angle for each")
    return list(zip(directions, (False, *clusters), strict=True))


def _driven(tables: Tables, rotation: Rotation, load: Load | None) -> Tables:
    """A stage's tables with the train's rotation, and with its load if it has one."""
    tables = merge_tables(tables, {"rotation": str(rotation)})
    if isinstance(tables.get("mesh"), dict):
        tables["mesh"].pop("rotation", None)
    if load is not None:
        stated, tables["load"] = tables.get("load"), asdict(load)
        for key in _OWN_LOAD_KEYS:
            if isinstance(stated, dict) and key in stated:
                tables["load"][key] = stated[key]
    return tables


def _passed_on(load: Load | None) -> Load | None:
    """A stage's own load drives the rest of a train that states none."""
    return None if load is None else replace(load, friction=0.0, misalignment=None)


def _geared(load: Load | None, ratio: float) -> Load | None:
    """The load after a stage. Losses are left out, which is on the safe side for the next."""
    if load is None:
        return None
    speed = None if load.speed is None else load.speed / ratio
    return replace(load.at_torque(load.torque * ratio), speed=speed)


def _check_stage(stage: Stage, is_last: bool) -> None:
    if not stage.design.pairs:
        cause = f"{stage.file!r} is a single part"
        raise DesignError("train.stages", cause, advice="a stage is a pair or a planetary set")
    if stage.ratio is None and not is_last:
        cause = f"the rack of {stage.file!r} cannot turn a further stage"
        raise DesignError("train.stages", cause, advice="put it last")
