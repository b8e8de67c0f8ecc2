import io
import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest

import gearcad
from gearcad.commands.shop import wire_program
from gearcad.export.formats import Format
from tests.support.designs import mesh, part, template
from tests.support.flat import distances, exact
from tests.support.shop import shop_files, wire_plans

WIRE = {"wire_diameter": 0.25, "spark_gap": 0.03}


def single(edm, mesh_keys=None, **keys):
    sizes = mesh(30, 20, **(mesh_keys or {}))
    return gearcad.define(mesh=sizes, pinion=part(14, **keys), edm=WIRE | edm)


def refusal(design):
    with pytest.raises(gearcad.DesignError) as caught:
        wire_plans(design)
    return caught.value


def test_each_pass_comes_as_points_and_as_dxf_at_its_offset():
    design = template("wire-cut-pair").replace(edm={"parts": "pinion"})
    shop = shop_files(design, frozenset({Format.DXF_R12}), 0.001)
    teeth, bore = (exact(each, 0.001) for each in design.parts["pinion"].contours)
    for number, offset in enumerate([0.2, 0.15, 0.133], start=1):
        for suffix, wall in (("", teeth), ("-bore", bore)):
            data = shop.files[f"pinion-pass{number}{suffix}.csv"]
            points = np.loadtxt(io.BytesIO(data), delimiter=",", skiprows=1) @ [1, 1j]
            assert points[0] == points[-1]
            assert distances(points, wall) == pytest.approx(offset, abs=1.02e-3)
        drawing = ezdxf.read(io.StringIO(shop.files[f"pinion-pass{number}.dxf"].decode()))
        for line, wall in zip(drawing.modelspace(), (bore, teeth), strict=True):
            assert line.closed
            corners = np.array(line.get_points("xy")) @ [1, 1j]
            assert distances(corners, wall) == pytest.approx(offset, abs=1.02e-3)
    assert "pinion-pass1-r12.dxf" in shop.files
    assert len(ElementTree.fromstring(shop.files["pinion-wire.svg"]).findall("{*}path")) == 4
    assert "pinion.nc: the wire leaves a radius of 0.133 mm in the keyway's corners" in shop.notes
    assert not shop.warnings


def test_without_edm_or_mold_there_is_nothing():
    shop = shop_files(template("spur-pair"), frozenset(Format) - {Format.DRAWING}, 0.001)
    assert (shop.files, shop.notes, shop.warnings) == ({}, [], [])


def test_a_planetary_set_gets_a_program_for_each_part():
    parts = {"sun": part(18), "planet": part(15), "ring": part(48)}
    design = gearcad.define(mesh=mesh(28, 24), edm=WIRE, **parts)
    order = {name: [cut.name for cut in plan.cuts] for name, plan in wire_plans(design).items()}
    assert order == {"sun": ["teeth"], "planet": ["teeth"], "ring": ["teeth", "rim"]}


@pytest.mark.parametrize(
    ("edm", "keys", "cause"),
    [
        ({"wire_diameter": 2}, {}, "the root of pinion"),
        ({"wire_diameter": 2, "compensation": True}, {}, "the root of pinion"),
        ({"wire_diameter": 2, "mode": "die"}, {}, "the teeth of pinion"),
        ({}, {"bore": 8, "keyway_width": 0.25, "keyway_depth": 1}, "keyway of pinion"),
    ],
)
def test_a_wire_too_thick_is_refused_with_the_largest_that_fits(edm, keys, cause):
    error = refusal(single(edm, **keys))
    assert error.key == "edm.wire_diameter"
    assert cause in error.reason
    largest = float(re.search(r"largest wire that fits is ([\d.]+)", error.reason)[1])
    assert wire_plans(single(edm | {"wire_diameter": largest}, **keys))
    assert refusal(single(edm | {"wire_diameter": largest + 0.001}, **keys))


def test_the_largest_wire_is_that_of_a_known_root_radius():
    design = single(
        {"wire_diameter": 0.8, "stock": [0.05, 0]}, fillet="circular", fillet_radius=0.4
    )
    assert re.search(r"fits is 0\.(64|6399) mm", refusal(design).reason)


