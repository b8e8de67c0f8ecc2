"""Pin optimized fillets, so that a released part rebuilds the same, and without the search."""

from gearcad.designfile.design import Design
from gearcad.designfile.freezing import freezing_changes


def freeze(design: Design) -> Design:
    """`design` with each optimized fillet stored in its tables, in place of the search's keys.

    Parameters
    ----------
    design : Design
        At least one of its parts has ``fillet = "optimized"``.

    Returns
    -------
    Design
        The same gears. Its `tables` rebuild them without a search: each such part has a
        ``frozen_fillet``, in the design's units and degrees, or the radius of a circular fillet
        where the search found none better.

    Raises
    ------
    DesignError
        If no part has an optimized fillet.

    Examples
    --------
    >>> import gearcad
    >>> gear = {"teeth": 24, "face_width": 10, "fillet": "optimized", "fillet_nodes": 9}
    >>> frozen = freeze(gearcad.define(mesh={"module": 2}, gear=gear))
    >>> sorted(frozen.tables["gear"])
    ['face_width', 'fillet', 'frozen_fillet', 'teeth']
    """
    return design.replace(**freezing_changes(design))
