"""Solve a design that has a [target] into one that states its teeth."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from gearcad.analysis.mesh import Meshing
from gearcad.analysis.proportions import Frame, Proportions
from gearcad.analysis.synthesis import UnreachableError, synthesize
from gearcad.analysis.target import Target
from gearcad.commands.solve_goal import (
    SOLVED_KEYS,
    draft_mesh,
    missing_sizes,
    read_frame,
    read_goal,
    stated_angle,
)
from gearcad.commands.solve_shifts import shifted_teeth
from gearcad.designfile.design import Design, define, merge_tables
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import center_distance
from gearcad.geometry.resolve.assemble import resolve
from gearcad.geometry.resolve.draft import DraftMesh
from gearcad.geometry.solve import last_good
from gearcad.progress import Progress, silent

_LIMIT_KEYS = (*SOLVED_KEYS, "teeth", "drive_pressure_angle", "coast_pressure_angle")
"""When the kernel blames one of these, the fault lies with the target."""


def solve(*, progress: Progress = silent, **tables: Any) -> Design:
    """Like `define`, for tables with a `target`. The result's `tables` state the teeth found.

    >>> design = solve(
    ...     mesh={"module": 2, "coast_pressure_angle": 15},
    ...     pinion={"teeth": 30, "face_width": 20},
    ...     gear={"teeth": 30, "face_width": 20},
    ...     target={"drive_contact_ratio": 1.1, "tip_thickness": 0.6},
    ... )
    >>> round(design.pairs[0].drive.pressure_angle, 1)
    47.3
    """
    return define(progress=progress, **merge_tables(tables, solution(tables)))


def solution(tables: Mapping[str, Any], *, advise: bool = True) -> dict[str, Any]:
    """The changes that make `tables` a complete design, the removal of [target] among them.

    With `advise`, the error of an unreachable target gives the nearest values that work.
    """
    tables = merge_tables({}, tables)
    sizes = missing_sizes(tables)
    tables = merge_tables(tables, sizes)
    spec = read_spec(tables)
    target, mesh = spec.target, draft_mesh(spec)
    assert target is not None
    if _asks_for_shifts(spec, target):
        teeth = shifted_teeth(tables, mesh, target.meshing or Meshing.RECESS)
    else:
        try:
            teeth = _teeth(tables, spec, target, mesh)
        except UnreachableError as error:
            advice = dict(_nearest_values(tables, spec, target, mesh)) if advise else None
            raise _unreachable(str(error), advice) from None
    return merge_tables(sizes, teeth) | {"target": None}


def _asks_for_shifts(spec: DesignSpec, target: Target) -> bool:
    one_sided = target.meshing in (Meshing.APPROACH, Meshing.RECESS)
    angles = [stated_angle(spec, side) for side in Side]
    nothing_else = replace(target, meshing=None, ratio=None) == Target()
    return one_sided and nothing_else and all(angles) == any(angles)


def _teeth(
    tables: Mapping[str, Any], spec: DesignSpec, target: Target, mesh: DraftMesh
) -> dict[str, Any]:
    """The keys that meet `target`, once the kernel has built them."""
    frame = read_frame(spec, mesh)
    changes = _stated(spec, mesh, frame, synthesize(frame, read_goal(spec, target, mesh)))
    try:
        resolve(read_spec(merge_tables(tables, changes | {"target": None})))
    except DesignError as error:
        name, _, key = error.key.partition(".")
        if key not in _LIMIT_KEYS:
            raise
        raise UnreachableError(f"{name}.{key}: {error.reason.partition(';')[0]}") from None
    return changes


def _stated(spec: DesignSpec, mesh: DraftMesh, frame: Frame, shape: Proportions) -> dict[str, Any]:
    """Rounded so that no contact ratio is lost and no backlash appears."""
    stretch, digits = mesh.pinion.basis.stretch, spec.units.decimals + 2
    keys: dict[str, float] = {}
    for side in Side:
        if not stated_angle(spec, side):
            normal = math.atan(math.tan(getattr(shape, f"{side}_angle")) / stretch)
            keys[f"{side}_pressure_angle"] = degrees = round(math.degrees(normal), 5)
            transverse = math.atan(math.tan(math.radians(degrees)) * stretch)
            shape = replace(shape, **{f"{side}_angle": transverse})
    teeth = frame.teeth(shape)
    if spec.mesh.center_distance is None:
        keys["center_distance"] = float(f"{center_distance(teeth):.12g}")

    def rounded_up(length: float) -> float:
        return math.ceil(length * 10**digits) / 10**digits

    changes = {"mesh": keys}
    for part, tooth in ((mesh.pinion, teeth.own), (mesh.gear, teeth.mate)):
        changes[part.name] = {"tooth_thickness": rounded_up(tooth.thickness_at(0.0) / stretch)}
        if part.kind is Kind.RACK:
            changes[part.name]["addendum"] = rounded_up(tooth.tip_height)
        else:
            diameter = rounded_up(2 * (1 / tooth.curvature + tooth.tip_height))
            changes[part.name]["tip_diameter"] = abs(diameter)
    return changes


def _nearest_values(
    tables: Mapping[str, Any], spec: DesignSpec, target: Target, mesh: DraftMesh
) -> Iterator[tuple[str, float]]:
    """For each number of the target, the nearest that works with the others as they are."""
    module = mesh.pinion.basis.module
    ranges = {
        "drive_contact_ratio": (0.5 if spec.mesh.helix_angle else 1.0, 5.0, 3),
        "tip_thickness": (0.01 * module, 1.5 * module, spec.units.decimals),
        "drive_pitch_factor": (0.05, 0.95, 3),
        "coast_pitch_factor": (0.01, 0.8, 3),
        "asymmetry_factor": (0.8, 1.6, 3),
    }
    for key, (low, high, digits) in ranges.items():

        def works(value: float, key: str = key, digits: int = digits) -> bool:
            changed: dict[str, Any] = {key: round(value, digits)}
            try:
                _teeth(tables, spec, replace(target, **changed), mesh)
            except (UnreachableError, DesignError):
                return False
            return True

        asked = getattr(target, key)
        if asked is not None and (found := _nearest(works, asked, low, high)) is not None:
            yield key, round(found, digits)


def _nearest(works: Callable[[float], bool], asked: float, low: float, high: float) -> float | None:
    step = (high - low) / 40
    trials = sorted((low + step * index for index in range(41)), key=lambda at: abs(at - asked))
    good = next(filter(works, trials), None)
    if good is None:
        return None
    bad = good + math.copysign(min(step, abs(asked - good)), asked - good)
    return last_good(works, good, bad, steps=11)


def _unreachable(limit: str, advice: Mapping[str, float] | None) -> DesignError:
    reason = f"cannot be reached: {limit}"
    if advice:
        values = ", or else ".join(f"{key} = {value:g}" for key, value in advice.items())
        return DesignError(
            f"target.{next(iter(advice))}", f"{reason}; the nearest that works is {values}"
        )
    if advice is not None:
        reason += "; no one value mends it, so use more teeth or other pressure angles"
    return DesignError("target", reason)
