"""The add-on, driven in real FreeCAD."""

import math
import tomllib
from collections import ChainMap
from datetime import date
from itertools import zip_longest
from xml.etree import ElementTree

import pytest

import gearcad
from tests.support.designs import ROOT
from tests.support.freecad import cadquery_volumes


def part_edits(prefix, teeth, tip, root):
    """All that can be combined is set at once, as each step builds every part."""
    edits = [
        {"Teeth": teeth, "FaceWidth": 7, "ProfileShift": -0.05, "Clearance": 0.42},
        {"ProfileShift": 0, "Clearance": 0, "StatedToothThickness": 2.3, "TipRadius": 0.1}
        | {"StatedTipDiameter": tip, "StatedRootDiameter": root},
        {"StatedToothThickness": 0, "StatedTipDiameter": 0, "StatedRootDiameter": 0}
        | {"TipRadius": 0, "TipChamfer": 0.05, "Fillet": "Circular"},
        {"Crowning": 0.01, "DriveHelixCorrection": 0.02, "CoastHelixCorrection": -0.01}
        | {"TipChamfer": 0, "EndRelief": 0.02, "EndReliefLength": 1},
        {"Crowning": 0, "DriveHelixCorrection": 0, "CoastHelixCorrection": 0, "EndRelief": 0}
        | {"EndReliefLength": 0, "EndChamfer": 0.4, "TopMark": True},
    ]
    if prefix == "Ring":
        edits.append({"EndChamfer": 0, "RimDiameter": 78})
    else:
        edits.append({"EndChamfer": 0, "HexBore": 6, "HubDiameter": 12, "HubLength": 4})
        edits.append({"HexBore": 0, "Bore": 8, "BoreFlat": 7})
        edits.append(
            {"BoreFlat": 0, "Keyway": True, "KeywayStandard": "ANSI"}
            | {"HubDiameter": 0, "HubLength": 0, "TopMark": False}
        )
    return [{prefix + key: value for key, value in edit.items()} for edit in edits]


def at_once(*lists):
    return [dict(ChainMap(*edits)) for edits in zip_longest(*lists, fillvalue={})]


def mesh_edits():
    return [
        {"Module": 1.5},
        {"DrivePressureAngle": 28},
        {"CoastPressureAngle": 23},
        {"Backlash": 0.1},
        {"Rotation": "CW"},
        {"HelixAngle": 15},
        {"Herringbone": True},
        {"Herringbone": False, "HelixAngle": 0, "Backlash": 0},
    ]


def kind_edits(prefix):
    edits = [
        {"Kind": "Internal", "Teeth": 40, "Bore": 0, "Keyway": False},
        {"RimDiameter": 72},
        {"Kind": "Rack", "RimDiameter": 0, "Teeth": 6},
        {"BackHeight": 9},
    ]
    return [{prefix + key: value for key, value in edit.items()} for edit in edits]


TOGETHER = {"Module": 1.5, "DrivePressureAngle": 28, "CoastPressureAngle": 23, "Rotation": "CW"}
TOGETHER |= {"Backlash": 0, "HelixAngle": 0, "Herringbone": False}
FIRST = {
    "make_gear": {"Teeth": 14},
    "make_pair": {"PinionTeeth": 14, "GearTeeth": 16},
    "make_planetary": {"SunTeeth": 15, "PlanetTeeth": 14, "RingTeeth": 43, "Planets": 1},
}
EDITS = {
    "make_gear": [
        *mesh_edits(),
        *part_edits("", 15, 25.3, 18.6),
        {"Fillet": "Optimized"},
        {"Fillet": "Rack"},
        {"Fillet": "Trajectory", "MoreKeys": ["gear.drive_tip_relief = 0.02"]},
        {"MoreKeys": [], "Units": "inch", "FaceWidth": 8},
        *kind_edits(""),
    ],
    "make_pair": [
        TOGETHER,
        {"Angle": 7},
        {"StatedCenterDistance": 22.6},
        {"StatedCenterDistance": 0, "MoreKeys": ["gear.addendum = 1.4"]},
        {"MoreKeys": [], "Units": "inch"},
        *at_once(part_edits("Pinion", 15, 25.3, 18.6), part_edits("Gear", 17, 28.3, 21.6)),
        *kind_edits("Gear"),
    ],
    "make_planetary": [
        TOGETHER,
        {"Angle": 30, "MoreKeys": ["ring.addendum = 1.2"]},
        {"Held": "Carrier", "MoreKeys": [], "Units": "inch"},
        {"StatedCenterDistance": 21.8},
        {"StatedCenterDistance": 0},
        *at_once(
            part_edits("Sun", 14, 23.8, 17.1),
            part_edits("Planet", 15, 25.3, 18.4),
            part_edits("Ring", 44, 63.9, 69.9),
        ),
    ],
}


