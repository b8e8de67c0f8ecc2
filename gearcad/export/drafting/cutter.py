"""The drawing of a rack cutter: its normal section, with its data."""

from collections.abc import Sequence

from gearcad.export.drafting import dimensions, page
from gearcad.export.drafting.dimensions import STEP, across, leader, upright
from gearcad.export.drafting.marks import Dimension, Mark, Pen, Projection, Sheet, Stroke, lines
from gearcad.export.drafting.page import Box, caption
from gearcad.export.sheet import DataRow
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.cutter import Cutter
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Motion
from gearcad.units import Units

LAYER = "CUTTER"
"""It holds the outline, as one closed polyline, and nothing else."""
_TEETH, _PITCH_ON_PAPER = 5, 50.0


def cutter_sheet(
    cutter: Cutter,
    frame: Motion,
    dedendum: float,
    units: Units,
    rows: Sequence[DataRow],
    notes: Sequence[str],
) -> Sheet:
    """The datum line is Y = 0, and the middle tooth points along +Y. `frame` is a rack's."""
    view = Projection(units, _PITCH_ON_PAPER / cutter.pitch, 175 + 100j)
    back, width = dedendum + cutter.module, _TEETH * _PITCH_ON_PAPER
    outline = view.path(ArcPath.around(cutter.outline(frame, _TEETH, dedendum, back)))
    left, right = outline.points.real.min(), outline.points.real.max()
    datum = 1j * view.place.imag
    sheet = Sheet(complex(right + 20 + page.TABLE_WIDTH + 10, 180), view)
    sheet.add(
        Stroke(outline, Pen.OUTLINE), lines(left - 4 + datum, right + 4 + datum, pen=Pen.CENTER)
    )
    sheet.add(*Box(10 + 10j, sheet.size - (10 + 10j)).outline(Pen.FRAME))
    sheet.add(caption(view.place + 58j, "Normal section of the cutter"))
    sheet.add(*_sizes(cutter, frame, dedendum, view, left))
    for side in Side:
        sheet.add(*_flank(cutter, frame, side, view))
    sheet.add(*page.notes(complex(left, 16), width, notes))
    corner = complex(right + 20, 10)
    sheet.add(*page.data_table(Box(corner, corner + page.TABLE_WIDTH + 160j), rows, "Cutter data"))
    return sheet


def _sizes(
    cutter: Cutter, frame: Motion, dedendum: float, view: Projection, left: float
) -> list[Dimension]:
    """On the first tooth from the left, and the pitch from there to the second."""
    first = -(_TEETH // 2) * cutter.pitch
    flanks = complex(first - cutter.pitch / 4), complex(first + cutter.pitch / 4)
    feet = [frame(cutter.flank_point(side, -dedendum)) + first for side in Side]
    foot, tip = min(feet, key=lambda point: point.real), first + 1j * cutter.addendum
    under = view(-1j * (dedendum + cutter.module)).imag
    return [
        upright(view, flanks[0], tip, left - STEP),
        upright(view, foot, tip, left - 2 * STEP),
        across(view, *flanks, under - STEP),
        across(view, flanks[0], flanks[0] + cutter.pitch, under - 2 * STEP),
    ]


def _flank(cutter: Cutter, frame: Motion, side: Side, view: Projection) -> list[Mark | Dimension]:
    """Its radius on the middle tooth, its angle on the one beside it, and its name underneath."""
    on_datum = frame(cutter.flank_point(side, 0.0))
    outward = 1 if on_datum.real > 0 else -1
    beside = outward * cutter.pitch
    top = frame(cutter.flank_point(side, cutter.addendum))
    marks: list[Mark | Dimension] = [
        dimensions.angle(view, on_datum + beside, top + beside, on_datum + beside + 1j, 42)
    ]
    if cutter.radius(side):
        arc = cutter.tooth.rounded(side, cutter.radius(side)).curves[0].moved(frame @ side.frame)
        middle, tangent = arc.evaluate(0.5)
        center = middle + 1j * tangent * cutter.radius(side)
        marks.append(dimensions.radius(view, center, middle, 2 * STEP))
    point = view(frame(cutter.flank_point(side, -0.3 * cutter.module)))
    knee = complex(point.real + 4 * outward, view.place.imag - 50)
    return [*marks, *leader(point, knee, f"Cuts the {side} flanks")]
