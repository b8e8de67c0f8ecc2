"""The faces of one segment of a contour, from the foot of its tier to the top.

Levels cut a tier into bands, and lie alike about its middle. A chamfer takes its `depth` off each
end; that depth rises or falls steadily along a segment, and is negative where nothing is taken.
"""

from dataclasses import dataclass
from itertools import pairwise

from gearcad.geometry.solid import records
from gearcad.geometry.solid.chamfer import Chamfer
from gearcad.geometry.solid.records import Record
from gearcad.geometry.solid.sheets import WallSheet
from gearcad.geometry.solid.topology import Copies, Edge, Face, NextCopy, Use, Vertex


@dataclass(frozen=True)
class ColumnFrame:
    """What the columns of a period share. `chamfers` has the bottom's and the top's, or none."""

    copies: Copies
    levels: list[float]
    vertex_tolerance: float
    edge_tolerance: float
    chamfers: tuple[Chamfer, ...]

    def vertex(self, point: complex, z: float) -> Vertex:
        return Vertex(self.copies, point, z, self.vertex_tolerance)

    def edge(
        self,
        curve: Record,
        span: tuple[float, float],
        start: Vertex | NextCopy[Vertex],
        end: Vertex | NextCopy[Vertex],
    ) -> Edge:
        return Edge(self.copies, curve, span, start, end, self.edge_tolerance)


@dataclass(frozen=True)
class Rail:
    """Where two columns meet: vertices by their height, and edges by their band."""

    depth: float
    vertices: dict[float, Vertex | NextCopy[Vertex]]
    edges: dict[int, Edge | NextCopy[Edge]]

    def ahead(self, following: "Rail") -> "Rail":
        """This rail on the next tooth, and `following` after the last."""
        vertices = {z: NextCopy(each, following.vertices[z]) for z, each in self.vertices.items()}
        edges = {band: NextCopy(each, following.edges[band]) for band, each in self.edges.items()}
        return Rail(following.depth, vertices, edges)  # type: ignore[arg-type]


def first_rail(frame: ColumnFrame, sheets: list[WallSheet], depth: float) -> Rail:
    rail = Rail(depth, {}, {})
    for band, (sheet, (low, high)) in enumerate(zip(sheets, pairwise(frame.levels), strict=True)):
        low, high = max(low, depth), min(high, frame.levels[-1] - depth)
        if low >= high:
            continue
        for z in (low, high):
            if z not in rail.vertices:
                rail.vertices[z] = frame.vertex(sheet.rail_point(z), z)
        span = sheet.rail_parameter(low), sheet.rail_parameter(high)
        rail.edges[band] = frame.edge(sheet.rail(), span, rail.vertices[low], rail.vertices[high])
    return rail


class Column:
    """`sheets` has one for each band. `cuts` gets the edges of each chamfer, as it uses them."""

    def __init__(
        self, frame: ColumnFrame, name: str, sheets: list[WallSheet], first: Rail, last: Rail
    ) -> None:
        self._frame, self._sheets, self.first, self.last = frame, sheets, first, last
        self._least, self._most = sorted((first.depth, last.depth))
        self._crossings: dict[float, tuple[float, Vertex]] = {}
        self.cuts: tuple[list[Use], list[Use]] = ([], [])
        self.level_edges = [self._level_edge(index) for index in range(len(frame.levels))]
        self.faces = []
        for band, sheet in enumerate(sheets):
            if uses := self._border(band):
                self.faces.append(Face(frame.copies, name, sheet.surface, sheet.outward, uses))

    def on_chamfer(self, end: int, depth: float) -> tuple[float, Vertex | NextCopy[Vertex]]:
        """The u and the vertex where the chamfer of the bottom (0) or top (1) has `depth`."""
        chamfer = self._frame.chamfers[end]
        z = chamfer.z(depth)
        if depth == self.first.depth:
            return 0.0, self.first.vertices[z]
        if depth == self.last.depth:
            return 1.0, self.last.vertices[z]
        if z not in self._crossings:
            sheet = self._sheet_at(self._frame.levels.index(z))
            u = chamfer.crossing(sheet, depth)
            self._crossings[z] = u, self._frame.vertex(sheet.point(u, z), z)
        return self._crossings[z]

    def _sheet_at(self, level: int) -> WallSheet:
        return self._sheets[min(level, len(self._sheets) - 1)]

    def _level_edge(self, index: int) -> Edge | None:
        """What the chamfer leaves of the segment at a level."""
        levels = self._frame.levels
        z, from_end = levels[index], min(levels[index], levels[-1 - index])
        if self._least >= from_end:
            return None
        ends = []
        for u, rail in ((0.0, self.first), (1.0, self.last)):
            is_cut = rail.depth > from_end
            ends.append(
                self.on_chamfer(z > from_end, from_end) if is_cut else (u, rail.vertices[z])
            )
        (first, start), (last, end) = ends
        curve, span = records.level_curve(self._sheet_at(index).level(z), z)
        return self._frame.edge(curve, (first * span, last * span), start, end)

    def _border(self, band: int) -> list[Use]:
        """Bottom, top, then the rails: FreeCAD numbers the edges in this order."""
        sheet, uses = self._sheets[band], []
        for end in (0, 1):
            if edge := self.level_edges[band + end]:
                uses.append(Use(edge, not end, sheet.level_trace(self._frame.levels[band + end])))
            if self._most > 0:
                uses += self._chamfer_edge(band, end)
        for u, rail in ((1.0, self.last), (0.0, self.first)):
            if band in rail.edges:
                uses.append(Use(rail.edges[band], bool(u), sheet.rail_trace(u)))
        return uses

    def _chamfer_edge(self, band: int, end: int) -> list[Use]:
        """The side's use of the edge that one chamfer cuts in a band, if it cuts one."""
        from_end = len(self._sheets) - 1 - band if end else band
        near, far = self._frame.levels[from_end : from_end + 2]
        chamfer, least, most = (
            self._frame.chamfers[end],
            max(near, self._least),
            min(far, self._most),
        )
        if self._least == self._most and near <= self._least < far:
            z = chamfer.z(least)
            ends = [(0.0, self.first.vertices[z]), (1.0, self.last.vertices[z])]
        elif least < most:
            ends = [self.on_chamfer(end, least), self.on_chamfer(end, most)]
        else:
            return []
        (first, start), (last, stop) = sorted(ends, key=lambda each: each[0])
        cut = chamfer.cut(self._sheets[band], first, last, (least + most) / 2)
        edge = self._frame.edge(cut.curve, (0.0, cut.last), start, stop)
        self.cuts[end].append(Use(edge, bool(end), cut.chamfer_trace))
        return [Use(edge, not end, cut.side_trace)]
