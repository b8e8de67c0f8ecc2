"""Outlines of the kinds that break gear generators, and the conventions that users rely on."""

import math
import pickle

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import gearcad
from gearcad.geometry.curves import Arc
from gearcad.geometry.flank import Side
from tests.support.designs import mesh, pair, part, single
from tests.support.rolling import Rolling, assert_rolls
from tests.support.shapes import joints, polygon, section


@pytest.mark.parametrize("fillet", ["trajectory", "circular", "rack"])
def test_one_simple_contour_where_the_root_passes_the_base_circle(fillet):
    for teeth in [*range(6, 20), *range(38, 46), 150]:
        gear = single(teeth, fillet=fillet)
        assert section(gear, 1e-3).is_valid
        assert max(gap for _, _, gap, _ in joints(gear.outline)) < 1e-7
        radii = abs(gear.outline.points(1e-4))
        assert (radii.min(), radii.max()) == pytest.approx((teeth - 2.5, teeth + 2), abs=1e-9)


@given(
    teeth=st.integers(18, 400),
    drive=st.floats(18, 34),
    coast=st.floats(18, 30),
    shift=st.floats(-0.3, 0.3),
    internal=st.booleans(),
    rotation=st.sampled_from(["ccw", "cw"]),
)
def test_flanks_are_the_textbook_involutes(teeth, drive, coast, shift, internal, rotation):
    gear = single(
        teeth, mesh(drive, coast, rotation=rotation), profile_shift=shift, internal=internal
    )
    angles = {"drive": math.radians(drive), "coast": math.radians(coast)}
    thickness = 2 * (math.pi / 2 + shift * sum(map(math.tan, angles.values())))
    sign = -1 if internal else 1
    for segment in (each for each in gear.outline.period if each.role == "flank"):
        points, angle = segment.curve.sample(9), angles[segment.side]
        profile = np.arccos(teeth * math.cos(angle) / abs(points))
        unwound = np.tan(profile) - profile - (math.tan(angle) - angle)
        faces_ccw = sign * (1 if segment.side == "drive" else -1) * (1 if rotation == "ccw" else -1)
        expected = faces_ccw * (thickness / (2 * teeth) - sign * unwound)
        assert np.angle(points) == pytest.approx(expected, abs=1e-9)


def test_undercut_is_drawn_and_the_mate_rolls_through_it():
    design = pair(6, 40, module=0.5)
    pinion = design.parts["pinion"]
    assert any("undercut" in warning for warning in design.warnings)
    tooth = [each for each in pinion.outline.period if each.side is Side.DRIVE]
    neck = min(np.angle(each.curve.sample(99)).min() for each in tooth if each.role == "fillet")
    at_base_circle = math.pi / 12 + math.tan(math.radians(20)) - math.radians(20)
    assert neck < at_base_circle - 0.01
    assert_rolls(design.pairs[0], steps=40)


def test_crossing_flanks_cut_a_default_tip_back_and_refuse_a_stated_one():
    design = gearcad.define(mesh=mesh(35, 30), pinion=part(8))
    assert design.parts["pinion"].tip_thickness == pytest.approx(0.4)
    assert "cut back" in design.warnings[0]
    with pytest.raises(gearcad.DesignError, match=r"pinion\.tip_diameter.*largest") as refusal:
        design.replace(pinion={"tip_diameter": 20.5})
    largest = float(refusal.value.reason.split()[-2])
    assert (
        0 < design.replace(pinion={"tip_diameter": largest}).parts["pinion"].tip_thickness < 0.003
    )


@pytest.mark.parametrize("backlash", [0.1, 0.5])
@pytest.mark.parametrize(
    ("name", "mate"),
    [
        ("gear", part(50, internal=True)),
        ("gear", part(50, internal=True, profile_shift=-0.6)),
        ("gear", part(33, profile_shift=0.5)),
        ("rack", part(9)),
    ],
)
def test_play_measured_on_the_outlines_is_the_backlash(name, mate, backlash):
    design = gearcad.define(mesh=mesh(backlash=backlash), pinion=part(20), **{name: mate})
    assert design.pairs[0].backlash == pytest.approx(backlash)
    assert Rolling(design.pairs[0], 1e-5).play() == pytest.approx(backlash, abs=2e-4)


@pytest.mark.parametrize("teeth", range(15, 26))
def test_small_rings_have_concentric_lands_and_tangent_fillets(teeth):
    ring = single(teeth, internal=True, fillet="circular", fillet_radius=0.2)
    lands = {each.role: each.curve for each in ring.outline.period if each.side is None}
    assert all(isinstance(arc, Arc) and abs(arc.center) < 1e-12 for arc in lands.values())
    assert lands["root land"].radius == pytest.approx(teeth + 2.5)
    assert teeth * math.cos(math.radians(20)) < lands["tip land"].radius < teeth
    for each in (ring, single(teeth, internal=True)):
        assert section(each).is_valid
        assert all(
            kink < 1e-7 for a, b, _, kink in joints(each.outline) if "fillet" in (a.role, b.role)
        )


