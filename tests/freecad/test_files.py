"""Design files through FreeCAD, and what it writes for the shop."""

import numpy as np
import pytest
import tomlkit

import gearcad
from gearcad.designfile.templates import template_paths
from tests.designfile.keys.case import changed
from tests.designfile.test_every_key import CASES
from tests.support.designs import ROOT
from tests.support.freecad import cadquery_volumes

ODD = """NAME = "a \\"b\\" <ä>"
rotation = "CW"
[mesh]
module = "2"
pressure_angle = 25
[pinion]
teeth = "18"
face_width = 5
clearance = 0
keyway = "no"
fillet = "Trajectory"
"""
TYPED = """[mesh]
circular_pitch = "1/4 in"
helix_angle = "10°"
backlash = "auto"
[pinion]
teeth = 18
face_width = "0.75 in"
bore = "5/8 in"
keyway = "ANSI"
dedendum = "0.1 in"
[gear]
teeth = 19
face_width = "1 cm"
[load]
power = "1 hp"
speed = 900
[tolerances]
center_distance = "0.002 in"
"""
_IN_PROPERTIES = ("mesh", "rotation", "pinion", "gear", "rack", "sun", "planet", "ring")


def given(folder, name, text):
    path = folder / "given" / f"{name}.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    return path


def assert_same_design(saved, original, name):
    for ours, theirs in zip(saved.parts.values(), original.parts.values(), strict=True):
        for contour, other in zip(ours.contours, theirs.contours, strict=True):
            points = [[each.curve.sample(3) for each in c.period] for c in (contour, other)]
            assert contour.count == other.count, name
            np.testing.assert_allclose(*points, atol=1e-5, rtol=0, err_msg=name)
        for field, value in vars(theirs).items():
            if isinstance(value, float | int) or field == "rotation":
                assert getattr(ours, field) == pytest.approx(value, abs=1e-9), (name, field)
    assert [each.motion.shift for each in saved.gears.placements()] == pytest.approx(
        [each.motion.shift for each in original.gears.placements()], abs=1e-9
    ), name
    # A lone pinion is saved as a gear, in the other tables too.
    if list(saved.parts) == list(original.parts):
        for table in set(original.tables) - {*_IN_PROPERTIES, "format_version"}:
            assert getattr(saved.spec, table) == getattr(original.spec, table), (name, table)


def test_design_files_survive_opening_saving_and_reopening(freecad, tmp_path):
    names = ["direct-pair", "rack-and-pinion"]
    paths = {name: template_paths()[name] for name in names}
    paths |= {path.stem: path for path in (ROOT / "tests" / "stored").glob("*.toml")}
    paths |= {"odd": given(tmp_path, "odd", ODD), "typed": given(tmp_path, "typed", TYPED)}
    for name, found in freecad("files.through_a_document", list(map(str, paths.values()))).items():
        original, saved = gearcad.load(paths[name]), gearcad.load(tmp_path / f"{name}.toml")
        assert found["volumes"] == pytest.approx(cadquery_volumes(original), rel=1e-6), name
        assert saved.name == original.name
        assert_same_design(saved, original, name)


def test_every_key_of_a_design_file_opens_and_saves_back(freecad, tmp_path):
    designs, paths = {}, []
    for number, case in enumerate(CASES):
        changes = {case.key: case.value} | ({case.replaces: None} if case.replaces else {})
        tables = changed(case.base, changes)
        # These are no finished designs, or take a search each.
        if {"target", "sizing", "train"} & set(tables) or "optimized" in repr(tables):
            continue
        if "function" not in repr(tables):
            name = f"{number}-{case.key}"
            designs[name] = gearcad.define(**tables)
            paths.append(str(given(tmp_path, name, tomlkit.dumps(designs[name].tables))))
    assert len(designs) > 100
    for name in ("molded-pair", "planetary", "ring-pair", "fatigue-test-pair", "wire-cut-pair"):
        designs[name] = gearcad.load(template_paths()[name])
        paths.append(str(template_paths()[name]))
    assert freecad("files.through_properties", paths) == {}
    for name, original in designs.items():
        assert_same_design(gearcad.load(tmp_path / f"{name}.toml"), original, name)


def test_typed_values_become_properties_and_other_keys_stay_as_typed(freecad, tmp_path):
    values, keyway, more = freecad("files.typed_values", str(given(tmp_path, "typed", TYPED)))
    assert values == pytest.approx([6.35 / np.pi, 19.05, 15.875, 10]) and keyway == "ANSI"
    assert sorted(more) == [
        'load.power = "1 hp"',
        "load.speed = 900",
        'mesh.backlash = "auto"',
        'pinion.dedendum = "0.1 in"',
        'tolerances.center_distance = "0.002 in"',
    ]


def test_wire_programs_and_warnings_are_those_of_the_command_line(freecad, tmp_path):
    text = (
        "mesh.module = 2\ngear = {teeth = 10, face_width = 5}\n"
        "edm = {wire_diameter = 0.25, spark_gap = 0.03, stock = [0.05], decimals = 3}\n"
    )
    path = given(tmp_path, "wire", text)
    files, warnings = freecad("files.wire_programs", str(path))
    built = gearcad.build(gearcad.load(path), tmp_path / "built", formats="csv")
    assert files == ["gear.nc", "gear-wire.svg"]
    assert (tmp_path / "gear.nc").read_bytes() == (tmp_path / "built" / "gear.nc").read_bytes()
    assert tuple(warnings) == built.warnings
    assert any("of stock" in each for each in warnings)


def test_a_stored_fillet_is_renewed_only_by_what_bears_on_it(freecad):
    closer, load = "tolerances.center_distance = 0.05", "load.torque = 5"
    edits = [
        ({"PinionFaceWidth": 8, "PinionEndChamfer": 0.3}, [load, 'material.name = "POM"']),
        ({}, [closer]),
        ({}, [closer, load]),
        ({}, [closer, "inspection.thickness_tolerance = [-0.02, 0.02]"]),
    ]
    assert freecad("files.searches", edits) == [False, True, False, True]
