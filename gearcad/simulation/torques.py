"""The input torques at which a design is simulated."""

from collections.abc import Iterable

from gearcad.analysis.operation import Operation
from gearcad.geometry.flank import Side
from gearcad.tables import list_of, number

_USUAL_RANGE = (0.25, 0.5, 0.75, 1.0, 1.25, 1.5)
_MOST_TORQUES = 200


def torque_range(operation: Operation, torques: Iterable[float] | None, side: Side) -> list[float]:
    """Rising input torques. The coast side's are the same shares of its own design torque."""
    own = operation.torque(side)
    if torques is None:
        return [share * own for share in _USUAL_RANGE]
    given = list_of(number(least=1e-12), most=_MOST_TORQUES)(torques, "torques")
    return [torque * (own / operation.torque(Side.DRIVE)) for torque in sorted(set(given))]
