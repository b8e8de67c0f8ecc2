"""Runs inside FreeCAD's GUI, and presses the workbench's buttons."""

import importlib.util
from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
from PySide import QtGui


def press_every_button(without):
    real = importlib.util.find_spec
    with mock.patch(
        "importlib.util.find_spec",
        lambda name, *rest: None if name == without else real(name, *rest),
    ):
        FreeCADGui.activateWorkbench("GearcadWorkbench")
    from freecad.gearcad import commands

    here, told = str(Path.cwd()), []
    dialogs = mock.Mock(wraps=QtGui)
    dialogs.QFileDialog.getExistingDirectory.return_value = here
    dialogs.QFileDialog.getSaveFileName.return_value = (f"{here}/saved.toml", "")
    dialogs.QFileDialog.getOpenFileName.return_value = (f"{here}/saved.toml", "")
    dialogs.QInputDialog.getDouble.side_effect = [(0.25, True), (0.03, True)] * 2
    commands.QtGui, commands._tell = dialogs, lambda title, message: told.append(message)

    presses = "Ring Rack Planetary Helical Wire Gear Optimize Save Dxf Wire Open Pair Split"
    for name in presses.split():
        FreeCADGui.runCommand(f"gearcad_{name}")
    toolbar = FreeCADGui.getMainWindow().findChild(QtGui.QToolBar, "gearcad")
    return {
        "objects": {
            each.Name: each.Shape.isValid() and each.ViewObject.DisplayMode is not None
            for each in FreeCAD.ActiveDocument.Objects
        },
        "told": told,
        "icons": [not each.icon().pixmap(24).isNull() for each in toolbar.actions()],
        "off": {
            each.name: each.GetResources()["ToolTip"]
            for each in commands.COMMANDS
            if not each.IsActive()
        },
    }
