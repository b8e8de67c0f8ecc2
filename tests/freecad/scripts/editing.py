"""Runs inside FreeCAD. Each function returns plain data for the tests to judge."""

import runpy
import sys
from pathlib import Path
from unittest import mock

import FreeCAD

import freecad.gearcad as addon
from freecad.gearcad.properties import Layout, inputs
from freecad.gearcad.tables import read_tables
from gearcad import DesignError


def fingerprint(obj):
    """A sum over all vertices. Unlike a volume, it sees a mirror image or a turn."""
    assert "Invalid" not in obj.State, obj.Error
    corners = (each.Point for solid in obj.Shape.Solids for each in solid.copy(False).Vertexes)
    return sum(abs(p.x + 0.3 * p.y + 0.7 * p.z - 3) ** 1.5 for p in corners)


def measure(obj):
    return {
        "volumes": [each.Volume for each in obj.Shape.Solids],
        "print": fingerprint(obj),
        "tables": dict(addon.design_of(obj).tables),
    }


def reopened(doc, name):
    """Saved, closed, opened and recomputed, with the search forbidden."""
    path = str(Path(f"{name}.FCStd").resolve())
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    return recomputed(FreeCAD.openDocument(path))


def recomputed(doc, objects=None):
    with mock.patch("gearcad.designfile.optimized.optimize_fillets", side_effect=AssertionError):
        for each in objects or doc.Objects:
            each.touch()
        doc.recompute(objects)
    return doc


def edit_each(maker, first, edits):
    """Edit one object step by step. At the end: its reopened self, and a new object like it."""
    make, doc, so_far = getattr(addon, maker), FreeCAD.newDocument(), dict(first)
    obj = make(doc, **first)
    own = [each for each in obj.PropertiesList if obj.getGroupOfProperty(each) not in ("", "Base")]
    found = {"editable": [each for each in own if not obj.getEditorMode(each)], "steps": []}
    for edit in [{}, *edits]:
        so_far.update(edit)
        for key, value in edit.items():
            setattr(obj, key, value)
        doc.recompute()
        # The check is slow, and a set has the same solids as a single gear.
        assert maker != "make_gear" or obj.Shape.isValid(), edit
        found["steps"].append(measure(obj))
    name = obj.Name
    found["reopened"] = fingerprint(reopened(doc, "edited").getObject(name))
    found["new"] = fingerprint(make(FreeCAD.newDocument(), **so_far))
    found["loaded"] = sorted({"cadquery", "OCP"} & set(sys.modules))
    return found


def inputs_without_effect():
    idle = []
    for make in (addon.make_gear, addon.make_pair, addon.make_planetary):
        obj = make(FreeCAD.newDocument())
        for _, each in inputs(Layout(obj.Layout)):
            before = read_tables(obj)
            other = each.default[1] if each.type == "Enumeration" else each.default + 1
            setattr(obj, each.name, bool(other) if each.type == "Bool" else other)
            if read_tables(obj) == before:
                idle.append(each.name)
    return idle


def computed_values():
    pair = addon.make_pair(
        Module=3, DrivePressureAngle=33, CoastPressureAngle=25, PinionTeeth=28, GearTeeth=41
    )
    names = [
        "CenterDistance",
        "PinionTipDiameter",
        "PinionDriveBaseDiameter",
        "DriveContactRatio",
        "GearTipThickness",
    ]
    return {name: [float(getattr(pair, name)), pair.getEditorMode(name)] for name in names}


def impossible_value():
    doc = FreeCAD.newDocument()
    gear = addon.make_gear(doc)
    states = []
    for bore in (0, 80, 10):
        gear.Bore = bore
        doc.recompute()
        states.append([gear.Shape.Volume, gear.Error, "Invalid" in gear.State])
    refusals = []
    for wrong in ({"Bore": -1}, {"Fillet": "Round"}, {"Teeth": "many"}, {"Teth": 20}):
        try:
            addon.make_gear(doc, **wrong)
        except DesignError as error:
            refusals.append(str(error))
    return states, refusals, len(doc.Objects)


def overlaps_while_turning(maker, properties):
    """What the first two parts' sections share, the same when nudged, and a part's miss."""
    doc = FreeCAD.newDocument()
    obj = getattr(addon, maker)(doc)
    obj.Placement.Base = FreeCAD.Vector(5, 6, 7)
    parts = [
        addon.make_part(obj, each.label) for each in addon.design_of(obj).gears.placements()[:2]
    ]
    for key, value in properties.items():
        setattr(obj, key, value)
    obj.Angle = 11
    doc.recompute()
    first, second = (each.Shape.Face2 for each in parts)
    apart = (parts[1].Shape.Vertexes[0].Point - obj.Shape.Solids[1].Vertexes[0].Point).Length
    overlap = first.common(second).Area
    first.rotate(obj.Placement.Base, FreeCAD.Vector(0, 0, 1), 0.05)
    return overlap, first.common(second).Area, apart


def macro(path):
    names = runpy.run_path(path)
    pair, body = names["pair"], names["body"]
    volumes = []
    for teeth in (21, 19):
        pair.PinionTeeth = teeth
        pair.Document.recompute()
        volumes.append([body.isValid(), body.Shape.Volume - pair.Shape.Solids[0].Volume])
    return volumes


def metadata(path):
    package = FreeCAD.Metadata(path)
    return package.Version, [each["package"] for each in package.Content["workbench"][0].Depend]
