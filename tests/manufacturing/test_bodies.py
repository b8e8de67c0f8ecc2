"""Shaped bores, hubs, chamfers and lead corrections, in molds and under the wire."""

import math

import numpy as np
import pytest

import gearcad
from tests.support.designs import mesh, part
from tests.support.shop import shop_files
from tests.support.wire import check_program, moves_of

SOLID_MOLD = {"shrinkage": 0.02, "length_shrinkage": 0.01}
MOLD = SOLID_MOLD | {"body_shrinkage": 0.03}
WIRE = {"wire_diameter": 0.25, "spark_gap": 0.03}
HUB = {"hub_diameter": 18, "hub_length": 6}
BORES = {
    "flat": {"bore": 8, "bore_flat": 7},
    "hexagon": {"hex_bore": 8},
    "ansi and flat": {"bore": 12.7, "keyway": "ansi", "bore_flat": 11.5},
}


def design_of(keys, mesh_keys=None, **tables):
    return gearcad.define(mesh=mesh(30, 20, **mesh_keys or {}), gear=part(14, **keys), **tables)


def told(design):
    shop = shop_files(design, frozenset(), 0.001)
    return " ".join([*shop.notes, *shop.warnings])


@pytest.mark.parametrize("bore", BORES)
def test_a_bore_and_its_pin_shrink_at_the_bodys_rate(bore):
    design = design_of(BORES[bore] | HUB, mold=MOLD)
    tools, drawn = gearcad.molds(design)["gear"], design.parts["gear"].contours[1]
    corners = np.array([each.curve.start for each in drawn.segments()])
    for contour in (tools.cavity.contours[1], *tools.pin.contours):
        grown = np.array([each.curve.start for each in contour.segments()])
        assert abs(0.97 * grown[:, None] - corners).min(axis=0) == pytest.approx(0, abs=1e-9)
    assert tools.pin.length == pytest.approx(16 / 0.99)


@pytest.mark.parametrize(
    ("keys", "helix"),
    [
        ({"hex_bore": 8, "end_chamfer": 0.5, **HUB}, 20),
        ({"bore": 8, "bore_flat": 7, "hub_diameter": 40, "hub_length": 3}, 0),
    ],
    ids=["hub and chamfer", "flange"],
)
def test_cavity_insert_and_pin_fill_the_block(keys, helix):
    tools = gearcad.molds(design_of(keys, {"helix_angle": helix}, mold=MOLD))["gear"]
    solids = [gearcad.to_cadquery(each) for each in (tools.cavity, tools.insert, tools.pin)]
    assert all(solid.isValid() for solid in solids)
    length = (10 + keys["hub_length"]) / 0.99
    block = math.pi * tools.insert.block.period[0].curve.radius ** 2 * length
    assert sum(solid.Volume() for solid in solids) == pytest.approx(block, rel=2e-5)
    wall = keys["hub_diameter"] / 0.97 / 2
    inside = [solids[1].isInside((0, wall + side, length - 1)) for side in (-0.01, 0.01)]
    assert inside == [False, True]


def test_a_rings_core_fills_its_chamfers():
    ring = part(30, internal=True, end_chamfer=0.6)
    tools = gearcad.molds(gearcad.define(mesh=mesh(), gear=ring, mold=MOLD))["gear"]
    solids = [gearcad.to_cadquery(each) for each in (tools.cavity, tools.core, tools.insert)]
    block = math.pi * tools.insert.block.period[0].curve.radius ** 2 * 10 / 0.99
    assert sum(solid.Volume() for solid in solids) == pytest.approx(block, rel=2e-5)


def test_an_electrode_is_undersize_on_the_hub_and_the_chamfer():
    keys = {"end_chamfer": 0.8, "top_mark": True, **HUB}
    tools = gearcad.molds(design_of(keys, mold=MOLD | {"electrode_undersize": 0.1}))["gear"]
    electrode, tip = gearcad.to_cadquery(tools.electrode), tools.cavity.tip_diameter / 2
    chamfer = 0.8 / 0.98
    on_cone, inward = np.array([tip - chamfer / 2, 0, chamfer / 2]), np.array([-1, 0, 1]) / 2**0.5
    on_hub = np.array([0, 9 / 0.97, 14])
    for point, normal in ((on_cone, inward), (on_hub, np.array([0, -1, 0]))):
        inside = [electrode.isInside(tuple(point + depth * normal)) for depth in (0.098, 0.102)]
        assert inside == [False, True]


def test_lead_corrections_keep_their_shape_in_the_cavity():
    keys = {"drive_helix_correction": 0.02, "end_relief": 0.03, "end_relief_length": 2}
    design = design_of(keys, mold=SOLID_MOLD)
    cavity, z = gearcad.molds(design)["gear"].cavity, np.linspace(0, 10, 21)
    wanted = 0.002 * z + 0.015 * np.maximum(2 - np.minimum(z, 10 - z), 0)
    assert 0.98 * cavity.lead_relief("drive", z / 0.99) == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"end_chamfer": 0.5}, "chamfered teeth of gear lock"),
        ({"end_relief": 0.02, "end_relief_length": 1}, "end-relieved teeth of gear lock"),
        ({"coast_helix_correction": 0.02}, "by the bottom face only"),
        ({"coast_helix_correction": -0.02}, "by the top face only"),
        ({"coast_helix_correction": -0.02, "drive_helix_correction": 0.03}, "teeth of gear lock"),
        ({"top_mark": True}, "the top mark needs a stud"),
        (HUB, "hub diameter 18.5567 mm, hub length 6.0606 mm"),
    ],
)
def test_the_molder_is_told(keys, words):
    assert words in told(design_of(keys, mold=MOLD if "hub_diameter" in keys else SOLID_MOLD))


@pytest.mark.parametrize("compensation", [False, True])
@pytest.mark.parametrize("bore", BORES)
def test_the_wire_cuts_each_bore(bore, compensation, tmp_path):
    design = design_of(BORES[bore], edm=WIRE | {"compensation": compensation})
    check_program(moves_of(design, "gear", tmp_path), design.parts["gear"], [0.155])
    assert "in the corners of the bore" in told(design)


def test_the_wire_says_what_it_leaves_out():
    design = design_of({"end_chamfer": 0.5, "top_mark": True, **HUB}, edm=WIRE)
    assert "without its end_chamfer, hub_diameter, top_mark" in told(design)


@pytest.mark.parametrize(
    "keys",
    [
        {"drive_helix_correction": 0.01},
        {"end_relief": 0.01, "end_relief_length": 1},
        {"hub_diameter": 40, "hub_length": 3},
    ],
    ids=lambda keys: next(iter(keys)),
)
def test_what_the_wire_would_spoil_is_refused(keys):
    with pytest.raises(gearcad.DesignError) as refusal:
        told(design_of(keys, edm=WIRE))
    assert refusal.value.key == f"gear.{next(iter(keys))}"


def test_inch_notes_never_say_in_twice():
    gear = part(20, face_width=0.5, bore=0.5, keyway="ansi")
    edm = {"wire_diameter": 0.01, "spark_gap": 0.001}
    text = told(gearcad.define(units="inch", mesh={"diametral_pitch": 12}, gear=gear, edm=edm))
    assert " in across" in text
    assert " in in " not in text
