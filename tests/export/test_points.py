import io

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from gearcad.export.points import csv_bytes, ibl_bytes, pts_bytes, sldcrv_bytes
from tests.support.flat import KINDS, closed, distances, exact, example, gap
from tests.support.shapes import polygon


def columns(data, **options):
    rows = np.loadtxt(io.BytesIO(data), **options)
    assert not rows[:, 2:].any()
    return rows[:, 0] + 1j * rows[:, 1]


def csv_points(gear, tolerance):
    return columns(csv_bytes(gear, tolerance), delimiter=",", skiprows=1)


@pytest.mark.parametrize("kind", KINDS)
def test_csv_is_the_toothed_contour_in_order(kind):
    gear = example(kind)
    tolerance = 2 * gear.units.micrometer
    points, contour = csv_points(gear, tolerance), exact(gear.outline, tolerance)
    assert csv_bytes(gear, tolerance).startswith(b"x,y\n")
    assert polygon(points).is_valid
    assert len(set(points)) == len(points)
    assert distances(points, contour).max() < 0.03 * tolerance
    assert 0.5 * tolerance < gap(closed(points), contour) < tolerance


def test_the_check_sees_a_coarser_list():
    gear = example("undercut")
    assert gap(closed(csv_points(gear, 0.004)), exact(gear.outline, 0.002)) > 0.002


def test_a_fine_tolerance_gets_the_decimals_that_it_needs():
    gear = example("inch")
    tolerance = 0.01 * gear.units.micrometer
    farthest = abs(csv_points(gear, tolerance)).max()
    assert farthest == pytest.approx(gear.tip_diameter / 2, abs=tolerance / 100)


def spline_through(points):
    """One cubic spline by chord length, as CAD systems draw it, closed by a line."""
    lengths = np.append(0, np.cumsum(abs(np.diff(points))))
    steps = np.arange(4 * len(points) - 3) / 4
    return closed(CubicSpline(lengths, points)(np.interp(steps, np.arange(len(points)), lengths)))


@pytest.mark.parametrize("write", [sldcrv_bytes, pts_bytes])
@pytest.mark.parametrize("kind", ["ring", "rack", "chamfered", "inch"])
def test_three_bare_columns_hold_the_contour_as_chords_and_as_one_spline(kind, write):
    gear = example(kind)
    tolerance = 2 * gear.units.micrometer
    data, contour = write(gear, tolerance), exact(gear.outline, tolerance)
    points = columns(data)
    assert {len(line.split()) for line in data.splitlines()} == {3}
    assert len(set(points)) == len(points)
    assert gap(closed(points), contour) < tolerance
    assert distances(spline_through(points), contour).max() < tolerance


def test_a_spline_through_plain_points_would_overshoot():
    gear = example("ring")
    spline = spline_through(csv_points(gear, 0.002))
    assert distances(spline, exact(gear.outline, 0.002)).max() > 0.02


@pytest.mark.parametrize("kind", ["keyed", "rack"])
def test_ibl_has_a_curve_for_each_segment_with_shared_ends(kind):
    gear = example(kind)
    head, *sections = ibl_bytes(gear, 0.002).split(b"begin section\nbegin curve\n")
    curves = [columns(section) for section in sections]
    assert head == b"open\narclength\n"
    assert len(curves) == len(list(gear.outline.segments()))
    assert [each[-1] for each in curves] == [each[0] for each in curves[1:] + curves[:1]]
    assert gap(np.concatenate(curves), exact(gear.outline, 0.002)) < 0.002
