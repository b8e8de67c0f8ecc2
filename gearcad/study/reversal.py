"""The root stress that a reversal would give, where a design states no coast torque."""

from gearcad.analysis.operation import Operation
from gearcad.geometry.flank import Side
from gearcad.simulation.root import whole_load
from gearcad.study.fillets import TOLERANCE


def reversal_stresses(operation: Operation) -> dict[str, float | None]:
    """By part, under the design's torque on its coast flank. A planet has no other side."""
    stresses: dict[str, float | None] = {}
    if operation.require_load().coast_torque is not None:
        return stresses
    for pair in operation.gears.pairs:
        # Where two pairs always carry the load, one loaded tooth cannot show its stress.
        if pair.coast.contact_ratio >= 2:
            continue
        for part in (pair.pinion, pair.gear):
            if part.name != "planet":
                load = whole_load(operation, part.name, Side.COAST, None)
                stresses[part.name] = load.solve(operation, TOLERANCE).tensile
    return stresses
