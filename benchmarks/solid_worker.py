"""Time one library's solids. `solids.py` runs it in each library's environment.

It answers one line of JSON at a time. Given two tooth counts, it only writes their STEP files.
"""

import json
import math
import resource
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

MODULE, WIDTH, PRESSURE_ANGLE = 2, 10, 20


def with_gearcad():
    import gearcad
    from gearcad.export.step import step_bytes

    def part(teeth, internal, helix, **keys):
        mesh = {"module": MODULE, "pressure_angle": PRESSURE_ANGLE, "helix_angle": helix}
        gear = {"teeth": teeth, "face_width": WIDTH, "internal": internal, **keys}
        return gearcad.define(mesh=mesh, gear=gear).parts["gear"]

    def make(*case, **keys):
        return gearcad.to_cadquery(part(*case, **keys))

    return make, lambda case, path: Path(path).write_bytes(step_bytes(part(*case)))


def with_bd_warehouse():
    from bd_warehouse.gear import HelicalGear, SpurGear
    from build123d import export_step

    def make(teeth, internal, helix):
        if helix:
            return HelicalGear(MODULE, teeth, PRESSURE_ANGLE, helix, WIDTH)
        return SpurGear(MODULE, teeth, PRESSURE_ANGLE, WIDTH)

    return make, lambda case, path: export_step(make(*case), path)


def with_py_gearworks():
    from build123d import export_step
    from py_gearworks import HelicalGear, SpurGear, SpurRingGear

    def make(teeth, internal, helix):
        size = {"number_of_teeth": teeth, "module": MODULE, "height": WIDTH}
        if helix:
            return HelicalGear(helix_angle=math.radians(helix), **size).build_part()
        return (SpurRingGear if internal else SpurGear)(**size).build_part()

    return make, lambda case, path: export_step(make(*case), path)


def flank_error(solid, teeth, helix):
    """In um: how far the edges that cross the reference circle stray from the nearest involute."""
    from OCP.BRepAdaptor import BRepAdaptor_Curve

    cosine = math.cos(math.radians(helix))
    radius = MODULE * teeth / 2 / cosine
    base = radius * math.cos(math.atan(math.tan(math.radians(PRESSURE_ANGLE)) / cosine))
    errors = []
    for edge in (solid.Edges() if hasattr(solid, "Edges") else solid.edges())[:200]:
        curve = BRepAdaptor_Curve(edge.wrapped)
        along = np.linspace(curve.FirstParameter(), curve.LastParameter(), 101)
        x, y, z = np.array([curve.Value(at).Coord() for at in along]).T
        radii = np.hypot(x, y)
        active = abs(radii - radius) < 0.55 * MODULE
        if np.ptp(z) < 1e-4 and radii.min() < radius < radii.max() and active.sum() > 9:
            profile = np.arccos(base / radii[active])
            angles, unwound = np.unwrap(np.arctan2(y, x))[active], np.tan(profile) - profile
            errors.append(min(np.ptp(angles + unwound), np.ptp(angles - unwound)) * base / 2)
    return 1e3 * max(errors)


def timed(job):
    """The faster of two runs, as another process has just had the caches."""
    times = []
    for _ in range(2):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def answer(make, write, path, question, case, keys):
    """`write` starts from the design again."""
    if question == "solid":
        return timed(lambda: make(*case, **keys))
    if question == "step":
        return timed(lambda: write(case, str(path)))
    if question == "megabytes":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    write(case, str(path))
    return path.stat().st_size, flank_error(make(*case), case[0], case[2])


if __name__ == "__main__":
    libraries = {
        "gearcad": with_gearcad,
        "bd-warehouse": with_bd_warehouse,
        "py-gearworks": with_py_gearworks,
    }
    make, write = libraries[sys.argv[1]]()
    if sys.argv[2:]:
        for name, teeth in zip(("pinion", "gear"), sys.argv[2:], strict=True):
            write((int(teeth), False, 0), f"{name}.step")
    else:
        make(12, False, 0)  # so that imports are not timed
        with tempfile.TemporaryDirectory() as folder:
            for line in sys.stdin:
                found = answer(make, write, Path(folder, "gear.step"), *json.loads(line))
                print("answer", json.dumps(found), flush=True)
