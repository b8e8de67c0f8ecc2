"""Torque capacity, life, reversing drives, spectra, planets and tolerances."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

import gearcad
from docs.validation._rating_rows import assessment
from gearcad.elasticity.face_contact import face_load_factor
from gearcad.geometry.flank import Side
from tests.rating.designs import NO_LOAD_FACTORS, PLANETARY, angles, codes, design, factors, rated
from tests.support.random_designs import random_tables

MATERIALS = ["case-hardened steel", "through-hardened alloy steel", "gray iron", "POM", "PA66"]


def least_reserve(part):
    return min(part["contact_safety"] / 1.1, part["root_safety"] / 1.4)


@given(
    seed=st.integers(0, 10_000),
    material=st.sampled_from(MATERIALS),
    speed=st.sampled_from([None, 5, 1500, 30_000]),
    life=st.sampled_from([None, 1, 20_000]),
    coast=st.sampled_from([0, 0, 0.5]),
)
def test_any_design_just_passes_at_its_capacity(seed, material, speed, life, coast):
    try:
        gears = gearcad.define(**random_tables(seed))
    except gearcad.DesignError:
        assume(False)
    assume(gears.pairs)

    def at(torque):
        load = {"torque": torque, "coast_torque": coast * torque, "speed": speed, "life": life}
        loaded = gears.replace(load=load, material={"name": material})
        return gearcad.rate(loaded, finite_elements=False)

    rating = at(10)
    json.dumps(rating, allow_nan=False)
    capacity = rating["torque_capacity"]
    if capacity == 0:
        assert not at(1e-3)["passes"]
    else:
        assert at(capacity)["passes"]
        assert not at(1.0001 * capacity)["passes"]


def test_without_load_factors_the_capacity_follows_from_the_safeties():
    rating = rated(rating=NO_LOAD_FACTORS)
    pinion = rating["parts"]["pinion"]
    assert (rating["limit"]["mode"], rating["limit"]["subject"]) == ("contact", "pinion")
    assert rating["torque_capacity"] == approx(
        300 * (pinion["contact_safety"] / 1.1) ** 2, rel=1e-5
    )


def test_a_hundred_times_the_torque_fails_and_has_no_life():
    rating = rated(load={"torque": 30_000})
    assert not rating["passes"]
    assert {each["mode"] for each in rating["failures"]} == {"contact", "root", "scuffing"}
    assert [each["life"] for each in rating["parts"].values()] == [0, 0]
    assert rating["torque_capacity"] == approx(rated()["torque_capacity"], rel=1e-5)


def test_at_the_end_of_its_life_a_part_has_the_safety_asked_for():
    life = rated(load={"torque": 600})["parts"]["pinion"]["life"]
    pinion = rated(load={"torque": 600, "life": life})["parts"]["pinion"]
    assert least_reserve(pinion) == approx(1)


def test_a_light_load_has_no_end_and_a_missing_speed_no_life():
    light, unknown = rated(load={"torque": 50}), rated(load={"speed": None})
    assert [light["parts"]["gear"][key] for key in ("life", "life_is_unlimited")] == [None, True]
    assert [unknown["parts"]["gear"][key] for key in ("life", "life_is_unlimited")] == [None, False]
    assert ("assumed-input", "load.speed") in codes(unknown)
    assert factors(rated(load={"life": None}))["contact_life_factor"] == approx(0.85)


def test_inches_give_the_same_rating():
    part = {"face_width": "30 mm"}
    inch = rated(
        units="inch", mesh={"module": "3 mm"}, pinion=part, gear=part, load={"torque": "300 N m"}
    )
    metric = rated()
    assert inch["torque_capacity"] == approx(metric["torque_capacity"] * 8.850746, rel=1e-5)
    scales = {"contact_stress": 145.0377, "tangential_force": 0.2248089, "root_safety": 1}
    for key, scale in (scales | {"pitch_line_speed": 196.8504}).items():
        assert factors(inch)[key] == approx(factors(metric)[key] * scale, rel=1e-5)


def test_a_speed_increaser_is_the_same_mesh():
    slow = rated(pinion={"teeth": 75}, gear={"teeth": 25}, load={"torque": 900, "speed": 1000 / 3})
    for key in ("contact_safety", "root_safety", "scuffing_safety"):
        assert factors(slow, "gear")[key] == approx(factors(rated())[key])
    assert slow["torque_capacity"] == approx(3 * rated()["torque_capacity"], rel=1e-5)


def test_coast_flanks_are_rated_on_their_own_angle_torque_and_cycles():
    load = {"coast_torque": 200, "coast_share": 0.1}
    coast = factors(rated(mesh=angles(30, 18), load=load), side="coast")
    alone = factors(rated(mesh=angles(18, 30), load={"torque": 200, "life": 1000}))
    for key in ("contact_safety", "root_stress", "cycles", "scuffing_safety"):
        assert coast[key] == approx(alone[key], rel=1e-6)
    assert coast["cycles"] == approx(60 * 1000 * 1000)


def test_reversing_costs_root_strength():
    one_way, reversing = rated(), rated(load={"coast_torque": 300})
    before, after = (each["parts"]["pinion"] for each in (one_way, reversing))
    assert after["root_safety"] == approx(0.7 * before["root_safety"])
    assert after["contact_safety"] == approx(before["contact_safety"])
    assert 0.7 < factors(rated(load={"coast_torque": 100}))["reversed_bending_factor"] < 1
    assert rated(load={"coast_torque": 0})["parts"] == one_way["parts"]


def test_a_spectrum_is_summed_by_miners_rule():
    bins = [{"share": 0.01, "torque_factor": 2.6}, {"share": 0.99, "torque_factor": 2.2}]
    lives = [rated(load={"torque": 300 * each["torque_factor"]}) for each in bins]
    lives = [each["parts"]["pinion"]["life"] for each in lives]
    mixed = rated(load={"spectrum": bins})["parts"]["pinion"]
    assert mixed["life"] == approx(1 / (0.01 / lives[0] + 0.99 / lives[1]), rel=1e-6)
    at_its_end = rated(load={"spectrum": bins, "life": mixed["life"]})["parts"]["pinion"]
    assert least_reserve(at_its_end) == approx(1)


def test_a_spectrum_may_reverse_and_idle():
    bins = [(0.3, 1), (0.2, -0.5), (0.5, 0)]
    spectrum = [{"share": share, "torque_factor": factor} for share, factor in bins]
    plain = rated(load={"life": 5000, "coast_torque": 150, "coast_share": 0.4})
    assert factors(rated(load={"spectrum": spectrum}), side="coast")["root_safety"] == approx(
        factors(plain, side="coast")["root_safety"]
    )


def test_one_peak_is_held_against_the_static_limit():
    bins = [{"share": 1e-9, "torque_factor": 6}, {"share": 1, "torque_factor": 1}]
    peak = factors(rated(load={"spectrum": bins}))
    assert peak["contact_strength"] == approx(1.6 * 1500)
    assert not rated(load={"spectrum": bins})["passes"]


@pytest.mark.parametrize(
    ("held", "sun_speed", "sun_torque"),
    [
        ("ring", 1000 * 84 / 108, 300),
        ("carrier", 1000, 300),
        ("sun", 1000 * 84 / 108, 300 * 24 / 84),
    ],
)
def test_planetary_cycles_count_against_the_carrier(held, sun_speed, sun_torque):
    rating = rated(**PLANETARY, planetary={"planets": 4, "held": held})
    sun, planet = (factors(rating, part, mesh="sun-planet") for part in ("sun", "planet"))
    ring, turns = factors(rating, "ring", mesh="planet-ring"), 60 * sun_speed * 10_000
    cycles = [each["cycles"] for each in (sun, planet, ring)]
    assert cycles == approx([4 * turns, turns * 24 / 30, 4 * turns * 24 / 84])
    assert ring["tangential_force"] == approx(2000 * sun_torque / 4 / 72)
    assert (sun["planet_load_factor"], sun["reversed_bending_factor"]) == (1.25, 1)
    assert planet["reversed_bending_factor"] == approx(0.7)
    assert factors(rating, "planet", mesh="planet-ring")["flank"] == "coast"


def test_the_worst_corner_is_the_pair_that_would_be_drawn_so():
    band = {"center_distance": 0.2, "tip_diameter": [-0.3, 0], "tooth_thickness": [-0.1, 0]}
    drawn = design(mesh={"backlash": 0.3})
    made = {}
    for name, part in drawn.parts.items():
        made[name] = {
            "tooth_thickness": part.tooth_thickness - 0.1,
            "tip_diameter": part.tip_diameter - 0.3,
            "root_diameter": part.root_diameter,
            "tool_tip_radius": 0.9,
        }
    same_hob = {name: {"tool_tip_radius": 0.9} for name in made}
    rating = rated(mesh={"backlash": 0.3}, tolerances=band, rating=NO_LOAD_FACTORS, **same_hob)
    loose = rated(mesh={"center_distance": 150.2}, rating=NO_LOAD_FACTORS, **made)
    nominal = rated(mesh={"backlash": 0.3}, rating=NO_LOAD_FACTORS, **same_hob)
    assert rating["corner"] == "loose"
    for key in ("root_safety", "contact_safety"):
        assert rating["parts"]["pinion"][key] == approx(loose["parts"]["pinion"][key], rel=1e-6)
        assert rating["parts"]["pinion"][key] < 0.99 * nominal["parts"]["pinion"][key]


def test_teeth_that_lose_contact_never_pass():
    short = {"addendum": 1.3}
    rating = rated(pinion=short, gear=short, load={"torque": 10})
    assert (rating["passes"], rating["torque_capacity"]) == (False, 0)
    assert rating["limit"]["mode"] == "contact ratio"


def test_resonance_is_named_and_raises_the_dynamic_factor():
    at_resonance = 1000 / factors(rated())["resonance_ratio"]
    below, at, above = (rated(load={"speed": n * at_resonance}) for n in (0.6, 1, 2))
    assert ("resonance", "load.speed") in codes(at) - codes(below) - codes(above)
    assert factors(at)["dynamic_factor"] > 1.2 * factors(below)["dynamic_factor"]
    assert factors(above)["dynamic_factor"] < factors(at)["dynamic_factor"]


def test_misalignment_adds_to_that_of_the_class_and_crowning_halves_both():
    plain, tilted = (factors(rated(load={"misalignment": each})) for each in (None, -0.004))
    mean_load = plain["line_load"] * plain["dynamic_factor"]
    more = 0.85 * 4 * 0.85 * plain["mesh_stiffness"] / (2 * mean_load)
    assert tilted["face_load_factor"] - plain["face_load_factor"] == approx(more)
    crowned = factors(rated(pinion={"crowning": 0.012}))["face_load_factor"]
    assert crowned - 1 == approx((plain["face_load_factor"] - 1) / 2)
    half = factors(rated(pinion={"crowning": 0.005}))["face_load_factor"]
    assert crowned < half < plain["face_load_factor"]
    assert ("unrated-relief", "gear.end_relief") in codes(rated(gear={"end_relief": 0.01}))
    assert ("high-crowning", "pinion.crowning") in codes(rated(pinion={"crowning": 0.06}))


def test_the_loaded_contact_is_solved_under_the_tilt_of_method_c():
    plain, solved = factors(rated()), rated(rating={"loaded_contact": True})
    mean_load = plain["line_load"] * plain["dynamic_factor"]
    tilt = 2 * mean_load * (plain["face_load_factor"] - 1) / (0.85 * plain["mesh_stiffness"])
    (case,) = design(load={"misalignment": tilt / 1000}).operation.cases(Side.DRIVE)
    expected = face_load_factor(case.scaled(plain["dynamic_factor"]))
    assert factors(solved)["face_load_factor"] == approx(expected, rel=0.005)
    again = rated(rating={"loaded_contact": True}, load={"torque": solved["torque_capacity"]})
    assert again["passes"]
    assert min(map(least_reserve, again["parts"].values())) == approx(1, abs=2e-3)


def test_arrays_of_candidates_get_what_each_gets_alone():
    single = assessment(design(mesh={"helix_angle": 12}))
    ((side, (mesh,)),) = single.meshes.items()
    widths, torques = np.array([12.0, 30.0]), np.array([[100.0], [300.0], [900.0]])
    many = replace(single, meshes={side: [replace(mesh, face_width=widths)]}, torque=torques)
    for (row, column), reserve in np.ndenumerate(many.reserve):
        meshes = {side: [replace(mesh, face_width=widths[column])]}
        alone = replace(single, meshes=meshes, torque=torques[row, 0])
        assert math.isclose(reserve, alone.reserve)
