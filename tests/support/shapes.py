"""Outlines as shapely polygons: a check that shares no formula with the kernel."""

import itertools

import numpy as np
import shapely


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def section(part, tolerance=1e-4):
    """The material of a part at Z = 0."""
    outer, *holes = (polygon(contour.points(tolerance)) for contour in part.contours)
    return shapely.Polygon(outer.exterior, [hole.exterior for hole in holes])


def moved(shape, motion):
    def move(xy):
        points = motion(xy[:, 0] + 1j * xy[:, 1])
        return np.column_stack([points.real, points.imag])

    return shapely.transform(shape, move)


def joints(outline):
    """For each joint of one period: the two segments, the gap and the turn of the tangent."""
    chain = list(itertools.islice(outline.segments(), len(outline.period) + 1))
    for before, after in itertools.pairwise(chain):
        (end, arriving), (start, leaving) = before.curve.evaluate(1.0), after.curve.evaluate(0.0)
        yield before, after, abs(end - start), abs(np.angle(leaving / arriving))
