"""`gearcad size`: from a duty to the strongest gears that fit."""

from typing import Any

from gearcad.designfile.design import Design
from gearcad.progress import Progress, silent
from gearcad.results import Data, as_data
from gearcad.sizing.choosing import Chooser
from gearcad.sizing.comparing import size_and_compare
from gearcad.sizing.duty import read_duty
from gearcad.sizing.merits import read_pick


def size(*, pick: str = "best", progress: Progress = silent, **tables: Any) -> Design:
    """The smallest gears that carry a duty, or the strongest at its ``mesh.center_distance``.

    Parameters
    ----------
    pick
        ``"best"``, or a runner-up: ``"smallest"``, ``"quietest"``, ``"efficient"`` or
        ``"bearings"``.
    progress
        Called with what is being done, and the share of it that is finished, from 0 to 1.
    **tables
        Those of a design file with ``[sizing]``, as `define` takes them. Teeth and sizes are left
        out; whatever is stated is kept.

    Returns
    -------
    A complete design that passes `rate`, with any optimized fillets frozen. The same tables give
    the same design.

    Raises
    ------
    DesignError
        If a key is wrong, or nothing passes. It says which limit binds and what would pass.

    >>> import gearcad
    >>> design = gearcad.size(
    ...     load={"power": 15, "speed": 1450, "life": 20000},
    ...     material={"name": "case-hardened steel"},
    ...     sizing={"ratio": 3, "process": "hob", "tooth_form": "standard"},
    ... )
    >>> gearcad.rate(design)["passes"]
    True
    """
    return Chooser(read_duty(tables), progress).chosen(read_pick(pick, "pick")).design


def sizing_options(*, progress: Progress = silent, **tables: Any) -> Data:
    """The best gears for a duty beside the runners-up, and beside standard and symmetric teeth.

    Parameters
    ----------
    progress, tables
        As for `size`.

    Returns
    -------
    What `gearcad size --json` prints. ``options`` are by the name that `size` takes as its `pick`,
    and ``baselines`` by tooth form. Their numbers are in the design's units.

    >>> import gearcad
    >>> choice = gearcad.sizing_options(
    ...     load={"torque": 100, "speed": 1450},
    ...     sizing={"ratio": 3, "process": "hob", "tooth_form": "symmetric"},
    ... )
    >>> list(choice["options"]), list(choice["baselines"])
    (['best', 'quietest', 'efficient', 'bearings'], ['standard'])
    """
    return as_data(size_and_compare(read_duty(tables), read_pick("best", "pick"), progress)[1])
