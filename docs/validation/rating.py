"""Published ratings, each through a design and `gearcad.rate`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from scipy.optimize import brentq

import gearcad
from docs.validation import _rated
from docs.validation.page import Row, Section
from gearcad.geometry.flank import Side
from gearcad.rating import dynamics, load_factors, vdi2736
from gearcad.rating.assessment import Assessment
from gearcad.rating.measuring import ShapeFactors, measure
from gearcad.rating.scuffing import film_thickness
from gearcad.rating.summary import design_conditions
from gearcad.rating.tooth_form import RackCutTooth, rack_cut_form, single_contact_height

_COPIED = "The printed values come from secondary transcriptions."

# Each line has a symbol, the key of a result, and its printed value or those of both parts.
Printed = Sequence[tuple[str, str, str]]


def sections() -> list[Section]:
    return [
        Section(
            "ISO/TR 6336-30, example 1: the rating",
            "The helical pair in class 5, with the tolerances that gearcad finds for that class. "
            "Stresses are in MPa. The load factors are those of the 2017 edition, which rounds "
            f"KHbeta to 1.16 before it finds KFbeta. {_COPIED}",
            list(example_1()),
        ),
        Section(
            "ISO/TR 6336-30, example 7: a herringbone pair above resonance",
            f"Through-hardened, with a verified contact pattern. {_COPIED}",
            list(example_7()),
        ),
        Section(
            "ISO/TR 6336-30, example 8: a root with protuberance",
            "The formulas take the undercut of 0.047 mm that the protuberance leaves. gearcad "
            "draws no protuberance, so the teeth of a design are that much thicker at the root, "
            f"and their stress is lower: see the last rows. {_COPIED}",
            list(example_8()),
        ),
        Section(
            "NREL 5 MW gearbox, stage 2: a planetary set",
            "Against a KISSsoft 2017 report under the 2006 rules, with its Kv and its face load "
            "factors given. The pitch point of the ring's mesh lies just off the path of contact, "
            "so by the 2019 rules ZH is that of the path's end, and 0.5 % lower. The ring's root "
            "is uncertain: the shaper-cut fillet of the 2019 rules gives a sigma F0 of 71.6 MPa, "
            "and ours is a circular fillet of the same radius, by finite elements. The formula "
            f"of the film is from memory. {_COPIED}",
            list(nrel()),
        ),
        Section(
            "FZG type C: the test gears",
            "No rating of them is published at hand. The values were worked out separately from "
            "the standard's formulas, and agree with the program GEARpie.",
            list(fzg()),
        ),
        Section(
            "VDI 2736: the test gears kst-E, and a dry pair",
            "kst-E is steel on plastic in oil, against an FVA-Workbench report. The dry pair is "
            "steel on POM; its values were worked out separately from the guideline's formulas. "
            f"{_COPIED}",
            [*kst_e(), *dry_pom()],
        ),
        Section(
            "Direct Gear Design, Figure 16: the gain in scuffing load",
            "The torque at which the 35/18 degree gears reach the contact temperature that the 25 "
            "degree ones have at 6000 lbf in, over that torque. The paper measured it on 8 and 6 "
            "specimens, and gives neither speed, oil nor tip relief. Our tips are chamfered to the "
            "printed contact ratios, and the load factors are 1. The gain does not depend on the "
            "speed or the oil.",
            list(scuffing_gain()),
        ),
    ]


def example_1() -> Iterator[Row]:
    design = _rated.iso_example_1()
    loaded = assessment(design).stressed[0].loaded
    yield Row("c'th", 17.856, float(dynamics.theoretical_stiffness(loaded.mesh)))
    yield Row("c'", 12.370, float(loaded.single_stiffness))
    printed = (
        ("cgamma alpha", "mesh_stiffness", "17.465"),
        ("Contact ratio", "contact_ratio", "1.5491"),
        ("Overlap ratio", "overlap_ratio", "1.0834"),
        ("Ft, N", "tangential_force", "127352"),
        ("v, m/s", "pitch_line_speed", "2.6642"),
        ("Kv", "dynamic_factor", "1.003"),
        ("KHbeta", "face_load_factor", "1.16"),
        ("KFbeta", "root_face_load_factor", "1.128"),
        ("KHalpha", "transverse_load_factor", "1.000"),
        ("ZH", "zone_factor", "2.3953"),
        ("Zepsilon", "contact_ratio_factor", "0.803"),
        ("Zbeta", "helix_factor", "1.0194"),
        ("sigma H0", "nominal_contact_stress", "1207"),
        ("ZL", "lubricant_factor", "1.0474"),
        ("Zv", "speed_factor", "0.9691"),
        ("ZR", "roughness_factor", "0.9660"),
        ("sigma H", "contact_stress", "1299"),
        ("ZNT", "contact_life_factor", "0.910 0.962"),
        ("sigma HG", "contact_strength", "1338 1415"),
        ("SH", "contact_safety", "1.03 1.09"),
        ("sigma F0", "nominal_root_stress", "350 339"),
        ("sigma F", "root_stress", "395 382"),
        ("sigma FG", "root_strength", "824 860"),
        ("SF", "root_safety", "2.09 2.25"),
    )
    yield from _rows(gearcad.rate(design), printed)


def example_7() -> Iterator[Row]:
    design = _rated.iso_example_7()
    stressed = assessment(design).stressed[0]
    loaded, mean_load = stressed.loaded, stressed.loads.line_load * stressed.loads.dynamic_factor
    printed = (
        ("Ft, N", "tangential_force", "6884.3"),
        ("Kv", "dynamic_factor", "1.6837"),
        ("KHbeta", "face_load_factor", "1.3810"),
    )
    yield from _rows(gearcad.rate(design), printed)
    yield Row("cgamma beta", 16.384, float(loaded.face_stiffness))
    yield Row("fsh, um", 1.403, float(load_factors.pinion_deflection(loaded.mesh, mean_load)))
    yield Row("F beta y, um", 3.265, float(load_factors.effective_misalignment(loaded, mean_load)))


def example_8() -> Iterator[Row]:
    design, angle = _rated.iso_example_8(), math.radians(20)
    mesh, rating = assessment(design).stressed[0].loaded.mesh, gearcad.rate(design)
    printed = ((1.2519, 1.9788, 291.74), (1.2793, 2.0353, 316.86))
    for part, (form, correction, stress) in zip(mesh.parts, printed, strict=True):
        teeth, drawn = mesh.virtual_teeth(part), _mesh(rating)["parts"][part.name]
        tooth = RackCutTooth(
            teeth=teeth,
            pressure_angle=angle,
            profile_shift=part.profile_shift,
            rack_dedendum=1.373,
            rack_radius=0.4,
            protuberance=0.047 / 4.5,
        )
        tip, ratio = part.addendum / mesh.module, mesh.virtual_contact_ratio
        ours = rack_cut_form(tooth, single_contact_height(teeth, angle, tip, ratio))
        forms = ours.form_factor / part.form.form_factor
        corrections = ours.stress_correction / part.form.stress_correction
        yield Row(f"YF, {part.name}", form, float(drawn["form_factor"] * forms), 4)
        yield Row(f"YS, {part.name}", correction, float(ours.stress_correction), 4)
        undercut = drawn["nominal_root_stress"] * forms * corrections
        yield Row(f"sigma F0, {part.name}", stress, float(undercut), 2)
    for row in _rows(rating, [("sigma F0 as drawn", "nominal_root_stress", "291.74 316.86")]):
        yield replace(row, remark="without protuberance")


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
    dynamic_factor = _mesh(own, "sun-planet")["dynamic_factor"]
    yield Row("Kv, gearcad's own", 1.06, dynamic_factor, 2)
    for name, printed in _NREL.items():
        for row in _rows(rating, printed, name):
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


def fzg() -> Iterator[Row]:
    printed = (
        ("Contact ratio", "contact_ratio", "1.4625"),
        ("ZH", "zone_factor", "2.3419"),
        ("Zepsilon", "contact_ratio_factor", "0.9197"),
        ("ZB", "single_contact_factor", "1.0702"),
        ("sigma H0", "nominal_contact_stress", "1239.1"),
        ("YF", "form_factor", "1.6887 1.5831"),
        ("YS", "stress_correction_factor", "1.8514 1.9165"),
        ("sigma F0", "nominal_root_stress", "275.7 267.6"),
    )
    return _rows(gearcad.rate(_rated.fzg_type_c()), printed)


def kst_e() -> Iterator[Row]:
    printed = (
        ("HV", "loss_factor", "0.0626"),
        ("temperature, deg C", "root_temperature", "107.77"),
        ("sigma H", "contact_stress", "79.89"),
        ("sigma F", "root_stress", "77.90"),
        ("deflection, mm", "deflection", "0.038"),
    )
    return _plastic_rows("kst-E", _rated.kst_e(), printed, flank=1.330, wear=0.04015)


def dry_pom() -> Iterator[Row]:
    printed = (
        ("HV", "loss_factor", "0.1532"),
        ("root temperature, deg C", "root_temperature", "25.3"),
        ("flank temperature, deg C", "flank_temperature", "39.3"),
        ("YSa", "stress_correction_factor", "1.729"),
        ("sigma F", "root_stress", "17.26"),
        ("twice sigma FlimN", "root_strength", "80.64"),
        ("SF", "root_safety", "4.67"),
        ("deflection, mm", "deflection", "0.0136"),
    )
    return _plastic_rows("Dry", _rated.dry_pom(), printed, flank=1.825, wear=0.0448)


def scuffing_gain() -> Iterator[Row]:
    relief = {"drive_tip_relief": 0.002}
    yield Row("Without tip relief", 1.25, _gain(), 2)
    yield Row("With 0.002 in of relief", 1.25, _gain(pinion=relief, gear=relief), 2)


def _gain(**changes: Any) -> float:
    baseline, asymmetric = (
        assessment(_rated.scuffing_pair(each, **changes)) for each in (False, True)
    )

    def safety(rated: Assessment, factor: float) -> float:
        scuffing = replace(rated, torque=factor * rated.torque).stressed[0].scuffing
        return float(scuffing.scuffing_safety)

    return brentq(lambda factor: safety(asymmetric, factor) - safety(baseline, 1), 0.5, 5)


def assessment(design: gearcad.Design) -> Assessment:
    """For the steps that `gearcad.rate` does not show. Roots count as their twins."""
    conditions, operation = design_conditions(design), design.operation
    meshes = measure(operation, operation, conditions, ShapeFactors({}, ()))
    return Assessment(meshes, conditions, conditions.torque)


def _plastic_rows(
    title: str, design: gearcad.Design, printed: Printed, flank: float, wear: float
) -> Iterator[Row]:
    rating = gearcad.rate(design)
    values = _mesh(rating) | _mesh(rating)["parts"]["gear"]
    for symbol, key, text in printed:
        yield _row(f"{title}: {symbol}", text, values[key])
    length = vdi2736.active_flank_length(assessment(design).meshes[Side.DRIVE][0], 1)
    yield Row(f"{title}: active flank, mm", flank, float(length))
    yield Row(f"{title}: wear, mm", wear, rating["parts"]["gear"]["wear"], 4)


def _mesh(rating: Mapping[str, Any], name: str = "pinion-gear") -> dict[str, Any]:
    return rating["meshes"][name]["drive"]


def _rows(rating: Mapping[str, Any], printed: Printed, name: str = "pinion-gear") -> Iterator[Row]:
    mesh = _mesh(rating, name)
    for symbol, key, texts in printed:
        if key in mesh:
            yield _row(symbol, texts, mesh[key])
            continue
        for (part, values), text in zip(mesh["parts"].items(), texts.split(), strict=False):
            yield _row(f"{symbol}, {part}" if " " in texts else symbol, text, values[key])


def _row(quantity: str, printed: str, ours: float) -> Row:
    return Row(quantity, float(printed), ours, len(printed.partition(".")[2]))
