"""Pick the tip relief with the least transmission error over a range of torques."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.operation import LoadCase
from gearcad.designfile.design import Design, merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.elasticity.relief import Relief, search_relief
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.geometry.resolve.assemble import resolve
from gearcad.progress import Progress, silent
from gearcad.results import Result, listed
from gearcad.simulation.run import missing_mate
from gearcad.simulation.torques import torque_range

_MOST_SEARCHED_TORQUES = 8

_KeysByPart = dict[str, dict[str, float | str | None]]


@dataclass(frozen=True, kw_only=True)
class ReliefChoice(Result):
    """`parts` are the keys to change, None where one is to go. Errors are each mesh's highest."""

    parts: _KeysByPart = listed()
    unrelieved_transmission_error: Mapping[Side, Mapping[str, float]] = listed()


def choose_relief(
    design: Design, torques: Iterable[float] | None, progress: Progress = silent
) -> ReliefChoice:
    operation = design.operation
    if not design.pairs:
        raise missing_mate(operation)
    torques = torque_range(operation, torques, Side.DRIVE)
    changes: _KeysByPart = {name: {} for name in design.parts}
    errors: dict[Side, dict[str, float]] = {}
    # The drive torque alone loads both flanks of a planet, which leaves none for a coast relief.
    for side in [Side.DRIVE] if design.gears.planetary else operation.working_sides():
        inputs, errors[side] = torque_range(operation, torques, side), {}
        for unit_case in operation.cases(side, 1.0):
            plain = ElasticPair.of(_unrelieved(unit_case))
            on_pinion = [unit_case.torque * torque for torque in inputs]
            highest = max(plain.under(torque).transmission_error for torque in on_pinion)
            errors[side][plain.pair.name] = highest / design.units.micrometer
            for name, keys in _best_keys(design, plain, on_pinion, progress).items():
                changes[name] |= keys
    return ReliefChoice(parts=changes, unrelieved_transmission_error=errors)


def _unrelieved(case: LoadCase) -> LoadCase:
    pinion, gear = (replace(part, tooth=part.tooth.unrelieved) for part in case.parts)
    return replace(case, pair=replace(case.pair, pinion=pinion, gear=gear))


def _best_keys(
    design: Design, plain: ElasticPair, torques: list[float], progress: Progress
) -> _KeysByPart:
    """Those of the best relief that the teeth have room for."""
    picks = np.unique(np.linspace(0, len(torques) - 1, _MOST_SEARCHED_TORQUES).round())
    for relief in search_relief(plain, [torques[int(at)] for at in picks], progress):
        keys = _keys(design, plain.pair, relief)
        try:
            resolve(read_spec(merge_tables(design.tables, keys)))
        except DesignError:
            continue
        return keys
    return _keys(design, plain.pair, None)


def _keys(design: Design, pair: Pair, relief: Relief | None) -> _KeysByPart:
    changes: _KeysByPart = {}
    for part in (pair.pinion, pair.gear):
        amount = start = shape = None
        if relief:
            height = float(part.tooth.drive.height_at(relief.start_roll(part)))
            amount = round(relief.amount, design.units.decimals + 1)
            start = round(part.diameter_at(height) or height, design.units.decimals)
            shape = str(relief.shape)
        side = design.operation.own_side(part)
        changes[part.name] = {
            f"{side}_tip_relief": amount,
            f"{side}_relief_start": start,
            f"{side}_relief_shape": shape,
        }
    return changes
