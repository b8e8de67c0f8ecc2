import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from gearcad import DesignError
from gearcad.geometry.arcs.contour import fit_arcs, turn_between
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.curves import Arc, Line
from gearcad.geometry.outline import Role, flatten, move_chain
from tests.support.designs import pair, part
from tests.support.flat import KINDS, distances, exact, example, gap
from tests.support.shapes import polygon


def periods(outline, first, last):
    steps = (outline.step.repeated(index) for index in range(first, last))
    return [each.curve for step in steps for each in move_chain(outline.period, step)]


def dense(curves, sag):
    return np.concatenate([flatten(curve, sag) for curve in curves])


def miss(outline, fitted, tolerance):
    """Both ways, from one period to the three around it, as the two may start apart."""
    sag = tolerance / 200
    return max(
        distances(dense(periods(one, 0, 1), sag), dense(periods(other, -1, 2), sag)).max()
        for one, other in ((outline, fitted), (fitted, outline))
    )


def corners(outline):
    curves = periods(outline, 0, 2)[: len(outline.period) + 1]
    return sum(abs(turn_between(*joint)) > 1e-6 for joint in itertools.pairwise(curves))


def check(outline, tolerance):
    fitted = fit_arcs(outline, tolerance)
    curves = periods(fitted, 0, 2)
    assert all(isinstance(curve, Arc | Line) for curve in curves)
    assert max(abs(a.end - b.start) for a, b in itertools.pairwise(curves)) < 1e-8
    assert corners(fitted) == corners(outline)
    # The two polylines that measure it sag by half a percent each.
    assert miss(outline, fitted, tolerance) <= 1.01 * tolerance
    return fitted


@pytest.mark.parametrize("micrometers", [0.01, 1, 20])
@pytest.mark.parametrize("kind", KINDS)
def test_arcs_are_tangent_and_within_the_tolerance(kind, micrometers):
    gear = example(kind)
    check(gear.outline, micrometers * gear.units.micrometer)


@settings(max_examples=15)
@given(
    teeth=st.integers(5, 300),
    drive=st.floats(15, 38),
    coast=st.floats(12, 28),
    shift=st.floats(-0.3, 0.5),
    fillet=st.sampled_from(["trajectory", "circular", "rack"]),
    clearance=st.sampled_from([None, 0, 0.2]),
    tip_radius=st.sampled_from([0, 0.1]),
    exponent=st.floats(-4.5, -1),
)
def test_any_gear_fits(teeth, drive, coast, shift, fillet, clearance, tip_radius, exponent):
    keys = {"profile_shift": shift, "fillet": fillet, "clearance": clearance}
    try:
        design = pair(part(teeth, **keys), part(33, tip_radius=tip_radius), drive, coast)
    except DesignError:
        assume(False)
    check(design.parts["pinion"].outline, 10**exponent)


def test_the_fit_uses_the_band_and_the_check_sees_a_coarser_one():
    outline = example("keyed").outline
    assert miss(outline, fit_arcs(outline, 1e-4), 1e-4) > 0.7e-4
    assert miss(outline, fit_arcs(outline, 2e-4), 1e-4) > 1.1e-4


def test_an_involute_takes_no_more_arcs_than_theory_asks():
    gear, tolerance = example("keyed"), 1e-5
    flank = next(each for each in gear.outline.period if each.role is Role.FLANK)
    # With R the radius of curvature, ds = R dR / rb and the rate of curvature is rb / R^3.
    low, high = sorted(1 / flank.curve.curvature(np.array([0.0, 1.0])))
    effort = (high - low) / gear.tooth.flank(flank.side).base_radius ** (2 / 3)
    fewest = effort * (3**0.5 / 216 / tolerance) ** (1 / 3)
    fitted = fit_arcs(replace(gear.outline, period=(flank,)), tolerance)
    assert fewest - 1 <= len(fitted.period) <= fewest + 1


@pytest.mark.parametrize("kind", KINDS)
def test_a_coarse_fit_is_still_a_simple_contour_with_true_tips(kind):
    gear = example(kind)
    fitted = fit_arcs(gear.outline, 100.0)
    assert polygon(fitted.points(1e-3)).is_valid
    lands = [
        [s.curve.length for s in o.period if s.role is Role.TIP_LAND]
        for o in (fitted, gear.outline)
    ]
    assert lands[0] == pytest.approx(lands[1], abs=1e-12)


def test_a_path_holds_the_same_arcs_and_splits_anywhere():
    bore = example("keyed").contours[1]
    path = ArcPath.around(bore)
    assert path.length == pytest.approx(sum(each.curve.length for each in bore.period))
    for length in (0.3 * path.length, path.lengths[0]):
        first, second = path.split(length)
        assert first.length == pytest.approx(length)
        whole = (first + second).reversed().flattened(1e-4)
        assert gap(whole, exact(bore, 1e-4)) < 1.01e-4
