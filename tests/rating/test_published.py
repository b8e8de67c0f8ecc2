"""Published ratings, factor by factor. docs/validation.md shows the same rows."""

import numpy as np
import pytest
from pytest import approx

import gearcad
from docs.validation import _rated, iso_ratings, planetary_rating, plastic_ratings, scuffing_gain
from gearcad.rating.life import MetalCurve, Stressing, hourly_damage, safety_factor
from gearcad.rating.scuffing import dynamic_viscosity, pressure_viscosity
from tests.rating.designs import factors

# What the validation page explains, and how far each may be off.
EXPLAINED = {
    "": 0.005,
    "without protuberance": 0.015,
    "ZH": 0.007,
    "the ring's root": 0.08,
    "goes as the stress to the -33": 0.03,
}


@pytest.mark.parametrize(
    ("rows", "count"),
    [
        (iso_ratings.example_1, 33),
        (iso_ratings.example_7, 6),
        (iso_ratings.example_8, 8),
        (iso_ratings.fzg, 11),
        (planetary_rating.nrel, 62),
        (plastic_ratings.kst_e, 7),
        (plastic_ratings.dry_pom, 10),
    ],
)
def test_every_printed_factor(rows, count):
    found = list(rows())
    assert len(found) == count
    off = []
    for row in found:
        share = 0.025 if row.quantity.startswith("Film") else EXPLAINED[row.remark]
        if not row.is_within(share):
            off.append(row)
    assert off == []


def test_example_1_from_its_data_sheet_alone():
    """Nominal shifts, a backlash and a clearance, in place of generating shifts and dedenda."""
    hob = {"face_width": 100, "fillet": "rack", "tool_tip_radius": 3.12, "drive_tip_relief": 0.07}
    design = _rated.iso_example_1().replace(
        mesh={"backlash": 0.334},
        pinion=hob | {"profile_shift": 0.145, "dedendum": None, "root_diameter": 120.825},
        gear=hob | {"profile_shift": 0, "dedendum": None, "root_diameter": 833.515},
    )
    parts = gearcad.rate(design)["parts"].values()
    assert [each["contact_safety"] for each in parts] == approx([1.0302, 1.0887], rel=0.002)
    assert [each["root_safety"] for each in parts] == approx([2.087, 2.250], rel=0.005)


def test_unmodified_helical_flanks_get_the_higher_stress_of_the_2019_edition():
    def stress(**changes):
        return factors(gearcad.rate(_rated.iso_example_1(**changes)))["contact_stress"]

    computed, bare = {"modification_factor": None}, {"drive_tip_relief": None}
    assert stress(rating=computed) / stress() == approx(1.07**0.5)
    assert stress(rating=computed, pinion=bare, gear=bare) / stress() == approx(1.095, abs=0.002)


def test_the_gain_in_scuffing_load_is_near_the_measured_one():
    assert [row.ours for row in scuffing_gain.scuffing_gain()] == approx([1.25, 1.25], abs=0.08)


def test_scuffing_of_the_nrel_sun_mesh():
    """Worked out separately, for Ra 0.6 um and oil at 75 deg C."""
    oil = {"dynamic_factor": 1.06, "flank_roughness": 3.6, "temperature": 75}
    rating = gearcad.rate(_rated.nrel_stage_2(rating=oil), finite_elements=False)
    expected = {
        "friction": 0.0654,
        "flash_temperature": 60.6,
        "bulk_temperature": 111.9,
        "scuffing_temperature": 350.8,
        "scuffing_safety": 2.83,
    }
    mesh = rating["meshes"]["sun-planet"]["drive"]
    assert {key: mesh[key] for key in expected} == approx(expected, rel=0.005)


def test_the_oil_is_that_of_the_nrel_report():
    assert dynamic_viscosity(220, np.array([75, 78.5])) == approx([36.2, 31.7], rel=0.02)
    assert pressure_viscosity(220, 38) == approx(2.162e-2, rel=0.005)


def test_miners_rule_on_three_loads():
    """Worked out separately, with the exponents 13.2225 and 32.601 of ISO 6336-6."""
    curve = MetalCurve(static=1.6 * 1457, static_cycles=1e5, knee=1457, knee_cycles=5e7, last=0.85)
    stresses = np.array([1700, 1500, 1300])
    assert curve.cycles_at(stresses) == approx([6.504e6, 3.404e7, 2.057e9], rel=1e-3)
    loads = [Stressing(s, curve, n) for s, n in zip(stresses, (2e6, 1e7, 1e8), strict=True)]
    assert hourly_damage(loads, 1) == approx(0.650, abs=1e-3)
    assert safety_factor(loads, 1) == approx(1.029, abs=1e-3)
