"""Published closed-form values. Where a paper prints no figure, or one that does not reproduce,
the test computes it a second way, in textbook.py; docs/validation.md shows both."""

import math

import pytest
from pytest import approx

from docs.validation import (
    beyond_pitch_point,
    direct_design,
    equal_efficiency,
    pitch_factors,
    symmetric_examples,
    tip_and_section,
)
from gearcad import analyze, pitch_factor_area
from tests.analysis import textbook
from tests.support.designs import template


def worst(rows):
    return max(abs(row.ours - row.printed) for row in rows)


def test_reversing_drive():
    result = analyze(direct_design.reversing_drive())
    # At the pitch point, Hertz's stress squared goes as torque / sin(2 angle).
    drive = math.radians(36)
    coast = math.asin(0.5 * 0.85**2 * math.sin(2 * drive)) / 2
    assert result["coast"]["pressure_angle"] == approx(math.degrees(coast))
    assert result["asymmetry_factor"] == approx(math.cos(coast) / math.cos(drive))
    assert result["coast"]["pressure_angle"] == approx(10, abs=0.05)
    assert result["asymmetry_factor"] == approx(1.22, abs=0.005)


@pytest.mark.parametrize("teeth", direct_design.TABLE_1)
def test_highest_contact_ratios(teeth):
    ratio, *_, factor = direct_design.TABLE_1[teeth]
    result = direct_design.table_1_pair(teeth)
    assert result["drive"]["nominal_contact_ratio"] == approx(ratio, abs=0.003)
    assert result["asymmetry_factor"] == approx(factor, abs=0.001)
    assert 1.615 < result["coast"]["nominal_contact_ratio"] < 4.995
    assert result["coast"]["contact_ratio"] == approx(1, abs=0.05)


@pytest.mark.parametrize(
    ("table", "ratio", "within"),
    [(direct_design.TABLE_2, 1.1, 0.36), (direct_design.TABLE_3, 2.1, 0.23)],
)
def test_highest_drive_angles(table, ratio, within):
    rows = direct_design.highest_angles(table, ratio)
    assert len(rows) == 28
    assert worst(rows) < within


def test_balanced_sliding_does_not_reach_those_angles():
    rows = direct_design.highest_angles({15: (43.5,), 100: (48.7,)}, 1.1, "sliding")
    assert rows[1].ours < rows[1].printed - 1


@pytest.mark.parametrize(
    ("name", "angle", "tip_diameter", "printed"),
    [("25/25", 25, 6.4, 193_180), ("35/18", 35, 6.403, 174_100)],
)
def test_scuffing_test_gears(name, angle, tip_diameter, printed):
    drive = direct_design.scuffing_pairs()[name]
    flanks = textbook.Flanks((30, 30), 1 / 5, angle, 6, (tip_diameter, tip_diameter))
    stress = flanks.highest_stress(6000, 0.5, modulus=30e6)
    assert drive["contact_ratio"] == approx(flanks.contact_ratio)
    assert drive["contact_stress"] == approx(stress, rel=1e-5)
    assert drive["contact_stress"] == approx(printed, rel=0.004)


@pytest.mark.parametrize(
    ("stage", "torques", "sun_stress"), [(1, (374, 548), 960), (2, (858, 700), 1043)]
)
def test_turboprop_torques_and_stress(stage, torques, sun_stress):
    result = analyze(template(f"turboprop-stage-{stage}"))
    meshes = result["meshes"].values()
    assert [mesh["drive"]["torque"] for mesh in meshes] == approx(torques, abs=0.5)
    assert result["drive"]["contact_stress"] == approx(sun_stress, rel=0.005)


def test_turboprop_speeds():
    planetary = analyze(template("turboprop-stage-2"))["planetary"]
    assert planetary["speeds"]["planet"] == approx(-3755, abs=0.5)
    assert planetary["speeds"]["ring"] == approx(-1200, abs=0.5)
    assert planetary["torques"]["ring"] / 5 == approx(2191, abs=1)


@pytest.mark.parametrize("factor", [0.3, 0.5, 0.7])
def test_points_a_and_b(factor):
    area = pitch_factor_area(18, 25, factor)
    first, second = area.point_a, area.point_b
    assert first.pressure_angle == approx(textbook.point_a((18, 25), factor), abs=1e-4)
    assert first.contact_ratio == approx(1, abs=1e-5)
    assert first.pinion_tip_angle == approx(first.gear_tip_angle, abs=1e-4)
    assert (second.pressure_angle, second.contact_ratio) == approx(
        textbook.point_b((18, 25), factor), abs=1e-4
    )


def test_gears_of_one_and_two_teeth():
    assert all(abs(row.ours / row.printed - 1) < 0.005 for row in pitch_factors.table_1())


@pytest.mark.parametrize(
    "make", [pitch_factors.generator_drive, lambda: template("generator-pair")]
)
def test_generator_drive(make):
    result = analyze(make())
    pinion, gear = result["parts"].values()
    teeth, module = (13, 60), pinion["module"]
    tips = textbook.tips_for_pitch_factor(teeth, 41, contact_ratio=1.2, factor=0.58)
    thicknesses, tip_thickness = textbook.equal_tips(teeth, (41, 18), tips)
    coast = textbook.Flanks(teeth, 1, 18, sum(teeth) / 2, tips)
    for part, tip, thickness in zip((pinion, gear), tips, thicknesses, strict=True):
        assert part["tip_diameter"] / module == approx(tip, abs=2e-5)
        assert part["tooth_thickness"] / module == approx(thickness, abs=1e-5)
        assert part["tip_thickness"] / module == approx(tip_thickness, abs=2e-5)
    assert result["drive"]["pitch_factor"] == approx(0.58, abs=1e-6)
    assert result["coast"]["pitch_factor"] == approx(coast.pitch_factor, abs=1e-5)
    assert result["non_contact_pitch_factor"] == approx(1 - 0.58 - coast.pitch_factor, abs=1e-5)
    assert result["coast"]["nominal_contact_ratio"] == approx(coast.contact_ratio, abs=1e-5)
    assert pinion["coast"]["undercut"]


