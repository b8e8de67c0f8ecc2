"""A drawn part as the shop made it: with thicker or thinner teeth, or with other tips."""

import math
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.faults import find_fault
from gearcad.geometry.fillets.stretching import stretched_fillet
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.solve import last_good
from gearcad.geometry.tooth import Tooth
from gearcad.tables import number


def as_made(
    part: Gear,
    *,
    tooth_thickness: float | None = None,
    tip_diameter: float | None = None,
    addendum: float | None = None,
) -> Gear:
    """`part` with the sizes that were measured on it, in its own units. None is as drawn.

    `tooth_thickness` is normal, on the reference circle. Each involute turns by half the change,
    and the fillet is stretched between them, so the form and root diameters stay.
    `tip_diameter`, or `addendum` in its place, cuts the same flanks off at another circle.
    A rounding or chamfer keeps its size, unless the tip has become too narrow for it.
    """
    made = part
    if tooth_thickness is not None:
        key = f"{part.name}.tooth_thickness"
        made = _with_thickness(made, number()(tooth_thickness, key), key)
    if tip_diameter is not None:
        key = f"{part.name}.tip_diameter"
        if part.kind is Kind.RACK:
            raise DesignError(key, "does not apply to a rack", advice="use addendum")
        if addendum is not None:
            raise DesignError(key, "cannot be given with addendum", advice="remove one")
        diameter = number(above=0)(tip_diameter, key)
        made = _with_tip(made, plane.height_of_diameter(part.tooth.curvature, diameter))
    elif addendum is not None:
        key = f"{part.name}.addendum"
        made = _with_tip(made, number()(addendum, key))
    if made is part:
        return part
    made = replace(made, tooth=_with_fitting_corners(made.tooth))
    if fault := find_fault(made):
        raise _too_far_off(key, fault)
    return made


def _with_thickness(part: Gear, thickness: float, key: str) -> Gear:
    old = part.tooth
    transverse_change = (thickness - part.tooth_thickness) / math.cos(
        math.radians(part.helix_angle)
    )
    if transverse_change == 0:
        return part
    drive = replace(old.drive, half_thickness=old.drive.half_thickness + transverse_change / 2)
    coast = replace(old.coast, half_thickness=old.coast.half_thickness + transverse_change / 2)
    tooth = replace(old, drive=drive, coast=coast)
    forms = {side: part.fillet.form(side) for side in Side}
    fillet = stretched_fillet(part.fillet, old, tooth, forms, part.fillet.root_height)
    if fillet is None:
        raise _too_far_off(key, "the tooth spaces close")
    return replace(part, tooth=tooth, fillet=fillet)


def _with_tip(part: Gear, height: float) -> Gear:
    old = part.tooth
    tooth = replace(
        old,
        tip_height=height,
        drive_relief=old.drive_relief and old.drive_relief.ending_at(old.drive.roll_at(height)),
        coast_relief=old.coast_relief and old.coast_relief.ending_at(old.coast.roll_at(height)),
    )
    return replace(part, tooth=tooth)


def _with_fitting_corners(tooth: Tooth) -> Tooth:
    """A tip that is drawn fully round has no land to lose, but it can still be made thinner."""

    def with_share(share: float) -> Tooth:
        radius, chamfer = share * tooth.tip_radius, share * tooth.tip_chamfer
        return replace(tooth, tip_radius=radius, tip_chamfer=chamfer)

    if tooth.corners_fit:
        return tooth
    return with_share(last_good(lambda share: with_share(share).corners_fit, 0.0, 1.0))


def _too_far_off(key: str, fault: str) -> DesignError:
    return DesignError(
        key,
        f"is so far from the drawn size that {fault}",
        advice="give the size itself, not its deviation, or draw another part",
    )
