"""FreeCAD runs this at start-up to list the workbench."""

import FreeCADGui

from freecad.gearcad.view import icon


class GearcadWorkbench(FreeCADGui.Workbench):
    MenuText = "gearcad"
    ToolTip = "Involute gears with asymmetric teeth"
    Icon = icon("gear")

    def Initialize(self) -> None:
        from freecad.gearcad.commands import register

        names = register()
        self.appendToolbar("gearcad", names)
        self.appendMenu("&Gears", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(GearcadWorkbench())
