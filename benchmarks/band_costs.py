"""What tolerances cost: in root stress, and in the time of `analyze`."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import gearcad
from gearcad.tolerances.summary import summarize_band

TEMPLATES = Path(__file__).parent.parent / "templates"
TIMED = ("spur-pair", "helical-pair", "planetary", "turboprop-stage-1")
TIMED += ("wire-cut-pair", "molded-pair", "optimized-pair")
NEARER = (0.02, 0.05, 0.1, 0.2)
REPEATS = 25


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


def least_seconds(function: Callable[[], object]) -> float:
    found = []
    for _ in range(REPEATS):
        before = time.process_time()
        function()
        found.append(time.process_time() - before)
    return min(found)


def print_times() -> None:
    print("| Template | `analyze`, ms | Ranges and margin, ms | Longer by | Goal |")
    print("| --- | ---: | ---: | ---: | --- |")
    for name in TIMED:
        design = gearcad.load(TEMPLATES / f"{name}.toml")
        whole = least_seconds(partial(gearcad.analyze, design))
        own = sum(least_seconds(partial(summarize_band, design.band, p)) for p in design.pairs)
        share = f"{100 * own / (whole - own):.0f} %"
        print(f"| {name} | {1000 * whole:.1f} | {1000 * own:.1f} | {share} | at most 20 % |")


if __name__ == "__main__":
    print_stresses()
    print()
    print_times()
