"""Keep a PartDesign body in mesh.

A body takes its base's shape, but not its placement. So when a part of a set becomes a base, the
body's placement is bound to the part's by an expression, which the user can see and clear.
"""

from functools import cache
from typing import Any

import FreeCAD


@cache
def watch() -> None:
    """From here on, for every document. Calling it again changes nothing."""
    FreeCAD.addDocumentObserver(_BaseWatcher())


class _BaseWatcher:
    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name != "BaseFeature" or not obj.isDerivedFrom("PartDesign::Body"):
            return
        # Opening a document, or undoing, only brings back what the user had.
        if obj.Document.Restoring or obj.Document.Transacting:
            return
        if _is_in_mesh(obj.BaseFeature) and not _is_placed(obj):
            obj.setExpression("Placement", f"{obj.BaseFeature.Name}.Placement")


def _is_in_mesh(base: Any) -> bool:
    return hasattr(base, "FormatVersion") and getattr(base, "InMesh", False)


def _is_placed(body: Any) -> bool:
    is_bound = any(path.lstrip(".").startswith("Placement") for path, _ in body.ExpressionEngine)
    return is_bound or not body.Placement.isIdentity()
