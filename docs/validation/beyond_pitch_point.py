"""Li et al., on asymmetric gears that mesh beyond the pitch point, with friction."""

from collections.abc import Iterator

import gearcad
from docs.validation._designs import template
from docs.validation.page import Row, Section
from gearcad.analysis.beam import beam_stress
from gearcad.commands.analyze import analyze
from gearcad.geometry.flank import Side

_PAPER = "Meshing Beyond the Pitch Point"

CASES = {
    # case: printed stress, drive angle, the two shifts, friction, module, addendum in modules
    3: (557.9, 20, 0.7, -1.9, 0.12, 2.5, 1),
    4: (513.3, 30, 0, 0, 0.12, 2.5, 1),
    6: (465.6, 30, 0.9, -1.4, 0.12, 2.5, 1),
    7: (545.1, 21, 0.7, -1.9, 0.12, 2.5, 1),
    8: (507.6, 25, 0.7, -1.9, 0.12, 2.5, 1),
    9: (471.6, 30, 0.8, -1.7, 0.12, 2.5, 1),
    10: (512.35, 25, 0.7, -1.9, 0, 2.5, 1),
    12: (510.7, 25, 0.7, -1.9, 0.15, 2.5, 1),
    14: (469.7, 25, 0.9, -1.9, 0.12, 2.5, 1),
    18: (317.26, 25, 0.7, -1.9, 0.12, 4, 1),
    19: (516.37, 25, 0.7, -1.9, 0.12, 2.5, 0.8),
}


def sections() -> list[Section]:
    stresses = [
        Row(f"Case {number}", values[0], analyze(case(number))["drive"]["contact_stress"], 1)
        for number, values in CASES.items()
    ]
    return [
        Section(
            f"{_PAPER}: contact stress",
            "Li et al. The highest on the path in MPa, with friction. Cases 4 and 14 do not follow "
            "from the paper's own equations. Its center distance comes from the drive flank alone, "
            "which leaves backlash (154.347 mm in case 8); ours is the tight one of both flanks "
            f"({case(8).pairs[0].center_distance:.3f} mm).",
            stresses,
        ),
        Section(
            f"{_PAPER}: bending stress",
            "Li et al. In MPa, with the whole load and its friction on the pinion's tip. The paper "
            "does not give its tool; ours is a rack with the default tip radius. The printed "
            "values are about twice ours, and we have not found why.",
            list(_bending()),
        ),
    ]


def case(number: int) -> gearcad.Design:
    _, angle, pinion, gear, friction, module, addendum = CASES[number]
    design = template("recess-pair").replace(
        mesh={"module": module, "drive_pressure_angle": angle},
        pinion={"profile_shift": pinion},
        gear={"profile_shift": gear},
        load={"friction": friction},
    )
    cut = (1 - addendum) * module
    stubs = {name: {"addendum": part.addendum - cut} for name, part in design.parts.items()}
    return design.replace(**stubs) if cut else design


def _bending() -> Iterator[Row]:
    for number, printed in ((4, 252.29), (6, 226.46)):
        pinion = case(number).replace(pinion={"fillet": "rack"}).parts["pinion"]
        flank = pinion.tooth.drive
        roll = flank.roll_at(pinion.addendum)
        force = 230e3 / (flank.base_radius + 0.12 / flank.curvature_at(roll))
        stress = beam_stress(pinion, Side.DRIVE, roll, force / pinion.face_width, 0.12).root_stress
        yield Row(f"Case {number}", printed, stress, 1)
