"""Why nothing passes."""

import numpy as np

from gearcad.errors import DesignError
from gearcad.sizing.judging import Judgment


class NothingPassesError(DesignError):
    """The duty is well stated, but no gears meet it."""


def limit_error(nearest: Judgment) -> NothingPassesError:
    """From the point that comes nearest: the limits that it still breaks, the worst first."""
    with np.errstate(all="ignore"):
        broken = [each for each in nearest.limits if each.slack[0] < 0]
        checks = nearest.checks
    if nearest.space.scales:
        broken = [each for each in broken if not each.eases_with_size] or broken
    broken.sort(key=lambda each: float(each.slack[0]))
    if not broken:
        check = min(checks, key=lambda each: float(np.min(each.reserve)))
        cause = f"no gears with what is stated carry it: {check.subject} fails on {check.mode}"
        return NothingPassesError("load", cause)
    words = list(dict.fromkeys(each.words for each in broken))[:3]
    cause = f"no gears keep all limits: the nearest still fail on {', and on '.join(words)}"
    return NothingPassesError(broken[0].key, cause)
