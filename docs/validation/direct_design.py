"""Closed-form values of Kapelevich, "Direct Gear Design for Asymmetric Tooth Gears"."""

import math
from collections.abc import Iterator
from typing import Any

import gearcad
from docs.validation._designs import parts, template
from docs.validation.page import Row, Section
from gearcad.analysis.existence import ConstantAsymmetry
from gearcad.commands.analyze import analyze
from gearcad.synthesis.search import reversing_load_parameter
from gearcad.synthesis.solve import solve

_PAPER = "Direct Gear Design"

TABLE_1 = {
    # teeth: drive contact ratio, drive and coast angle, drive tip angle, K
    10: (1.53, 25.67, 20.58, 43.87, 1.039),
    15: (1.931, 22.02, 15.79, 38.97, 1.038),
    20: (2.288, 19.77, 13.19, 35.71, 1.035),
    30: (2.924, 17.02, 10.47, 31.48, 1.028),
    40: (3.49, 15.34, 8.73, 28.75, 1.025),
    50: (4.015, 14.157, 7.692, 26.77, 1.022),
}
TABLE_2 = {
    # the gear's teeth: an angle for each count of pinion teeth, up to the gear's
    15: (43.5,),
    20: (44.5, 45.5),
    30: (45.9, 46.4, 47.3),
    40: (47, 47.3, 47.7, 48.2),
    50: (47.6, 47.8, 48, 48.3, 48.9),
    70: (48, 48.2, 48.6, 48.7, 49, 49.5),
    100: (48.7, 48.9, 49.2, 49.5, 49.1, 49.6, 50),
}
TABLE_3 = {
    20: (19.3,),
    25: (20.5, 21.5),
    30: (21.5, 22.4, 23),
    40: (23, 23.6, 24.1, 25),
    50: (24.1, 24.6, 25, 25.6, 26.1),
    70: (25.5, 25.8, 26.1, 26.6, 26.9, 27.5),
    100: (26.7, 27, 27.2, 27.5, 27.7, 28.1, 28.5),
}
_TABLE_8 = {
    # The middle of each printed range: angles, contact ratios, normal backlash; then the rest.
    ("turboprop-stage-1", "sun-planet"): (33.0, 25.0, 1.22, 1.375, 0.259, 374, 960),
    ("turboprop-stage-1", "planet-ring"): (29.9, 36.66, 1.345, 1.195, 0.3015, 548, 604),
    ("turboprop-stage-2", "sun-planet"): (33.01, 25.01, 1.24, 1.40, 0.2545, 858, 1043),
    ("turboprop-stage-2", "planet-ring"): (29.905, 36.665, 1.365, 1.225, 0.31, 700, 809),
}


def sections() -> list[Section]:
    highest = (
        "The highest drive pressure angle in degrees, by `gearcad design` with a contact ratio of "
        '{}, tips of 0.3 modules, a coast angle of 15 degrees and `balance = "none"`. With '
        "balanced sliding the angles of unequal gears are lower. The paper keeps the coast "
        "contact ratio at 1 or more; with small pinions, undercut leaves ours less."
    )
    return [
        Section(
            f"{_PAPER}, Table 1: highest contact ratios",
            "Pairs with the printed pressure angles and drive tip angle. Those leave a small tip "
            "land, although the paper speaks of pointed teeth. Point B of the area of existence, "
            "with pointed tips and no regard for the coast contact ratio, lies a little higher.",
            list(_table_1()),
        ),
        Section(f"{_PAPER}, Table 2", highest.format(1.1), highest_angles(TABLE_2, 1.1)),
        Section(f"{_PAPER}, Table 3", highest.format(2.1), highest_angles(TABLE_3, 2.1)),
        Section(
            f"{_PAPER}, Example 1: a reversing drive",
            "A drive angle of 36 degrees, half the torque in reverse, and life factors in the "
            "ratio 0.85.",
            list(_example_1()),
        ),
        Section(
            f"{_PAPER}, Table 6: scuffing test gears",
            "Hertz stress at the lowest point of single contact, with E = 30e6 psi. Our tips are "
            "sharp; the paper does not give its tip breaks, so its contact ratios are lower.",
            list(_table_6()),
        ),
        Section(
            f"{_PAPER}, Table 8: turboprop gearbox",
            "At mid-tolerance, against the middle of each printed range. Our tips are sharp, and "
            "the paper does not give its tip breaks, so its contact ratios are lower. Nor does it "
            "give the method of its contact stress; ours is Hertz's at single contact.",
            list(_table_8()),
        ),
    ]


