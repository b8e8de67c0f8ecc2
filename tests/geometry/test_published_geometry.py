"""Geometry against published tables."""

import math

import pytest

import gearcad
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Flank
from gearcad.geometry.interference import involute_margin, radial_assembly_margin, tip_margin
from gearcad.geometry.tooth import Tooth
from tests.support.designs import mesh, pair, part, template


# Kapelevich, "Direct Gear Design for Asymmetric Tooth Gears", Table 8, with sharp tips.
@pytest.mark.parametrize(
    ("name", "index", "angles", "contact_ratios", "backlash"),
    [
        ("turboprop-sun-planet", 0, (33.00, 25.00), (1.270, 1.443), 0.2863),
        ("turboprop-planet-ring", 0, (29.90, 36.66), (1.436, 1.263), 0.3759),
        ("turboprop-stage-1", 0, (33.00, 25.00), (1.270, 1.443), 0.2863),
        ("turboprop-stage-1", 1, (29.90, 36.66), (1.436, 1.263), 0.3759),
        ("turboprop-stage-2", 0, (33.01, 25.01), (1.284, 1.460), 0.3033),
        ("turboprop-stage-2", 1, (29.91, 36.67), (1.446, 1.281), 0.3561),
    ],
)
def test_turboprop_meshes(name, index, angles, contact_ratios, backlash):
    found = template(name).pairs[index]
    flanks = found.drive, found.coast
    assert [each.pressure_angle for each in flanks] == pytest.approx(angles, abs=0.006)
    assert [each.contact_ratio for each in flanks] == pytest.approx(contact_ratios, abs=6e-4)
    assert found.backlash == pytest.approx(backlash, abs=6e-5)


def test_turboprop_base_diameters():
    parts = template("turboprop-stage-1").parts.values()
    found = [flank.base_diameter for each in parts for flank in (each.drive, each.coast)]
    printed = [70.448, 76.130, 103.156, 111.476, 290.925, 269.213]
    assert found == pytest.approx(printed, abs=6e-4)


def test_helicopter_test_gears():
    """Tables 5 and 6 of the same paper."""
    fatigue = template("fatigue-test-pair").parts["pinion"]
    bases = fatigue.drive.base_diameter, fatigue.coast.base_diameter
    assert bases == pytest.approx((4.9149, 5.7956), abs=1e-4)
    scuffing = template("scuffing-test-pair")
    assert scuffing.pairs[0].drive.contact_ratio == pytest.approx(1.287, abs=6e-4)
    tip = {"tip_diameter": 6.4, "root_diameter": 5.459}
    symmetric = scuffing.replace(
        mesh={"drive_pressure_angle": 25, "coast_pressure_angle": 25}, pinion=tip, gear=tip
    )
    assert symmetric.pairs[0].drive.contact_ratio == pytest.approx(1.474, abs=6e-4)


def test_khk_shifted_spur_pair():
    design = pair(part(12, profile_shift=0.6), part(24, profile_shift=0.36), module=3)
    found, parts = design.pairs[0], design.parts.values()
    assert found.drive.pressure_angle == pytest.approx(26.0886, abs=1e-4)
    assert found.center_distance == pytest.approx(56.4999, abs=1e-4)
    assert [each.tip_diameter for each in parts] == pytest.approx([44.840, 79.400], abs=6e-4)
    assert [each.root_diameter for each in parts] == pytest.approx([32.100, 66.660], abs=6e-4)


def test_khk_helical_pair():
    design = pair(part(12, profile_shift=0.09809), 60, module=3, helix_angle=30)
    found, parts = design.pairs[0], design.parts.values()
    assert found.drive.pressure_angle == pytest.approx(23.1126, abs=1e-4)
    assert found.center_distance == pytest.approx(125.000, abs=6e-4)
    assert [each.tip_diameter for each in parts] == pytest.approx([48.154, 213.842], abs=6e-4)
    solved = pair(12, part(60, profile_shift=0), module=3, helix_angle=30, center_distance=125)
    assert solved.parts["pinion"].profile_shift == pytest.approx(0.09809, abs=2e-5)


def test_iso_6336_30_example_1():
    pinion = part(17, profile_shift=0.145, tip_diameter=159.66)
    gear = part(103, profile_shift=0, tip_diameter=872.35)
    design = pair(pinion, gear, module=8, helix_angle=15.8, center_distance=500)
    assert design.pairs[0].drive.contact_ratio == pytest.approx(1.55, abs=0.005)


def standard_ring_mesh(pinion_teeth, ring_teeth):
    def tooth(teeth):
        flank = Flank(2 / teeth, math.radians(20), math.pi / 4)
        return Tooth(flank, flank, math.pi, 1.0)

    return Engagement(tooth(pinion_teeth), tooth(-ring_teeth), 0.0)


@pytest.mark.parametrize(
    ("ring", "fewest", "most", "most_radially"),
    [(60, 21, 51, 43), (100, 19, 92, 84), (200, 18, 192, 184)],
)
def test_khk_ring_limits(ring, fewest, most, most_radially):
    def passing(margin):
        return [z for z in range(10, ring) if margin(standard_ring_mesh(z, ring)) >= 0]

    assert min(passing(involute_margin)) == fewest
    assert max(passing(tip_margin)) == most
    assert max(passing(radial_assembly_margin)) == most_radially


@pytest.mark.parametrize(
    ("drive", "contact_ratio", "tip_land"),
    [(20, 1.5148, 0.6741), (25, 1.3816, 0.5825), (30, 1.2903, 0.4763)],
)
def test_singh_and_senthilvelan(drive, contact_ratio, tip_land):
    design = pair(17, 17, drive, 20)
    assert design.pairs[0].drive.nominal_contact_ratio == pytest.approx(contact_ratio, abs=6e-5)
    assert design.parts["pinion"].tip_thickness / 2 == pytest.approx(tip_land, abs=6e-5)


def test_center_distance_is_solved_from_both_flanks():
    """Case 8 of Li et al. The drive flank alone would give 154.347."""
    design = pair(part(30, profile_shift=0.7), part(96, profile_shift=-1.9), 25, 20, module=2.5)
    assert design.pairs[0].center_distance == pytest.approx(154.294, abs=6e-4)
    assert design.pairs[0].backlash == 0


def test_undercut_shortens_the_usable_contact():
    """Set 1 of Kapelevich and Shekhtman."""
    design = gearcad.define(
        mesh=mesh(39, 15, module=20 / 3, center_distance=150),
        pinion=part(15, tooth_thickness=10.875, tip_diameter=113.242),
        gear=part(30, tooth_thickness=10.0689, tip_diameter=212.767),
    )
    found = design.pairs[0]
    assert found.drive.contact_ratio == pytest.approx(1.194, abs=6e-4)
    assert found.coast.nominal_contact_ratio == pytest.approx(1.75, abs=0.006)
    assert found.coast.contact_ratio == pytest.approx(1.33, abs=0.006)
    assert design.parts["pinion"].coast.undercut and not design.parts["pinion"].drive.undercut
