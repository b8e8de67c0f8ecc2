"""Kapelevich, "Pitch Factor Analysis for Symmetric and Asymmetric Tooth Gears"."""

from collections.abc import Iterator

import gearcad
from docs.validation._designs import parts
from docs.validation.page import Row, Section
from gearcad.analysis.existence import ConstantPitchFactor
from gearcad.commands.analyze import analyze
from gearcad.synthesis.solve import solve

_PAPER = "Pitch Factor Analysis"


def sections() -> list[Section]:
    return [
        Section(
            f"{_PAPER}, Table 1: gears of one and two teeth",
            "Point B of the area of existence at the printed pitch factor, which is rounded. These "
            "are drive flanks alone: they leave no room for a coast involute.",
            list(table_1()),
        ),
        Section(
            f"{_PAPER}, Table 2: points A and B",
            "Areas of existence of 18 and 25 teeth at three drive pitch factors.",
            list(_table_2()),
        ),
        Section(
            f"{_PAPER}, Table 3: a generator drive",
            "Solved from the printed angles, drive contact ratio and drive pitch factor, with tips "
            "of equal thickness.",
            list(table_3()),
        ),
    ]


def generator_drive() -> gearcad.Design:
    return solve(
        mesh={"center_distance": 74.25, "drive_pressure_angle": 41, "coast_pressure_angle": 18},
        **parts(13, 60),
        target={"drive_contact_ratio": 1.2, "drive_pitch_factor": 0.58},
    )


def table_1() -> Iterator[Row]:
    for teeth, factor, angle, tip in ((1, 0.952, 72.3, 81.0), (2, 0.84, 57.5, 72.3)):
        point = ConstantPitchFactor(teeth, teeth, factor).point_b()
        assert point is not None
        yield Row(f"z = {teeth}: drive pressure angle", angle, point.pressure_angle, 2)
        yield Row(f"z = {teeth}: drive contact ratio", 1.0, point.contact_ratio)
        yield Row(f"z = {teeth}: drive tip angle", tip, point.pinion_tip_angle, 2)


def _table_2() -> Iterator[Row]:
    printed = ((0.3, 30.19, 15.46, 1.89), (0.5, 42.86, 18.64, 2.31), (0.7, 55.51, 21.14, 2.65))
    for factor, angle_a, angle_b, ratio_b in printed:
        gearing = ConstantPitchFactor(18, 25, factor)
        first, second = gearing.point_a(), gearing.point_b()
        assert first is not None and second is not None
        yield Row(f"{factor}: pressure angle at A", angle_a, first.pressure_angle)
        yield Row(f"{factor}: pressure angle at B", angle_b, second.pressure_angle)
        yield Row(f"{factor}: contact ratio at B", ratio_b, second.contact_ratio)


def table_3() -> Iterator[Row]:
    result = analyze(generator_drive())
    coast = result["coast"]
    usable = f"nominal; the pinion's undercut leaves {coast['contact_ratio']:.3f}"
    yield Row("Module, mm", 2.034, result["parts"]["pinion"]["module"])
    yield Row("Coast contact ratio", 1.64, coast["nominal_contact_ratio"], remark=usable)
    yield Row("Asymmetry factor", 1.26, result["asymmetry_factor"])
    yield Row("Coast pitch factor", 0.277, coast["pitch_factor"])
    yield Row("Non-contact pitch factor", 0.143, result["non_contact_pitch_factor"])
