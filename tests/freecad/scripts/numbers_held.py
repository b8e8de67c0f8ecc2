"""Runs inside FreeCAD: edit gears that others are built on, and see where those end up."""

from pathlib import Path

import FreeCAD
import Part
import Sketcher
from editing import recomputed, reopened
from modeling import body_on, level_face, model_on, round_edge, round_face, unplaced

import freecad.gearcad as addon


def edit(obj, properties):
    for name, value in properties.items():
        setattr(obj, name, value)
    obj.Document.recompute()


def numbers(edits):
    """After each edit, the names of the ends and of the bore or rim, found by their geometry."""
    gear, found = addon.make_gear(FreeCAD.newDocument(), Teeth=12), []
    for each in edits:
        edit(gear, each)
        assert not gear.Error, gear.Error
        shape, width = gear.Shape, gear.FaceWidth.Value
        radius = (gear.Bore.Value or gear.RimDiameter.Value) / 2
        found.append(
            {
                "bottom": level_face(shape, 0),
                "top": level_face(shape, width),
                "bore": round_face(shape, radius),
                "bore at the bottom": round_edge(shape, radius, 0),
                "bore at the top": round_edge(shape, radius, width + gear.HubLength.Value),
            }
        )
    return found


def extents(properties):
    faces = addon.make_gear(FreeCAD.newDocument(), **properties).Shape.Faces[:15]
    boxes = {f"Face{number}": face.BoundBox for number, face in enumerate(faces, 1)}
    return {name: [b.XMin, b.XMax, b.YMin, b.YMax, b.ZMin, b.ZMax] for name, b in boxes.items()}


def features(doc):
    """Where each sketch and datum lies and looks, what each chamfer is on, and all that failed."""
    found = {"failed": [each.Name for each in doc.Objects if "Invalid" in each.State]}
    for each in doc.Objects:
        if hasattr(each, "MapMode") and each.MapMode != "Deactivated":
            normal = each.Placement.Rotation.multVec(FreeCAD.Vector(0, 0, 1))
            found[each.Name] = [*each.Placement.Base, *normal]
        elif each.TypeId == "PartDesign::Chamfer":
            curve = unplaced(each.Base[0]).getElement(each.Base[1][0]).Curve
            is_round = isinstance(curve, Part.Circle)
            found[each.Name] = [*curve.Center, curve.Radius] if is_round else []
        elif each.TypeId == "PartDesign::Body":
            found[f"{each.Name} placement"] = [*each.Placement.Base, each.Placement.Rotation.Angle]
    return found


def volumes(doc):
    return {each.Name: each.Shape.Volume for each in doc.findObjects("PartDesign::Body")}


def edited_body(edits):
    doc = FreeCAD.newDocument()
    gear = addon.make_gear(doc, Teeth=12, Bore=6)
    model_on(gear, "", 10, 6)
    found = []
    for each in edits:
        edit(gear, each)
        found.append(features(doc))
    return found


def stored_bodies(path, rounds):
    """As saved, recomputed, and after each round of edits. The last is saved and reopened."""
    doc = FreeCAD.openDocument(path)
    found = {"saved": [features(doc), volumes(doc)], "edited": []}
    found["recomputed"] = [features(recomputed(doc)), volumes(doc)]
    for edits in rounds:
        for name, properties in edits.items():
            edit(doc.getObject(name), properties)
        found["edited"].append(features(doc))
    if rounds:
        found["edited"].append(features(reopened(doc, "edited")))
    return found


def linked_from_another_document(path):
    """The height of a binder in another document, of the top of the gear Keyed, at each step."""
    doc, other = FreeCAD.openDocument(path), FreeCAD.newDocument("other")
    other_path = str(Path("other.FCStd").resolve())
    other.saveAs(other_path)
    gear, binder = doc.Keyed, other.addObject("PartDesign::SubShapeBinder", "Binder")
    binder.Support = [(gear, [level_face(gear.Shape, 10)])]
    other.recompute()
    other.save()
    FreeCAD.closeDocument(other.Name)

    def height():
        other.Binder.touch()
        other.recompute()
        return other.Binder.Shape.BoundBox.ZMin

    edit(gear, {"FaceWidth": 12})
    other = FreeCAD.openDocument(other_path)
    heights = {"edited while it was closed": height()}
    doc.UndoMode = other.UndoMode = 1
    doc.openTransaction("Edit")
    edit(gear, {"Teeth": 11, "FaceWidth": 13})
    doc.commitTransaction()
    heights["renumbered"] = height()
    # One step of both documents, which the GUI undoes together.
    doc.undo()
    other.undo()
    doc.recompute()
    heights["undone"] = height()
    return heights, list(doc.KeywaySketch.Placement.Base)


def stored_sets(path):
    doc = FreeCAD.openDocument(path)
    sets = [each for each in doc.Objects if hasattr(each, "FormatVersion")]

    def faces():
        return [x for each in sets for face in each.Shape.Faces for x in face.Vertexes[0].Point]

    saved = faces()
    recomputed(doc, sets)
    errors, now = [each.Error for each in sets], faces()
    sets[0].FormatVersion += 1
    sets[0].recompute()
    return saved, now, errors, sets[0].Error


def body_in_mesh():
    """How far a corner of the body is from the set's, after each edit; then the same if free."""
    doc = FreeCAD.newDocument()
    pair = addon.make_pair(doc, PinionTeeth=12, GearTeeth=13)
    body = body_on(addon.make_part(pair, "gear"), "Body")
    free = body_on(addon.make_part(pair, "gear", InMesh=False), "Free")
    moved = FreeCAD.Placement(FreeCAD.Vector(1, 2, 3), FreeCAD.Rotation(10, 20, 30))
    misses = []
    for each in ({}, {"Angle": 11}, {"GearTeeth": 15}, {"Placement": moved}):
        edit(pair, each)
        corner = pair.Shape.Solids[1].Vertexes[5].Point
        misses.append([(b.Shape.Vertexes[5].Point - corner).Length for b in (body, free)])
    return misses


def other_references(path):
    """On the gear Spur of format 1: a sketch's external edge, a Part chamfer, and a placed copy."""
    doc = FreeCAD.openDocument(path)
    doc.SpurBody.removeObjectsFromDocument()
    doc.removeObject("SpurBody")
    gear = doc.Spur
    edge = round_edge(gear.Shape, 3, 10)
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    sketch.addExternal(gear.Name, edge)
    sketch.addGeometry(Part.Circle())
    sketch.addConstraint(Sketcher.Constraint("Equal", 0, -3))
    sketch.addConstraint(Sketcher.Constraint("DistanceX", -3, 3, 0, 3, 1))
    sketch.setExpression("Constraints[1]", "Spur.Bore * 2")
    chamfer = doc.addObject("Part::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Edges = gear, [(int(edge.removeprefix("Edge")), 0.5, 0.5)]
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement.Base = gear, FreeCAD.Vector(0, 0, 50)
    group = doc.addObject("App::Part", "Group")
    group.addObject(link)
    binder = doc.addObject("PartDesign::SubShapeBinder", "Binder")
    binder.Support = [(group, [f"Link.{level_face(gear.Shape, 10)}"])]
    doc.recompute()
    edit(gear, {"Teeth": 14, "Bore": 8})
    return {
        "failed": features(doc)["failed"],
        "external": [sketch.Geometry[0].Radius, sketch.Geometry[0].Center.x],
        "chamfered": gear.Shape.Volume - chamfer.Shape.Volume,
        "bound": [binder.Shape.BoundBox.ZMin, binder.Shape.BoundBox.ZMax],
    }
