"""Which flanks of a design carry which torques."""

from collections.abc import Iterable

from gearcad.analysis.torque import pinion_torques
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.loading import Load, Material
from gearcad.tables import list_of, number

_USUAL_RANGE = (0.25, 0.5, 0.75, 1.0, 1.25, 1.5)
_MOST_TORQUES = 200


def design_load(design: Design) -> Load:
    if design.spec.load is None:
        raise DesignError(
            "load.torque", f"is missing; add a [load] table with a torque in {design.units.torque}"
        )
    return design.spec.load


def design_torques(design: Design) -> dict[Side, float]:
    """The input torque on each side that carries one."""
    load = design_load(design)
    return {Side.DRIVE: load.torque} | (
        {Side.COAST: load.coast_torque} if load.coast_torque else {}
    )


def torque_range(design: Design, torques: Iterable[float] | None, side: Side) -> list[float]:
    """Rising input torques. The coast side's are the same shares of its own design torque."""
    own = design_torques(design)
    if torques is None:
        return [share * own[side] for share in _USUAL_RANGE]
    given = list_of(number(least=1e-12), most=_MOST_TORQUES)(torques, "torques")
    return [torque * (own[side] / own[Side.DRIVE]) for torque in sorted(set(given))]


def loaded_pairs(design: Design, side: Side) -> list[tuple[Pair, float]]:
    """Each pair, with its `side` flanks named drive, and its pinion's share of the input torque."""
    pairs = [
        pair
        if side is Side.DRIVE
        else Pair(pair.pinion.swapped(), pair.gear.swapped(), pair.separation)
        for pair in design.pairs
    ]
    return list(zip(pairs, pinion_torques(design.gears, 1.0), strict=True))


def own_side(design: Design, part: Gear) -> Side:
    """What the design calls the flank that `part`, perhaps swapped, calls its drive flank."""
    return Side.DRIVE if part.rotation is design.parts[part.name].rotation else Side.COAST


def materials(design: Design, pair: Pair) -> tuple[Material, Material]:
    return design.material(pair.pinion.name), design.material(pair.gear.name)


def require_pairs(design: Design) -> None:
    if not design.pairs:
        raise DesignError(
            next(iter(design.parts)), "loaded contact needs two parts; add this one's mate"
        )
