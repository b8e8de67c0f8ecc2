"""Table 4 of Direct Gear Design: five root fillets on one gear."""

from typing import Any

import numpy as np

import gearcad
from docs.validation.page import Row, Section
from gearcad.analysis.load_points import highest_single_contact
from gearcad.elasticity.root_stress import solve_root
from gearcad.geometry.flank import Side

QUANTITIES = ("stress", "radius at the peak", "height of the load over the peak", "clearance")

# The keys at module 1, and the printed percentages of each quantity.
BASIS = {"fillet": "rack", "tool_tip_radius": 0.3}
PROFILES: dict[str, tuple[dict[str, Any], tuple[int, ...]]] = {
    "Sharp rack": ({"fillet": "rack", "tool_tip_radius": 0}, (119, 58, 103, 100)),
    "Full-radius rack": (
        {"fillet": "rack", "tool_tip_radius": 0.448, "clearance": 0.295},
        (90, 118, 100, 118),
    ),
    "Circular": ({"fillet": "circular", "clearance": 0.2}, (88, 121, 88, 79)),
    "Optimized": ({"fillet": "optimized"}, (78, 273, 82, 76)),
}

NOTE = """Kapelevich, *Direct Gear Design for Asymmetric Tooth Gears*. Each figure is a percentage
of that of the fillet cut by a rack with a tip radius of 0.3 m. The paper does not name its gear;
this is a 20 degree pair of 24 and 24 teeth, loaded at the highest point of single contact, by
finite elements. The clearances of the full-radius rack and of the circular fillet are taken from
the table, so they are not compared.

The sharp rack does not reproduce. Its tight bend needs a fine mesh, and the paper's linear
triangles may understate it. The optimized fillet is gearcad's own, and deeper than the paper's.
Its stress is level along much of its length, so it has no one peak with a radius or a height."""


def measure(keys: dict[str, Any]) -> np.ndarray:
    """The `QUANTITIES` of one fillet."""
    part = {"teeth": 24, "face_width": 1}
    design = gearcad.define(mesh={"module": 1, "pressure_angle": 20}, pinion=part | keys, gear=part)
    pair = design.pairs[0]
    gear = pair.pinion
    result = solve_root(gear, Side.DRIVE, highest_single_contact(pair, 0, Side.DRIVE))
    peak = complex(*result.loaded.points[result.loaded.stresses.argmax()])
    curve, at = gear.fillet.segments[0].curve, np.linspace(0.0, 1.0, 2001)
    radius = -1 / curve.curvature(at[abs(gear.frame(curve.points(at)) - peak).argmin()])
    height = abs(complex(*result.load_point)) - abs(peak)
    return np.array([result.tensile, radius, height, gear.dedendum - pair.gear.addendum])


def sections() -> list[Section]:
    basis, rows = measure(BASIS), []
    for name, (keys, printed) in PROFILES.items():
        compared = (0, 3) if keys["fillet"] == "optimized" else (0, 1, 2)
        ours = 100 * measure(keys) / basis
        rows += [Row(f"{name}: {QUANTITIES[i]}, %", printed[i], ours[i], 0) for i in compared]
    return [Section("Direct Gear Design, Table 4: root fillets", NOTE, rows)]
