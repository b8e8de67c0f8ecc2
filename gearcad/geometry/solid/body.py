"""A solid as stacked contours: what the exact solid and the mesh are both made from."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import ClassVar, Protocol

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.body import Mark, bore_outline, rim_outline
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.mark import top_mark
from gearcad.geometry.outline import Outline, move_chain
from gearcad.geometry.plane import Motion, cross
from gearcad.units import Units


@dataclass(frozen=True, eq=False)
class Tier:
    """One contour of `gear`, in its units, drawn out from Z = `low` to `high` in mm.

    A `toothed` one follows the gear's helix, lead relief and chamfer. `name` replaces the
    names that the faces get from their segments.
    """

    gear: Gear
    contour: Outline
    low: float
    high: float
    toothed: bool = False
    name: str = ""

    @property
    def millimeters(self) -> float:
        return self.gear.units.millimeters

    @property
    def is_twisted(self) -> bool:
        return self.toothed and not self.gear.is_prism

    @property
    def is_chamfered(self) -> bool:
        return self.toothed and bool(self.gear.end_chamfer)

    @property
    def lean(self) -> float:
        """How far a straight wall moves along X for each unit of Z. Only a helical rack's does."""
        gear = self.gear
        if gear.kind is not Kind.RACK or self.name == "mark":
            return 0.0
        return gear.section_motion(gear.face_width).shift.real / gear.face_width

    @property
    def area(self) -> float:
        """Roughly, in square mm; negative for a hole."""
        return _signed_area(self.contour) * self.millimeters**2

    def raised(self, distance: float) -> "Tier":
        return replace(self, low=self.low + distance, high=self.high + distance)


@dataclass
class Level:
    """A plane face at `z`: it closes the tiers `below` it, and carries those `above`."""

    name: str
    z: float
    faces_up: bool
    below: list[Tier]
    above: list[Tier]


@dataclass(frozen=True, eq=False)
class Body:
    """The metal between the `outer` tiers and the `inner` ones, each listed from Z = 0 upward.

    `mark` is the wall of a pocket in the face at its top.
    """

    name: str
    outer: tuple[Tier, ...]
    inner: tuple[Tier, ...] = ()
    mark: Tier | None = None
    units: ClassVar[Units] = Units.MM

    @property
    def length(self) -> float:
        """In mm."""
        return self.outer[-1].high

    @property
    def tiers(self) -> tuple[Tier, ...]:
        return (*self.inner, *self.outer, *([self.mark] if self.mark else []))

    @property
    def levels(self) -> list[Level]:
        """The bottom, the top of the teeth, and then any other plane faces."""
        stacks = [stack for stack in (self.outer, self.inner) if stack]
        levels = [Level("bottom", 0.0, False, [], [stack[0] for stack in stacks])]
        for stack in stacks:
            for lower, upper in pairwise(stack):
                levels.append(Level("top", lower.high, upper.area < lower.area, [lower], [upper]))
        name = "hub end" if self.outer[-1].name == "hub" else "top"
        levels.append(Level(name, self.length, True, [stack[-1] for stack in stacks], []))
        if mark := self.mark:
            min(levels, key=lambda level: abs(level.z - mark.high)).below.append(mark)
            levels.append(Level("mark floor", mark.low, True, [], [mark]))
        return levels


class Placed(Protocol):
    """A part of an assembly: turned by `angle` degrees about Z, then moved, in its own units."""

    @property
    def label(self) -> str: ...
    @property
    def part(self) -> Gear | Body: ...
    @property
    def angle(self) -> float: ...
    @property
    def x(self) -> float: ...
    @property
    def y(self) -> float: ...
    @property
    def z(self) -> float: ...


def body_of(part: Gear | Body) -> Body:
    if isinstance(part, Body):
        return part
    outer, *inner = (_stack(part, contour) for contour in part.contours)
    mark = top_mark(part)
    return Body(
        part.name, outer, inner[0] if inner else (), _mark_tier(part, mark) if mark else None
    )


def from_root(gear: Gear, contour: Outline) -> Outline:
    """The same contour, with a period that starts at the root and so holds one whole tooth."""
    if contour.closure:
        return contour
    starts = np.array([each.curve.start for each in contour.period])
    first = int(np.argmin(plane.height(gear.tooth.curvature, gear.frame.inverse()(starts))))
    back = contour.step.inverse() if contour.count > 1 else Motion()
    return replace(
        contour, period=move_chain(contour.period[first:], back) + contour.period[:first]
    )


def _stack(gear: Gear, contour: Outline) -> tuple[Tier, ...]:
    """The hub stands on the teeth, in a part and in the hollow of its mold alike."""
    face, length = (size * gear.units.millimeters for size in (gear.face_width, gear.length))
    if contour is not gear.outline:
        return (Tier(gear, contour, 0.0, length),)
    teeth = Tier(gear, contour, 0.0, face, toothed=True)
    if gear.hub_diameter is None:
        return (teeth,)
    is_outer = contour is gear.contours[0]
    hub = rim_outline(gear.hub_diameter) if is_outer else bore_outline(gear.hub_diameter, None)
    return teeth, Tier(gear, hub, face, length, name="hub")


def _mark_tier(gear: Gear, mark: Mark) -> Tier:
    hole = move_chain(bore_outline(mark.diameter, None).period, Motion(shift=mark.center))
    low, high = (z * gear.units.millimeters for z in (mark.z - mark.depth, mark.z))
    return Tier(gear, Outline(hole), low, high, name="mark")


def _signed_area(contour: Outline) -> float:
    period = np.concatenate([each.curve.sample(65)[:-1] for each in contour.period])
    points = contour.repeat(period)
    return float(cross(points, np.roll(points, -1)).sum() / 2)
