"""Run seeded design files through every command and format, and list what breaks.

    python -m benchmarks.sweep FIRST LAST [EVERY]

Every EVERY-th design also goes through the solids, the drawing, `simulate` and `report`.
"""

import sys
import tempfile
import time
import traceback
from pathlib import Path

from tests.support.sweep import QUICK, SLOW, invalid_solids, run_all, swept_tables


def main(first, last, every=10):
    read = commands = faults = 0
    for seed in range(first, last + 1):
        tables, start = swept_tables(seed), time.process_time()
        with tempfile.TemporaryDirectory() as folder:
            try:
                is_slow = seed % every == 0
                done = run_all(tables, Path(folder), QUICK + SLOW if is_slow else QUICK)
                read, commands = read + done[0], commands + sum(done)
                assert not (is_slow and invalid_solids(Path(folder))), "a solid is invalid"
            except Exception:
                faults += 1
                print(f"seed {seed}: {tables}\n{traceback.format_exc(-3)}", flush=True)
        seconds = time.process_time() - start
        totals = f"{seed - first + 1} designs, {read} read, {commands} commands done"
        print(f"seed {seed}, {seconds:.1f} s: {totals}, {faults} faults", flush=True)
    return faults


if __name__ == "__main__":
    sys.exit(1 if main(*map(int, sys.argv[1:])) else 0)
