import json
import math
import re
import subprocess
import sys

import pytest
from pytest import approx

import gearcad
from gearcad.commands.analyze import analyze
from tests.support import programs
from tests.support.designs import ROOT, mesh, pair, part, template
from tests.support.random_designs import random_tables

FLANK_KEYS = {"pressure_angle", "contact_ratio", "nominal_contact_ratio", "pitch_factor"}
FLANK_KEYS |= {"meshing", "contact_stress"}
PART_KEYS = {"tip_diameter", "root_diameter", "tooth_thickness", "tip_thickness"}


@pytest.mark.parametrize("name", ["spur-gear", "helical-pair", "rack-and-pinion", "planetary"])
def test_command_prints_the_fixed_keys_as_json_and_a_table(name):
    path = ROOT / "templates" / f"{name}.toml"
    run = programs.gearcad("analyze", path, "--json")
    result = json.loads(run.stdout)
    assert result == analyze(template(name))
    assert result.keys() >= {"center_distance", "backlash", "warnings"}
    assert all(result[side].keys() >= FLANK_KEYS for side in ("drive", "coast"))
    assert all(each.keys() >= PART_KEYS for each in result["parts"].values())
    assert run.stderr.count("warning: ") == len(result["warnings"])
    table = programs.gearcad("analyze", path).stdout
    assert all(f"{each['tooth_thickness']:.4f}" in table for each in result["parts"].values())


def test_a_name_is_printed_as_text(tmp_path):
    path = tmp_path / "named.toml"
    path.write_text('name = "[red]A\\u001b[2J"\n[mesh]\nmodule = 1\n[gear]\nteeth=20\nface_width=5')
    assert programs.gearcad("analyze", path).stdout.startswith("[red]A [2J\n")


def test_analyze_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "gearcad", "analyze"]
    run = subprocess.run([*command, ROOT / "templates/spur-pair.toml"], capture_output=True)
    imported = set(re.findall(r"\| +(\w+)", run.stderr.decode()))
    assert "numpy" in imported
    assert not imported & {"cadquery", "OCP", "matplotlib", "ezdxf", "skfem", "tomlkit"}


@pytest.mark.parametrize("first_seed", range(0, 120, 30))
def test_random_designs_give_finite_and_consistent_results(first_seed):
    analyzed = 0
    for seed in range(first_seed, first_seed + 30):
        try:
            design = gearcad.define(**random_tables(seed), load={"torque": 10, "friction": 0.1})
        except gearcad.DesignError:
            continue
        result, analyzed = analyze(design), analyzed + 1
        json.dumps(result, allow_nan=False)
        # The non-contact pitch factor, from the tip lands and the backlash.
        (meshed,) = design.pairs
        lands = sum(
            tooth.thickness_at(tooth.tip_height) / (1 + tooth.curvature * tooth.tip_height)
            for tooth in (meshed.pinion.tooth, meshed.gear.tooth)
        )
        idle = lands + meshed.backlash / meshed.engagement.pitch_scale
        assert result["non_contact_pitch_factor"] == approx(idle / meshed.pinion.tooth.pitch)
        for flanks in (result["drive"], result["coast"]):
            if flanks["contact_ratio"]:
                assert 0.7 < flanks["efficiency"] < 1
                assert flanks["contact_stress"] >= (flanks["single_contact_stress"] or 0) * 0.999999
                assert all(each["root_stress"] > 0 for each in flanks["beam"].values())
    assert analyzed > 10


def test_inch_and_mm_agree():
    load = {"torque": 100, "friction": 0.05, "speed": 1000}
    metric = analyze(pair(24, 41, 30, 22).replace(load=load))
    parts = {"pinion": part(24, face_width=10 / 25.4), "gear": part(41, face_width=10 / 25.4)}
    load |= {"torque": 885.07458}
    inch = analyze(
        gearcad.define(units="inch", mesh=mesh(30, 22, module=2 / 25.4), **parts, load=load)
    )
    assert metric["pitch_line_speed"] == approx(math.pi * 0.048 * 1000 / 60)
    assert inch["pitch_line_speed"] == approx(metric["pitch_line_speed"] * 196.8504)
    loss = (1 - metric["drive"]["efficiency"]) * 100 * 1000 * math.pi / 30
    assert (inch["drive"]["power_loss"], metric["drive"]["power_loss"]) == approx((loss, loss))
    assert inch["drive"]["contact_stress"] == approx(metric["drive"]["contact_stress"] * 145.03774)
    assert inch["drive"]["bearing_load"] == approx(metric["drive"]["bearing_load"] / 4.448222)


