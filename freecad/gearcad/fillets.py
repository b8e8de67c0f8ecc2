"""Keep optimized fillets in the document, so that it reopens without a new search."""

import json
import math
from collections.abc import Sequence
from typing import Any

from freecad.gearcad.progress import progress_bar
from freecad.gearcad.tables import Tables
from gearcad import Design, define
from gearcad.designfile.design import merge_tables
from gearcad.designfile.freezing import freezing_changes
from gearcad.geometry.spec import PART_NAMES
from gearcad.notices import Notice

# What has no bearing on a fillet. Any other key renews it, so a key left off costs only time.
_NO_BEARING = ("name", "load", "rating", "cutting", "printing")
_NO_BEARING_IN_PART = (
    "face_width",
    "crowning",
    "drive_helix_correction",
    "coast_helix_correction",
    "end_relief",
    "end_relief_length",
    "end_chamfer",
    "top_mark",
    "hub_length",
)


def resolve(obj: Any, tables: Tables) -> Design:
    """The design. The search runs only if the teeth differ from those it last ran for."""
    frozen = without_search(obj, tables)
    if frozen is None:
        with progress_bar("Optimizing fillets") as progress:
            searched = define(**tables, progress=progress)
        changes = freezing_changes(searched)
        keep_frozen(obj, tables, changes, searched.gears.notices)
        frozen = merge_tables(tables, changes)
    return define(**frozen)


def without_search(obj: Any, tables: Tables) -> Tables | None:
    """`tables` with the stored fillets frozen in them, or None if they need a search."""
    if not any(_needs_search(tables.get(name)) for name in PART_NAMES):
        return tables
    stored = _stored_for(obj, tables)
    return None if stored is None else merge_tables(tables, stored["changes"])


def search_warnings(obj: Any, tables: Tables) -> list[str]:
    """What the search said, which the frozen design no longer does."""
    stored = _stored_for(obj, tables)
    return [] if stored is None else list(stored["warnings"])


def keep_frozen(obj: Any, tables: Tables, frozen: Tables, notices: Sequence[Notice]) -> None:
    """Store the fillets that belong to `tables`: the keys that freeze them, by part."""
    warnings = [str(notice) for notice in notices]
    stored = {"for": _shaping(tables), "changes": frozen, "warnings": warnings}
    obj.OptimizedFillets = json.dumps(stored)


def leave_format_1(obj: Any, tables: Tables) -> None:
    """Format 1 stored no [inspection] with its fillets. Its tolerances must not renew them."""
    stored = json.loads(obj.OptimizedFillets or "{}")
    if stored and "inspection" in tables:
        stored["for"]["inspection"] = tables["inspection"]
        obj.OptimizedFillets = json.dumps(stored)


def _stored_for(obj: Any, tables: Tables) -> Tables | None:
    stored: Tables = json.loads(obj.OptimizedFillets or "{}")
    return stored if stored and _same(_shaping(stored["for"]), _shaping(tables)) else None


def _needs_search(part: Any) -> bool:
    return (
        isinstance(part, dict) and part.get("fillet") == "optimized" and "frozen_fillet" not in part
    )


def _shaping(tables: Tables) -> Tables:
    """The keys that bear on the fillets. With tolerances, materials do: they expand."""
    materials = () if "tolerances" in tables else ("material",)
    left_out: Tables = dict.fromkeys((*_NO_BEARING, *materials))
    if "thickness_tolerance" not in json.dumps(tables.get("inspection")):
        left_out["inspection"] = None
    for name in PART_NAMES:
        if isinstance(tables.get(name), dict):
            left_out[name] = dict.fromkeys((*_NO_BEARING_IN_PART, *materials))
    return merge_tables(tables, left_out)


def _same(first: Any, second: Any) -> bool:
    """Equal, but for the digits that a saved document loses."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[k], second[k]) for k in first)
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-11)
    return bool(first == second)
