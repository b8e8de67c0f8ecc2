"""Dimensions and leaders, after ISO 129-1. Measured points are in a view's own coordinates."""

import cmath
import math

import numpy as np

from gearcad.export.drafting.marks import (
    TEXT_HEIGHT,
    Align,
    Arrowhead,
    Dimension,
    Lettering,
    Mark,
    Measure,
    Projection,
    Stroke,
    lines,
    text_width,
)
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.plane import dot
from gearcad.text import fixed
from gearcad.units import Units

GAP, OVERSHOOT = 1.0, 1.5
"""Of an extension line: from the part, and past the dimension line. Text keeps the same gap."""
STEP = 8.0
"""Between dimension lines."""
DIAMETER = "Ø<>"
ANGLE_DECIMALS = 3


def decimals(units: Units) -> int:
    """To the micrometer, or the tenth of a thousandth."""
    return units.decimals - 1


def figure(value: float, places: int) -> str:
    return fixed(value, places).rstrip("0").rstrip(".")


def across(
    view: Projection, first: complex, second: complex, y: float, pattern: str = "<>"
) -> Dimension:
    """The horizontal distance, on a line at the height `y` of the paper."""
    return _linear(view, view(first), view(second), 1j * y, 1 + 0j, pattern)


def upright(
    view: Projection, first: complex, second: complex, x: float, pattern: str = "<>"
) -> Dimension:
    """The vertical distance, on a line at `x` of the paper."""
    return _linear(view, view(first), view(second), complex(x), 1j, pattern)


def _linear(
    view: Projection, first: complex, second: complex, line: complex, along: complex, pattern: str
) -> Dimension:
    """A value with no room between its extension lines stands beyond the second point's."""
    start, end = (line + along * dot(along, point) for point in (first, second))
    length, onward = abs(end - start), along * math.copysign(1.0, dot(along, end - start))
    words = _worded(pattern, length / view.scale, decimals(view.units))
    marks: list[Mark] = []
    for point, foot in ((first, start), (second, end)):
        if abs(foot - point) > GAP:
            way = (foot - point) / abs(foot - point)
            marks.append(lines(point + GAP * way, foot + OVERSHOOT * way))
    arrows_fit, width = length > 3 * Arrowhead.LENGTH, text_width(words)
    tail = 0.0 if arrows_fit else 2 * Arrowhead.LENGTH
    middle, last = (start + end) / 2, end + tail * onward
    if width + 2 * GAP > length:
        middle = end + (Arrowhead.LENGTH + GAP + width / 2) * onward
        last = middle + width / 2 * onward
    outward = onward if arrows_fit else -onward
    marks += [lines(start - tail * onward, last), Arrowhead(start, -outward)]
    angle = math.degrees(cmath.phase(along))
    marks += [
        Arrowhead(end, outward),
        Lettering(words, middle + 1j * along * GAP, Align.CENTER, angle=angle),
    ]
    text_middle = middle + 1j * along * (GAP + TEXT_HEIGHT / 2)
    points = first, second, end
    return Dimension(Measure.LINEAR, points, pattern, text_middle, tuple(marks), view.scale, angle)


def diameter(view: Projection, center: complex, point: complex, reach: float) -> Dimension:
    """Of the circle through `point`, with the value `reach` beyond it on the paper."""
    middle, near = view(center), view(point)
    far, way = 2 * middle - near, (near - middle) / abs(near - middle)
    words = _worded(DIAMETER, 2 * abs(point - center), decimals(view.units))
    shelf, text = _shelf(near + reach * way, way, words)
    marks = (
        lines(far, near + reach * way, shelf),
        Arrowhead(near, way),
        Arrowhead(far, -way),
        text,
    )
    return Dimension(Measure.DIAMETER, (near, far), DIAMETER, _middle(text), marks, view.scale)


def radius(view: Projection, center: complex, point: complex, reach: float) -> Dimension:
    """Of a convex arc, from outside."""
    middle, near = view(center), view(point)
    way = (near - middle) / abs(near - middle)
    words = _worded("R<>", abs(point - center), decimals(view.units))
    shelf, text = _shelf(near + reach * way, way, words)
    marks = (lines(middle, near + reach * way, shelf), Arrowhead(near, -way), text)
    return Dimension(Measure.RADIUS, (middle, near), "R<>", _middle(text), marks, view.scale)


def angle(
    view: Projection, vertex: complex, first: complex, second: complex, reach: float
) -> Dimension:
    """The smaller angle between the legs toward two points, on an arc of radius `reach`."""
    apex, ways = view(vertex), []
    for point in (first, second):
        ways.append((view(point) - apex) / abs(view(point) - apex))
    if cmath.phase(ways[1] / ways[0]) < 0:
        ways.reverse()
    sweep = cmath.phase(ways[1] / ways[0])
    start, end = (apex + reach * way for way in ways)
    bisector = ways[0] * cmath.exp(0.5j * sweep)
    words = _worded("<>°", math.degrees(sweep), ANGLE_DECIMALS)
    text_middle = apex + (reach + GAP + TEXT_HEIGHT) * bisector
    marks: tuple[Mark, ...] = (
        *(lines(apex + GAP * way, apex + (reach + OVERSHOOT) * way) for way in ways),
        Stroke(ArcPath(np.array([start, end]), np.array([sweep]))),
        Arrowhead(start, -1j * ways[0]),
        Arrowhead(end, 1j * ways[1]),
        Lettering(words, text_middle - 0.5j * TEXT_HEIGHT, Align.CENTER),
    )
    points = apex, apex + GAP * ways[0], apex, apex + GAP * ways[1], apex + reach * bisector
    return Dimension(Measure.ANGLE, points, "<>", text_middle, marks, view.scale)


def leader(tip: complex, knee: complex, words: str) -> tuple[Mark, ...]:
    """An arrow to `tip`, with words on a shelf from `knee`. Both are on the paper."""
    way = (knee - tip) / abs(knee - tip)
    shelf, text = _shelf(knee, way, words)
    return lines(tip, knee, shelf), Arrowhead(tip, -way), text


def _shelf(knee: complex, way: complex, words: str) -> tuple[complex, Lettering]:
    width = math.copysign(text_width(words) + 2 * GAP, way.real)
    return knee + width, Lettering(words, knee + width / 2 + 1j * GAP, Align.CENTER)


def _middle(text: Lettering) -> complex:
    return text.place + 0.5j * text.height


def _worded(pattern: str, value: float, places: int) -> str:
    return pattern.replace("<>", figure(value, places))
