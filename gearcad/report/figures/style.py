"""What the figures have in common."""

import io
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Points, as_xy

SIDE_COLORS = {Side.DRIVE: "#c8401e", Side.COAST: "#1f6fb4"}
SERIES = ("#1f6fb4", "#d9820b", "#1b8a6b", "#7a5cb0")
INK, FAINT, BODY = "#22272e", "#6b7480", "#eef0f3"
TEXT, SMALL = 9, 8

_WIDTH = 8.0
"""In inches, so that the type is still legible across a printed page."""
_MOST_VECTOR_POINTS = 8000
_DRAWING = threading.RLock()


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Matplotlib has one set of settings for all threads, so gearcad's drawings take turns."""
    with _DRAWING:
        yield


class Plot(Figure):
    """A figure that shows itself in a notebook even where pyplot was never imported."""

    @one_at_a_time()
    def _repr_png_(self) -> bytes:
        data = io.BytesIO()
        self.savefig(data, format="png", dpi=110)
        return data.getvalue()


def new_figure(height: float, widths: Sequence[float] = (1,)) -> tuple[Figure, list[Axes]]:
    """One row of axes, with `widths` in proportion."""
    figure = Plot(figsize=(_WIDTH, height), layout="constrained")
    return figure, list(figure.subplots(1, len(widths), squeeze=False, width_ratios=widths)[0])


def chart(axes: Axes, across: str, up: str, title: str = "") -> None:
    """Name the axes of a graph, with their units."""
    axes.set_xlabel(across, fontsize=TEXT)
    axes.set_ylabel(up, fontsize=TEXT)
    heading(axes, title)
    axes.tick_params(labelsize=SMALL, length=2)
    axes.ticklabel_format(useOffset=False, scilimits=(-5, 8))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.grid(color="#e4e7eb", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def heading(axes: Axes, title: str) -> None:
    # With a stated height, Matplotlib need not measure the axes to place a title.
    axes.set_title(title, fontsize=TEXT, loc="left", fontweight="bold", y=1, parse_math=False)


def drawing(axes: Axes, low: complex, high: complex, title: str = "") -> None:
    """Show the window from `low` to `high` undistorted, and without scales."""
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect="equal")
    heading(axes, title)
    axes.set_axis_off()


def scale_bar(axes: Axes, unit: str) -> None:
    """A round length, in the lower left corner of a `drawing`."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    most = (right - left) / 5
    decade = 10 ** np.floor(np.log10(most))
    length = max(step * decade for step in (1, 2, 5) if step * decade <= most * 1.001)
    start = complex(left, bottom) + 0.03 * min(right - left, top - bottom) * (1 + 1j)
    line(axes, np.array([start, start + length]), INK, 2, solid_capstyle="butt", zorder=5)
    label(axes, start, f"{length:g} {unit}", (0, 4), va="bottom")


def legend(figure: Figure, axes: Sequence[Axes], columns: int = 4) -> None:
    """Under the figure, where it hides nothing. Each label stands once."""
    entries: dict[str, Any] = {}
    for each in axes:
        handles, labels = each.get_legend_handles_labels()
        entries |= zip(labels, handles, strict=True)
    style: dict[str, Any] = {"ncols": columns, "fontsize": SMALL, "frameon": False}
    shown = figure.legend(entries.values(), entries, loc="outside lower center", **style)
    for text in shown.get_texts():
        text.set_parse_math(False)


def line(axes: Axes, points: Points, color: str, width: float = 1.0, **style: Any) -> Any:
    heavy = len(points) > _MOST_VECTOR_POINTS
    return axes.plot(points.real, points.imag, color=color, lw=width, rasterized=heavy, **style)[0]


def shape(axes: Axes, loops: Sequence[Points], fill: str, **style: Any) -> PathPatch:
    """A filled region. Holes run the other way round."""
    closed = (Path(as_xy(np.append(each, each[0])), closed=True) for each in loops)
    path = Path.make_compound_path(*closed)
    heavy = len(path) > _MOST_VECTOR_POINTS
    patch = PathPatch(path, facecolor=fill, rasterized=heavy, **{"lw": 0, **style})
    axes.add_artist(patch)
    return patch


def label(
    axes: Axes, point: complex, words: str, offset: tuple[float, float] = (0, 0), **style: Any
) -> None:
    """Text at `offset`, in points, from a place in the data."""
    style = {"fontsize": SMALL, "color": INK, "va": "center", "zorder": 6, **style}
    axes.annotate(words, (point.real, point.imag), offset, textcoords="offset points", **style)


def box_around(points: Points, margin: float) -> tuple[complex, complex]:
    low, high = (complex(edge(points.real), edge(points.imag)) for edge in (np.min, np.max))
    return low - margin * (1 + 1j), high + margin * (1 + 1j)
