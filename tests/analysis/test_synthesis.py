import csv
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import gearcad
from gearcad.commands.analyze import analyze
from gearcad.designfile.design import merge_tables
from gearcad.synthesis.family import equal_efficiency_family
from gearcad.synthesis.solve import solve
from tests.support import programs
from tests.support.designs import ROOT, part

BASE = {
    "mesh": {"module": 2, "coast_pressure_angle": 22},
    "pinion": part(24),
    "gear": part(61),
    "target": {"drive_contact_ratio": 1.3, "tip_thickness": 0.6},
}
MATES = {
    "external": {},
    "ring": {"gear": {"internal": True}},
    "rack": {"gear": None, "rack": part(12)},
}
TEMPLATE = ROOT / "templates" / "target-pair.toml"


def solved(*changes, **more):
    tables = BASE
    for each in (*changes, more):
        tables = merge_tables(tables, each)
    return solve(**tables)


def tips(result):
    return [each["tip_thickness"] for each in result["parts"].values()]


@given(
    mate=st.sampled_from(list(MATES)),
    ratio=st.floats(1.1, 1.7),
    tip=st.floats(0.4, 0.8),
    helix_angle=st.sampled_from([0, 0, -15, 30]),
    backlash=st.sampled_from([None, 0.15]),
    corner=st.sampled_from([{}, {"tip_radius": 0.15}, {"tip_chamfer": 0.1}]),
    rotation=st.sampled_from(["ccw", "cw"]),
)
def test_the_built_pair_meets_its_target(mate, ratio, tip, helix_angle, backlash, corner, rotation):
    mesh = {"helix_angle": helix_angle, "backlash": backlash, "rotation": rotation}
    target = {"drive_contact_ratio": ratio, "tip_thickness": tip}
    result = analyze(solved(MATES[mate], mesh=mesh, pinion=corner, target=target))
    drive = result["drive"]
    assert drive["contact_ratio"] == approx(ratio, abs=1e-5)
    assert tips(result) == approx([tip, tip], abs=1e-5)
    assert result["backlash"] == approx(backlash or 0, abs=1e-5)
    assert drive["approach_sliding_factor"] == approx(drive["recess_sliding_factor"], abs=1e-6)


@pytest.mark.parametrize("mate", MATES)
def test_the_free_split_gives_the_highest_angle(mate):
    free = solved(MATES[mate], target={"balance": "none"}).pairs[0].drive.pressure_angle
    assert free > solved(MATES[mate]).pairs[0].drive.pressure_angle + 0.1
    with pytest.raises(gearcad.DesignError, match="thinner than asked"):
        solved(MATES[mate], mesh={"drive_pressure_angle": free + 0.01}, target={"balance": "none"})


def test_given_angles_leave_the_tips_or_the_contact_ratio_or_the_split():
    mesh = {"drive_pressure_angle": 33}
    longest = analyze(solved(mesh=mesh, target={"drive_contact_ratio": None}))
    assert tips(longest) == approx([0.6, 0.6], abs=1e-5)
    target = {"drive_contact_ratio": longest["drive"]["contact_ratio"], "tip_thickness": None}
    assert tips(analyze(solved(mesh=mesh, target=target))) == approx([0.6, 0.6], abs=1e-5)
    assert min(tips(analyze(solved(mesh=mesh)))) > 0.7
    exact = analyze(solved(mesh=mesh, target={"balance": "none", "drive_contact_ratio": 1.4}))
    assert [*tips(exact), exact["drive"]["contact_ratio"]] == approx([0.6, 0.6, 1.4], abs=1e-5)


@pytest.mark.parametrize("mate", MATES)
def test_a_pair_from_its_pitch_factors(mate):
    target = {"drive_pitch_factor": 0.5, "coast_pitch_factor": 0.32, "tip_thickness": None}
    result = analyze(solved(MATES[mate], mesh={"coast_pressure_angle": None}, target=target))
    found = [result[side]["pitch_factor"] for side in ("drive", "coast")]
    assert [*found, result["drive"]["contact_ratio"]] == approx([0.5, 0.32, 1.3], abs=1e-5)


