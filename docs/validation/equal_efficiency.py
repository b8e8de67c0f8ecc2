"""Kapelevich and Shekhtman, "Analysis and Optimization of Contact Ratio of Asymmetric Gears"."""

from collections.abc import Iterator
from typing import Any

import gearcad
from docs.validation.page import Row, Section
from gearcad.commands.analyze import analyze
from gearcad.synthesis.family import Family, equal_efficiency_family
from gearcad.synthesis.solve import solve

_PAPER = "Contact Ratio of Asymmetric Gears"

TABLE_1 = {
    # pinion teeth: drive angle, thickness ratio, sliding velocity, bearing load
    14: (42.0, 1.075, 0.279, 40368),
    15: (39.1, 1.083, 0.292, 38601),
    16: (36.6, 1.092, 0.301, 37417),
    17: (34.5, 1.101, 0.309, 36448),
    18: (32.7, 1.110, 0.316, 35647),
    19: (31.1, 1.114, 0.321, 35037),
    20: (29.7, 1.123, 0.322, 34890),
    21: (28.3, 1.132, 0.330, 34072),
    22: (27.0, 1.137, 0.334, 33673),
    23: (25.8, 1.146, 0.338, 33320),
    24: (24.8, 1.155, 0.340, 33045),
    25: (23.9, 1.160, 0.343, 32839),
    26: (23.0, 1.165, 0.345, 32616),
    27: (22.3, 1.174, 0.347, 32422),
    28: (21.5, 1.179, 0.349, 32247),
}
TABLE_2 = {15: (39.0, 1.194), 19: (31.1, 1.512), 23: (25.8, 1.831), 27: (22.3, 2.149)}
"""By pinion teeth: the drive pressure angle and contact ratio."""


def sections() -> list[Section]:
    return [
        Section(
            f"{_PAPER}, Table 1: the family, with the tips stated",
            "Drive pressure angles in degrees, with sharp tips of 0.30 modules. They do not "
            "reproduce: tip radii, which the paper does not give, would explain it. The contact "
            "ratio is the table's 0.0796 for each pinion tooth; the 99 % of its heading would "
            "give 0.0849.",
            [
                Row(f"{z} teeth", TABLE_1[z][0], row["drive_pressure_angle"], 2)
                for z, row in _rows(0.30)
            ],
        ),
        Section(
            f"{_PAPER}, Table 1: the family, with wider tips",
            "The same with sharp tips of 0.38 modules. That width was fitted to these angles, so "
            "the section tests the trend, not the level. The printed sliding and bearing load of "
            "20 teeth do not follow from the printed angle, which gives 34,537 N.",
            list(_fitted_family()),
        ),
        Section(
            f"{_PAPER}, Table 2: Hertz stress",
            "In MPa, at the lowest point of single contact, from the printed angles and contact "
            "ratios. The printed values at 250 N m lie above Hertz's square-root law.",
            list(_table_2()),
        ),
    ]


def gear_set(teeth: int, mesh: dict[str, float], **target: float) -> gearcad.Design:
    return solve(
        mesh={"center_distance": 150, "coast_pressure_angle": 15, **mesh},
        pinion={"teeth": teeth, "face_width": 35},
        gear={"teeth": 2 * teeth, "face_width": 30},
        load={"torque": 1500},
        target=target,
    )


def selected_set(teeth: int) -> gearcad.Design:
    angle, ratio = TABLE_2[teeth]
    return gear_set(teeth, {"drive_pressure_angle": angle}, drive_contact_ratio=ratio)


def family(tip_thickness: float) -> Family:
    """`tip_thickness` is in modules."""
    base = gear_set(20, {}, drive_contact_ratio=0.0796 * 20, tip_thickness=5 * tip_thickness)
    return equal_efficiency_family(base.replace(load={"friction": 0.05}))


def _rows(tip_thickness: float) -> Iterator[tuple[int, dict[str, Any]]]:
    return ((member.row["pinion_teeth"], member.row) for member in family(tip_thickness).members)


def _fitted_family() -> Iterator[Row]:
    for teeth, row in _rows(0.38):
        angle, thicknesses, sliding, bearing = TABLE_1[teeth]
        if teeth == min(TABLE_1):
            yield Row("Efficiency of all, %", 99, 100 * row["efficiency"], 2)
        yield Row(f"{teeth} teeth: drive pressure angle", angle, row["drive_pressure_angle"], 2)
        yield Row(f"{teeth} teeth: thickness ratio", thicknesses, row["thickness_ratio"])
        yield Row(f"{teeth} teeth: sliding factor", sliding, row["sliding_factor"])
        yield Row(f"{teeth} teeth: bearing load, N", bearing, row["bearing_load"], 0)


def _table_2() -> Iterator[Row]:
    for number, teeth, printed in (
        (1, 15, {250: 714, 1500: 1570}),
        (2, 19, {250: 717, 1500: 1601}),
    ):
        for torque, stress in printed.items():
            drive = analyze(selected_set(teeth).replace(load={"torque": torque}))["drive"]
            yield Row(f"Set {number} at {torque} N m", stress, drive["single_contact_stress"], 0)