def table_1_pair(teeth: int) -> dict[str, Any]:
    """The analysis of the pair that has the printed pressure angles and drive tip angle."""
    _, drive, coast, tip, _ = TABLE_1[teeth]
    diameter = teeth * math.cos(math.radians(drive)) / math.cos(math.radians(tip))
    part = {"teeth": teeth, "face_width": 10, "tip_diameter": diameter}
    mesh = {"module": 1, "drive_pressure_angle": drive, "coast_pressure_angle": coast}
    return analyze(gearcad.define(mesh=mesh, pinion=part, gear=part))


def highest_angles(
    table: dict[int, tuple[float, ...]], contact_ratio: float, balance: str = "none"
) -> list[Row]:
    def angle(pinion: int, gear: int) -> float:
        target = {"drive_contact_ratio": contact_ratio, "tip_thickness": 0.3, "balance": balance}
        mesh = {"module": 1, "coast_pressure_angle": 15}
        return solve(mesh=mesh, **parts(pinion, gear), target=target).pairs[0].drive.pressure_angle

    return [
        Row(f"{pinion} and {gear} teeth", printed, angle(pinion, gear), 2)
        for gear, angles in table.items()
        for pinion, printed in zip(table, angles, strict=False)
    ]


def reversing_drive() -> gearcad.Design:
    return solve(
        mesh={"module": 1, "drive_pressure_angle": 36},
        **parts(40, 60),
        load={"torque": 2, "coast_torque": 1},
        target={"drive_life_factor": 0.85, "coast_life_factor": 1},
    )


def scuffing_pairs() -> dict[str, dict[str, Any]]:
    asymmetric = template("scuffing-test-pair").replace(material={"elastic_modulus": 30e6})
    sizes = {"tip_diameter": 6.4, "root_diameter": 5.459, "fillet": "trajectory"}
    angles = {"drive_pressure_angle": 25, "coast_pressure_angle": 25}
    symmetric = asymmetric.replace(mesh=angles, pinion=sizes, gear=sizes)
    return {"25/25": analyze(symmetric)["drive"], "35/18": analyze(asymmetric)["drive"]}


def _table_1() -> Iterator[Row]:
    for teeth, (ratio, *_, factor) in TABLE_1.items():
        result = table_1_pair(teeth)
        drive, coast = result["drive"], result["coast"]
        point = ConstantAsymmetry(teeth, teeth, result["asymmetry_factor"], (0.0, 0.0)).point_b()
        assert point is not None
        tip = f"tips of {result['parts']['gear']['tip_thickness']:.3f} modules"
        nominal = f"{coast['nominal_contact_ratio']:.2f} without undercut"
        yield Row(f"{teeth} teeth: asymmetry factor", factor, result["asymmetry_factor"])
        yield Row(f"{teeth} teeth: drive contact ratio", ratio, drive["contact_ratio"], 3, tip)
        yield Row(f"{teeth} teeth: coast contact ratio", 1.0, coast["contact_ratio"], 3, nominal)
        yield Row(f"{teeth} teeth: contact ratio at point B", ratio, point.contact_ratio)


def _example_1() -> Iterator[Row]:
    result = analyze(reversing_drive())
    yield Row("Parameter A", 0.36, reversing_load_parameter(0.5, 0.85))
    yield Row("Coast pressure angle", 10, result["coast"]["pressure_angle"])
    yield Row("Asymmetry factor", 1.22, result["asymmetry_factor"])


def _table_6() -> Iterator[Row]:
    printed = ((1.417, 193_180), (1.25, 174_100))
    for (name, drive), (ratio, stress) in zip(scuffing_pairs().items(), printed, strict=True):
        yield Row(f"{name}: drive contact ratio", ratio, drive["contact_ratio"])
        yield Row(f"{name}: contact stress, psi", stress, drive["contact_stress"], 0)


def _table_8() -> Iterator[Row]:
    for (stage, name), printed in _TABLE_8.items():
        mesh = analyze(template(stage))["meshes"][name]
        drive, coast = mesh["drive"], mesh["coast"]
        normal_backlash = mesh["backlash"] * math.cos(math.radians(drive["pressure_angle"]))
        ours = (
            ("drive pressure angle", drive["pressure_angle"], 2),
            ("coast pressure angle", coast["pressure_angle"], 2),
            ("drive contact ratio", drive["contact_ratio"], 3),
            ("coast contact ratio", coast["contact_ratio"], 3),
            ("backlash along the drive normal, mm", normal_backlash, 3),
            ("torque, N m", drive["torque"], 0),
            ("contact stress, MPa", drive["contact_stress"], 0),
        )
        for value, (quantity, own, digits) in zip(printed, ours, strict=True):
            yield Row(f"Stage {stage[-1]}, {name}: {quantity}", value, own, digits)