@pytest.mark.parametrize("factor", [1, 1.15])
def test_asymmetry_factor_sets_the_coast_angle(factor):
    design = solved(mesh={"coast_pressure_angle": None}, target={"asymmetry_factor": factor})
    pinion = design.parts["pinion"]
    assert pinion.coast.base_diameter / pinion.drive.base_diameter == approx(factor)


def test_a_reversing_drive_is_equally_safe_on_both_flanks():
    design = solved(
        mesh={"coast_pressure_angle": None, "center_distance": 86},
        load={"torque": 100, "coast_torque": 80},
        target={"drive_life_factor": 1.1, "coast_life_factor": 1.2},
    )
    result = analyze(design)

    def safety(side, life):
        sharing = math.sqrt((4 - result[side]["contact_ratio"]) / 3)
        return life * sharing / result[side]["nominal_contact_stress"]

    assert result["center_distance"] == approx(86)
    assert safety("drive", 1.1) == approx(safety("coast", 1.2), rel=1e-5)


@pytest.mark.parametrize("mate", MATES)
@pytest.mark.parametrize("meshing", ["recess", "approach"])
def test_meshing_on_one_side_of_the_pitch_point(mate, meshing):
    changes = {"pinion": {"teeth": 40}, "mesh": {"coast_pressure_angle": 28}}
    designed = solved({"gear": {"teeth": 120}}, MATES[mate], changes, target={"meshing": meshing})
    target = {"meshing": meshing, "drive_contact_ratio": None, "tip_thickness": None}
    angles = {"drive_pressure_angle": 25, "coast_pressure_angle": 22}
    shifted = solved({"gear": {"teeth": 120}}, MATES[mate], changes, mesh=angles, target=target)
    assert any("profile_shift" in shifted.tables[name] for name in shifted.parts)
    for design in (designed, shifted):
        assert analyze(design)["drive"]["meshing"] == meshing


def test_teeth_and_module_from_the_ratio_and_the_center_distance():
    sized = {"mesh": {"center_distance": 90}, "gear": {"teeth": None}, "target": {"ratio": 2.5}}
    (fitted,) = solved(sized, pinion={"teeth": None}).pairs
    assert (fitted.pinion.teeth, fitted.gear.teeth, fitted.center_distance) == approx((26, 65, 90))
    (ring,) = solved(sized, mesh={"module": None}, gear={"internal": True}).pairs
    assert (ring.gear.teeth, ring.pinion.module, ring.center_distance) == approx((60, 5, 90))


