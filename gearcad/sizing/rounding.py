"""Numbers as a drawing has them. They are rounded before they are rated, never after."""

import numpy as np

from gearcad.geometry.plane import Numbers, Reals

ANGLE_STEP = 0.1
"""In degrees."""
SHIFT_STEP = 0.001
_NOISE = 1e-7


def step_for(value: Numbers, parts: float) -> Reals:
    """The largest of 1, 5, 10, 50 ... and their tenths that goes `parts` times into `value`."""
    most = np.maximum(value / parts, 1e-12)
    decade = 10 ** np.floor(np.log10(most))
    return np.where(most >= 5 * decade, 5 * decade, decade)


def nearest(value: Numbers, step: Numbers) -> Reals:
    return np.asarray(np.round(value / step) * step)


def down(value: Numbers, step: Numbers) -> Reals:
    return np.asarray(np.floor(value / step + _NOISE) * step)


def up(value: Numbers, step: Numbers) -> Reals:
    return -down(-value, step)


def plain(value: Numbers) -> float | int:
    """A rounded value without the noise of its last bits, and a whole one without its point."""
    number = float(f"{float(value):.10g}")
    return int(number) if number.is_integer() else number
