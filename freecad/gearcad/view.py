"""How the objects look in the tree. Saved documents hold this module's name and its class's."""

from pathlib import Path
from typing import Any


def icon(name: str) -> str:
    return str(Path(__file__).parent / "icons" / f"{name}.svg")


class GearView:
    _icon = "gear"

    def attach(self, view: Any) -> None:
        self._icon = getattr(view.Object, "Layout", "gear").lower()

    def getIcon(self) -> str:
        return icon(self._icon)

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads
