"""The same parts at another center distance, and parts made to other sizes."""

import itertools
import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import gearcad
from gearcad.elasticity.root_stress import FlankLoad, root_stresses
from gearcad.geometry.as_made import as_made
from gearcad.geometry.flank import Side
from tests.support.designs import ROOT, mesh, pair, part
from tests.support.rolling import Rolling, assert_rolls
from tests.support.shapes import joints, moved, section

PLAY = {"backlash": 0.1}
GEARS = {
    "spur": pair(18, 45, 30, 20, **PLAY).gears,
    "helical": pair(part(21, fillet="rack"), 40, 25, 20, helix_angle=25, **PLAY).gears,
    "ring": pair(20, part(60, internal=True), 30, 22, **PLAY).gears,
    "rack": gearcad.define(mesh=mesh(30, 20, **PLAY), pinion=part(20), rack=part(9)).gears,
    "planetary": gearcad.define(
        mesh=mesh(28, 22, **PLAY), sun=part(21), planet=part(24), ring=part(69)
    ).gears,
}
PARTS = {
    "undercut": pair(9, 40).parts["pinion"],
    "round root": pair(part(20, fillet="circular", tip_chamfer=0.1), 40, 30).parts["pinion"],
    "relieved": pair(part(20, drive_tip_relief=0.02, tip_radius=0.1), 40).parts["pinion"],
    "frozen": gearcad.load(ROOT / "tests" / "stored" / "frozen-pair.toml").parts["pinion"],
    "helical": GEARS["helical"].parts["pinion"],
    "ring": GEARS["ring"].parts["gear"],
    "rack": GEARS["rack"].parts["rack"],
}


def thickened(gears, change):
    return {name: each.tooth_thickness + change for name, each in gears.parts.items()}


@pytest.mark.parametrize("name", GEARS)
@pytest.mark.parametrize("offset", [-0.04, 0.04])
def test_the_backlash_is_what_the_outlines_leave(name, offset):
    drawn = GEARS[name]
    distance = drawn.pairs[0].center_distance + offset
    assert drawn.mounted(distance).parts == drawn.parts
    # Shorter tips keep out of the fillets, so that the flanks alone limit the play.
    tips = {name: each.addendum - 0.05 for name, each in drawn.parts.items()}
    gears = drawn.mounted(distance, tooth_thickness=thickened(drawn, -0.03), addendum=tips)
    for mounted in gears.pairs:
        assert mounted.center_distance == pytest.approx(distance)
        assert assert_rolls(mounted, 3).play() == pytest.approx(mounted.backlash, abs=1.5e-3)


@pytest.mark.parametrize("name", GEARS)
def test_jammed_teeth_have_a_negative_backlash(name):
    drawn = GEARS[name]
    gears = drawn.mounted(tooth_thickness=thickened(drawn, 0.07))
    for before, jammed in zip(drawn.pairs, gears.pairs, strict=True):
        stretch = 1 / math.cos(math.radians(jammed.pinion.helix_angle))
        assert jammed.backlash == pytest.approx(0.1 - 2 * 0.07 * stretch)
        assert Rolling(jammed).overlaps(Side.DRIVE, 3)
        assert not Rolling(before).overlaps(Side.DRIVE, 3)


def test_the_least_jam_shows_once_mounted_but_a_drawing_may_round():
    half_pitch = math.pi
    drawn = pair(
        part(20, tooth_thickness=half_pitch + 4e-4),
        part(40, tooth_thickness=half_pitch),
        center_distance=60,
    )
    assert drawn.pairs[0].backlash == 0
    assert drawn.gears.mounted().pairs[0].backlash == pytest.approx(-4e-4)
    assert drawn.gears.mounted().pairs[0].swapped().backlash == pytest.approx(-4e-4)


def test_the_contact_ratio_is_that_of_the_same_tips():
    (mounted,) = pair(20, 40).gears.mounted(60.5).pairs
    bases, tips = np.array([20, 40]) * math.cos(math.radians(20)), np.array([22, 42])
    path = np.sqrt(tips**2 - bases**2).sum() - math.sqrt(60.5**2 - bases.sum() ** 2)
    assert mounted.drive.contact_ratio == pytest.approx(path / (2 * math.pi * bases[0] / 20))


def test_clearances_and_the_depth_of_a_tip_in_the_root():
    drawn = pair(part(30, clearance=0.1), 45, backlash=0.4).gears
    gears = drawn.mounted(74.85, tip_diameter={"pinion": 63.9})
    assert drawn.pairs[0].clearances == pytest.approx((0.1, 0.5))
    assert gears.pairs[0].clearances == pytest.approx((-0.05, 0.4))
    assert gears.pairs[0].backlash > 0
    assert Rolling(gears.pairs[0]).overlaps(Side.DRIVE)
    assert gears.sites["pinion"].overlap(gears.parts["pinion"].fillet) >= 0.05 - 1e-6
    assert drawn.sites["pinion"].is_clear(drawn.parts["pinion"].fillet)


@pytest.mark.parametrize("name", GEARS)
def test_parts_mounted_as_drawn_are_the_drawn_ones(name):
    drawn = GEARS[name]
    gears = drawn.mounted(tooth_thickness=thickened(drawn, 0.0))
    assert (gears.parts, gears.separations, gears.sites) == (
        drawn.parts,
        drawn.separations,
        drawn.sites,
    )


