"""A toothed contour as a polygon, with what each corner needs to be carried along the face."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Outline, flatten
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solid import chamfer, sweep


class Cap(NamedTuple):
    """The corners of a tooth that the chamfer cuts, from `first` to `last`.

    The first `rungs` of them rise from the chamfer's foot, and the last as many fall back to it
    through the same depths. Any others lie on the tip.
    """

    first: int
    last: int
    rungs: int


@dataclass(frozen=True, eq=False)
class Profile:
    """In the gear's units. `shares` are those of `sweep`, and `depths` those of the chamfer."""

    points: Points
    shares: Reals
    depths: Reals
    caps: tuple[Cap, ...] = ()


def profile_of(gear: Gear, contour: Outline, sag: float, resolution: float) -> Profile:
    """Chords stay within `sag`, and no two corners are nearer than `resolution`."""
    pieces = [flatten(each.curve, sag) for each in contour.period]
    period = np.concatenate([each[:-1] for each in pieces])
    shares = np.concatenate(
        [each[:-1] for each in sweep.relief_shares(gear, contour.period, pieces)]
    )
    closure = np.concatenate([period[:0], *(flatten(s.curve, sag)[:-1] for s in contour.closure)])
    points = np.concatenate([contour.repeat(period), closure])
    shares = np.concatenate([np.tile(shares, (contour.count, 1)), np.zeros((len(closure), 2))])
    kept = apart(points, resolution)
    return Profile(points[kept], shares[kept], np.zeros(kept.sum()))


def apart(points: Points, resolution: float) -> np.ndarray:
    """Which corners of a polygon to keep, so that single precision merges none."""
    return np.asarray(abs(points - np.roll(points, 1)) > resolution)


def chamfered(profile: Profile, gear: Gear, offset: float, resolution: float) -> Profile:
    """With corners at the same depths on both sides of each tooth. The tips are `offset` lower."""
    millimeters = gear.units.millimeters
    depths = chamfer.depths(gear, profile.points * millimeters) / millimeters + offset
    depths[abs(depths) < resolution] = 0.0
    order = np.roll(np.arange(len(depths)), -int(np.argmin(depths)))
    order = np.append(order, order[0])
    depths = depths[order]
    # A corner of the result is a place in `order`, which may lie between two of them.
    places: list[float] = []
    new_depths: list[float] = []
    caps, done = [], 0
    for before, last in np.flatnonzero(np.diff(depths >= 0)).reshape(-1, 2).tolist():
        tooth = depths[before : last + 2]
        if tooth.max() == 0:
            continue
        places += range(done, before + 1)
        new_depths += [0.0] * (before + 1 - done)
        rising, tip, falling, levels = _ladder(tooth, resolution)
        cut = np.concatenate([rising, tip, falling[::-1]])
        caps.append(Cap(len(places), len(places) + len(cut) - 1, len(levels)))
        places += (before + cut).tolist()
        new_depths += [*levels, *[tooth.max()] * len(tip), *levels[::-1]]
        done = last + 1
    places += range(done, len(order) - 1)
    new_depths += [0.0] * (len(order) - 1 - done)

    def at_places(values: np.ndarray) -> np.ndarray:
        return np.asarray(np.interp(places, np.arange(len(order)), values[order]))

    shares = np.stack([at_places(column) for column in profile.shares.T], axis=-1)
    return Profile(at_places(profile.points), shares, np.array(new_depths), tuple(caps))


def _ladder(depths: Reals, resolution: float) -> tuple[Reals, Reals, Reals, list[float]]:
    """Places on one tooth: up one side, along the tip and up the other side; and their depths."""
    top = depths.max()
    levels = [0.0]
    for depth in np.sort(depths).tolist():
        if levels[-1] + resolution < depth < top - resolution:
            levels.append(depth)
    at_top = np.flatnonzero(depths >= top - resolution)
    sides = []
    for side in (np.arange(at_top[0] + 1), np.arange(len(depths) - 1, at_top[-1] - 1, -1)):
        sides.append(np.interp(levels, np.maximum.accumulate(depths[side]), side))
    return sides[0], np.arange(at_top[0], at_top[-1] + 1.0), sides[1], levels
