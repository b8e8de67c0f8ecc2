"""Asymmetric involute gears, from a few numbers to files that can be cut.

The names in `__all__` are the public API. Subpackages are internal.
"""

from gearcad.commands.build import build, to_cadquery_assembly
from gearcad.designfile.design import Design, define, load
from gearcad.errors import DesignError, GearcadError, MissingDependencyError
from gearcad.export.solid import to_cadquery
from gearcad.geometry.fillets.nodes import FilletNodes
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair

__version__ = "0.1.0"

__all__ = [
    "Design",
    "DesignError",
    "FilletNodes",
    "Gear",
    "GearcadError",
    "MissingDependencyError",
    "Pair",
    "build",
    "define",
    "load",
    "to_cadquery",
    "to_cadquery_assembly",
]
