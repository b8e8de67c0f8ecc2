"""Search for the tip relief that keeps transmission error lowest over a range of torques."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.optimize import minimize

from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.geometry.flank import ReliefShape, Side, TipRelief
from gearcad.geometry.plane import Reals
from gearcad.geometry.tooth import Tooth
from gearcad.progress import Progress, silent

# The amount in lags under the highest torque, and the length in paths of contact.
_BOUNDS = ((0.02, 2.0), (0.02, 0.5))
_GRID = ((0.1, 0.25, 0.45, 0.7, 1.0), (0.05, 0.12, 0.2, 0.3, 0.4, 0.48))
_POLISHING_TRIALS = 50


@dataclass(frozen=True)
class Relief:
    """The same on both tips. `length` is along the line of action, from where each flank ends."""

    amount: float
    length: float
    shape: ReliefShape

    def on(self, tooth: Tooth) -> TipRelief:
        start = tooth.unrelieved.corner(Side.DRIVE).flank_roll - self.length
        tip = float(tooth.drive.roll_at(tooth.tip_height))
        return TipRelief(self.amount, start, tip, self.shape)


def search_relief(
    plain: ElasticPair, torques: Sequence[float], progress: Progress = silent
) -> list[Relief]:
    """The reliefs tried on a pair that has none, best first, as far as they beat having none.

    Each is judged by its highest transmission error. It is taken to widen the gaps by its depth
    where the plain teeth touch, so no trial needs new outlines.
    """
    pair, gaps = plain.pair, plain.cycle.gaps
    lag, path = plain.under(max(torques)).lags.max(), pair.drive.end - pair.drive.start
    tried: dict[Relief, float] = {}

    def highest_error(widths: Reals) -> float:
        return max(float(np.ptp(plain.share(torque, widths).approach)) for torque in torques)

    def trial(sizes: Sequence[float], shape: ReliefShape) -> float:
        relief = Relief(float(sizes[0] * lag), float(sizes[1] * path), shape)
        if relief not in tried:
            teeth = zip((pair.pinion.tooth, pair.gear.tooth), gaps.rolls, strict=True)
            depths = sum(relief.on(tooth).depth_at(rolls) for tooth, rolls in teeth)
            tried[relief] = highest_error(gaps.widths + depths)
            most = len(ReliefShape) * (len(_GRID[0]) * len(_GRID[1]) + _POLISHING_TRIALS)
            progress("Trying tip reliefs", len(tried) / most)
        return tried[relief] / lag

    for shape in ReliefShape:
        start = min(product(*_GRID), key=lambda sizes: trial(sizes, shape))
        simplex = np.array(start) * [[1.0, 1.0], [1.25, 1.0], [1.0, 0.8]]
        options = {"maxfev": _POLISHING_TRIALS, "initial_simplex": simplex, "xatol": 2e-3}
        minimize(trial, start, (shape,), "Nelder-Mead", bounds=_BOUNDS, options=options)
    without = highest_error(gaps.widths)
    return sorted((each for each in tried if tried[each] < without), key=tried.__getitem__)
