"""A record of the candidates that a search has seen, thinned out for a plot."""

from dataclasses import dataclass

import numpy as np

from gearcad.geometry.plane import Reals
from gearcad.results import Result, listed
from gearcad.sizing.judging import FAILING, Judgment

_RATIO_STEP = 0.04
_NEAR_LEVEL = 0.1
"""Farther from the level where it just passes, a candidate's merit is a poor estimate."""


@dataclass(frozen=True, kw_only=True)
class CloudPoints(Result):
    """The best that the screen saw for each count of teeth and step of the contact ratio.

    `merit` is the center distance that each needs, or the torque that it carries at a stated one.
    """

    teeth: tuple[int, ...] = listed()
    contact_ratio: tuple[float, ...] = listed()
    merit: tuple[float, ...] = listed()


class Cloud:
    """`count` is of all candidates that were screened."""

    def __init__(self) -> None:
        self.count = 0
        self._rows: list[Reals] = [np.empty((0, 4))]

    def add(self, judgment: Judgment) -> None:
        blanks, space, growth = judgment.candidates.blanks, judgment.space, judgment.growth
        self.count += growth.size
        is_kept = judgment.costs < FAILING
        if judgment.aim.torque is None:
            merit = judgment.torque * np.exp(-growth) / space.setting.duty.spec.units.newton_meters
        else:
            merit = blanks.distance * np.exp(growth * space.scales)
        if judgment.aim.torque is None or space.scales:
            is_kept &= np.abs(growth) < _NEAR_LEVEL
        columns = (
            blanks.parts[0].count,
            judgment.main_meshes[0].contact_ratio,
            merit,
            judgment.costs,
        )
        self._rows.append(np.stack(columns, axis=-1)[is_kept])

    def points(self) -> CloudPoints:
        rows = np.concatenate(self._rows)
        rows = rows[np.argsort(rows[:, 3], kind="stable")]
        cells = rows[:, 0] * 1000 + np.floor(rows[:, 1] / _RATIO_STEP)
        teeth, ratios, merits, _ = rows[np.unique(cells, return_index=True)[1]].T
        return CloudPoints(
            teeth=tuple(teeth.astype(int).tolist()),
            contact_ratio=tuple(ratios.tolist()),
            merit=tuple(merits.tolist()),
        )
