"""Objects that were saved in format 1, where face and edge numbers changed with the teeth.

Sketches hold those numbers, also in documents that are not open. So such an object keeps its
numbering for as long as that stays the same. The edit that would change it moves the object to
the fixed numbers first, together with all that refers to it.

The property `Format1Design` holds the design and the turn that the present shape was built from.
"""

import json
from typing import Any

from freecad.gearcad import fillets, format1_shapes, references, shapes
from freecad.gearcad.messages import warn
from freecad.gearcad.tables import Tables, read_tables, turn_of
from gearcad import DesignError, GearcadError, define


def adopt(obj: Any) -> None:
    """For an object of format 1 that was just opened."""
    try:
        stated = read_tables(obj)
        fillets.leave_format_1(obj, stated)
        tables = fillets.without_search(obj, stated)
    except DesignError:
        tables = None
    _remember(obj, tables, turn_of(obj))


def builder(obj: Any) -> shapes.Builder:
    return format1_shapes.part_solid if obj.Format1Design else shapes.part_solid


def follow_edit(obj: Any, edited: shapes.Solids, turn: float) -> None:
    """Call it before the object gets its next shape, with that shape's solids in format 1."""
    parts = edited.design.parts.values()
    if all(map(format1_shapes.can_build, parts)) and _is_numbered_alike(edited.whole(turn), obj):
        _remember(obj, edited.design.tables, turn)
    elif obj.Shape.isNull() or not obj.InList:
        _leave(obj)
    else:
        _renumber(obj, edited, turn)


def _remember(obj: Any, tables: Tables | None, turn: float) -> None:
    obj.Format1Design = json.dumps({"tables": tables, "turn": turn})


def _is_numbered_alike(shape: Any, obj: Any) -> bool:
    return not obj.Shape.isNull() and _pattern(shape) == _pattern(obj.Shape)


def _pattern(shape: Any) -> list[tuple[bool, int]]:
    """For each face in turn: whether it is plane, and how many edges it has."""
    return [(face.Surface.TypeId == "Part::GeomPlane", len(face.Edges)) for face in shape.Faces]


def _renumber(obj: Any, edited: shapes.Solids, turn: float) -> None:
    """Give the unedited gears the fixed numbers, so that each face can be found by its place."""
    before = json.loads(obj.Format1Design)
    try:
        solids = shapes.Solids(define(**(before["tables"] or {})), shapes.part_solid)
        turn = before["turn"]
    except GearcadError:
        # It was saved with an impossible value, and the edited gears are the nearest there is.
        solids = shapes.Solids(edited.design, shapes.part_solid)
    shape = solids.whole(turn)
    dependents = references.dependents(obj)
    held = {each: references.held_by(each, [obj, *dependents]) for each in dependents}
    obj.Shape = shape
    for each in dependents:
        for reference in held[each]:
            if not reference.find_again():
                warn(each, f"check {reference.name}: {obj.Label} was renumbered, and has changed")
        if getattr(each, "Source", None) is obj and hasattr(each, "InMesh"):
            each.Proxy.take(each, solids, turn)
        else:
            each.recompute()
        each.touch()
    _leave(obj)


def _leave(obj: Any) -> None:
    obj.Format1Design = ""
    warn(
        obj,
        "its faces and edges have other numbers from this edit on. Open documents have followed; "
        "in a closed one that links to a face or an edge of it, pick that again",
    )
