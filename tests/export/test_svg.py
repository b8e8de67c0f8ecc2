from xml.etree import ElementTree

import numpy as np
import pytest

from gearcad.export.svg import svg_bytes
from tests.support.flat import exact, example, gap


def traced(data):
    """The loops of a path's ``d``, by the SVG specification's rule for an arc's center."""
    loops = []
    for move in (
        data.replace("Z", "")
        .replace(" A", "\nA")
        .replace(" L", "\nL")
        .replace(" M", "\nM")
        .splitlines()
    ):
        *flags, x, y = map(float, move[1:].split())
        end = complex(x, y)
        if move[0] == "M":
            loops.append([])
        elif move[0] == "A":
            (radius, _, _, large, positive), start = flags, loops[-1][-1]
            chord = end - start
            rise = np.sqrt(radius**2 - abs(chord) ** 2 / 4) * (1 if large != positive else -1)
            center = (start + end) / 2 + 1j * rise * chord / abs(chord)
            sweep = np.angle((end - center) / (start - center))
            at = np.linspace(0, 1, int(100 * abs(sweep) * radius**0.5) + 2)[1:-1]
            loops[-1] += list(center + (start - center) * np.exp(1j * sweep * at))
        loops[-1].append(end)
    return [np.array(loop) for loop in loops]


@pytest.mark.parametrize("kind", ["keyed", "ring", "rack", "inch"])
def test_the_drawing_has_true_size_and_is_seen_from_above(kind):
    gear = example(kind)
    tolerance = 5 * gear.units.micrometer
    page = ElementTree.fromstring(svg_bytes(gear, tolerance))
    left, top, width, height = page.get("viewBox").split()
    unit = "in" if kind == "inch" else "mm"
    assert (page.get("width"), page.get("height")) == (width + unit, height + unit)
    (path,) = page.findall("{*}path")
    assert path.get("d").count("Z") == len(gear.contours)
    loops = traced(path.get("d"))
    for loop, contour in zip(loops, gear.contours, strict=True):
        assert gap(loop.conjugate(), exact(contour, tolerance)) < 1.02 * tolerance
        inside = loop - complex(float(left), float(top))
        assert 0 < inside.real.min() < inside.real.max() < float(width)
        assert 0 < inside.imag.min() < inside.imag.max() < float(height)
    toothed = loops[gear.contours.index(gear.outline)]
    assert gap(toothed, exact(gear.outline, tolerance)) > 10 * tolerance, "a mirror image passes"
