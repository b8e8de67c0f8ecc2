"""A solid in OpenCASCADE's BRep text format, which both OCP and FreeCAD read.

Its faces already share their edges, so nothing is sewn or cut. Every tooth has vertices, edges and
faces of its own, but all teeth share their curves and surfaces, each through its own location.
The format is version 1 of "BRep Format" in the OpenCASCADE manual.
"""

import cmath
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from gearcad.geometry.gear import Gear
from gearcad.geometry.solid import records
from gearcad.geometry.solid.body import Body, body_of
from gearcad.geometry.solid.sides import PRECISION
from gearcad.geometry.solid.skin import Skin, skin_of
from gearcad.geometry.solid.topology import Copies, Edge, Face, LevelFace, Loop, NextCopy, Vertex

# The seven flags of a shape: free, modified, checked, orientable, closed, infinite, convex.
# What every tooth repeats has at most 15 digits, as in OpenCASCADE's own files: more are slow.
_VERTEX = "Ve\n%.3g\n%%.14g %%.14g %.15g\n0 0\n\n0101101\n*"
_EDGE = "Ed\n%.3g 1 1 0\n1 %d %%d %s\n%%s0\n\n0101000\n+%%d 0 -%%d 0 *"
_WIRE = "Wi\n\n0101100\n%s*"
_FACE = f"Fa\n0 {PRECISION} %d %s\n\n0101000\n%s*"
_SHELL_AND_SOLID = "Sh\n\n0101100\n%s*\nSo\n\n0100000\n+2 0 *\n\n+1 0\n"


