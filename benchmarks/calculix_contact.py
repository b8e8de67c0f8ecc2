"""Transmission error against a two-body contact model in CalculiX. Needs `ccx`; takes minutes.

Both parts are meshed whole. CalculiX turns the pinion's bore and finds the torque; two such runs
give the lag at the design's torque. Goal: within 5 %.
"""

import math
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

import gearcad
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.elasticity.root_stress import flank_contact
from gearcad.geometry.flank import Side

sys.path.insert(0, str(Path(__file__).parent.parent))
from tests.support import calculix

DESIGNS = {
    "19/38 teeth, 31.1/15 degrees": {
        "mesh": {
            "module": 100 / 19,
            "drive_pressure_angle": 31.1,
            "coast_pressure_angle": 15,
            "center_distance": 150,
        },
        "pinion": {"teeth": 19, "tooth_thickness": 8.63, "tip_diameter": 112.56, "bore": 50},
        "gear": {"teeth": 38, "tooth_thickness": 7.7, "tip_diameter": 211.852, "bore": 100},
    },
    "20 teeth in a ring of 60, 28/20 degrees": {
        "mesh": {
            "module": 5,
            "drive_pressure_angle": 28,
            "coast_pressure_angle": 20,
            "backlash": 0.2,
        },
        "pinion": {"teeth": 20, "bore": 50},
        "gear": {"teeth": 60, "internal": True},
    },
}
TORQUE, FACE_WIDTH = 1500, 30


def calculix_lag(elastic, position, guess):
    pair, cycle = elastic.pair, elastic.cycle
    pinion, mesh = pair.pinion, pair.engagement
    near = np.flatnonzero(cycle.gaps.widths[position] < guess)
    base_radius, curvature = pinion.tooth.drive.base_radius, pinion.tooth.curvature
    # The first tooth of each part is the pair `near[0]`; the mate's next tooth lies the other way.
    bodies = []
    for part, rolls, way in zip((pinion, pair.gear), cycle.gaps.rolls, (1, -1), strict=True):
        band = rolls[position, near, None] + np.linspace(-0.25, 0.25, 21) * part.module
        points = part.frame(flank_contact(part, Side.DRIVE, band)[0])
        focus = [part.advance(way * k * part.tooth.pitch)(each) for k, each in enumerate(points)]
        bodies.append(calculix.mesh_part(part, np.concatenate(focus), 0.016 * part.module, 0.3))
    at_pitch_point = -pinion.tooth.drive.station_at(mesh.pitch_height) * curvature
    poses = pair.poses(math.degrees(at_pitch_point + cycle.places[position, near[0]] / base_radius))

    def torque(lag):
        with tempfile.TemporaryDirectory() as folder:
            turn, steel = lag / base_radius, elastic.materials[0]
            moment = calculix.contact_moment("ccx", folder, bodies, poses, steel, turn)
        return moment * FACE_WIDTH / 1000

    first = torque(guess)
    second_lag = guess * (TORQUE / first + math.copysign(0.02, TORQUE - first))
    return guess + (second_lag - guess) * (TORQUE - first) / (torque(second_lag) - first)


def compare(name, tables):
    parts = {key: tables[key] | {"face_width": FACE_WIDTH} for key in ("pinion", "gear")}
    design = gearcad.define(mesh=tables["mesh"], **parts)
    (pair,) = design.pairs
    elastic = ElasticPair.of(design.operation.cases(Side.DRIVE, TORQUE)[0])
    lags, extra = elastic.under(TORQUE).lags, pair.drive.contact_ratio - 1
    phases = {
        "single contact": (1 + extra) / 2,
        "double contact": extra / 2,
        "a tip off the line of action": extra + 0.04,
    }
    rows = {}
    for label, phase in phases.items():
        position = abs(elastic.cycle.phases - phase).argmin()
        rows[label] = np.array([calculix_lag(elastic, position, lags[position]), lags[position]])
    rows["single less double"] = rows["single contact"] - rows["double contact"]
    for label, (theirs, ours) in rows.items():
        figures = f"{1000 * theirs:.2f} | {1000 * ours:.2f} | {ours / theirs:.3f}"
        print(f"| {name} | {label} | {figures} |", flush=True)


if __name__ == "__main__":
    if not shutil.which("ccx"):
        sys.exit("ccx is not installed; Debian has it in calculix-ccx")
    print(f"| Pair, at {TORQUE} N m | Position | CalculiX, um | gearcad, um | Ratio |")
    print("|---|---|---:|---:|---:|")
    for name, tables in DESIGNS.items():
        compare(name, tables)
