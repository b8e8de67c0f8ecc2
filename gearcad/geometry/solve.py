"""One-dimensional searches that the kernel shares."""

import sys
from collections.abc import Callable

_MOST_STEPS = 300


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between `low` and `high`, to rounding error. The signs there must differ.

    The method is Chandrupatla's, "A new hybrid quadratic/bisection algorithm for finding the zero
    of a nonlinear function without using derivatives". SciPy's finders take longer to import than
    a gear takes to build.
    """
    # The root lies between the newest point and the other; the one before lies beyond the newest.
    newest, other = float(low), float(high)
    at_newest, at_other = float(function(newest)), float(function(other))
    if at_newest == 0 or at_other == 0:
        return newest if at_newest == 0 else other
    if not (at_newest < 0 < at_other or at_other < 0 < at_newest):
        raise ValueError("the function must have different signs at the two ends")
    share = 0.5
    for _ in range(_MOST_STEPS):
        trial = newest + share * (other - newest)
        at_trial = float(function(trial))
        if (at_trial > 0) == (at_newest > 0):
            before, at_before = newest, at_newest
        else:
            before, at_before, other, at_other = other, at_other, newest, at_newest
        newest, at_newest = trial, at_trial
        best = newest if abs(at_newest) < abs(at_other) else other
        tolerance = 2 * sys.float_info.epsilon * abs(best) + 0.5e-14 * abs(high - low)
        if at_newest == 0 or abs(other - newest) <= 2 * tolerance:
            return best
        share = _next_share((newest, other, before), (at_newest, at_other, at_before))
        least = tolerance / abs(other - newest)
        share = min(max(share, least), 1 - least)
    raise ArithmeticError(f"no root was found in {_MOST_STEPS} steps")


def _next_share(points: tuple[float, float, float], values: tuple[float, float, float]) -> float:
    """From the first point to the second: by an inverse parabola where that is safe, or half."""
    (x1, x2, x3), (f1, f2, f3) = points, values
    xi, phi = (x1 - x2) / (x3 - x2), (f1 - f2) / (f3 - f2)
    if not (phi * phi < xi and (1 - phi) * (1 - phi) < 1 - xi):
        return 0.5
    alpha = (x3 - x1) / (x2 - x1)
    return f1 / (f2 - f1) * f3 / (f2 - f3) + alpha * f1 / (f3 - f1) * f2 / (f3 - f2)


def last_good(works: Callable[[float], bool], good: float, bad: float, steps: int = 40) -> float:
    """Bisect from a value that works toward one that does not. The result works."""
    for _ in range(steps):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if works(middle) else (good, middle)
    return good
