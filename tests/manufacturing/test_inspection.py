import csv
import io
import json

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq, minimize_scalar

import gearcad
from gearcad.commands.inspect import inspect, write_gear_data
from gearcad.export.points import csv_bytes
from gearcad.shop.gear_data import gear_data
from tests.support import programs
from tests.support.designs import ROOT, mesh, pair, part, template
from tests.support.flat import xy


def measured(design, name="pinion"):
    return inspect(design)["parts"][name]


def single(teeth, drive=20, coast=20, mesh_keys=None, inspection=None, **keys):
    sizes = mesh(drive, coast, **(mesh_keys or {}))
    return gearcad.define(mesh=sizes, pinion=part(teeth, **keys), inspection=inspection)


def exported(gear):
    data = csv_bytes(gear, 0.02 * gear.units.micrometer)
    return np.loadtxt(io.BytesIO(data), delimiter=",", skiprows=1) @ [1, 1j]


def dropped(gear, diameter, space):
    """The center of a pin, or a ball, dropped into one space of the exported outline."""
    points = exported(gear)
    middle = gear.advance((space + 0.5) * gear.tooth.pitch)(gear.frame(0j))
    near = np.flatnonzero(abs(points - middle) < 1.5 * gear.tooth.pitch)
    starts, ends = points[near], points[(near + 1) % len(points)]
    wall = shapely.multilinestrings(np.stack([xy(starts), xy(ends)], axis=1))
    heights = np.linspace(-0.4, 0.4, 161) * diameter if gear.twist_rate else np.zeros(1)

    def center(height, shift):
        return gear.advance((space + 0.5) * gear.tooth.pitch + shift)(gear.frame(complex(height)))

    def room(height, shift):
        centers = np.array([center(height, shift)]) * np.exp(-1j * gear.twist_rate * heights)
        return np.hypot(shapely.distance(shapely.points(xy(centers)), wall), heights).min()

    def widest(height):
        bounds = np.array([-0.25, 0.25]) * gear.tooth.pitch
        return minimize_scalar(lambda s: -room(height, s), bounds=bounds, options={"xatol": 1e-7})

    height = brentq(
        lambda h: -widest(h).fun - diameter / 2, -0.6 * gear.module, gear.addendum, xtol=1e-7
    )
    return center(height, widest(height).x)


