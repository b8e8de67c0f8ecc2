"""The fillet optimizer against its goals. Stresses are by finite elements, which it never uses."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import subprocess
import sys
import time
from collections.abc import Iterator

import numpy as np
from random_fillet_search import random_search

import gearcad
from gearcad.analysis.load_points import highest_single_contact
from gearcad.elasticity.optimizer.optimize import Problem, optimize
from gearcad.elasticity.optimizer.problem import fillet_problem
from gearcad.elasticity.root_stress import FlankLoad, root_stresses
from gearcad.geometry.flank import Side

OPTIMIZED = {"fillet": "optimized"}
RACK = {"fillet": "rack", "tool_tip_radius": 0.3}
TEETH = (18, 20, 24, 30, 40, 60, 80)
MOST_SOLVES, SEEDS = 2000, (1, 2, 3)

Line = tuple[str, str, str]


def standard(teeth: int, keys: dict) -> dict:
    part = {"teeth": teeth, "face_width": 10}
    return {"mesh": {"module": 1, "pressure_angle": 20}, "pinion": part | keys, "gear": part}


def table_5(keys: dict) -> dict:
    """The asymmetric fatigue specimen of Direct Gear Design."""
    part = {"teeth": 32, "face_width": 0.375, "tooth_thickness": 0.2895, "tip_diameter": 6.3864}
    angles = {"drive_pressure_angle": 35, "coast_pressure_angle": 15}
    mesh = {"diametral_pitch": 16 / 3, "center_distance": 6, **angles}
    return {"units": "inch", "mesh": mesh, "pinion": part | keys, "gear": part}


def stresses(tables: dict) -> np.ndarray:
    """The pinion's root stress under a drive load, and under a coast load."""
    pair = gearcad.define(**tables).pairs[0]
    loads = [FlankLoad(side, highest_single_contact(pair, 0, side)) for side in Side]
    return np.array([each.tensile for each in root_stresses(pair.pinion, loads)])


def stress_lines() -> Iterator[Line]:
    for teeth in TEETH:
        ratio = stresses(standard(teeth, OPTIMIZED)) / stresses(standard(teeth, RACK))
        goal = "74 %" if teeth == 24 else "76 %"
        yield f"Stress, z {teeth}/{teeth}, of the 0.3 m rack fillet's", f"{ratio[0]:.1%}", goal
    circular = stresses(table_5({"fillet": "circular", "root_diameter": 5.558}))
    drive, coast = stresses(table_5(OPTIMIZED)) / circular
    yield "Stress, 35/15 gear, of its circular fillet's", f"{drive:.1%}", "85 %"
    yield "The same under reversed load", f"{coast:.1%}", "100 %"


def solves_by_random_search(problem: Problem, goal: float, seed: int) -> tuple[int, float]:
    """The solves taken to reach `goal` on the fine mesh, or to give up; and the stress there."""
    for solves, claimed, fillet in random_search(problem, seed, MOST_SOLVES):
        if claimed <= goal and (stress := problem.stresses(fillet)[0]) <= goal:
            return solves, stress
    return MOST_SOLVES, problem.stresses(fillet)[0]


def solve_lines() -> Iterator[Line]:
    design = gearcad.define(**standard(24, {"clearance": 0.1}))
    site, keys = design.gears.sites["pinion"], design.spec.pinion
    problem = fillet_problem(design.parts["pinion"], site, keys, 0.0)
    outcome = optimize(problem)
    rack = problem.stresses(gearcad.define(**standard(24, RACK)).parts["pinion"].fillet)[0]
    goal = problem.stresses(outcome.fillet)[0] + 0.01 * rack
    runs = [solves_by_random_search(problem, goal, seed) for seed in SEEDS]
    yield "Solves, z 24/24, with those that verify", str(outcome.solves), ""
    for seed, (solves, stress) in zip(SEEDS, runs, strict=True):
        yield f"Solves of random search, seed {seed}", f"{solves}, to {stress / rack:.1%}", ""
    yield "Solves, of the luckiest random search's", f"{outcome.solves / min(runs)[0]:.1%}", "20 %"


def cost_lines() -> Iterator[Line]:
    seconds = []
    for tables in (*(standard(teeth, OPTIMIZED) for teeth in TEETH), table_5(OPTIMIZED)):
        optimize.cache_clear()
        start = time.process_time()
        gearcad.define(**tables)
        seconds.append(time.process_time() - start)
    yield (
        "CPU time a gear: median, most",
        f"{np.median(seconds):.2f} s, {max(seconds):.2f} s",
        "0.7 s",
    )
    # A child's ru_maxrss starts from its parent's, so Linux's own figure is read instead.
    script = f"import gearcad; gearcad.define(**{standard(80, OPTIMIZED)!r})\n"
    script += "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    kilobytes = int(subprocess.check_output([sys.executable, "-c", script]))
    yield "Peak memory of the whole process", f"{kilobytes / 1024:.0f} MB", "500 MB"


if __name__ == "__main__":
    print("| Fillet optimizer | Measured | Goal: at most |\n| --- | ---: | ---: |")
    for lines in (stress_lines(), cost_lines(), solve_lines()):
        for quantity, measured, goal in lines:
            print(f"| {quantity} | {measured.replace('%', ' %')} | {goal} |", flush=True)
