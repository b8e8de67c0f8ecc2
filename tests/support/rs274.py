"""Programs as LinuxCNC's interpreter runs them."""

import os
import re
import subprocess
from dataclasses import dataclass

import numpy as np

from tests.support.programs import require


@dataclass(frozen=True)
class Move:
    """`points` follow the move closely. `stops` counts the M00 that came before it."""

    points: np.ndarray
    number: int
    stops: int
    threading: int
    mismatch: float = 0.0


def run(program, folder, inch_offsets=(), sag=1e-4):
    """The feed moves of `program`. The interpreter's tool table is in inches."""
    (folder / "part.nc").write_text(program)
    tools = (f"T{n} P{n} D{2 * each:.9f}\n" for n, each in enumerate(inch_offsets, start=1))
    (folder / "tools.tbl").write_text("".join(tools))
    done = subprocess.run(
        [require("rs274"), "-t", "tools.tbl", "-g", "part.nc"],
        cwd=folder,
        env=os.environ | {"HOME": str(folder)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    assert "PROGRAM_END" in done.stdout
    return list(_moves(done.stdout, sag))


def _moves(output, sag):
    here, number, stops, threading = 0j, 0, 0, 0
    for call, arguments in re.findall(r"N\.{5} (\w+)\((.*)\)", output):
        if call == "COMMENT" and (found := re.fullmatch(r'"PASS (\d)"', arguments)):
            number = int(found[1])
        stops += call == "PROGRAM_STOP"
        if call not in ("SET_G92_OFFSET", "STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            continue
        values = [float(each) for each in arguments.split(",")]
        end = complex(*values[:2])
        threading += call == "STRAIGHT_TRAVERSE"
        # An arc that is as small as the printed digits has no shape to read.
        if call == "STRAIGHT_FEED" or (call == "ARC_FEED" and abs(end - here) < 5e-4):
            yield Move(np.linspace(here, end, 9), number, stops, threading)
        elif call == "ARC_FEED":
            center = complex(*values[2:4])
            radii = abs(here - center), abs(end - center)
            turn = np.angle((end - center) / (here - center))
            # The sense is the interpreter's, so an arc that goes the long way round shows.
            sweep = values[4] * (values[4] * turn % (2 * np.pi))
            at = np.linspace(0, 1, int(abs(sweep) * (radii[0] / 8 / sag) ** 0.5) + 4)
            angles = np.angle(here - center) + sweep * at
            points = center + np.interp(at, [0, 1], radii) * np.exp(1j * angles)
            yield Move(points, number, stops, threading, abs(radii[1] - radii[0]))
        here = -end if call == "SET_G92_OFFSET" else end
