"""One tooth with its dimensions, its segments and the path of the mate's tip."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from gearcad.geometry import plane
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Role, Segment
from gearcad.geometry.plane import Points
from gearcad.report.figures import style
from gearcad.report.figures.style import BODY, FAINT, INK, SERIES, SIDE_COLORS, SMALL
from gearcad.report.scene import circle, toothed_band, upright

_ROLE_COLORS = {
    Role.TIP_LAND: INK,
    Role.TIP_CORNER: SERIES[3],
    Role.RELIEF: SERIES[1],
    Role.FILLET: SERIES[2],
    Role.ROOT_LAND: "#8a6d3b",
}
_FARTHEST_BASE = 1.0
"""In modules from the tooth. A base circle farther off would leave the tooth too small."""
_WIDEST_ANGLE = 1.2
"""In radians to either side, which only gears of a few teeth reach."""


class _Level(NamedTuple):
    """A circle. Its name stands beside the flank `side`, to which it may belong alone."""

    name: str
    height: float
    side: Side
    dashes: str = ":"
    of_one_flank: bool = False


def tooth_figure(part: Gear, site: FilletSite) -> Figure:
    figure, (axes,) = style.new_figure(3.6)
    tooth, view = part.tooth, upright(part)
    reach = min(0.9 * tooth.pitch, _WIDEST_ANGLE / max(abs(tooth.curvature), 1e-300))
    levels = list(_levels(part))
    heights = [level.height for level in levels]
    bottom = min(*heights, part.fillet.root_height - 0.4 * tooth.module) - 0.15 * tooth.module
    if tooth.curvature > 0:
        bottom = max(bottom, -1 / tooth.curvature)
    top = max(heights) + 0.1 * tooth.module
    sector = view(np.append(circle(part, top, reach), circle(part, bottom, reach)[::-1]))
    edge, body = toothed_band(part, 2)
    for artist in (style.shape(axes, [view(body)], BODY), style.line(axes, view(edge), FAINT)):
        artist.set_clip_path(Polygon(plane.as_xy(sector), transform=axes.transData))
    _segments(axes, part)
    _tip_paths(axes, part, site)
    _dimensions(axes, part, site)
    low, high = style.box_around(sector, 0.1 * tooth.module)
    high += 0.3j * tooth.module
    width = max((high - low).real, 1.5 * (high - low).imag)
    _circles(axes, part, levels, reach, width)
    margin = 0.7 * width
    style.drawing(axes, complex(-margin, low.imag), complex(margin, high.imag))
    style.legend(figure, [axes], columns=5)
    return figure


def _levels(part: Gear) -> Iterator[_Level]:
    tooth, root = part.tooth, part.fillet.root_height
    yield _Level("Tip", tooth.tip_height, Side.COAST)
    yield _Level("Root", root, Side.COAST)
    yield _Level("Reference", 0.0, Side.DRIVE, "-.")
    for side in Side:
        name, base = side.capitalize(), part.flank(side).base_diameter
        form = float(tooth.flank(side).height_at(part.fillet.form(side).roll))
        yield _Level(f"{name} form", form, side, of_one_flank=True)
        near = _FARTHEST_BASE * tooth.module
        if base:
            height = plane.height_of_diameter(tooth.curvature, base)
            if root - near < height < tooth.tip_height + near:
                yield _Level(f"{name} base", height, side, "--", of_one_flank=True)


def _circles(axes: Axes, part: Gear, levels: list[_Level], reach: float, width: float) -> None:
    """Each flank's circles are named on its own side, with the names kept apart."""
    view, gap = upright(part), width / 13
    columns: dict[Side, list[tuple[complex, str, str]]] = {side: [] for side in Side}
    for name, height, side, dashes, of_one_flank in levels:
        points, color = view(circle(part, height, reach)), INK
        if side is Side.COAST:
            points = points[::-1]
        if of_one_flank:
            points, color = points[len(points) // 2 :], SIDE_COLORS[side]
        style.line(axes, points, color, 0.6, ls=dashes)
        size = f"Ø{_length(part, part.diameter_at(height) or 0.0)}"
        if part.kind is Kind.RACK:
            size = f"at {_length(part, height)}" if height else "line"
        columns[side].append((points[-1], f"{name}\n{size}", color))
    for column in columns.values():
        column.sort(key=lambda entry: entry[0].imag)
        places = _spread([point.imag for point, _, _ in column], gap)
        for (point, words, color), level in zip(column, places, strict=True):
            way = np.sign(point.real)
            end = complex(way * 0.53 * width, level)
            style.line(axes, np.array([point, end]), color, 0.4)
            align = "left" if way > 0 else "right"
            style.label(axes, end, words, (3 * way, 0), color=color, ha=align)


def _spread(levels: list[float], gap: float) -> list[float]:
    """Rising `levels`, moved apart until they are `gap` from each other."""
    steps = gap * np.arange(len(levels))
    slack = np.array(levels) - steps
    raised, lowered = np.maximum.accumulate(slack), np.minimum.accumulate(slack[::-1])[::-1]
    return list((raised + lowered) / 2 + steps)


def _segments(axes: Axes, part: Gear) -> None:
    segments = (*_behind(part, part.fillet.segments), *part.period)
    # In the order of the legend.
    for segment in sorted(
        segments, key=lambda each: (list(Role).index(each.role), each.side is Side.COAST)
    ):
        color, name = _ROLE_COLORS.get(segment.role), str(segment.role)
        if color is None:
            assert segment.side
            angle = part.flank(segment.side).pressure_angle
            color, name = SIDE_COLORS[segment.side], f"{segment.label}, {angle:.4g}°"
        style.line(axes, _points(part, segment), color, 2, label=name.capitalize())


def _tip_paths(axes: Axes, part: Gear, site: FilletSite) -> None:
    for path in site.paths:
        for segments in (path.segments, _behind(part, path.segments)):
            points = np.concatenate([_points(part, each) for each in segments])
            style.line(axes, points, "#b0328c", 1, dashes=(3, 1.5), label="Path of the mate's tip")


def _dimensions(axes: Axes, part: Gear, site: FilletSite) -> None:
    tooth, fillet, view = part.tooth, part.fillet, upright(part)

    def across(height: float) -> Points:
        stations = [tooth.drive.station_at(height), -tooth.coast.station_at(height)]
        return np.asarray(view(plane.roll(tooth.curvature, np.array(stations), complex(height))))

    tip, words = across(tooth.tip_height), _length(part, tooth.thickness_at(tooth.tip_height))
    lift, ground = 0.14j * tooth.module, {"facecolor": BODY, "lw": 0, "pad": 1}
    for end in tip:
        style.line(axes, np.array([end, end + 1.3 * lift]), INK, 0.5)
    style.line(axes, tip + lift, INK, 0.6)
    style.label(axes, tip.mean() + lift, f"Tip thickness {words}", (0, 9), ha="center")
    if all(fillet.form(side).roll < 0 for side in Side) and tooth.tip_height > 0.3 * tooth.module:
        ends, words = across(0.0), _length(part, tooth.thickness_at(0.0))
        _arrow(axes, ends)
        style.label(axes, ends.mean(), f"Thickness\n{words}", (0, -13), ha="center", bbox=ground)
    deepest = next(each for each in fillet.segments if each.side is not Side.DRIVE).curve.start
    heights = np.array([site.mate_tip_height, fillet.root_height], complex)
    ends = view(plane.roll(tooth.curvature, plane.station(tooth.curvature, deepest), heights))
    _arrow(axes, ends)
    words = f"Clearance {_length(part, max(site.mate_tip_height - fillet.root_height, 0.0))}"
    style.label(axes, ends[1], words, (0, -9), ha="center", bbox=ground)


def _arrow(axes: Axes, ends: Points) -> None:
    heads = {"arrowstyle": "<|-|>", "color": INK, "lw": 0.6, "shrinkA": 0, "shrinkB": 0}
    start, end = plane.as_xy(ends)
    axes.annotate("", start, end, arrowprops=heads, fontsize=SMALL - 2)


def _behind(part: Gear, segments: tuple[Segment, ...]) -> tuple[Segment, ...]:
    back = plane.rolling(part.tooth.curvature, -part.tooth.pitch)
    return tuple(each.moved(back) for each in segments)


def _points(part: Gear, segment: Segment) -> Points:
    return np.asarray(upright(part)(segment.curve.sample(40)))


def _length(part: Gear, length: float) -> str:
    return f"{length:.{part.units.decimals - 1}f} {part.units.length}"
