"""OpenCASCADE's shapes, in mm."""

import io
import math
from collections.abc import Sequence
from typing import Any

from OCP.BinTools import BinTools
from OCP.BRep import BRep_Builder
from OCP.gp import gp_Ax1, gp_Trsf, gp_Vec
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound, TopoDS_Shape

from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body, Placed
from gearcad.geometry.solid.brep import SolidBrep, solid_brep
from gearcad.geometry.solid.brep_binary import brep_binary


def occ_solid(part: Gear | Body) -> Any:
    return read_brep(solid_brep(part))


def read_brep(brep: SolidBrep) -> Any:
    solid = TopoDS_Shape()
    BinTools.Read_s(solid, io.BytesIO(brep_binary(brep)))
    return solid


def placed_solids(placements: Sequence[Placed]) -> list[tuple[Any, Any]]:
    """The solid and the location of each. Copies of a part, such as planets, share one solid."""
    solids: dict[int, Any] = {}
    for each in placements:
        if id(each.part) not in solids:
            solids[id(each.part)] = occ_solid(each.part)
    return [(solids[id(each.part)], _location(each)) for each in placements]


def occ_compound(solids: Sequence[Any], placements: Sequence[Placed]) -> Any:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for solid, placed in zip(solids, placements, strict=True):
        builder.Add(compound, solid.Moved(_location(placed)))
    return compound


def _location(placed: Placed) -> Any:
    transform, origin = gp_Trsf(), gp_Vec(placed.x, placed.y, placed.z)
    transform.SetRotation(gp_Ax1(), math.radians(placed.angle))
    transform.SetTranslationPart(origin.Multiplied(placed.part.units.millimeters))
    return TopLoc_Location(transform)
