"""Roll two outlines against each other with shapely."""

import cmath
import math

import numpy as np
import shapely

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Motion
from tests.support.shapes import moved, section


class Rolling:
    """A pair's sections. The gear is turned by the ratio alone, from one pose that is given."""

    def __init__(self, pair, fineness=2e-4):
        self.pair, self.tolerance = pair, fineness * pair.pinion.module
        self.pinion, self.gear = (section(p, self.tolerance) for p in (pair.pinion, pair.gear))
        # Chords miss each outline by the tolerance, so only a deeper overlap is real.
        self.core = self.pinion.buffer(-2.5 * self.tolerance, quad_segs=2)
        shapely.prepare([self.core, self.pinion])

    def gear_seen_from_pinion(self, turn, side, extra=0.0):
        """`turn` is the pinion's, in radians; `extra` turns the pinion alone, the way it drives."""
        pinion, gear = self.pair.pinion, self.pair.gear
        sense = 1 if pinion.rotation == "ccw" else -1
        at_rest = self.pair.poses(0.0, side)[1]
        if gear.kind == "rack":
            pose = Motion(shift=1j * sense * turn * pinion.reference_diameter / 2) @ at_rest
        else:
            ratio = pinion.teeth / gear.teeth * (1 if gear.kind == "internal" else -1)
            pose = Motion(at_rest.turn * cmath.exp(1j * sense * turn * ratio), at_rest.shift)
        return moved(self.gear, Motion.rotation(-sense * (turn + extra)) @ pose)

    def turns(self, steps):
        return np.arange(steps) * 2 * math.pi / self.pair.pinion.teeth / steps

    def overlaps(self, side, steps=12, extra=0.0):
        gears = (self.gear_seen_from_pinion(turn, side, extra) for turn in self.turns(steps))
        return any(self.core.intersects(gear) for gear in gears)

    def always_touches(self, side, steps=12):
        gears = (self.gear_seen_from_pinion(turn, side) for turn in self.turns(steps))
        return all(shapely.dwithin(self.pinion, gear, 2.5 * self.tolerance) for gear in gears)

    def play(self):
        """The pinion's free turn, as a length on its operating pitch circle."""
        free, stuck = 0.0, 1.5 / self.pair.pinion.teeth
        shift = 3 * self.tolerance / self.pair.pinion.reference_diameter * 2
        while stuck - free > 1e-7:
            middle = (free + stuck) / 2
            gear = self.gear_seen_from_pinion(0.0, Side.DRIVE, -max(middle, shift))
            free, stuck = (free, middle) if self.pinion.intersects(gear) else (middle, stuck)
        pinion, gear = self.pair.pinion, self.pair.gear
        if gear.kind == "rack":
            return free * pinion.reference_diameter / 2
        teeth = gear.teeth + (-pinion.teeth if gear.kind == "internal" else pinion.teeth)
        return free * self.pair.center_distance * pinion.teeth / teeth


def assert_rolls(pair, steps=12):
    """Simple contours that, on either flank, stay in touch through a pitch and never overlap."""
    rolling = Rolling(pair)
    assert rolling.pinion.is_valid and rolling.gear.is_valid
    for side in Side:
        assert not rolling.overlaps(side, steps), f"overlap with the {side} flanks touching"
        relieved = any(part.tooth.relief(side) for part in (pair.pinion, pair.gear))
        if pair.flank(side).contact_ratio >= 1 and not relieved:
            assert rolling.always_touches(side, steps), f"the {side} flanks part"
    return rolling
