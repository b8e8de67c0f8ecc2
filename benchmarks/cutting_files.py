"""How many arcs a tooth takes beside plain biarcs, and the time of a wire program beside a DXF."""

import cmath
import time
from collections.abc import Callable

import numpy as np

import gearcad
from gearcad.commands.shop import wire_program
from gearcad.export.dxf import dxf_bytes
from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.plane import dot

MESH = {"module": 2, "drive_pressure_angle": 33, "coast_pressure_angle": 25}
ROUGH = {"wire_diameter": 0.25, "spark_gap": 0.03}
PROGRAMS = {
    "one pass": ROUGH,
    "three passes": ROUGH | {"stock": [0.04, 0.01, 0]},
    "three passes, G41/G42": ROUGH | {"stock": [0.04, 0.01, 0], "compensation": True},
}


def pair(teeth: int, mate: int = 41, internal: bool = False, **tables: object) -> gearcad.Design:
    pinion, gear = ({"teeth": count, "face_width": 10} for count in (teeth, mate))
    return gearcad.define(mesh=MESH, pinion=pinion, gear=gear | {"internal": internal}, **tables)


def biarc(curve: Curve) -> ArcPath:
    """The usual one, whose four tangent legs are equally long."""
    (start, end), (first, last) = curve.evaluate(np.array([0.0, 1.0]))
    chord = end - start
    along, spread = dot(chord, first + last), abs(first - last) ** 2
    leg = abs(chord) ** 2 / (along + (along**2 + spread * abs(chord) ** 2) ** 0.5)
    joint = (start + end + leg * (first - last)) / 2
    halves = cmath.phase((joint - start) / first), cmath.phase(last / (end - joint))
    return ArcPath(np.array([start, joint, end]), 2 * np.array(halves))


def biarc_count(curve: Curve, tolerance: float) -> int:
    """Halve the curve until a biarc fits each piece."""
    if isinstance(curve, Arc | Line):
        return 1
    if biarc(curve).distances(curve.sample(65)).max() <= tolerance:
        return 2
    return sum(biarc_count(curve.trimmed(*ends), tolerance) for ends in ((0, 0.5), (0.5, 1)))


def least_times(*jobs: Callable[[], object]) -> list[float]:
    """CPU time, the jobs taking turns."""

    def timed(job: Callable[[], object]) -> float:
        start = time.process_time()
        job()
        return time.process_time() - start

    return list(np.min([[timed(job) for job in jobs] for _ in range(7)], axis=0))


def print_arc_counts() -> None:
    gears = {
        "z 20": pair(20).parts["pinion"],
        "z 100": pair(100).parts["pinion"],
        "ring z 60": pair(20, 60, internal=True).parts["gear"],
    }
    print("| Gear | Tolerance, um | Arcs a tooth | Bisected biarcs | Ratio |")
    print("|---|---:|---:|---:|---:|")
    for name, gear in gears.items():
        for micrometers in (10, 1, 0.01):
            tolerance = micrometers / 1000
            ours = len(fit_arcs(gear.outline, tolerance).period)
            plain = sum(biarc_count(each.curve, tolerance) for each in gear.outline.period)
            print(f"| {name} | {micrometers} | {ours} | {plain} | {ours / plain:.2f} |")


def print_program_times() -> None:
    print("| Program for z 100 | Time, ms | Its DXF, ms | Ratio (goal: at most 2) |")
    print("|---|---:|---:|---:|")
    for name, edm in PROGRAMS.items():
        design = pair(100, edm=edm | {"parts": "pinion"})
        program, drawing = least_times(
            lambda design=design: wire_program(design, "pinion"),
            lambda design=design: dxf_bytes(design.parts["pinion"], 0.001),
        )
        print(f"| {name} | {1e3 * program:.0f} | {1e3 * drawing:.0f} | {program / drawing:.2f} |")


if __name__ == "__main__":
    print_arc_counts()
    print()
    print_program_times()
