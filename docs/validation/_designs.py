"""Short ways to state the published gears."""

from typing import Any

import gearcad
from gearcad.designfile.templates import template_paths


def template(name: str) -> gearcad.Design:
    return gearcad.load(template_paths()[name])


def parts(pinion: int, gear: int, face_width: float = 10) -> dict[str, Any]:
    return {
        "pinion": {"teeth": pinion, "face_width": face_width},
        "gear": {"teeth": gear, "face_width": face_width},
    }
