"""The way of the wire, and a mold's cavity over its part."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Points
from gearcad.geometry.sketch import PAINTS
from gearcad.manufacturing.spec import Mode
from gearcad.manufacturing.wire import Cut, Stop, WirePlan
from gearcad.report.figures import style
from gearcad.report.figures.style import FAINT, INK, SERIES, SIDE_COLORS
from gearcad.report.scene import FINE

_Box = tuple[complex, complex]


def wire_figure(plan: WirePlan) -> Figure:
    figure, panels = style.new_figure(3.3, (1, 1.25))
    edm, units, fine = plan.edm, plan.units, plan.edm.largest_offset / 40
    kept = [_turning(cut.contour.flattened(fine), clockwise=cut.is_hole) for cut in plan.cuts]
    close = _around_leads(next(cut for cut in plan.cuts if cut.name == "teeth"))
    everything = np.concatenate([*kept, np.array(close)])
    low, high = whole = style.box_around(everything, 0.05 * np.ptp(everything.real))
    if edm.mode is Mode.DIE:
        kept.append(np.array([low, high.real + 1j * low.imag, high, low.real + 1j * high.imag]))
    runs = [(run, run.with_leads.flattened(fine)) for cut in plan.cuts for run in cut.runs]
    holes = np.array([cut.start_hole for cut in plan.cuts])
    securing = (Stop.SECURE_PIECE, Stop.SECURE_SLUG)
    stops = np.array([points[0] for run, points in runs if run.stop_before in securing])
    for axes in panels:
        style.shape(axes, kept, PAINTS[2][0], label="What is kept")
        for run, points in runs:
            words = f"Pass {run.number}, offset {units.show(edm.offsets[run.number - 1])}"
            # The skims lie too near the rough cut to be told apart on the whole part.
            if run.number == 1 or axes is panels[1]:
                style.line(axes, points, SERIES[(run.number - 1) % len(SERIES)], 0.7, label=words)
        style.line(axes, holes, INK, 0, marker="o", mfc="white", ms=5, label="Start hole")
        if len(stops):
            color = SIDE_COLORS[Side.DRIVE]
            style.line(axes, stops, color, 0, marker="s", ms=4, label="Stop before the tab")
    _frame(panels, whole, close, (plan.name, "Where the wire leads in"), units.length)
    style.legend(figure, panels[::-1])
    return figure


def cavity_figure(part: Gear, cavity: Gear) -> Figure:
    figure, panels = style.new_figure(3.3, (1, 1.25))
    molded, hollow = (
        [each.points(3 * FINE * part.module) for each in gear.contours] for gear in (part, cavity)
    )
    for axes in panels:
        style.shape(axes, molded, PAINTS[0][0], ec=PAINTS[0][1], lw=0.6, label="Part")
        style.shape(axes, hollow, "none", ec=SIDE_COLORS[Side.DRIVE], lw=0.9, label="Cavity")
    own, grown = (gear.frame(complex(gear.addendum - gear.dedendum) / 2) for gear in (part, cavity))
    close = _window((own + grown) / 2, 2.2 * part.module + abs(own - grown) / 2)
    whole = style.box_around(np.concatenate([*hollow, np.array(close)]), part.module)
    _frame(panels, whole, close, (cavity.name, "The first tooth"), part.units.length)
    style.legend(figure, panels)
    return figure


def _around_leads(cut: Cut) -> _Box:
    ends = [cut.start_hole, cut.passes[0].start, *(run.with_leads.start for run in cut.runs)]
    low, high = style.box_around(np.array(ends), 0.0)
    return _window((low + high) / 2, 0.7 * abs(high - low))


def _turning(points: Points, *, clockwise: bool) -> Points:
    area = (points.conjugate() * np.roll(points, -1)).imag.sum()
    return points if (area < 0) == clockwise else points[::-1]


def _window(middle: complex, half_height: float) -> _Box:
    corner = half_height * (1.35 + 1j)
    return middle - corner, middle + corner


def _frame(
    panels: list[Axes], whole: _Box, close: _Box, titles: tuple[str, str], unit: str
) -> None:
    """The whole on the left, with the window that the right enlarges."""
    low, high = whole
    spare = 0.1j * (high - low).real
    size = close[1] - close[0]
    corner = close[0].real, close[0].imag
    for axes, box, title in zip(panels, ((low - spare, high), close), titles, strict=True):
        axes.add_artist(Rectangle(corner, size.real, size.imag, fill=False, ec=FAINT, zorder=3))
        style.drawing(axes, *box, title)
        style.scale_bar(axes, unit)
