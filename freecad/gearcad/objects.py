"""The parametric objects. Saved documents hold this module's name and those of its classes."""

from dataclasses import replace
from typing import Any

import FreeCAD
import Part

from freecad.gearcad import fillets, shapes
from freecad.gearcad.properties import (
    KIND_PROPERTY,
    KINDS,
    LENGTH_TYPES,
    PART_OUTPUTS,
    PARTS,
    Layout,
    Output,
    inputs,
    mesh_outputs,
)
from freecad.gearcad.tables import Tables, read_tables
from gearcad import Design, DesignError, GearcadError, MissingDependencyError
from gearcad.analysis.summary.whole import summarize
from gearcad.geometry.pair import Placement
from gearcad.results import Result
from gearcad.units import Units

FORMAT_VERSION = 1
_READ_ONLY, _HIDDEN = 1, 2
_OUTPUT = 8
"""A property whose change does not ask for another recompute."""


def _add(obj: Any, name: str, kind: str, group: str, tip: str, value: Any, mode: int = 0) -> None:
    """Add a property that the object lacks."""
    if name not in obj.PropertiesList:
        obj.addProperty(f"App::Property{kind}", name, group, tip, _OUTPUT if mode else 0)
        setattr(obj, name, value)
    if mode:
        obj.setEditorMode(name, mode)


class _Proxy:
    """All state is in properties. What a proxy remembers only saves time, and is not saved."""

    def add_properties(self, obj: Any) -> None:
        _add(obj, "FormatVersion", "Integer", "Status", "Of this object", FORMAT_VERSION, _HIDDEN)
        _add(obj, "Error", "String", "Status", "Why the shape is out of date", "", _READ_ONLY)

    def build(self, obj: Any) -> None:
        raise NotImplementedError

    def onDocumentRestored(self, obj: Any) -> None:
        # A later format migrates here, before the properties that it lacks are added.
        if obj.FormatVersion <= FORMAT_VERSION:
            self.add_properties(obj)
        attach_view(obj)

    def execute(self, obj: Any) -> None:
        """An error marks the object in the tree, and leaves its last good shape."""
        try:
            if obj.FormatVersion > FORMAT_VERSION:
                raise GearcadError("a newer gearcad saved this object; update the add-on")
            try:
                self.build(obj)
            except ModuleNotFoundError as error:
                raise MissingDependencyError(install_advice(str(error.name))) from None
        except GearcadError as error:
            obj.Error = str(error)
            raise
        obj.Error = ""

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None

    # FreeCAD before 0.21.2 asks by these names.
    __getstate__, __setstate__ = dumps, loads


