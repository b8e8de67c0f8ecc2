"""Parts as FreeCAD solids."""

import cmath
import math
from collections.abc import Callable
from typing import Any

import FreeCAD
import Part

from freecad.gearcad.numbering import face_order
from gearcad import Design
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Placement
from gearcad.geometry.plane import Motion
from gearcad.geometry.solid.brep import solid_brep
from gearcad.geometry.solid.brep_text import brep_text

Builder = Callable[[Gear], Any]


class Solids:
    """The parts of one design, each built when it is first asked for."""

    def __init__(self, design: Design, build: Builder) -> None:
        self.design, self._build = design, build
        self._built: dict[str, Any] = {}

    def are_of(self, design: Design, build: Builder) -> bool:
        return self.design is design and self._build is build

    def of(self, name: str) -> Any:
        """One part, on its own axis."""
        if name not in self._built:
            self._built[name] = self._build(self.design.parts[name])
        return self._built[name]

    def whole(self, turn: float) -> Any:
        """A single part's solid, or a compound of all parts in mesh, turned by `turn` degrees."""
        if len(self.design.parts) == 1:
            return self.of(next(iter(self.design.parts)))
        placed = self.design.gears.placements(turn)
        return Part.makeCompound(
            [self.of(each.part.name).transformed(place(each).toMatrix()) for each in placed]
        )


def part_solid(part: Gear) -> Any:
    """In mm, with its faces numbered as `numbering` says."""
    brep, shape = solid_brep(part, level_traces=True), Part.Shape()
    shape.importBrepFromString(brep_text(brep, face_order(brep.faces)), False)
    (solid,) = shape.Solids
    return solid


def place(placed: Placement) -> Any:
    return placement(placed.motion, placed.z, placed.part.units.millimeters)


def placement(motion: Motion, z: float = 0.0, scale: float = 1.0) -> Any:
    turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), math.degrees(cmath.phase(motion.turn)))
    shift = FreeCAD.Vector(motion.shift.real, motion.shift.imag, z)
    return FreeCAD.Placement(shift * scale, turn)
