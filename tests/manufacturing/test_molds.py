import itertools
import math
from dataclasses import asdict

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import gearcad
from gearcad.analysis.inspection import place_pin
from gearcad.commands.shop import molds
from gearcad.export.formats import Format
from gearcad.geometry.arcs.contour import turn_between
from gearcad.geometry.outline import Role
from gearcad.manufacturing.cavity import Shrinkage, cavity_of
from gearcad.manufacturing.electrode import electrode_for
from gearcad.manufacturing.insert import core_for, insert_for
from tests.support.designs import mesh, pair, part, template
from tests.support.flat import KINDS, closed, distances, exact, example, gap
from tests.support.shapes import polygon, section
from tests.support.shop import shop_files

UNEVEN = Shrinkage(base=0.02, tip=0.023, root=0.017, thickness=0.005, length=0.012, body=0.025)


def kinks(gear):
    curves = [
        each.curve for each in itertools.islice(gear.outline.segments(), 2 * len(gear.period))
    ]
    joints = list(itertools.pairwise(curves))
    assert max(abs(a.end - b.start) for a, b in joints) < 1e-8
    return sum(abs(turn_between(*joint)) > 1e-6 for joint in joints)


def crossings(gear, radius):
    """The angles, about the first tooth, at which the outline crosses a circle."""
    points = closed(gear.outline.points(1e-6))
    outside = abs(points) - radius
    at = np.flatnonzero(outside[:-1] * outside[1:] < 0)
    share = outside[at] / (outside[at] - outside[at + 1])
    angles = np.angle(points[at] + share * (points[at + 1] - points[at]))
    return np.sort(angles[np.argsort(abs(angles))[:2]])


@pytest.mark.parametrize("kind", KINDS)
def test_shrinking_the_cavity_gives_the_part_back(kind):
    gear = example(kind)
    cavity, tolerance = cavity_of(gear, Shrinkage.uniform(0.025)), gear.units.micrometer
    for hollow, contour in zip(cavity.contours, gear.contours, strict=True):
        assert gap(exact(hollow, tolerance) * 0.975, exact(contour, tolerance)) < 0.05 * tolerance
    assert cavity.face_width * 0.975 == pytest.approx(gear.face_width)
    assert cavity.helix_angle == pytest.approx(gear.helix_angle)


def test_the_check_sees_a_cavity_grown_by_one_plus_the_rate():
    contour = exact(example("undercut").outline, 0.001)
    assert gap(contour * 1.025 * 0.975, contour) > 0.005


@pytest.mark.parametrize("kind", ["keyed", "undercut", "ring", "clockwise helical", "chamfered"])
def test_each_size_shrinks_back_at_its_own_rate(kind):
    gear = example(kind)
    cavity = cavity_of(gear, UNEVEN)
    radii = np.sort(abs(cavity.outline.points(1e-5)))[[0, -1]]
    root, tip = radii[::-1] if kind == "ring" else radii
    assert 2 * tip * (1 - UNEVEN.tip) == pytest.approx(gear.tip_diameter, abs=1e-4)
    assert 2 * root * (1 - UNEVEN.root) == pytest.approx(gear.root_diameter, abs=1e-4)
    circle = gear.reference_diameter / 2
    thickness = np.ptp(crossings(cavity, circle / 0.98)) * circle / 0.98
    assert thickness * 0.995 == pytest.approx(np.ptp(crossings(gear, circle)) * circle, abs=1e-5)
    for flank in (each for each in cavity.outline.period if each.role is Role.FLANK):
        # Every normal of an involute touches its base circle.
        points, tangents = flank.curve.evaluate(np.linspace(0, 1, 9))
        base = 2 * abs((points.conjugate() * tangents).real) * 0.98
        assert base == pytest.approx(gear.flank(flank.side).base_diameter)
    for size in ("bore", "rim_diameter"):
        assert (getattr(cavity, size) or 0) * 0.975 == pytest.approx(getattr(gear, size) or 0)
    assert (cavity.lead or 0) * 0.988 == pytest.approx(gear.lead or 0)
    assert kinks(cavity) == kinks(gear)


