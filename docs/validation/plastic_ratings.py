"""Worked examples of VDI 2736."""

from collections.abc import Iterator

import gearcad
from docs.validation import _rated
from docs.validation._rating_rows import COPIED, Printed, assessment, mesh_of, row_of
from docs.validation.page import Row, Section
from gearcad.geometry.flank import Side
from gearcad.rating import vdi2736


def sections() -> list[Section]:
    return [
        Section(
            "VDI 2736: the test gears kst-E, and a dry pair",
            "kst-E is steel on plastic in oil, against an FVA-Workbench report. The dry pair is "
            "steel on POM; its values were worked out separately from the guideline's formulas. "
            f"{COPIED}",
            [*kst_e(), *dry_pom()],
        ),
    ]


def kst_e() -> Iterator[Row]:
    printed = (
        ("HV", "loss_factor", "0.0626"),
        ("temperature, deg C", "root_temperature", "107.77"),
        ("sigma H", "contact_stress", "79.89"),
        ("sigma F", "root_stress", "77.90"),
        ("deflection, mm", "deflection", "0.038"),
    )
    return _plastic_rows("kst-E", _rated.kst_e(), printed, flank=1.330, wear=0.04015)


def dry_pom() -> Iterator[Row]:
    printed = (
        ("HV", "loss_factor", "0.1532"),
        ("root temperature, deg C", "root_temperature", "25.3"),
        ("flank temperature, deg C", "flank_temperature", "39.3"),
        ("YSa", "stress_correction_factor", "1.729"),
        ("sigma F", "root_stress", "17.26"),
        ("twice sigma FlimN", "root_strength", "80.64"),
        ("SF", "root_safety", "4.67"),
        ("deflection, mm", "deflection", "0.0136"),
    )
    return _plastic_rows("Dry", _rated.dry_pom(), printed, flank=1.825, wear=0.0448)


def _plastic_rows(
    title: str, design: gearcad.Design, printed: Printed, flank: float, wear: float
) -> Iterator[Row]:
    rating = gearcad.rate(design)
    values = mesh_of(rating) | mesh_of(rating)["parts"]["gear"]
    for symbol, key, text in printed:
        yield row_of(f"{title}: {symbol}", text, values[key])
    length = vdi2736.active_flank_length(assessment(design).meshes[Side.DRIVE][0], 1)
    yield Row(f"{title}: active flank, mm", flank, float(length))
    yield Row(f"{title}: wear, mm", wear, rating["parts"]["gear"]["wear"], 4)
