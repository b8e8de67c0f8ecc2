"""A train's parts stand in mesh and turn as its ratios say, measured on their outlines."""

import cmath
import math
from itertools import pairwise

import pytest
from pytest import approx

from gearcad.trains.layout import train_placements
from tests.support.shapes import moved, section
from tests.trains.stages import HELICAL, HERRINGBONE, PLANETARY, RACK, RING, SLOW, SPUR, train_of

TRAINS = {
    "cluster": ([SPUR, SLOW, SPUR], {"cluster": True, "directions": [10, 75, -30]}),
    "helical cluster": ([HELICAL, HELICAL], {"cluster": True}),
    "herringbone": ([HERRINGBONE, HERRINGBONE], {"cluster": True}),
    "ring, then rack": ([RING, SPUR, RACK], {"directions": [0, 90, 200]}),
    "planetary": ([SPUR, PLANETARY, SLOW], {"cluster": [True, False]}),
    "held sun": ([SPUR, PLANETARY | {"planetary": {"held": "sun"}}, SLOW], {}),
    "held carrier": ([PLANETARY | {"planetary": {"held": "carrier"}}, SLOW], {}),
}


def section_at(placement, z):
    motion = placement.motion @ placement.part.section_motion(z - placement.z)
    return moved(section(placement.part, 2e-4), motion)


def driving_pair(stage, placed):
    """The input part, and the mate that it pushes."""
    driver = next(each for each in placed if each.part.name == stage.input_part.name)
    return driver, placed[1]


@pytest.mark.parametrize("name", TRAINS)
@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_each_input_pushes_its_mate_with_the_drive_flanks(name, rotation, tmp_path):
    train = train_of(tmp_path, *TRAINS[name], rotation=rotation)
    before, after = train_placements(train, 37.0), train_placements(train, 37.5)
    for stage, placed, later in zip(train.stages, before, after, strict=True):
        driver, mate = driving_pair(stage, placed)
        z = max(driver.z, mate.z) + 3
        own, other = section_at(driver, z), section_at(mate, z)
        assert own.distance(other) < 1e-3
        assert own.intersection(other).area < 1e-3
        # The way that the shaft really turns, a nudge digs into the mate. Back, it finds play.
        turn = driving_pair(stage, later)[0].motion.turn / driver.motion.turn
        nudge = math.copysign(0.05 / (driver.part.reference_diameter / 2), cmath.phase(turn))
        for angle, digs in ((nudge, True), (-nudge, False)):
            axis, by = driver.motion.shift, cmath.exp(1j * angle)
            nudged = moved(own, lambda points, axis=axis, by=by: axis + (points - axis) * by)
            assert (nudged.intersection(other).area > 2e-3) == digs


@pytest.mark.parametrize("name", ["cluster", "helical cluster", "herringbone"])
@pytest.mark.parametrize("turn", [0, 100, 5000])
def test_a_cluster_is_rigid(name, turn, tmp_path):
    train = train_of(tmp_path, *TRAINS[name])
    for (_, gear), (pinion, _) in pairwise(train_placements(train, turn)):
        assert pinion.motion.shift == approx(gear.motion.shift)
        assert pinion.motion.turn == approx(gear.motion.turn)
        assert pinion.z == approx(gear.z + gear.part.face_width)
    assert train.notices == ()


def test_the_output_turns_by_the_ratio(tmp_path):
    train = train_of(tmp_path, [SPUR, PLANETARY, SLOW])
    assert train.ratio == approx(3 * (1 + 84 / 24) * 2)
    start, end = (train_placements(train, turn)[-1][-1].angle for turn in (0, 27 * 20))
    assert (end - start) % 360 == approx(20)


def test_parts_that_collide_are_named(tmp_path):
    wide = SLOW | {"gear": SLOW["gear"] | {"face_width": 10}}
    tall = SPUR | {"pinion": SPUR["pinion"] | {"face_width": 20}}
    assert train_of(tmp_path, [tall, wide], {"cluster": True}).notices == ()
    (notice,) = train_of(tmp_path, [tall, wide], {"cluster": True, "directions": [0, 180]}).notices
    assert (notice.code, notice.value) == ("parts-collide", approx(6))
