"""Draws docs/images/fillet-optimizer.png."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import gearcad
from gearcad.analysis.load_points import highest_single_contact
from gearcad.elasticity.root_stress import solve_root
from gearcad.geometry import plane
from gearcad.geometry.flank import Side

FILLETS = {
    "rack, 0.3 m": {"fillet": "rack", "tool_tip_radius": 0.3},
    "circular": {"fillet": "circular", "clearance": 0.15},
    "optimized": {"fillet": "optimized"},
}
PART = {"teeth": 24, "face_width": 1}

figure, (shapes, stresses, bends) = plt.subplots(1, 3, figsize=(10.5, 3.2), layout="constrained")
peaks = []
for label, keys in FILLETS.items():
    design = gearcad.define(mesh={"module": 1, "pressure_angle": 20}, pinion=PART | keys, gear=PART)
    pair, gear = design.pairs[0], design.parts["pinion"]
    to_middle = plane.rolling(gear.tooth.curvature, -gear.tooth.pitch / 2)
    points = to_middle(gear.fillet.sample(200))
    shapes.plot(points.imag, points.real, label=label)
    root = solve_root(gear, Side.DRIVE, highest_single_contact(pair, 0, Side.DRIVE)).loaded
    peaks.append(root.tensile)
    stresses.plot(root.distances, 100 * root.stresses / peaks[0])
    at = np.linspace(0.0, 1.0, 200)
    curvature = np.concatenate([-each.curve.curvature(at) for each in gear.fillet.segments])
    bends.plot(np.cumsum(abs(np.diff(points, prepend=points[0]))), curvature)

path = to_middle(design.gears.sites["pinion"].paths[0].sample(100))
shapes.plot(path.imag, path.real, ":", color="gray", label="the mate's tip")
shapes.set(title="Root, drive side left", xlabel="modules", aspect="equal", ylim=(-1.4, 0.0))
shapes.legend(frameon=False, loc="upper center", fontsize=9)
stresses.set(title="Stress, % of the rack fillet's peak", xlabel="modules from the drive flank")
bends.set(title="Curvature, 1 / module", xlabel="modules from the drive flank", ylim=(-0.2, 4.3))
figure.savefig(Path(__file__).parents[1] / "images" / "fillet-optimizer.png", dpi=85)
