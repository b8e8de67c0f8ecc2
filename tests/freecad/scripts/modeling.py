"""Runs inside FreeCAD: model on gears as a user does, by picking faces and edges.

`save_bodies` made the documents with bodies in tests/stored, each with the add-on of its format.
"""

import math
from pathlib import Path

import FreeCAD
import Part

import freecad.gearcad as addon

UP = FreeCAD.Vector(0, 0, 1)


def unplaced(obj):
    shape = obj.Shape.copy(False)
    shape.Placement = FreeCAD.Placement()
    return shape


def level_face(shape, z):
    """The name of the largest plane face at the height `z`."""
    areas = {}
    for number, face in enumerate(shape.Faces, 1):
        if all(abs(each.Z - z) < 1e-6 for each in face.Vertexes):
            areas[f"Face{number}"] = face.Area
    return max(areas, key=areas.get)


def round_face(shape, radius):
    for number, face in enumerate(shape.Faces, 1):
        if isinstance(face.Surface, Part.Cylinder) and abs(face.Surface.Radius - radius) < 1e-6:
            return f"Face{number}"
    return None


def round_edge(shape, radius, z):
    for number, edge in enumerate(shape.Edges, 1):
        curve = edge.Curve
        is_round = isinstance(curve, Part.Circle) and abs(curve.Radius - radius) < 1e-6
        if is_round and (curve.Center - UP * z).Length < 1e-6:
            return f"Edge{number}"
    return None


def body_on(gear, name):
    body = gear.Document.addObject("PartDesign::Body", name)
    body.BaseFeature = gear
    gear.Document.recompute()
    return body


def pocket(body, name, feature, face, center):
    """A round pocket, 1 mm deep and 2 mm wide, sketched on a face of `feature`."""
    sketch = body.newObject("Sketcher::SketchObject", f"{name}Sketch")
    attach(sketch, feature, face, "FlatFace")
    sketch.addGeometry(Part.Circle(FreeCAD.Vector(*center, 0), UP, 1))
    made = body.newObject("PartDesign::Pocket", name)
    made.Profile, made.Length = sketch, 1
    body.Document.recompute()
    return made


def attach(obj, feature, element, mode):
    support = "AttachmentSupport" if hasattr(obj, "AttachmentSupport") else "Support"
    setattr(obj, support, [(feature, element)])
    obj.MapMode = mode


def model_on(gear, name, width, bore):
    """Pockets on the top and the bottom, and with a bore, a datum and a chamfer on it.

    All but the first are picked on the feature before them, as in the 3D view.
    """
    body = body_on(gear, f"{name}Body")
    base = body.Group[0]
    tip = pocket(body, f"{name}Top", base, level_face(unplaced(base), width), (-6, 1))
    tip = pocket(body, f"{name}Bottom", tip, level_face(unplaced(tip), 0), (1, 6))
    if bore:
        datum = body.newObject("PartDesign::Point", f"{name}BoreMiddle")
        attach(datum, base, round_face(unplaced(base), bore / 2), "CenterOfMass")
        chamfer = body.newObject("PartDesign::Chamfer", f"{name}Chamfer")
        chamfer.Base, chamfer.Size = (tip, [round_edge(unplaced(tip), bore / 2, width)]), 0.3
    gear.Document.recompute()
    return body


def save_bodies(path, *more_gears):
    doc = FreeCAD.newDocument(Path(path).stem)
    spur = addon.make_gear(doc, "Spur", Teeth=12, Bore=6)
    helical = addon.make_gear(doc, "Helical", Teeth=12, HelixAngle=15, Bore=6)
    plain = addon.make_gear(doc, "Plain", Teeth=12)
    keyed = addon.make_gear(doc, "Keyed", Teeth=12, Bore=6, Keyway=True)
    pair = addon.make_pair(doc, "Pair", PinionTeeth=12, GearTeeth=13, GearBore=6)
    for properties in more_gears:
        addon.make_gear(doc, **properties)
    model_on(spur, "Spur", 10, 6)
    model_on(helical, "Helical", 10, 6)
    model_on(plain, "Plain", 10, 0)
    model_on(addon.make_part(pair, "gear"), "Mate", 10, 6)
    # Outside a body, a sketch on the bottom of the keyway.
    sketch = doc.addObject("Sketcher::SketchObject", "KeywaySketch")
    floors = (n for n, f in enumerate(keyed.Shape.Faces, 1) if math.isclose(f.CenterOfMass.x, 4))
    attach(sketch, keyed, f"Face{next(floors)}", "FlatFace")
    doc.recompute()
    doc.saveAs(str(Path(path).resolve()))
    return {each.Name: each.State for each in doc.Objects if each.State != ["Up-to-date"]}
