"""Kapelevich, "Direct Gear Design for Asymmetric Tooth Gears", Table 5."""

import gearcad
from docs.validation._designs import template
from docs.validation.page import Row, Section
from gearcad.commands.simulate import root_stress

LOAD_DIAMETER = 6.12
PRINTED = {"25": 57_887, "35/15": 54_703}
"""In psi, by pressure angle."""


def specimen(angles: str) -> gearcad.Design:
    asymmetric = template("fatigue-test-pair")
    if angles == "35/15":
        return asymmetric
    sizes = {"tip_diameter": 6.3975, "root_diameter": 5.571}
    mesh = {"drive_pressure_angle": 25, "coast_pressure_angle": 25}
    return asymmetric.replace(mesh=mesh, pinion=sizes, gear=sizes)


def rows() -> list[Row]:
    found = {
        angles: root_stress(specimen(angles), "pinion", load_diameter=LOAD_DIAMETER).tensile or 0.0
        for angles in PRINTED
    }
    return [
        Row(f"{angles} degrees", printed, found[angles], 0, f"{found[angles] / printed - 1:+.1%}")
        for angles, printed in PRINTED.items()
    ]


def sections() -> list[Section]:
    note = (
        "In psi, by finite elements in plane stress, with 5000 lbf in at a radius of 3.06 in. The "
        "fillets are the largest arcs at the listed root diameters: on the 35/15 gear an arc "
        "tangent at the listed form diameters does not fit. The paper gives neither its bore nor "
        "its supports; here the gears are clamped at half their root diameter."
    )
    return [Section("Direct Gear Design, Table 5: root stress", note, rows())]
