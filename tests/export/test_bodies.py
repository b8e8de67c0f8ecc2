"""Whole parts: bores, hubs, chamfers, marks and lead relief, as solids and as meshes."""

import math

import cadquery as cq
import numpy as np
import pytest
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface

import gearcad
from gearcad.export.step import step_bytes
from gearcad.export.stl import stl_bytes
from tests.support.bodies import random_body, volume_of
from tests.support.designs import mesh, part, single
from tests.support.meshes import is_watertight, mesh_area, mesh_section, mesh_volume, stl_corners
from tests.support.shapes import section
from tests.support.solids import read_step, slice_at

WHOLE = {"bore": 8, "bore_flat": 7, "hub_diameter": 14, "hub_length": 5, "end_chamfer": 1}


def round_trip(gear, folder):
    (folder / "part.step").write_bytes(step_bytes(gear))
    return read_step(folder / "part.step")


@pytest.mark.parametrize("seed", range(18))
def test_random_bodies_are_valid_and_have_the_integrated_volume(seed):
    gear = random_body(seed)
    solid, volume = gearcad.to_cadquery(gear), volume_of(gear)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(volume, rel=2e-5)
    tolerance = gear.module / 100
    corners = stl_corners(stl_bytes(gear, tolerance))
    assert is_watertight(corners)
    skin = mesh_area(corners) * tolerance * gear.units.millimeters
    assert mesh_volume(corners) == pytest.approx(volume, abs=skin / 2)


@pytest.mark.parametrize("key", ["end_chamfer", "top_mark", "end_relief", "bore_flat"])
def test_the_volume_check_sees_each_feature(key):
    keys = WHOLE | {"top_mark": True, "end_relief": 0.03}
    without = {name: value for name, value in keys.items() if name != key}
    assert abs(volume_of(single(14, **without)) / volume_of(single(14, **keys)) - 1) > 1e-4


@pytest.mark.parametrize(("teeth", "chamfer"), [(17, 0.8), (7, 3.2)])
def test_the_chamfer_is_what_a_cone_cuts_off(teeth, chamfer, tmp_path):
    """The second reaches into the undercut."""
    gear = single(teeth, end_chamfer=chamfer, fillet="rack")
    solid, tip = round_trip(gear, tmp_path), gear.tip_diameter / 2
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(volume_of(gear), rel=1e-5)
    cones = [BRepAdaptor_Surface(f.wrapped).Cone() for f in solid.Faces() if f.geomType() == "CONE"]
    assert [math.degrees(each.SemiAngle()) for each in cones] == pytest.approx([45] * 2 * teeth)
    plain, corners = section(gear), stl_corners(stl_bytes(gear, 0.002))
    for z in (0.01, 0.6 * chamfer, 10 - 0.3 * chamfer):
        disk = shapely.Point(0, 0).buffer(tip - chamfer + min(z, 10 - z), quad_segs=200)
        found = mesh_section(corners, z)
        assert shapely.hausdorff_distance(found, plain & disk) < 0.003
        assert shapely.hausdorff_distance(found, plain) > 0.2 * chamfer


def test_hub_bore_and_mark_stand_where_the_manual_says(tmp_path):
    solid = round_trip(single(16, mesh(30, 20, helix_angle=20), top_mark=True, **WHOLE), tmp_path)
    assert solid.isValid()
    inside = {
        "hub": ((0, 6.9, 14.9), True),
        "beside the hub": ((0, 7.1, 10.1), False),
        "over the hub": ((0, 6, 15.1), False),
        "before the flat": ((2.9, 0, 14), False),
        "behind the flat": ((3.1, 0, 14), True),
        "far side of the bore": ((-3.9, 0, 1), False),
        "mark": ((-10.8, 0, 9.9), False),
        "under the mark": ((-10.8, 0, 8.9), True),
        "bottom face": ((-10.8, 0, 0.1), True),
    }
    for place, (point, is_metal) in inside.items():
        assert solid.isInside(point) == is_metal, place


@pytest.mark.parametrize(("helix", "rotation", "internal"), [(0, "ccw", False), (20, "cw", True)])
def test_lead_relief_is_taken_off_the_flank_and_the_end_it_names(helix, rotation, internal):
    keys = {"drive_helix_correction": 0.03, "coast_helix_correction": -0.02, "end_relief": 0.01}
    meshing = mesh(30, 24, helix_angle=helix, rotation=rotation)
    gear = single(26, meshing, end_relief_length=2, internal=internal, **keys)
    solid = gearcad.to_cadquery(gear)
    flanks = {s.side: s.curve.points(0.5) for s in gear.outline.period if s.role == "flank"}
    for z, depths in {1: (0.008, 0.023), 5: (0.015, 0.01), 9.5: (0.036, 0.0085)}.items():
        cut = slice_at(solid, z, samples=120)
        for side, depth in zip(("drive", "coast"), depths, strict=True):
            point = flanks[side] * np.exp(1j * gear.twist_rate * z)
            assert cut.distance(shapely.Point(point.real, point.imag)) == pytest.approx(
                depth, abs=1e-4
            )
            assert gear.lead_relief(side, z) == pytest.approx(depth)
            assert gear.swapped().lead_relief(
                {"drive": "coast", "coast": "drive"}[side], z
            ) == pytest.approx(depth)


