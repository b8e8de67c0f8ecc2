"""The search that synthesis and the area of existence share."""

from collections.abc import Callable

from gearcad.geometry.plane import Reals
from gearcad.geometry.solve import find_root


def last_root(spare: Callable[[float], float], steps: Reals) -> float | None:
    """The highest value up to which `spare` is positive. None if that is at no step, or the last.

    It searches from the top, as formulas may also have roots where a tip has passed a base circle.
    """
    values = steps[::-1].tolist()
    fits = next((index for index, value in enumerate(values) if spare(value) >= 0), 0)
    return find_root(spare, values[fits], values[fits - 1]) if fits else None
