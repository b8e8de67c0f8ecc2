"""The parametric objects. Saved documents hold this module's name and those of its classes."""

from dataclasses import replace
from typing import Any

import FreeCAD

from freecad.gearcad import bodies, fillets, format1, shapes
from freecad.gearcad.messages import RecomputeError, needing_packages, warn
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
from freecad.gearcad.tables import Tables, read_tables, turn_of
from gearcad import Design, DesignError, GearcadError
from gearcad.analysis.summary.whole import summarize
from gearcad.results import Result
from gearcad.units import Units

FORMAT_VERSION = 2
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

    def leave_format_1(self, obj: Any) -> None:
        """Called once the object has the properties of the later formats."""

    def onDocumentRestored(self, obj: Any) -> None:
        if obj.FormatVersion <= FORMAT_VERSION:
            self.add_properties(obj)
            if obj.FormatVersion == 1:
                self.leave_format_1(obj)
                obj.FormatVersion = FORMAT_VERSION
        attach_view(obj)

    def execute(self, obj: Any) -> None:
        """An error marks the object in the tree, and leaves its last good shape."""
        try:
            if obj.FormatVersion > FORMAT_VERSION:
                raise GearcadError("a newer gearcad saved this object; update the add-on")
            with needing_packages():
                self.build(obj)
            obj.Error = ""
            return
        except GearcadError as error:
            obj.Error = str(error)
        try:
            raise RecomputeError(obj.Error)
        except RecomputeError as error:
            # FreeCAD prints any traceback that arrives. A bare raise starts no new one.
            error.__traceback__ = None
            raise

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None

    # FreeCAD before 0.21.2 asks by these names.
    __getstate__, __setstate__ = dumps, loads


class GearSet(_Proxy):
    """A single gear, a pair or a planetary set."""

    _resolved: tuple[Tables, Design] | None = None
    _solids: shapes.Solids | None = None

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
        tip = "Empty, unless the faces are numbered as in format 1"
        _add(obj, "Format1Design", "String", "Status", tip, "", _HIDDEN)
        _add(obj, "Warnings", "StringList", "Status", "About the shapes", [], _READ_ONLY)
        outputs = [(each.name, each) for _, each in mesh_outputs(layout)]
        outputs += [(prefix + each.name, each) for prefix in PARTS[layout] for each in PART_OUTPUTS]
        for name, output in outputs:
            _add(obj, name, output.type, "Values (computed)", output.tip, 0.0, _READ_ONLY)

    def leave_format_1(self, obj: Any) -> None:
        format1.adopt(obj)

    def design(self, obj: Any) -> Design:
        """What the properties state now."""
        tables = read_tables(obj)
        if self._resolved is None or self._resolved[0] != tables:
            self._resolved = tables, fillets.resolve(obj, tables)
        return self._resolved[1]

    def solids(self, obj: Any) -> shapes.Solids:
        design, build = self.design(obj), format1.builder(obj)
        if self._solids is None or not self._solids.are_of(design, build):
            self._solids = shapes.Solids(design, build)
        return self._solids

    def build(self, obj: Any) -> None:
        design, layout, turn = self.design(obj), Layout(obj.Layout), turn_of(obj)
        if obj.Format1Design:
            format1.follow_edit(obj, self.solids(obj), turn)
        obj.Shape = self.solids(obj).whole(turn)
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
            warn(obj, warning)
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
        bodies.watch()

    def build(self, obj: Any) -> None:
        source = obj.Source
        if not is_gear_set(source):
            raise DesignError("Source", "must be a gear pair or a planetary set")
        self.take(obj, source.Proxy.solids(source), turn_of(source))

    def take(self, obj: Any, solids: shapes.Solids, turn: float) -> None:
        """Show this object's part of `solids`, with the set turned by `turn` degrees."""
        placed = {each.label: each for each in solids.design.gears.placements(turn)}
        # A mate stays the mate when it turns from a gear into a rack, or back.
        found = placed.get(obj.Part) or placed.get(
            {"gear": "rack", "rack": "gear"}.get(obj.Part, "")
        )
        if found is None:
            raise DesignError("Part", f"must be one of {', '.join(placed)}")
        if obj.InMesh:
            obj.Placement = obj.Source.Placement.multiply(shapes.place(found))
        obj.Shape = solids.of(found.part.name)


def is_gear_set(obj: Any) -> bool:
    return isinstance(getattr(obj, "Proxy", None), GearSet)


def attach_view(obj: Any) -> None:
    """Without a view provider the GUI shows nothing, as in a document made by a script."""
    if FreeCAD.GuiUp and obj.ViewObject.Proxy is None:
        from freecad.gearcad.view import GearView

        obj.ViewObject.Proxy = GearView()


def _show(obj: Any, name: str, output: Output, summary: Result, units: Units) -> None:
    scale = units.millimeters if output.type in LENGTH_TYPES else 1.0
    setattr(obj, name, output.value(summary) * scale)
