"""A `SolidPlan` as an OpenCASCADE solid."""

from typing import Any

from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS_Iterator, TopoDS_Shell, TopoDS_Solid

from gearcad.export.occ import pieces
from gearcad.export.occ.pieces import BUILDER, PRECISION
from gearcad.export.occ.twisted import twisted_faces
from gearcad.geometry.solid.plan import SolidPlan
from gearcad.geometry.solid.wall import Wall


def build_solid(plan: SolidPlan) -> Any:
    rise = gp_Vec(plan.lean, 0, plan.height)
    straight = [wall for wall in plan.walls if isinstance(wall, Wall)]
    if len(straight) == len(plan.walls):
        return BRepPrimAPI_MakePrism(pieces.plane_face(0.0, map(_wire, straight)), rise).Shape()
    sides, bottoms, tops = zip(
        *(
            _straight_faces(wall, rise) if isinstance(wall, Wall) else twisted_faces(wall)
            for wall in plan.walls
        ),
        strict=True,
    )
    ends = pieces.plane_face(0.0, bottoms).Reversed(), pieces.plane_face(plan.height, tops)
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    BUILDER.MakeShell(shell)
    for face in (*(face for faces in sides for face in faces), *ends):
        BUILDER.Add(shell, face)
    shell.Closed(True)
    BUILDER.MakeSolid(solid)
    BUILDER.Add(solid, shell)
    return solid


def _wire(wall: Wall) -> Any:
    period, closure = (
        [pieces.flat_trace(edge, 0.0) for edge in edges] for edges in (wall.period, wall.closure)
    )
    traces = pieces.repeated(period, wall.step, wall.count, closure)
    return pieces.wire(pieces.loop(traces, wall.vertex_tolerance, PRECISION)[1])


def _straight_faces(wall: Wall, rise: Any) -> tuple[list[Any], Any, Any]:
    prism = BRepPrimAPI_MakePrism(_wire(wall), rise)
    faces, found = [], TopoDS_Iterator(prism.Shape())
    while found.More():
        # Swept on its own, a wire gives faces that look to its left, into the material.
        faces.append(found.Value().Reversed())
        found.Next()
    return faces, prism.FirstShape(), prism.LastShape()
