"""Share a force among many coupled contacts, in all positions at once.

The method is that of Polonsky and Keer, "A numerical method for solving rough contact problems
based on the multi-level multi-summation and conjugate gradient techniques": conjugate gradients
among the points that touch. It needs no matrix, only the deflection under given loads.
"""

from collections.abc import Callable

import numpy as np

from gearcad.elasticity.sharing import Sharing, unsettled
from gearcad.geometry.plane import Reals

_MOST_STEPS = 400
_TYPICAL_SOFTNESS = 4
"""About how much softer a whole tooth is than its contact. It only gives the first guess."""


def share_across_face(
    force: float,
    gaps: Reals,
    levers: Reals,
    widths: Reals,
    coupled: Callable[[Reals], Reals],
    local: Callable[[Reals], Reals],
    tolerance: float,
) -> Sharing:
    """The line loads, by position and point, whose moments over their `widths` sum to `force`.

    Where a point touches, ``gap + coupled(loads) + local(loads) * load`` equals its lever times
    the approach. Points with an infinite gap never touch. The loads are found to about
    `tolerance` of their mean.
    """

    def total(values: Reals) -> Reals:
        return np.asarray(values @ widths)[:, None]

    def balanced(loads: Reals) -> Reals:
        return loads * (force / total(levers * loads))

    near = np.isfinite(gaps)
    slack = np.where(near, gaps, gaps[near].max()) / levers
    usual = np.full(gaps.shape, force) / total(near * 1.0)
    sinking = 2 * _TYPICAL_SOFTNESS * np.median(local(usual) * usual)
    loads = balanced(near * np.maximum(slack.min(axis=1, keepdims=True) + sinking - slack, 0.0))
    gaps, direction, before = slack * levers, np.zeros(gaps.shape), np.full((len(gaps), 1), np.inf)
    for _ in range(_MOST_STEPS):
        softness, by_others = local(np.maximum(loads, 1e-6 * usual)), coupled(loads)
        left, touching = gaps + by_others + softness * loads, loads > 0
        give = touching * levers / softness
        approach = total(give * left) / total(give * levers)
        left -= levers * approach
        entering = near & ~touching & (left < 0)
        touching |= entering
        give = touching * levers / softness
        descent = touching * left / softness
        error = total(descent * left)
        if (error <= tolerance**2 * total(softness * loads**2)).all():
            overlaps = np.where(near, softness * loads - left, -gaps.max())
            return Sharing(loads, approach[:, 0], overlaps)
        # The directions are conjugate only as long as the same points touch.
        same = total(entering * descent * left) < 0.1 * error
        direction = touching * (descent + same * error / before * direction)
        direction -= give * (total(direction * levers) / total(give * levers))
        resistance = total(direction * (coupled(direction) + softness * direction))
        step = total(direction * left) / np.maximum(resistance, 1e-300)
        loads = balanced(np.maximum(loads - step * direction, 0.0))
        before = np.maximum(error, 1e-300)
    raise unsettled()
