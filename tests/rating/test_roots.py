"""Roots that are not symmetric and rack-cut, by way of their twins."""

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.elasticity.root_stress import FlankLoad, root_stresses
from gearcad.geometry.flank import Side
from gearcad.rating import twin as twins
from gearcad.rating.tooth_form import RackCutTooth, root_section
from gearcad.rating.twin import Twin, finite_elements
from tests.rating.designs import NO_LOAD_FACTORS, angles, codes, design, factors, rated


def unit_stress(rating, part="pinion"):
    """Over Ft / (b m)."""
    found = factors(rating, part)
    return found["nominal_root_stress"] * 30 * 3 / found["tangential_force"]


@pytest.mark.parametrize("helix", [0, 20])
def test_there_is_no_jump_at_symmetry(helix):
    symmetric, nearly = (
        gearcad.rate(design(mesh=angles(20 + more, 20) | {"helix_angle": helix}))
        for more in (0, 0.01)
    )
    assert "finite elements" in nearly["methods"]["root of pinion"]
    assert "finite elements" not in symmetric["methods"]["root of pinion"]
    for name, part in symmetric["parts"].items():
        assert nearly["parts"][name]["root_safety"] == approx(part["root_safety"], rel=0.003)


@pytest.mark.parametrize(
    ("drive", "coast", "radius", "expected"),
    [(30, 20, 0.30, 2.790), (35, 15, 0.25, 2.923), (20, 30, 0.30, 2.680)],
)
def test_against_twins_that_were_built_as_pairs(drive, coast, radius, expected):
    """Worked out separately, as YF YS of the twin over the ratio of two solutions."""
    hob = {"tool_tip_radius": 3 * radius}
    other = {"shape_factor": 1}
    asymmetric = design(mesh=angles(drive, coast), pinion=hob, gear=hob, rating={"gear": other})
    assert unit_stress(gearcad.rate(asymmetric)) == approx(expected, rel=0.01)


def test_the_formulas_describe_the_twin_that_is_meshed():
    part = design(mesh=angles(32, 18), pinion={"profile_shift": 0.3}).parts["pinion"]
    twin = Twin(part, part).gear
    cutter = twin.fillet.cutter
    assert twin.tooth_thickness == approx(part.tooth_thickness)
    assert twin.root_diameter == approx(part.root_diameter)
    tooth = RackCutTooth(
        teeth=25,
        pressure_angle=np.radians(25),
        profile_shift=twin.profile_shift,
        rack_dedendum=cutter.addendum / 3,
        rack_radius=cutter.drive_radius / 3,
    )
    curve, at = twin.fillet.segments[0].curve, np.linspace(0, 1, 4001)
    points, tangents = curve.evaluate(at)
    at_30 = np.argmin(abs(np.angle(-tangents) + np.radians(30)))
    section = root_section(tooth, 0.5)
    assert 3 * section.thickness == approx(2 * points[at_30].imag, rel=1e-3)
    assert 3 * section.fillet_radius == approx(-1 / curve.curvature(at)[at_30], rel=2e-3)


def test_an_optimized_fillet_earns_what_finite_elements_find():
    hobbed = design(rating={"gear": {"shape_factor": 1}})
    optimized = hobbed.replace(pinion={"fillet": "optimized"})
    before, after = (
        gearcad.simulate(d)["parts"]["pinion"]["root_stress"] for d in (hobbed, optimized)
    )
    gain = unit_stress(gearcad.rate(hobbed)) / unit_stress(gearcad.rate(optimized))
    assert gain > 1.12
    assert gain == approx(before / after, rel=0.01)


def test_one_mesh_is_fine_enough():
    part = design(mesh=angles(33, 20), pinion={"fillet": "trajectory"}).parts["pinion"]
    (converged,) = root_stresses(part, [FlankLoad(Side.DRIVE, 2.0)], tolerance=0.001)
    assert finite_elements(part, ((Side.DRIVE, 2.0),)) == approx([converged.tensile], rel=0.004)


def test_a_rack_is_the_limit_of_large_gears():
    sharp = {"face_width": 30, "fillet": "circular", "fillet_radius": 0.38 * 3}
    rack = gearcad.rate(design(gear=None, rack={"teeth": 2000, **sharp}, rating=NO_LOAD_FACTORS))
    large = rated(gear={"teeth": 2000}, rating=NO_LOAD_FACTORS)
    for key in ("contact_safety", "root_safety"):
        assert rack["parts"]["pinion"][key] == approx(large["parts"]["pinion"][key], rel=0.01)
        assert rack["parts"]["rack"][key] == approx(large["parts"]["gear"][key], rel=0.03)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"bore": 217.5 - 2 * 0.8 * 6.75}, 1.6 * np.log(2.242 / 0.8)),
        ({"bore": 217.5 - 2 * 1.3 * 6.75}, 1),
        ({"internal": True, "fillet": None, "rim_diameter": 247.5}, 1.15 * np.log(8.324 / 2.5)),
    ],
)
def test_a_thin_rim_weakens_the_root(keys, expected):
    assert factors(rated(gear=keys), "gear")["rim_factor"] == approx(expected)


def test_a_rim_outside_the_method_is_named():
    assert ("thin-rim", "gear.bore") in codes(rated(gear={"bore": 213}))
    assert ("thin-rim", "pinion.keyway") in codes(rated(pinion={"bore": 48, "keyway": True}))
    assert not codes(rated(pinion={"bore": 30, "keyway": True}))


def test_without_scikit_fem_the_root_still_gets_its_real_stress(monkeypatch):
    asymmetric = design(mesh=angles(30, 20))
    full = gearcad.rate(asymmetric)
    monkeypatch.setattr(twins, "find_spec", lambda name: None)
    bare = gearcad.rate(asymmetric)
    assert "boundary elements" in bare["methods"]["root of pinion"]
    assert unit_stress(bare) == approx(unit_stress(full), rel=0.01)


def test_the_closed_form_says_that_it_estimates():
    assert ("estimated-root", "pinion.fillet") in codes(rated(mesh=angles(30, 20)))
    assert ("estimated-root", "pinion.fillet") not in codes(rated())
