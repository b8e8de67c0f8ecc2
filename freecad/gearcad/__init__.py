"""gearcad in FreeCAD: parametric gears on the same kernel, built with FreeCAD's own Part."""

from freecad.gearcad.create import make_gear, make_pair, make_part, make_planetary
from freecad.gearcad.exchange import design_of, open_design, save_design
from freecad.gearcad.sizing import size_pair

__all__ = [
    "design_of",
    "make_gear",
    "make_pair",
    "make_part",
    "make_planetary",
    "open_design",
    "save_design",
    "size_pair",
]
