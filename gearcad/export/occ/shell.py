"""The faces of a part, translated by OpenCASCADE into the entities of a STEP shell."""

from collections.abc import Iterator
from typing import Any

from OCP import StepData
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.ShapeFix import ShapeFix_ShapeTolerance
from OCP.StepShape import StepShape_EdgeLoop, StepShape_OrientedEdge
from OCP.TCollection import TCollection_HAsciiString
from OCP.TopoDS import TopoDS_Iterator
from OCP.TopoDSToStep import TopoDSToStep_Builder, TopoDSToStep_Tool

from gearcad.errors import GearcadError
from gearcad.export.occ.shapes import read_brep
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body
from gearcad.geometry.solid.brep import solid_brep

_AVERAGE = 0
_NO_TRIANGLES = 0


class StepShell:
    """It is translated once, for all the files that hold the part.

    The writer gets `stand_in`, a ball of the part's tolerance, and makes the product around that.
    Given the part itself, it would first search it for faults that our solids cannot have, in a
    time that grows with the square of the teeth.
    """

    def __init__(self, part: Gear | Body) -> None:
        self._brep = solid_brep(part)
        self._solid = read_brep(self._brep)
        self._entity: Any = None
        self.face_count = len(self._brep.faces)
        self.stand_in = BRepPrimAPI_MakeSphere(1.0).Solid()
        tolerance = ShapeAnalysis_ShapeTolerance().Tolerance(self._solid, _AVERAGE)
        ShapeFix_ShapeTolerance().SetTolerance(self.stand_in, tolerance)

    def entity(self, writer: Any) -> Any:
        """The CLOSED_SHELL, with the settings of a `writer` that has transferred something."""
        if self._entity is None:
            self._entity, self._solid = self._translate(writer), None
        return self._entity

    def _translate(self, writer: Any) -> Any:
        (shell,) = _within(self._solid)
        faces = list(_within(shell))
        side_count = len(faces) - self._brep.level_count
        tool, units = _tool_and_units(writer)
        # The translator would sort the edges of each end face, again in quadratic time. They are
        # in order already, so it finds a loop waiting there, which is filled once it has the edges.
        loops = []
        for face in faces[side_count:]:
            for wire in _within(face):
                loops.append((StepShape_EdgeLoop(), wire))
                tool.Bind(wire, loops[-1][0])
        process = writer.WS().TransferWriter().FinderProcess()
        builder = TopoDSToStep_Builder(shell, tool, process, _NO_TRIANGLES, *units)
        if not builder.IsDone():
            raise GearcadError("OpenCASCADE could not translate the faces of the solid to STEP")
        # Each version of OCP has another name for the type of a loop's list.
        edge_list = type(tool.Find(_first_within(faces[0])).EdgeList())
        for loop, wire in loops:
            _fill(loop, wire, edge_list(1, wire.NbChildren()), tool)
        for copies in self._brep.extrusions:
            _share_curves([faces[index] for index in copies], tool)
        return builder.Value()


def _tool_and_units(writer: Any) -> tuple[Any, list[Any]]:
    """OpenCASCADE 7.7 keeps its settings and units in globals, and takes neither here."""
    if hasattr(StepData, "StepData_Factors"):
        return TopoDSToStep_Tool(writer.Model()), [StepData.StepData_Factors()]
    return TopoDSToStep_Tool(), []


def _fill(loop: Any, wire: Any, edges: Any, tool: Any) -> None:
    """The wire of a level face runs along each of its edges."""
    no_name = TCollection_HAsciiString("")
    for number, edge in enumerate(_within(wire), 1):
        oriented = StepShape_OrientedEdge()
        oriented.Init(no_name, tool.Find(edge), True)
        edges.SetValue(number, oriented)
    loop.Init(no_name, edges)


def _share_curves(extrusions: list[Any], tool: Any) -> None:
    """The translator repeats the spline of each one's first edge, and the direction that all have.

    Those are a sixth of a spur gear's entities.
    """
    direction = tool.Find(extrusions[0]).FaceGeometry().ExtrusionAxis()
    for face in extrusions:
        surface = tool.Find(face).FaceGeometry()
        edge = tool.Find(_first_within(_first_within(face)))
        surface.SetSweptCurve(edge.EdgeGeometry())
        surface.SetExtrusionAxis(direction)


def _within(shape: Any) -> Iterator[Any]:
    members = TopoDS_Iterator(shape)
    for _ in range(shape.NbChildren()):
        yield members.Value()
        members.Next()


def _first_within(shape: Any) -> Any:
    return TopoDS_Iterator(shape).Value()
