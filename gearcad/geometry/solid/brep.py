"""A solid as the numbered tables of OpenCASCADE's BRep files.

Its faces already share their edges, so nothing is sewn or cut. Every tooth has vertices, edges and
faces of its own, but all teeth share their curves and surfaces, each through its own location.
"""

import cmath
from collections.abc import Iterable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Points
from gearcad.geometry.solid import records
from gearcad.geometry.solid.blocks import (
    Block,
    Edges,
    Faces,
    Locations,
    LongWire,
    Members,
    Numbers,
    Trace,
    Vertices,
    Wires,
)
from gearcad.geometry.solid.body import Body, body_of
from gearcad.geometry.solid.records import Record
from gearcad.geometry.solid.skin import Skin, skin_of
from gearcad.geometry.solid.topology import Copies, Edge, Face, LevelFace, Loop, NextCopy, Vertex


class _Places(NamedTuple):
    """Of each copy: the number of its location, where 0 moves nothing, and its turn and shift."""

    numbers: Numbers
    turns: Points
    shifts: Points


class _Table(dict[Record, int]):
    """Records by their number, each kept once."""

    def number(self, record: Record) -> int:
        return self.setdefault(record, len(self) + 1)


class SolidBrep:
    """`faces` names each face: the level ones, then those of the bore, the teeth and the rest.

    `count` is the number of shapes: those of `blocks`, then the shell and the solid. They are
    numbered backward, so that the solid is number 1. `extrusions` has the copies of each face
    whose surface is the spline of its first edge drawn out, by their places in the default shell.

    Ask for `level_traces` if the level faces are to come first in the shell: see `shell`.
    """

    def __init__(self, skin: Skin, level_traces: bool = False) -> None:
        self.curves, self.traces, self.surfaces = _Table(), _Table(), _Table()
        self.locations: list[Locations] = []
        self.blocks: list[Block] = []
        self._places: dict[Copies, _Places] = {}
        self._numbers: dict[Vertex | Edge, Numbers] = {}
        faces = list(chain.from_iterable(skin.sides))
        edges = _own_items(use.edge for face in faces for use in face.uses)
        vertices = _own_items(end for edge in edges for end in (edge.start, edge.end))
        self.count = 2 + sum(each.copies.count for each in (*vertices, *edges, *faces, *faces))
        self.count += sum(1 + len(each.below) + len(each.above) for each in skin.level_faces)
        self._next = self.count

        for vertex in vertices:
            self._add_vertex(vertex)
        traces: dict[Edge, list[Trace]] = {edge: [] for edge in edges}
        for face in faces:
            self._trace_edges(face, traces)
        for level_face in skin.level_faces if level_traces else ():
            self._trace_level_edges(level_face, traces)
        for edge in edges:
            self._add_edge(edge, traces[edge])
        numbers = [self._add_level_face(face) for face in skin.level_faces]
        self._outward = [face.faces_up for face in skin.level_faces]
        self.faces = [face.name for face in skin.level_faces]
        self.level_count = len(self.faces)
        self.extrusions: list[range] = []
        for group in skin.sides:
            first = len(self.faces) - self.level_count
            stop = first + len(group) * group[0].copies.count
            for index, face in enumerate(group, first):
                if face.is_first_edge_drawn_out:
                    self.extrusions.append(range(index, stop, len(group)))
            numbers.append(_copy_by_copy([self._add_face(face) for face in group]))
            self._outward += [face.outward for face in group] * group[0].copies.count
            self.faces += [face.name for face in group] * group[0].copies.count
        self._face_numbers = np.concatenate(numbers)

    @property
    def location_count(self) -> int:
        return sum(len(each.turns) for each in self.locations)

    def shell(self, order: Iterable[int] | None = None) -> Members:
        """Its faces. `order` lists every index of `faces`, as the solid shall have them.

        By default the level faces go last. Up to version 7.8, OpenCASCADE's STEP writer measures a
        whole face for each edge that it first meets there, and a gear's end has very many. If they
        must go first, `level_traces` spares it from projecting every edge each time.
        """
        if order is None:
            indices = np.roll(np.arange(len(self.faces)), -self.level_count)
        else:
            indices = np.array(list(order))
        return Members(np.array(self._outward)[indices], self._face_numbers[indices])

    def _add(self, block: Block, count: int) -> Numbers:
        """Returns the numbers of its `count` shapes."""
        self.blocks.append(block)
        self._next -= count
        return np.arange(self._next + count, self._next, -1)

    def _numbers_of(self, item: Vertex | Edge | NextCopy[Any]) -> Numbers:
        if isinstance(item, NextCopy):
            return np.concatenate([self._numbers[item.own][1:], self._numbers[item.following][:1]])
        return self._numbers[item]

    def _place(self, copies: Copies) -> _Places:
        if copies not in self._places:
            times = np.arange(copies.count)
            turns = np.exp(1j * times * cmath.phase(copies.step.turn))
            shifts = times * complex(copies.step.shift)
            moved = (turns != 1) | (shifts != 0) | bool(copies.z)
            numbers = np.where(moved, self.location_count + np.cumsum(moved), 0)
            self.locations.append(Locations(turns[moved], shifts[moved], copies.z))
            self._places[copies] = _Places(numbers, turns, shifts)
        return self._places[copies]

    def _add_vertex(self, vertex: Vertex) -> None:
        _, turns, shifts = self._place(vertex.copies)
        points = vertex.point * turns + shifts
        block = Vertices(vertex.tolerance, points, vertex.z + vertex.copies.z)
        self._numbers[vertex] = self._add(block, len(points))

    def _trace_edges(self, face: Face, traces: dict[Edge, list[Trace]]) -> None:
        """An edge holds its trace on each face. The seam of a whole cylinder holds two on one."""
        surface, locations = self.surfaces.number(face.surface), self._place(face.copies).numbers
        traced = [(use.edge, self.traces.number(use.trace)) for use in face.uses if use.trace]
        if face.copies.count == 1 and len(traced) > 1 and _is_seam(traced[-2][0], traced[-1][0]):
            (seam, falling), (_, rising) = traced.pop(), traced.pop()
            assert isinstance(seam, Edge)
            pair = (rising, falling) if face.outward else (falling, rising)
            traces[seam].append(_shared_trace(pair, surface, locations))
        for edge, curve in traced:
            if isinstance(edge, NextCopy):
                traces[edge.following].append(_shared_trace((curve,), surface, locations[-1:]))
                traces[edge.own].append(_shared_trace((curve,), surface, locations[:-1], 1))
            else:
                traces[edge].append(_shared_trace((curve,), surface, locations))

    def _trace_level_edges(self, face: LevelFace, traces: dict[Edge, list[Trace]]) -> None:
        """The face has no location, so each copy of an edge needs a trace of its own."""
        surface = self.surfaces.number(records.level_plane(face.z))
        for loop in (*face.below, *face.above):
            for edge in chain.from_iterable(loop):
                _, turns, shifts = self._place(edge.copies)
                own = records.level_traces(edge.curve, turns, shifts)
                curves = np.array([self.traces.number(each) for each in own])
                traces[edge].append(Trace((curves,), surface, np.zeros_like(curves)))

    def _add_edge(self, edge: Edge, traces: list[Trace]) -> None:
        count, locations = edge.copies.count, self._place(edge.copies).numbers
        ends = self._numbers_of(edge.start), self._numbers_of(edge.end)
        block = Edges(
            edge.tolerance, self.curves.number(edge.curve), edge.span, locations, traces, *ends
        )
        if all(len(trace.locations) == count for trace in traces):
            self._numbers[edge] = self._add(block, count)
            return
        # The rail that starts a period has another face behind its first copy than behind the rest.
        first = self._add(block.copies(0, 1), 1)
        others = self._add(block.copies(1, count), count - 1)
        self._numbers[edge] = np.concatenate([first, others])

    def _add_face(self, face: Face) -> Numbers:
        count, locations = face.copies.count, self._place(face.copies).numbers
        edges = [(use.forward == face.outward, self._numbers_of(use.edge)) for use in face.uses]
        wires = self._add(Wires(edges), count)
        return self._add(
            Faces(self.surfaces.number(face.surface), locations, [(True, wires)]), count
        )

    def _add_level_face(self, face: LevelFace) -> Numbers:
        wires = [(face.faces_up, self._add_loop(loop)) for loop in face.below]
        wires += [(not face.faces_up, self._add_loop(loop)) for loop in face.above]
        # The outer wire goes first, and it is the one that runs counter-clockwise.
        if face.below and face.above and not face.faces_up:
            wires.reverse()
        surface = self.surfaces.number(records.level_plane(face.z))
        return self._add(Faces(surface, np.zeros(1, int), wires), 1)

    def _add_loop(self, loop: Loop) -> Numbers:
        chains = [_copy_by_copy([self._numbers[edge] for edge in edges]) for edges in loop]
        return self._add(LongWire(np.concatenate(chains)), 1)


def solid_brep(part: Gear | Body, level_traces: bool = False) -> SolidBrep:
    """The exact solid of a part, in mm."""
    return SolidBrep(skin_of(body_of(part)), level_traces)


def _shared_trace(
    curves: tuple[int, ...], surface: int, locations: Numbers, first_copy: int = 0
) -> Trace:
    for_each_copy = tuple(np.full(len(locations), curve) for curve in curves)
    return Trace(for_each_copy, surface, locations, first_copy)


def _copy_by_copy(numbers: list[Numbers]) -> Numbers:
    """The first copy of each, then the second copy of each, and so on."""
    return np.array(numbers, int).T.ravel()


def _own_items(items: Iterable[Any]) -> list[Any]:
    """Each once, in their order."""
    return list(dict.fromkeys(each for each in items if not isinstance(each, NextCopy)))


def _is_seam(last: Edge | NextCopy[Edge], first: Edge | NextCopy[Edge]) -> bool:
    return isinstance(last, NextCopy) and last.following is first
