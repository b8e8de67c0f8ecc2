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
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from turns import in_turns, keep_to_one_core

HERE = Path(__file__).parent.resolve()
WORKER = HERE / "solid_worker.py"
PEERS = ("py-gearworks", "bd-warehouse")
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


class Worker:
    """One library, kept loaded in a process of its own."""

    def __init__(self, python, library):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self._process = subprocess.Popen([python, WORKER, library], text=True, **pipes)

    def ask(self, question, case=(), keys=None):
        print(json.dumps([question, case, keys or {}]), file=self._process.stdin, flush=True)
        for line in self._process.stdout:
            if line.startswith("answer "):
                return json.loads(line.removeprefix("answer "))
        raise RuntimeError(f"the worker stopped at {question} for {case}")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.communicate()


def heading(*titles):
    print(f"\n| {' | '.join(titles)} |\n|---|{'---:|' * (len(titles) - 1)}")


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def process_seconds(command, folder):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def cold(python, rounds):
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
        commands[f"Two STEP files by {peer}"] = [python, WORKER, peer, "20", "40"], "2"
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(HERE.parent / "gearcad", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "pair.toml").write_text(PAIR)
        jobs = [partial(process_seconds, command, folder) for command, _ in commands.values()]
        found = in_turns(jobs, rounds)
    heading("A whole process", "Seconds", "Times gearcad's", "Goal")
    for (name, (_, goal)), (seconds, ratio) in zip(commands.items(), found, strict=True):
        row(name, f"{seconds:.2f}", f"{ratio:.2f}", goal)


def peers(python, rounds):
    """The goals at z 100 are 10 times for the solid, and 3 times py-gearworks for STEP."""
    times = "Times gearcad's"
    heading("Gear", "To solid, ms", times, "To STEP, ms", times, "STEP, kB", "Flank error, um")
    with ExitStack() as stack:
        workers = {"gearcad": stack.enter_context(Worker(sys.executable, "gearcad"))}
        workers |= {peer: stack.enter_context(Worker(python, peer)) for peer in PEERS}
        for name, case in CASES.items():
            able = dict(workers)
            if case[1]:
                del able["bd-warehouse"]
            solids, steps = (
                in_turns([partial(each.ask, question, case) for each in able.values()], rounds)
                for question in ("solid", "step")
            )
            for (library, worker), solid, step in zip(able.items(), solids, steps, strict=True):
                size, error = worker.ask("file", case)
                cells = *in_ms(*solid), *in_ms(*step), f"{size / 1e3:.0f}", f"{error:.2g}"
                row(f"{name}, {library}", *cells)


def in_ms(seconds, ratio):
    return f"{1e3 * seconds:.0f}", f"{ratio:.1f}"


def bodies(python, rounds):
    """With a D-flat bore, a hub, a chamfer and a mark."""
    cases = {"Spur, z 17": (17, False, 0), "Helical, z 17": (17, False, 20)}
    cases |= {"Spur, z 100": (100, False, 0), "Helical, z 100": (100, False, 20)}
    heading("Design to solid", "Plain, ms", "Whole body, ms", "Ratio", "Goal")
    with Worker(sys.executable, "gearcad") as worker:
        for name, case in cases.items():
            jobs = [partial(worker.ask, "solid", case, keys) for keys in ({}, WHOLE_BODY)]
            (plain, _), whole = in_turns(jobs, rounds)
            row(name, f"{1e3 * plain:.0f}", *in_ms(*whole), "at most 5")


def large(python, rounds):
    """The goal is that ten times the teeth take at most 13 times as long to STEP."""
    kinds = {"Spur": (False, 0), "Helical ring": (True, 20)}
    heading("Gear", "To solid, ms", "Times z 90's", "To STEP, ms", "Times z 90's", "Peak MB")
    for kind, shape in kinds.items():
        cases = {f"{kind}, z {teeth}": (teeth, *shape) for teeth in (90, 900)}
        with ExitStack() as stack:
            workers = {
                name: stack.enter_context(Worker(sys.executable, "gearcad")) for name in cases
            }
            solids, steps = (
                in_turns([partial(workers[name].ask, asked, cases[name]) for name in cases], rounds)
                for asked in ("solid", "step")
            )
            for (name, worker), solid, step in zip(workers.items(), solids, steps, strict=True):
                row(name, *in_ms(*solid), *in_ms(*step), f"{worker.ask('megabytes'):.0f}")


if __name__ == "__main__":
    tables = {each.__name__: each for each in (cold, peers, bodies, large)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--peers", type=Path, default=HERE.parent / ".venv-peers", help="made if missing"
    )
    parser.add_argument("--rounds", type=int, default=9)
    parser.add_argument("--only", choices=tables, action="append", help="one table")
    arguments = parser.parse_args()
    python = peer_python(arguments.peers.absolute())
    keep_to_one_core()
    for name in arguments.only or tables:
        tables[name](python, arguments.rounds)