class SolidBrep:
    """`faces` names each face: the level ones, then those of the bore, the teeth and the rest."""

    def __init__(self, skin: Skin) -> None:
        self._curves, self._traces, self._surfaces = _Table(), _Table(), _Table()
        self._locations: list[str] = []
        self._placed: dict[Copies, tuple[Sequence[int], Any, Any]] = {}
        self._shapes: list[str] = []
        self._numbers: dict[Vertex | Edge, range] = {}
        faces = list(chain.from_iterable(skin.sides))
        edges = _own_items(use.edge for face in faces for use in face.uses)
        vertices = _own_items(end for edge in edges for end in (edge.start, edge.end))
        # Shapes are numbered backward from the solid, which is the last and is number 1.
        self._count = 2 + sum(each.copies.count for each in (*vertices, *edges, *faces, *faces))
        self._count += sum(1 + len(each.below) + len(each.above) for each in skin.level_faces)

        for vertex in vertices:
            self._add_vertex(vertex)
        traces = {edge: [""] * edge.copies.count for edge in edges}
        for face in faces:
            self._trace_edges(face, traces)
        for edge in edges:
            self._add_edge(edge, traces[edge])
        self._shell = [self._add_level_face(face) for face in skin.level_faces]
        self.faces = [face.name for face in skin.level_faces]
        self._level_count = len(self.faces)
        for group in skin.sides:
            self._shell += chain.from_iterable(zip(*map(self._add_face, group), strict=True))
            self.faces += [face.name for face in group] * group[0].copies.count

    def text(self, order: Iterable[int] | None = None) -> str:
        """The file. `order` lists every index of `faces`, as the solid shall have them.

        By default the level faces go last. Up to version 7.8, OpenCASCADE's STEP writer measures a
        whole face for each edge that it first meets there, and a gear's end has very many.
        """
        if order is None:
            order = chain(range(self._level_count, len(self.faces)), range(self._level_count))
        shell = [self._shell[index] for index in order]
        sections = [
            "CASCADE Topology V1, (c) Matra-Datavision",
            *_section("Locations", self._locations),
            *_section("Curve2ds", self._traces),
            *_section("Curves", self._curves),
            "Polygon3D 0\nPolygonOnTriangulations 0",
            *_section("Surfaces", self._surfaces),
            f"Triangulations 0\n\nTShapes {self._count}",
            *self._shapes,
            _SHELL_AND_SOLID % "".join(shell),
        ]
        return "\n".join(sections)

    def _add(self, template: str, *columns: Iterable[Any]) -> range:
        """One shape for each row of `columns`. Returns their numbers."""
        first = self._count - len(self._shapes)
        self._shapes += [template % row for row in zip(*columns, strict=True)]
        return range(first, self._count - len(self._shapes), -1)

    def _numbers_of(self, item: Vertex | Edge | NextCopy[Any]) -> Sequence[int]:
        if isinstance(item, NextCopy):
            return [*self._numbers[item.own][1:], self._numbers[item.following][0]]
        return self._numbers[item]

    def _place(self, copies: Copies) -> tuple[Sequence[int], Any, Any]:
        """The number of each copy's location, and its turn and shift. Number 0 moves nothing."""
        if copies not in self._placed:
            times = np.arange(copies.count)
            turns = np.exp(1j * times * cmath.phase(copies.step.turn))
            shifts, numbers = times * copies.step.shift, []
            for turn, shift in zip(turns.tolist(), shifts.tolist(), strict=True):
                if turn == 1 and not shift and not copies.z:
                    numbers.append(0)
                    continue
                self._locations.append(records.location(turn, shift, copies.z))
                numbers.append(len(self._locations))
            self._placed[copies] = numbers, turns, shifts
        return self._placed[copies]

    def _add_vertex(self, vertex: Vertex) -> None:
        _, turns, shifts = self._place(vertex.copies)
        points = vertex.point * turns + shifts
        template = _VERTEX % (vertex.tolerance, vertex.z + vertex.copies.z)
        self._numbers[vertex] = self._add(template, points.real.tolist(), points.imag.tolist())

    def _trace_edges(self, face: Face, traces: dict[Edge, list[str]]) -> None:
        """An edge holds its trace on each face. The seam of a whole cylinder holds two on one."""
        surface, locations = self._surfaces.number(face.surface), self._place(face.copies)[0]
        traced = [use for use in face.uses if use.trace]
        if (
            face.copies.count == 1
            and len(traced) > 1
            and _is_seam(traced[-2].edge, traced[-1].edge)
        ):
            seam = traced[-1].edge
            assert isinstance(seam, Edge)
            pair = [self._traces.number(traced.pop().trace) for _ in range(2)]
            forward, backward = pair[::-1] if face.outward else pair
            traces[seam][0] += f"3 {forward} {backward} CN {surface} {locations[0]} {_span(seam)}\n"
        for edge, _, trace in traced:
            start = f"2 {self._traces.number(trace)} {surface}"
            if isinstance(edge, NextCopy):
                traces[edge.following][0] += f"{start} {locations[-1]} {_span(edge.following)}\n"
                lines, span, places = (
                    traces[edge.own],
                    _span(edge.own),
                    enumerate(locations[:-1], 1),
                )
            else:
                lines, span, places = traces[edge], _span(edge), enumerate(locations)
            for copy, location in places:
                lines[copy] += f"{start} {location} {span}\n"

    def _add_edge(self, edge: Edge, traces: list[str]) -> None:
        template = _EDGE % (edge.tolerance, self._curves.number(edge.curve), _span(edge))
        ends = self._numbers_of(edge.start), self._numbers_of(edge.end)
        self._numbers[edge] = self._add(template, self._place(edge.copies)[0], traces, *ends)

    def _add_face(self, face: Face) -> list[str]:
        """Returns each copy as the shell refers to it."""
        signs = "".join(f"{_sign(use.forward == face.outward)}%d 0 " for use in face.uses)
        wires = self._add(_WIRE % signs, *(self._numbers_of(use.edge) for use in face.uses))
        template = _FACE % (self._surfaces.number(face.surface), "%d", "+%d 0 ")
        sign = _sign(face.outward)
        return [
            f"{sign}{each} 0 " for each in self._add(template, self._place(face.copies)[0], wires)
        ]

    def _add_level_face(self, face: LevelFace) -> str:
        wires = [self._add_loop(loop, face.faces_up) for loop in face.below]
        wires += [self._add_loop(loop, not face.faces_up) for loop in face.above]
        # The outer wire goes first, and it is the one that runs counter-clockwise.
        if face.below and face.above and not face.faces_up:
            wires.reverse()
        surface = self._surfaces.number(records.level_plane(face.z))
        (number,) = self._add(_FACE, [surface], [0], ["".join(wires)])
        return f"{_sign(face.faces_up)}{number} 0 "

    def _add_loop(self, loop: Loop, forward: bool) -> str:
        numbers: list[int] = []
        for edges in loop:
            numbers += chain.from_iterable(zip(*map(self._numbers_of, edges), strict=True))
        (wire,) = self._add(_WIRE, ["".join(f"+{each} 0 " for each in numbers)])
        return f"{_sign(forward)}{wire} 0 "


def solid_brep(part: Gear | Body) -> SolidBrep:
    """The exact solid of a part, in mm."""
    return SolidBrep(skin_of(body_of(part)))


class _Table(dict[str | None, int]):
    """Records by their number, each kept once."""

    def number(self, record: str | None) -> int:
        return self.setdefault(record, len(self) + 1)


def _own_items(items: Iterable[Any]) -> list[Any]:
    """Each once, in their order."""
    return list(dict.fromkeys(each for each in items if not isinstance(each, NextCopy)))


def _is_seam(last: Edge | NextCopy[Edge], first: Edge | NextCopy[Edge]) -> bool:
    return isinstance(last, NextCopy) and last.following is first


def _section(title: str, lines: Any) -> list[str]:
    return [f"{title} {len(lines)}", *lines]


def _span(edge: Edge) -> str:
    return f"{edge.span[0]:.15g} {edge.span[1]:.15g}"


def _sign(forward: bool) -> str:
    return "+" if forward else "-"
