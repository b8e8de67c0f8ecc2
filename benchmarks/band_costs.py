"""What tolerances cost: in root stress, and in the time of `analyze`.

For the times, give the folder of a checkout to compare with. Each runs its own templates.
"""

import os
import statistics
import subprocess
import sys
from pathlib import Path

import gearcad

HERE = Path(__file__).parent.parent
TIMED = ("spur-pair", "helical-pair", "planetary", "turboprop-stage-1")
TIMED += ("wire-cut-pair", "molded-pair", "optimized-pair")
NEARER = (0.02, 0.05, 0.1, 0.2)
ROUNDS = 21
TIMER = """
import functools, sys, time, gearcad

@functools.cache
def design(name, load):
    loaded = gearcad.load(f"templates/{name}.toml")
    return loaded if load == "loaded" else loaded.replace(load=None)

for line in sys.stdin:
    timed = design(*line.split())
    before = time.process_time()
    gearcad.analyze(timed)
    print(time.process_time() - before, flush=True)
"""


def pinion_stress(fillet: str, nearer: float) -> float:
    """At the drawn center distance, so that only the shape of the root counts."""
    design = gearcad.define(
        mesh={"module": 1, "drive_pressure_angle": 30, "coast_pressure_angle": 20, "backlash": 0.2},
        pinion={"teeth": 18, "face_width": 10, "fillet": fillet},
        gear={"teeth": 45, "face_width": 10},
        load={"torque": 5},
        tolerances={"center_distance": nearer},
    )
    return gearcad.root_stress(design, "pinion").tensile


def print_stresses() -> None:
    print("| Fillet | Exact, MPa | " + " | ".join(f"± {each} m" for each in NEARER) + " |")
    print("| --- |" + " ---: |" * (len(NEARER) + 1))
    for fillet in ("trajectory", "circular", "rack", "optimized"):
        exact = pinion_stress(fillet, 0.0)
        rises = [f"{100 * (pinion_stress(fillet, each) / exact - 1):+.1f} %" for each in NEARER]
        print(f"| {fillet} | {exact:.1f} | " + " | ".join(rises) + " |")


def timer(checkout: Path) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [sys.executable, "-c", TIMER],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def seconds(process: "subprocess.Popen[str]", case: str) -> float:
    assert process.stdin and process.stdout
    print(case, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def print_times(other: Path) -> None:
    """The two take turns, so that a busy machine slows both alike."""
    print("| Template | `analyze`, over the other checkout | The same, without a load | Goal |")
    print("| --- | ---: | ---: | --- |")
    with timer(HERE) as own, timer(other) as others:
        for name in TIMED:
            medians = []
            for case in (f"{name} loaded", f"{name} bare"):
                ratios = [seconds(own, case) / seconds(others, case) for _ in range(ROUNDS)]
                medians.append(f"{statistics.median(ratios):.2f}")
            print(f"| {name} | {' | '.join(medians)} | at most 1.2 |")


if __name__ == "__main__":
    print_stresses()
    if len(sys.argv) > 1:
        print()
        print_times(Path(sys.argv[1]).resolve())
