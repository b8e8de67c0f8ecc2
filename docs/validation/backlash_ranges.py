"""The range of backlash, against the KISSsoft report of the NREL 5 MW gearbox."""

from typing import Any

import gearcad
from docs.validation.page import Row, Section

PRINTED = {"sun-planet": (0.283, 0.490), "planet-ring": (0.463, 0.708)}


def second_stage(thickness: tuple[Any, Any, Any]) -> gearcad.Design:
    """With the tolerances of `thickness` on sun, planet and ring."""
    tolerances: dict[str, Any] = {"center_distance": 0.035}
    for name, deviations in zip(("sun", "planet", "ring"), thickness, strict=True):
        tolerances[name] = {"tooth_thickness": deviations}
    return gearcad.define(
        mesh={"module": 21, "pressure_angle": 20, "center_distance": 584},
        sun={"teeth": 18, "face_width": 550, "profile_shift": 0.389, "tip_diameter": 432.838},
        planet={"teeth": 36, "face_width": 550, "tip_diameter": 815.663},
        ring={"teeth": 93, "face_width": 550, "tip_diameter": 1906.081},
        tolerances=tolerances,
    )


def sections() -> list[Section]:
    meshes = gearcad.analyze(second_stage(("cd25", "cd25", "cd25")))["meshes"]
    rows = []
    for name, printed in PRINTED.items():
        ours = meshes[name]["ranges"]["backlash"]
        rows.append(Row(f"{name}: least backlash, mm", printed[0], ours[0]))
        rows.append(Row(f"{name}: largest backlash, mm", printed[1], ours[1]))
    note = (
        "The second stage of the NREL 5 MW gearbox, as KISSsoft 2017 reports it: 18, 36 and 93 "
        "teeth of module 21, with the allowance cd25 of DIN 3967 and a center distance of 584 mm "
        "± 0.035. No published example was at hand for runout, heat or moisture."
    )
    return [Section("Range of backlash", note, rows)]