def test_a_planet_moved_outward_meets_the_tips_of_its_ring():
    drawn = GEARS["planetary"]
    gears = drawn.mounted(45.15, tooth_thickness=thickened(drawn, -0.03))
    assert gears.sites["sun"].is_clear(gears.parts["sun"].fillet)
    depth = gears.sites["planet"].overlap(gears.parts["planet"].fillet)
    rolling = Rolling(gears.pairs[1], fineness=2e-5)
    rings = [rolling.gear_seen_from_pinion(turn, Side.COAST) for turn in rolling.turns(24)]
    for share, reached in ((0.8, True), (1.1, False)):
        assert shapely.intersects(rolling.pinion.buffer(-share * depth), rings).any() == reached


@pytest.mark.parametrize("name", GEARS)
@pytest.mark.parametrize("change", [-0.15, 0.04])
def test_thickness_alone_puts_no_tip_into_a_root(name, change):
    drawn = GEARS[name]
    gears = drawn.mounted(tooth_thickness=thickened(drawn, change))
    for each in gears.parts.values():
        assert gears.sites[each.name].is_clear(each.fillet)
    for mounted in gears.pairs:
        assert_rolls(mounted, 4)


def test_planets_on_a_larger_circle_still_assemble():
    drawn = GEARS["planetary"]
    for offset, collides in ((0.05, False), (0.2, True)):
        placed = drawn.mounted(45 + offset).placements(7.0)
        shapes = [moved(section(each.part, 1e-3), each.motion).buffer(-3e-3) for each in placed]
        assert any(a.intersects(b) for a, b in itertools.combinations(shapes, 2)) == collides
        assert abs(placed[1].motion.shift) == pytest.approx(45 + offset)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.sampled_from(list(PARTS)), st.floats(-0.05, 0.05), st.floats(-0.05, 0.03))
def test_a_part_as_made_is_closed_smooth_and_of_that_size(name, thickening, lengthening):
    drawn = PARTS[name]
    thickness = drawn.tooth_thickness + thickening * drawn.module
    addendum = drawn.addendum + lengthening * drawn.module
    made = as_made(drawn, tooth_thickness=thickness, addendum=addendum)
    shape = section(made, 1e-4)
    assert shape.is_valid
    drawn_turns = {(a.label, b.label): turn for a, b, _, turn in joints(drawn.outline)}
    for before, after, gap, turn in joints(made.outline):
        assert gap < 1e-6
        assert turn < 1e-5 or drawn_turns[before.label, after.label] > 1e-5

    points = made.outline.points(1e-4)
    if made.kind == "rack":
        line, levels = shapely.LineString([(-1e3, 0), (1e3, 0)]), points.imag
        assert levels.max() == pytest.approx(addendum)
    else:
        line = shapely.Point(0, 0).buffer(drawn.reference_diameter / 2, quad_segs=1000).exterior
        ends = sorted([drawn.root_diameter, drawn.diameter_at(addendum)])
        assert [2 * abs(points).min(), 2 * abs(points).max()] == pytest.approx(ends, abs=1e-3)
    transverse = shape.intersection(line).length / made.teeth
    normal = transverse * math.cos(math.radians(made.helix_angle))
    assert normal == pytest.approx(thickness, abs=3e-4)


def test_another_tip_cuts_off_the_same_relieved_flank():
    keys = {"drive_tip_relief": 0.03, "drive_relief_shape": "parabolic"}
    drawn = pair(part(20, **keys), 40).parts["pinion"]
    turned_down = section(drawn) & shapely.Point(0, 0).buffer(21.8, quad_segs=1000)
    difference = section(as_made(drawn, tip_diameter=43.6)) ^ turned_down
    assert difference.buffer(-2e-4).is_empty
    assert not (section(drawn) ^ turned_down).buffer(-2e-4).is_empty


def test_a_fully_round_tip_can_be_made_thinner():
    drawn = pair(part(20, tip_radius=1.02), 40).parts["pinion"]
    made = as_made(drawn, tooth_thickness=drawn.tooth_thickness - 0.2)
    assert section(made).is_valid
    assert section(drawn).buffer(1e-3).contains(section(made))


@pytest.mark.parametrize("name", ["round root", "frozen"])
def test_finite_elements_take_a_part_as_made(name):
    drawn = PARTS[name]
    load = [FlankLoad(Side.DRIVE, 0.5 * drawn.module)]
    stresses = []
    for change in (0.04, 0.0, -1e-5, -0.04):
        made = as_made(drawn, tooth_thickness=drawn.tooth_thickness + change * drawn.module)
        stresses.append(root_stresses(made, load)[0].tensile)
    thick, nominal, nearly_nominal, thin = stresses
    assert nearly_nominal == pytest.approx(nominal, rel=0.01)
    assert [thick, thin] == pytest.approx([nominal, nominal], rel=0.06)
    assert thin > nominal


@pytest.mark.parametrize(
    ("name", "sizes", "key", "words"),
    [
        ("spur", {"center_distance": 0.05}, "mesh.center_distance", "no line of action"),
        ("spur", {"center_distance": math.nan}, "mesh.center_distance", "finite"),
        ("spur", {"tooth_thickness": {"gear": -0.03}}, "gear.tooth_thickness", "to a point"),
        ("spur", {"tooth_thickness": {"gear": 6}}, "gear.tooth_thickness", "spaces close"),
        ("spur", {"tip_diameter": {"gear": 0.05}}, "gear.tip_diameter", "far from the drawn"),
        ("spur", {"tip_diameter": {"sun": 40}}, "sun.tip_diameter", "use pinion, gear"),
        ("ring", {"tip_diameter": {"gear": 100}}, "gear.tip_diameter", "base circle"),
        ("rack", {"tip_diameter": {"rack": 40}}, "rack.tip_diameter", "use addendum"),
    ],
)
def test_sizes_that_make_no_gear_are_refused(name, sizes, key, words):
    with pytest.raises(gearcad.DesignError, match=words) as refusal:
        GEARS[name].mounted(**sizes)
    assert refusal.value.key == key
