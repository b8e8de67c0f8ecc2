"""`gearcad rate`, as a script and a reader see it."""

import json
import re

import pytest
import tomlkit

import gearcad
from tests.rating.designs import angles, codes, design, rated
from tests.support import programs
from tests.support.designs import template


@pytest.fixture
def overloaded(tmp_path):
    file = tmp_path / "pair.toml"
    file.write_text(tomlkit.dumps(design(load={"torque": 900}).tables))
    return file


def test_a_failure_exits_with_0_and_prints_a_capacity_that_passes(overloaded):
    done = programs.gearcad("rate", overloaded)
    assert done.returncode == 0
    capacity = re.search(r"Fails at 900.0 N m: the torque capacity is ([\d.]+) N m", done.stdout)[1]
    assert rated(load={"torque": capacity})["passes"]
    for words in (
        "contact safety of the drive flanks of pinion",
        "What would help",
        "not certified",
    ):
        assert words in " ".join(done.stdout.split())


def test_check_makes_a_failure_3(overloaded):
    done = programs.gearcad("rate", overloaded, "--check", "--json")
    assert done.returncode == 3
    assert json.loads(done.stdout) == gearcad.rate(gearcad.load(overloaded))
    overloaded.write_text(tomlkit.dumps(design().tables))
    assert programs.gearcad("rate", overloaded, "--check").returncode == 0


@pytest.mark.parametrize(
    ("mesh", "key"),
    [
        (angles(33, 20), "mesh.drive_pressure_angle"),
        ({"helix_angle": 35}, "mesh.helix_angle"),
        ({"module": 0.3}, "mesh.module"),
    ],
)
def test_each_place_outside_the_method_is_named(mesh, key):
    assert ("outside-method", key) in codes(rated(mesh=mesh))


def test_a_usual_pair_has_no_warning_and_names_what_was_assumed():
    assert rated()["warnings"] == []
    assumed = set(rated()["assumed"])
    assert assumed >= {"rating.application_factor", "tolerances.accuracy_class"}
    assert assumed - set(rated(rating={"oil_viscosity": 100})["assumed"]) == {
        "rating.oil_viscosity"
    }


@pytest.mark.parametrize("name", ["spur-pair", "helical-pair", "ring-pair", "planetary"])
def test_the_starter_templates_pass_on_what_they_state(name):
    rating = gearcad.rate(template(name))
    assert rating["passes"]
    assert "assumed-input" not in {code for code, _ in codes(rating)}