class GearSet(_Proxy):
    """A single gear, a pair or a planetary set."""

    _built: tuple[Tables, Design, dict[str, Any]] | None = None

    def __init__(self, obj: Any, layout: Layout) -> None:
        _add(obj, "Layout", "String", "Status", "What this object is", layout.value, _HIDDEN)
        self.add_properties(obj)
        obj.Proxy = self

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        layout = Layout(obj.Layout)
        for _, each in inputs(layout):
            _add(obj, each.name, each.type, each.group, each.tip, each.default)
        if layout in KIND_PROPERTY:
            _add(
                obj, KIND_PROPERTY[layout], "Enumeration", "Gear", "Which way it is toothed", KINDS
            )
        if layout is not Layout.GEAR:
            _add(obj, "Angle", "Angle", "Mesh", "Turns the input, and the rest with it", 0.0)
        units = [each.value for each in Units]
        _add(obj, "Units", "Enumeration", "More", "Of MoreKeys and exported files", units)
        tip = "Any other key of a design file, one a line: load.torque = 50"
        _add(obj, "MoreKeys", "StringList", "More", tip, [])
        _add(obj, "OptimizedFillets", "String", "Status", "The last search", "", _HIDDEN)
        _add(obj, "Warnings", "StringList", "Status", "About the shapes", [], _READ_ONLY)
        outputs = [(each.name, each) for _, each in mesh_outputs(layout)]
        outputs += [(prefix + each.name, each) for prefix in PARTS[layout] for each in PART_OUTPUTS]
        for name, output in outputs:
            _add(obj, name, output.type, "Values (computed)", output.tip, 0.0, _READ_ONLY)

    def resolved(self, obj: Any) -> tuple[Design, dict[str, Any]]:
        """The design that the properties state now, and each part's solid on its own axis."""
        tables = read_tables(obj)
        if self._built is None or self._built[0] != tables:
            design = fillets.resolve(obj, tables)
            solids = {name: shapes.part_solid(part) for name, part in design.parts.items()}
            self._built = tables, design, solids
        return self._built[1:]

    def build(self, obj: Any) -> None:
        design, solids = self.resolved(obj)
        layout = Layout(obj.Layout)
        if layout is Layout.GEAR:
            (obj.Shape,) = solids.values()
        else:
            placed = design.gears.placements(obj.Angle.Value)
            moved = [solids[each.part.name].transformed(_place(each).toMatrix()) for each in placed]
            obj.Shape = Part.makeCompound(moved)
        analysis = summarize(replace(design.operation, load=None))
        meshes = list(analysis.every_mesh.values())
        for prefix, part in zip(PARTS[layout], analysis.parts.values(), strict=True):
            for each in PART_OUTPUTS:
                _show(obj, prefix + each.name, each, part, design.units)
        for index, each in mesh_outputs(layout):
            _show(obj, each.name, each, meshes[index], design.units)
        found = (*fillets.search_warnings(obj, read_tables(obj)), *design.warnings)
        warnings = list(dict.fromkeys(found))
        for warning in (each for each in warnings if each not in obj.Warnings):
            FreeCAD.Console.PrintWarning(f"{obj.Label}: {warning}\n")
        obj.Warnings = warnings
        # Other units would silently change what the lengths in MoreKeys mean.
        obj.setEditorMode("Units", _READ_ONLY if obj.MoreKeys else 0)


class SetPart(_Proxy):
    """One part of a pair or a planetary set, as a solid of its own."""

    def __init__(self, obj: Any) -> None:
        self.add_properties(obj)
        obj.Proxy = self

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        _add(obj, "Source", "LinkGlobal", "Part", "The pair or planetary set", None)
        _add(obj, "Part", "String", "Part", "pinion, gear, rack, sun, planet-1... or ring", "")
        _add(obj, "InMesh", "Bool", "Part", "Follow the set; off, it is placed freely", True)

    def build(self, obj: Any) -> None:
        source = obj.Source
        if not is_gear_set(source):
            raise DesignError("Source", "must be a gear pair or a planetary set")
        design, solids = source.Proxy.resolved(source)
        turn = float(getattr(source, "Angle", 0.0))
        placed = {each.label: each for each in design.gears.placements(turn)}
        # A mate stays the mate when it turns from a gear into a rack, or back.
        found = placed.get(obj.Part) or placed.get(
            {"gear": "rack", "rack": "gear"}.get(obj.Part, "")
        )
        if found is None:
            raise DesignError("Part", f"must be one of {', '.join(placed)}")
        if obj.InMesh:
            obj.Placement = source.Placement.multiply(_place(found))
        obj.Shape = solids[found.part.name]


def is_gear_set(obj: Any) -> bool:
    return isinstance(getattr(obj, "Proxy", None), GearSet)


def install_advice(module: str) -> str:
    package = module.partition(".")[0]
    return (
        f"this needs the Python package {package}: install it for FreeCAD's Python, with the Addon "
        f"Manager or `pip install {package}` (Debian: python3-{package}), and restart FreeCAD"
    )


def attach_view(obj: Any) -> None:
    """Without a view provider the GUI shows nothing, as in a document made by a script."""
    if FreeCAD.GuiUp and obj.ViewObject.Proxy is None:
        from freecad.gearcad.view import GearView

        obj.ViewObject.Proxy = GearView()


def _place(placed: Placement) -> Any:
    return shapes.placement(placed.motion, placed.z, placed.part.units.millimeters)


def _show(obj: Any, name: str, output: Output, summary: Result, units: Units) -> None:
    scale = units.millimeters if output.type in LENGTH_TYPES else 1.0
    setattr(obj, name, output.value(summary) * scale)
