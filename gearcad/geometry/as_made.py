"""A drawn part as the shop made it: with thicker or thinner teeth, or with other tips."""

import math
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.curves import land
from gearcad.geometry.faults import find_fault
from gearcad.geometry.fillets.fillet import Fillet, without_corners
from gearcad.geometry.fillets.stretching import stretched_fillet
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.made_tooth import ending_at, thickened, with_fitting_corners
from gearcad.geometry.outline import Role, Segment, move_chain
from gearcad.tables import number


def as_made(
    part: Gear,
    *,
    tooth_thickness: float | None = None,
    tip_diameter: float | None = None,
    addendum: float | None = None,
) -> Gear:
    """`part` with the sizes that were measured on it, in its own units. None is as drawn.

    `tooth_thickness` is normal, on the reference circle. Each flank turns by half the change,
    and its half of the fillet with it, so the form and root diameters stay. The root land takes
    up the difference; where that is used up, the fillet is squeezed.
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
    made = replace(made, tooth=with_fitting_corners(made.tooth))
    if fault := find_fault(made):
        raise _too_far_off(key, fault)
    return made


def _with_thickness(part: Gear, thickness: float, key: str) -> Gear:
    helix_cosine = math.cos(math.radians(part.helix_angle))
    each_side = (thickness - part.tooth_thickness) / helix_cosine / 2
    if each_side == 0:
        return part
    # A fillet that turns with its flank clears the mate's tip just as the drawn one does.
    land_start, land_end = _root_land(part)
    turned = min(each_side, max(land_end - land_start, 0.0) / 2)
    tooth, fillet = thickened(part.tooth, each_side), _turned_fillet(part, turned)
    if turned == each_side:
        return replace(part, tooth=tooth, fillet=fillet)
    forms = {side: fillet.form(side) for side in Side}
    without_land = thickened(part.tooth, turned)
    squeezed = stretched_fillet(fillet, without_land, tooth, forms, fillet.root_height)
    if squeezed is None:
        raise _too_far_off(key, "the tooth spaces close")
    return replace(part, tooth=tooth, fillet=squeezed)


def _root_land(part: Gear) -> tuple[float, float]:
    """The stations where it starts and ends. On a full round they are the same."""
    segments, curvature = part.fillet.segments, part.tooth.curvature
    start = segments[0].curve.start
    for each in segments:
        if each.side is Side.DRIVE:
            start = each.curve.end
    length = sum(each.curve.length for each in segments if each.side is None)
    station = float(plane.station(curvature, start))
    return station, station + length / (1 + curvature * part.fillet.root_height)


def _turned_fillet(part: Gear, each_side: float) -> Fillet:
    """Its halves turned toward each other by `each_side` of reference circle."""
    fillet, curvature = part.fillet, part.tooth.curvature
    start, end = _root_land(part)
    root = land(curvature, fillet.root_height, start + each_side, end - each_side)
    drive = tuple(each for each in fillet.segments if each.side is Side.DRIVE)
    coast = tuple(each for each in fillet.segments if each.side is Side.COAST)
    segments = (
        *move_chain(drive, plane.rolling(curvature, each_side)),
        Segment(root, Role.ROOT_LAND),
        *move_chain(coast, plane.rolling(curvature, -each_side)),
    )
    return replace(fillet, segments=without_corners(segments, part.tooth), whole=None)


def _with_tip(part: Gear, height: float) -> Gear:
    return replace(part, tooth=ending_at(part.tooth, height))


def _too_far_off(key: str, fault: str) -> DesignError:
    return DesignError(
        key,
        f"is so far from the drawn size that {fault}",
        advice="give the size itself, not its deviation, or draw another part",
    )
