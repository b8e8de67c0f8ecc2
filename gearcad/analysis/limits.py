"""How far a design is from its limits: undercut, a thin tip and a low contact ratio."""

import math
from collections.abc import Callable
from dataclasses import replace

from gearcad.analysis.mesh import nominal_contact_ratio
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.solve import find_root
from gearcad.geometry.tooth import Tooth

LEAST_TIP_THICKNESS = 0.2
"""In modules. A thinner tip hardens through, or bends if it is soft."""
LEAST_CONTACT_RATIO = 1.1
"""What keeps the contact ratio over 1 once tolerances and tip breaks are taken off."""

_ANGLES = (5.0, 80.0)


def least_profile_shift(part: Gear) -> float | None:
    """With less, a rack of addendum 1 m undercuts a flank. None for a ring or a rack."""
    if part.kind is not Kind.EXTERNAL:
        return None
    flanks = (part.tooth.flank(side) for side in Side)
    depth = min(-flank.base_roll * math.sin(flank.pressure_angle) for flank in flanks)
    return 1 - depth / part.module


def largest_angle_for_tip(part: Gear, side: Side) -> float | None:
    """The pressure angle that leaves the least tip thickness, with all sizes as they are."""

    def spare(angle: float) -> float:
        turned = replace(part, tooth=_with_angle(part, side, angle))
        return turned.tip_thickness - LEAST_TIP_THICKNESS * part.module

    return _largest(spare, part.flank(side).pressure_angle)


def largest_angle_for_contact(pair: Pair, side: Side) -> float | None:
    """The pressure angle that leaves the least nominal transverse contact ratio."""

    def spare(angle: float) -> float:
        teeth = (_with_angle(part, side, angle) for part in (pair.pinion, pair.gear))
        mesh = Engagement(next(teeth), next(teeth), pair.separation)
        return nominal_contact_ratio(mesh, side) - LEAST_CONTACT_RATIO

    return _largest(spare, pair.pinion.flank(side).pressure_angle)


def _with_angle(part: Gear, side: Side, normal_angle: float) -> Tooth:
    tangent = math.tan(math.radians(normal_angle)) * part.tooth.module / part.module
    flank = replace(part.tooth.flank(side), pressure_angle=math.atan(tangent))
    drive, coast = (flank if each is side else part.tooth.flank(each) for each in Side)
    return Tooth(drive, coast, part.tooth.pitch, part.tooth.tip_height)


def _largest(spare: Callable[[float], float], angle: float) -> float | None:
    """Where `spare` falls to 0, next to `angle`: above it if any is left. None if nowhere."""
    step = 2.0 if spare(angle) >= 0 else -2.0
    while _ANGLES[0] <= angle + step <= _ANGLES[1]:
        if (spare(angle + step) >= 0) != (step > 0):
            return find_root(spare, angle, angle + step)
        angle += step
    return None
