"""The keys of [rating], and those of [load] and [material] that a rating reads."""

from dataclasses import fields
from math import pi

import gearcad
from docs.validation._rated import dry_pom, iso_example_7
from gearcad.designfile.rating_table import GivenFactors
from tests.designfile.keys.case import WITH_PART, Case, analyzed, at, changed
from tests.rating.designs import PAIR

POM = dry_pom().tables
POM_GEAR = "meshes.pinion-gear.drive.parts.gear"
HELICAL = changed(PAIR, {"mesh.helix_angle": 10})
ALLOY = changed(PAIR, {"material.name": "through-hardened alloy steel"})
WARM = changed(
    PAIR, {"mesh.backlash": 0.2, "tolerances": {"temperature": 80, "housing": "aluminum"}}
)
LOAD = {"load": PAIR["load"]}


def rate(design):
    return gearcad.rate(design, finite_elements=False)


def rated(path):
    return at(path, rate)


def factor(name):
    """Of the first mesh, or of its first part."""

    def measure(design):
        mesh = next(iter(rate(design)["meshes"].values()))["drive"]
        return (mesh | next(iter(mesh["parts"].values())))[name]

    return measure


def times_plain(measure, base=PAIR):
    """A measure over what it is in `base`."""
    return lambda design: measure(design) / measure(gearcad.define(**base))


def limit_of(mode):
    def measure(design):
        failures = rate(design.replace(load={"torque": 100 * design.spec.load.torque}))["failures"]
        return next((each["limit"] for each in failures if each["mode"] == mode), None)

    return measure


def coast_cycles(design):
    return rate(design)["meshes"]["pinion-gear"]["coast"]["parts"]["pinion"]["cycles"]


def scuffing_temperature(design):
    """Less the 80 deg C that no oil changes."""
    return factor("scuffing_temperature")(design) - 80


def warming(design):
    return factor("bulk_temperature")(design) - 70


def heating(design):
    return rated(f"{POM_GEAR}.flank_temperature")(design) - 23


def uneven(design):
    return times_plain(factor("face_load_factor"))(design) - 1


def given_factors():
    for name in (each.name for each in fields(GivenFactors)):
        value = 0.9 if name in ("deep_tooth_factor", "reversed_bending_factor") else 1.9
        if name != "blank_factor":
            yield Case(f"rating.{name}", value, factor(name), value, HELICAL)


def own_tables():
    for name in WITH_PART:
        measure = rated(f"parts.{name}.min_root_safety")
        yield Case(f"rating.{name}.min_root_safety", 2, measure, 2, WITH_PART[name] | LOAD)


# The dry pair loses 52.36 W times a friction of 0.2 times HV = 0.1532.
LOSS = 1.604
HOUSED = changed(POM, {"rating.housing_area": 0.01})
CASES = [
    *given_factors(),
    *own_tables(),
    Case("rating.blank_factor", 0.8, times_plain(factor("mesh_stiffness")), 0.8, PAIR),
    Case("rating.application_factor", 1.5, factor("line_load"), 1.5 * 8000 / 30, PAIR),
    Case(
        "rating.planet_load_factor",
        1.5,
        factor("planet_load_factor"),
        1.5,
        WITH_PART["sun"] | LOAD,
    ),
    Case("rating.long_life_factor", 1, factor("root_life_factor"), 1, PAIR),
    Case(
        "rating.contact_pattern_verified",
        True,
        factor("face_load_factor"),
        1.38095,
        changed(iso_example_7().tables, {"rating": None}),
        within=1e-3,
    ),
    Case(
        "rating.loaded_contact",
        True,
        lambda design: "loaded contact" in rate(design)["methods"]["load factors"],
        True,
        PAIR,
    ),
    Case("rating.oil_viscosity", 320, factor("lubricant_factor"), 1.04739, PAIR, within=1e-4),
    Case("rating.root_roughness", 18, factor("root_surface_factor"), 0.9639, PAIR, within=1e-4),
    Case("rating.flank_roughness", 9.6, times_plain(factor("roughness_factor")), 2**-0.08, PAIR),
    Case("rating.min_contact_safety", 1.3, limit_of("contact"), 1.3, PAIR),
    Case("rating.min_root_safety", 1.7, limit_of("root"), 1.7, PAIR),
    Case("rating.min_scuffing_safety", 3, limit_of("scuffing"), 3, PAIR),
    Case("rating.scuffing_load_stage", 6, times_plain(scuffing_temperature), 0.25, PAIR),
    Case("rating.lubrication", "spray", times_plain(warming), 1.2, PAIR),
    Case("rating.temperature", 43, heating, 36.3, POM, within=0.05),
    Case("rating.running_share", 0.5, heating, 16.3 * 0.5**0.64, POM, within=0.05),
    Case("rating.housing_area", 0.01, heating, 16.3 + 6 * LOSS, POM, within=0.05),
    Case("rating.housing_resistance", 0.02, heating, 16.3 + 2 * LOSS, HOUSED, within=0.05),
    Case("rating.max_wear", 0.2, limit_of("wear"), 0.2, POM),
    Case(
        "load.power",
        10 * pi,
        analyzed("drive.torque"),
        300,
        changed(PAIR, {"load.torque": 1}),
        replaces="load.torque",
    ),
    Case("load.life", 2, factor("cycles"), 120_000, PAIR),
    Case(
        "load.coast_share",
        0.1,
        coast_cycles,
        6e7,
        changed(PAIR, {"load.coast_torque": 9}),
        within=1,
    ),
    Case(
        "load.spectrum",
        [{"share": 1, "torque_factor": 2, "speed_factor": 3}],
        lambda design: factor("tangential_force")(design) * factor("pitch_line_speed")(design),
        6 * 10_000 * pi,
        PAIR,
    ),
    Case("load.misalignment", 0.01, lambda design: uneven(design) > 0.1, True, PAIR),
    Case("material.thermal_expansion", 23, analyzed("ranges.backlash.1"), 0.2, WARM),
    Case("material.name", "nitrided steel", rated("parts.gear.contact_limit"), 1250, PAIR),
    Case("material.hardness", 300, rated("parts.gear.root_limit"), 314.5, ALLOY),
    Case("material.contact_limit", 1650, times_plain(factor("contact_strength")), 1.1, PAIR),
    Case("material.root_limit", 510, times_plain(factor("root_strength")), 1.2, PAIR),
    Case("gear.material.yield_strength", 60, limit_of("yield"), 80, POM),
    Case("gear.material.wear_coefficient", 1.7, rated("parts.gear.wear"), 0.0224, POM, within=1e-4),
]
