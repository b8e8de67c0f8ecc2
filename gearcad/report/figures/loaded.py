"""A pair with elastic teeth: transmission error and load sharing."""

from collections.abc import Mapping

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from gearcad.elasticity.loaded_contact import LoadedContact
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.report.figures import style
from gearcad.report.figures.contact import place_label
from gearcad.report.figures.style import INK, SERIES, SIDE_COLORS


def error_figure(pair: Pair, sweep: Mapping[float, LoadedContact], torque: float) -> Figure:
    """`sweep` is by input torque, and `torque` is the design's."""
    figure, (cycle, against) = style.new_figure(3.0, (1, 1))
    units, marked = pair.pinion.units, SIDE_COLORS[Side.DRIVE]
    errors = [each.transmission_error / units.micrometer for each in sweep.values()]
    against.plot(list(sweep), errors, color=INK, lw=1)
    shades = colormaps["Blues"](np.linspace(0.4, 1.0, len(sweep)))
    for (each, contact), error, shade in zip(sweep.items(), errors, shades, strict=True):
        color, width, words = (marked, 1.8, " (design)") if each == torque else (shade, 1.0, "")
        words = f"{each:.4g} {units.torque}{words}"
        cycle.plot(contact.turns, contact.lags / units.micrometer, c=color, lw=width, label=words)
        against.plot(each, error, "o", color=color, ms=5)
    turn = f"Turn of the {pair.pinion.name} (°)"
    style.chart(cycle, turn, "Lag along the line of action (µm)", "Through one pitch")
    style.chart(against, f"Input torque ({units.torque})", "Peak to peak (µm)", "Against torque")
    cycle.margins(x=0)
    cycle.set_ylim(bottom=0)
    against.set(xlim=(0, 1.05 * max(sweep)), ylim=(0, 1.1 * max(errors)))
    style.legend(figure, [cycle], columns=6)
    return figure


def sharing_figure(pair: Pair, contact: LoadedContact) -> Figure:
    figure, (shares, stresses) = style.new_figure(2.8, (1, 1))
    mesh, unit = pair.drive, pair.pinion.units.stress
    shares.plot(contact.places, 100 * contact.load_shares, color=SERIES[0], lw=1.4)
    stresses.plot(contact.places, contact.pressures, color=SIDE_COLORS[Side.DRIVE], lw=1.4)
    style.chart(shares, place_label(pair), "Share of the load (%)", "Load on one pair of teeth")
    style.chart(
        stresses, place_label(pair), f"Hertz pressure ({unit})", "Stress, with elastic teeth"
    )
    touched, margin = contact.places[contact.load_shares > 0], 0.1 * mesh.base_pitch
    ends = min(touched.min(), mesh.start) - margin, max(touched.max(), mesh.end) + margin
    words = "Path of contact; outside it, an edge touches"
    for axes in (shares, stresses):
        axes.axvspan(mesh.start, mesh.end, color=style.BODY, zorder=0, label=words)
        axes.set(xlim=ends, ylim=(0, 1.05 * axes.get_ylim()[1]))
    style.legend(figure, [shares])
    return figure
