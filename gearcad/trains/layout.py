"""Where each part of a train stands when all are in mesh.

The input axis is on the origin. Each stage's input is on the axis of the output before it, turned
as that output is, and above it.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Placement
from gearcad.geometry.plane import Motion
from gearcad.notices import Notice
from gearcad.trains.train import Stage, Train


def train_placements(train: Train, turn: float = 0.0) -> list[list[Placement]]:
    """By stage, with drive flanks touching, after the input has turned `turn` degrees."""
    by_stage: list[list[Placement]] = []
    axis, shaft_angle = 0j, train.stages[0].rotation.sense * turn
    for index, stage in enumerate(train.stages):
        at_rest = stage.design.gears.placements()
        input_at_rest = _placement_of(at_rest, stage.input_part)
        turned = shaft_angle - stage.direction - input_at_rest.angle
        placed = list(stage.design.gears.placements(stage.rotation.sense * turned))
        floor = 0.0
        if stage.clustered:
            below = _placement_of(by_stage[-1], train.stages[index - 1].output_part)
            floor = below.z + below.part.length - input_at_rest.z
            placed = _lifted_off_the_step(placed, stage.input_part)
        elif by_stage:
            floor = max(each.z + each.part.length for each in by_stage[-1]) + train.gap
        frame = Motion(Motion.rotation(math.radians(stage.direction)).turn, axis)
        by_stage.append([replace(p, motion=frame @ p.motion, z=p.z + floor) for p in placed])
        if stage.ratio is not None:
            axis, angle_at_rest = _output(stage, at_rest, frame)
            shaft_angle = stage.direction + angle_at_rest + turned / stage.ratio
    return by_stage


def layout_notices(train: Train) -> Iterator[Notice]:
    """Parts of different stages that would run into each other, taken as plain cylinders."""
    staged = list(zip(train.stages, train_placements(train), strict=True))
    for (stage, placed), (other_stage, other_placed) in combinations(staged, 2):
        for first, second in product(placed, other_placed):
            depth = _collision_depth(first, second)
            if depth > train.units.micrometer:
                yield Notice(
                    "parts-collide",
                    "train.directions",
                    f"the {first.label} of {stage.file} and the {second.label} of "
                    f"{other_stage.file} run into each other by {train.units.show(depth)} along "
                    "the axis",
                    "use other directions, or make the pinion on a cluster wider than its mate",
                    value=depth,
                    limit=0.0,
                )


def _placement_of(placed: tuple[Placement, ...] | list[Placement], part: Gear | None) -> Placement:
    assert part is not None
    return next(each for each in placed if each.part.name == part.name)


def _output(stage: Stage, at_rest: tuple[Placement, ...], frame: Motion) -> tuple[complex, float]:
    """The output's axis in the train, and its angle within the stage before the input turns."""
    if stage.output_part is None:
        return frame.shift, 0.0
    output = _placement_of(at_rest, stage.output_part)
    return complex(frame(output.motion.shift)), output.angle


def _lifted_off_the_step(placed: list[Placement], pinion: Gear) -> list[Placement]:
    """Mates narrower than a cluster's pinion run at its top, clear of the gear below it."""
    if any(each.z for each in placed):
        return placed
    lift = max(
        pinion.face_width - max(p.part.face_width for p in placed if p.part is not pinion), 0
    )
    lifted = []
    for each in placed:
        if each.part is not pinion:
            along_helix = each.part.advance(lift * each.part.helix_slope)
            each = replace(each, motion=each.motion @ along_helix, z=lift)
        lifted.append(each)
    return lifted


def _collision_depth(first: Placement, second: Placement) -> float:
    """How far the two overlap along Z, if they also do seen from above."""
    if Kind.RACK in (first.part.kind, second.part.kind):
        return 0.0
    reach = sum(
        (each.part.rim_diameter or each.part.tip_diameter or 0.0) / 2 for each in (first, second)
    )
    if abs(first.motion.shift - second.motion.shift) >= reach:
        return 0.0
    tops = first.z + first.part.face_width, second.z + second.part.face_width
    return min(tops) - max(first.z, second.z)
