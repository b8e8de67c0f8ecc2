"""The root stress of a finished part by boundary elements: quick, with numpy and scipy alone."""

import math
from collections.abc import Sequence

from gearcad.elasticity.optimizer.body import HeldBody
from gearcad.elasticity.optimizer.section import LoadPoint, Section
from gearcad.elasticity.section import support_height
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear

_ELEMENTS = 40


def boundary_elements(part: Gear, points: Sequence[tuple[Side, float]]) -> list[float]:
    """The highest root tension under a unit line load at each flank and roll.

    It is within 1 % of finite elements on a fillet without a sharp corner.
    """
    tooth, root = part.tooth, part.fillet.root_height
    body = HeldBody(part.teeth, root, root - support_height(part), following=0.0)
    loads = tuple(LoadPoint(side, roll) for side, roll in points)
    peaks = Section(tooth, part.fillet, body, loads).peaks(_ELEMENTS)
    return [
        float(peak) * math.cos(tooth.flank(load.side).pressure_angle) / tooth.module
        for load, peak in zip(loads, peaks, strict=True)
    ]
