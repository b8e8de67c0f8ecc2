"""The rating of a wind turbine's planetary stage."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import gearcad
from docs.validation import _rated
from docs.validation._rating_rows import COPIED, Printed, assessment, mesh_of, rows_of
from docs.validation.page import Row, Section
from gearcad.rating import dynamics
from gearcad.rating.scuffing import film_thickness


def sections() -> list[Section]:
    return [
        Section(
            "NREL 5 MW gearbox, stage 2: a planetary set",
            "Against a KISSsoft 2017 report under the 2006 rules, with its Kv and its face load "
            "factors given. The pitch point of the ring's mesh lies just off the path of contact, "
            "so by the 2019 rules ZH is that of the path's end, and 0.5 % lower. The ring's root "
            "is uncertain: the shaper-cut fillet of the 2019 rules gives a sigma F0 of 71.6 MPa, "
            "and ours is a circular fillet of the same radius, by finite elements. The formula "
            f"of the film is from memory. {COPIED}",
            list(nrel()),
        ),
    ]


def nrel() -> Iterator[Row]:
    own = gearcad.rate(_rated.nrel_stage_2(), finite_elements=False)
    given = {"dynamic_factor": 1.06, "transverse_load_factor": 1}
    design = _rated.nrel_stage_2(rating=given)
    rating = gearcad.rate(design)
    for stressed, values in zip(
        assessment(design).stressed, ((12.240, 0.1534, 5357), (14.053, 1.4684, 993)), strict=True
    ):
        loaded, name = stressed.loaded, stressed.loaded.mesh.name
        mass = dynamics.reduced_mass(loaded.mesh, loaded.strengths, planets=3)
        resonance = dynamics.resonance_speed(loaded.mesh.pinion.teeth, loaded.mesh_stiffness, mass)
        yield Row(f"{name}: c'", values[0], float(loaded.single_stiffness))
        yield Row(f"{name}: mred, kg/mm", values[1], float(mass), 4)
        yield Row(f"{name}: nE1, rpm", values[2], float(resonance), 0)
    dynamic_factor = mesh_of(own, "sun-planet")["dynamic_factor"]
    yield Row("Kv, gearcad's own", 1.06, dynamic_factor, 2)
    for name, printed in _NREL.items():
        for row in rows_of(rating, printed, name):
            remark = _NREL_REMARKS.get(row.quantity, "") if name == "planet-ring" else ""
            yield replace(row, quantity=f"{name}: {row.quantity}", remark=remark)
    yield nrel_film()
    life = rating["parts"]["sun"]["life"]
    yield Row("Life of the sun at SH 1.25, h", 59646, life, 0, "goes as the stress to the -33")


_NREL_REMARKS = {
    **dict.fromkeys(["sigma F0, ring", "sigma F, ring", "SF, ring"], "the ring's root"),
    **dict.fromkeys(["sigma H0", "sigma H, planet", "sigma H, ring"], "ZH"),
    **dict.fromkeys(["SH, planet", "SH, ring"], "ZH"),
}
_NREL: Mapping[str, Printed] = {
    "sun-planet": (
        ("cgamma alpha", "mesh_stiffness", "15.640"),
        ("KFbeta", "root_face_load_factor", "1.94"),
        ("sigma H0", "nominal_contact_stress", "573.40"),
        ("ZL", "lubricant_factor", "1.020"),
        ("Zv", "speed_factor", "0.982"),
        ("ZR", "roughness_factor", "1.007"),
        ("ZB, ZD", "single_contact_factor", "1.08 1.00"),
        ("sigma H", "contact_stress", "1071.2 994.1"),
        ("ZNT", "contact_life_factor", "0.857 0.905"),
        ("sigma HG", "contact_strength", "1295.4 1368.6"),
        ("SH", "contact_safety", "1.21 1.38"),
        ("YF", "form_factor", "1.47 1.38"),
        ("YS", "stress_correction_factor", "2.04 2.18"),
        ("sigma F0", "nominal_root_stress", "73.95 74.21"),
        ("sigma F", "root_stress", "209.4 210.1"),
        ("YX", "size_factor", "0.84"),
        ("YNT", "root_life_factor", "0.854 0.886"),
        ("sigma FG", "root_strength", "589.6 429.4"),
        ("SF", "root_safety", "2.82 2.04"),
    ),
    "planet-ring": (
        ("cgamma alpha", "mesh_stiffness", "20.563"),
        ("KFbeta", "root_face_load_factor", "1.14"),
        ("sigma H0", "nominal_contact_stress", "312.44"),
        ("ZL", "lubricant_factor", "1.038"),
        ("Zv", "speed_factor", "0.961"),
        ("ZR", "roughness_factor", "1.026"),
        ("ZW", "work_hardening_factor", "1.000 1.135"),
        ("sigma H", "contact_stress", "404.8 404.8"),
        ("sigma HG", "contact_strength", "1388.4 732.2"),
        ("SH", "contact_safety", "3.43 1.81"),
        ("sigma F0", "nominal_root_stress", "61.98 69.12"),
        ("sigma F", "root_stress", "102.8 114.6"),
        ("sigma FG", "root_strength", "429.4 444.9"),
        ("SF", "root_safety", "4.18 3.88"),
    ),
}


def nrel_film() -> Row:
    """At the sun's root end, from the report's own radii, pressure and temperatures."""
    radius, modulus = 38.72 * 200.391 / (38.72 + 200.391), 226374 / 2
    speeds = 246.74 * math.pi / 30 * (38.72 + 200.391 / 2)
    load = 784.5**2 * math.pi * radius / modulus
    film = film_thickness(220, 78.5, 40.9, speeds, radius, load, modulus)
    return Row("Film at the sun's root, um", 0.322, float(film))
