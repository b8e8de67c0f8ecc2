"""Herringbones, rings and planetary sets that are unusual, but real."""

import itertools
import math
import re

import pytest
import shapely
from pytest import approx
from typer.testing import CliRunner

import gearcad
from gearcad.cli.app import make_app
from gearcad.geometry.flank import Side
from tests.geometry.test_planetary import in_mesh
from tests.support.designs import ROOT, mesh, pair, part, single
from tests.support.shapes import moved, section


def codes(design):
    return [each.code for each in design.notices]


def planetary(counts, planets, spacing=None, **mesh_keys):
    parts = dict(zip(("sun", "planet", "ring"), map(part, counts), strict=True))
    return gearcad.define(
        mesh=mesh(**mesh_keys), planetary={"planets": planets, "spacing": spacing}, **parts
    )


def test_a_herringbone_has_the_contact_of_one_half():
    def short_teeth(width, herringbone):
        parts = (part(teeth, addendum=0.9, face_width=width) for teeth in (20, 30))
        return pair(*parts, 25, 25, helix_angle=20, backlash=0.1, herringbone=herringbone)

    design = short_teeth(9, True)
    total = design.pairs[0].total_contact_ratio(Side.DRIVE)
    assert total == approx(short_teeth(4.5, False).pairs[0].total_contact_ratio(Side.DRIVE))
    assert total == approx(0.880, abs=5e-4)
    assert codes(design) == ["lost-contact"]
    assert codes(short_teeth(9, False)) == []


@pytest.mark.parametrize(
    ("counts", "planets", "keys"),
    [
        ((13, 14, 41), 4, {}),
        ((20, 21, 62), 3, {"drive": 30, "coast": 22, "rotation": "cw"}),
        ((31, 17, 66), 5, {"drive": 25, "helix_angle": 15}),
    ],
)
def test_unequally_spaced_planets_mesh_with_sun_and_ring(counts, planets, keys):
    with pytest.raises(gearcad.DesignError, match='spacing = "unequal"'):
        planetary(counts, planets, **keys)
    design = planetary(counts, planets, "unequal", **keys)
    assert all(in_mesh(design, turn, z=3) for turn in (0, 7.7, 200))
    assert not in_mesh(design, 0, nudge=2e-4)
    assert "unequal-spacing" in codes(design)

    summary = gearcad.analyze(design)["planetary"]
    sense = design.parts["sun"].rotation.sense
    placed = design.gears.placements()[1:-1]
    for index, each in enumerate(placed):
        angle = sense * math.degrees(math.atan2(each.y, each.x))
        angle = round(angle, 9) % 360
        assert summary["planet_angles"][each.label] == approx(angle)
        assert abs(angle - 360 * index / planets) <= 180 / (counts[0] + counts[2]) + 1e-9
    planet = section(design.parts["planet"])
    swept = [shapely.minimum_bounding_circle(moved(planet, each.motion)) for each in placed]
    centers = min(a.centroid.distance(b.centroid) for a, b in itertools.combinations(swept, 2))
    tips = 2 * shapely.minimum_bounding_radius(planet)
    assert summary["planet_gap"] == approx(centers - tips, abs=2e-3)


def test_default_tips_give_way_to_the_nearest_neighbor():
    # Equally spaced, the axes of these planets would stand 43.5 apart, and tips of 42 would clear.
    design = planetary((18, 19, 56), 5, "unequal")
    nearest = 2 * 37 * math.sin(math.pi * 14 / 74)
    assert design.parts["planet"].tip_diameter == approx(nearest - 0.2)
    assert "neighboring planets would touch" in " ".join(design.warnings)
    assert in_mesh(design, 3)
    with pytest.raises(gearcad.DesignError, match="neighboring planets overlap"):
        design.replace(planet={"tip_diameter": 42})


def test_equal_spacing_is_kept_where_it_assembles():
    asked, equal = planetary((24, 30, 84), 3, "unequal"), planetary((24, 30, 84), 3)
    assert asked.gears.placements() == equal.gears.placements()
    assert codes(asked) == codes(equal)


def offered(make):
    with pytest.raises(gearcad.DesignError) as refusal:
        make()
    found = re.findall(r"(\d+)/(\d+)/(\d+)", refusal.value.advice)
    return [tuple(map(int, each)) for each in found], refusal.value.advice