@pytest.mark.parametrize(("tip", "least", "most"), [(0.30, 1.35, 2.5), (0.38, -0.22, 0.22)])
def test_equal_efficiency_family(tip, least, most):
    rows = [member.row for member in equal_efficiency.family(tip).members]
    assert [row["pinion_teeth"] for row in rows] == list(equal_efficiency.TABLE_1)
    for row, (angle, *_) in zip(rows, equal_efficiency.TABLE_1.values(), strict=True):
        assert least < row["drive_pressure_angle"] - angle < most
        assert row["efficiency"] == approx(0.9906, abs=5e-5)
        assert row["drive_contact_ratio"] == approx(0.0796 * row["pinion_teeth"], abs=1e-5)


@pytest.mark.parametrize(("count", "printed"), [(15, 1570), (19, 1601), (23, None), (27, None)])
def test_selected_gear_sets(count, printed):
    result = analyze(equal_efficiency.selected_set(count))
    angle, ratio = equal_efficiency.TABLE_2[count]
    teeth, module = (count, 2 * count), 100 / count
    tips = textbook.tips_for_balanced_sliding(teeth, angle, ratio)
    thicknesses, _ = textbook.equal_tips(teeth, (angle, 15), tips)
    for part, tip, thickness in zip(result["parts"].values(), tips, thicknesses, strict=True):
        assert part["tip_diameter"] == approx(tip * module, abs=1e-4)
        assert part["tooth_thickness"] == approx(thickness * module, abs=1e-4)
    flanks = textbook.Flanks(teeth, module, angle, 150, [tip * module for tip in tips])
    assert result["drive"]["contact_stress"] == approx(flanks.highest_stress(1500e3, 30), rel=1e-4)
    if printed:
        assert result["drive"]["single_contact_stress"] == approx(printed, rel=0.02)


def test_bearing_load():
    design = equal_efficiency.gear_set(20, {"drive_pressure_angle": 29.7}, drive_contact_ratio=1.59)
    base_radius = 50 * math.cos(math.radians(29.7))
    assert analyze(design)["drive"]["bearing_load"] == approx(1500e3 / base_radius)


@pytest.mark.parametrize("case", beyond_pitch_point.CASES)
def test_contact_stress_beyond_the_pitch_point(case):
    printed, angle, *shifts, friction, module, addendum = beyond_pitch_point.CASES[case]
    distance, tips = textbook.shifted_pair((30, 96), module, (angle, 20), shifts, addendum)
    flanks = textbook.Flanks((30, 96), module, angle, distance, tips)
    stress = flanks.highest_stress(230e3, 75, 206_000, 0.25, friction)
    drive = analyze(beyond_pitch_point.case(case))["drive"]
    assert drive["contact_stress"] == approx(stress, rel=1e-4)
    assert drive["meshing"] == ("both" if case == 4 else "recess")
    # Cases 4 and 14 do not follow from the paper's own equations.
    if case not in (4, 14):
        assert drive["contact_stress"] == approx(printed, rel=0.007)


def test_meshing_in_front_of_the_pitch_point():
    shifts = {"pinion": {"profile_shift": -0.7}, "gear": {"profile_shift": 1.9}}
    assert analyze(beyond_pitch_point.case(4).replace(**shifts))["drive"]["meshing"] == "approach"


def test_tip_land_limits_the_drive_angle():
    for start in (20, 42):
        design = tip_and_section.pair(start)
        flank = analyze(design)["parts"]["pinion"]["drive"]
        angles = (flank["largest_angle_for_tip"], 20)
        assert textbook.tip_thickness(17, angles, math.pi / 2, 19) == approx(0.2, abs=1e-5)


def test_critical_section_grows_with_the_drive_angle():
    beams = [tip_and_section.tip_loaded(angle) for angle in (20, 24, 28)]
    first, middle, last = (beam.section_thickness for beam in beams)
    assert first < middle < last
    assert last / first == approx(3.620 / 3.201, abs=0.04)
    assert beams[0].root_stress > beams[1].root_stress > beams[2].root_stress


def test_helical_example_of_iso_6336_30():
    drive = analyze(symmetric_examples.iso_pair())["drive"]
    assert drive["nominal_contact_stress"] == approx(1206.58, abs=0.005)
    assert drive["contact_stress"] == approx(1206.58, abs=0.005)
    assert drive["contact_ratio"] == approx(1.55, abs=0.005)
    helix = math.radians(15.8)
    diameter = 17 * 8 / math.cos(helix)
    force = 2 * 9000e3 / diameter
    others = 206e3 / (2 * math.pi * 0.91) / drive["contact_ratio"] / math.cos(helix)
    rest = math.sqrt(others * force / (diameter * 100) * 120 / 103)
    assert drive["nominal_contact_stress"] / rest == approx(2.39533, abs=1e-5)
    assert drive["axial_force"] == approx(force * math.tan(helix))
    overlap = 100 * math.sin(helix) / (8 * math.pi)
    assert drive["total_contact_ratio"] == approx(drive["contact_ratio"] + overlap)