@pytest.mark.parametrize("mate_teeth", [19, 40, 300])
def test_single_gears_run_with_each_other(mate_teeth):
    both = mesh(30, 20, backlash=0.2)
    pinion = single(18, both)
    assert_rolls(gearcad.Pair(pinion, single(mate_teeth, both), 0.0))
    assert gearcad.Pair(pinion, single(mate_teeth, both), 0.0).backlash == pytest.approx(0.2)


@pytest.mark.parametrize("pinion_teeth", [25, 50])
def test_a_single_ring_and_a_single_rack_take_any_pinion(pinion_teeth):
    both = mesh(30, 20)
    for name, table in [("gear", part(70, internal=True)), ("rack", part(15))]:
        pinion = gearcad.define(mesh=both, pinion=part(pinion_teeth), **{name: table}).parts[
            "pinion"
        ]
        mate = gearcad.define(mesh=both, **{name: table}).parts[name]
        assert_rolls(gearcad.Pair(pinion, mate, 0.0))


def test_clockwise_is_the_mirror_image():
    counter, clockwise = (
        polygon(single(17, mesh(35, 18, rotation=way)).outline.points(1e-4))
        for way in ("ccw", "cw")
    )
    mirrored = shapely.transform(clockwise, lambda xy: xy * [1, -1])
    assert counter.symmetric_difference(mirrored).area < 1e-2
    assert counter.symmetric_difference(clockwise).area > 10
    assert counter.exterior.is_ccw and clockwise.exterior.is_ccw


@pytest.mark.parametrize("tolerance", [1e-2, 1e-3, 1e-5])
def test_points_keep_the_tolerance_without_waste(tolerance):
    outline = single(12, mesh(30, 18), tip_radius=0.2).outline
    exact = np.concatenate([each.curve.sample(400) for each in outline.period])
    ring = polygon(outline.points(tolerance)).exterior
    worst = shapely.distance(shapely.points(exact.real, exact.imag), ring).max()
    assert 0.6 * tolerance < worst <= tolerance


@pytest.mark.parametrize("internal", [False, True])
def test_tip_radius_is_tangent_and_chamfer_has_its_size(internal):
    rounded = single(60, mesh(30, 20), internal=internal, tip_radius=0.3)
    corners = [each.curve for each in rounded.outline.period if each.role == "tip corner"]
    assert [arc.radius for arc in corners] == pytest.approx([0.3, 0.3])
    assert max(kink for *_, kink in joints(rounded.outline)) < 1e-7
    chamfered = single(60, mesh(30, 20), internal=internal, tip_chamfer=0.2)
    for line in (each.curve for each in chamfered.outline.period if each.role == "tip corner"):
        assert abs(abs(line.start) - abs(line.end)) == pytest.approx(0.2)
    land = next(each.curve for each in chamfered.outline.period if each.role == "tip land")
    assert land.length == pytest.approx(chamfered.tip_thickness - 0.4)


@pytest.mark.parametrize(("shape", "power"), [("linear", 1), ("parabolic", 2)])
def test_tip_relief_is_real_geometry(shape, power):
    plain = pair(25, 40, 28, 20)
    relief = {"drive_tip_relief": 0.03, "drive_relief_start": 52, "drive_relief_shape": shape}
    design = plain.replace(pinion={**relief, "tip_radius": 0.05})
    (relieved,) = (
        each for each in design.parts["pinion"].outline.period if each.role == "tip relief"
    )
    points = relieved.curve.sample(7)
    longer = plain.replace(pinion={"tip_diameter": 54.4}).parts["pinion"]
    involute = polygon(longer.outline.points(1e-6)).exterior
    depths = shapely.distance(shapely.points(points.real, points.imag), involute)
    # Relief lies along the line of action, so it shortens the roll length by its own depth.
    base = 25 * math.cos(math.radians(28))
    rolls, (start, tip) = (
        np.sqrt(abs(points) ** 2 - base**2) + depths,
        np.sqrt(np.array([26, 27]) ** 2 - base**2),
    )
    assert depths == pytest.approx(
        0.03 * np.maximum((rolls - start) / (tip - start), 0) ** power, abs=3e-6
    )
    assert_rolls(design.pairs[0])


def test_keyway_is_that_of_din_6885():
    for bore, width, depth in [(30, 8, 3.3), (30.5, 10, 3.3), (12, 4, 1.8)]:
        hole = polygon(single(40, bore=bore, keyway=True).contours[1].points(1e-4))
        assert hole.bounds[2] == pytest.approx(bore / 2 + depth)
        slot = hole.intersection(shapely.box(bore / 2, -99, 99, 99))
        assert slot.area == pytest.approx(width * depth)
    inch = gearcad.define(
        units="inch", mesh={"diametral_pitch": 10}, gear=part(40, bore=1, keyway=True)
    )
    assert inch.parts["gear"].keyway.width == pytest.approx(8 / 25.4)


def test_designs_can_be_sent_to_other_processes():
    design = pair(part(9, tip_chamfer=0.1, fillet="circular"), part(30, fillet="rack"), 30, 20)
    for before, after in zip(
        design.parts.values(), pickle.loads(pickle.dumps(design)).parts.values(), strict=True
    ):
        assert np.array_equal(before.outline.points(1e-3), after.outline.points(1e-3))
