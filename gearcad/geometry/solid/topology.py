"""Vertices, edges and faces. Each stands for all its copies, one on every tooth."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from gearcad.geometry.plane import Motion
from gearcad.geometry.solid.records import Record, is_spline_drawn_out


@dataclass(frozen=True, eq=False)
class Copies:
    """Where the copies stand: `count` times `step`, and raised by `z`."""

    step: Motion
    count: int
    z: float


@dataclass(eq=False)
class Vertex:
    copies: Copies
    point: complex
    z: float
    tolerance: float


_Item = TypeVar("_Item")


@dataclass(eq=False)
class NextCopy(Generic[_Item]):
    """For each copy, the next one's `own`. The last copy ends at the first of `following`."""

    own: _Item
    following: _Item


@dataclass(eq=False)
class Edge:
    """`curve` between the two parameters of `span`."""

    copies: Copies
    curve: Record
    span: tuple[float, float]
    start: Vertex | NextCopy[Vertex]
    end: Vertex | NextCopy[Vertex]
    tolerance: float


class Use(NamedTuple):
    """An edge as one face has it: seen from outside, the face is on the left if `forward`.

    A plane needs no `trace`.
    """

    edge: Edge | NextCopy[Edge]
    forward: bool
    trace: Record | None


@dataclass(eq=False)
class Face:
    """`outward` says whether the surface's own normal points out of the solid."""

    copies: Copies
    name: str
    surface: Record
    outward: bool
    uses: list[Use]

    @property
    def is_first_edge_drawn_out(self) -> bool:
        edge = self.uses[0].edge
        return isinstance(edge, Edge) and is_spline_drawn_out(self.surface, edge.curve)


Loop = list[list[Edge]]
"""A closed contour, with the material on its left: the edges of a period, then of any closure."""


@dataclass(eq=False)
class LevelFace:
    """A plane face: it closes the walls `below` it and carries those `above`."""

    name: str
    z: float
    faces_up: bool
    below: list[Loop]
    above: list[Loop]


@dataclass(eq=False)
class Sides:
    """The faces of one tier, for a period and then for any closure, and its two ends."""

    faces: list[list[Face]]
    bottom: Loop
    top: Loop
