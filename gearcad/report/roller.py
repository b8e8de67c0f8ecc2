"""What the page's template and script need to draw a pair and roll it."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Motion, Points
from gearcad.geometry.sketch import polyline
from gearcad.report.scene import MeshScene

_WIDTH = 1000
"""Of the drawing, in its own units."""
_NUDGE = 0.01
"""In pitches: a step that is far from a whole turn even on a pinion of one tooth."""


@dataclass(frozen=True)
class RollingPart:
    """`body` and `edge` are SVG paths. `motion` is how the script moves them for each pitch."""

    name: str
    body: str
    edge: str
    motion: dict[str, float]


def roller(scene: MeshScene) -> dict[str, Any]:
    """All in SVG's coordinates, in which Y points down."""
    scale, mesh = _WIDTH / (2 * scene.corner.real), scene.pair.drive

    def path(points: Points) -> str:
        return polyline(points * scale, decimals=2)

    moving = zip(scene.parts, scene.bands(), scene.poses(0.0), scene.poses(_NUDGE), strict=True)
    return {
        "width": _WIDTH,
        "height": round(2 * scene.corner.imag * scale),
        "parts": [
            RollingPart(
                part.name,
                path(pose(body)),
                path(pose(edge)),
                _motion(nudged @ pose.inverse(), scale, turns=part.tooth.curvature != 0),
            )
            for part, (edge, body), pose, nudged in moving
        ],
        "pitch_circles": [path(each) for each in scene.pitch_circles()],
        "lines": {side: path(scene.line_of_action(side)) for side in Side},
        "paths": {side: path(scene.path(side)) for side in Side},
        "contacts": [_xy(each * scale) for each in scene.contacts(0.0)],
        "track": {
            "start": _xy(scene.on_line(Side.DRIVE, mesh.start) * scale),
            "step": _xy(scene.on_line(Side.DRIVE, mesh.base_pitch) * scale),
            "ratio": mesh.contact_ratio,
            "degrees": 360 / scene.pair.pinion.teeth,
        },
    }


def _motion(nudge: Motion, scale: float, *, turns: bool) -> dict[str, float]:
    if not turns:
        return {"slide": nudge.shift.real * scale / _NUDGE}
    degrees = -math.degrees(cmath.phase(nudge.turn)) / _NUDGE
    return {"degrees": degrees, **_xy(nudge.shift / (1 - nudge.turn) * scale)}


def _xy(point: complex) -> dict[str, float]:
    return {"x": round(float(point.real), 3), "y": round(-float(point.imag), 3)}
