"""The cost of loaded contact and of root stress, in CPU seconds and peak memory (Linux)."""

import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import gearcad
from gearcad.commands.simulate import root_stress, simulate
from gearcad.elasticity.face_contact import elastic_mesh
from gearcad.geometry.flank import Side

SET_3 = Path(__file__).parent.parent / "templates" / "transitional-contact-ratio.toml"
TORQUES = range(250, 2001, 250)


def seconds(job):
    """The best of three."""
    times = []
    for _ in range(3):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def contact(design, torques):
    elastic = elastic_mesh(design.operation.cases(Side.DRIVE)[0])
    return [elastic.under(torque) for torque in torques]


def with_teeth(teeth):
    pinion, gear = ({"teeth": count, "face_width": 30} for count in (24, teeth))
    return gearcad.define(mesh={"module": 3}, pinion=pinion, gear=gear, load={"torque": 300})


def helical_rows(helix_angle, face_width):
    """Six torques on helical teeth, over the same on spur teeth of that size."""
    pinion, gear = ({"teeth": count, "face_width": face_width} for count in (24, 60))
    mesh = {"module": 3, "drive_pressure_angle": 28, "coast_pressure_angle": 20}
    spur = gearcad.define(mesh=mesh, pinion=pinion, gear=gear, load={"torque": 10 * face_width})
    helical = spur.replace(mesh={"helix_angle": helix_angle})
    torques = [2.5 * face_width * step for step in range(1, 7)]
    name = f"Overlap ratio {helical.pairs[0].overlap_ratio:.1f}"
    for label, job in (("`simulate`", simulate), ("its loaded contact alone", contact)):
        ratio = seconds(partial(job, helical, torques)) / seconds(partial(job, spur, torques))
        yield f"{name}: {label}, over spur teeth", f"{ratio:.2f}", "3"
    yield f"{name}: peak memory", megabytes(helical, torques), "500 MB"


def megabytes(design, torques=TORQUES):
    script = (
        "import gearcad; from gearcad.commands.simulate import simulate\n"
        f"simulate(gearcad.define(**{dict(design.tables)!r}), {torques})\n"
        "print(open('/proc/self/status').read().partition('VmHWM:')[2].split()[0])"
    )
    return f"{int(subprocess.check_output([sys.executable, '-c', script])) / 1024:.0f} MB"


if __name__ == "__main__":
    design, small, large = gearcad.load(SET_3), with_teeth(24), with_teeth(2000)
    one, eight = seconds(lambda: contact(design, [1500])), seconds(lambda: contact(design, TORQUES))
    whole = seconds(lambda: simulate(design, TORQUES))
    few, many = (seconds(lambda each=each: root_stress(each, "gear")) for each in (small, large))
    print("| Simulation | Measured | Goal: under |\n|---|---:|---:|")
    for row in (
        ("Loaded contact, eight torques over one", f"{eight / one:.2f}", "2"),
        ("Loaded contact, eight torques", f"{eight:.2f} s", "5 s"),
        ("The same with both root stresses", f"{whole:.2f} s", "5 s"),
        ("Peak memory of that process", megabytes(design), "500 MB"),
        ("Root stress, 2,000 teeth over 24", f"{many / few:.2f}", ""),
        ("Peak memory with 2,000 teeth", megabytes(large), "500 MB"),
        *helical_rows(20, 30),
        *helical_rows(25, 90),
    ):
        print(f"| {' | '.join(row)} |")
