"""Add gearcad objects to a document."""

from typing import Any

import FreeCAD

from freecad.gearcad.objects import GearSet, SetPart, attach_view
from freecad.gearcad.properties import Layout
from gearcad import DesignError
from gearcad.tables import hint


def make_gear(doc: Any = None, name: str = "Gear", **properties: Any) -> Any:
    """An external gear, or with ``Kind="Internal"`` or ``"Rack"`` a ring or a rack."""
    return _finish(new_set(doc, name, Layout.GEAR), properties)


def make_pair(doc: Any = None, name: str = "GearPair", **properties: Any) -> Any:
    """A pinion in mesh with a gear, a ring or a rack (`GearKind`). `Angle` turns them."""
    return _finish(new_set(doc, name, Layout.PAIR), properties)


def make_planetary(doc: Any = None, name: str = "PlanetarySet", **properties: Any) -> Any:
    """A sun, planets and a ring, in mesh. `Angle` turns the input."""
    return _finish(new_set(doc, name, Layout.PLANETARY), properties)


def make_part(source: Any, part: str, **properties: Any) -> Any:
    """One part of a pair or a planetary set, which follows it and can be a body's base."""
    obj = source.Document.addObject("Part::FeaturePython", part.capitalize().replace("-", ""))
    SetPart(obj)
    attach_view(obj)
    return _finish(obj, {"Source": source, "Part": part, **properties})


def new_set(doc: Any, name: str, layout: Layout) -> Any:
    doc = doc or FreeCAD.ActiveDocument or FreeCAD.newDocument()
    obj = doc.addObject("Part::FeaturePython", name)
    GearSet(obj, layout)
    attach_view(obj)
    return obj


def _finish(obj: Any, properties: dict[str, Any]) -> Any:
    known = list(obj.PropertiesList)
    for name in (each for each in properties if each not in known):
        obj.Document.removeObject(obj.Name)
        raise DesignError(name, f"is no property of this object{hint(name, known)}")
    for name, value in properties.items():
        setattr(obj, name, value)
    obj.recompute()
    return obj
