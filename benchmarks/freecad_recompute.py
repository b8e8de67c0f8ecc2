"""Gears recomputed in FreeCAD, beside the same gears built for CadQuery, in CPU time."""

import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Case(NamedTuple):
    teeth: int
    helix_angle: float
    internal: bool
    runs: int
    goal: str


CASES = {
    "Spur, 20 teeth": Case(20, 0, False, 30, "under 3"),
    "Helical, 20 teeth": Case(20, 20, False, 15, ""),
    "Helical ring, 500 teeth": Case(500, 20, True, 5, "at most 10"),
    "Helical ring, 1000 teeth": Case(1000, 20, True, 3, ""),
}


def least_time(job, case):
    """Each run has a new module, so that nothing comes from a cache."""

    def timed(run):
        start = time.process_time()
        job(2.01 + run / 100)
        return time.process_time() - start

    return min(map(timed, range(case.runs)))


def in_freecad(name):
    import FreeCAD

    from freecad.gearcad import make_gear

    case = CASES[name]
    kind = "Internal" if case.internal else "External"
    gear = make_gear(
        FreeCAD.newDocument(), Teeth=case.teeth, HelixAngle=case.helix_angle, Kind=kind
    )

    def recompute(module):
        gear.Module = module
        gear.Document.recompute()
        assert not gear.Error, gear.Error

    return least_time(recompute, case), ".".join(FreeCAD.Version()[:3])


def with_cadquery(name):
    import gearcad

    case = CASES[name]
    mesh = {"drive_pressure_angle": 30, "coast_pressure_angle": 20, "helix_angle": case.helix_angle}
    gear = {"teeth": case.teeth, "face_width": 10, "internal": case.internal}

    def build(module):
        design = gearcad.define(mesh=mesh | {"module": module}, gear=gear)
        gearcad.to_cadquery(design.parts["gear"])

    return least_time(build, case)


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parent.parent))
    from tests.support.freecad import run_in_freecad

    print("| Gear | FreeCAD, ms | CadQuery, ms | Ratio | Goal |\n|---|---:|---:|---:|---:|")
    for name, case in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            script = Path(__file__).resolve()
            theirs, version = run_in_freecad(script, "in_freecad", name, folder=Path(folder))
        ours = with_cadquery(name)
        times = f"{1e3 * theirs:.1f} | {1e3 * ours:.1f} | {theirs / ours:.1f}"
        print(f"| {name} | {times} | {case.goal} |")
    print(f"\nFreeCAD {version}")
