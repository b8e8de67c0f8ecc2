"""What a wire program leaves, measured on the moves that rs274 prints."""

import re
from dataclasses import replace

import numpy as np
import shapely

from gearcad.commands.shop import wire_program
from tests.support import rs274
from tests.support.flat import closed, distances, xy
from tests.support.shapes import polygon, section


def moves_of(design, name, folder, tolerance=None):
    """In the design's units. rs274 prints 4 decimals, so inch programs are run ten times too."""
    program, units = wire_program(design, name, tolerance), design.units
    offsets = np.array(design.spec.edm.offsets) * units.millimeters / 25.4
    sag = 0.05 * units.micrometer
    moves = rs274.run(program, folder, offsets, sag)
    if units == "mm":
        return moves
    larger = re.sub(r"(?<= [XYIJ])-?[\d.]+", lambda word: f"{10 * float(word[0]):.6f}", program)
    moves = rs274.run(larger, folder, 10 * offsets, 10 * sag)
    return [replace(m, points=m.points / 10, mismatch=m.mismatch / 10) for m in moves]


def check_program(moves, gear, offsets, die=False):
    """Asserts that every pass keeps its offset, on the right side, all the way round."""
    micrometer, allowed = gear.units.micrometer, 2.0
    contours = [c for c in gear.contours if not (die and c is not gear.outline and gear.bore)]
    walls = [closed(contour.points(0.05 * micrometer)) for contour in contours]
    body = polygon(walls[0]) if len(walls) == 1 else section(gear, micrometer)
    shapely.prepare(body)
    assert max(move.mismatch for move in moves) <= 2 * micrometer
    assert {move.number for move in moves} == set(range(1, len(offsets) + 1))
    for number, offset in enumerate(offsets, start=1):
        own = [move for move in moves if move.number == number]
        points = np.concatenate([move.points for move in own])
        assert (shapely.contains_xy(body, xy(points)) == die).all(), "the wrong side"
        excess = (np.min([distances(points, wall) for wall in walls], axis=0) - offset) / micrometer
        assert excess.min() >= -allowed, "cuts into the part"
        by_move = np.split(excess, np.cumsum([len(move.points) for move in own])[:-1])
        following = [m.points for m, e in zip(own, by_move, strict=True) if e.max() <= allowed]
        # Without the leads, what is left must be whole loops: as long as shapely's own offset.
        length = sum(abs(np.diff(each)).sum() for each in following)
        expected = body.buffer(-offset if die else offset, quad_segs=32).length
        assert abs(length - expected) < 0.3 * offset + 1e-4 * expected, "strays, or leaves a gap"
