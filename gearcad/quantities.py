"""The kinds of quantity that keys and results declare, each with its unit and its digits."""

from enum import Enum, auto

from gearcad.text import fixed, significant
from gearcad.units import Units


class Quantity(Enum):
    PLAIN = auto()
    """Text, a flag or a count."""
    RATIO = auto()
    FINE_RATIO = auto()
    PERCENT = auto()
    """Held as a share of 1."""
    ANGLE = auto()
    LENGTH = auto()
    MICROMETERS = auto()
    FORCE = auto()
    TORQUE = auto()
    STRESS = auto()
    STIFFNESS = auto()
    POWER_LOSS = auto()
    POWER = auto()
    SURFACE_SPEED = auto()
    RPM = auto()
    HOURS = auto()
    TEMPERATURE = auto()
    CYCLES = auto()

    def unit(self, units: Units) -> str:
        metric = units is Units.MM
        return {
            Quantity.PERCENT: "%",
            Quantity.ANGLE: "deg",
            Quantity.LENGTH: units.length,
            Quantity.MICROMETERS: "um",
            Quantity.FORCE: units.force,
            Quantity.TORQUE: units.torque,
            Quantity.STRESS: units.stress,
            Quantity.STIFFNESS: f"{units.force}/um",
            Quantity.POWER_LOSS: "W",
            Quantity.POWER: "kW" if metric else "hp",
            Quantity.SURFACE_SPEED: "m/s" if metric else "ft/min",
            Quantity.RPM: "rpm",
            Quantity.HOURS: "h",
            Quantity.TEMPERATURE: "deg C",
        }.get(self, "")

    def show(self, value: object, units: Units, *, brief: bool = False) -> str:
        """A value without its unit. With `brief`, loads and stresses get three digits."""
        if isinstance(value, bool):
            return "yes" if value else "no"
        if self is Quantity.PLAIN or not isinstance(value, int | float):
            return str(value)
        if self is Quantity.PERCENT:
            return fixed(100 * value, 2)
        if self is Quantity.LENGTH:
            return fixed(value, units.decimals)
        if self is Quantity.CYCLES:
            return f"{value:.2g}"
        if self in _DECIMALS:
            return fixed(value, _DECIMALS[self])
        decimals = 0 if self is Quantity.STRESS and units is Units.INCH else _LEAST_DECIMALS[self]
        if brief or 0 < abs(value) < 10 ** (2 - decimals):
            return significant(value, 4 if self is Quantity.TORQUE else 3)
        return fixed(value, decimals)


_DECIMALS = {Quantity.RATIO: 3, Quantity.FINE_RATIO: 4, Quantity.ANGLE: 3, Quantity.TEMPERATURE: 1}
# These span many orders of magnitude, so a small value gets more decimals.
_LEAST_DECIMALS = {
    Quantity.MICROMETERS: 2,
    Quantity.FORCE: 1,
    Quantity.TORQUE: 3,
    Quantity.STRESS: 1,
    Quantity.STIFFNESS: 1,
    Quantity.POWER_LOSS: 1,
    Quantity.POWER: 2,
    Quantity.SURFACE_SPEED: 2,
    Quantity.RPM: 1,
    Quantity.HOURS: 0,
}
