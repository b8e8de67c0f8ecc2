"""Runs inside FreeCAD: design files in and out, and stored fillets."""

from pathlib import Path
from unittest import mock

import FreeCAD
from editing import measure, reopened

import freecad.gearcad as addon
import gearcad
from freecad.gearcad.exchange import export_wire_paths
from freecad.gearcad.objects import GearSet
from gearcad.designfile import optimized


def through_a_document(paths):
    """Open each, save and reopen the document, and save each as a design file again."""
    doc = FreeCAD.newDocument()
    names = {Path(path).stem: addon.open_design(path, doc).Name for path in paths}
    doc = reopened(doc, "opened")
    for stem, name in names.items():
        addon.save_design(doc.getObject(name), f"{stem}.toml")
    return {stem: measure(doc.getObject(name)) for stem, name in names.items()}


def through_properties(paths):
    """As above, but with no solids and no reopening. Gives what failed."""
    doc, failures = FreeCAD.newDocument(), {}
    for path in paths:
        try:
            with mock.patch.object(GearSet, "build"):
                obj = addon.open_design(path, doc)
            addon.save_design(obj, Path(path).name)
        except Exception as error:
            failures[Path(path).stem] = repr(error)
    return failures


def typed_values(path):
    obj = addon.open_design(path)
    names = ("Module", "PinionFaceWidth", "PinionBore", "HelixAngle")
    return [float(getattr(obj, name)) for name in names], obj.PinionKeywayStandard, obj.MoreKeys


def wire_programs(path):
    result = export_wire_paths(addon.open_design(path), ".")
    return [each.name for each in result.files], result.warnings


def searches(edits):
    """For each edit of a pair with one optimized fillet: whether the search ran again."""
    keys = ["pinion.fillet_nodes = 7"]
    pair = addon.make_pair(Backlash=0.2, PinionFillet="Optimized", MoreKeys=keys)
    found = []
    for properties, lines in edits:
        for name, value in properties.items():
            setattr(pair, name, value)
        pair.MoreKeys = keys + lines
        with mock.patch.object(optimized, "optimize", wraps=optimized.optimize) as search:
            addon.design_of(pair)
        found.append(search.called)
    return found


def sized(tables):
    """The pair for a duty is saved, and then edited. Gives what a duty that fails leaves."""
    doc = FreeCAD.newDocument()
    pair = addon.size_pair(doc, **tables)
    addon.save_design(pair, "sized.toml")
    found = {"error": pair.Error, "volumes": [each.Volume for each in pair.Shape.Solids]}
    found["capacity"] = gearcad.rate(addon.design_of(pair))["torque_capacity"]
    pair.PinionFaceWidth = 2 * pair.PinionFaceWidth
    with mock.patch.object(optimized, "optimize", side_effect=AssertionError):
        doc.recompute()
    found["widened"] = pair.Shape.Solids[0].Volume
    try:
        addon.size_pair(doc, **tables | {"sizing": {"ratio": 900}})
    except gearcad.DesignError as error:
        found["refusal"] = [error.key, len(doc.Objects)]
    return found
