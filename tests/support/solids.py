"""Reading STEP files back."""

import functools

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool


def read_step(path):
    return cq.importers.importStep(str(path)).val()


def read_assembly(path):
    """The assembly's name, and its placed solids by name."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    reader = STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    assert reader.Transfer(document)
    roots, components = TDF_LabelSequence(), TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    XCAFDoc_ShapeTool.GetComponents_s(roots.Value(1), components)

    def name(label):
        attribute = TDataStd_Name()
        assert label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
        return attribute.Get().ToExtString()

    shapes = {name(each): cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(each)) for each in components}
    return name(roots.Value(1)), {key: shape.Solids()[0] for key, shape in shapes.items()}


def slice_at(solid, z, samples=50):
    """The solid's section, as a shapely polygon. OpenCASCADE's own section takes far too long."""
    lines = []
    for face in solid.Faces():
        rising = (_crossing(BRepAdaptor_Curve(each.wrapped), z) for each in face.Edges())
        ends = [each for each in rising if each is not None]
        if ends:
            points = _across(BRepAdaptor_Surface(face.wrapped), face.geomType(), ends, z, samples)
            lines.append(shapely.linestrings(points.real, points.imag))
    loops = [
        shapely.Polygon(each)
        for each in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    ]
    outer, *holes = sorted(loops, key=lambda each: -each.area)
    return shapely.Polygon(outer.exterior, [each.exterior for each in holes])


def _flat(point):
    return complex(point.X(), point.Y())


def _parameter_at(z, value, first, last):
    """On a path whose Z is linear in its parameter; None if it does not pass `z`."""
    low, high = value(first).Z(), value(last).Z()
    if not min(low, high) <= z < max(low, high) - 1e-9:
        return None
    at = first + (last - first) * (z - low) / (high - low)
    assert abs(value(at).Z() - z) < 1e-7
    return at


def _crossing(curve, z):
    at = _parameter_at(z, curve.Value, curve.FirstParameter(), curve.LastParameter())
    return None if at is None else _flat(curve.Value(at))


def _across(surface, kind, ends, z, samples):
    if kind == "PLANE":
        return np.array(ends)
    if kind == "CYLINDER":
        center, first, last = _flat(surface.Cylinder().Location()), ends[0], ends[-1]
        sweep = np.angle((last - center) / (first - center)) if len(ends) == 2 else 2 * np.pi
        if len(ends) == 2 and surface.LastUParameter() - surface.FirstUParameter() > 4:
            sweep -= np.copysign(2 * np.pi, sweep)
        steps = np.linspace(0, sweep, samples + int(300 * abs(sweep)))
        points = center + (first - center) * np.exp(1j * steps)
    else:
        us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), samples)
        along = functools.partial(surface.Value, us[0])
        v = _parameter_at(z, along, surface.FirstVParameter(), surface.LastVParameter())
        points = np.array([_flat(surface.Value(u, v)) for u in us])
        first, last = sorted(ends, key=lambda end: abs(end - points[0]))
    assert max(abs(points[0] - first), abs(points[-1] - last)) < 1e-4
    return np.array([first, *points[1:-1], last])
