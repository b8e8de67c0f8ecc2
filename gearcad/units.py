"""The two unit systems. Numbers stay in the design's own units until a solid is made."""

import math
from enum import StrEnum

from gearcad.text import fixed

_PSI_PER_MPA = 145.03773773


class Units(StrEnum):
    """``mm`` means mm, N, N m and MPa; ``inch`` means in, lbf, lbf in and psi."""

    MM = "mm"
    INCH = "inch"

    @property
    def millimeters(self) -> float:
        """Millimeters in one unit of length."""
        return 1.0 if self is Units.MM else 25.4

    @property
    def micrometer(self) -> float:
        """One micrometer in units of length."""
        return 1e-3 / self.millimeters

    @property
    def megapascal(self) -> float:
        """One MPa in units of stress."""
        return 1.0 if self is Units.MM else _PSI_PER_MPA

    @property
    def torque_scale(self) -> float:
        """One unit of torque as force times length (N m is 1000 N mm)."""
        return 1000.0 if self is Units.MM else 1.0

    @property
    def newton_meters(self) -> float:
        """N m in one unit of torque."""
        return self.torque_scale * self.millimeters**3 / self.megapascal / 1000

    @property
    def length(self) -> str:
        return "mm" if self is Units.MM else "in"

    @property
    def force(self) -> str:
        return "N" if self is Units.MM else "lbf"

    @property
    def torque(self) -> str:
        return "N m" if self is Units.MM else "lbf in"

    @property
    def stress(self) -> str:
        return "MPa" if self is Units.MM else "psi"

    @property
    def decimals(self) -> int:
        """Decimals that resolve a length to well under a micrometer."""
        return 4 if self is Units.MM else 5

    def show(self, length: float) -> str:
        """A length for a message."""
        digits = fixed(length, self.decimals).rstrip("0").rstrip(".")
        return f"{digits} {self.length}"

    def show_at_most(self, length: float) -> str:
        """An upper limit, rounded down so that the figure shown works when typed back in."""
        return self.show(math.floor(length * 10**self.decimals) / 10**self.decimals)

    def show_at_least(self, length: float) -> str:
        """A lower limit, rounded up."""
        return self.show(math.ceil(length * 10**self.decimals) / 10**self.decimals)
