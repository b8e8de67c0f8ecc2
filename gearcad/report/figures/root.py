"""Stress in the root of a tooth, and its fillets compared."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from gearcad.elasticity.root_stress import FilletStress
from gearcad.geometry import plane
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Reals
from gearcad.report.figures import style
from gearcad.report.figures.style import FAINT, INK, SERIES, SMALL
from gearcad.report.scene import toothed_band, upright
from gearcad.simulation.root import PartRoot
from gearcad.study.fillets import FilletChoice
from gearcad.text import significant

_TENSION, _COMPRESSION = "#b3261e", "#3d5a80"
_KIND_COLORS = {"trajectory": SERIES[0], "circular": SERIES[1], "rack": SERIES[2]}


def root_figure(root: PartRoot) -> Figure:
    figure, (picture, graph) = style.new_figure(3.0, (1.1, 1))
    part = root.load.part
    _field(figure, picture, root)
    roots = (
        (root.loaded, root.loaded.tensile, _TENSION, f"Under the loaded {root.tooth.side} flank"),
        (root.opposite, root.opposite.compressive, _COMPRESSION, "Behind the tooth"),
    )
    for fillet, peak, color, words in roots:
        words += "" if peak is None else f": {significant(peak)} {part.units.stress}"
        graph.plot(_from_bottom(part, fillet), fillet.stresses, color=color, lw=1.4, label=words)
    _along_root(graph, part, "Stress at the surface")
    style.legend(figure, [graph])
    return figure


def fillets_figure(choices: list[FilletChoice]) -> Figure:
    """The first of `choices` is the design's own."""
    own = choices[0]
    figure, panels = style.new_figure(2.7, (1, 1) if own.stress else (1,))
    tooth, name = own.part.tooth, own.part.name
    middle = plane.station(tooth.curvature, own.part.fillet.sample(2)[[0, -1]]).mean()
    view = upright(own.part) @ plane.rolling(tooth.curvature, -middle)
    edge, body = toothed_band(own.part, 2)
    style.shape(panels[0], [view(body)], style.BODY)
    style.line(panels[0], view(edge), FAINT)
    curves = [view(each.part.fillet.sample(40)) for each in choices]
    for choice, curve in zip(choices, curves, strict=True):
        color = _KIND_COLORS.get(choice.kind, SERIES[3])
        width, words = (2.0, " (own)") if choice is own else (1.1, "")
        style.line(panels[0], curve, color, width, label=choice.kind.capitalize() + words)
        if choice.stress:
            fillet = choice.stress.loaded
            panels[1].plot(_from_bottom(own.part, fillet), fillet.stresses, color=color, lw=width)
    low, high = style.box_around(np.concatenate(curves), 0.15 * tooth.module)
    wider = max(1.6 * (high - low).imag - (high - low).real, 0.0) / 2
    style.drawing(panels[0], low - wider - 0.1j * tooth.module, high + wider, f"Fillets of {name}")
    style.scale_bar(panels[0], own.part.units.length)
    if own.stress:
        _along_root(panels[1], own.part, "Stress under the same load")
    style.legend(figure, panels)
    return figure


def _from_bottom(part: Gear, fillet: FilletStress) -> Reals:
    """Distances along the surface, from a place that fillets of every kind have in common."""
    heights = plane.height(part.tooth.curvature, part.frame.inverse()(plane.from_xy(fillet.points)))
    deepest = heights < heights.min() + 1e-4 * part.module
    return np.asarray(fillet.distances[deepest].mean() - fillet.distances)


def _along_root(axes: Axes, part: Gear, title: str) -> None:
    across = f"From the root's bottom toward the tooth ({part.units.length})"
    style.chart(axes, across, f"Stress ({part.units.stress})", title)
    axes.axhline(0, color=FAINT, lw=0.6)


def _field(figure: Figure, axes: Axes, root: PartRoot) -> None:
    part, solved, field = root.load.part, root.tooth, root.tooth.field
    tooth, view = part.tooth, upright(part) @ part.frame.inverse()
    points = view(plane.from_xy(field.points))
    low = complex(-0.85 * tooth.pitch, part.fillet.root_height - 1.1 * tooth.module)
    high = complex(0.85 * tooth.pitch, tooth.tip_height + 0.4 * tooth.module)
    near = abs(points - (low + high) / 2) < abs(high - low)
    # The scale ends at the root's peak, as the stress under a point load has no bound.
    peak = solved.tensile or np.percentile(abs(solved.loaded.stresses), 90)
    shades = axes.tricontourf(
        Triangulation(points.real, points.imag, field.triangles[near[field.triangles].any(axis=1)]),
        np.clip(field.largest_principal, 1e-6 * peak, 0.999 * peak),
        levels=np.linspace(0.0, peak, 13),
        cmap="YlOrRd",
        zorder=0,
    )
    axes.set_rasterization_zorder(0.5)
    style.line(axes, upright(part)(toothed_band(part, 2)[0]), INK, 0.8)
    at, way = view(complex(*solved.load_point)), view.direction(complex(*solved.load_direction))
    tail = at - 0.9 * tooth.module * way
    heads = {"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (at.real, at.imag), (tail.real, tail.imag), arrowprops=heads)
    words = f"{significant(solved.force)} {part.units.force}"
    style.label(axes, tail, words, (0, 7), ha="center", annotation_clip=False)
    style.drawing(axes, low, high, f"Root of {part.name}")
    bar = figure.colorbar(shades, cax=axes.inset_axes((1.03, 0, 0.04, 1)), ticks=MaxNLocator(5))
    bar.ax.tick_params(labelsize=SMALL)
    bar.set_label(f"Largest principal stress ({part.units.stress})", fontsize=SMALL)
