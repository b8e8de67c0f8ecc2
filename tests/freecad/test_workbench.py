"""The workbench's buttons and dialogs, and sizing."""

import re

import pytest

import gearcad
from tests.support.freecad import cadquery_volumes, scikit_fem_folder


def test_the_buttons(freecad, tmp_path):
    presses = "Ring Rack Planetary Helical Wire Gear Optimize Save Dxf Wire Open Pair Split"
    found = freecad("workbench.press", presses, None, gui=True)
    assert len(found["objects"]) == 9 and all(found["objects"].values())
    assert found["icons"] == [True] * 14 and found["off"] == {}
    (refusal,) = found["told"]
    assert "helix_angle" in refusal
    assert gearcad.load(tmp_path / "saved.toml").parts["gear"].fillet.kind == "frozen"
    assert (tmp_path / "gear.nc").exists() and (tmp_path / "gear.dxf").exists()


def test_a_button_is_off_without_its_package(freecad, tmp_path):
    found = freecad("workbench.press", "Gear Dxf", "ezdxf", gui=True)
    assert list(found["off"]) == ["Dxf"] and "pip install ezdxf" in found["off"]["Dxf"]
    assert not (tmp_path / "gear.dxf").exists()


def test_the_dialogs_rate_and_size_without_scikit_fem(freecad, tmp_path):
    steel = {"material.name": "case-hardened steel", "load.speed": "1000"}
    rating = [{}, steel | {"load.torque": "900"}, {"more": "pinion.face_width = 90"}]
    rating.append({"more": "", "load.torque": "", "load.power": "1 hp"})
    hobbed = {"sizing.process": "hob", "load.power": "2", "more": "pinion.bore = 5"}
    sizing = [{"sizing.ratio": "<b>x"}, hobbed | {"sizing.ratio": "2:1"}]
    found = freecad("workbench.dialogs", rating, sizing, gui=True)
    (no_load, _), (fails, _), _, (passes, _) = found["rated"]
    assert [can_take for _, can_take in found["rated"]] == [False, True, False, True]
    assert "load" in no_load and fails.startswith("Fails at 900") and passes.startswith("Passes")
    assert 'load.power = "1 hp"' in found["kept"] and "torque" not in str(found["kept"])
    assert "boundary elements" in passes
    expected = gearcad.rate(gearcad.load(tmp_path / "rated.toml"))["parts"].values()
    for name in ("Contact", "Root"):
        shown = re.search(rf"{name} safety\s+([\d.]+)\s+([\d.]+)", passes).groups()
        safeties = [part[f"{name.lower()}_safety"] for part in expected]
        assert list(map(float, shown)) == pytest.approx(safeties, rel=0.01)

    assert found["stopped"] == [["Stopped.", False]]
    (refusal, can_take), (page, _) = found["sized"]
    assert refusal.startswith("sizing.ratio") and "<b>x" in refusal and not can_take
    assert page.startswith("Passes") and found["objects"] == ["GearPair", "Sized pair"]
    pinion, gear = gearcad.load(tmp_path / "sized.toml").parts.values()
    assert gear.teeth / pinion.teeth == pytest.approx(2, rel=0.02) and pinion.bore == 5
    assert "Traceback" not in (tmp_path / "console.txt").read_text()


def test_a_sized_pair_is_parametric_and_passes_on_the_command_line(freecad, tmp_path):
    duty = {
        "load": {"power": 3, "speed": 1450, "life": 10000},
        "material": {"name": "case-hardened steel"},
        "sizing": {"ratio": 2},
    }
    found = freecad("files.sized", duty, packages=[scikit_fem_folder(tmp_path)])
    design = gearcad.load(tmp_path / "sized.toml")
    rating = gearcad.rate(design)
    assert found["error"] == "" and rating["passes"]
    assert found["capacity"] == pytest.approx(rating["torque_capacity"], rel=1e-4)
    # A fillet that the search could not improve is saved as a circular one.
    assert {part.fillet.kind for part in design.parts.values()} <= {"frozen", "circular"}
    assert found["volumes"] == pytest.approx(cadquery_volumes(design), rel=1e-6)
    assert found["widened"] == pytest.approx(2 * found["volumes"][0])
    assert found["refusal"] == ["sizing.ratio", 1]
