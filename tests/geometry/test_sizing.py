"""What is derived when it is left out, and what is refused."""

import math

import numpy as np
import pytest

import gearcad
from gearcad import DesignError
from tests.support.designs import mesh, pair, part, single, template
from tests.support.rolling import assert_rolls


def thicknesses(design):
    return [each.tooth_thickness for each in design.parts.values()]


def test_backlash_comes_equally_from_teeth_with_no_stated_thickness():
    assert thicknesses(pair(20, 30, backlash=0.2)) == pytest.approx([math.pi - 0.1] * 2)
    one = pair(part(20, tooth_thickness=math.pi), 30, backlash=0.2)
    assert thicknesses(one) == pytest.approx([math.pi, math.pi - 0.2])
    assert one.pairs[0].center_distance == pytest.approx(50)
    assert one.parts["gear"].tip_diameter == pytest.approx(64)


def test_backlash_sets_the_center_distance_of_stated_teeth():
    found = pair(part(20, tooth_thickness=3.1), part(30, tooth_thickness=3.2), backlash=0.2).pairs[
        0
    ]
    assert found.backlash == pytest.approx(0.2)
    assert found.center_distance > 50.2


@pytest.mark.parametrize(("gear", "distance"), [(part(30), 51), (part(60, internal=True), 41)])
def test_open_teeth_take_up_the_shift_for_a_center_distance(gear, distance):
    design = pair(20, gear, 30, 20, center_distance=distance)
    pinion, mate = design.parts.values()
    assert pinion.profile_shift == pytest.approx(mate.profile_shift)
    assert design.pairs[0].center_distance == pytest.approx(distance)
    assert design.pairs[0].backlash == 0
    assert "center distance" in design.gears.derived["pinion.profile_shift"]
    assert_rolls(design.pairs[0])


def test_contradictions_give_the_amount():
    stated = part(20, tooth_thickness=3.0), part(30, tooth_thickness=3.1)
    play = 2 * math.pi - 6.1
    assert pair(*stated, center_distance=50, backlash=play + 9e-4).pairs[
        0
    ].backlash == pytest.approx(play)
    with pytest.raises(DesignError, match=r"mesh\.backlash.*0\.002 mm off"):
        pair(*stated, center_distance=50, backlash=play + 2e-3)
    with pytest.raises(DesignError, match=r"center_distance.*0\.1168 mm too thick"):
        pair(part(20, tooth_thickness=3.2), part(30, tooth_thickness=3.2), center_distance=50)
    with pytest.raises(DesignError, match=r"profile_shift.*0\.1416 mm"):
        single(20, tooth_thickness=3, profile_shift=0)


def test_diametral_pitch_is_teeth_per_inch_in_either_unit():
    for units, diameter in [("mm", 50.8), ("inch", 2.0)]:
        design = gearcad.define(units=units, mesh={"diametral_pitch": 10}, gear=part(20))
        assert design.parts["gear"].reference_diameter == pytest.approx(diameter)


@pytest.mark.parametrize("name", ["turboprop-sun-planet", "turboprop-planet-ring"])
@pytest.mark.parametrize(
    "mesh_keys", [{"center_distance": 103.5}, {"center_distance": 103.5, "module": 3}]
)
def test_base_diameters_and_intersection_angles_give_the_same_gears(name, mesh_keys):
    usual = template(name)
    tables = {
        key: part(
            each.teeth,
            internal=each.kind == "internal",
            drive_base_diameter=each.drive.base_diameter,
            coast_base_diameter=each.coast.base_diameter,
            drive_intersection_angle=each.drive.intersection_angle,
            coast_intersection_angle=each.coast.intersection_angle,
            tip_diameter=each.tip_diameter,
            root_diameter=each.root_diameter,
        )
        for key, each in usual.parts.items()
    }
    direct = gearcad.define(mesh=mesh_keys, **tables)
    assert direct.pairs[0].backlash == pytest.approx(usual.pairs[0].backlash)
    for before, after in zip(usual.parts.values(), direct.parts.values(), strict=True):
        radii = (np.sort([abs(s.curve.start) for s in g.outline.period]) for g in (before, after))
        assert next(radii) == pytest.approx(next(radii))


def test_intersection_angles_meet_the_papers_mesh_equation():
    """Eq. 21 of Kapelevich, "Direct Gear Design for Asymmetric Tooth Gears"."""
    design = template("direct-pair").replace(mesh={"center_distance": None})
    found, ratio = design.pairs[0], 41 / 28

    def inv(*degrees):
        return sum(math.tan(math.radians(each)) - math.radians(each) for each in degrees)

    pinion, gear = (
        inv(p.drive.intersection_angle, p.coast.intersection_angle) for p in design.parts.values()
    )
    expected = (pinion + ratio * gear - 2 * math.pi / 28) / (1 + ratio)
    assert inv(found.drive.pressure_angle, found.coast.pressure_angle) == pytest.approx(expected)
    assert design.parts["pinion"].drive.intersection_angle == pytest.approx(40)


