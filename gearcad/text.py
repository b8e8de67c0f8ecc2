"""Words and numbers as they are written to a terminal, a page or a file."""

import math


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return "".join(each if each.isprintable() else " " for each in text)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def fixed(value: float, decimals: int) -> str:
    """Adding 0.0 keeps a value that rounds to nothing from showing as -0."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def significant(value: float, digits: int = 3) -> str:
    """`digits` of them, or one more in a whole number, and never an exponent.

    >>> significant(177654.0), significant(0.012345), significant(0.0)
    ('177700', '0.0123', '0')
    """
    size = math.floor(math.log10(abs(value))) + 1 if value else digits
    value = round(value, digits + 1 - size) if size > digits else value
    return fixed(value, min(max(digits - size, 0), 9))


def hand_of(helix_angle: float) -> str:
    return "right" if helix_angle > 0 else "left"


def with_advice(cause: str, advice: str) -> str:
    """The text of an error or a warning: what is wrong, then what would work."""
    return f"{cause}; {advice}" if advice else cause
