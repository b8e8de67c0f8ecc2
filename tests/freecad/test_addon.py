"""The add-on, driven in real FreeCAD."""

import math
import shutil
from pathlib import Path

import pytest

import gearcad
from gearcad.designfile.templates import template_paths
from tests.support.designs import ROOT
from tests.support.freecad import run_in_freecad

SCRIPTS = Path(__file__).parent / "scripts"


@pytest.fixture
def freecad(tmp_path):
    return lambda *call: run_in_freecad(SCRIPTS / "objects.py", *call, folder=tmp_path)


def part_edits(prefix, teeth, tip, root):
    edits = [
        {"Teeth": teeth},
        {"FaceWidth": 7},
        {"ProfileShift": -0.05},
        {"ProfileShift": 0, "StatedToothThickness": 2.3},
        {"StatedToothThickness": 0, "StatedTipDiameter": tip},
        {"StatedTipDiameter": 0, "StatedRootDiameter": root},
        {"StatedRootDiameter": 0, "Clearance": 0.42},
        {"TipRadius": 0.1},
        {"TipRadius": 0, "TipChamfer": 0.05},
        {"TipChamfer": 0, "Crowning": 0.01},
        {"Crowning": 0, "Fillet": "Circular"},
        *([{"RimDiameter": 78}] if prefix == "Ring" else [{"Bore": 8}, {"Keyway": True}]),
    ]
    return [{prefix + key: value for key, value in edit.items()} for edit in edits]


def mesh_edits(**teeth):
    return [
        {"Module": 1.5, **teeth},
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
        *mesh_edits(PinionTeeth=14, GearTeeth=16),
        {"Angle": 7},
        {"StatedCenterDistance": 22.6},
        {"StatedCenterDistance": 0, "MoreKeys": ["gear.addendum = 1.4"]},
        {"MoreKeys": [], "Units": "inch"},
        *part_edits("Pinion", 15, 25.3, 18.6),
        *part_edits("Gear", 17, 28.3, 21.6),
        *kind_edits("Gear"),
    ],
    "make_planetary": [
        *mesh_edits(SunTeeth=15, PlanetTeeth=14, RingTeeth=43, Planets=1),
        {"Angle": 30, "MoreKeys": ["ring.addendum = 1.2"]},
        {"Held": "Carrier", "MoreKeys": [], "Units": "inch"},
        {"StatedCenterDistance": 21.8},
        {"StatedCenterDistance": 0},
        *part_edits("Sun", 14, 23.8, 17.1),
        *part_edits("Planet", 15, 25.3, 18.4),
        *part_edits("Ring", 44, 63.9, 69.9),
    ],
}


@pytest.mark.parametrize("maker", EDITS)
def test_each_edit_recomputes_reopens_and_matches_cadquery(freecad, maker):
    edits = EDITS[maker]
    edited = {key for edit in edits for key in edit}
    assert edited >= set(freecad("editable", maker))
    steps, loaded = freecad("edit_each", maker, edits)
    assert loaded == []
    for edit, before, step in zip(edits, steps, steps[1:], strict=False):
        now = step["edited"]
        assert now["valid"], edit
        assert now["print"] != pytest.approx(before["edited"]["print"], rel=1e-9), edit
        assert [step["reopened"], step["new"]] == pytest.approx([now["print"]] * 2, rel=1e-9), edit
        assert now["volumes"] == pytest.approx(
            cadquery_volumes(gearcad.define(**now["tables"])), rel=1e-6
        )


def cadquery_volumes(design):
    volumes = {name: gearcad.to_cadquery(part).Volume() for name, part in design.parts.items()}
    return [volumes[each.part.name] for each in design.gears.placements()]


def test_computed_values_are_read_only(freecad):
    found = freecad("computed_values")
    assert all(mode == ["ReadOnly"] for _, mode in found.values())
    assert [value for value, _ in found.values()][:3] == pytest.approx(
        [103.5, 90, 70.448], abs=1e-3
    )


def test_an_impossible_value_gives_the_kernels_message_and_keeps_the_shape(freecad):
    good, bad, mended = freecad("impossible_value")
    assert bad[0] == good[0] and "gear.bore: cuts into the teeth" in bad[1] and bad[2]
    assert mended == [pytest.approx(good[0] - 250 * math.pi), "", False]


