"""What the add-on tells the user when something fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

from gearcad import GearcadError, MissingDependencyError

_PACKAGES = {"skfem": "scikit-fem"}
"""Where a module is installed by another name."""


class _NamedGearcad(type):
    def __repr__(cls) -> str:
        return "gearcad"


class RecomputeError(GearcadError, metaclass=_NamedGearcad):
    """Marks an object as invalid. FreeCAD prints its class before the message, so that is short."""


def install_advice(module: str) -> str:
    top = module.partition(".")[0]
    package = _PACKAGES.get(top, top)
    return (
        f"this needs the Python package {package}: install it for FreeCAD's Python, with the Addon "
        f"Manager or `pip install {package}`, and restart FreeCAD"
    )


@contextmanager
def needing_packages() -> Iterator[None]:
    """Turn a failed import into advice on what to install."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise MissingDependencyError(install_advice(str(error.name))) from None


def warn(obj: Any, text: str) -> None:
    FreeCAD.Console.PrintWarning(f"{obj.Label}: {text}\n")
