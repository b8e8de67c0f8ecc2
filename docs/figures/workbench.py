"""Take the screenshot of the FreeCAD workbench. It needs FreeCAD, Xvfb and ImageMagick."""

import subprocess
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
    subprocess.run(["import", "-window", "root", "+dither", "-colors", "255", target], check=True)


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    from tests.support.freecad import run_in_freecad

    with tempfile.TemporaryDirectory() as folder:
        picture = str(ROOT / "docs" / "images" / "freecad.png")
        run_in_freecad(Path(__file__).resolve(), "shoot", picture, folder=Path(folder), gui=True)
