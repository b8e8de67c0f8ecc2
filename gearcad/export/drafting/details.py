"""The enlarged views of a drawing: one tooth, and the bore."""

import cmath
import math

import numpy as np

from gearcad.export.drafting import dimensions
from gearcad.export.drafting.dimensions import STEP, across, figure, leader, upright
from gearcad.export.drafting.marks import (
    SAG,
    Dimension,
    Mark,
    Pen,
    Projection,
    Stroke,
    lines,
    standard_scale,
)
from gearcad.export.drafting.page import Box, caption
from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.curves import land
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Outline, Role, flatten, move_chain
from gearcad.geometry.plane import rolling

UPRIGHT = 1j
"""Turns a gear's first tooth, and its keyway, from +X to the top."""
_CAPTION = 9.0
"""The height kept for a caption."""


def contour_stroke(
    contour: Outline, view: Projection, tolerance: float, pen: Pen = Pen.OUTLINE
) -> Stroke:
    return Stroke(view.path(ArcPath.around(fit_arcs(contour, tolerance))), pen)


def tooth_middle(gear: Gear) -> complex:
    """Of the first tooth, half way up, in the part's coordinates."""
    return gear.frame(complex((gear.addendum - gear.dedendum) / 2))


def tooth_detail(gear: Gear, box: Box, letter: str) -> list[Mark | Dimension]:
    """The first tooth with a space on each side, as it stands in the front view."""
    tooth, depth = gear.tooth, gear.addendum + gear.dedendum
    before = move_chain(gear.fillet.segments, rolling(tooth.curvature, -tooth.pitch))
    chain = move_chain((*before, *gear.period), gear.frame)
    turn = 1 + 0j if gear.kind is Kind.RACK else UPRIGHT
    points = np.concatenate([each.curve.sample(9) for each in chain]) * turn
    low, high = (complex(edge(points.real), edge(points.imag)) for edge in (np.min, np.max))
    room = min((box.width - 3 * STEP) / (high - low).real, (box.height - 24) / (high - low).imag)
    place = box.at(0.5, 0.5) + complex(-STEP / 2, -_CAPTION / 4)
    view = Projection(
        gear.units, standard_scale(gear.units, room), place, (low + high) / 2 / turn, turn
    )

    plane = ", transverse; the angles are normal" if gear.helix_angle else ""
    outline = np.concatenate([flatten(each.curve, SAG / view.scale)[:-1] for each in chain])
    marks: list[Mark | Dimension] = [
        lines(*map(view, outline), view(chain[-1].curve.end), pen=Pen.OUTLINE),
        caption(box.at(0.5, 1) - 5j, f"{letter} ({view.ratio}){plane}"),
    ]
    if gear.addendum > 0 < gear.dedendum:
        reach = 0.5 * tooth.pitch
        reference = land(tooth.curvature, 0.0, -reach, reach).moved(gear.frame)
        marks.append(Stroke(view.path(ArcPath.along([reference])), Pen.CENTER))
    for side in Side:
        marks += _flank_name(gear, side, view)
    # Both are on the tooth's middle line, where the depth is upright.
    tip, root = (gear.frame(complex(height)) for height in (gear.addendum, gear.addendum - depth))
    right = view.place.real + view.scale * (high - low).real / 2
    marks.append(upright(view, root, tip, right + STEP))
    foot = land(tooth.curvature, -gear.dedendum, -tooth.pitch / 2, tooth.pitch / 2)
    marks.append(Stroke(view.path(ArcPath.along([foot.moved(gear.frame)]))))
    return marks


def _flank_name(gear: Gear, side: Side, view: Projection) -> tuple[Mark, ...]:
    """The label stands beyond the tip, clear of the neighbors' flanks."""
    curve = next(s.curve for s in gear.period if s.role is Role.FLANK and s.side is side)
    point = view(gear.frame(curve.points(0.35 if side is Side.DRIVE else 0.65)))
    tip, middle = view(gear.frame(complex(gear.addendum))), view(tooth_middle(gear))
    outward = math.copysign(1.0, (point - tip).real)
    beyond = 3.0 if tip.imag > middle.imag else -6.0
    knee = complex(point.real + 4 * outward, tip.imag + beyond)
    angle = figure(gear.flank(side).pressure_angle, 2)
    return leader(point, knee, f"{side.capitalize()} flank, {angle}°")


def bore_detail(gear: Gear, box: Box) -> list[Mark | Dimension]:
    """As it stands in the front view."""
    assert gear.bore
    radius, keyway, flat = gear.bore / 2, gear.keyway, gear.bore_flat
    top = radius + keyway.depth if keyway else radius
    room = min(box.width - 5 * STEP, box.height - _CAPTION - 2 * STEP) / (radius + top)
    scale = standard_scale(gear.units, room)
    place = box.at(0.5, 0.5) - 1j * _CAPTION
    view = Projection(gear.units, scale, place, complex((top - radius) / 2), UPRIGHT)
    right = view(-1j * radius).real + STEP
    standard = f", keyway to {keyway.standard.label}" if keyway and keyway.standard else ""
    marks: list[Mark | Dimension] = [
        contour_stroke(gear.contours[1], view, SAG / scale),
        lines(view(1j * radius) - 2, view(-1j * radius) + 2, pen=Pen.CENTER),
        lines(view(complex(-radius)) - 2j, view(complex(top)) + 2j, pen=Pen.CENTER),
        caption(box.at(0.5, 1) - 5j, f"Bore ({view.ratio}){standard}"),
    ]
    if gear.hex_bore:
        corner = complex(gear.hex_bore / 2, -radius / 2)
        return [*marks, upright(view, -corner.conjugate(), corner, right, "<> A/F")]
    slant = cmath.rect(radius, math.radians(75 if flat else 55))
    marks.append(dimensions.diameter(view, 0j, slant, STEP))
    # A flat lies under a keyway, and else on top.
    level = radius - flat if flat and keyway else -radius
    if keyway:
        corner = complex(top, keyway.width / 2)
        marks.append(across(view, corner, corner.conjugate(), view(corner).imag + 0.75 * STEP))
        marks.append(upright(view, complex(level), corner.conjugate(), right))
    if flat and keyway:
        marks.append(upright(view, complex(level), complex(radius), right + STEP))
    elif flat:
        marks.append(upright(view, complex(level), complex(flat - radius), right))
    return marks
