"""Designs that the tests of the rating share."""

import gearcad
from gearcad.designfile.design import merge_tables

HOBBED = {"face_width": 30, "fillet": "rack"}
PAIR = {
    "mesh": {"module": 3},
    "pinion": {"teeth": 25, **HOBBED},
    "gear": {"teeth": 75, **HOBBED},
    "load": {"torque": 300, "speed": 1000, "life": 10000},
    "material": {"name": "case-hardened steel"},
}
PLANETARY = {
    "pinion": None,
    "gear": None,
    "sun": {"teeth": 24, **HOBBED},
    "planet": {"teeth": 30, **HOBBED},
    "ring": {"teeth": 84, "face_width": 30},
}
NO_LOAD_FACTORS = {"dynamic_factor": 1, "face_load_factor": 1, "transverse_load_factor": 1}


def angles(drive, coast):
    return {"drive_pressure_angle": drive, "coast_pressure_angle": coast}


def design(**changes):
    return gearcad.define(**merge_tables(PAIR, changes))


def rated(**changes):
    """In closed form."""
    return gearcad.rate(design(**changes), finite_elements=False)


def factors(rating, part="pinion", side="drive", mesh="pinion-gear"):
    """Those of a mesh and of one of its parts, together."""
    found = rating["meshes"][mesh][side]
    return found | found["parts"][part]


def codes(rating):
    return {(each["code"], each["key"]) for each in rating["notices"]}
