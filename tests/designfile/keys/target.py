"""The keys of [target]."""

from math import asin, degrees, radians, sin

import gearcad
from tests.designfile.keys.case import PAIR, Case, analyzed, at, changed
from tests.support.designs import part

BOTH_ANGLES = changed(PAIR, {"target.tip_thickness": 0.6})
FREE_DRIVE = changed(PAIR, {"mesh.drive_pressure_angle": None, "target.drive_contact_ratio": 1.3})
FREE_COAST = changed(BOTH_ANGLES, {"mesh.coast_pressure_angle": None})
FACTORS = changed(
    PAIR,
    {
        "mesh": {"module": 2},
        "target": {
            "drive_contact_ratio": 1.3,
            "drive_pitch_factor": 0.5,
            "coast_pitch_factor": 0.3,
        },
    },
)
REVERSING = changed(FREE_COAST, {"load": {"torque": 10, "coast_torque": 7}})
SHIFTED = changed(PAIR, {"pinion": part(40), "gear": part(96), "target.meshing": "recess"})
NO_GEAR_TEETH = changed(BOTH_ANGLES, {"gear.teeth": None, "target.ratio": 2})


def slides_equally(design):
    drive = gearcad.analyze(design)["drive"]
    return abs(drive["approach_sliding_factor"] - drive["recess_sliding_factor"]) < 1e-4


def coast_angle(life_ratio):
    """Both flanks are equally safe where sin(2 angle) goes as torque / life factor squared."""
    return degrees(asin(0.7 * life_ratio**2 * sin(radians(56))) / 2)


COAST_ANGLE = analyzed("coast.pressure_angle")
CASES = [
    Case("target.drive_contact_ratio", 1.4, analyzed("drive.contact_ratio"), 1.4, FREE_DRIVE),
    Case(
        "target.tip_thickness", 0.8, at("parts.gear.tip_thickness"), 0.8, BOTH_ANGLES, within=1e-5
    ),
    Case("target.balance", "none", slides_equally, False, FREE_DRIVE),
    Case("target.meshing", "approach", analyzed("drive.meshing"), "approach", SHIFTED),
    Case("target.drive_pitch_factor", 0.48, analyzed("drive.pitch_factor"), 0.48, FACTORS),
    Case("target.coast_pitch_factor", 0.32, analyzed("coast.pitch_factor"), 0.32, FACTORS),
    Case(
        "target.asymmetry_factor",
        1.05,
        analyzed("asymmetry_factor"),
        1.05,
        BOTH_ANGLES,
        "mesh.coast_pressure_angle",
    ),
    Case("target.drive_life_factor", 0.9, COAST_ANGLE, coast_angle(0.9), REVERSING, within=1e-5),
    Case(
        "target.coast_life_factor", 1.1, COAST_ANGLE, coast_angle(1 / 1.1), REVERSING, within=1e-5
    ),
    Case("target.ratio", 3, at("parts.gear.teeth"), 60, NO_GEAR_TEETH),
]
