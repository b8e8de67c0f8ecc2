"""Gears recomputed in FreeCAD, beside the same gears built for CadQuery, in CPU time."""

import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

from turns import in_turns, keep_to_one_core

ROUNDS = 5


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
EXPORTS = {f"Spur, {teeth} teeth": Case(teeth, 0, False, 1, "") for teeth in (20, 100, 300)}


def least_time(job, case):
    """Each run has a new module, so that nothing comes from a cache."""

    def timed(run):
        start = time.process_time()
        job(2.01 + run / 100)
        return time.process_time() - start

    return min(map(timed, range(case.runs)))


def in_freecad(case, export):
    import FreeCAD

    from freecad.gearcad import make_gear

    case = Case(*case)
    kind = "Internal" if case.internal else "External"
    gear = make_gear(
        FreeCAD.newDocument(), Teeth=case.teeth, HelixAngle=case.helix_angle, Kind=kind
    )
    gear.Document.recompute()

    def recompute(module):
        gear.Module = module
        gear.Document.recompute()
        assert not gear.Error, gear.Error
        if export:
            gear.Shape.exportStep("gear.step")

    return least_time(recompute, case)


def with_freecad(case, export):
    from tests.support.freecad import run_in_freecad

    with tempfile.TemporaryDirectory() as folder:
        script = Path(__file__).resolve()
        return run_in_freecad(script, "in_freecad", case, export, folder=Path(folder))


def with_cadquery(case, export):
    import gearcad
    from gearcad.export.step import step_bytes

    mesh = {"drive_pressure_angle": 30, "coast_pressure_angle": 20, "helix_angle": case.helix_angle}
    gear = {"teeth": case.teeth, "face_width": 10, "internal": case.internal}

    def build(module):
        design = gearcad.define(mesh=mesh | {"module": module}, gear=gear)
        (step_bytes if export else gearcad.to_cadquery)(design.parts["gear"])

    return least_time(build, case)


def compare(case, export):
    jobs = [partial(side, case, export) for side in (with_cadquery, with_freecad)]
    (ours, _), (theirs, ratio) = in_turns(jobs, ROUNDS)
    return f"{1e3 * theirs:.0f} | {1e3 * ours:.0f} | {ratio:.1f}"


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parent.parent))
    keep_to_one_core()
    print("| To solid | FreeCAD, ms | CadQuery, ms | Ratio | Goal |\n|---|---:|---:|---:|---:|")
    for name, case in CASES.items():
        print(f"| {name} | {compare(case, export=False)} | {case.goal} |", flush=True)
    print("\n| To STEP | FreeCAD's export, ms | gearcad's, ms | Ratio |\n|---|---:|---:|---:|")
    for name, case in EXPORTS.items():
        print(f"| {name} | {compare(case, export=True)} |", flush=True)
