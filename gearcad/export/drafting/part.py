"""The drawing of one part."""

import math
from collections.abc import Sequence

from gearcad.export.drafting import details, dimensions, page
from gearcad.export.drafting.dimensions import STEP, across, figure, leader
from gearcad.export.drafting.marks import (
    HEADING_HEIGHT,
    Align,
    Arrowhead,
    Dimension,
    Lettering,
    Mark,
    Pen,
    Projection,
    Sheet,
    circle,
    lines,
    standard_scale,
)
from gearcad.export.drafting.page import Box, Paper, Title, caption
from gearcad.export.drafting.section import SectionView, outer_radius
from gearcad.export.sheet import DataRow
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.mark import top_mark

_NOTES_HEIGHT, _DETAILS_HEIGHT = 24.0, 78.0
_AROUND_VIEWS = 42.0
"""The height that the main views need for captions and dimensions."""
_BESIDE_VIEWS = 76.0
_CAPTION_GAP, _LEAST_WIDTH = 16.0, 76.0


def part_sheet(gear: Gear, rows: Sequence[DataRow], title: Title, notes: Sequence[str]) -> Sheet:
    """The front view and the section over the details and `notes`, with the table beside them."""
    paper = Paper.for_units(gear.units)
    area, sense = paper.views, _looking(gear)
    lower = Box(
        area.low + 1j * _NOTES_HEIGHT, area.at(1, 0) + 1j * (_NOTES_HEIGHT + _DETAILS_HEIGHT)
    )
    upper = Box(lower.at(0, 1), area.high)
    left, right = Box(lower.low, lower.at(0.56, 1)), Box(lower.at(0.56, 0), lower.high)
    if gear.kind is Kind.RACK:
        front, side = _rack_views(gear, upper, right, sense)
    else:
        front, side = _gear_views(gear, upper, sense)

    sheet = Sheet(paper.size, front)
    sheet.add(*paper.frame.outline(Pen.FRAME), *_front_view(gear, front))
    sheet.add(*SectionView(gear, side, sense).marks())
    if gear.kind is Kind.RACK:
        level = front(1j * gear.addendum).imag + _CAPTION_GAP
        sheet.add(caption(right.at(0.5, 1) - 5j, f"A-A ({side.ratio})"))
    else:
        level = front.place.imag + front.scale * outer_radius(gear) + _CAPTION_GAP
        sheet.add(caption(complex(side.place.real, level), "A-A"))
    sheet.add(caption(complex(front.place.real, level), "Top face (+Z)"))
    sheet.add(*details.tooth_detail(gear, left, "B"))
    if gear.bore:
        sheet.add(*details.bore_detail(gear, right))
    sheet.add(*page.notes(area.low + 4 + 3j, area.width - 8, notes))
    sheet.add(*page.data_table(paper.table, rows, "Gear data"))
    sheet.add(*page.title_block(paper, title, front))
    return sheet


def _gear_views(gear: Gear, box: Box, sense: int) -> tuple[Projection, Projection]:
    """The front view, and to its right the section, at one scale."""
    size = 2 * outer_radius(gear)
    across_room = box.width - _BESIDE_VIEWS
    room = min(
        (box.height - _AROUND_VIEWS) / size,
        across_room / (size + gear.length),
        (across_room - _LEAST_WIDTH) / gear.length,
    )
    scale = standard_scale(gear.units, room)
    # A small front view is as wide as its caption.
    width = max(scale * size, _LEAST_WIDTH)
    spare = box.width - _BESIDE_VIEWS - width - scale * gear.length
    center = box.at(0, 0.5) + 8 + spare / 3 + width / 2
    # The diameters stand at the bottom face, and the hub's at the other end.
    between = 46 if sense > 0 else 24
    middle = center + between + spare / 3 + (width + scale * gear.length) / 2
    front = Projection(gear.units, scale, center, turn=details.UPRIGHT)
    return front, Projection(gear.units, scale, middle, complex(sense * gear.length / 2))


def _rack_views(gear: Gear, upper: Box, lower: Box, sense: int) -> tuple[Projection, Projection]:
    """A rack is long, so its section stands apart at a scale of its own."""
    assert gear.back_height
    length, height = gear.teeth * gear.tooth.pitch, gear.back_height + gear.addendum
    level = 1j * (gear.addendum - height / 2)
    room = min((upper.width - 24) / length, (upper.height - _AROUND_VIEWS - 2 * STEP) / height)
    middle = gear.outline.closure[1].curve.points(0.5).real + level
    front = Projection(gear.units, standard_scale(gear.units, room), upper.at(0.5, 0.5), middle)
    room = min((lower.width - 7 * STEP) / gear.face_width, (lower.height - 4 * STEP) / height)
    center = sense * gear.face_width / 2 + level
    return front, Projection(
        gear.units, standard_scale(gear.units, room), lower.at(0.5, 0.47), center
    )


