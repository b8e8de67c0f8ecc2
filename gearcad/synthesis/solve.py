"""Solve a design that has a [target] into one that states its teeth."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from gearcad.analysis.mesh import Meshing
from gearcad.analysis.target import Target
from gearcad.designfile.design import Design, define, merge_tables
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import center_distance
from gearcad.geometry.resolve.assemble import resolve
from gearcad.geometry.resolve.blank_pair import BlankPair
from gearcad.geometry.spec import PartSpec
from gearcad.progress import Progress, silent
from gearcad.synthesis.advice import nearest_values
from gearcad.synthesis.goal import (
    Tables,
    missing_sizes,
    read_blanks,
    read_frame,
    read_goal,
    stated_angle,
)
from gearcad.synthesis.proportions import Frame, Proportions
from gearcad.synthesis.search import UnreachableError, synthesize
from gearcad.synthesis.shifts import shifted_teeth
from gearcad.tables import KeyRole, keys_with

_LIMIT_KEYS: tuple[str, ...] = ("teeth", "drive_pressure_angle", "coast_pressure_angle")
_LIMIT_KEYS += keys_with(PartSpec, KeyRole.SOLVED)
"""When the kernel blames one of these, the fault lies with the target."""


def solve(*, progress: Progress = silent, **tables: Any) -> Design:
    """Like `define`, for tables with a `target`.

    Parameters
    ----------
    progress : callable, optional
        Called with the name of a step and the share of it that is done, from 0 to 1.
    **tables
        The tables and top keys of a design file, among them ``target``. Lengths are in the
        design's units (mm by default), and angles in degrees.

    Returns
    -------
    Design
        Its `tables` state the teeth that were found, and have no ``target``.

    Raises
    ------
    DesignError
        If no pair meets the target. It names the limit, and the nearest values that work.

    Examples
    --------
    >>> design = solve(
    ...     mesh={"module": 2, "coast_pressure_angle": 15},
    ...     pinion={"teeth": 30, "face_width": 20},
    ...     gear={"teeth": 30, "face_width": 20},
    ...     target={"drive_contact_ratio": 1.1, "tip_thickness": 0.6},
    ... )
    >>> round(design.pairs[0].drive.pressure_angle, 2)
    47.25
    """
    return define(progress=progress, **merge_tables(tables, solution(tables)))


def solution(tables: Mapping[str, Any], *, advise: bool = True) -> Tables:
    """The changes that make `tables` a complete design, the removal of [target] among them.

    With `advise`, the error of an unreachable target gives the nearest values that work.
    """
    tables = merge_tables({}, tables)
    sizes = missing_sizes(tables)
    tables = merge_tables(tables, sizes)
    spec = read_spec(tables)
    if wanted := _meshing_by_shifts(spec):
        teeth = shifted_teeth(tables, read_blanks(spec), wanted)
    else:
        try:
            teeth = _teeth(tables)
        except UnreachableError as error:
            nearest = nearest_values(tables, _is_reachable) if advise else None
            raise _unreachable(str(error), nearest) from None
    return merge_tables(sizes, teeth) | {"target": None}


def _meshing_by_shifts(spec: DesignSpec) -> Meshing | None:
    """Standard teeth are shifted where the target asks for a side of the pitch point alone."""
    assert spec.target is not None
    angles = [stated_angle(spec, side) for side in Side]
    nothing_else = replace(spec.target, meshing=None, ratio=None) == Target()
    one_sided = spec.target.meshing is not Meshing.BOTH
    return (
        spec.target.meshing if one_sided and nothing_else and all(angles) == any(angles) else None
    )


def _teeth(tables: Tables) -> Tables:
    """The keys that meet the target, once the kernel has built the teeth and found that they do."""
    spec = read_spec(tables)
    blanks = read_blanks(spec)
    frame = read_frame(spec, blanks)
    shape = synthesize(frame, read_goal(spec, blanks))
    changes = _stated(spec, blanks, frame, shape)
    try:
        (pair,) = resolve(read_spec(merge_tables(tables, changes | {"target": None}))).pairs
    except DesignError as error:
        if error.key.partition(".")[2] not in _LIMIT_KEYS:
            raise
        raise UnreachableError(f"{error.cause} ({error.key})") from None
    if pair.drive.contact_ratio < shape.contact_ratio - 1e-4:
        raise UnreachableError(
            f"the fillets would undercut the drive flanks to a contact ratio of "
            f"{pair.drive.contact_ratio:.3f}"
        )
    return changes


def _is_reachable(tables: Tables) -> bool:
    try:
        _teeth(tables)
    except (UnreachableError, DesignError):
        return False
    return True


def _stated(spec: DesignSpec, blanks: BlankPair, frame: Frame, shape: Proportions) -> Tables:
    """Rounded so that no contact ratio is lost and no backlash appears."""
    stretch, digits = blanks.stretch, spec.units.decimals + 2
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
    for name, tooth in zip(blanks.names, (teeth.own, teeth.mate), strict=True):
        changes[name] = {"tooth_thickness": rounded_up(tooth.thickness_at(0.0) / stretch)}
        if tooth.curvature == 0:
            changes[name]["addendum"] = rounded_up(tooth.tip_height)
        else:
            diameter = rounded_up(2 * (1 / tooth.curvature + tooth.tip_height))
            changes[name]["tip_diameter"] = abs(diameter)
    return changes


def _unreachable(limit: str, nearest: Mapping[str, float] | None) -> DesignError:
    key, advice = "target", ""
    if nearest:
        values = [f"{key.partition('.')[2]} = {value:.10g}" for key, value in nearest.items()]
        key = next((key for key in nearest if key.startswith("target.")), "target")
        advice = f"the nearest that works is {', or else '.join(values)}"
    elif nearest is not None:
        advice = "no one value mends it, so use more teeth or change several"
    return DesignError(key, f"cannot be reached: {limit}", advice=advice)
