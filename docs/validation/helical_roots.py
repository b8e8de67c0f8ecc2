"""Root stress of helical teeth under loaded contact, beside that of ISO 6336."""

from collections.abc import Iterator

import gearcad
from docs.validation.page import Row, Section


def sections() -> list[Section]:
    return [
        Section(
            "NREL 5 MW gearbox: root stress of the helical stage",
            "Module 14, 24 and 95 teeth, helix angle 10 degrees, 40,953 N m; stresses are in MPa. "
            "The printed values are the nominal stresses by ISO 6336:2006 in the KISSsoft report "
            "that Rebouças published with his Drivetrain code. gearcad's are the highest of the "
            "loaded cycle, on aligned teeth.",
            list(nrel_stage()),
        )
    ]


def nrel_stage() -> Iterator[Row]:
    design = gearcad.define(
        mesh={"module": 14, "helix_angle": 10, "center_distance": 861},
        cutter={"tip_radius": 0.38 * 14, "addendum": 1.25 * 14},
        pinion={
            "teeth": 24,
            "profile_shift": 0.48,
            "tip_diameter": 380.747,
            "bore": 179.1,
            "face_width": 360,
            "fillet": "rack",
        },
        gear={
            "teeth": 95,
            "tip_diameter": 1395.376,
            "bore": 1193.32,
            "face_width": 360,
            "fillet": "rack",
        },
        load={"torque": 40_953},
        material={"elastic_modulus": 206_000},
    )
    parts = gearcad.simulate(design, [40_953])["parts"]
    for name, printed in (("pinion", 117.92), ("gear", 127.69)):
        yield Row(f"Root stress of the {name}", printed, parts[name]["root_stress"], 1)
