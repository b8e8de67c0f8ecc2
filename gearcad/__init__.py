"""Asymmetric involute gears, from a few numbers to files that can be cut.

The names in `__all__` are the public API. Subpackages are internal.
"""

import importlib
from typing import TYPE_CHECKING, Any

from gearcad.errors import DesignError, GearcadError, MissingDependencyError

if TYPE_CHECKING:
    from gearcad.commands.analyze import analyze
    from gearcad.commands.build import build, to_cadquery_assembly
    from gearcad.commands.freeze import freeze
    from gearcad.commands.inspect import inspect
    from gearcad.commands.rate import rate
    from gearcad.commands.shop import molds, wire_program
    from gearcad.commands.simulate import rank_family, relieve, root_stress, simulate
    from gearcad.commands.size import size, sizing_options
    from gearcad.designfile.design import Design, define
    from gearcad.export.solid import to_build123d, to_cadquery
    from gearcad.geometry.fillets.nodes import FilletNodes
    from gearcad.geometry.gear import Gear
    from gearcad.geometry.pair import Pair
    from gearcad.report.html import html_report
    from gearcad.synthesis.area import area_of_existence, pitch_factor_area
    from gearcad.synthesis.family import equal_efficiency_family
    from gearcad.synthesis.solve import solve
    from gearcad.trains.loading import load
    from gearcad.trains.train import Train

__version__ = "0.2.0"

__all__ = [
    "Design",
    "DesignError",
    "FilletNodes",
    "Gear",
    "GearcadError",
    "MissingDependencyError",
    "Pair",
    "Train",
    "analyze",
    "area_of_existence",
    "build",
    "define",
    "equal_efficiency_family",
    "freeze",
    "html_report",
    "inspect",
    "load",
    "molds",
    "pitch_factor_area",
    "rank_family",
    "rate",
    "relieve",
    "root_stress",
    "simulate",
    "size",
    "sizing_options",
    "solve",
    "to_build123d",
    "to_cadquery",
    "to_cadquery_assembly",
    "wire_program",
]

# Loaded on first use, so that each command and FreeCAD import only what they need.
_HOMES = {
    "Design": "designfile.design",
    "FilletNodes": "geometry.fillets.nodes",
    "Gear": "geometry.gear",
    "Pair": "geometry.pair",
    "Train": "trains.train",
    "analyze": "commands.analyze",
    "area_of_existence": "synthesis.area",
    "build": "commands.build",
    "define": "designfile.design",
    "equal_efficiency_family": "synthesis.family",
    "freeze": "commands.freeze",
    "html_report": "report.html",
    "inspect": "commands.inspect",
    "load": "trains.loading",
    "molds": "commands.shop",
    "pitch_factor_area": "synthesis.area",
    "rank_family": "commands.simulate",
    "rate": "commands.rate",
    "relieve": "commands.simulate",
    "root_stress": "commands.simulate",
    "simulate": "commands.simulate",
    "size": "commands.size",
    "sizing_options": "commands.size",
    "solve": "synthesis.solve",
    "to_build123d": "export.solid",
    "to_cadquery": "export.solid",
    "to_cadquery_assembly": "commands.build",
    "wire_program": "commands.shop",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'gearcad' has no attribute {name!r}")
        return getattr(importlib.import_module(f"gearcad.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