def test_coast_torque_and_materials_change_the_stresses():
    design = pair(24, 41).replace(load={"torque": 100})
    steel = analyze(design)["drive"]["contact_stress"]
    for torque, share in ((25, 0.5), (0, 0)):
        coast = analyze(design.replace(load={"coast_torque": torque}))["coast"]
        assert coast["contact_stress"] == approx(steel * share)
    soft = design.replace(gear={"material": {"elastic_modulus": 207e3 / 7}})
    assert analyze(soft)["drive"]["contact_stress"] == approx(steel / 2)


def test_herringbone_has_no_thrust_and_helical_stress_is_called_an_approximation():
    helical = pair(24, 41, helix_angle=-30).replace(load={"torque": 100})
    assert analyze(helical)["drive"]["axial_force"] == approx(100e3 / 24 * 0.5)
    assert analyze(helical.replace(mesh={"herringbone": True}))["drive"]["axial_force"] == 0
    assert "approximation" in analyze(helical)["methods"]["root_stress"]


def test_a_single_gear_takes_its_load_on_the_tip():
    meshed = pair(24, 41).replace(load={"torque": 100})
    alone, shared = (analyze(d)["parts"]["pinion"] for d in (meshed.replace(gear=None), meshed))
    assert 1.2 < alone["beam_root_stress"] / shared["beam_root_stress"] < 1.7
    (warning,) = analyze(meshed.replace(gear=None, load={"speed": 5}))["warnings"]
    assert "load.speed is not used" in warning


@pytest.mark.parametrize("helix_angle", [0, 25])
def test_least_shift_is_where_a_rack_begins_to_undercut(helix_angle):
    def pinion(shift):
        tables = {"pinion": part(12, profile_shift=shift), "rack": part(9, addendum=2)}
        return analyze(gearcad.define(mesh=mesh(30, 18, helix_angle=helix_angle), **tables))[
            "parts"
        ]["pinion"]

    least = pinion(0)["least_profile_shift"]
    assert pinion(least - 0.01)["coast"]["undercut"]
    assert not pinion(least + 0.01)["coast"]["undercut"]


def test_largest_angle_for_contact_gives_that_ratio():
    design = pair(part(20, addendum=1.6), part(30, addendum=1.6))
    angle = analyze(design)["drive"]["largest_angle_for_contact"]
    assert design.replace(mesh={"drive_pressure_angle": angle}).pairs[0].drive.contact_ratio == (
        approx(1.1)
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"mesh": {"backlash": 0}}, "no backlash"),
        ({"mesh": {"drive_pressure_angle": 42}}, "tip of pinion is thin"),
        ({"pinion": {"addendum": 1.5}, "gear": {"addendum": 1.5}}, "drive contact ratio"),
        ({"pinion": {"teeth": 12}}, "coast flank of pinion is undercut"),
        ({"mesh": {"coast_pressure_angle": 5}}, "cannot drive"),
        ({"gear": {"fillet": "rack", "tool_tip_radius": 0, "teeth": 200}}, "too sharp"),
        ({"mesh": {"drive_pressure_angle": 15}}, "close to a base circle"),
    ],
)
def test_each_warning_has_its_cause(changes, words):
    sound = pair(24, 41, 30, 20, backlash=0.1).replace(load={"torque": 10})
    assert analyze(sound)["warnings"] == []
    assert any(words in each for each in analyze(sound.replace(**changes))["warnings"])


def test_the_advice_on_a_thin_tip_works():
    design = pair(24, 60, 42, 20, backlash=0.1)
    advised = re.search(r"tip_diameter of at most ([\d.]+)", analyze(design)["warnings"][0])[1]
    mended = design.replace(pinion={"tip_diameter": advised})
    assert mended.parts["pinion"].tip_thickness == approx(0.4, abs=1e-3)
    assert not any("tip of pinion" in each for each in analyze(mended)["warnings"])
