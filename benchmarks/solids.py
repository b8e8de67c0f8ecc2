"""From design to solid, beside bd-warehouse and py-gearworks, and up to 1,000 teeth.

The peers' OCP clashes with CadQuery's, so they get an environment of their own. They run with
their default settings, in which their external gears have no root fillet.
"""

import argparse
import json
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).parent
PEERS = ("bd-warehouse", "py-gearworks")
CASES = {
    "Spur, z 20": ((20, False, 0), 8),
    "Ring, z 60": ((60, True, 0), 8),
    "Spur, z 100": ((100, False, 0), 3),
    "Helical, z 20": ((20, False, 20), 5),
}
LARGE = {f"Spur, z {teeth}": (teeth, False, 0) for teeth in (100, 250, 500, 1000)}
LARGE["Helical ring, z 1000"] = (1000, True, 20)


def peer_python(folder):
    python = folder / "bin" / "python"
    if not python.exists():
        venv.create(folder, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True)
    return python


def run(python, library, cases, repeats):
    argument = json.dumps([[*case, repeats] for case in cases])
    output = subprocess.check_output([python, HERE / "solid_worker.py", library, argument])
    return json.loads(output.splitlines()[-1])


def compare(python):
    cases = [case for case, _ in CASES.values()]
    results = {"gearcad": run(sys.executable, "gearcad", cases, 7)}
    results |= {peer: run(python, peer, cases, 7) for peer in PEERS}
    print(
        "| Gear | Library | Solid, ms | Times gearcad's | Goal | STEP, ms | STEP, kB "
        "| Flank error, um |"
    )
    print("|---|---|---:|---:|---:|---:|---:|---:|")
    for index, (name, (_, goal)) in enumerate(CASES.items()):
        for library, found in results.items():
            if (each := found[index]) is not None:
                ratio = each["seconds"] / results["gearcad"][index]["seconds"]
                print(
                    f"| {name} | {library} | {1e3 * each['seconds']:.0f} | {ratio:.1f} "
                    f"| {'' if library == 'gearcad' else goal} | {1e3 * each['step_seconds']:.0f} "
                    f"| {each['step_bytes'] / 1e3:.0f} | {each['flank_error']:.2g} |"
                )


def scaling():
    print("| Gear | Solid, s | Time a tooth, of z 100's | Peak MB | STEP, s | Peak MB with STEP |")
    print("|---|---:|---:|---:|---:|---:|")
    first = None
    for name, case in LARGE.items():
        (each,) = run(sys.executable, "gearcad", [case], 1 if case[2] else 3)
        first = first or each["seconds"] / case[0]
        print(
            f"| {name} | {each['seconds']:.2f} | {each['seconds'] / case[0] / first:.2f} "
            f"| {each['megabytes']:.0f} | {each['step_seconds']:.1f} "
            f"| {each['step_megabytes']:.0f} |"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--peers", type=Path, default=HERE.parent / ".venv-peers", help="made if missing"
    )
    compare(peer_python(parser.parse_args().peers))
    print()
    scaling()
