"""Measurement over pins and span, against public worked examples."""

from typing import Any

import gearcad
from docs.validation.page import Row, Section
from gearcad.commands.inspect import inspect


def _measured(module: float, teeth: int, shift: float, **inspection: float) -> Any:
    design = gearcad.define(
        mesh={"module": module, "pressure_angle": 20},
        pinion={"teeth": teeth, "face_width": 10, "profile_shift": shift},
        inspection=inspection,
    )
    return inspect(design)["parts"]["pinion"]


def sections() -> list[Section]:
    pins, span = _measured(1, 20, 0, pin_diameter=1.7)["pins"], _measured(3, 24, 0.4)["span"]
    rows = [
        Row("MESYS: m 1, z 20, over balls of 1.7, mm", 22.2941, pins["measurement"], 4),
        Row("KHK: m 3, z 24, x 0.4, teeth spanned", 4, span["teeth"], 0),
        Row("KHK: the span, mm", 32.8266, span["length"], 4),
    ]
    note = (
        "Both gears are symmetric, at 20 degrees, and the printed values come from secondary "
        "transcriptions. With no published value at hand for asymmetric teeth, rings, racks or "
        "helical gears, the tests drop a circle or a ball into the exported outline of each."
    )
    return [Section("Pins and span", note, rows)]
