"""A solid in version 1 of "BRep Format" in the OpenCASCADE manual.

FreeCAD takes this form from memory. The binary one it reads only from a file.
"""

from collections.abc import Collection, Iterable
from typing import Any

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


def brep_text(brep: SolidBrep, order: Iterable[int] | None = None) -> str:
    """`order` is that of `SolidBrep.shell`."""
    lines = ["CASCADE Topology V1, (c) Matra-Datavision", f"Locations {brep.location_count}"]
    for locations in brep.locations:
        lines += [_words([1, *matrix]) for matrix in locations.matrices().tolist()]
    lines += _section("Curve2ds", brep.traces)
    lines += _section("Curves", brep.curves)
    lines += ["Polygon3D 0", "PolygonOnTriangulations 0"]
    lines += _section("Surfaces", brep.surfaces)
    lines += ["Triangulations 0", "", f"TShapes {brep.count}"]
    for block in brep.blocks:
        lines += _shapes(block)
    shell = brep.shell(order)
    faces = zip(shell.forward.tolist(), shell.numbers.tolist(), strict=True)
    lines.append(f"Sh\n\n{CLOSED_FLAGS}\n{''.join(_member(way) % at for way, at in faces)}*")
    lines.append(f"So\n\n{SOLID_FLAGS}\n+2 0 *\n\n+1 0\n")
    return "\n".join(lines)


def _shapes(block: Block) -> list[str]:
    """What every tooth repeats has at most 15 digits, as in OpenCASCADE's files: more are slow."""
    match block:
        case Vertices(tolerance, points, z):
            template = f"Ve\n{tolerance:.3g}\n%.14g %.14g {z:.15g}\n0 0\n\n{VERTEX_FLAGS}\n*"
            return _filled(template, [points.real, points.imag])
        case Edges():
            return _edges(block)
        case Wires(edges):
            members, columns = _members(edges)
            return _filled(f"Wi\n\n{CLOSED_FLAGS}\n{members}*", columns)
        case LongWire(numbers):
            return [f"Wi\n\n{CLOSED_FLAGS}\n{''.join(_filled(_member(True), [numbers]))}*"]
        case Faces(surface, locations, wires):
            members, columns = _members(wires)
            template = f"Fa\n0 {PRECISION} {surface} %d\n\n{OPEN_FLAGS}\n{members}*"
            return _filled(template, [locations, *columns])


def _edges(edges: Edges) -> list[str]:
    span = f"{edges.span[0]:.15g} {edges.span[1]:.15g}"
    template = f"Ed\n{edges.tolerance:.3g} 1 1 0\n1 {edges.curve} %d {span}\n"
    columns = [edges.locations]
    for trace in edges.traces:
        kind_and_curves = "2 %d" if len(trace.curves) == 1 else "3 %d %d CN"
        template += f"{kind_and_curves} {trace.surface} %d {span}\n"
        columns += [*trace.curves, trace.locations]
    members, ends = _members([(True, edges.starts), (False, edges.ends)])
    template += f"0\n\n{OPEN_FLAGS}\n{members}*"
    return _filled(template, [*columns, *ends])


def _members(members: list[tuple[bool, Numbers]]) -> tuple[str, list[Numbers]]:
    """A template, and the columns that fill it."""
    template = "".join(_member(forward) for forward, _ in members)
    return template, [numbers for _, numbers in members]


def _member(forward: bool) -> str:
    return "+%d 0 " if forward else "-%d 0 "


def _filled(template: str, columns: list[Any]) -> list[str]:
    return [template % row for row in zip(*(each.tolist() for each in columns), strict=True)]


def _section(title: str, records: Collection[Record]) -> list[str]:
    return [f"{title} {len(records)}", *(_words(each.values) for each in records)]


def _words(values: Iterable[float]) -> str:
    return " ".join(map(str, values))
