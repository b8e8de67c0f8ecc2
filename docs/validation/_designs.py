"""Short ways to state the published gears."""

from pathlib import Path
from typing import Any

import gearcad


def template(name: str) -> gearcad.Design:
    return gearcad.load(Path(__file__).parent.parent / "templates" / f"{name}.toml")


def parts(pinion: int, gear: int, face_width: float = 10) -> dict[str, Any]:
    return {
        "pinion": {"teeth": pinion, "face_width": face_width},
        "gear": {"teeth": gear, "face_width": face_width},
    }
