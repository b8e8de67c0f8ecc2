"""Keep optimized fillets in the document, so that it reopens without a new search."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import FreeCAD

from freecad.gearcad.tables import Tables
from gearcad import Design, define
from gearcad.commands.freeze import freezing_changes
from gearcad.designfile.design import merge_tables
from gearcad.geometry.spec import PART_NAMES
from gearcad.notices import Notice
from gearcad.progress import Progress

_NO_BEARING = ("name", "load", "inspection", "face_width", "crowning")


def resolve(obj: Any, tables: Tables) -> Design:
    """The design. The search runs only if the teeth differ from those it last ran for."""
    if not any(_needs_search(tables.get(name)) for name in PART_NAMES):
        return define(**tables)
    stored = json.loads(obj.OptimizedFillets or "{}")
    if not _same(stored.get("for"), _shaping(tables)):
        with _progress_bar() as progress:
            searched = define(**tables, progress=progress)
        stored = _stored(tables, freezing_changes(searched), searched.gears.notices)
        obj.OptimizedFillets = json.dumps(stored)
    return define(**merge_tables(tables, stored["changes"]))


def search_warnings(obj: Any, tables: Tables) -> list[str]:
    """What the search said, which the frozen design no longer does."""
    stored = json.loads(obj.OptimizedFillets or "{}")
    return list(stored["warnings"]) if _same(stored.get("for"), _shaping(tables)) else []


def keep_frozen(obj: Any, tables: Tables, frozen: Tables, notices: Sequence[Notice]) -> None:
    """Adopt the fillets of a design that was just read: the keys that freeze them, by part."""
    obj.OptimizedFillets = json.dumps(_stored(tables, frozen, notices))


def _stored(tables: Tables, changes: Mapping[str, Any], notices: Sequence[Notice]) -> Tables:
    warnings = [str(notice) for notice in notices]
    return {"for": _shaping(tables), "changes": changes, "warnings": warnings}


def _needs_search(part: Any) -> bool:
    return (
        isinstance(part, dict) and part.get("fillet") == "optimized" and "frozen_fillet" not in part
    )


def _shaping(tables: Tables) -> Tables:
    return {
        name: _shaping(value) if isinstance(value, dict) else value
        for name, value in tables.items()
        if name not in _NO_BEARING
    }


def _same(first: Any, second: Any) -> bool:
    """Equal, but for the digits that a saved document loses."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[k], second[k]) for k in first)
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-11)
    return bool(first == second)


@contextmanager
def _progress_bar() -> Iterator[Progress]:
    bar, shown = FreeCAD.Base.ProgressIndicator(), 0

    def progress(task: str, share: float) -> None:
        nonlocal shown
        if round(20 * share) != shown and FreeCAD.GuiUp:
            shown = round(20 * share)
            bar.next()

    if FreeCAD.GuiUp:
        bar.start("Optimizing fillets", 0)
    try:
        yield progress
    finally:
        bar.stop()
