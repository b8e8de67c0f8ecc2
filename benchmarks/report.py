"""How long `gearcad report` takes, beside an older version, and the size of its page.

Run it as `python benchmarks/report.py CHECKOUT [TEMPLATE ...]`, on an idle machine: a report uses
several cores, so these are times on the clock. Each version reports its own templates.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from turns import in_turns

ROOT = Path(__file__).parent.parent.resolve()
TEMPLATES = ("spur-pair", "helical-pair", "molded-pair", "planetary")
ROUNDS = 7


def seconds(checkout: Path, template: str, page: Path) -> float:
    command = [sys.executable, "-m", "gearcad", "report", f"templates/{template}.toml", "-o", page]
    environment = {**os.environ, "PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"}
    start = time.perf_counter()
    subprocess.run(command, cwd=checkout, env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    older = Path(sys.argv[1]).resolve()
    for checkout in (older, ROOT):
        compileall.compile_dir(checkout / "gearcad", quiet=1)
    print(f"| Median of {ROUNDS} rounds | Older, s | This version, s | Ratio | Page, MB |")
    print("| --- | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "report.html")
        for template in sys.argv[2:] or TEMPLATES:
            jobs = [partial(seconds, checkout, template, page) for checkout in (older, ROOT)]
            (old, _), (new, ratio) = in_turns(jobs, ROUNDS)
            size = page.stat().st_size / 1e6
            print(f"| {template} | {old:.1f} | {new:.1f} | {ratio:.2f} | {size:.2f} |", flush=True)
    print("\nThe goal for spur-pair: half the time of version 0.1.0, and under 3 MB.")


if __name__ == "__main__":
    main()
