"""The steel around a cavity: an insert with the cavity through it, a ring's core, a bore's pin."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from gearcad.errors import DesignError
from gearcad.geometry.body import rim_outline
from gearcad.geometry.curves import Line
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Outline, Role, Segment
from gearcad.manufacturing.cavity import gear_fields
from gearcad.manufacturing.offset import inside_out

_WALL = 5000
"""In micrometers: the least default wall. A larger gear gets a fifth of its diameter."""


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Steel(Gear):
    """A cavity's teeth seen from the mold. Only its name and its contours are its own.

    `block` is the outer contour of an insert, and None for a core. A hub and an end chamfer
    are those of the cavity, and shape the steel around it.
    """

    block: Outline | None

    @cached_property
    def outline(self) -> Outline:
        return inside_out(Gear.outline.func(self))  # type: ignore[attr-defined]

    @property
    def contours(self) -> tuple[Outline, ...]:
        if self.block is None:
            return (self.outline,)
        hole = inside_out(rim_outline(self.rim_diameter)) if self.rim_diameter else self.outline
        return self.block, hole


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class CorePin(Gear):
    """What forms a bore. It has no teeth: its one contour is the bore's."""

    @property
    def contours(self) -> tuple[Outline, ...]:
        return (inside_out(super().contours[1]),)


def insert_for(cavity: Gear, part: str, diameter: float | None, key: str = "") -> Gear:
    """Round, or for a rack rectangular, and as thick as the cavity is long.

    `key` is the one that gave `diameter`.
    """
    units = cavity.units
    wall = _WALL * units.micrometer
    if (hollow := cavity.rim_diameter or cavity.tip_diameter) is None:
        return _steel(cavity, f"{part}-insert", _rack_block(cavity, max(wall, 2 * cavity.module)))
    hollow = max(hollow, cavity.hub_diameter or 0.0)
    if diameter is None:
        step = 1.0 if units.millimeters == 1 else 1 / 16
        diameter = math.ceil((hollow + 2 * max(wall, hollow / 5)) / step) * step
    if diameter < (least := hollow + 0.2 * cavity.module):
        raise DesignError(
            key,
            "leaves no wall around the cavity",
            advice=f"it must be at least {units.show_at_least(least)}",
        )
    return _steel(cavity, f"{part}-insert", rim_outline(diameter))


def core_for(cavity: Gear, part: str) -> Gear | None:
    """What forms the teeth of a ring. Other gears get theirs from the insert."""
    return _steel(cavity, f"{part}-core", None) if cavity.kind is Kind.INTERNAL else None


def pin_for(cavity: Gear, part: str) -> Gear | None:
    """For a bore that is not round, and as long as the cavity with its hub."""
    if not (cavity.keyway or cavity.bore_flat or cavity.hex_bore):
        return None
    straight = replace(
        cavity.with_relief_scaled(0.0),
        name=f"{part}-pin",
        face_width=cavity.length,
        hub_diameter=None,
        hub_length=None,
        top_mark=False,
        helix_angle=0.0,
        herringbone=False,
    )
    return CorePin(**gear_fields(straight))


def _steel(cavity: Gear, name: str, block: Outline | None) -> Steel:
    """A mark is left to the plate that closes the cavity, or to an ejector."""
    return Steel(**gear_fields(replace(cavity, name=name, top_mark=False)), block=block)


def _rack_block(cavity: Gear, wall: float) -> Outline:
    back = cavity.outline.closure[1].curve
    apex = abs(cavity.section_motion(cavity.face_width / 2).shift) if cavity.herringbone else 0.0
    left, right = back.start.real - wall - apex, back.end.real + wall + apex
    low, high = 1j * (back.start.imag - wall), 1j * (cavity.addendum + wall)
    corners = (left + low, right + low, right + high, left + high, left + low)
    return Outline(tuple(Segment(Line(*ends), Role.RIM) for ends in pairwise(corners)))
