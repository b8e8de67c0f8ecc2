"""Tip rounding, chamfer and relief."""

import math
from dataclasses import replace

from gearcad.geometry.flank import ReliefShape, Side, TipRelief
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.solve import last_good
from gearcad.geometry.tooth import Tooth


def break_corners(part: Draft) -> None:
    spec, sharp = part.spec, part.tooth()
    if spec.tip_radius and spec.tip_chamfer:
        raise part.error("tip_chamfer", "cannot be given with tip_radius", advice="remove one")
    key, size = (
        ("tip_chamfer", spec.tip_chamfer) if spec.tip_chamfer else ("tip_radius", spec.tip_radius)
    )

    def broken(size: float) -> Tooth:
        return replace(sharp, **{key: size})  # type: ignore[arg-type]

    if size and not broken(size).corners_fit:
        largest = last_good(lambda size: broken(size).corners_fit, 0.0, min(size, 10 * sharp.pitch))
        raise part.error(
            key,
            "does not fit on the tip",
            advice=f"the largest that works is {part.basis.units.show_at_most(largest)}",
        )
    part.finished_tooth = broken(size) if size else sharp


def relieve_tips(part: Draft, mesh: DraftMesh, log: Log) -> None:
    for side in Side:
        relief = _relief(part, mesh, side, log)
        if relief is None:
            continue
        relieved = replace(part.tooth(), **{f"{side}_relief": relief})  # type: ignore[arg-type]
        if not relieved.corners_fit:
            raise part.error(
                f"{side}_tip_relief",
                "leaves no tip land, or no flank under the tip corner",
                advice=f"use less relief, a lower {side}_relief_start, or a smaller tip_radius or "
                "tip_chamfer",
            )
        part.finished_tooth = relieved


def _relief(part: Draft, mesh: DraftMesh, side: Side, log: Log) -> TipRelief | None:
    spec, tooth, units = part.spec, part.tooth(), part.basis.units
    amount, start = spec.of_side(side, "tip_relief"), spec.of_side(side, "relief_start")
    for key in ("relief_start", "relief_shape"):
        if amount is None and spec.of_side(side, key) is not None:
            raise part.error(
                f"{side}_{key}", f"does nothing without {side}_tip_relief", advice="add that"
            )
    if not amount:
        return None
    flank, top = tooth.flank(side), tooth.unrelieved.corner(side).flank_roll
    lowest = mesh.seen_from(part).lowest_contact_roll(side)
    lowest = max(lowest, flank.base_roll) if part.curvature > 0 else lowest
    if start is None:
        # Long relief: over the last stretch of contact that is shared with another pair.
        base_pitch = tooth.base_pitch(side)
        roll = top - min(max((top - lowest) % base_pitch, 0.15 * base_pitch), (top - lowest) / 2)
        log.derived[f"{part.name}.{side}_relief_start"] = "where another pair starts to share load"
    else:
        level = part.height_of(start) if part.curvature else start
        bounds = [float(flank.height_at(each)) for each in (lowest, top)]
        if not bounds[0] < level < bounds[1]:
            low, high = (part.show_level(each) for each in bounds)
            raise part.error(
                f"{side}_relief_start", f"must lie on the active flank, between {low} and {high}"
            )
        roll = float(flank.roll_at(level))
    most = 0.3 * (top - roll) * math.tan(flank.profile_angle_at(top))
    if amount > most:
        raise part.error(
            f"{side}_tip_relief",
            "is a chamfer rather than a relief",
            advice=f"it is a length in {units.length}, and the largest from this start is "
            f"{units.show_at_most(most)}",
        )
    shape = spec.of_side(side, "relief_shape") or ReliefShape.LINEAR
    return TipRelief(amount, roll, float(flank.roll_at(tooth.tip_height)), shape)