def test_no_set_that_builds_is_nearer_than_the_first_offered():
    def distance(counts):
        return sum(abs(a - b) for a, b in zip(counts, (9, 7, 23), strict=True))

    sets, _ = offered(lambda: planetary((9, 7, 23), 5))
    assert (8, 7, 22) in sets
    for counts in sets:
        assert gearcad.analyze(planetary(counts, 5))["planetary"]["planet_gap"] > 0
    for counts in itertools.product(range(7, 12), range(5, 10), range(21, 26)):
        if distance(counts) < distance(sets[0]):
            with pytest.raises(gearcad.DesignError):
                planetary(counts, 5)


def test_offered_sets_build_at_the_stated_center_distance():
    sets, _ = offered(lambda: planetary((20, 21, 62), 3, center_distance=41))
    assert sets
    for counts in sets:
        assert planetary(counts, 3, center_distance=41).pairs[1].center_distance == approx(41)


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda keys: pair(30, part(38, internal=True), **keys), "along the axis"),
        (lambda keys: planetary((24, 30, 84), 3, **keys), None),
    ],
)
def test_herringbone_teeth_cannot_slide_into_their_ring(make, advice):
    helical = " ".join(make({"helix_angle": 30}).warnings)
    assert "split" not in helical and (advice is None or advice in helical)
    herringbone = " ".join(make({"helix_angle": 30, "herringbone": True}).warnings)
    assert "split" in herringbone and "printed in place" in herringbone
    assert "along the axis" not in herringbone


def test_a_small_herringbone_pinion_goes_in_radially():
    assert pair(20, part(70, internal=True), 25, 25, helix_angle=30, herringbone=True).notices == ()


def test_a_backlash_that_a_ring_cannot_give():
    parts = part(20, tooth_thickness=math.pi), part(30, internal=True, tooth_thickness=math.pi)
    with pytest.raises(gearcad.DesignError, match=r"mesh\.backlash.*over 0\.28") as refusal:
        pair(*parts, backlash=0.5)
    assert "too thick" not in str(refusal.value)
    assert pair(*parts, backlash=0.1).pairs[0].backlash == approx(0.1)


def test_a_helical_tip_is_cut_back_to_its_normal_land():
    keys = {"module": 1, "pressure_angle": 40, "helix_angle": 30}
    design = gearcad.define(mesh=keys, gear=part(12))
    assert design.parts["gear"].tip_diameter == approx(15.4257, abs=1e-4)
    assert design.parts["gear"].tip_thickness == approx(0.2)
    assert not any("thin" in each for each in gearcad.analyze(design)["warnings"])


def test_the_advice_on_a_thin_helical_tip_mends_it():
    keys = {"module": 1, "pressure_angle": 40, "helix_angle": 30}
    design = gearcad.define(mesh=keys, gear=part(12, tip_diameter=15.55))
    advised = re.search(r"at most ([\d.]+)", " ".join(gearcad.analyze(design)["warnings"]))
    assert single(12, keys, tip_diameter=float(advised[1])).tip_thickness == approx(0.2, abs=1e-3)


def test_a_tip_that_is_cut_back_twice_has_one_warning():
    design = pair(14, part(30, internal=True))
    (cut,) = (each for each in design.warnings if each.startswith("gear.tip_diameter"))
    assert f"from 56 mm to {design.units.show(design.parts['gear'].tip_diameter)}" in cut


def test_design_prints_the_ratio_that_it_rounded_to(tmp_path):
    path = tmp_path / "target.toml"
    text = (ROOT / "templates" / "target-pair.toml").read_text()
    path.write_text(text.replace("ratio = 2 ", 'ratio = "2.2:1" ').replace("1.6 ", '"1/16 in" '))
    result = CliRunner().invoke(make_app(["design"]), ["design", str(path), "-o", str(path)])
    assert "42 over 19 teeth, or 2.2105; rounded from 2.2 (+0.48%)" in result.stdout
    assert gearcad.load(path).parts["gear"].tip_thickness == approx(25.4 / 16, abs=1e-4)


def test_an_open_ring_makes_up_for_a_planet_that_took_all_the_backlash():
    design = gearcad.define(
        mesh=mesh(25, 25, center_distance=45, backlash=0.2),
        sun=part(24, tooth_thickness=math.pi),
        planet=part(21),
        ring=part(63),
    )
    assert [each.backlash for each in design.pairs] == approx([0.2, 0.2])
    assert in_mesh(design, 5)
