"""The keys of a train's file."""

from dataclasses import dataclass

from gearcad.designfile.spec import FORMAT_VERSION, DesignSpec
from gearcad.geometry.gear import Rotation
from gearcad.geometry.spec.kinds import ROTATION
from gearcad.loading import Load
from gearcad.quantities import Quantity
from gearcad.tables import (
    declared_keys,
    flag,
    key,
    list_of,
    number,
    one_or_more,
    required,
    table,
    text,
    whole_number,
)
from gearcad.units import Units

MOST_STAGES = 12

stated_units = declared_keys(DesignSpec)["units"].parse


@dataclass(frozen=True, kw_only=True)
class TrainTable:
    """`cluster` has one flag for all joints, or one for each. `directions` are by stage."""

    stages: tuple[str, ...] = required(list_of(text, most=MOST_STAGES))
    cluster: tuple[bool, ...] = key(one_or_more(flag, MOST_STAGES - 1), (False,))
    directions: tuple[float, ...] | None = key(
        list_of(number(least=-360, most=360), most=MOST_STAGES), quantity=Quantity.ANGLE
    )
    gap: float | None = key(number(least=0, most=1e6), quantity=Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class TrainSpec:
    """`units` and `rotation` are the first stage's unless stated. `load` is that of the input."""

    name: str = key(text, "")
    units: Units | None = key(stated_units)
    rotation: Rotation | None = key(ROTATION)
    format_version: int = key(whole_number(1, FORMAT_VERSION), FORMAT_VERSION)
    train: TrainTable = required(table(TrainTable))
    load: Load | None = key(table(Load))
