"""Take the screenshots of the FreeCAD workbench. It needs FreeCAD and Xvfb."""

import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def shoot(target):
    import FreeCAD
    import FreeCADGui
    from PySide import QtCore, QtGui

    from freecad.gearcad import make_gear, open_design

    window = FreeCADGui.getMainWindow()
    window.setGeometry(0, 0, 1400, 900)
    FreeCADGui.activateWorkbench("GearcadWorkbench")
    doc = FreeCAD.newDocument("Gears")
    planetary = open_design(ROOT / "templates" / "planetary.toml", doc)
    herringbone = make_gear(
        doc, "Herringbone", HelixAngle=30, Herringbone=True, FaceWidth=24, Bore=14
    )
    herringbone.Keyway = herringbone.TopMark = True
    herringbone.HubDiameter, herringbone.HubLength, herringbone.EndChamfer = 24, 6, 1
    herringbone.Placement.Base = FreeCAD.Vector(85, 75, 0)
    doc.recompute()
    for each in doc.Objects:
        each.ViewObject.Deviation = 0.02
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setCameraOrientation(FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 35).Q)
    view.fitAll()
    planetary.ViewObject.Selectable = False
    FreeCADGui.Selection.addSelection(planetary)
    combo = window.findChild(QtGui.QDockWidget, "Combo View")
    for dock in window.findChildren(QtGui.QDockWidget):
        dock.setVisible(dock is combo)
    FreeCADGui.updateGui()
    view.fitAll()
    view.zoomIn()
    window.resizeDocks([combo], [430], QtCore.Qt.Horizontal)
    for splitter in combo.findChildren(QtGui.QSplitter):
        splitter.setSizes([110, 700])
    for editor in combo.findChildren(QtGui.QTreeView):
        editor.setColumnWidth(0, 230)
    for _ in range(60):
        FreeCADGui.updateGui()
        time.sleep(0.05)
    QtGui.QApplication.primaryScreen().grabWindow(0).save(target)


def shoot_sizing(target):
    import FreeCADGui

    from freecad.gearcad.strength import sizing_dialog

    dialog = sizing_dialog()
    dialog.show()
    dialog.start_button.click()
    FreeCADGui.updateGui()
    dialog.grab().save(target)


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    from tests.support.freecad import run_in_freecad, scikit_fem_folder

    for function, name in (("shoot", "freecad.png"), ("shoot_sizing", "freecad-size.png")):
        with tempfile.TemporaryDirectory() as folder:
            script, picture = Path(__file__).resolve(), str(ROOT / "docs" / "images" / name)
            packages = [scikit_fem_folder(Path(folder))]
            run_in_freecad(
                script, function, picture, folder=Path(folder), gui=True, packages=packages
            )
