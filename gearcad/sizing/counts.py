"""The tooth counts that give the ratio, and that can be put together."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.plane import Reals
from gearcad.geometry.planetary import planetary_drive
from gearcad.geometry.spec import Member, Spacing
from gearcad.geometry.spec.size_keys import MOST_TEETH
from gearcad.sizing.duty import Duty

Counts = tuple[int, ...]
"""The teeth of each part."""

_MOST_ON_SMALLEST = 130
"""Finer teeth than this carry no more, as their roots give way first."""
_ODD_TEETH = range(-2, 4)
"""Of a ring beyond sun + 2 planet, which shifts take up."""
_WIDEST_SHIFT = 3.0
"""In modules: how far a stated center distance may be from that of unshifted teeth."""


@dataclass(frozen=True, eq=False)
class CountTable:
    """`counts` has a row for each set. They are in groups, each with one count on the first part.

    Group g starts at the row ``starts[g]``, and has ``sizes[g]`` rows.
    """

    counts: Reals
    starts: np.ndarray
    sizes: np.ndarray

    @classmethod
    def of(cls, duty: Duty) -> "CountTable":
        counts = np.array(sorted(_sets(duty)), dtype=float)
        _, starts, sizes = np.unique(counts[:, 0], return_index=True, return_counts=True)
        return cls(counts, starts, sizes)

    @property
    def scale(self) -> Reals:
        """Of each group: the logarithm of its first count, as a tooth matters more among few."""
        return np.asarray(np.log(self.counts[self.starts, 0]))

    def groups_at(self, scale: Reals) -> np.ndarray:
        """The nearest ones."""
        return np.searchsorted((self.scale[1:] + self.scale[:-1]) / 2, scale)

    def at(self, scale: Reals, share: Reals) -> Reals:
        """The set that lies `share` of the way through the group nearest to `scale`."""
        groups = self.groups_at(scale)
        within = np.minimum(share * self.sizes[groups], self.sizes[groups] - 1).astype(int)
        return np.asarray(self.counts[self.starts[groups] + within])


def ratio_of(duty: Duty, counts: Counts) -> float:
    """The input's speed over the output's, whichever way it turns."""
    if duty.planetary is None:
        return counts[1] / counts[0]
    sun, planet, ring = counts
    return abs(planetary_drive(sun, planet, ring, duty.planetary.held).ratio)


def _sets(duty: Duty) -> list[Counts]:
    stated = [duty.stated(name, "teeth") for name in duty.names]
    sizing = duty.sizing
    if sizing.ratio is None and None in (stated[0], stated[-1]):
        advice = "add it to [sizing]: the input's speed over the output's"
        raise DesignError("sizing.ratio", "is missing", advice=advice)
    found = list(_within(duty, sizing.ratio_tolerance))
    if not found:
        raise _no_counts_error(duty)
    fitting = [counts for counts in found if _suits_distance(duty, counts)]
    if not fitting:
        cause = "leaves no tooth counts that give the ratio at this center distance"
        advice = "leave it out, or the center distance"
        raise DesignError(f"mesh.{duty.spec.mesh.pitch_key}", cause, advice=advice)
    return fitting


def _within(duty: Duty, tolerance: float) -> Iterator[Counts]:
    first, *_, last = (duty.stated(name, "teeth") for name in duty.names)
    wanted, least = duty.sizing.ratio, duty.sizing.min_teeth
    lowest, highest = _last_over_first(duty, tolerance)
    # A ratio right on the tolerance would pass or fail a user's own check by its last bit.
    within = max(tolerance - 1e-9, 1e-12)
    is_fixed = first or last or (duty.module and duty.spec.mesh.center_distance)
    for teeth in [first] if first else range(least, MOST_TEETH + 1):
        fewest, most = math.floor(teeth * lowest), math.ceil(teeth * highest)
        smallest = min(teeth, fewest, (fewest - teeth) / 2 if duty.planetary else teeth)
        if not is_fixed and (smallest > max(_MOST_ON_SMALLEST, least) or fewest > MOST_TEETH):
            return
        for other in [last] if last else range(max(fewest, least), min(most, MOST_TEETH) + 1):
            for counts in _assemblies(duty, teeth, other):
                if wanted is None or abs(ratio_of(duty, counts) / wanted - 1) <= within:
                    yield counts


def _last_over_first(duty: Duty, tolerance: float) -> tuple[float, float]:
    """The least and the most teeth of the last part, for each tooth of the first."""
    ratio = duty.sizing.ratio or 1.0
    lowest, highest = ratio * (1 - tolerance), ratio * (1 + tolerance)
    held = duty.planetary.held if duty.planetary else Member.CARRIER
    if held is Member.RING:
        return max(lowest - 1, 0.0), max(highest - 1, 0.0)
    if held is Member.SUN:
        return 1 / max(highest - 1, 0.01), 1 / max(lowest - 1, 0.01)
    return lowest, highest


def _assemblies(duty: Duty, first: int, last: int) -> Iterator[Counts]:
    planetary = duty.planetary
    if planetary is None:
        if last > first or not duty.is_ring(duty.names[-1]):
            yield first, last
        return
    if planetary.spacing is Spacing.EQUAL and (first + last) % planetary.planets:
        return
    stated = duty.stated("planet", "teeth")
    for odd in _ODD_TEETH:
        planet, rest = divmod(last - first - odd, 2)
        is_allowed = planet == stated if stated else planet >= duty.sizing.min_teeth
        # Tips reach at least half a module beyond the planet's pitch circle.
        has_room = (first + planet) * math.sin(math.pi / max(planetary.planets, 2)) > planet + 1
        if is_allowed and has_room and not rest:
            yield first, planet, last


def _suits_distance(duty: Duty, counts: Counts) -> bool:
    """With both stated, only a helix or shifts can fit the teeth to the distance."""
    module, mesh = duty.module, duty.spec.mesh
    if module is None or mesh.center_distance is None:
        return True
    teeth = counts[1] - counts[0] if duty.is_ring(duty.names[1]) else counts[0] + counts[1]
    room = mesh.center_distance / module
    return 0.7 * room - _WIDEST_SHIFT < teeth / 2 < room + _WIDEST_SHIFT


def _no_counts_error(duty: Duty) -> DesignError:
    sizing = duty.sizing
    cause = f"no tooth counts give it within {100 * sizing.ratio_tolerance:g} %"
    if any(duty.stated(name, "teeth") for name in duty.names):
        cause += " with the teeth that are stated"
    if duty.planetary:
        planetary = duty.planetary
        cause += f", with {planetary.planets} planets that fit and the {planetary.held} held"
    elif duty.is_ring(duty.names[-1]):
        cause += ", as a ring needs more teeth than its pinion"
    wanted = sizing.ratio or 1.0
    for tolerance in (0.05, 0.15, 0.5):
        near = [(abs(ratio_of(duty, each) / wanted - 1), each) for each in _within(duty, tolerance)]
        if near:
            counts = min(near)[1]
            advice = (
                f"the nearest is {ratio_of(duty, counts):.5g}, with {'/'.join(map(str, counts))}"
            )
            return DesignError("sizing.ratio", cause, advice=f"{advice} teeth")
    advice = "use another ratio or other teeth"
    if duty.planetary:
        advice = "use other teeth, fewer planets, another member held, or two stages"
    return DesignError("sizing.ratio", cause, advice=advice)
