"""The designs of the published ratings, as a user would state them."""

from typing import Any

import gearcad
from gearcad.designfile.design import merge_tables


def _hobbed(
    teeth: int, shift: float, tip: float, width: float, module: float, rack: tuple[float, float]
) -> dict[str, Any]:
    """`shift` is the generating one, and `rack` has hfP and rho fP in modules."""
    return {
        "teeth": teeth,
        "face_width": width,
        "profile_shift": shift,
        "tip_diameter": tip,
        "fillet": "rack",
        "dedendum": (rack[0] - shift) * module,
        "tool_tip_radius": rack[1] * module,
    }


def _define(tables: dict[str, Any], changes: dict[str, Any]) -> gearcad.Design:
    return gearcad.define(**merge_tables(tables, changes))


def iso_example_1(**changes: Any) -> gearcad.Design:
    relief = {"drive_tip_relief": 0.07}
    tables = {
        "mesh": {"module": 8, "helix_angle": 15.8, "center_distance": 500},
        "pinion": _hobbed(17, 0.11779, 159.66, 100, 8, (1.4, 0.39)) | relief,
        "gear": _hobbed(103, -0.02748, 872.35, 100, 8, (1.4, 0.39)) | relief,
        "load": {"torque": 9000, "speed": 360, "life": 50000},
        "material": {"name": "case-hardened steel", "root_limit": 500},
        "tolerances": {"accuracy_class": 5},
        "rating": {
            "oil_viscosity": 320,
            "flank_roughness": 6,
            "root_roughness": 18,
            "modification_factor": 1,
        },
    }
    return _define(tables, changes)


def iso_example_7() -> gearcad.Design:
    module, relief = 1.6933333, {"drive_tip_relief": 0.013}
    pinion = _hobbed(86, 0.3615, 157.99, 165.1, module, (1.25, 0.38)) | relief
    gear = _hobbed(429, 0.2863, 769.52, 165.1, module, (1.25, 0.38)) | relief
    return gearcad.define(
        mesh={
            "module": module,
            "helix_angle": 18.31,
            "herringbone": True,
            "center_distance": 460.375,
        },
        pinion=pinion | {"material": {"contact_limit": 660.4}},
        gear=gear | {"material": {"contact_limit": 602.4}},
        load={"torque": 528, "speed": 5400},
        material={"name": "through-hardened alloy steel"},
        tolerances={"accuracy_class": 5},
        rating={"contact_pattern_verified": True},
    )


def iso_example_8() -> gearcad.Design:
    return gearcad.define(
        mesh={"module": 4.5, "helix_angle": 11, "center_distance": 182.88},
        pinion=_hobbed(15, 0.48657, 82.19, 78.74, 4.5, (1.373, 0.4)),
        gear=_hobbed(63, 0.40692, 301.55, 76.2, 4.5, (1.373, 0.4)),
        load={"torque": 1494},
    )


def nrel_stage_2(**changes: Any) -> gearcad.Design:
    ring = {
        "teeth": 93,
        "face_width": 550,
        "profile_shift": 0.1171,
        "tip_diameter": 1906.081,
        "dedendum": (1.25 - 0.1171) * 21,
        "fillet": "circular",
        "fillet_radius": 7.78,
        "material": {
            "name": "through-hardened alloy steel",
            "hardness": 240,
            "contact_limit": 700,
            "root_limit": 290,
            "yield_strength": 1000,
        },
    }
    tables = {
        "mesh": {"module": 21, "center_distance": 584},
        "sun": _hobbed(18, 0.389, 432.838, 550, 21, (1.25, 0.38)) | {"bore": 194.32},
        "planet": _hobbed(36, 0.5039, 815.663, 550, 21, (1.25, 0.38)) | {"bore": 576.96},
        "ring": ring,
        "load": {"torque": 162105.5, "speed": 294.5, "life": 175200},
        "material": {"name": "case-hardened steel", "root_limit": 430},
        "tolerances": {"accuracy_class": 6},
        "rating": {
            "application_factor": 1.25,
            "blank_factor": 0.862,
            "min_contact_safety": 1.25,
            "sun": {"face_load_factor": 2.06},
            "ring": {"face_load_factor": 1.15, "flank_roughness": 8},
        },
    }
    return _define(tables, changes)


def fzg_type_c(**changes: Any) -> gearcad.Design:
    tables = {
        "mesh": {"module": 4.5, "center_distance": 91.5},
        "pinion": _hobbed(16, 0.1817, 82.635, 14, 4.5, (1.25, 0.375)),
        "gear": _hobbed(24, 0.1715, 118.544, 14, 4.5, (1.25, 0.375)),
        "load": {"torque": 200},
        "material": {"name": "case-hardened steel"},
    }
    return _define(tables, changes)


def kst_e() -> gearcad.Design:
    """The tips are the usable ones. The speed follows from the printed power and torque."""
    torque = 8 * 51 / 52
    speed = 1848.7 / torque * 9.549297
    plastic = {"name": "PA66", "elastic_modulus": 4156, "poisson_ratio": 0.34}
    plastic["wear_coefficient"] = 1
    return gearcad.define(
        mesh={"module": 1, "center_distance": 52},
        pinion=_hobbed(51, 0.2034, 52.894, 17, 1, (1.25, 0.2)),
        gear=_hobbed(52, 0.0117, 53.788, 15, 1, (1.25, 0.2)) | {"material": plastic},
        material={"name": "case-hardened steel", "elastic_modulus": 210000},
        load={
            "torque": torque,
            "speed": speed,
            "friction": 0.04,
            "life": 1.324e7 / (60 * speed * 51 / 52),
        },
        rating={"lubrication": "oil", "temperature": 80, "housing_area": 0.01},
    )


def dry_pom(**changes: Any) -> gearcad.Design:
    plastic = {"name": "POM", "elastic_modulus": 2800}
    tables = {
        "mesh": {"module": 1},
        "pinion": _hobbed(20, 0, 22, 10, 1, (1.25, 0.38)),
        "gear": _hobbed(60, 0, 62, 10, 1, (1.25, 0.38)) | {"material": plastic},
        "material": {"name": "case-hardened steel"},
        "load": {"torque": 0.5, "speed": 1000, "life": 500},
        "rating": {"application_factor": 1.25, "flank_roughness": 1.5},
    }
    return _define(tables, changes)


def scuffing_pair(asymmetric: bool, **changes: Any) -> gearcad.Design:
    """Of Direct Gear Design, Table 6, with tips broken to the printed contact ratio."""
    drive, coast, tip, root, chamfer = (25, 25, 6.4, 5.459, 0.0085)
    if asymmetric:
        drive, coast, tip, root, chamfer = (35, 18, 6.403, 5.51, 0.0062)
    part = {"teeth": 30, "face_width": 0.5, "tooth_thickness": 0.3096, "fillet": "circular"}
    part |= {"tip_diameter": tip, "root_diameter": root, "tip_chamfer": chamfer}
    angles = {"drive_pressure_angle": drive, "coast_pressure_angle": coast}
    tables = {
        "units": "inch",
        "mesh": {"diametral_pitch": 5, "center_distance": 6, **angles},
        "pinion": part,
        "gear": part,
        "load": {"torque": 6000, "speed": 3000},
        "rating": {"dynamic_factor": 1, "face_load_factor": 1, "transverse_load_factor": 1},
    }
    return _define(tables, changes)