def test_a_single_gear_stated_directly_has_equal_tooth_and_space_on_its_reference():
    keys = {
        "drive_base_diameter": 70.448,
        "coast_base_diameter": 76.13,
        "drive_intersection_angle": 40,
    }
    gear = gearcad.define(gear=part(28, **keys)).parts["gear"]
    assert gear.profile_shift == pytest.approx(0, abs=1e-9)
    assert gear.coast.base_diameter == pytest.approx(76.13)


@pytest.mark.parametrize(
    ("pinion", "ring", "fault"), [(20, 60, "involute interference"), (54, 60, "tip interference")]
)
def test_ring_interference_cuts_a_default_tip_and_refuses_a_stated_one(pinion, ring, fault):
    design = pair(pinion, part(ring, internal=True))
    assert any(fault in warning for warning in design.warnings)
    assert_rolls(design.pairs[0], steps=40)
    stated = {"pinion": {"tip_diameter": 2 * pinion + 4}, "gear": {"tip_diameter": 2 * ring - 4}}
    with pytest.raises(DesignError, match=rf"gear\.tip_diameter.*{fault}.*smallest") as refusal:
        design.replace(**stated)
    stated["gear"]["tip_diameter"] = float(refusal.value.reason.split()[-2])
    assert_rolls(design.replace(**stated).pairs[0], steps=40)


def test_radial_assembly_is_a_warning():
    assert any("radially" in each for each in pair(44, part(60, internal=True)).warnings)
    assert pair(43, part(60, internal=True)).warnings == ()


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"pinion": {"teeth": 2001}}, "pinion.teeth"),
        ({"pinion": {"teeth": 20.5}}, "pinion.teeth"),
        ({"pinion": {"teeth": 2}}, "pinion.teeth"),
        ({"pinion": {"teeth": True}}, "pinion.teeth"),
        ({"pinion": {"face_width": 0}}, "pinion.face_width"),
        ({"pinion": {"face_width": None}}, "pinion.face_width"),
        ({"mesh": {"module": math.nan}}, "mesh.module"),
        ({"mesh": {"module": math.inf}}, "mesh.module"),
        ({"mesh": {"module": 1e-5}}, "mesh.module"),
        ({"mesh": {"module": None}}, "mesh.module"),
        ({"mesh": {"diametral_pitch": 10}}, "mesh.diametral_pitch"),
        ({"mesh": {"coast_pressure_angle": None}}, "mesh.coast_pressure_angle"),
        ({"mesh": {"backlash": -0.1}}, "mesh.backlash"),
        ({"mesh": {"backlash": 9}}, "mesh.backlash"),
        ({"mesh": {"center_distance": 40}}, "mesh.center_distance"),
        ({"mesh": {"center_distance": 90}}, "mesh.center_distance"),
        ({"mesh": {"herringbone": True}}, "mesh.herringbone"),
        ({"pinion": {"tip_diameter": 30}}, "pinion.tip_diameter"),
        ({"pinion": {"root_diameter": 37}, "gear": {"tip_diameter": 64}}, "pinion.root_diameter"),
        ({"pinion": {"root_diameter": 3}}, "pinion.root_diameter"),
        ({"pinion": {"bore": 1e-9}}, "pinion.bore"),
        ({"pinion": {"bore": 35}}, "pinion.bore"),
        ({"pinion": {"bore": 30, "keyway": True}}, "pinion.keyway"),
        ({"pinion": {"bore": 4, "keyway": True}}, "pinion.keyway"),
        ({"pinion": {"keyway": True}}, "pinion.keyway"),
        ({"pinion": {"tip_radius": 3}}, "pinion.tip_radius"),
        ({"pinion": {"drive_tip_relief": 20}}, "pinion.drive_tip_relief"),
        ({"pinion": {"crowning": 5}}, "pinion.crowning"),
        ({"pinion": {"internal": True}}, "pinion.internal"),
        ({"gear": {"internal": True, "teeth": 20}}, "gear.teeth"),
        ({"gear": {"internal": True, "teeth": 70, "bore": 10}}, "gear.bore"),
        ({"gear": {"internal": True, "teeth": 70, "rim_diameter": 144}}, "gear.rim_diameter"),
        ({"gear": {"internal": True, "teeth": 70, "fillet": "rack"}}, "gear.fillet"),
        ({"rack": part(10)}, "rack"),
    ],
)
def test_impossible_gears_are_refused_by_key(changes, key):
    design = gearcad.define(mesh=mesh(), pinion=part(20), gear=part(30))
    with pytest.raises(DesignError) as refusal:
        design.replace(**changes)
    assert refusal.value.key == key
