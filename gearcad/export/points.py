"""Point lists of the toothed contour at Z = 0, whose chords stay within a tolerance."""

import math

import numpy as np

from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import flatten
from gearcad.geometry.plane import Points, as_xy

CHORD_SHARE = 0.99
"""Of a tolerance. The rest is for rounding to `decimals_for` it."""
_CLOSEST = 2
"""In micrometers. A step no longer than this is not halved, lest CAD take its ends for one."""


def csv_bytes(gear: Gear, tolerance: float) -> bytes:
    """The header ``x,y``, then the contour in order. The first point is not repeated."""
    return _csv(gear.outline.points(CHORD_SHARE * tolerance), tolerance)


def path_csv_bytes(path: ArcPath, tolerance: float) -> bytes:
    """As `csv_bytes`, for a path from its start to its end."""
    return _csv(path.flattened(CHORD_SHARE * tolerance), tolerance)


def sldcrv_bytes(gear: Gear, tolerance: float) -> bytes:
    """For SolidWorks: three bare columns, and no closing point, which some versions refuse."""
    return _rows(_graded(gear, tolerance), tolerance, "{}\t{}\t0\r\n").encode()


def pts_bytes(gear: Gear, tolerance: float) -> bytes:
    """For Creo and NX: plain X Y Z."""
    return _rows(_graded(gear, tolerance), tolerance, "{} {} 0\n").encode()


def ibl_bytes(gear: Gear, tolerance: float) -> bytes:
    """For Creo: a curve for each segment, so that corners stay sharp."""
    outline, sag = gear.outline, CHORD_SHARE * tolerance
    period = [flatten(each.curve, sag)[:-1] for each in outline.period]
    pieces = [outline.step.repeated(i)(each) for i in range(outline.count) for each in period]
    pieces += [flatten(each.curve, sag)[:-1] for each in outline.closure]
    sections = (
        "begin section\nbegin curve\n" + _rows(np.append(piece, after[0]), tolerance, "{} {} 0\n")
        for piece, after in zip(pieces, [*pieces[1:], pieces[0]], strict=True)
    )
    return ("open\narclength\n" + "".join(sections)).encode()


def decimals_for(tolerance: float) -> int:
    """Enough that rounding moves a point by under a hundredth of `tolerance`."""
    return max(6, math.ceil(2 - math.log10(tolerance)))


def _graded(gear: Gear, tolerance: float) -> Points:
    """Points that crowd toward corners, for a CAD system that draws one spline through them all.

    Through evenly spaced points, such a spline would overshoot each corner by far.
    """
    path = ArcPath.around(fit_arcs(gear.outline, 0.1 * tolerance)).within(0.85 * tolerance)
    shortest = max(4 * tolerance, _CLOSEST * gear.units.micrometer)
    while True:
        lengths, half_turns = path.lengths, np.exp(0.5j * path.sweeps)
        arriving, leaving = np.roll(path.directions * half_turns, 1), path.directions / half_turns
        kinks = abs(leaving - arriving)
        overshoots = lengths * np.maximum(kinks, np.roll(kinks, -1)) > shortest
        uneven = lengths > 2.1 * np.minimum(np.roll(lengths, 1), np.roll(lengths, -1))
        if not (too_long := (overshoots | uneven) & (lengths > shortest)).any():
            return path.points[:-1]
        path = path.divided(1 + too_long)


def _csv(points: Points, tolerance: float) -> bytes:
    return ("x,y\n" + _rows(points, tolerance, "{},{}\n")).encode()


def _rows(points: Points, tolerance: float, row: str) -> str:
    decimals = decimals_for(tolerance)
    rounded = np.round(as_xy(points), decimals) + 0.0
    moves_on = np.append(True, np.diff(rounded, axis=0).any(axis=1))
    numbers = rounded[moves_on].ravel().tolist()
    return row.replace("{}", f"%.{decimals}f") * (len(numbers) // 2) % tuple(numbers)