def test_a_whole_body_takes_a_set_screw():
    solid = gearcad.to_cadquery(single(12, **WHOLE))
    drilled = solid.cut(cq.Solid.makeCylinder(1, 10, (0, 0, 12.5), (1, 0, 0))).clean()
    assert drilled.isValid()
    # From the flat at 3 to the hub's wall, whose mean distance over the hole is 7 - 1/56.
    assert solid.Volume() - drilled.Volume() == pytest.approx(math.pi * (4 - 1 / 56), rel=1e-3)


@pytest.mark.parametrize(
    ("bore", "width", "across"),
    [(0.5, 0.125, 0.560), (0.75, 0.1875, 0.837), (1, 0.25, 1.114), (2, 0.5, 2.223)],
)
def test_inch_keyways_have_the_sizes_of_ansi_b17_1(bore, width, across):
    """`across` is the standard's dimension T, for square parallel keys."""
    tables = {"mesh": {"diametral_pitch": 6}, "gear": part(30, bore=bore, keyway="ansi")}
    design = gearcad.define(units="inch", **tables)
    corners = design.parts["gear"].contours[1].points(1e-5)
    assert np.ptp(corners.real) == pytest.approx(across, abs=6e-4)
    assert np.ptp(corners.imag[corners.real > bore / 2]) == pytest.approx(width)
    metric = single(60, bore=25.4 * bore, keyway="ANSI").keyway
    assert metric.width == pytest.approx(25.4 * width)


def test_an_inch_file_keeps_its_din_slot_and_is_told():
    def with_keyway(keyway):
        gear = part(24, face_width=0.5, bore=0.5, keyway=keyway)
        design = gearcad.define(units="inch", mesh={"diametral_pitch": 12}, gear=gear)
        told = [each for each in gearcad.analyze(design)["warnings"] if "keyway" in each]
        return design.parts["gear"].keyway.width * 25.4, told

    width, (warning,) = with_keyway(True)
    assert width == pytest.approx(5)
    assert "5 mm wide" in warning and '"ansi"' in warning
    assert with_keyway("din") == (pytest.approx(5), [])


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"bore_flat": 5}, "bore_flat", "needs a bore"),
        ({"bore": 6, "bore_flat": 0.5}, "bore_flat", "between 3 mm and 6 mm"),
        ({"bore": 6, "bore_flat": 6}, "bore_flat", "far side"),
        ({"bore": 6, "hex_bore": 5}, "hex_bore", "with bore"),
        ({"hex_bore": 31}, "hex_bore", "corners"),
        ({"bore": 6, "keyway": "ansi"}, "keyway", "5/16 to 11 in"),
        ({"bore": 10, "keyway": "woodruff"}, "keyway", '"ansi"'),
        ({"hub_diameter": 12}, "hub_diameter", "hub_length"),
        ({"hub_length": 12}, "hub_length", "hub_diameter"),
        (
            {"bore": 12, "keyway": True, "hub_diameter": 15, "hub_length": 4},
            "hub_diameter",
            "keyway",
        ),
        ({"hub_diameter": 40, "hub_length": 4}, "hub_diameter", "among the teeth"),
        ({"internal": True, "hub_diameter": 70, "hub_length": 4}, "hub_diameter", "internal"),
        ({"end_chamfer": 4.5}, "end_chamfer", "root"),
        ({"end_chamfer": 2, "face_width": 4}, "end_chamfer", "no tip"),
        ({"bore": 34.5, "top_mark": True}, "top_mark", "no room"),
        ({"end_relief_length": 1}, "end_relief_length", "needs end_relief"),
        ({"end_relief": 0.01, "end_relief_length": 5}, "end_relief_length", "4.9 mm"),
        ({"crowning": 0.05, "drive_helix_correction": -0.06}, "drive_helix_correction", "0.11 mm"),
    ],
)
def test_impossible_bodies_are_refused_by_key(keys, key, words):
    with pytest.raises(gearcad.DesignError) as refusal:
        single(20, **keys)
    assert refusal.value.key == f"gear.{key}"
    assert words in refusal.value.reason


def test_flat_files_say_what_they_leave_out(tmp_path):
    design = gearcad.define(mesh=mesh(), gear=part(20, top_mark=True, end_relief=0.01, **WHOLE))
    (warning,) = gearcad.build(design, tmp_path, formats="csv").warnings
    assert all(key in warning for key in ("end_relief", "end_chamfer", "hub_diameter", "top_mark"))
    assert not gearcad.build(design, tmp_path, formats="stl").warnings
