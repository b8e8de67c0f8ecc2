"""Solids and assemblies for CadQuery and build123d, always at their true size in mm."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from gearcad.export.kernels import load_build123d, load_cadquery
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body, Placed

if TYPE_CHECKING:
    import build123d
    import cadquery


def to_cadquery(part: Gear | Body) -> "cadquery.Solid":
    """The part as a CadQuery solid.

    Parameters
    ----------
    part : Gear
        One of ``design.parts``, in mm or in inches.

    Returns
    -------
    cadquery.Solid
        At its true size in mm, whatever the design's units. It stands on the Z axis, from Z = 0 to
        its face width, with any hub above that.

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
    _check_is_part(part)
    return load_cadquery().Solid(_solid(part))


def to_build123d(part: Gear | Body) -> "build123d.Solid":
    """The part as a build123d solid. CadQuery need not load.

    Parameters
    ----------
    part : Gear
        As for `to_cadquery`.

    Returns
    -------
    build123d.Solid
        The solid of `to_cadquery`, in mm, with the part's name as its label.

    Raises
    ------
    MissingDependencyError
        If build123d does not load.

    Examples
    --------
    >>> import gearcad, pytest
    >>> build123d = pytest.importorskip("build123d")
    >>> design = gearcad.define(mesh={"module": 2}, gear={"teeth": 20, "face_width": 10})
    >>> round(to_build123d(design.parts["gear"]).bounding_box().size.Z, 3)
    10.0
    """
    _check_is_part(part)
    return load_build123d().Solid(_solid(part), label=part.name)


def assembly(name: str, placements: Sequence[Placed]) -> "cadquery.Assembly":
    """The placed parts by their labels. Planets share one solid."""
    cadquery = load_cadquery()
    from gearcad.export.occ.shapes import placed_solids

    labels = [each.label for each in placements]
    result = cadquery.Assembly(name=f"{name} assembly" if name in labels else name)
    for label, (solid, location) in zip(labels, placed_solids(placements), strict=True):
        result.add(cadquery.Solid(solid), name=label, loc=cadquery.Location(location))
    return result


def _check_is_part(part: object) -> None:
    if not isinstance(part, Gear | Body):
        raise TypeError(f'expected a part, such as design.parts["pinion"], not {part!r}')


def _solid(part: Gear | Body) -> Any:
    from gearcad.export.occ.shapes import occ_solid

    return occ_solid(part)
