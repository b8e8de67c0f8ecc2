"""Search for the tip relief that keeps transmission error lowest over a range of torques."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from itertools import product

import numpy as np

from gearcad.elasticity.cycle import Cycle
from gearcad.elasticity.face_contact import SlicedPair
from gearcad.elasticity.gaps import Gaps, tooth_gaps
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.geometry.flank import ReliefShape, Side, TipRelief
from gearcad.geometry.gear import Gear
from gearcad.geometry.tooth import TipTooLargeError
from gearcad.progress import Progress, silent

# The amount in lags under the highest torque, and the length in paths of contact.
_BOUNDS = ((0.02, 2.0), (0.02, 0.5))
_GRID = ((0.1, 0.25, 0.5, 0.8), (0.05, 0.12, 0.22, 0.34, 0.46))
_POLISHING_TRIALS = 40


@dataclass(frozen=True)
class Relief:
    """The same on both tips. `length` is along the line of action, from where each flank ends."""

    amount: float
    length: float
    shape: ReliefShape

    def start_roll(self, part: Gear) -> float:
        return part.tooth.unrelieved.corner(Side.DRIVE).flank_roll - self.length

    def on(self, part: Gear) -> Gear:
        tooth = part.tooth
        tip = float(tooth.drive.roll_at(tooth.tip_height))
        relief = TipRelief(self.amount, self.start_roll(part), tip, self.shape)
        return replace(part, tooth=replace(tooth, drive_relief=relief))


def search_relief(
    plain: ElasticPair | SlicedPair, torques: Sequence[float], progress: Progress = silent
) -> list[Relief]:
    """The reliefs tried on a pair that has none, best first, as far as they beat having none.

    Each is judged by its highest transmission error, with the gaps of the relieved outlines and
    the compliance of the plain teeth.
    """
    from scipy.optimize import minimize

    drive, lag = plain.pair.drive, float(plain.under(max(torques)).lags.max())
    most = len(ReliefShape) * (len(_GRID[0]) * len(_GRID[1]) + _POLISHING_TRIALS)
    tried: dict[Relief, float] = {}

    def highest_error(elastic: ElasticPair | SlicedPair) -> float:
        return max(float(np.ptp(elastic.share(torque).approach)) for torque in torques) / lag

    def trial(sizes: Sequence[float], shape: ReliefShape) -> float:
        relief = Relief(float(sizes[0] * lag), float(sizes[1] * (drive.end - drive.start)), shape)
        if relief not in tried:
            try:
                tried[relief] = highest_error(
                    plain.reshaped(relieved_cycle(plain.cycle, relief, lag))
                )
            except TipTooLargeError:
                tried[relief] = 2 * without
            progress("Trying tip reliefs", min(len(tried) / most, 1.0))
        return tried[relief]

    without = highest_error(plain)
    for shape in ReliefShape:
        start = min(product(*_GRID), key=lambda sizes: trial(sizes, shape))
        simplex = np.array(start) * [[1.0, 1.0], [1.25, 1.0], [1.0, 0.8]]
        options = {"maxfev": _POLISHING_TRIALS, "initial_simplex": simplex, "xatol": 5e-3}
        minimize(trial, start, (shape,), "Nelder-Mead", bounds=_BOUNDS, options=options)
    return sorted((each for each in tried if tried[each] < without), key=tried.__getitem__)


def relieved_cycle(cycle: Cycle, relief: Relief, lag: float) -> Cycle:
    """Relief only widens gaps, so those that `lag` and the relief cannot close are left be."""
    pair = replace(cycle.pair, pinion=relief.on(cycle.pair.pinion), gear=relief.on(cycle.pair.gear))
    widths, rolls, levers = astuple(cycle.gaps)
    closing = widths.min(axis=1)[:, None] + lag + 2 * relief.amount
    near = widths < np.minimum(closing, cycle.widest_gap)
    gaps = tooth_gaps(pair, cycle.places[near])
    widths[near], rolls[:, near] = np.minimum(gaps.widths, cycle.widest_gap), gaps.rolls
    return replace(cycle, pair=pair, gaps=Gaps(widths, rolls, levers))
