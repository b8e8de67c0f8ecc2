"""Outlines are pinned by points that must lie on them, however they are divided into segments."""

import numpy as np
import shapely

TOLERANCE = 2e-5
"""In modules: 0.06 um at module 3."""


def _points(part):
    return part.outline.points(TOLERANCE / 4 * part.module)


def _ring(points):
    return shapely.LinearRing(np.column_stack([points.real, points.imag]))


def marks(part):
    """Points along the first tooth and a half, a few all round, and the length in all."""
    ring = _ring(_points(part))
    shares = np.append(np.linspace(0, 1.5 / part.teeth, 50), np.arange(1, 11) / 10.37)
    x, y = shapely.get_coordinates(ring.interpolate(shares, normalized=True)).T
    return {"length": ring.length, "x": x.tolist(), "y": y.tolist()}


def departures(released, part):
    """Each way in which `part` is off its released marks, as (key, text)."""
    ring = _ring(_points(part))
    gap = shapely.distance(shapely.points(released["x"], released["y"]), ring).max()
    if gap > TOLERANCE * part.module:
        yield "points", f"are up to {gap:.3g} off the outline"
    if abs(ring.length / released["length"] - 1) > 1e-4:
        yield "length", f"was {released['length']}, is {ring.length}"