def test_tip_thickness_is_in_the_units_of_the_design():
    mesh = {"module": None, "diametral_pitch": 10}
    inch = solved(units="inch", mesh=mesh, target={"tip_thickness": 0.03})
    assert inch.pairs[0].drive.pressure_angle == approx(solved().pairs[0].drive.pressure_angle)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"target": {"drive_contact_ratio": 3}}, "undercut"),
        ({"mesh": {"drive_pressure_angle": 42}}, "thinner than asked"),
        ({"target": {"tip_thickness": 0}}, "pinion.tip_diameter"),
        ({"mesh": {"coast_pressure_angle": 12}, "gear": {"internal": True}}, "gear.tip_diameter"),
        ({"target": {"drive_contact_ratio": 2.4}, "pinion": {"fillet": "rack"}}, "fillets would"),
    ],
)
def test_an_unreachable_target_names_its_limit_and_values_that_work(changes, limit):
    with pytest.raises(gearcad.DesignError, match=limit) as caught:
        solved(changes)
    advice = re.findall(r"(\w+) = ([\d.]+)", str(caught.value))
    assert advice
    for key, value in advice:
        table = "mesh" if key.endswith("angle") else "target"
        solved(changes, {table: {key: value}})
        asked = merge_tables(BASE, changes)[table][key]
        nearer = float(value) + math.copysign(
            0.02 if table == "mesh" else 0.002, asked - float(value)
        )
        with pytest.raises(gearcad.DesignError):
            solved(changes, {table: {key: nearer}})


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"target": None}, "target"),
        ({"gear": None}, "target"),
        ({"mesh": {"module": None}}, "mesh.module"),
        ({"mesh": {"coast_pressure_angle": None}}, "mesh.coast_pressure_angle"),
        ({"pinion": {"profile_shift": 0.2}}, "pinion.profile_shift"),
        ({"pinion": {"bore": 60}}, "pinion.bore"),
        ({"gear": {"teeth": None}}, "gear.teeth"),
        ({"target": {"ratio": 2}}, "target.ratio"),
        ({"target": {"drive_contact_ratio": None}}, "target.drive_contact_ratio"),
        ({"target": {"asymmetry_factor": 1.1}}, "target.asymmetry_factor"),
        ({"target": {"coast_life_factor": 1.1}}, "target.coast_life_factor"),
        ({"target": {"meshing": "recess", "balance": "sliding"}}, "target.balance"),
    ],
)
def test_what_is_missing_or_said_twice_is_refused(changes, key):
    with pytest.raises(gearcad.DesignError) as caught:
        solved(changes)
    assert caught.value.key == key


@pytest.mark.parametrize("mate", ["external", "ring"])
def test_family_members_are_designs_of_one_efficiency(mate):
    design = solved(MATES[mate], load={"torque": 50, "friction": 0.06}, mesh={"backlash": 0.1})
    base, family = analyze(design), equal_efficiency_family(design, [3, 24, 27, 31])
    assert list(family.left_out) == [3]
    assert family.members[0].row["drive_pressure_angle"] == approx(
        base["drive"]["pressure_angle"], abs=1e-3
    )
    for member in family.members:
        result = analyze(gearcad.define(**member.tables))
        assert result["drive"]["efficiency"] == approx(base["drive"]["efficiency"], abs=1e-7)
        assert result["center_distance"] == approx(base["center_distance"])
        assert result["backlash"] == approx(0.1, abs=1e-5)


def test_family_of_a_stated_efficiency():
    design = solved(gear={"teeth": 48}, load={"torque": 50, "friction": 0.05})
    (member,) = equal_efficiency_family(design, [20], efficiency=0.99).members
    assert member.row["drive_contact_ratio"] == approx(0.0849 * 20, abs=0.001)
    with pytest.raises(gearcad.DesignError, match=r"load\.friction"):
        equal_efficiency_family(solved(), efficiency=0.99)


def test_command_keeps_comments_and_writes_what_loads(tmp_path):
    text = TEMPLATE.read_text().replace("[pinion]", "[PINION]").replace("[target]", "[Target]")
    (tmp_path / "a.toml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    options = ["-o", "b.toml", "--family", "--teeth", "18-20", "--csv", "family.csv"]
    assert programs.gearcad("design", "a.toml", *options, cwd=tmp_path).returncode == 0
    written = (tmp_path / "b.toml").read_text()
    assert all(line.partition("#")[2] in written for line in text.split("\n"))
    assert gearcad.load(tmp_path / "b.toml").pairs[0].drive.contact_ratio == approx(1.3, abs=1e-5)
    rows = list(csv.DictReader((tmp_path / "family.csv").read_text().splitlines()))
    assert [row["gear_teeth"] for row in rows] == ["36", "38", "40"]


def test_command_writes_nothing_for_an_unreachable_target(tmp_path):
    (tmp_path / "a.toml").write_text(TEMPLATE.read_text().replace("ratio = 1.3", "ratio = 3"))
    run = programs.gearcad("design", "a.toml", "-o", "b.toml", cwd=tmp_path)
    assert run.returncode == 2
    assert re.search(r"a\.toml, line \d+: target\.drive_contact_ratio: cannot", run.stderr)
    assert not (tmp_path / "b.toml").exists()
