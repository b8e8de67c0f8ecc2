"""Run seeded duties, targets or trains through their commands, and list what breaks.

python -m benchmarks.sweep_requests duty|target|train FIRST LAST
"""

import sys
import tempfile
import traceback
from pathlib import Path

from tests.support.sweep_requests import sweep_duty, sweep_target, sweep_train

SWEEPS = {"duty": sweep_duty, "target": sweep_target, "train": sweep_train}


def main(kind, first, last):
    done = faults = 0
    for seed in range(first, last + 1):
        with tempfile.TemporaryDirectory() as folder:
            try:
                done += SWEEPS[kind](seed, Path(folder))
            except Exception:
                faults += 1
                print(f"seed {seed}:\n{traceback.format_exc(-3)}", flush=True)
        print(f"seed {seed}: {seed - first + 1} files, {done} done, {faults} faults", flush=True)
    return faults


if __name__ == "__main__":
    sys.exit(1 if main(sys.argv[1], *map(int, sys.argv[2:])) else 0)
