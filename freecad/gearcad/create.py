"""Add gearcad objects to a document."""

from typing import Any

import FreeCAD

from freecad.gearcad.objects import GearSet, SetPart, attach_view
from freecad.gearcad.properties import Layout
from gearcad import DesignError
from gearcad.tables import suggestion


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
    try:
        for name, value in properties.items():
            _set(obj, name, value)
    except DesignError:
        obj.Document.removeObject(obj.Name)
        raise
    obj.recompute()
    return obj


def _set(obj: Any, name: str, value: Any) -> None:
    if name not in obj.PropertiesList:
        advice = suggestion(name, obj.PropertiesList)
        raise DesignError(name, "is no property of this object", advice=advice)
    # FreeCAD would silently take 0 in its place.
    is_length = obj.getTypeIdOfProperty(name) == "App::PropertyLength"
    if is_length and isinstance(value, int | float) and value < 0:
        raise DesignError(name, f"cannot be negative, as {value:g} is")
    try:
        setattr(obj, name, value)
    except (TypeError, ValueError, ArithmeticError, FreeCAD.Base.FreeCADError) as error:
        choices = obj.getEnumerationsOfProperty(name)
        advice = f"use one of {', '.join(choices)}" if choices else ""
        cause = f"cannot be {value!r}" if choices else f"cannot be {value!r}: {error}"
        raise DesignError(name, cause, advice=advice) from None
