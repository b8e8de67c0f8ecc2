"""A pair with elastic teeth: transmission error, load sharing and the contact pattern."""

from collections.abc import Mapping

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from gearcad.elasticity.contact_result import LoadedContact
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
    # A helical pair's place is that of the middle of its face, which enters after its end.
    lead = pair.helix_overlap_ratio * mesh.base_pitch / 2
    touched, margin = contact.places[contact.load_shares > 0], 0.1 * mesh.base_pitch
    ends = min(touched.min(), mesh.start) - margin, max(touched.max(), mesh.end) + margin
    words = "Path of contact; outside it, an edge touches"
    for axes in (shares, stresses):
        axes.axvspan(mesh.start - lead, mesh.end + lead, color=style.BODY, zorder=0, label=words)
        axes.set(xlim=ends, ylim=(0, 1.05 * axes.get_ylim()[1]))
    style.legend(figure, [shares])
    return figure


def pattern_figure(pair: Pair, contact: LoadedContact) -> Figure:
    """Pressure over the pinion's unrolled flank, with the load and root stress along the face."""
    figure, (flank, loads, roots) = style.new_figure(3.2, (1.9, 1, 1))
    face, units = contact.face, pair.pinion.units
    along = f"Along the face ({units.length})"
    style.chart(flank, along, f"Roll from the pitch point ({units.length})", "Contact pattern")
    # Where nothing touches, the flank stays bare.
    steps = np.asarray(MaxNLocator(12).tick_values(0, face.pressures.max()))
    levels = np.append(steps[1] / 5, steps[1:])
    flank.set_facecolor(style.BODY)
    flank.grid(False)
    filled = flank.contourf(face.z, face.places, face.pressures, levels, cmap="YlOrRd")
    bar = figure.colorbar(filled, ax=flank, ticks=steps[2::2], pad=0.02)
    bar.set_label(f"Hertz pressure ({units.stress})", fontsize=style.TEXT)
    bar.ax.tick_params(labelsize=style.SMALL, length=2)
    for place, edge_loads in zip(face.places[[0, -1]], face.edge_loads, strict=True):
        if edge_loads.any():
            edge, words = np.where(edge_loads > 0, place, np.nan), "An edge touches"
            flank.plot(face.z, edge, color=INK, lw=3, clip_on=False, label=words)
    loads.plot(face.z, face.relative_loads, color=INK, lw=1.4)
    style.chart(loads, along, "Over the mean", f"Load: up to {contact.face_load_factor:.2f}")
    for index, part in enumerate((pair.pinion, pair.gear)):
        if not contact.roots[index].loaded.sharp_corner:
            words = f"Root of {part.name}"
            roots.plot(face.z, face.root_stresses[index], c=SERIES[index], lw=1.4, label=words)
    style.chart(roots, along, f"Highest tension ({units.stress})", "Root stress")
    for axes in (loads, roots):
        axes.set(xlim=(0, face.z[-1]), ylim=(0, 1.05 * axes.get_ylim()[1]))
        axes.xaxis.set_major_locator(MaxNLocator(4))
    style.legend(figure, [flank, roots])
    return figure
