"""Singh and Senthilvelan, "Computer Aided Design of Asymmetric Gear"."""

import gearcad
from docs.validation._designs import parts
from docs.validation.page import Row, Section
from gearcad.analysis.beam import BeamStress, tip_load_stress
from gearcad.geometry.flank import Side

TABLE_1 = dict(enumerate((3.201, 3.239, 3.280, 3.325, 3.372, 3.428, 3.485, 3.552, 3.620), 20))
"""By drive pressure angle: the thickness of the critical section in mm."""


def sections() -> list[Section]:
    return [
        Section(
            "Computer Aided Design of Asymmetric Gear, Table 1: the critical section",
            "Singh and Senthilvelan. Its thickness in mm on 17 teeth of module 2, with a coast "
            "angle of 20 degrees. The paper does not give its fillet, so only the trend can be "
            "compared; ours is cut by a rack with a tip radius of 0.25 modules.",
            [
                Row(f"Drive angle {angle}", printed, tip_loaded(angle).section_thickness)
                for angle, printed in TABLE_1.items()
            ],
        )
    ]


def pair(drive_angle: float) -> gearcad.Design:
    mesh = {"module": 2, "drive_pressure_angle": drive_angle, "coast_pressure_angle": 20}
    return gearcad.define(mesh=mesh, **parts(17, 17))


def tip_loaded(drive_angle: float) -> BeamStress:
    design = pair(drive_angle).replace(pinion={"fillet": "rack", "tool_tip_radius": 0.5})
    return tip_load_stress(design.parts["pinion"], Side.DRIVE, 1500)
