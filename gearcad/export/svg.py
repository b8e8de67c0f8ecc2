"""SVG files at true size, seen from +Z."""

import math
from collections.abc import Sequence
from html import escape

import numpy as np

from gearcad.export.points import CHORD_SHARE, decimals_for
from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.gear import Gear
from gearcad.units import Units

_HAIRLINE, _MARGIN = 25, 1000
"""In micrometers. Laser cutters take a line this thin as one to cut."""


def svg_bytes(gear: Gear, tolerance: float) -> bytes:
    """The section at Z = 0 as one unfilled path of arcs and lines, within `tolerance`."""
    paths = [ArcPath.around(fit_arcs(each, CHORD_SHARE * tolerance)) for each in gear.contours]
    return paths_svg_bytes(gear.name, paths, gear.units, tolerance)


def paths_svg_bytes(title: str, paths: Sequence[ArcPath], units: Units, tolerance: float) -> bytes:
    style = f'stroke="black" stroke-width="{_HAIRLINE * units.micrometer:.6f}"'
    shape = f'<path fill="none" fill-rule="evenodd" {style} d="{path_data(paths, tolerance)}"/>'
    low, high = bounds(paths, _MARGIN * units.micrometer)
    return svg_page(title, units, low, high, [shape])


def path_data(paths: Sequence[ArcPath], tolerance: float) -> str:
    """The ``d`` of a path element. SVG's Y axis points down, so Y changes sign."""
    number = f"%.{decimals_for(tolerance)}f"
    line, arc = f"L{number} {number}", f"A{number} {number} 0 0 %d {number} {number}"
    moves = []
    for whole in paths:
        # An arc given by its ends and radius is vague about its center near a half turn.
        path = whole.divided((abs(whole.sweeps) // (0.501 * math.pi)).astype(int) + 1)
        ends, radii = path.points[1:].tolist(), abs(path.points[1:] - path.centers).tolist()
        moves.append(f"M{number} {number}" % (path.start.real, -path.start.imag))
        moves += [
            arc % (radius, radius, sweep < 0, end.real, -end.imag)
            if sweep
            else line % (end.real, -end.imag)
            for end, radius, sweep in zip(ends, radii, path.sweeps.tolist(), strict=True)
        ]
        moves += ["Z"] * (path.start == path.end)
    return "\n".join(moves)


def bounds(paths: Sequence[ArcPath], margin: float) -> tuple[complex, complex]:
    """The lower left and upper right corners of a box around `paths`."""
    points = np.concatenate([path.flattened(margin / 100) for path in paths])
    low, high = (complex(edge(points.real), edge(points.imag)) for edge in (np.min, np.max))
    return low - margin * (1 + 1j), high + margin * (1 + 1j)


def svg_page(title: str, units: Units, low: complex, high: complex, shapes: Sequence[str]) -> bytes:
    """A page from `low` to `high` on which one user unit is one of `units`."""
    width, height = f"{(high - low).real:.4f}", f"{(high - low).imag:.4f}"
    box = f"{low.real:.4f} {-high.imag:.4f} {width} {height}"
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}{units.length}" '
        f'height="{height}{units.length}" viewBox="{box}">',
        f"<title>{escape(title)}</title>",
        *shapes,
        "</svg>\n",
    ]
    return "\n".join(lines).encode()
