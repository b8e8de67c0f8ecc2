"""Runs inside FreeCAD. Each function returns plain data for the tests to judge."""

import runpy
import sys
from pathlib import Path
from unittest import mock

import FreeCAD

import freecad.gearcad as addon
from freecad.gearcad.exchange import export_wire_paths
from freecad.gearcad.properties import Layout, inputs


def fingerprint(obj):
    """A sum over all vertices. Unlike a volume, it sees a mirror image or a turn."""
    assert "Invalid" not in obj.State, obj.Error
    corners = (each.Point for solid in obj.Shape.Solids for each in solid.copy(False).Vertexes)
    return sum(abs(p.x + 0.3 * p.y + 0.7 * p.z - 3) ** 1.5 for p in corners)


def measure(obj):
    return {
        "valid": obj.Shape.isValid(),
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


def recomputed(doc):
    with mock.patch("gearcad.designfile.optimized.optimize_fillets", side_effect=AssertionError):
        for each in doc.Objects:
            each.touch()
        doc.recompute()
    return doc


def editable(maker):
    obj = getattr(addon, maker)(FreeCAD.newDocument())
    own = [each for each in obj.PropertiesList if obj.getGroupOfProperty(each) not in ("", "Base")]
    defaults = [each.name for _, each in inputs(Layout(obj.Layout))]
    assert set(defaults) <= set(own)
    return [each for each in own if not obj.getEditorMode(each)]


def edit_each(maker, edits):
    """Edit one object step by step. After each step: it, its reopened self, and a new object."""
    make, doc, so_far = getattr(addon, maker), FreeCAD.newDocument(), {}
    name, steps = make(doc).Name, []
    for edit in [{}, *edits]:
        so_far.update(edit)
        for key, value in edit.items():
            setattr(doc.getObject(name), key, value)
        doc.recompute()
        edited = measure(doc.getObject(name))
        doc = reopened(doc, "edited")
        other = FreeCAD.newDocument()
        fresh = fingerprint(make(other, **so_far))
        FreeCAD.closeDocument(other.Name)
        steps.append({"edited": edited, "reopened": fingerprint(doc.getObject(name)), "new": fresh})
    return steps, sorted({"cadquery", "OCP"} & set(sys.modules))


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
    return states


def overlaps_while_turning(maker, properties):
    """For each angle: the first part's distance from the second, and their common volume."""
    doc = FreeCAD.newDocument()
    obj = getattr(addon, maker)(doc)
    obj.Placement.Base = FreeCAD.Vector(5, 6, 7)
    parts = [
        addon.make_part(obj, each.label) for each in addon.design_of(obj).gears.placements()[:2]
    ]
    for key, value in properties.items():
        setattr(obj, key, value)
    found = []
    for angle in (0, 11):
        obj.Angle = angle
        doc.recompute()
        first, second = (each.Shape for each in parts)
        apart = (second.Vertexes[0].Point - obj.Shape.Solids[1].Vertexes[0].Point).Length
        found.append([first.distToShape(second)[0], first.common(second).Volume, apart])
    nudged = first.copy()
    nudged.rotate(obj.Placement.Base, FreeCAD.Vector(0, 0, 1), 0.2)
    return found, nudged.common(second).Volume


def through_design_files(paths):
    found = {}
    for path in paths:
        doc = FreeCAD.newDocument()
        name = addon.open_design(path, doc).Name
        doc = reopened(doc, "opened")
        addon.save_design(doc.getObject(name), Path(path).name)
        found[Path(path).stem] = measure(doc.getObject(name))
        FreeCAD.closeDocument(doc.Name)
    return found


def wire_programs(path):
    return [each.name for each in export_wire_paths(addon.open_design(path), ".").files]


def stored_document(path):
    doc = FreeCAD.openDocument(path)
    sets = [each for each in doc.Objects if hasattr(each, "FormatVersion")]
    saved = [each.Shape.Volume for each in sets]
    recomputed(doc)
    errors = [[each.Error, each.State] for each in sets]
    now = [each.Shape.Volume for each in sets]
    sets[0].FormatVersion += 1
    recomputed(doc)
    return saved, now, errors, sets[0].Error


def macro(path):
    names = runpy.run_path(path)
    pair, body = names["pair"], names["body"]
    volumes = []
    for teeth in (21, 24):
        pair.PinionTeeth = teeth
        pair.Document.recompute()
        volumes.append([body.Shape.isValid(), body.Shape.Volume - pair.Shape.Solids[0].Volume])
    return volumes
