"""`gearcad simulate` and its Python calls."""

import csv
import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import gearcad
from gearcad.commands.simulate import rank_family, relieve, root_stress, simulate
from tests.support import programs
from tests.support.designs import ROOT, mesh, pair, part

SET_3 = ROOT / "templates" / "transitional-contact-ratio.toml"
LOAD = {"torque": 40}


def read_csv(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def highest_error(design, torques):
    return max(each["transmission_error"] for each in simulate(design, torques)["torque_range"])


def test_json_csv_and_details_tell_the_same(tmp_path):
    options = ["--json", "--torques", "250-2000", "--csv", "range.csv", "--details", "out"]
    done = programs.gearcad("simulate", SET_3, *options, cwd=tmp_path)
    result = json.loads(done.stdout)
    assert "undercut" in done.stderr
    assert result == json.loads(json.dumps(simulate(gearcad.load(SET_3), range(250, 2001, 250))))
    loaded, row = result["loaded"], read_csv(tmp_path / "range.csv")[5]
    for key in ("effective_contact_ratio", "load_sharing", "transmission_error", "contact_stress"):
        assert float(row[key]) == pytest.approx(loaded[key], abs=1e-5)
    assert np.ptp(loaded["cycle"]["transmission_error"]) == pytest.approx(
        loaded["transmission_error"]
    )
    assert [each["edge"] for each in loaded["edge_contact"]] == ["gear tip", "pinion tip"]
    stress = result["parts"]["gear"]["root_stress"]
    along = [float(each["stress"]) for each in read_csv(tmp_path / "out" / "gear-fillet.csv")]
    assert max(along) == pytest.approx(stress)
    vtk = pytest.importorskip("vtkmodules.vtkIOLegacy").vtkPolyDataReader()
    vtk.SetFileName(str(tmp_path / "out" / "gear-field.vtk"))
    vtk.Update()
    assert vtk.GetOutput().GetNumberOfCells() > 1000
    assert vtk.GetOutput().GetPointData().GetArray("von_mises").GetRange()[1] > stress


def test_above_a_contact_ratio_of_2_root_stress_is_that_of_the_shared_load():
    design = pair(part(60, addendum=2.6), part(80, addendum=2.6)).replace(load={"torque": 150})
    result = simulate(design)
    pinion = result["parts"]["pinion"]
    assert pinion["load"] == "shared"
    assert pinion["root_stress"] == result["loaded"]["root_stress"]["pinion"]
    assert 0.35 < pinion["root_stress"] / root_stress(design, "pinion").tensile < 0.7
    assert pinion["error_estimate"] < 0.015


def test_a_planet_is_loaded_on_both_flanks():
    design = gearcad.define(
        mesh=mesh(28, 22), sun=part(24), planet=part(18), ring=part(60), load={"torque": 120}
    )
    result = simulate(design)
    sun_mesh, ring_mesh = result["meshes"].values()
    planets = [each["parts"]["planet"] for each in (sun_mesh, ring_mesh)]
    assert [each["flank"] for each in planets] == ["drive", "coast"]
    assert result["parts"]["planet"]["root_stress"] == max(each["root_stress"] for each in planets)
    tangential = 120_000 / 24 / 3
    for each, angle in ((sun_mesh, 28), (ring_mesh, 22)):
        assert each["loaded"]["normal_force"] == pytest.approx(
            tangential / np.cos(np.radians(angle))
        )
    assert root_stress(design, "planet", "coast").tensile == planets[1]["root_stress"]


def test_a_coast_torque_loads_the_other_flanks():
    result = simulate(pair(24, 30, 30, 20).replace(load=LOAD | {"coast_torque": 25}))
    mirrored = simulate(pair(24, 30, 20, 30).replace(load={"torque": 25}))
    for key in ("transmission_error", "contact_stress", "effective_contact_ratio"):
        assert result["coast"]["loaded"][key] == pytest.approx(mirrored["loaded"][key], rel=0.005)
    stresses = (each["parts"]["gear"]["root_stress"] for each in (result["coast"], mirrored))
    assert next(stresses) == pytest.approx(next(stresses), rel=0.005)


def test_a_single_gear_has_the_root_stress_that_it_has_with_its_rack():
    alone = gearcad.define(mesh=mesh(28, 20), pinion=part(24), load=LOAD)
    single, mated = simulate(alone), simulate(alone.replace(rack=part(9)))
    assert single["loaded"] is None
    assert "two parts" in single["loaded_missing"]
    stresses = (each["parts"]["pinion"]["root_stress"] for each in (single, mated))
    assert next(stresses) == pytest.approx(next(stresses), rel=0.003)


def test_a_single_ring_is_not_credited_with_a_shared_load():
    design = gearcad.define(mesh=mesh(), gear=part(50, internal=True), load=LOAD)
    ring = simulate(design)["parts"]["gear"]
    assert ring["normal_force"] == pytest.approx(40_000 / (50 * np.cos(np.radians(20))))


def test_a_flank_that_carries_nothing_asks_for_a_force():
    design = pair(24, 30).replace(load=LOAD | {"coast_torque": 0})
    with pytest.raises(gearcad.DesignError, match="carry nothing") as raised:
        root_stress(design, "pinion", "coast")
    assert raised.value.key == "force"
    assert root_stress(design, "pinion", "coast", force=1000).force == 1000


def test_a_sharp_corner_and_a_thin_rim_are_warned_of():
    sharp = part(24, fillet="circular", fillet_radius=1e-6)
    result = simulate(pair(sharp, part(40, bore=72)).replace(load=LOAD), [40])
    assert result["parts"]["pinion"]["root_stress"] is None
    assert result["loaded"]["root_stress"]["pinion"] is None
    assert result["parts"]["pinion"]["sharp_corner"]
    assert [w for w in result["warnings"] if "pinion has a sharp inside corner" in w]
    assert [w for w in result["warnings"] if "gear has only 1.5 mm" in w]


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("helical-pair", "--torques 1e6 --csv out.csv", "beyond an elastic model"),
        ("spur-pair", "--torques 10-lots", "--torques"),
        ("spur-pair", "--torques 1e6", "beyond an elastic model"),
        ("spur-pair", "-o out.toml", "needs --relief"),
        ("spur-pair", "--rank --by noise", "transmission_error"),
    ],
)
def test_what_cannot_be_had_is_status_2(name, options, words, tmp_path):
    file = ROOT / "templates" / f"{name}.toml"
    done = programs.gearcad("simulate", file, *options.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr
    assert not list(tmp_path.iterdir())


def test_the_picked_relief_is_written_and_beats_its_neighbors(tmp_path):
    file = ROOT / "templates" / "spur-pair.toml"
    done = programs.gearcad(
        "simulate", file, "--relief", "--torques", "300,400", "-o", "out.toml", cwd=tmp_path
    )
    assert "without relief" in done.stdout
    assert "# DIN 6885" in (tmp_path / "out.toml").read_text()
    relieved = gearcad.load(tmp_path / "out.toml")
    best = highest_error(relieved, [300, 400])
    assert best < 0.4 * highest_error(gearcad.load(file), [300, 400])
    for factor in (0.8, 1.25):
        other = {"drive_tip_relief": factor * relieved.spec.pinion.drive_tip_relief}
        assert highest_error(relieved.replace(pinion=other, gear=other), [300, 400]) > best


def test_relief_of_a_rack_in_inches():
    design = gearcad.define(
        units="inch",
        mesh={"diametral_pitch": 8, "pressure_angle": 25},
        pinion=part(24, face_width=1),
        rack=part(9, face_width=1),
        load={"torque": 1500},
    )
    assert highest_error(relieve(design, [1500]), [1500]) < 0.3 * highest_error(design, [1500])


def test_the_transitional_pair_ranks_first_on_any_executor():
    design, shares = gearcad.load(SET_3), []
    with ThreadPoolExecutor(1) as executor:
        threaded = rank_family(
            design, [19, 23, 27], [1500], executor=executor, progress=lambda _, s: shares.append(s)
        )
        assert executor.submit(int).result() == 0
    assert [each["pinion_teeth"] for each in threaded["members"]] == [23, 27, 19]
    assert shares[-1] == 1
    options = ["--rank", "--teeth", "23", "--torques", "1500", "--json"]
    (member,) = json.loads(programs.gearcad("simulate", SET_3, *options).stdout)["members"]
    table = programs.gearcad("simulate", SET_3, *(each for each in options if each != "--json"))
    assert f"{member['highest']['transmission_error']:.2f}" in table.stdout
    assert member["highest"] == pytest.approx(threaded["members"][0]["highest"])
    assert gearcad.define(**member["tables"]).pairs[0].drive.contact_ratio == pytest.approx(
        1.831, abs=1e-3
    )
