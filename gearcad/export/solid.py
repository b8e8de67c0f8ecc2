"""CadQuery solids and assemblies, always at their true size in mm."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from gearcad.errors import MissingDependencyError
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Placement

if TYPE_CHECKING:
    import cadquery

_DEBIAN_PACKAGES = {"libGL": "libgl1", "libXrender": "libxrender1", "libX11": "libx11-6"}


def load_cadquery() -> Any:
    """Import CadQuery, or say what to install."""
    try:
        import cadquery
    except ImportError as error:
        library = re.search(r"(lib\w+)\.so", str(error))
        fix = "run `pip install cadquery`"
        if library:
            package = _DEBIAN_PACKAGES.get(library[1], library[1].lower())
            fix = f"on Debian or Ubuntu run `apt-get install {package}`"
        raise MissingDependencyError(
            f"solids need CadQuery, which did not load ({error}); {fix}. "
            "DXF and point lists work without it: use --formats dxf,csv"
        ) from error
    return cadquery


def to_cadquery(part: Gear) -> "cadquery.Solid":
    """The part as a CadQuery solid.

    Parameters
    ----------
    part : Gear
        One of ``design.parts``, in mm or in inches.

    Returns
    -------
    cadquery.Solid
        At its true size in mm, whatever the design's units. It stands on the Z axis, from Z = 0 to
        its face width.

    Raises
    ------
    MissingDependencyError
        If CadQuery does not load. It says what to install.

    Examples
    --------
    >>> import gearcad
    >>> gear = {"teeth": 24, "face_width": 0.5}
    >>> design = gearcad.define(units="inch", mesh={"diametral_pitch": 12}, gear=gear)
    >>> round(to_cadquery(design.parts["gear"]).BoundingBox().zlen, 3)
    12.7
    """
    from gearcad.geometry.solid.plan import solid_plan

    if not isinstance(part, Gear):
        raise TypeError(f'expected a part, such as design.parts["pinion"], not {part!r}')
    cadquery = load_cadquery()
    from gearcad.export.occ.build import build_solid

    return cadquery.Solid(build_solid(solid_plan(part)))


def assembly(name: str, placements: Sequence[Placement]) -> "cadquery.Assembly":
    """The placed parts by their labels. Planets share one solid."""
    cadquery = load_cadquery()
    parts = {each.part.name: each.part for each in placements}
    solids = {key: to_cadquery(part) for key, part in parts.items()}
    labels = {each.label for each in placements}
    result = cadquery.Assembly(name=f"{name} assembly" if name in labels else name)
    for each in placements:
        origin = cadquery.Vector(each.x, each.y, each.z) * each.part.units.millimeters
        place = cadquery.Location(origin, cadquery.Vector(0, 0, 1), each.angle)
        result.add(solids[each.part.name], name=each.label, loc=place)
    return result