def by_dropping(gear, diameter):
    if gear.kind == "rack":
        return dropped(gear, diameter, 0).imag + diameter / 2 - exported(gear).imag.min()
    apart = abs(dropped(gear, diameter, 0) - dropped(gear, diameter, gear.teeth // 2))
    return apart + (diameter if gear.kind == "external" else -diameter)


def test_published_measurement_over_balls():
    """MESYS's worked example: m 1, 20 degrees, 20 teeth, balls of 1.7."""
    design = single(20, mesh_keys={"module": 1}, inspection={"pin_diameter": 1.7})
    assert measured(design)["pins"]["measurement"] == pytest.approx(22.2941, abs=5e-5)


def test_published_span():
    """KHK's worked example: m 3, 20 degrees, 24 teeth, shift 0.4."""
    span = measured(single(24, mesh_keys={"module": 3}, profile_shift=0.4))["span"]
    assert (span["teeth"], span["length"]) == (4, pytest.approx(32.8266, abs=5e-5))


DESIGNS = {
    "even": lambda: (single(20, 35, 18), "pinion"),
    "odd": lambda: (single(17, 18, 33, {"rotation": "cw"}), "pinion"),
    "even ring": lambda: (pair(20, part(50, internal=True), 32, 22), "gear"),
    "odd ring": lambda: (pair(20, part(51, internal=True), 32, 22), "gear"),
    "rack": lambda: (gearcad.define(mesh=mesh(35, 20), pinion=part(20), rack=part(5)), "rack"),
    "helical": lambda: (single(15, 33, 20, {"helix_angle": 30}), "pinion"),
    "helical ring": lambda: (pair(20, part(50, internal=True), 30, 20, helix_angle=-25), "gear"),
    "inch": lambda: (single(23, 30, 20, {"module": 0.1}).replace(units="inch"), "pinion"),
}


@pytest.mark.parametrize("case", DESIGNS)
def test_the_measurement_is_that_of_pins_dropped_into_the_outline(case):
    design, name = DESIGNS[case]()
    pins, allowed = measured(design, name)["pins"], 0.3 * design.units.micrometer
    assert pins["gauge"] == ("ball" if "helical" in case else "pin")
    assert pins["stand_out"] > 0
    found = by_dropping(design.parts[name], pins["diameter"])
    assert pins["measurement"] == pytest.approx(found, abs=allowed)


def test_dropping_tells_asymmetric_teeth_from_their_mean():
    mean = measured(single(20, 26.5, 26.5, inspection={"pin_diameter": 4}))["pins"]["measurement"]
    assert abs(by_dropping(single(20, 35, 18).parts["pinion"], 4) - mean) > 0.005


@pytest.mark.parametrize("helix", [0, 20])
@pytest.mark.parametrize("name", ["pinion", "gear"])
def test_limits_are_the_measurements_of_thinner_and_thicker_gears(name, helix):
    def design(thickness, **inspection):
        keys = {"tooth_thickness": thickness, "internal": name == "gear", "face_width": 30}
        table = {name: part(41, **keys), "inspection": {"pin_diameter": 3.4, **inspection}}
        return measured(gearcad.define(mesh=mesh(25, 25, helix_angle=helix), **table), name)

    nominal, extremes = design(3.1, thickness_tolerance=[0.01, -0.04]), [design(3.06), design(3.11)]
    assert nominal["tooth_thickness_limits"] == pytest.approx([3.06, 3.11])
    expected = sorted(each["pins"]["measurement"] for each in extremes)
    assert nominal["pins"]["limits"] == pytest.approx(expected)
    if nominal["span"]:
        expected = sorted(each["span"]["length"] for each in extremes)
        assert nominal["span"]["limits"] == pytest.approx(expected)
    assert bool(nominal["span"]) == (name == "pinion" or not helix)


def test_a_helical_span_follows_the_handbook_formula():
    design = single(24, mesh_keys={"helix_angle": 25}, profile_shift=0.4, face_width=30)
    span, normal = measured(design)["span"], np.radians(20)
    transverse = np.arctan(np.tan(normal) / np.cos(np.radians(25)))
    unrolled = np.pi * (span["teeth"] - 0.5) + 24 * (np.tan(transverse) - transverse)
    assert span["length"] == pytest.approx(2 * (np.cos(normal) * unrolled + 0.8 * np.sin(normal)))
    assert measured(design.replace(pinion={"face_width": 3}))["span"] is None


def test_asymmetric_teeth_have_no_span():
    assert measured(single(24, 25, 20))["span"] is None


@settings(max_examples=12)
@given(teeth=st.integers(6, 150), drive=st.floats(15, 38), coast=st.floats(14, 28))
def test_the_ends_of_the_usable_range_touch_within_the_flanks(teeth, drive, coast):
    try:
        design = single(teeth, drive, coast)
    except gearcad.DesignError:
        assume(False)
    gear, pins = design.parts["pinion"], measured(design)["pins"]
    least, most = pins["usable_diameters"]
    assert least < pins["diameter"] < most
    for inside, outside in ((least + 1e-5, least - 1e-3), (most - 1e-5, most + 1e-3)):
        found = measured(design.replace(inspection={"pin_diameter": inside}))["pins"]
        assert gear.drive.form_diameter <= found["drive_contact_diameter"] <= gear.tip_diameter
        assert gear.coast.form_diameter <= found["coast_contact_diameter"] <= gear.tip_diameter
        with pytest.raises(gearcad.DesignError, match="use one from"):
            measured(design.replace(inspection={"pin_diameter": outside}))


@pytest.mark.parametrize(
    ("coast", "inspection", "key"),
    [
        (20, {"pinion": {"pin_diameter": 30}}, "pinion.pin_diameter"),
        (20, {"pin_diameter": 0.3}, "pin_diameter"),
        (20, {"thickness_tolerance": 10}, "thickness_tolerance"),
        (20, {"pinion": {"span_teeth": 9}}, "pinion.span_teeth"),
        (25, {"pinion": {"span_teeth": 3}}, "pinion.span_teeth"),
        (20, {"ring": {"pin_diameter": 3}}, "ring"),
    ],
)
def test_bad_settings_name_their_key(coast, inspection, key):
    with pytest.raises(gearcad.DesignError) as caught:
        inspect(single(24, 20, coast, inspection=inspection))
    assert caught.value.key == f"inspection.{key}"


def test_sunken_pins_and_limits_that_jam_are_warned_of():
    settings = {"thickness_tolerance": 0.03, "pinion": {"pin_diameter": 2.6}}
    jam, sunken = inspect(pair(25, 40, backlash=0.05).replace(inspection=settings))["warnings"]
    assert "under the tips of pinion" in sunken
    assert "jam by 0.01 mm" in jam


def test_the_table_has_each_flank_and_each_mate():
    parts = {"sun": part(18), "planet": part(15), "ring": part(48)}
    tables = gear_data(gearcad.define(mesh=mesh(28, 24), **parts))
    planet, ring = ({row.quantity: row.value for row in tables[n]} for n in ("planet", "ring"))
    assert planet["Drive base diameter"] == f"{30 * np.cos(np.radians(28)):.4f}"
    assert planet["Coast base diameter"] == f"{30 * np.cos(np.radians(24)):.4f}"
    assert planet["Drive form diameter"] != planet["Coast form diameter"]
    assert (planet["Teeth of sun"], planet["Teeth of ring"]) == ("18", "48")
    assert "Measurement between pins" in ring


@pytest.mark.parametrize("case", ["even", "odd", "even ring", "rack"])
def test_the_table_says_which_way_the_drive_flanks_face(case):
    design, name = DESIGNS[case]()
    flank = next(s for s in design.parts[name].outline.period if s.label == "drive flank")
    point, tangent = flank.curve.evaluate(0.5)
    outward = -1j * tangent
    way = "counter-clockwise" if (outward / point).imag > 0 else "clockwise"
    way = f"toward {'+' if outward.real > 0 else '-'}X" if case == "rack" else way
    assert ("Drive flanks face, seen from +Z", way, "") in gear_data(design)[name]


def test_the_csv_and_the_sheet_hold_the_table_and_a_name_stays_text(tmp_path):
    design = template("wire-cut-pair").replace(name="=1+1 %%d \\P\n0\nEOF Ø 齿")
    write_gear_data(design, tmp_path)
    rows = gear_data(design)["gear"]
    with (tmp_path / "gear-data.csv").open(encoding="utf-8-sig", newline="") as file:
        header, name, *others = csv.reader(file)
    assert header == ["quantity", "value", "unit"]
    assert name[1] == "'=1+1 %%d \\P 0 EOF Ø 齿"
    assert others == [list(row) for row in rows[1:]]
    sheet = ezdxf.readfile(tmp_path / "gear-data.dxf")
    assert not sheet.audit().has_errors
    texts = [each.dxf.text for each in sheet.modelspace().query("TEXT")]
    assert {cell for row in rows[1:] for cell in row if cell} | {"drive flank"} <= set(texts)
    assert "=1+1 %%%%%%d \\U+005CP 0 EOF Ø \\U+9f7f" in texts


def test_the_command_prints_a_table_or_json_alone(tmp_path):
    file = ROOT / "templates" / "molded-pair.toml"
    result = json.loads(programs.gearcad("inspect", file, "--json", "-o", tmp_path).stdout)
    assert sorted(result["files"]) == sorted(map(str, tmp_path.iterdir()))
    assert len(result["files"]) == 4
    printed = programs.gearcad("inspect", file)
    assert printed.returncode == 0
    assert f"{result['parts']['gear']['pins']['limits'][1]:.4f}" in printed.stdout
