"""The rating of a train: that of each stage, and the weakest."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.geometry.flank import Side
from gearcad.notices import Notice
from gearcad.quantities import Quantity
from gearcad.rating.summary import PartRating, Rating, rate_design
from gearcad.rating.twin import RootSolver
from gearcad.results import Result, listed, noticed, shown
from gearcad.trains.summary import of_stage
from gearcad.trains.train import Train
from gearcad.units import Units


@dataclass(frozen=True, kw_only=True)
class TrainRating(Result):
    """Torques are those of the train's input. `parts` are named as in ``stage-2-pinion``."""

    name: str = listed()
    units: Units = listed()
    passes: bool = shown("Every stage passes")
    torque: float = shown("Input torque", Quantity.TORQUE)
    torque_capacity: float = shown("Torque capacity, at the input", Quantity.TORQUE)
    weakest_stage: str = shown("Weakest stage")
    parts: Mapping[str, PartRating] = listed()
    stages: tuple[Rating, ...] = listed()
    notices: tuple[Notice, ...] = noticed()


def rate_train(train: Train, solver: RootSolver | None = None) -> TrainRating:
    ratings = []
    for stage in train.stages:
        with stage.naming_errors():
            ratings.append(rate_design(stage.design, solver))
    return combine_ratings(train, ratings)


def combine_ratings(train: Train, ratings: list[Rating]) -> TrainRating:
    torque = train.designs[0].operation.torque(Side.DRIVE)
    capacities, parts, notices = {}, {}, list(train.notices)
    for stage, rating in zip(train.stages, ratings, strict=True):
        capacities[stage.label] = torque * rating.torque_capacity / rating.torque
        for name, part in rating.parts.items():
            parts[f"{stage.label}-{name}"] = part
        notices += of_stage(stage, rating.notices)
    weakest = min(capacities, key=lambda label: capacities[label])
    return TrainRating(
        name=train.name,
        units=train.units,
        passes=all(rating.passes for rating in ratings),
        torque=torque,
        torque_capacity=capacities[weakest],
        weakest_stage=weakest,
        parts=parts,
        stages=tuple(ratings),
        notices=tuple(notices),
    )