@pytest.mark.parametrize("maker", EDITS)
def test_each_edit_recomputes_reopens_and_matches_cadquery(freecad, maker):
    edits = EDITS[maker]
    found = freecad("editing.edit_each", maker, FIRST[maker], edits)
    assert {key for edit in (FIRST[maker], *edits) for key in edit} >= set(found["editable"])
    assert found["loaded"] == []
    steps = found["steps"]
    for edit, before, now in zip(edits, steps, steps[1:], strict=False):
        assert now["print"] != pytest.approx(before["print"], rel=1e-9), edit
        expected = cadquery_volumes(gearcad.define(**now["tables"]))
        assert now["volumes"] == pytest.approx(expected, rel=1e-6), edit
    assert [found["reopened"], found["new"]] == pytest.approx([steps[-1]["print"]] * 2, rel=1e-9)


def test_every_input_reaches_its_key(freecad):
    """So that no property of a step above can hide behind the others."""
    assert freecad("editing.inputs_without_effect") == []


def test_computed_values_are_read_only(freecad):
    found = freecad("editing.computed_values")
    assert all(mode == ["ReadOnly"] for _, mode in found.values())
    assert [value for value, _ in found.values()][:3] == pytest.approx(
        [103.5, 90, 70.448], abs=1e-3
    )


def test_an_impossible_value_gives_the_kernels_message_and_keeps_the_shape(freecad, tmp_path):
    (good, bad, mended), refusals, objects = freecad("editing.impossible_value")
    assert bad[0] == good[0] and "gear.bore: cuts into the teeth" in bad[1] and bad[2]
    assert mended == [pytest.approx(good[0] - 250 * math.pi), "", False]
    printed = (tmp_path / "console.txt").read_text()
    assert f"gearcad: {bad[1]}" in printed
    assert "Traceback" not in printed and "<class" not in printed
    assert [each.partition(":")[0] for each in refusals] == ["Bore", "Fillet", "Teeth", "Teth"]
    assert "Circular" in refusals[1] and "did you mean Teeth" in refusals[3] and objects == 1


@pytest.mark.parametrize(
    ("maker", "properties"),
    [
        ("make_pair", {"PinionTeeth": 13, "GearTeeth": 15, "Backlash": 0.1}),
        ("make_planetary", {"SunTeeth": 12, "PlanetTeeth": 15, "RingTeeth": 42, "Backlash": 0.1}),
    ],
)
def test_parts_stay_in_mesh_when_edited_and_turned(freecad, maker, properties):
    overlap, nudged, off_the_set = freecad("editing.overlaps_while_turning", maker, properties)
    assert overlap < 1e-5 and off_the_set < 1e-9
    assert nudged > 1e-3


def test_the_macro_makes_a_body_that_follows_its_gear(freecad):
    hub = [True, pytest.approx(math.pi * 12**2 * 8, rel=1e-4)]
    assert freecad("editing.macro", str(ROOT / "examples" / "gear_pair.FCMacro")) == [hub, hub]


def test_the_package_says_what_it_needs(freecad):
    path = ROOT / "package.xml"
    version, packages = freecad("editing.metadata", str(path))
    assert version == gearcad.__version__
    assert packages == ["numpy", "scipy", "ezdxf", "scikit-fem"]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    package = ElementTree.parse(path)
    assert project["requires-python"] == f">={package.findtext('{*}pythonmin')}"
    assert date.fromisoformat(package.findtext("{*}date"))
