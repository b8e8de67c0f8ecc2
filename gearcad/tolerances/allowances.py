"""The allowances of normal tooth thickness of DIN 3967, such as cd25."""

import bisect
import re
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.results import Range

_DIAMETERS = (10, 50, 125, 280, 560, 1000, 1600, 2500)
"""In mm: the largest reference diameter of each column below."""
_UPPER_ALLOWANCES = {
    "a": (100, 135, 180, 250, 330, 450, 600, 820),
    "ab": (85, 110, 150, 200, 280, 370, 500, 680),
    "b": (70, 95, 125, 170, 230, 310, 420, 560),
    "bc": (58, 75, 105, 140, 190, 260, 340, 460),
    "c": (48, 65, 85, 115, 155, 210, 290, 390),
    "cd": (40, 54, 70, 95, 130, 175, 240, 320),
    "d": (33, 44, 60, 80, 110, 145, 200, 270),
    "e": (22, 30, 40, 56, 75, 100, 135, 180),
    "f": (10, 14, 19, 26, 35, 48, 64, 85),
    "g": (5, 7, 9, 12, 17, 22, 30, 41),
    "h": (0, 0, 0, 0, 0, 0, 0, 0),
}
"""Asne, in micrometers under the drawn thickness."""
_TOLERANCES = {
    21: (3, 5, 6, 8, 10, 12, 16, 20),
    22: (5, 8, 10, 12, 16, 20, 25, 30),
    23: (8, 12, 16, 20, 25, 30, 40, 50),
    24: (12, 20, 25, 30, 40, 50, 60, 80),
    25: (20, 30, 40, 50, 60, 80, 100, 130),
    26: (30, 50, 60, 80, 100, 130, 160, 200),
    27: (50, 80, 100, 130, 160, 200, 250, 300),
    28: (80, 130, 160, 200, 250, 300, 400, 500),
    29: (130, 200, 250, 300, 400, 500, 600, 800),
    30: (200, 300, 400, 500, 600, 800, 1000, 1300),
}
"""Tsn, in micrometers under the upper allowance."""


@dataclass(frozen=True)
class Allowance:
    """The letters give the upper allowance, and the number the tolerance below it."""

    letters: str
    number: int

    def __str__(self) -> str:
        return f"{self.letters}{self.number}"

    def deviations(self, diameter: float, key: str) -> Range:
        """The lower and the upper one in mm, for a reference diameter in mm."""
        column = bisect.bisect_left(_DIAMETERS, round(diameter, 6))
        if column == len(_DIAMETERS):
            raise DesignError(
                key,
                f"gearcad has the allowances of DIN 3967 up to a diameter of {_DIAMETERS[-1]} mm",
                advice="give [lower, upper] as lengths",
            )
        upper = -_UPPER_ALLOWANCES[self.letters][column]
        return (upper - _TOLERANCES[self.number][column]) / 1000, upper / 1000


def read_allowance(word: str, key: str) -> Allowance | None:
    """From "cd25", or "25 cd" as the standard writes it. None if `word` is no such code."""
    word = word.strip().lower()
    code = re.fullmatch(r"(?P<letters>[a-z]{1,2}) ?(?P<number>\d\d)", word)
    code = code or re.fullmatch(r"(?P<number>\d\d) ?(?P<letters>[a-h]{1,2})", word)
    if code is None:
        return None
    letters, number = code["letters"], int(code["number"])
    if letters not in _UPPER_ALLOWANCES or number not in _TOLERANCES:
        raise DesignError(
            key,
            f"{word!r} is no allowance of DIN 3967",
            advice=f"use one of {', '.join(_UPPER_ALLOWANCES)} with a number from "
            f'{min(_TOLERANCES)} to {max(_TOLERANCES)}, such as "cd25"',
        )
    return Allowance(letters, number)