def test_a_rack_shrinks_toward_its_back():
    gear = example("rack")
    old, new = (each.outline.points(1e-5) for each in (gear, cavity_of(gear, UNEVEN)))
    assert np.ptp(new.imag) * 0.977 == pytest.approx(np.ptp(old.imag))
    assert np.ptp(new.real) * 0.98 == pytest.approx(np.ptp(old.real))


@given(
    kind=st.sampled_from(sorted(KINDS)),
    rates=st.lists(st.floats(0.016, 0.024), min_size=3, max_size=3),
    thickness=st.floats(-0.01, 0.04),
)
def test_any_cavity_is_a_smooth_simple_contour(kind, rates, thickness):
    gear = example(kind)
    sizes = dict(zip(("base", "tip", "root"), rates, strict=True))
    cavity = cavity_of(gear, Shrinkage(**asdict(UNEVEN) | sizes | {"thickness": thickness}))
    assert polygon(cavity.outline.points(gear.units.micrometer)).is_valid
    assert kinks(cavity) == kinks(gear)


@pytest.mark.parametrize("name", ["pinion", "gear"])
@pytest.mark.parametrize("helix", [0, 20])
def test_a_trial_part_reveals_the_true_rates(name, helix):
    design = pair(21, part(60, internal=True), 30, 20, helix_angle=helix)
    true = {"base": 0.0235, "tip": 0.024, "root": 0.023, "thickness": 0.012, "length": 0.015}
    # The trial part is the cavity for 2 %, shrunk at the true rates.
    net = {size: 1 - 0.98 / (1 - rate) for size, rate in true.items()}
    trial = cavity_of(design.parts[name], Shrinkage(**net, body=0))
    measured = {
        "measured_tip": trial.tip_diameter,
        "measured_root": trial.root_diameter,
        "measured_face_width": trial.face_width,
        "measured_pins": place_pin(trial, 3.5).measurement,
        "pin_diameter": 3.5,
    }
    tooling = molds(design.replace(mold={"shrinkage": 0.02, name: measured}))
    found = asdict(tooling[name].shrinkage)
    assert {size: found[size] for size in true} == pytest.approx(true, abs=1e-9)
    assert [each.corrected for each in tooling.values()] == [name == "pinion", name == "gear"]


def test_a_stated_base_rate_is_kept_through_a_correction():
    own = {"measured_tip": 21.95, "measured_root": 17.46, "base_shrinkage": 0.021}
    rates = molds(template("molded-pair").replace(mold={"pinion": own}))["pinion"].shrinkage
    assert rates.base == 0.021
    assert 22 / (1 - rates.tip) == pytest.approx(22 / 0.978 * 22 / 21.95)


@pytest.mark.parametrize("micrometers", [30, 200])
@pytest.mark.parametrize("kind", ["keyed", "undercut", "ring", "rack", "inch"])
def test_the_electrode_is_the_cavity_offset_inward(kind, micrometers):
    cavity = cavity_of(example(kind), UNEVEN)
    micrometer = cavity.units.micrometer
    electrode = electrode_for(cavity, "x", micrometers * micrometer)
    hollow = section(cavity, 0.02 * micrometer)
    hollow = shapely.Polygon(hollow.exterior) if cavity.bore else hollow
    # Buffering simplifies its input by a share of the distance, which limits this check.
    expected = hollow.buffer(-micrometers * micrometer, quad_segs=64)
    for contour, ring in zip(electrode.contours, shapely.get_rings(expected), strict=True):
        wall = shapely.get_coordinates(ring) @ [1, 1j]
        assert gap(exact(contour, micrometer), wall) < 0.01 * micrometers * micrometer
    points = electrode.outline.points(micrometer)
    depths = distances(points, exact(cavity.outline, micrometer)) / micrometer
    assert depths == pytest.approx(micrometers, abs=0.02)


def test_a_chamfered_electrode_is_nowhere_too_large():
    cavity = example("chamfered")
    points = electrode_for(cavity, "x", 0.04).outline.points(1e-3)
    depths = distances(points, exact(cavity.outline, 1e-3))
    assert 0.0399 < depths.min() < depths.max() < 0.043


