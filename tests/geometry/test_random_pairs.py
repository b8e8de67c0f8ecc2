"""Hundreds of seeded pairs: each rolls, or is refused for a reason that is shown to be true."""

import math
import re
from unittest import mock

import numpy as np
import pytest

import gearcad
from gearcad.designfile.design import merge_tables
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.resolve import tips
from tests.support.designs import pair
from tests.support.random_designs import random_tables
from tests.support.rolling import Rolling, assert_rolls
from tests.support.shapes import joints

BATCH = 25


@pytest.mark.parametrize("first_seed", range(0, 400, BATCH))
def test_random_pairs_roll_or_are_truly_refused(first_seed):
    rolled = 0
    for seed in range(first_seed, first_seed + BATCH):
        tables = random_tables(seed)
        try:
            design = gearcad.define(**tables)
        except gearcad.DesignError as error:
            assert refusal_is_true(tables, error), f"seed {seed}: {error}"
            continue
        assert_rolls(design.pairs[0])
        for each in design.parts.values():
            assert_smooth(each)
        rolled += 1
    assert rolled >= BATCH / 2


@pytest.mark.parametrize("side", list(Side))
def test_rolling_check_sees_a_pinion_turned_by_two_micrometers(side):
    rolling = Rolling(pair(20, 31, 33, 25, backlash=0.2).pairs[0])
    into_the_mate = (1 if side is Side.DRIVE else -1) * 0.002 / 20
    assert not rolling.overlaps(side)
    assert rolling.overlaps(side, extra=into_the_mate)


def assert_smooth(part):
    for before, after, gap, kink in joints(part.outline):
        assert gap < 1e-6 * part.module
        if "fillet" in (before.role, after.role):
            assert kink < 1e-6 or part.flank(before.side or after.side).undercut


def refusal_is_true(tables, error):
    if "at any center distance" in error.reason:
        return no_center_distance_fits(tables)
    if "rack-generated" in error.reason:
        return collides_when_forced(tables, error)
    if "tip interference" in error.reason:
        with mock.patch.object(tips, "tip_margin", lambda mesh: 1.0):
            return collides_when_forced(tables, error)
    return stated_limit_is_the_limit(tables, error)


def no_center_distance_fits(tables):
    """The textbook equation asks for involute functions that no operating angles have."""
    mesh, pinion, gear = tables["mesh"], tables["pinion"], tables["gear"]
    normal = np.radians([mesh["drive_pressure_angle"], mesh["coast_pressure_angle"]])
    angles = np.arctan(np.tan(normal) / math.cos(math.radians(mesh["helix_angle"] or 0)))
    shifts = (pinion["profile_shift"] or 0) + (gear["profile_shift"] or 0)
    teeth = pinion["teeth"] + gear["teeth"] * (-1 if gear["internal"] else 1)
    needed = sum(np.tan(angles) - angles) + 2 * shifts * sum(np.tan(normal)) / teeth
    steeper = math.acos(min(np.cos(angles)) / max(np.cos(angles)))
    return needed < math.tan(steeper) - steeper + 1e-9


def collides_when_forced(tables, error):
    """With the check switched off, and corners and fillets that play no part made plain."""
    name = error.key.partition(".")[0]
    plain = {"fillet": "trajectory"}
    if "tip interference" in error.reason:
        plain |= {"tip_radius": None, "tip_chamfer": None}
        changes = {"pinion": plain, "gear": plain}
    else:
        changes = {
            other: plain for other in ("pinion", "gear") if other != name and other in tables
        }
    with mock.patch.object(FilletSite, "is_clear", lambda *_: True):
        forced = gearcad.define(**merge_tables(tables, changes))
    rolling = Rolling(forced.pairs[0], fineness=2e-6)
    return any(rolling.overlaps(side, steps=48) for side in Side)


def stated_limit_is_the_limit(tables, error):
    """The value that the message offers ends that refusal, and a little more does not."""
    name, key = error.key.split(".")
    limit = float(re.search(r"(?:at most|works is) ([\d.]+) mm", error.reason)[1])

    def refused(value):
        try:
            gearcad.define(**merge_tables(tables, {name: {key: value}}))
        except gearcad.DesignError as again:
            return again.key == error.key
        return False

    return not refused(limit) and refused(limit + 2e-4)
