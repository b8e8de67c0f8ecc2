"""Worked examples of ISO 6336, each through a design and `gearcad.rate`."""

import math
from collections.abc import Iterator
from dataclasses import replace

import gearcad
from docs.validation import _rated
from docs.validation._rating_rows import COPIED, assessment, mesh_of, rows_of
from docs.validation.page import Row, Section
from gearcad.rating import dynamics, load_factors
from gearcad.rating.tooth_form import RackCutTooth, rack_cut_form, single_contact_height


def sections() -> list[Section]:
    return [
        Section(
            "ISO/TR 6336-30, example 1: the rating",
            "The helical pair in class 5, with the tolerances that gearcad finds for that class. "
            "Stresses are in MPa. The load factors are those of the 2017 edition, which rounds "
            f"KHbeta to 1.16 before it finds KFbeta. {COPIED}",
            list(example_1()),
        ),
        Section(
            "ISO/TR 6336-30, example 7: a herringbone pair above resonance",
            f"Through-hardened, with a verified contact pattern. {COPIED}",
            list(example_7()),
        ),
        Section(
            "ISO/TR 6336-30, example 8: a root with protuberance",
            "The formulas take the undercut of 0.047 mm that the protuberance leaves. gearcad "
            "draws no protuberance, so the teeth of a design are that much thicker at the root, "
            f"and their stress is lower: see the last rows. {COPIED}",
            list(example_8()),
        ),
        Section(
            "FZG type C: the test gears",
            "No rating of them is published at hand. The values were worked out separately from "
            "the standard's formulas, and agree with the program GEARpie.",
            list(fzg()),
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
    yield from rows_of(gearcad.rate(design), printed)


def example_7() -> Iterator[Row]:
    design = _rated.iso_example_7()
    stressed = assessment(design).stressed[0]
    loaded, mean_load = stressed.loaded, stressed.loads.line_load * stressed.loads.dynamic_factor
    printed = (
        ("Ft, N", "tangential_force", "6884.3"),
        ("Kv", "dynamic_factor", "1.6837"),
        ("KHbeta", "face_load_factor", "1.3810"),
    )
    yield from rows_of(gearcad.rate(design), printed)
    yield Row("cgamma beta", 16.384, float(loaded.face_stiffness))
    yield Row("fsh, um", 1.403, float(load_factors.pinion_deflection(loaded.mesh, mean_load)))
    yield Row("F beta y, um", 3.265, float(load_factors.effective_misalignment(loaded, mean_load)))


def example_8() -> Iterator[Row]:
    design, angle = _rated.iso_example_8(), math.radians(20)
    mesh, rating = assessment(design).stressed[0].loaded.mesh, gearcad.rate(design)
    printed = ((1.2519, 1.9788, 291.74), (1.2793, 2.0353, 316.86))
    for part, (form, correction, stress) in zip(mesh.parts, printed, strict=True):
        teeth, drawn = mesh.virtual_teeth(part), mesh_of(rating)["parts"][part.name]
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
    for row in rows_of(rating, [("sigma F0 as drawn", "nominal_root_stress", "291.74 316.86")]):
        yield replace(row, remark="without protuberance")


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
    return rows_of(gearcad.rate(_rated.fzg_type_c()), printed)