def test_a_helical_electrode_is_undersize_along_the_normal_in_space():
    cavity = pair(15, 30, 30, 20, helix_angle=35).parts["pinion"]
    electrode, wall = electrode_for(cavity, "x", 0.1), exact(cavity.outline, 1e-3)
    points = np.concatenate([each.curve.sample(5) for each in electrode.outline.period])
    apart = [
        np.hypot(distances(cavity.section_motion(-z)(points), wall), z)
        for z in np.linspace(-0.07, 0.07, 29)
    ]
    assert np.min(apart, axis=0) == pytest.approx(0.1, abs=1e-4)
    assert distances(points, wall).max() > 0.11


@pytest.mark.parametrize("kind", ["keyed", "ring", "rack", "clockwise helical"])
def test_the_steel_and_the_cavity_fill_the_block(kind):
    cavity = cavity_of(example(kind), UNEVEN)
    insert, core = insert_for(cavity, "x", None), core_for(cavity, "x")
    pieces = [insert, electrode_for(cavity, "x", 1e-5), *([core] if core else [])]
    solids = [gearcad.to_cadquery(each) for each in pieces]
    assert all(solid.isValid() for solid in solids)
    block = polygon(insert.contours[0].points(1e-5)).area * cavity.face_width
    assert sum(solid.Volume() for solid in solids) == pytest.approx(block, rel=2e-5)
    inside = cavity.frame(complex(cavity.addendum / 2))
    for z in (0.1 * cavity.face_width, 0.9 * cavity.face_width):
        point = cavity.section_motion(z)(inside)
        found = [solid.isInside((point.real, point.imag, z)) for solid in solids]
        assert found == [each is pieces[1] for each in pieces]


def test_the_files_and_notes_of_a_helical_ring_pair():
    mold = {"shrinkage": 0.02, "length_shrinkage": 0.01, "electrode_undersize": 0.05}
    design = pair(17, part(50, internal=True), helix_angle=20).replace(
        mold=mold | {"parts": "gear"}
    )
    shop = shop_files(design, frozenset({Format.DXF, Format.CSV}), 0.001)
    stems = ["cavity.csv", "cavity.dxf", "core.dxf", "electrode.csv", "electrode.dxf", "insert.dxf"]
    assert sorted(shop.files) == [f"gear-{stem}" for stem in stems]
    lead = math.pi * 100 / math.sin(math.radians(20)) / 0.99
    assert f"lead {lead:.4f}".rstrip("0") in shop.notes[1]


def test_teeth_that_lock_in_the_mold_are_warned_of():
    design = pair(17, 30, helix_angle=20, herringbone=True).replace(mold={"shrinkage": 0.02})
    assert "herringbone teeth of pinion lock" in shop_files(design, frozenset(), 0.001).warnings[0]


@pytest.mark.parametrize(
    ("mold", "key", "words"),
    [
        ({"shrinkage": 2}, "mold.shrinkage", "write 0.02"),
        ({"shrinkage": None, "tip_shrinkage": 0.02}, "mold.shrinkage", "is missing"),
        ({"tip_shrinkage": 0.2}, "mold", "come to a point"),
        ({"root_shrinkage": 0.25}, "mold", "at these rates"),
        ({"electrode_undersize": 1.5}, "mold.electrode_undersize", "largest that works"),
        ({"insert_diameter": 44}, "mold.insert_diameter", "at least"),
        ({"sun": {"shrinkage": 0.01}}, "mold.sun", "no sun"),
        ({"pinion": {"measured_tip": 4.39}}, "mold.pinion.measured_tip", "44 mm"),
        ({"pinion": {"measured_pins": 30}}, "mold.pinion.measured_pins", "too far"),
        ({"pinion": {"pin_diameter": 3.5}}, "mold.pinion.pin_diameter", "needs measured_pins"),
        ({"pinion": {"body_shrinkage": 0.01}}, "mold.pinion.body_shrinkage", "no bore"),
        ({"body_shrinkage": 0.01}, "mold.body_shrinkage", "no molded part has a bore"),
    ],
)
def test_bad_settings_name_their_key(mold, key, words):
    with pytest.raises(gearcad.DesignError, match=words) as caught:
        molds(gearcad.define(mesh=mesh(), pinion=part(20), mold={"shrinkage": 0.02} | mold))
    assert caught.value.key == key
