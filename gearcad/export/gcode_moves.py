"""Arcs and lines on the grid of a program's coordinates."""

import math

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.plane import Points, dot

_CELL_CORNERS = np.array([0, 1, 1j, 1 + 1j])


def rounded_moves(
    path: ArcPath, step: float, offset: float
) -> tuple[Points, Points, NDArray[np.int_]]:
    """In whole steps: each move's end, its center from its start, and its sense (0 for a line).

    An arc's two radii agree to about a step, and none is so short that it could be read as a
    whole circle. `offset` is the most that a control may add to the path.
    """
    path = _without_slivers(path, 4 * math.sqrt(offset * step), step)
    path = path.divided((abs(path.sweeps) // (0.75 * math.pi)).astype(int) + 1)
    points = np.round(path.points / step)
    moving = np.diff(points) != 0
    starts, chords = points[:-1][moving], np.diff(points)[moving]
    sags = abs(path.sweeps) * path.lengths / (8 * step)
    senses = np.where(sags[moving] > 0.05, np.sign(path.sweeps[moving]), 0).astype(int)
    senses[abs(chords) < 3] = 0

    centers = path.centers[moving] / step - starts
    centers -= chords * (dot(chords, centers) / abs(chords) ** 2 - 0.5)
    choices = (np.floor(centers.real) + 1j * np.floor(centers.imag))[:, None] + _CELL_CORNERS
    mismatches = abs(abs(choices) - abs(choices - chords[:, None]))
    best = np.argmin(mismatches + 0.5 * abs(choices - centers[:, None]), axis=1)
    return starts + chords, choices[np.arange(len(best)), best], senses


def _without_slivers(path: ArcPath, shortest: float, allowance: float) -> ArcPath:
    """Let arcs run on over very short neighbors, whose direction rounding would spoil."""
    slivers = np.flatnonzero(path.lengths < shortest)
    if not slivers.size:
        return path
    lengths, sweeps, directions = path.lengths.copy(), path.sweeps.copy(), path.directions
    kept, merged = np.ones(len(path.points), bool), np.zeros(len(lengths), bool)
    for index in slivers.tolist():
        for other, joint in ((index + 1, index + 1), (index - 1, index)):
            if not 0 <= other < len(lengths) or lengths[other] < shortest:
                continue
            more = sweeps[other] * lengths[index] / lengths[other]
            onward = (index - other) * (path.sweeps[other] + more) / 2
            turn = np.angle(directions[index] / directions[other] * np.exp(-1j * onward))
            if (abs(turn) + abs(sweeps[index]) / 4) * lengths[index] < allowance / 2:
                sweeps[other] += more
                lengths[other] += lengths[index]
                kept[joint], merged[index] = False, True
                break
    return ArcPath(path.points[kept], sweeps[~merged])
