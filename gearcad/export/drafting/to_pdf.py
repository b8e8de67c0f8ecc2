"""A sheet as one page of PDF, with text that can be searched."""

import io
from functools import cache

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from gearcad.export.drafting.marks import (
    HATCH_SPACING,
    SAG,
    Dimension,
    Hatch,
    Lettering,
    Mark,
    Pen,
    Sheet,
    Stroke,
)
from gearcad.geometry.plane import Points, as_xy

_INCH, _POINT = 25.4, 25.4 / 72
_FONT, _CAPITALS = "DejaVu Sans", 0.73
"""The font that comes with Matplotlib, and the height of its capitals over its size."""


def sheet_pdf_bytes(sheet: Sheet, title: str) -> bytes:
    figure = Figure(figsize=(sheet.size.real / _INCH, sheet.size.imag / _INCH))
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, sheet.size.real), ylim=(0, sheet.size.imag))
    axes.set_axis_off()
    for item in sheet.items:
        for mark in item.marks if isinstance(item, Dimension) else (item,):
            _draw(axes, mark)
    data = io.BytesIO()
    metadata = {"Title": title, "Creator": "gearcad", "CreationDate": None}
    page = figure.bbox_inches
    figure.savefig(data, format="pdf", metadata=metadata, facecolor="white", bbox_inches=page)
    return data.getvalue()


def _draw(axes: Axes, mark: Mark) -> None:
    if isinstance(mark, Stroke):
        _add_line(axes, mark.path.flattened(SAG), mark.pen)
    elif isinstance(mark, Hatch):
        _add_hatch(axes, mark)
    elif isinstance(mark, Lettering):
        _add_text(axes, mark)
    else:
        axes.add_artist(Polygon(as_xy(np.array(mark.corners)), facecolor="black", linewidth=0))


def _add_line(axes: Axes, points: Points, pen: Pen) -> Line2D:
    # Matplotlib counts dashes in line widths.
    dashes = (0, [each / pen.width for each in pen.dashes]) if pen.dashes else "solid"
    line = Line2D(points.real, points.imag, linewidth=pen.width / _POINT, color="black", marker="")
    line.set(linestyle=dashes, solid_capstyle="round", solid_joinstyle="round")
    return axes.add_line(line)


def _add_hatch(axes: Axes, hatch: Hatch) -> None:
    """Lines at 45 degrees, spaced from the paper's corner so that all faces of a part agree."""
    turn = np.exp(0.25j * np.pi)
    turned = hatch.corners / turn
    first, last = np.array([turned.imag.min(), turned.imag.max()]) // HATCH_SPACING
    levels = 1j * HATCH_SPACING * np.arange(first, last + 1)
    ends = levels[:, None] + np.array([turned.real.min(), turned.real.max(), np.nan])
    line = _add_line(axes, ends.ravel() * turn, Pen.THIN)
    line.set_clip_path(Polygon(as_xy(hatch.corners), transform=axes.transData))


def _add_text(axes: Axes, text: Lettering) -> None:
    families, words = [_FONT], ""
    for letter in text.words:
        family = _family_with(letter)
        words += letter if family else "?"
        if family and family not in families:
            families.append(family)
    size = text.height / _CAPITALS / _POINT
    font = FontProperties(family=families, style="normal", weight="normal", size=size)
    axes.text(
        text.place.real,
        text.place.imag,
        words,
        fontproperties=font,
        color="black",
        horizontalalignment=text.align.value,
        verticalalignment="baseline",
        rotation=text.angle,
        rotation_mode="anchor",
        parse_math=False,
        usetex=False,
    )


@cache
def _family_with(letter: str) -> str | None:
    """The first installed font that has the letter, with plain ones first."""
    if letter.isascii():
        return _FONT
    fonts = font_manager.fontManager.ttflist
    upright = {each.name for each in fonts if each.style == "normal" and each.weight == 400}
    for name in (_FONT, *sorted(upright, key=lambda name: ("Sans" not in name, name))):
        if "Last Resort" in name or "Emoji" in name:
            continue
        if ord(letter) in _letters_of(name):
            return name
    return None


@cache
def _letters_of(family: str) -> frozenset[int]:
    try:
        path = font_manager.findfont(FontProperties(family=[family]), fallback_to_default=False)
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError, ValueError):
        return frozenset()
