"""Stress and sliding along the path of contact, and stress under the surface."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gearcad.analysis.contact import LoadedFlanks
from gearcad.analysis.mesh import specific_sliding
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.report.figures import style
from gearcad.report.figures.style import FAINT, INK, SERIES, SIDE_COLORS
from gearcad.text import significant

_WORST_SLIDING = -10.0
"""Specific sliding has no bound at a base circle, and would flatten the rest of its graph."""


def path_figure(pair: Pair, loaded: Mapping[Side, LoadedFlanks]) -> Figure:
    """Without `loaded` flanks there is the sliding alone."""
    figure, panels = style.new_figure(3.1, (1, 1) if loaded else (1,))
    if loaded:
        _stress(panels[0], pair, loaded)
    _sliding(panels[-1], pair)
    for axes in panels:
        axes.axvline(0, color=FAINT, lw=0.6)
    style.legend(figure, panels, columns=4)
    return figure


def place_label(pair: Pair) -> str:
    return f"From the pitch point toward the {pair.pinion.name}'s tip ({pair.pinion.units.length})"


def subsurface_figure(flanks: LoadedFlanks) -> Figure:
    figure, (axes,) = style.new_figure(2.8)
    units, under = flanks.pair.pinion.units, flanks.subsurface
    curves = {
        "Shear": (under.shear, SIDE_COLORS[Side.DRIVE], "-"),
        "Von Mises": (under.von_mises, INK, "-"),
        "Compression, normal": (-under.normal, SERIES[0], "--"),
        "Compression, rolling": (-under.rolling, SERIES[1], "--"),
        "Compression, axial": (-under.axial, SERIES[2], "--"),
    }
    for name, (stresses, color, dashes) in curves.items():
        axes.plot(under.depth, stresses, color=color, ls=dashes, lw=1.3, label=name)
    peak, color = complex(under.highest_shear_depth, under.highest_shear), curves["Shear"][1]
    axes.plot(peak.real, peak.imag, "o", color=color, ms=4)
    words = f"{significant(peak.imag)} {units.stress} at {units.show(peak.real)}"
    style.label(axes, peak, words, (0, 8), color=color)
    style.chart(axes, f"Depth under the surface ({units.length})", f"Stress ({units.stress})")
    axes.margins(x=0)
    style.legend(figure, [axes], columns=5)
    return figure


def _stress(axes: Axes, pair: Pair, loaded: Mapping[Side, LoadedFlanks]) -> None:
    unit, highest = pair.pinion.units.stress, 0.0
    for side, flanks in loaded.items():
        path, peak, color = flanks.path, flanks.highest, SIDE_COLORS[side]
        words = f"{side.capitalize()} flanks: {significant(peak.stress)} {unit}"
        axes.plot(path.place, path.stress, color=color, lw=1.4)
        axes.plot(peak.place, peak.stress, "o", color=color, ms=4, label=words)
        # The stress soars where contact nears a base circle. The legend still gives its peak.
        highest = max(highest, float(min(path.stress.max(), 3 * np.median(path.stress))))
    style.chart(axes, place_label(pair), f"Contact stress ({unit})", "Stress, with rigid teeth")
    axes.set_ylim(0, 1.08 * highest)


def _sliding(axes: Axes, pair: Pair) -> None:
    lowest = 0.0
    for side, color in SIDE_COLORS.items():
        places = np.linspace(pair.flank(side).start, pair.flank(side).end, 100)
        parts, slidings = (pair.pinion, pair.gear), specific_sliding(pair, side, places)
        for part, sliding, dashes in zip(parts, slidings, ("-", "--"), strict=True):
            words = f"{side.capitalize()}, on the {part.name}"
            axes.plot(places, sliding, color=color, ls=dashes, lw=1.2, label=words)
            lowest = min(lowest, sliding.min())
    style.chart(axes, place_label(pair), "Specific sliding", "Sliding")
    if lowest < _WORST_SLIDING:
        axes.set_ylim(_WORST_SLIDING, 1.5)
