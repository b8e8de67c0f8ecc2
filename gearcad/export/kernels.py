"""Load OCP, CadQuery or build123d, or say what would make it load."""

import importlib
import importlib.util
import re
from typing import Any

from gearcad.errors import MissingDependencyError

_DEBIAN_PACKAGES = {"libGL": "libgl1", "libXrender": "libxrender1", "libX11": "libx11-6"}
_WITHOUT = "Meshes, DXF and point lists work without it: use --formats stl,dxf,csv"


def load_ocp() -> Any:
    """OpenCASCADE alone, which both CadQuery and build123d install."""
    return _load("OCP", "STEP needs OpenCASCADE's OCP", "run `pip install cadquery`")


def load_cadquery() -> Any:
    fix = "run `pip install cadquery`"
    if _is_installed("cadquery") and _is_installed("build123d"):
        fix = (
            "build123d installs an OCP that CadQuery cannot use: call gearcad.to_build123d, or "
            "give CadQuery an environment of its own. STEP files work with either"
        )
    return _load("cadquery", "solids need CadQuery", fix)


def load_build123d() -> Any:
    return _load("build123d", "to_build123d needs build123d", "run `pip install build123d`")


def _load(module: str, need: str, fix: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        if _was_interrupted(error):
            raise KeyboardInterrupt from None
        if library := re.search(r"(lib\w+)\.so", str(error)):
            package = _DEBIAN_PACKAGES.get(library[1], library[1].lower())
            fix = f"on Debian or Ubuntu run `apt-get install {package}`"
        raise MissingDependencyError(
            f"{need}, which did not load ({error}); {fix}. {_WITHOUT}"
        ) from error


def _was_interrupted(error: BaseException | None) -> bool:
    """A compiled module reports Ctrl-C during its import as an ImportError."""
    while error is not None:
        if isinstance(error, KeyboardInterrupt) or "KeyboardInterrupt" in str(error):
            return True
        error = error.__cause__ or error.__context__
    return False


def _is_installed(module: str) -> bool:
    try:
        return importlib.util.find_spec(module) is not None
    except (ImportError, ValueError):
        return False
