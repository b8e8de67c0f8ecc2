"""A 20-tooth spur gear recomputed in FreeCAD, beside the same gear built for CadQuery."""

import sys
import tempfile
import time
from pathlib import Path

MODULES = [2 + step / 100 for step in range(1, 30)]
"""Each run has a new one, so that nothing comes from a cache."""


def least_time(job):
    def timed(module):
        start = time.process_time()
        job(module)
        return time.process_time() - start

    return min(map(timed, MODULES))


def in_freecad():
    import FreeCAD

    from freecad.gearcad import make_gear

    gear = make_gear(FreeCAD.newDocument())

    def recompute(module):
        gear.Module = module
        gear.Document.recompute()

    return least_time(recompute), ".".join(FreeCAD.Version()[:3])


def with_cadquery(module):
    import gearcad

    mesh = {"module": module, "drive_pressure_angle": 30, "coast_pressure_angle": 20}
    design = gearcad.define(mesh=mesh, gear={"teeth": 20, "face_width": 10})
    gearcad.to_cadquery(design.parts["gear"])


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parent.parent))
    from tests.support.freecad import run_in_freecad

    with tempfile.TemporaryDirectory() as folder:
        theirs, version = run_in_freecad(
            Path(__file__).resolve(), "in_freecad", folder=Path(folder)
        )
    ours = least_time(with_cadquery)
    print(f"| FreeCAD {version}, ms | CadQuery, ms | Ratio | Goal |\n|---:|---:|---:|---:|")
    print(f"| {1e3 * theirs:.1f} | {1e3 * ours:.1f} | {theirs / ours:.1f} | under 3 |")
