import numpy as np
import pytest
import shapely
import skfem
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import gearcad
from docs.validation import loaded_contact
from docs.validation import root_stresses as table_5
from gearcad.commands.simulate import root_stress as part_stress
from gearcad.elasticity import section
from gearcad.elasticity.meshing import make_mesh
from gearcad.elasticity.root_stress import FlankLoad, root_stresses, solve_root
from gearcad.geometry.flank import Side
from tests.support import calculix, programs, shapes
from tests.support.designs import mesh, pair, part


@pytest.mark.parametrize(
    ("design", "name", "side"),
    [
        (pair(part(24, bore=20), 40, 33, 20), "pinion", Side.DRIVE),
        (
            pair(20, part(50, internal=True, rim_diameter=115), 30, 20, rotation="cw"),
            "gear",
            Side.COAST,
        ),
    ],
    ids=["external", "internal"],
)
def test_matches_calculix_on_the_whole_gear(design, name, side, tmp_path):
    gear = design.parts[name]
    ours = solve_root(gear, side, 1.0, force=gear.face_width)
    load = complex(*ours.load_point), complex(*ours.load_direction)
    theirs = calculix.root_stress(
        programs.require("ccx"), tmp_path, gear, design.material(name), *load
    )
    assert (ours.tensile, ours.compressive) == pytest.approx(theirs, rel=0.01)


def test_table_5_of_direct_gear_design():
    for row in table_5.rows():
        assert row.ours == pytest.approx(row.printed, rel=0.06)


@pytest.mark.parametrize("number", [1, 2])
def test_table_2_of_the_contact_ratio_paper(number):
    design = loaded_contact.optimized_set(number)
    for name in design.parts:
        printed = loaded_contact.TABLE_2[name][number][loaded_contact.TORQUES.index(1500)]
        assert part_stress(design, name).tensile == pytest.approx(printed, rel=0.06)


def test_refinement_reaches_the_stress_of_a_much_finer_mesh():
    gear = pair(17, 40, 30, 15).parts["pinion"]
    usual, fine = (solve_root(gear, Side.DRIVE, 1.0, **how) for how in ({}, {"fineness": 6}))
    assert 0 < usual.error <= 0.003
    assert fine.error is None
    assert usual.tensile == pytest.approx(fine.tensile, rel=0.003)


def test_symmetric_teeth_have_the_same_stress_on_either_flank():
    gear = pair(24, 24).parts["pinion"]
    drive, coast = root_stresses(gear, [FlankLoad(side, 1.0) for side in Side])
    assert coast.tensile == pytest.approx(drive.tensile, rel=0.004)
    assert coast.loaded.points[0] * [1, -1] == pytest.approx(drive.loaded.points[0], abs=0.02)
    assert drive.compressive < -drive.tensile < 0


def test_a_huge_gear_a_huge_ring_and_a_rack_agree_on_small_meshes():
    mates = [
        {"gear": part(2000, bore=3979)},
        {"gear": part(2000, internal=True)},
        {"rack": part(9)},
    ]
    gears = [
        gearcad.define(mesh=mesh(28, 20), pinion=part(30), **mate).pairs[0].gear for mate in mates
    ]
    results = [solve_root(gear, Side.DRIVE, 1.0) for gear in gears]
    assert [each.tensile for each in results[:2]] == pytest.approx(
        [results[2].tensile] * 2, rel=0.015
    )
    solid = solve_root(pair(30, 2000, 28, 20).parts["gear"], Side.DRIVE, 1.0)
    assert max(len(each.field.points) for each in (*results, solid)) < 30_000


def test_the_field_lies_in_the_part_and_peaks_where_the_root_does():
    gear = pair(20, part(50, internal=True), 30, 20, rotation="cw").parts["gear"]
    result = solve_root(gear, Side.DRIVE, 1.0)
    field = result.field
    assert shapely.contains_xy(shapes.section(gear).buffer(1e-3), *field.points.T).all()
    peak = result.loaded.points[result.loaded.stresses.argmax()]
    near = np.hypot(*(field.points - peak).T) < 0.3
    assert field.largest_principal[near].max() == pytest.approx(result.tensile, rel=0.02)
    assert field.von_mises[near].max() == pytest.approx(result.tensile, rel=0.02)


