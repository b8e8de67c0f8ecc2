"""One-dimensional searches that the kernel shares."""

from collections.abc import Callable


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between `low` and `high`, to rounding error. The signs there must differ."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-14 * abs(high - low) + 1e-300, maxiter=200))


def last_good(works: Callable[[float], bool], good: float, bad: float, steps: int = 40) -> float:
    """Bisect from a value that works toward one that does not. The result works."""
    for _ in range(steps):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if works(middle) else (good, middle)
    return good
