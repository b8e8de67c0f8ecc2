"""Sizing against its goals: `python -m benchmarks.sizing [duties] [speed] [random]`.

Every capacity is that of `gearcad.rate`, on the design as it would be written.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import gearcad
from gearcad.designfile.templates import template_paths
from tests.support.sized import RandomSearch

HARDENED = {"name": "case-hardened steel"}
DUTIES = {
    "Wire-cut pair, ratio 3": {
        "mesh": {"center_distance": 100},
        "load": {"speed": 1500, "life": 20000},
        "material": HARDENED,
        "sizing": {"ratio": 3, "width_ratio": 0.3, "process": "wire"},
    },
    "Hobbed pair of class 5, ratio 4": {
        "mesh": {"center_distance": 125},
        "load": {"speed": 1450, "life": 25000},
        "material": HARDENED,
        "tolerances": {"accuracy_class": 5, "center_distance": 0.02},
        "sizing": {"ratio": 4, "width_ratio": 0.4, "process": "hob"},
    },
    "Wire-cut pair at 300 HV, ratio 2.5": {
        "mesh": {"center_distance": 120},
        "load": {"speed": 960, "life": 10000},
        "material": {"name": "through-hardened alloy steel", "hardness": 300},
        "sizing": {"ratio": 2.5, "width_ratio": 0.3, "process": "wire"},
    },
    "Wire-cut planetary set, ratio 5": {
        "mesh": {"center_distance": 45},
        "planetary": {"planets": 3},
        "load": {"speed": 3000, "life": 5000},
        "material": HARDENED,
        "sizing": {"ratio": 5, "width_ratio": 0.6, "process": "wire"},
    },
    "Steel pinion and molded POM gear, ratio 3": {
        "mesh": {"center_distance": 40},
        "pinion": {"material": HARDENED},
        "load": {"speed": 600, "life": 1000},
        "material": {"name": "POM"},
        "sizing": {"ratio": 3, "width_ratio": 0.3, "process": "mold"},
    },
}
# The first again, with next to no misalignment for soft teeth to gain by.
DUTIES["The first, of class 5 and with KHbeta = 1.1"] = DUTIES["Wire-cut pair, ratio 3"] | {
    "tolerances": {"accuracy_class": 5, "center_distance": 0.02},
    "rating": {"face_load_factor": 1.1},
}
FORMS = ("standard", "symmetric", "asymmetric")
RANDOM_SEARCHES = (
    (0, "asymmetric"),
    (0, "symmetric"),
    (0, "standard"),
    (1, "asymmetric"),
    (5, "asymmetric"),
)
DRAWS = 900


def with_form(duty: dict, form: str) -> dict:
    return duty | {"sizing": duty["sizing"] | {"tooth_form": form}}


def capacity(design: gearcad.Design) -> float:
    rating = gearcad.rate(design)
    assert rating["passes"]
    return rating["torque_capacity"]


def duties() -> None:
    print("| Duty | Standard | Symmetric | Asymmetric | Over standard | Over symmetric | Teeth |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | --- |")
    for name, duty in DUTIES.items():
        designs = [gearcad.size(**with_form(duty, form)) for form in FORMS]
        torques, best = [capacity(design) for design in designs], designs[-1]
        gains = [f"{100 * (torques[-1] / each - 1):.0f} %" for each in torques[:-1]]
        first, teeth = best.operation.first_part, [str(part.teeth) for part in best.parts.values()]
        angles = f"{first.drive.pressure_angle:.1f}/{first.coast.pressure_angle:.1f} degrees"
        cells = [name, *(f"{each:.4g}" for each in torques), *gains, f"{'/'.join(teeth)}, {angles}"]
        print(f"| {' | '.join(cells)} |", flush=True)


def timed(*command: object) -> tuple[float, float]:
    """The least of three runs: seconds by the clock, and of CPU in all of its processes."""
    runs = []
    for _ in range(3):
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        subprocess.run([sys.executable, *map(str, command)], check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        runs.append((time.perf_counter() - start, cpu))
    return min(clock for clock, _ in runs), min(cpu for _, cpu in runs)


def speed() -> None:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "sized.toml")
        clock, cpu = timed("-m", "gearcad", "size", template_paths()["duty"], "-o", output)
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    bare, bare_cpu = timed("-c", "import cadquery")
    print("| `gearcad size` on the template `duty` | Measured | Goal: at most |")
    print("| --- | ---: | ---: |")
    print(f"| Time, of a bare `import cadquery` ({bare:.1f} s) | {clock / bare:.1f} | 4 |")
    print(f"| CPU time of both processes, of the same | {cpu / bare_cpu:.1f} | |")
    print(f"| Peak memory of the larger process | {megabytes:.0f} MB | 1 GB for both |")


def random() -> None:
    print(f"| Random search of {DRAWS} draws | Rated | Sized | Random | Goal: at most +1 % |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for index, form in RANDOM_SEARCHES:
        name, duty = list(DUTIES.items())[index]
        duty = with_form(duty, form)
        design = gearcad.size(**duty)
        search = RandomSearch(design, duty["sizing"], seed=1)
        sized, found = capacity(design), search.best(DRAWS)
        cells = search.rated, f"{sized:.4g}", f"{found:.4g}", f"{100 * (found / sized - 1):+.1f} %"
        print(f"| {name}, {form} | {' | '.join(map(str, cells))} |", flush=True)


if __name__ == "__main__":
    for table in (duties, speed, random):
        if table.__name__ in sys.argv[1:] or not sys.argv[1:]:
            table()
            print()
