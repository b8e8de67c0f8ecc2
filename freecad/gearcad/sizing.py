"""From a duty to a parametric pair."""

from typing import Any

import gearcad
from freecad.gearcad.exchange import add_design
from freecad.gearcad.messages import needing_packages
from freecad.gearcad.progress import progress_bar


def size_pair(doc: Any = None, **tables: Any) -> Any:
    """The gears that `gearcad.size` finds for a duty, as an object with its load in MoreKeys.

    `tables` are those of a file with [sizing]. If nothing passes, nothing is added, and the
    `DesignError` says which limit binds.
    """
    with needing_packages(), progress_bar("Sizing") as progress:
        design = gearcad.size(progress=progress, **tables)
    return add_design(design, doc, "Sized pair")
