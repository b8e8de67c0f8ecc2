"""`gearcad simulate` on helical and misaligned teeth."""

import csv
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import gearcad
from gearcad import plots
from gearcad.commands.simulate import rank_family, relieve, root_stress, simulate
from gearcad.synthesis.family import equal_efficiency_family
from tests.support import programs
from tests.support.designs import ROOT, mesh, pair, part, template

HELICAL = ROOT / "templates" / "helical-pair.toml"


def test_json_and_files_tell_the_same(tmp_path):
    options = ["--json", "--torques", "60,120", "--csv", "range.csv", "--details", "."]
    result = json.loads(programs.gearcad("simulate", HELICAL, *options, cwd=tmp_path).stdout)
    loaded, stress = result["loaded"], result["parts"]["gear"]["root_stress"]

    def highest(name, column):
        rows = csv.DictReader((tmp_path / f"{name}.csv").read_text().splitlines())
        return max(float(row[column]) for row in rows)

    assert 1 < loaded["face_load_factor"] == max(loaded["face"]["load_factor"]) < 1.1
    assert stress == loaded["root_stress"]["gear"]
    assert 0.8 < stress / root_stress(gearcad.load(HELICAL), "gear").tensile < 0.95
    assert highest("pinion-gear-face", "gear_root_stress") == pytest.approx(stress, rel=0.002)
    assert highest("range", "first_harmonic") == pytest.approx(
        loaded["harmonic"]["first"], abs=1e-5
    )
    pattern = highest("pinion-gear-pattern", "contact_stress")
    assert pattern == pytest.approx(loaded["contact_stress"], rel=0.01)


def test_misalignment_raises_the_root_stress_of_spur_teeth_and_is_warned_of():
    design = pair(24, 30).replace(load={"torque": 40, "misalignment": "15 um"})
    result = simulate(design, [40])
    pinion = result["parts"]["pinion"]
    assert 1.1 < pinion["face_factor"] < result["loaded"]["face_load_factor"]
    even = root_stress(design, "pinion").tensile
    assert pinion["root_stress"] == pytest.approx(pinion["face_factor"] * even)
    assert "load-at-end-of-face" in [each["code"] for each in result["notices"]]
    drawn = plots.contact_pattern(design).axes[1].lines[0].get_ydata()
    assert drawn == pytest.approx(result["loaded"]["face"]["load_factor"])


def test_both_meshes_of_a_planetary_set_open_at_the_same_end():
    design = gearcad.define(
        mesh=mesh(28, 22, helix_angle=15),
        sun=part(24),
        planet=part(18),
        ring=part(60),
        load={"torque": 120, "misalignment": -0.015},
    )
    for each in simulate(design, [120])["meshes"].values():
        bottom, *_, top = each["loaded"]["face"]["load_factor"]
        assert top > 1.2 > 0.8 > bottom


def test_relief_and_crowning_clear_all_edges():
    design, torques = template("helical-pair").replace(load={"misalignment": 0.015}), [80, 120]
    relieved, before = relieve(design, torques), simulate(design, torques)["torque_range"]
    assert min(each["edge_load"] for each in before) > 0.05
    assert relieved.parts["pinion"].crowning > 0.003
    for misalignment in (0, -0.015, 0.015):
        after = simulate(relieved.replace(load={"misalignment": misalignment}), torques)
        for each, plain in zip(after["torque_range"], before, strict=True):
            assert each["edge_load"] == 0
            assert each["end_load_factor"] <= 1
            assert each["face_load_factor"] < plain["face_load_factor"]
            assert each["transmission_error"] < max(old["transmission_error"] for old in before)


def test_a_helical_family_keeps_its_efficiency_and_is_ranked():
    design = template("helical-pair").replace(load={"friction": 0.05})
    original = gearcad.analyze(design)
    for member in equal_efficiency_family(design, [18, 26]).members:
        found = gearcad.analyze(gearcad.define(**member.tables))
        assert 1 - found["drive"]["efficiency"] == pytest.approx(
            1 - original["drive"]["efficiency"], rel=1e-4
        )
        for side in (found, original):
            assert side["center_distance"] == pytest.approx(70)
        angles = (each["coast"]["pressure_angle"] for each in (found, original))
        assert next(angles) == pytest.approx(next(angles))
    with ThreadPoolExecutor(1) as executor:
        ranking = rank_family(design, [18, 26], [120], by="root_stress", executor=executor)
    assert [each["pinion_teeth"] for each in ranking["members"]] == [18, 26]
