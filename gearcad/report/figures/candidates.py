"""The candidates that sizing saw, and the sets that it chose among them."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from gearcad.report.figures.style import INK, SERIES, chart, legend, new_figure
from gearcad.sizing.summary import Choice, Option

_MARKERS = {"best": "*", "smallest": "v", "quietest": "s", "efficient": "D", "bearings": "^"}
_FORM_COLORS = dict(zip(("asymmetric", "symmetric", "standard"), SERIES, strict=False))
_WIDEST, _WEAKEST = 1.25, 0.6
"""Of the worst set of the table: how far the plot goes."""


def candidates_figure(choice: Choice) -> Figure:
    """What each needs or carries, against its teeth and against its contact ratio."""
    figure, panels = new_figure(3.8, (1, 1))
    is_stated, units = choice.distance_is_stated, choice.units

    def merit(option: Option) -> float:
        return option.torque_capacity if is_stated else option.center_distance

    # At another center distance, the smallest set does not belong among these.
    options = {k: v for k, v in choice.options.items() if k != "smallest"} | dict(choice.baselines)
    merits = [merit(option) for option in options.values()]
    low, high = 0.97 * min(merits), _WIDEST * max(merits)
    if is_stated:
        low, high = _WEAKEST * min(merits), 1.05 * max(merits)
    for form, cloud in choice.clouds.items():
        values = np.array(cloud.merit)
        shown = (values >= low) & (values <= high)
        for axes, across in zip(panels, (cloud.teeth, cloud.contact_ratio), strict=True):
            style: dict[str, Any] = {
                "color": _FORM_COLORS[form],
                "alpha": 0.55,
                "markeredgewidth": 0,
            }
            axes.plot(
                np.array(across)[shown], values[shown], ".", markersize=5, label=form, **style
            )
    for name, option in options.items():
        style = {"markerfacecolor": "white", "markeredgecolor": _FORM_COLORS.get(name, INK)}
        label = f"best {name}" if name in _FORM_COLORS else name
        for axes, place in zip(panels, (option.teeth[0], option.contact_ratio), strict=True):
            size = 12 if name == "best" else 6
            axes.plot(
                place, merit(option), _MARKERS.get(name, "o"), markersize=size, label=label, **style
            )
    up = f"Torque capacity, {units.torque}" if is_stated else f"Center distance, {units.length}"
    chart(panels[0], "Teeth of the pinion or sun", up)
    chart(panels[1], "Transverse contact ratio", up)
    for axes in panels:
        axes.set_ylim(low, high)
    legend(figure, panels, columns=5)
    return figure