def _front_view(gear: Gear, view: Projection) -> list[Mark | Dimension]:
    marks: list[Mark | Dimension] = []
    tolerance = min(gear.units.micrometer, gear.module / 500)
    is_covered = (gear.hub_diameter or 0.0) > (gear.root_diameter or math.inf)
    for contour in gear.contours:
        pen = Pen.HIDDEN if is_covered and contour is gear.outline else Pen.OUTLINE
        marks.append(details.contour_stroke(contour, view, tolerance, pen))
    marks += _around_a_rack(gear, view) if gear.kind is Kind.RACK else _around_a_gear(gear, view)

    # The letter stands in the open, and away from the arrow of the cutting plane.
    middle, radius = view(details.tooth_middle(gear)), 0.8 * gear.tooth.pitch * view.scale
    radius = min(max(radius, 3.0), 0.7 * view.scale * (gear.addendum + gear.dedendum) + 2)
    way = complex(-0.7 * _looking(gear), -0.7 if gear.kind is Kind.INTERNAL else 0.7)
    letter = middle + (radius + 4) * way
    if is_covered:
        letter = view(0j) + (view.scale * outer_radius(gear) + 4) * way
        marks.append(lines(middle + radius * way, letter - 3 * way))
    marks += [circle(middle, radius), caption(letter - 0.5j * HEADING_HEIGHT, "B")]
    return [*marks, *_top_mark(gear, view)]


def _around_a_gear(gear: Gear, view: Projection) -> list[Mark]:
    assert gear.reference_diameter
    center, reach = view(0j), view.scale * outer_radius(gear) + 3
    marks: list[Mark] = [circle(center, view.scale * gear.reference_diameter / 2, Pen.CENTER)]
    for way in (1, 1j):
        marks.append(lines(center - reach * way, center + reach * way, pen=Pen.CENTER))
    if gear.hub_diameter:
        marks.append(circle(center, view.scale * gear.hub_diameter / 2, Pen.OUTLINE))
    return [*marks, *_cutting_plane(gear, center + 1j * (reach + 2), center - 1j * (reach + 2))]


def _around_a_rack(gear: Gear, view: Projection) -> list[Mark | Dimension]:
    back = gear.outline.closure[1].curve
    left, right, reference = view(back.start), view(back.end), 1j * view(0j).imag
    cut = left + 0.85 * (right - left)
    top = complex(cut.real, view(1j * gear.addendum).imag)
    return [
        lines(left.real - 3 + reference, right.real + 3 + reference, pen=Pen.CENTER),
        across(view, back.start, back.end, left.imag - 2.5 * STEP),
        *_cutting_plane(gear, top + 3j, cut - 3j),
    ]


def _looking(gear: Gear) -> int:
    """1 if the section looks to the right, and -1 if to the left."""
    return 1 if Paper.for_units(gear.units).is_first_angle else -1


def _cutting_plane(gear: Gear, top: complex, bottom: complex) -> list[Mark]:
    """The arrows show which way the section looks."""
    way = _looking(gear)
    marks: list[Mark] = []
    for end, outward in ((top, 1j), (bottom, -1j)):
        knee = end + 4 * outward
        marks += [lines(end, knee, pen=Pen.FRAME), lines(knee, knee + 7 * way)]
        marks.append(Arrowhead(knee + 7 * way, complex(way)))
        marks.append(Lettering("A", knee + 10 * way - 1.5j, Align.CENTER, HEADING_HEIGHT))
    return marks


def _top_mark(gear: Gear, view: Projection) -> list[Mark]:
    mark = top_mark(gear)
    if mark is None:
        return []
    places = dimensions.decimals(gear.units) - 1
    words = f"Ø{figure(mark.diameter, places)}, {figure(mark.depth, places)} deep"
    center, radius = view(mark.center), view.scale * mark.diameter / 2
    bottom = 1j * (gear.back_height or 0.0) if gear.kind is Kind.RACK else outer_radius(gear)
    knee = complex(center.real - 4 * _looking(gear), view(complex(-bottom)).imag - 12)
    tip = center + radius * (knee - center) / abs(knee - center)
    return [circle(center, radius, Pen.OUTLINE), *leader(tip, knee, words)]
