"""The values nearest to an unreachable target that work."""

import math
from collections.abc import Callable
from functools import partial

from gearcad.designfile.design import Tables, merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.geometry.solve import last_good
from gearcad.synthesis.goal import read_blanks, read_goal

_STEPS = 30

Works = Callable[[Tables], bool]


def nearest_values(tables: Tables, works: Works) -> dict[str, float]:
    """By dotted key, for each number that was asked for, with the others as they are."""
    spec = read_spec(tables)
    blanks = read_blanks(spec)
    goal, module, angles = read_goal(spec, blanks), blanks.module, spec.mesh
    factor = spec.target.asymmetry_factor if spec.target else None
    searches = {
        "target.drive_contact_ratio": (goal.contact_ratio, 0.5 if angles.helix_angle else 1, 5, 3),
        "target.tip_thickness": (goal.tip_thickness, module / 100, module * 1.5, 5),
        "target.drive_pitch_factor": (goal.drive_pitch_factor, 0.05, 0.95, 3),
        "target.coast_pitch_factor": (goal.coast_pitch_factor, 0.01, 0.8, 3),
        "target.asymmetry_factor": (factor, 0.8, 1.6, 3),
        "mesh.drive_pressure_angle": (angles.drive_pressure_angle, 10, 60, 2),
        "mesh.coast_pressure_angle": (angles.coast_pressure_angle, 5, 45, 2),
    }
    found, close = {}, {}
    for key, (asked, low, high, digits) in searches.items():
        if asked is None:
            continue
        value = _nearest(partial(_works_with, tables, works, key, digits), asked, low, high)
        if value is not None:
            found[key] = round(value, digits)
            if value <= 2 * asked:
                close[key] = found[key]
    return close or found


def _works_with(tables: Tables, works: Works, key: str, digits: int, value: float) -> bool:
    table, _, name = key.partition(".")
    return works(merge_tables(tables, {table: {name: round(value, digits)}}))


def _nearest(works: Callable[[float], bool], asked: float, low: float, high: float) -> float | None:
    step = (high - low) / _STEPS
    trials = (low + step * index for index in range(_STEPS + 1))
    good = next(filter(works, sorted(trials, key=lambda at: abs(at - asked))), None)
    if good is None:
        return None
    bad = good + math.copysign(min(step, abs(asked - good)), asked - good)
    return last_good(works, good, bad, steps=11)
