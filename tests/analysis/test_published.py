"""Published closed-form values. Where a paper's figure does not reproduce, the test holds the
value that an independent calculation gave; docs/validation.md shows both."""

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
from gearcad.analysis.existence import ConstantPitchFactor
from gearcad.analysis.synthesis import reversing_load_parameter
from gearcad.commands.analyze import analyze
from tests.support.designs import template


def worst(rows):
    return max(abs(row.ours - row.printed) for row in rows)


def test_reversing_drive():
    result = analyze(direct_design.reversing_drive())
    assert reversing_load_parameter(0.5, 0.85) == approx(0.36125)
    assert result["coast"]["pressure_angle"] == approx(10.047, abs=5e-4)
    assert result["asymmetry_factor"] == approx(1.2171, abs=5e-5)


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


def test_scuffing_test_gears():
    drives = direct_design.scuffing_pairs().values()
    assert [each["contact_ratio"] for each in drives] == approx([1.474, 1.287], abs=5e-4)
    assert [each["contact_stress"] for each in drives] == approx([192_477, 173_556], abs=1)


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


@pytest.mark.parametrize(
    ("factor", "angle_a", "angle_b", "ratio_b"),
    [(0.3, 30.194, 15.459, 1.893), (0.5, 42.856, 18.640, 2.308), (0.7, 55.509, 21.144, 2.647)],
)
def test_points_a_and_b(factor, angle_a, angle_b, ratio_b):
    gearing = ConstantPitchFactor(18, 25, factor)
    first, second = gearing.point_a(), gearing.point_b()
    assert (first.pressure_angle, first.contact_ratio) == approx((angle_a, 1), abs=5e-4)
    assert first.pinion_tip_angle == approx(first.gear_tip_angle, abs=1e-4)
    assert (second.pressure_angle, second.contact_ratio) == approx((angle_b, ratio_b), abs=5e-4)


def test_gears_of_one_and_two_teeth():
    assert all(abs(row.ours / row.printed - 1) < 0.005 for row in pitch_factors.table_1())


@pytest.mark.parametrize(
    "make", [pitch_factors.generator_drive, lambda: template("generator-pair")]
)
def test_generator_drive(make):
    result = analyze(make())
    pinion, gear = result["parts"].values()
    sizes = [pinion["tooth_thickness"], pinion["addendum"], gear["addendum"]]
    assert [each / pinion["module"] for each in sizes] == approx(
        [1.85262, 1.13509, 0.8406], abs=1e-5
    )
    assert pinion["tip_thickness"] / pinion["module"] == approx(0.246, abs=5e-4)
    assert result["drive"]["pitch_factor"] == approx(0.58, abs=1e-6)
    assert result["coast"]["pitch_factor"] == approx(0.277, abs=5e-4)
    assert result["non_contact_pitch_factor"] == approx(0.143, abs=5e-4)
    assert result["coast"]["nominal_contact_ratio"] == approx(1.643, abs=5e-4)
    assert pinion["coast"]["undercut"]


@pytest.mark.parametrize(("tip", "least", "most"), [(0.30, 1.35, 2.5), (0.38, -0.22, 0.22)])
def test_equal_efficiency_family(tip, least, most):
    rows = [member.row for member in equal_efficiency.family(tip).members]
    assert [row["pinion_teeth"] for row in rows] == list(equal_efficiency.TABLE_1)
    for row, (angle, *_) in zip(rows, equal_efficiency.TABLE_1.values(), strict=True):
        assert least < row["drive_pressure_angle"] - angle < most
        assert row["efficiency"] == approx(0.9906, abs=5e-5)
        assert row["drive_contact_ratio"] == approx(0.0796 * row["pinion_teeth"], abs=1e-5)


@pytest.mark.parametrize(
    ("teeth", "sizes", "stress"),
    [
        (15, (10.8750, 10.0689, 113.2420, 212.7670), 1594),
        (19, (8.7282, 7.8065, 112.5600, 211.8520), 1630),
        (23, (7.3042, 6.3549, 111.6558, 210.7772), None),
        (27, (6.2908, 5.3447, 110.8645, 209.8729), None),
    ],
)
def test_selected_gear_sets(teeth, sizes, stress):
    result = analyze(equal_efficiency.selected_set(teeth))
    ours = [p[key] for key in ("tooth_thickness", "tip_diameter") for p in result["parts"].values()]
    assert ours == approx(sizes, abs=0.003)
    if stress:
        assert result["drive"]["contact_stress"] == approx(stress, abs=0.6)


def test_bearing_load():
    design = equal_efficiency.gear_set(20, {"drive_pressure_angle": 29.7}, drive_contact_ratio=1.59)
    assert analyze(design)["drive"]["bearing_load"] == approx(34_537, abs=0.5)


RECOMPUTED = {3: 560.1, 4: 529.8, 6: 464.7, 7: 546.9, 8: 508.4, 9: 470.9, 10: 512.3, 12: 510.7}
RECOMPUTED |= {14: 497.1, 18: 317.7, 19: 517.5}


@pytest.mark.parametrize(("case", "stress"), RECOMPUTED.items())
def test_contact_stress_beyond_the_pitch_point(case, stress):
    drive = analyze(beyond_pitch_point.case(case))["drive"]
    # The paper's center distance is exact only for symmetric teeth or shifts that cancel.
    assert drive["contact_stress"] == approx(stress, rel=1e-4 if case in (3, 4) else 0.003)
    assert drive["meshing"] == ("both" if case == 4 else "recess")


def test_meshing_in_front_of_the_pitch_point():
    shifts = {"pinion": {"profile_shift": -0.7}, "gear": {"profile_shift": 1.9}}
    assert analyze(beyond_pitch_point.case(4).replace(**shifts))["drive"]["meshing"] == "approach"


def test_tip_land_limits_the_drive_angle():
    for start in (20, 42):
        design = tip_and_section.pair(start)
        flank = analyze(design)["parts"]["pinion"]["drive"]
        assert flank["largest_angle_for_tip"] == approx(40.32, abs=0.005)


def test_critical_section_grows_with_the_drive_angle():
    beams = [tip_and_section.tip_loaded(angle) for angle in (20, 24, 28)]
    first, middle, last = (beam.section_thickness for beam in beams)
    assert first < middle < last
    assert last / first == approx(3.620 / 3.201, abs=0.04)
    assert beams[0].stress > beams[1].stress > beams[2].stress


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