def test_a_molded_part_needs_only_its_cavity_to_be_cut():
    design = single({}, fillet="circular", fillet_radius=0.1).replace(mold={"shrinkage": 0.02})
    shop = shop_files(design, frozenset(), 0.001)
    assert [name for name in shop.files if name.endswith(".nc")] == ["pinion-cavity.nc"]
    assert "no pinion.nc" in shop.warnings[0]
    assert any("radius of 0.155 mm in the corners of the teeth" in note for note in shop.notes)


@pytest.mark.parametrize(
    ("mesh_keys", "keys", "key", "word"),
    [
        ({"helix_angle": 15}, {}, "mesh.helix_angle", "helical"),
        ({"helix_angle": 15, "herringbone": True}, {}, "mesh.helix_angle", "herringbone"),
        ({}, {"crowning": 0.01}, "pinion.crowning", "crowned"),
    ],
)
def test_teeth_that_change_along_the_face_are_refused(mesh_keys, keys, key, word):
    error = refusal(single({}, mesh_keys, **keys))
    assert error.key == key
    assert word in error.reason
    assert "two-axis" in error.reason


@pytest.mark.parametrize(
    ("edm", "key"),
    [
        ({"stock": [0, 0.05]}, "stock"),
        ({"stock": [0.1, 0.05, 0], "spark_gap": [0.03, 0.01]}, "spark_gap"),
        ({"stock": [0.1, 0], "pass_codes": ["E1"]}, "pass_codes"),
        ({"micrometers": True, "decimals": 3}, "decimals"),
        ({"offset_letter": "H"}, "offset_letter"),
        ({"header": "O1\x1b[2J"}, "header"),
        ({"parts": ["wheel"]}, "parts"),
        ({"lead_in": 0.1}, "lead_in"),
        ({"lead_in": 5}, "lead_in"),
        ({"tab_length": 500}, "tab_length"),
        ({"tab_length": 1e-9}, "tab_length"),
        ({"wire_diameter": 1e-9}, "wire_diameter"),
        ({"wire_diameter": 1e6}, "wire_diameter"),
        ({"spark_gap": 100}, "wire_diameter"),
    ],
)
def test_bad_settings_name_their_key(edm, key):
    with pytest.raises(gearcad.DesignError) as caught:
        wire_plans(single(edm, bore=8))
    assert caught.value.key == f"edm.{key}"


@pytest.mark.parametrize(
    ("edm", "pattern"),
    [
        ({"lead_in": 1}, r"G92 X\S+ Y-3\.0000"),
        ({"tab_length": 0}, r"\A(?![\s\S]*SECURE)"),
        ({"feed_rate": 4.5}, r"\nF4\.5\n"),
        ({"feed_rate": 0}, r"\A(?![\s\S]*\nF)"),
        ({"decimals": 6}, r"X-?\d+\.\d{6} "),
        ({"comments": False}, r"\A[^(]*\Z"),
        ({"line_ends": "CRLF"}, r"\A([^\r\n]+\r\n)+\Z"),
        ({"compensation": True, "offset_letter": "H"}, r"G42 H1 "),
        ({"pass_codes": "E1201"}, r"\nE1201\n"),
        ({"thread_code": "M60", "unthread_code": "M50"}, r"\nM50\n.*\nG00 .*\nM60\n"),
        ({"header": "%\nO0042", "footer": "M09\n%"}, r"\A%\nO0042\n[\s\S]*\nM09\nM02\n%\n\Z"),
        ({"footer": "M30"}, r"\A(?![\s\S]*M02)[\s\S]*\nM30\n\Z"),
    ],
)
def test_each_option_shows_in_the_program(edm, pattern):
    assert re.search(pattern, wire_program(single(edm, bore=8), "pinion"))
    assert not re.search(pattern, wire_program(single({}, bore=8), "pinion"))


def test_coarse_settings_and_leftover_stock_are_warned_of():
    first, second = shop_files(single({"stock": 0.02}), frozenset(), 0.005).warnings
    assert "5.1 um off" in first
    assert "0.02 mm of stock" in second
