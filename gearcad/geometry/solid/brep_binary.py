"""A solid in version 3 of OpenCASCADE's binary BRep format, which `BinTools` reads.

It has the fields of the text format in the same order, packed and little-endian. OpenCASCADE reads
it in half the time, and it is written a column at a time. The reader of every other version seeks
back at each vertex, and the streams of OCP 7.8 then lose their place.
"""

import struct
from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.solid.blocks import (
    CLOSED_FLAGS,
    OPEN_FLAGS,
    SOLID_FLAGS,
    VERTEX_FLAGS,
    Block,
    Edges,
    Faces,
    LongWire,
    Numbers,
    Vertices,
    Wires,
)
from gearcad.geometry.solid.brep import SolidBrep
from gearcad.geometry.solid.records import Record
from gearcad.geometry.solid.sides import PRECISION

_Field = bytes | NDArray[Any]
"""The same in each row, or a column."""

# The values of TopAbs_ShapeEnum, TopAbs_Orientation and GeomAbs_Shape.
_SOLID, _SHELL, _FACE, _WIRE, _EDGE, _VERTEX = (bytes([kind]) for kind in range(2, 8))
_FORWARD, _REVERSED = b"\0", b"\1"
_SMOOTH = b"\6"

_NO_LOCATION = struct.pack("<i", 0)
_TRACE_ENDS = struct.pack("<4d", 0, 0, 0, 0)
"""The reader finds them anew when it gives a trace its span."""
_NO_MORE_GEOMETRY = b"\0"
_NO_MORE_MEMBERS = b"*"
_BITS = bytes.maketrans(b"01", b"\0\1")
_STORED: dict[str, np.dtype[Any]] = {
    "b": np.dtype("u1"),
    "i": np.dtype("<i4"),
    "f": np.dtype("<f8"),
}
"""By the kind of a column."""


def brep_binary(brep: SolidBrep) -> bytes:
    pieces = [b"\nOpen CASCADE Topology V3 (c)\n"]
    pieces.append(b"Locations %d\n" % brep.location_count)
    for locations in brep.locations:
        pieces.append(_rows(b"\1", *locations.matrices().T))
    pieces += _section(b"Curve2ds", brep.traces)
    pieces += _section(b"Curves", brep.curves)
    pieces.append(b"Polygon3D 0\nPolygonOnTriangulations 0\n")
    pieces += _section(b"Surfaces", brep.surfaces)
    pieces.append(b"Triangulations 0\n\nTShapes %d\n" % brep.count)
    pieces += [_shapes(block) for block in brep.blocks]
    shell = brep.shell()
    faces = _rows(~shell.forward, shell.numbers, _NO_LOCATION)
    pieces += [_SHELL, _flags(CLOSED_FLAGS), faces, _NO_MORE_MEMBERS]
    pieces += [_SOLID, _flags(SOLID_FLAGS), _FORWARD, struct.pack("<ii", 2, 0), _NO_MORE_MEMBERS]
    pieces += [_FORWARD, struct.pack("<ii", 1, 0)]
    return b"".join(pieces)


def _shapes(block: Block) -> bytes:
    match block:
        case Vertices(tolerance, points, z):
            start = _VERTEX + struct.pack("<d", tolerance)
            end = struct.pack("<d", z) + _NO_MORE_GEOMETRY
            return _rows(start, points.real, points.imag, end, *_members(VERTEX_FLAGS, []))
        case Edges():
            return _edges(block)
        case Wires(edges):
            return _rows(_WIRE, *_members(CLOSED_FLAGS, edges))
        case LongWire(numbers):
            members = _rows(_FORWARD, numbers, _NO_LOCATION)
            return _WIRE + _flags(CLOSED_FLAGS) + members + _NO_MORE_MEMBERS
        case Faces(surface, locations, wires):
            start = _FACE + struct.pack("<?di", False, PRECISION, surface)
            return _rows(start, locations, _NO_MORE_GEOMETRY, *_members(OPEN_FLAGS, wires))


def _edges(edges: Edges) -> bytes:
    """The three truths: all its curves have the same parameter and range; it is no mere point."""
    span = struct.pack("<dd", *edges.span)
    start = _EDGE + struct.pack("<d???Bi", edges.tolerance, True, True, False, 1, edges.curve)
    fields: list[_Field] = [start, edges.locations, span]
    for trace in edges.traces:
        kind, joint = (b"\2", b"") if len(trace.curves) == 1 else (b"\3", _SMOOTH)
        surface = struct.pack("<i", trace.surface)
        fields += [kind, *trace.curves, joint + surface, trace.locations, span + _TRACE_ENDS]
    ends = [(True, edges.starts), (False, edges.ends)]
    return _rows(*fields, _NO_MORE_GEOMETRY, *_members(OPEN_FLAGS, ends))


def _members(flags: str, members: list[tuple[bool, Numbers]]) -> list[_Field]:
    """What ends a shape: its flags, and the shapes within it."""
    fields: list[_Field] = [_flags(flags)]
    for forward, numbers in members:
        fields += [_FORWARD if forward else _REVERSED, numbers, _NO_LOCATION]
    return [*fields, _NO_MORE_MEMBERS]


def _rows(*fields: _Field) -> bytes:
    """One row for each entry of the columns."""
    row, columns = b"", []
    for field in fields:
        if isinstance(field, bytes):
            row += field
        else:
            stored = _STORED[field.dtype.kind]
            columns.append((field, stored, len(row)))
            row += bytes(stored.itemsize)
    count = len(columns[0][0])
    if not count:
        return b""
    rows = bytearray(row * count)
    for column, stored, offset in columns:
        np.ndarray(count, stored, rows, offset, len(row))[:] = column
    return bytes(rows)


def _section(title: bytes, records: Collection[Record]) -> list[bytes]:
    packed = [struct.pack(f"<{each.layout}", *each.values) for each in records]
    return [b"%s %d\n" % (title, len(records)), *packed]


def _flags(flags: str) -> bytes:
    return flags.encode().translate(_BITS)
