"""Printed parts: a printer leaves every side wall a little too far out."""

import math
from dataclasses import dataclass, replace

from gearcad.errors import DesignError
from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Outline
from gearcad.geometry.pair import Placement
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.spec.kinds import SIZE_OR_ZERO, length
from gearcad.manufacturing.offset import NoRoomError, inside_out, offset

_MOST_OFFSET = 0.5
"""In modules. A standard tooth is gone at pi / 4."""


@dataclass(frozen=True, kw_only=True)
class Printing:
    """The table [printing]."""

    offset: float = length(SIZE_OR_ZERO, default=0.0)


def eroded(gear: Gear, contour: Outline, distance: float, tolerance: float) -> Outline:
    """A `contour` of `gear`, moved `distance` into the material, as arcs within `tolerance`."""
    if distance > (most := _MOST_OFFSET * gear.module):
        raise DesignError(
            "printing.offset",
            f"leaves no teeth on {gear.name}",
            advice=f"it is a length in {gear.units.length} on each wall, and at most half the "
            f"module, {gear.units.show_at_most(most)}",
        )
    try:
        return inside_out(offset(inside_out(fit_arcs(contour, tolerance)), distance))
    except NoRoomError:
        raise too_thin(gear.name) from None


def loose_placements(gears: PartSet) -> list[Placement]:
    """In mesh, with each backlash split evenly: flanks that touched would be printed as one."""
    retreats, retreat = {}, 0.0
    for pair in gears.pairs:
        # From the operating pitch circle to the reference circle: the base circle is the same.
        operating = math.cos(math.radians(pair.drive.pressure_angle))
        retreat += pair.backlash / 2 * operating / math.cos(pair.pinion.tooth.drive.pressure_angle)
        retreats[pair.gear.name] = retreat
    return [
        replace(each, motion=each.motion @ each.part.advance(-retreats.get(each.part.name, 0.0)))
        for each in gears.placements()
    ]


def too_thin(name: str) -> DesignError:
    return DesignError(
        "printing.offset",
        f"cuts through a wall or a tooth of {name}",
        advice="use less, or leave a thicker wall",
    )
