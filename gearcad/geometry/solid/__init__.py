"""A solid as plain numbers, in mm: all that the CadQuery and FreeCAD builders have in common."""
