"""Pick the tip relief with the least transmission error over a range of torques."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcad.commands.simulation.loads import (
    design_torques,
    loaded_pairs,
    materials,
    own_side,
    require_pairs,
    torque_range,
)
from gearcad.designfile.design import Design, merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.elasticity.relief import Relief, search_relief
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.geometry.resolve.assemble import resolve
from gearcad.progress import Progress, silent

_KEYS = ("tip_relief", "relief_start", "relief_shape")
_MOST_SEARCHED_TORQUES = 8


@dataclass(frozen=True)
class ReliefChoice:
    """`changes` are keys by part, None where one is to go.

    `unrelieved_errors` are each mesh's highest transmission error without relief, in um.
    """

    changes: dict[str, dict[str, Any]]
    unrelieved_errors: dict[Side, dict[str, float]]


def relieve(
    design: Design, torques: Iterable[float] | None = None, *, progress: Progress = silent
) -> Design:
    """`design` with the tip relief whose highest transmission error over `torques` is least.

    Both tips of a mesh get the same relief, in place of any that they have. Coast flanks get
    theirs if a pair has a `coast_torque`. `torques` are as in `simulate`.
    """
    return design.replace(**choose_relief(design, torques, progress).changes)


def choose_relief(
    design: Design, torques: Iterable[float] | None, progress: Progress = silent
) -> ReliefChoice:
    require_pairs(design)
    torques = torque_range(design, torques, Side.DRIVE)
    changes: dict[str, dict[str, Any]] = {name: {} for name in design.parts}
    errors: dict[Side, dict[str, float]] = {}
    # The drive torque alone loads both flanks of a planet, which leaves none for a coast relief.
    for side in [Side.DRIVE] if design.gears.planetary else design_torques(design):
        inputs = torque_range(design, torques, side)
        picks = np.unique(np.linspace(0, len(inputs) - 1, _MOST_SEARCHED_TORQUES).round())
        for pair, share in loaded_pairs(design, side):
            plain = ElasticPair.of(_unrelieved(pair), materials(design, pair))
            highest = max(plain.under(share * each).transmission_error for each in inputs)
            errors.setdefault(side, {})[pair.name] = highest / design.units.micrometer
            reliefs = search_relief(plain, [share * inputs[int(at)] for at in picks], progress)
            options = (_keys(design, pair, relief) for relief in reliefs)
            best = next(
                (keys for keys in options if _fits(design, keys)), _keys(design, pair, None)
            )
            for name, keys in best.items():
                changes[name] |= keys
    return ReliefChoice(changes, errors)


def _unrelieved(pair: Pair) -> Pair:
    pinion, gear = (replace(part, tooth=part.tooth.unrelieved) for part in (pair.pinion, pair.gear))
    return Pair(pinion, gear, pair.separation)


def _keys(design: Design, pair: Pair, relief: Relief | None) -> dict[str, dict[str, Any]]:
    changes = {}
    for part in (pair.pinion, pair.gear):
        values: tuple[Any, ...] = (None,) * len(_KEYS)
        if relief:
            height = float(part.tooth.drive.height_at(relief.start_roll(part)))
            start, decimals = part.diameter_at(height) or height, design.units.decimals
            values = round(relief.amount, decimals + 1), round(start, decimals), str(relief.shape)
        keys = (f"{own_side(design, part)}_{key}" for key in _KEYS)
        changes[part.name] = dict(zip(keys, values, strict=True))
    return changes


def _fits(design: Design, changes: dict[str, dict[str, Any]]) -> bool:
    try:
        resolve(read_spec(merge_tables(design.tables, changes)))
    except DesignError:
        return False
    return True
