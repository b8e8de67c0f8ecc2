"""The shapes of a BRep file, in blocks: an array has an entry for each shape of its block.

Curves, surfaces, locations and other shapes are given by their numbers in the file.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.plane import Points

Numbers = NDArray[np.int_]

# The seven flags of a shape: free, modified, checked, orientable, closed, infinite, convex.
VERTEX_FLAGS = "0101101"
OPEN_FLAGS = "0101000"
CLOSED_FLAGS = "0101100"
SOLID_FLAGS = "0100000"


class Locations(NamedTuple):
    """Each turns about Z, then moves."""

    turns: Points
    shifts: Points
    z: float

    def matrices(self) -> NDArray[np.float64]:
        """For each, the three rows of four numbers in one row."""
        cosines, sines = self.turns.real, self.turns.imag
        matrices = np.zeros((len(self.turns), 3, 4))
        matrices[:, 0, 0], matrices[:, 0, 1], matrices[:, 0, 3] = cosines, -sines, self.shifts.real
        matrices[:, 1, 0], matrices[:, 1, 1], matrices[:, 1, 3] = sines, cosines, self.shifts.imag
        matrices[:, 2, 2], matrices[:, 2, 3] = 1.0, self.z
        return matrices.reshape(-1, 12)


class Vertices(NamedTuple):
    tolerance: float
    points: Points
    z: float


class Trace(NamedTuple):
    """An edge's curve on a surface, for its copies from `first_copy` on. A seam has two curves."""

    curves: tuple[Numbers, ...]
    surface: int
    locations: Numbers
    first_copy: int = 0


class Edges(NamedTuple):
    tolerance: float
    curve: int
    span: tuple[float, float]
    locations: Numbers
    traces: list[Trace]
    starts: Numbers
    ends: Numbers

    def copies(self, first: int, stop: int) -> "Edges":
        """Those from `first` up to `stop`, with the traces that all of them have."""
        traces = []
        for curves, surface, locations, first_copy in self.traces:
            if first_copy <= first and stop <= first_copy + len(locations):
                chosen = slice(first - first_copy, stop - first_copy)
                own_curves = tuple(each[chosen] for each in curves)
                traces.append(Trace(own_curves, surface, locations[chosen]))
        return self._replace(
            locations=self.locations[first:stop],
            traces=traces,
            starts=self.starts[first:stop],
            ends=self.ends[first:stop],
        )


class Wires(NamedTuple):
    """Each of `edges` says whether the wire runs along it."""

    edges: list[tuple[bool, Numbers]]


class LongWire(NamedTuple):
    """One wire that runs along all of `edges`."""

    edges: Numbers


class Faces(NamedTuple):
    """Each of `wires` says whether the face is on its left."""

    surface: int
    locations: Numbers
    wires: list[tuple[bool, Numbers]]


class Members(NamedTuple):
    """The shapes within one shape."""

    forward: NDArray[np.bool_]
    numbers: Numbers


Block = Vertices | Edges | Wires | LongWire | Faces