@pytest.mark.parametrize(
    ("maker", "properties"),
    [
        ("make_pair", {"PinionTeeth": 13, "GearTeeth": 15, "Backlash": 0.1}),
        ("make_planetary", {"SunTeeth": 12, "PlanetTeeth": 15, "RingTeeth": 42, "Backlash": 0.1}),
    ],
)
def test_parts_stay_in_mesh_when_edited_and_turned(freecad, maker, properties):
    found, nudged = freecad("overlaps_while_turning", maker, properties)
    for distance, overlap, off_the_set in found:
        assert distance < 1e-4 and overlap < 1e-4 and off_the_set < 1e-9
    assert nudged > 0.05


def test_design_files_survive_opening_saving_and_reopening(freecad, tmp_path):
    names = ["direct-pair", "fatigue-test-pair", "molded-pair", "optimized-pair", "planetary"]
    names += ["rack-and-pinion", "ring-pair"]
    paths = {name: template_paths()[name] for name in names}
    paths |= {path.stem: path for path in (ROOT / "tests" / "stored").glob("*.toml")}
    odd = tmp_path / "given" / "odd.toml"
    odd.parent.mkdir()
    odd.write_text(
        'NAME = "a \\"b\\" <ä>"\nrotation = "CW"\n[mesh]\nmodule = "2"\npressure_angle = 25\n'
        '[pinion]\nteeth = "18"\nface_width = 5\nclearance = 0\nkeyway = "no"\n'
        'fillet = "Trajectory"\n'
    )
    paths["odd"] = odd
    for name, found in freecad("through_design_files", list(map(str, paths.values()))).items():
        original, saved = gearcad.load(paths[name]), gearcad.load(tmp_path / f"{name}.toml")
        assert found["valid"], name
        assert found["volumes"] == pytest.approx(cadquery_volumes(original), rel=1e-6), name
        assert cadquery_volumes(saved) == pytest.approx(found["volumes"], rel=1e-6), name
        for key in ("name", "units", "load", "material", "edm", "mold", "inspection"):
            assert getattr(saved.spec, key) == getattr(original.spec, key), name
        assert [p.rotation for p in saved.parts.values()] == [
            p.rotation for p in original.parts.values()
        ]


def test_wire_programs_are_those_of_the_command_line(freecad, tmp_path):
    path = next(
        p
        for p in template_paths().values()
        if "[edm]" in p.read_text() and "[mold]" not in p.read_text()
    )
    assert "pinion.nc" in freecad("wire_programs", str(path))
    assert (tmp_path / "pinion.nc").read_text() == gearcad.wire_program(
        gearcad.load(path), "pinion"
    )


def test_a_document_of_format_1_opens_whole_without_a_search(freecad, tmp_path):
    path = shutil.copy(ROOT / "tests" / "stored" / "format-1.FCStd", tmp_path)
    saved, now, errors, newer = freecad("stored_document", str(path))
    assert len(saved) == 4 and now == pytest.approx(saved, rel=1e-6)
    assert errors == [["", ["Up-to-date"]]] * 4
    assert "newer gearcad" in newer


def test_the_macro_makes_a_body_that_follows_its_gear(freecad):
    hub = [True, pytest.approx(math.pi * 12**2 * 8, rel=1e-4)]
    assert freecad("macro", str(ROOT / "examples" / "gear_pair.FCMacro")) == [hub, hub]


@pytest.mark.parametrize("missing", [None, "ezdxf"])
def test_the_workbench(missing, tmp_path):
    script = SCRIPTS / "workbench.py"
    found = run_in_freecad(script, "press_every_button", missing, folder=tmp_path, gui=True)
    assert len(found["objects"]) == 9 and all(found["objects"].values())
    assert found["icons"] == [True] * 12
    (refusal,) = found["told"]
    assert "helix_angle" in refusal
    assert gearcad.load(tmp_path / "saved.toml").parts["gear"].fillet.kind == "frozen"
    assert (tmp_path / "gear.nc").exists()
    assert (tmp_path / "gear.dxf").exists() == (missing is None)
    assert list(found["off"]) == (["Dxf"] if missing else [])
    assert all("pip install ezdxf" in tip for tip in found["off"].values())
