"""Named materials, users' own limits, and plastics."""

import numpy as np
import pytest
from pytest import approx

import gearcad
from docs.validation._rated import dry_pom
from gearcad.materials.grades import MaterialFamily, grades, named_grade
from gearcad.rating.vdi2736 import HeatedCurve
from tests.rating.designs import codes, design, factors, rated
from tests.support.designs import ROOT

ALLOY = "through-hardened alloy steel"


def test_every_row_has_a_source_and_its_own_names():
    for grade in grades():
        assert grade.source
        assert all(getattr(grade, each) for each in grade.from_memory)
        assert {named_grade(name.upper(), "") for name in (grade.name, *grade.also)} == {grade}


@pytest.mark.parametrize(
    ("material", "limits"),
    [
        ({"name": ALLOY, "hardness": 300}, (766.9, 314.5)),
        ({"name": "gray iron", "hardness": 200}, (338.6, 59.2)),
        ({"name": "induction-hardened steel", "hardness": 600}, (1206.6, 368.66)),
        ({"name": "nitrided steel"}, (1250, 420)),
        ({"contact_limit": "1.3 GPa", "root_limit": 312}, (1300, 312)),
    ],
)
def test_limits_follow_the_class_and_the_hardness(material, limits):
    pinion = rated(material=material)["parts"]["pinion"]
    assert (pinion["contact_limit"], pinion["root_limit"]) == approx(limits)


def test_the_manual_has_the_limits_of_every_metal():
    lines = (ROOT / "docs" / "rating.md").read_text(encoding="utf-8").splitlines()
    for grade in grades():
        (line,) = (each for each in lines if each.startswith("| `") and f'`"{grade}"`' in each)
        for limit in filter(None, (grade.contact_limit, grade.root_limit)):
            least, most = grade.hardness or (0, 0)
            if limit is grade.root_limit:
                most = grade.root_hardness or most
            ends = dict.fromkeys(int(limit[0] * each + limit[1] + 0.5) for each in (least, most))
            assert f"| {' to '.join(map(str, ends))} |" in line


def test_every_metal_is_weaker_than_case_hardened_steel():
    best = rated()["torque_capacity"]
    for grade in grades()[1:]:
        if grade.family not in (MaterialFamily.PLASTIC, MaterialFamily.OTHER):
            assert 0 < rated(material={"name": grade.name})["torque_capacity"] < best


def test_a_part_of_another_material_takes_nothing_from_the_shared_table():
    shared = {"elastic_modulus": 210_000, "contact_limit": 1650}
    for name in ("case-hardened steel", None):
        pair = design(material=shared | {"name": name}, gear={"material": {"name": "POM"}})
        assert pair.material("pinion").elastic_modulus == 210_000
        assert pair.material("gear").elastic_modulus == 2800
        assert pair.material("gear").stated.contact_limit is None


def test_what_is_assumed_of_a_material_is_said():
    unnamed = rated(material=None)
    assert unnamed["assumed"]["pinion.material.name"] == "case-hardened steel"
    assert ("assumed-input", "material.name") in codes(unnamed)
    assert design(material=None).material("gear").elastic_modulus == 207_000
    assert rated(material={"name": ALLOY})["assumed"]["gear.material.hardness"].startswith("200")
    too_hard = rated(material={"name": ALLOY, "hardness": 450})
    assert ("outside-method", "pinion.material.hardness") in codes(too_hard)
    assert too_hard["parts"]["gear"]["contact_limit"] == approx(1.313 * 360 + 373)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"material": {"name": "case hardend steel"}}, "did you mean case-hardened steel"),
        ({"material": {"name": "brass"}}, "no strength data"),
        ({"material": {"name": None, "elastic_modulus": 2800}}, "name: is missing"),
        ({"gear": {"material": {"elastic_modulus": 2800}}}, "gear.material.name: is case-hard"),
        ({"material": {"name": ALLOY, "hardness": 32}}, "hardness: 32 looks like Rockwell"),
        ({"load": None}, "load.torque: is missing"),
        ({"gear": None}, r"add a \[gear\]"),
        ({"load": {"power": 3}}, "power: cannot be given with torque"),
        ({"load": {"power": 3, "torque": None, "speed": None}}, "speed: is missing"),
        ({"load": {"spectrum": [{"share": 0.5, "torque_factor": 1}]}}, "add up to 0.5"),
        ({"rating": {"ring": {"form_factor": 1}}}, "rating.ring: there is no such part"),
    ],
)
def test_refusals_name_the_key(changes, message):
    with pytest.raises(gearcad.DesignError, match=message):
        rated(**changes)


def test_a_harder_pinion_work_hardens_its_wheel():
    soft = {"name": ALLOY, "hardness": 220}
    rating = rated(material=soft, pinion={"material": {"hardness": 330}})
    assert factors(rating)["work_hardening_factor"] == 1
    assert factors(rating, "gear")["work_hardening_factor"] == approx(1 + 0.00518 * 2)


@pytest.mark.parametrize(
    ("name", "temperature", "limits"),
    [
        ("POM", 20, [65.0, 50.2, 40.9, 35.0]),
        ("POM", 100, [41.0, 26.2, 16.9, 11.0]),
        ("PA66", 20, [77.1, 49.5, 36.7, 30.7]),
        ("PA66", 60, [49.7, 32.1, 23.9, 20.1]),
    ],
)
def test_the_root_curves_of_plastics(name, temperature, limits):
    curve, cycles = HeatedCurve(named_grade(name, "").root_curve, temperature), np.logspace(5, 8, 4)
    assert curve.stress_at(cycles) == approx(limits, abs=0.06)
    assert curve.cycles_at(curve.stress_at(cycles[1:])) == approx(cycles[1:])


def test_missing_data_give_a_warning_and_no_number():
    greased = gearcad.rate(dry_pom(rating={"lubrication": "grease"}))
    assert greased["parts"]["gear"]["contact_safety"] is None
    assert ("missing-data", "gear.material.contact_limit") in codes(greased)
    nylon = gearcad.rate(dry_pom(gear={"material": {"name": "PA66"}}))
    assert "wear" not in nylon["parts"]["gear"]
    assert ("missing-data", "gear.material.wear_coefficient") in codes(nylon)


def test_pa66_in_oil_has_a_contact_safety():
    oil = {"lubrication": "oil", "temperature": 60}
    gear = factors(gearcad.rate(dry_pom(gear={"material": {"name": "PA66"}}, rating=oil)), "gear")
    assert gear["contact_strength"] == approx(36 - 4.32 + 910 * 1e7**-0.21)


def test_wear_ends_the_life_of_a_dry_gear():
    rating = gearcad.rate(dry_pom())
    assert (rating["passes"], rating["limit"]["mode"]) == (True, "wear")
    assert rating["parts"]["gear"]["life"] == approx(500 * 0.1 / 0.0448, rel=0.002)
    assert not gearcad.rate(dry_pom(load={"life": 1200}))["passes"]


def test_plastic_on_plastic_runs_hotter_than_on_steel():
    rating = gearcad.rate(dry_pom(material={"name": "POM"}, load={"torque": 0.8}))
    rise = (39.3 - 23) * 0.8 / 0.5 * 0.28 / 0.2 * 9000 / 6300 * 3
    assert rating["parts"]["pinion"]["temperature"] == approx(23 + rise, rel=0.005)
    assert (rating["passes"], rating["limit"]["mode"]) == (False, "temperature")
