"""Numbers as a report prints them."""

import math
from enum import Enum, auto
from typing import Any

from gearcad.text import fixed
from gearcad.units import Units

MISSING = "\N{EN DASH}"


def significant(value: float, digits: int = 3) -> str:
    """`digits` of them, or one more in a whole number, and never an exponent.

    >>> significant(177654.0), significant(0.012345), significant(0.0)
    ('177700', '0.0123', '0')
    """
    size = math.floor(math.log10(abs(value))) + 1 if value else digits
    value = round(value, digits + 1 - size) if size > digits else value
    return fixed(value, min(max(digits - size, 0), 9))


class Quantity(Enum):
    PLAIN = auto()
    RATIO = auto()
    PERCENT = auto()
    ANGLE = auto()
    LENGTH = auto()
    MICROMETERS = auto()
    FORCE = auto()
    TORQUE = auto()
    STRESS = auto()
    STIFFNESS = auto()
    POWER = auto()
    SPEED = auto()
    RPM = auto()

    def unit(self, units: Units) -> str:
        return {
            Quantity.PERCENT: "%",
            Quantity.ANGLE: "deg",
            Quantity.LENGTH: units.length,
            Quantity.MICROMETERS: "µm",
            Quantity.FORCE: units.force,
            Quantity.TORQUE: units.torque,
            Quantity.STRESS: units.stress,
            Quantity.STIFFNESS: f"{units.force}/µm",
            Quantity.POWER: "W",
            Quantity.SPEED: "m/s" if units is Units.MM else "ft/min",
            Quantity.RPM: "rpm",
        }.get(self, "")

    def show(self, value: Any, units: Units) -> str:
        """Without the unit. A `PERCENT` is given as a share of 1."""
        if value is None:
            return MISSING
        if self is Quantity.PLAIN:
            return str(value)
        if self is Quantity.PERCENT:
            return fixed(100 * value, 2)
        decimals = {Quantity.RATIO: 3, Quantity.ANGLE: 3, Quantity.LENGTH: units.decimals}.get(self)
        if decimals is None:
            return significant(value, 4 if self is Quantity.TORQUE else 3)
        return fixed(value, decimals)