def test_the_rim_and_the_bore_are_the_real_ones():
    rings = [pair(20, part(50, internal=True, rim_diameter=d)).parts["gear"] for d in (107, 140)]
    thin, thick = (solve_root(each, Side.DRIVE, 1.0) for each in rings)
    assert abs(thin.tensile / thick.tensile - 1) > 0.03
    assert "107 mm" in thin.support
    assert np.hypot(*thin.field.points.T).max() == pytest.approx(107 / 2)
    keyed = solve_root(pair(part(24, bore=20, keyway=True), 24).parts["pinion"], Side.DRIVE, 1.0)
    assert "keyway" in keyed.support
    assert np.hypot(*keyed.field.points.T).min() == pytest.approx(10)


def test_a_sharp_corner_has_no_number():
    def tensile(radius):
        gear = pair(24, part(60, fillet="circular", fillet_radius=radius)).parts["gear"]
        return solve_root(gear, Side.DRIVE, 1.0, fineness=1).tensile

    assert tensile(1e-6) is None
    assert tensile(0.02) > 2 * tensile(0.6)


@settings(max_examples=15)
@given(
    teeth=st.sampled_from([5, 8, 13, 30, 150]),
    drive=st.floats(15, 40),
    coast=st.floats(12, 30),
    bore=st.floats(0.05, 0.99),
    tip_radius=st.sampled_from([0, 1e-4, 0.01, 0.2]),
    fillet=st.sampled_from(["trajectory", "circular", "rack"]),
    clearance=st.sampled_from([0.02, 0.5]),
)
def test_any_gear_meshes_without_a_fold_and_on_its_outline(teeth, drive, coast, bore, **keys):
    try:
        design = pair(part(teeth, bore=bore * (2 * teeth - 5), **keys), 40, drive, coast)
    except gearcad.DesignError:
        assume(False)
    gear = design.parts["pinion"]
    meshed, element = make_mesh(section.section_region(gear), 1.5), skfem.ElementTriP2()
    stretches = skfem.Basis(meshed.elements, element).mapping.detDF(element.doflocs.T)
    assert (stretches.min(axis=1) * stretches.max(axis=1) > 0).all()
    root = gear.frame(meshed.nodes[meshed.edges_of(Side.DRIVE)].ravel())
    outline = shapes.section(gear, 1e-5).exterior
    assert shapely.distance(outline, shapely.points(root.real, root.imag)).max() < 2e-5


def test_by_name_in_inches_is_the_same_gear():
    metric = pair(24, 40, 30, 20).replace(load={"torque": 50})
    inch = gearcad.define(
        units="inch",
        mesh=mesh(30, 20) | {"module": 2 / 25.4},
        **{name: part(z, face_width=10 / 25.4) for name, z in (("pinion", 24), ("gear", 40))},
        load={"torque": 50 * 8.850746},
    )
    first, second = (
        part_stress(metric, "gear", "coast", 81),
        part_stress(inch, "gear", "coast", 81 / 25.4),
    )
    assert second.tensile / 145.0377 == pytest.approx(first.tensile, rel=0.002)
    assert first.force == pytest.approx(50_000 / (24 * np.cos(np.radians(20))))
    assert 2 * np.hypot(*first.load_point) == pytest.approx(81)
    assert first.side == "coast"
    assert first.load_point[1] < 0


@pytest.mark.parametrize(
    ("arguments", "key", "words"),
    [
        ({"part": "pinon"}, "part", "did you mean pinion"),
        ({"flank": "left"}, "flank", '"coast"'),
        ({"load_diameter": 60}, "load_diameter", "to 52 mm"),
        ({"force": -1}, "force", "more than 0"),
        ({"force": None}, "load.torque", "add a \\[load\\]"),
    ],
)
def test_bad_arguments_are_named(arguments, key, words):
    with pytest.raises(gearcad.DesignError, match=words) as caught:
        part_stress(pair(24, 24), **{"part": "pinion", "force": 1, **arguments})
    assert caught.value.key == key
