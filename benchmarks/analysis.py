"""The start-up of `gearcad analyze`, and the time for an area of existence."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import gearcad
from gearcad.synthesis.area import Constant, area_of_existence

TEMPLATE = Path(__file__).parent.parent / "templates" / "spur-pair.toml"
BARE_IMPORT = "import numpy, scipy.optimize, typer"
REPEATS = 7


def process_seconds(cache: str, *arguments: str) -> float:
    """With bytecode kept in `cache`, as an installed package has it."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return used() - before


def call_seconds(function: Callable[[], object]) -> float:
    before = time.process_time()
    function()
    return time.process_time() - before


def main() -> None:
    commands = (("-c", BARE_IMPORT), ("-m", "gearcad", "analyze", str(TEMPLATE)))
    with tempfile.TemporaryDirectory() as cache:
        runs = [[process_seconds(cache, *command) for command in commands] for _ in range(REPEATS)]
    bare, whole = map(min, zip(*runs, strict=True))
    print(f"| Least CPU time of {REPEATS} runs | Seconds | Over the bare import | Goal |")
    print("| --- | ---: | ---: | --- |")
    print(f"| `{BARE_IMPORT}` | {bare:.3f} | 1.00 | |")
    print(f"| `gearcad analyze`, a loaded pair | {whole:.3f} | {whole / bare:.2f} | under 1.5 |")
    (pair,) = gearcad.load(TEMPLATE).pairs
    for constant in Constant:
        area = partial(area_of_existence, pair, constant, resolution=200)
        seconds = min(call_seconds(area) for _ in range(REPEATS))
        name = f"Area of existence, 200 x 200, constant {constant.replace('_', ' ')}"
        print(f"| {name} | {seconds:.3f} | {seconds / bare:.2f} | well under 1 s |")


if __name__ == "__main__":
    main()
