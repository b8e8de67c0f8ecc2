"""The toolbar's commands."""

import importlib.util
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

import gearcad
from freecad.gearcad import create, exchange
from freecad.gearcad.messages import install_advice, needing_packages
from freecad.gearcad.objects import is_gear_set
from freecad.gearcad.properties import PARTS, Layout
from freecad.gearcad.tables import change_more_keys
from freecad.gearcad.view import icon
from gearcad.commands.build import BuildResult

_DESIGN_FILES = "gearcad design (*.toml)"


@dataclass(frozen=True)
class Command:
    """`action` gets the selected gear object if the command is `for_selection`."""

    name: str
    title: str
    tip: str
    action: Callable[..., Any]
    for_selection: bool = False
    needs: str = "scipy"

    def GetResources(self) -> dict[str, str]:
        tip = self.tip if _is_installed(self.needs) else f"Off: {install_advice(self.needs)}"
        return {"MenuText": self.title, "ToolTip": tip, "Pixmap": icon(self.name.lower())}

    def IsActive(self) -> bool:
        return _is_installed(self.needs) and (not self.for_selection or _selected() is not None)

    def Activated(self) -> None:
        arguments = [_selected()] if self.for_selection else []
        doc = FreeCAD.ActiveDocument or FreeCAD.newDocument()
        doc.openTransaction(self.title)
        try:
            with needing_packages():
                self.action(*arguments)
            doc.recompute()
        except (gearcad.GearcadError, OSError) as error:
            doc.abortTransaction()
            _tell(self.title, str(error))
        else:
            doc.commitTransaction()


@cache
def _is_installed(package: str) -> bool:
    return importlib.util.find_spec(package) is not None


def _selected() -> Any:
    owners = (getattr(each, "Source", each) for each in FreeCADGui.Selection.getSelection())
    return next((each for each in owners if is_gear_set(each)), None)


def _tell(title: str, message: str) -> None:
    box = QtGui.QMessageBox(QtGui.QMessageBox.Warning, title, message, parent=_window())
    box.setTextFormat(QtCore.Qt.PlainText)
    box.exec_()


def _window() -> Any:
    return FreeCADGui.getMainWindow()


def _add(make: Callable[..., Any], *arguments: Any, **properties: Any) -> None:
    obj = make(*arguments, **properties)
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)
    FreeCADGui.SendMsgToActiveView("ViewFit")


def _split(obj: Any) -> None:
    for each in exchange.design_of(obj).gears.placements():
        create.make_part(obj, each.label)
    obj.ViewObject.hide()


def _optimize(obj: Any) -> None:
    for prefix in PARTS[Layout(obj.Layout)]:
        setattr(obj, f"{prefix}Fillet", "Optimized")
    # Search now, so that a refusal undoes the command.
    exchange.design_of(obj)


def _rate(obj: Any) -> None:
    from freecad.gearcad.strength import rating_dialog

    dialog = rating_dialog(obj)
    if dialog.exec_():
        change_more_keys(obj, dialog.outcome)


def _size() -> None:
    from freecad.gearcad.strength import sizing_dialog

    dialog = sizing_dialog()
    if dialog.exec_():
        _add(exchange.add_design, dialog.outcome, None, "Sized pair")


def _open() -> None:
    if path := QtGui.QFileDialog.getOpenFileName(_window(), "Open design", "", _DESIGN_FILES)[0]:
        _add(exchange.open_design, path)


def _save(obj: Any) -> None:
    name = f"{obj.Name}.toml"
    if path := QtGui.QFileDialog.getSaveFileName(_window(), "Save design", name, _DESIGN_FILES)[0]:
        exchange.save_design(obj, path)


def _export_dxf(obj: Any) -> None:
    if folder := QtGui.QFileDialog.getExistingDirectory(_window(), "Folder for the DXF files"):
        _report(gearcad.build(exchange.design_of(obj), folder, formats="dxf"))


def _export_wire(obj: Any) -> None:
    design = exchange.design_of(obj)
    if design.spec.edm is None:
        keys = {}
        for key, usual in (("wire_diameter", 0.25), ("spark_gap", 0.03)):
            label = f"{key.replace('_', ' ').capitalize()}, {design.units.length}"
            usual /= design.units.millimeters
            value, given = QtGui.QInputDialog.getDouble(_window(), "Wire", label, usual, 0, 9, 4)
            if not given:
                return
            keys[key] = value
        change_more_keys(obj, {"edm": keys})
    if folder := QtGui.QFileDialog.getExistingDirectory(_window(), "Folder for the wire programs"):
        _report(exchange.export_wire_paths(obj, folder))


def _report(result: BuildResult) -> None:
    for line in (*result.files, *result.notes):
        FreeCAD.Console.PrintMessage(f"{line}\n")
    for warning in result.warnings:
        FreeCAD.Console.PrintWarning(f"{warning}\n")


_gear = partial(_add, create.make_gear)
COMMANDS = (
    Command("Gear", "Spur gear", "An external gear with asymmetric teeth", _gear),
    Command(
        "Helical", "Helical gear", "A helical or herringbone gear", partial(_gear, HelixAngle=20)
    ),
    Command(
        "Ring",
        "Ring gear",
        "An internal gear",
        partial(_gear, name="Ring", Kind="Internal", Teeth=60),
    ),
    Command("Rack", "Rack", "A straight or helical rack", partial(_gear, name="Rack", Kind="Rack")),
    Command(
        "Pair",
        "Gear pair",
        "A pinion in mesh with a gear, ring or rack",
        partial(_add, create.make_pair),
    ),
    Command(
        "Planetary",
        "Planetary set",
        "A sun, planets and a ring",
        partial(_add, create.make_planetary),
    ),
    Command("Size", "Size a pair...", "From power, speed, ratio and life to gears", _size),
    Command("Rate", "Safety factors...", "Whether the selected set holds its load", _rate, True),
    Command(
        "Split", "Split into parts", "One object for each part of the selected set", _split, True
    ),
    Command(
        "Optimize", "Optimize fillets", "Shape the selected roots for least stress", _optimize, True
    ),
    Command("Open", "Open design...", "Make an object from a design file", _open),
    Command("Save", "Save design...", "Write the selection as a design file", _save, True),
    Command(
        "Dxf", "Export DXF...", "Closed contours of arcs and lines", _export_dxf, True, "ezdxf"
    ),
    Command("Wire", "Export wire paths...", "G-code for wire EDM", _export_wire, True),
)


def register() -> list[str]:
    for command in COMMANDS:
        FreeCADGui.addCommand(f"gearcad_{command.name}", command)
    for package in sorted({each.needs for each in COMMANDS if not _is_installed(each.needs)}):
        titles = ", ".join(each.title for each in COMMANDS if each.needs == package)
        FreeCAD.Console.PrintWarning(f"gearcad: {titles} is off: {install_advice(package)}\n")
    return [f"gearcad_{command.name}" for command in COMMANDS]
