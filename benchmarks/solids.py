"""Solids and STEP files: the whole command, beside two peers, whole bodies, and large gears.

The peers' OCP clashes with CadQuery's, so they get an environment of their own. They run with
their default settings, in which their external gears have no root fillet. Times are CPU times.
"""

import argparse
import compileall
import json
import resource
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

HERE = Path(__file__).parent.resolve()
WORKER = HERE / "solid_worker.py"
PEERS = ("bd-warehouse", "py-gearworks")
CASES = {
    "Spur, z 20": (20, False, 0),
    "Ring, z 60": (60, True, 0),
    "Spur, z 100": (100, False, 0),
    "Helical, z 20": (20, False, 20),
}
PAIR = """
[mesh]
module = 2
[pinion]
teeth = 20
face_width = 10
[gear]
teeth = 40
face_width = 10
"""
WHOLE_BODY = {
    "bore": 8,
    "bore_flat": 7,
    "hub_diameter": 16,
    "hub_length": 6,
    "end_chamfer": 0.8,
    "top_mark": True,
}


def peer_python(folder):
    python = folder / "bin" / "python"
    if not python.exists():
        venv.create(folder, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True)
    return python


def run(python, library, jobs):
    """Each job is a case, further keys of the part, and how often to repeat it."""
    output = subprocess.check_output([python, WORKER, library, json.dumps(jobs)])
    return json.loads(output.splitlines()[-1])


def heading(*titles):
    print(f"\n| {' | '.join(titles)} |\n|---|{'---:|' * (len(titles) - 1)}")


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def process_seconds(command, folder):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def cold(python, repeats):
    """gearcad writes its default formats: three STEP files, two DXF files and two point lists."""
    commands = {
        "`gearcad build`, z 20 and 40": (
            [sys.executable, "-m", "gearcad", "build", "pair.toml"],
            "",
        ),
        "`import OCP`": ([sys.executable, "-c", "import OCP"], ""),
        "`import cadquery`": ([sys.executable, "-c", "import cadquery"], "at least 1"),
    }
    for peer in PEERS:
        commands[f"Two STEP files by {peer}"] = [python, WORKER, peer, "pair", "20", "40"], "2"
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(HERE.parent / "gearcad", quiet=1)
    times = {name: [] for name in commands}
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "pair.toml").write_text(PAIR)
        for _ in range(repeats):
            for name, (command, _) in commands.items():
                times[name].append(process_seconds(command, folder))
    heading("A whole process", "Seconds", "Times gearcad's", "Goal")
    ours = min(next(iter(times.values())))
    for name, (_, goal) in commands.items():
        row(name, f"{min(times[name]):.2f}", f"{min(times[name]) / ours:.2f}", goal)


def peers(python, repeats):
    """The goals at z 100 are 10 times for the solid, and 3 times py-gearworks for STEP."""
    jobs = [(case, {}, repeats) for case in CASES.values()]
    results = {"gearcad": run(sys.executable, "gearcad", jobs)}
    results |= {peer: run(python, peer, jobs) for peer in PEERS}
    times = "Times gearcad's"
    heading("Gear", "To solid, ms", times, "To STEP, ms", times, "STEP, kB", "Flank error, um")
    for index, name in enumerate(CASES):
        ours = results["gearcad"][index]
        for library, found in results.items():
            if (each := found[index]) is None:
                continue
            cells = []
            for key in ("seconds", "step_seconds"):
                cells += [f"{1e3 * each[key]:.0f}", f"{each[key] / ours[key]:.1f}"]
            size, error = f"{each['step_bytes'] / 1e3:.0f}", f"{each['flank_error']:.2g}"
            row(f"{name}, {library}", *cells, size, error)


def bodies(python, repeats):
    """With a D-flat bore, a hub, a chamfer and a mark."""
    cases = {"Spur, z 17": (17, False, 0), "Helical, z 17": (17, False, 20)}
    cases |= {"Spur, z 100": (100, False, 0), "Helical, z 100": (100, False, 20)}
    jobs = [(case, keys, repeats) for case in cases.values() for keys in ({}, WHOLE_BODY)]
    seconds = [each["seconds"] for each in run(sys.executable, "gearcad", jobs)]
    heading("Design to solid", "Plain, ms", "Whole body, ms", "Ratio", "Goal")
    for name, plain, whole in zip(cases, seconds[::2], seconds[1::2], strict=True):
        row(name, f"{1e3 * plain:.0f}", f"{1e3 * whole:.0f}", f"{whole / plain:.1f}", "at most 5")


def large(python, repeats):
    """The goal is that ten times the teeth take at most 13 times as long to STEP."""
    cases = {"Spur, z 90": (90, False, 0), "Spur, z 900": (900, False, 0)}
    cases["Helical ring, z 900"] = (900, True, 20)
    heading("Gear", "To solid, s", "Times z 90's", "To STEP, s", "Times z 90's", "Peak MB")
    first = None
    for name, case in cases.items():
        (each,) = run(sys.executable, "gearcad", [(case, {}, min(repeats, 3))])
        first = first or each
        cells = []
        for key in ("seconds", "step_seconds"):
            cells += [f"{each[key]:.3f}", f"{each[key] / first[key]:.1f}"]
        row(name, *cells, f"{each['megabytes']:.0f}")


if __name__ == "__main__":
    tables = {each.__name__: each for each in (cold, peers, bodies, large)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--peers", type=Path, default=HERE.parent / ".venv-peers", help="made if missing"
    )
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", choices=tables, action="append", help="one table")
    arguments = parser.parse_args()
    python = peer_python(arguments.peers.absolute())
    for name in arguments.only or tables:
        tables[name](python, arguments.repeats)
