"""The scuffing load that asymmetric teeth gained in a test."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from scipy.optimize import brentq

from docs.validation import _rated
from docs.validation._rating_rows import assessment
from docs.validation.page import Row, Section
from gearcad.rating.assessment import Assessment


def sections() -> list[Section]:
    return [
        Section(
            "Direct Gear Design, Figure 16: the gain in scuffing load",
            "The torque at which the 35/18 degree gears reach the contact temperature that the 25 "
            "degree ones have at 6000 lbf in, over that torque. The paper measured it on 8 and 6 "
            "specimens, and gives neither speed, oil nor tip relief. Our tips are chamfered to the "
            "printed contact ratios, and the load factors are 1. The gain does not depend on the "
            "speed or the oil.",
            list(scuffing_gain()),
        ),
    ]


def scuffing_gain() -> Iterator[Row]:
    relief = {"drive_tip_relief": 0.002}
    yield Row("Without tip relief", 1.25, _gain(), 2)
    yield Row("With 0.002 in of relief", 1.25, _gain(pinion=relief, gear=relief), 2)


def _gain(**changes: Any) -> float:
    baseline, asymmetric = (
        assessment(_rated.scuffing_pair(each, **changes)) for each in (False, True)
    )

    def safety(rated: Assessment, factor: float) -> float:
        scuffing = replace(rated, torque=factor * rated.torque).stressed[0].scuffing
        return float(scuffing.scuffing_safety)

    return brentq(lambda factor: safety(asymmetric, factor) - safety(baseline, 1), 0.5, 5)
