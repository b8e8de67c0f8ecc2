"""Runs inside FreeCAD's GUI, and presses the workbench's buttons."""

import importlib.util
from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

import freecad.gearcad as addon


def press(presses, without):
    real = importlib.util.find_spec
    with mock.patch(
        "importlib.util.find_spec",
        lambda name, *rest: None if name == without else real(name, *rest),
    ):
        FreeCADGui.activateWorkbench("GearcadWorkbench")
    from freecad.gearcad import commands

    # Meshing for the 3D view would take most of the time.
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Part").SetFloat("MeshDeviation", 50)
    here, told = str(Path.cwd()), []
    dialogs = mock.Mock(wraps=QtGui)
    dialogs.QFileDialog.getExistingDirectory.return_value = here
    dialogs.QFileDialog.getSaveFileName.return_value = (f"{here}/saved.toml", "")
    dialogs.QFileDialog.getOpenFileName.return_value = (f"{here}/saved.toml", "")
    dialogs.QInputDialog.getDouble.side_effect = [(0.25, True), (0.03, True)] * 2
    commands.QtGui, commands._tell = dialogs, lambda title, message: told.append(message)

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


def answer(command, steps, finish):
    """Run a command, and in its dialog fill in each step and press the first button.

    Gives the page, and whether its outcome could be taken, after each step.
    """
    pages = []

    def in_dialog():
        dialog = QtGui.QApplication.activeModalWidget()
        try:
            for values in steps:
                for key, text in values.items():
                    if key == "more":
                        dialog.more_keys.setPlainText(text)
                    elif key == "stop":
                        dialog.bar.valueChanged.connect(dialog.close_button.click)
                    elif isinstance(dialog.editors[key], QtGui.QComboBox):
                        dialog.editors[key].setCurrentText(text)
                    else:
                        dialog.editors[key].setText(text)
                dialog.start_button.click()
                pages.append([dialog.page.toPlainText(), dialog.take_button.isEnabled()])
            getattr(dialog, finish).click()
        finally:
            if dialog.isVisible():
                dialog.done(0)

    QtCore.QTimer.singleShot(0, in_dialog)
    FreeCADGui.runCommand(f"gearcad_{command}")
    return pages


def dialogs(rating_steps, sizing_steps):
    FreeCADGui.activateWorkbench("GearcadWorkbench")
    FreeCADGui.runCommand("gearcad_Pair")
    doc = FreeCAD.ActiveDocument
    found = {"rated": answer("Rate", rating_steps, "take_button"), "kept": doc.GearPair.MoreKeys}
    addon.save_design(doc.GearPair, "rated.toml")
    found["stopped"] = answer("Size", [{"stop": ""}], "close_button")
    found["sized"] = answer("Size", sizing_steps, "take_button")
    found["objects"] = [each.Label for each in doc.Objects]
    addon.save_design(doc.Objects[-1], "sized.toml")
    return found
