"""What tolerances cost: in root stress, and in the time of `analyze`.

For the times, give the folder of a checkout to compare with. Each runs its own templates.
"""

import os
import subprocess
import sys
from pathlib import Path

import gearcad

HERE = Path(__file__).parent.parent
TIMED = ("spur-pair", "helical-pair", "planetary", "turboprop-stage-1")
TIMED += ("wire-cut-pair", "molded-pair", "optimized-pair")
NEARER = (0.02, 0.05, 0.1, 0.2)
ROUNDS = 3
TIMER = """
import sys, time, gearcad
for name in sys.argv[1:]:
    loaded = gearcad.load(f"templates/{name}.toml")
    for design in (loaded, loaded.replace(load=None)):
        found = []
        for _ in range(10):
            before = time.process_time()
            gearcad.analyze(design)
            found.append(time.process_time() - before)
        print(min(found))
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


def analyze_seconds(checkout: Path) -> list[float]:
    """For each template, with its load and without."""
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    command = [sys.executable, "-c", TIMER, *TIMED]
    done = subprocess.run(command, cwd=checkout, env=environment, check=True, capture_output=True)
    return [float(each) for each in done.stdout.split()]


def print_times(other: Path) -> None:
    rounds = [(analyze_seconds(HERE), analyze_seconds(other)) for _ in range(ROUNDS)]
    own, others = (list(map(min, *runs)) for runs in zip(*rounds, strict=True))
    print("| Template | `analyze`, ms | Over the other checkout | The same, without a load |")
    print("| --- | ---: | ---: | ---: |")
    for index, name in enumerate(TIMED):
        loaded, bare = (own[at] / others[at] for at in (2 * index, 2 * index + 1))
        print(f"| {name} | {1000 * own[2 * index]:.1f} | {loaded:.2f} | {bare:.2f} |")


if __name__ == "__main__":
    print_stresses()
    if len(sys.argv) > 1:
        print()
        print_times(Path(sys.argv[1]).resolve())
