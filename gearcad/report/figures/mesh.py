"""A pair in mesh, and its place in the area of existence."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gearcad.analysis.existence import AreaOfExistence, AreaPoint
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Reals
from gearcad.geometry.sketch import PAINTS
from gearcad.report.figures import style
from gearcad.report.figures.style import FAINT, INK, SERIES, SIDE_COLORS
from gearcad.report.scene import MeshScene

_EXISTS = "#e3efe4"


def mesh_figure(pair: Pair) -> Figure:
    scene = MeshScene(pair)
    figure, (axes,) = style.new_figure(3.3)
    # Midway through the stretch in which the most teeth touch.
    pitches = pair.drive.contact_ratio % 1 / 2
    for (edge, body), pose, paint in zip(scene.bands(), scene.poses(pitches), PAINTS, strict=False):
        style.shape(axes, [pose(body)], paint[0])
        style.line(axes, pose(edge), paint[1], 1.1)
    for side, color in SIDE_COLORS.items():
        mesh = pair.flank(side)
        words = f"{side} path: {mesh.pressure_angle:.1f}°, contact ratio {mesh.contact_ratio:.2f}"
        style.line(axes, scene.line_of_action(side), color, 0.6)
        style.line(axes, scene.path(side), color, 2.2, label=words.capitalize())
    contacts, color = scene.contacts(pitches), SIDE_COLORS[Side.DRIVE]
    style.line(axes, contacts, color, 0, marker="o", mec="white", ms=7, label="Contact")
    for circle in scene.pitch_circles():
        style.line(axes, circle, FAINT, 0.6, ls="-.", label="Pitch circles", zorder=1.5)
    style.drawing(axes, -scene.corner, scene.corner)
    style.legend(figure, [axes])
    return figure


def area_figure(pair: Pair, area: AreaOfExistence) -> Figure:
    figure, (axes,) = style.new_figure(4.2)
    grid = area.pinion_tip_angle, area.gear_tip_angle
    if area.exists.any():
        # Contours of a smooth margin give a smooth border, where the mask would give steps.
        lowest = np.minimum(area.pinion_lowest_angle, area.gear_lowest_angle)
        margin = np.minimum(area.contact_ratio - 1, lowest / 100)
        axes.contourf(*grid, margin, [0, np.inf], colors=[_EXISTS])
        axes.contour(*grid, margin, [0], colors=[INK], linewidths=0.9)
        axes.fill([], [], fc=_EXISTS, ec=INK, label="Contact ratio over 1, no undercut")
        _isograms(axes, area, area.contact_ratio, SERIES[0], "{:.3g}", "Contact ratio", 0.3)
        _isograms(axes, area, area.pressure_angle, "#a8630a", "{:.3g}°", "Pressure angle", 0.8)
    _mark(axes, area.design, "This design", "*", SIDE_COLORS[Side.DRIVE], 13)
    _mark(axes, area.point_a, "Highest pressure angle", "^", INK, 6)
    _mark(axes, area.point_b, "Highest contact ratio", "s", INK, 5)
    across, up = (
        f"Drive profile angle at the {p.name}'s tip (°)" for p in (pair.pinion, pair.gear)
    )
    style.chart(axes, across, up)
    axes.set(xlim=grid[0][[0, -1]], ylim=grid[1][[0, -1]])
    style.legend(figure, [axes], columns=2)
    return figure


def _isograms(
    axes: Axes, area: AreaOfExistence, values: Reals, color: str, form: str, name: str, along: float
) -> None:
    """Labels stand at the share `along` of each line, which keeps two families apart."""
    inside = np.ma.masked_where(~area.exists, values)
    grid = area.pinion_tip_angle, area.gear_tip_angle
    lines = axes.contour(*grid, inside, 6, colors=[color], linewidths=0.7)
    for level, pieces in zip(lines.levels, lines.allsegs, strict=True):
        points = max(pieces, key=len, default=np.zeros((0, 2))) @ [1, 1j]
        if len(points) > len(grid[0]) / 4:
            place = points[np.argsort(points.real - points.imag)[int(along * len(points))]]
            ground = {"facecolor": _EXISTS, "lw": 0, "pad": 0.5}
            style.label(axes, place, form.format(level), ha="center", color=color, bbox=ground)
    axes.plot([], [], color=color, lw=0.7, label=name)


def _mark(
    axes: Axes, point: AreaPoint | None, name: str, marker: str, color: str, size: float
) -> None:
    if point:
        words = f"{name}: {point.pressure_angle:.1f}°, contact ratio {point.contact_ratio:.2f}"
        place = np.array([complex(point.pinion_tip_angle, point.gear_tip_angle)])
        style.line(axes, place, color, 0, marker=marker, ms=size, label=words, zorder=5)
