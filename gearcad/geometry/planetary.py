"""The places of the planets in a planetary set, and its speeds and torques."""

import cmath
import itertools
import math
from dataclasses import dataclass

from gearcad.geometry.pair import Pair
from gearcad.geometry.read_only import ReadOnlyDict
from gearcad.geometry.spec import Member


@dataclass(frozen=True)
class PlanetaryDrive:
    """Speeds and torques with one member held, for a unit of each at the input, without losses.

    The input is the sun, or the ring where the sun is held. `planet_speed` is against the carrier.
    """

    input: Member
    output: Member
    speeds: ReadOnlyDict[Member, float]
    torques: ReadOnlyDict[Member, float]
    planet_speed: float

    @property
    def ratio(self) -> float:
        """Input speed over output speed; negative if they turn opposite ways."""
        return 1 / self.speeds[self.output]


def planetary_drive(sun: int, planet: int, ring: int, held: Member) -> PlanetaryDrive:
    # The torques stand in this proportion, and weighted by it the speeds sum to zero (Willis).
    shares = {Member.SUN: sun, Member.RING: ring, Member.CARRIER: -(sun + ring)}
    source, output = (member for member in shares if member is not held)
    speeds = {source: 1.0, output: -shares[source] / shares[output], held: 0.0}
    torques = {member: share / shares[source] for member, share in shares.items()}
    planet_speed = -(speeds[Member.SUN] - speeds[Member.CARRIER]) * sun / planet
    return PlanetaryDrive(source, output, ReadOnlyDict(speeds), ReadOnlyDict(torques), planet_speed)


def planet_angles(places: int, planets: int) -> tuple[float, ...]:
    """In degrees from the first planet, as near to equally spaced as they can be put in.

    A planet meshes with both sun and ring at `places` equal steps around the carrier: as many as
    sun and ring have teeth. Halves round upward, so that opposite planets stay opposite.

    >>> planet_angles(72, 5)
    (0.0, 70.0, 145.0, 215.0, 290.0)
    """
    steps = ((2 * index * places + planets) // (2 * planets) for index in range(planets))
    return tuple(360 * step / places for step in steps)


def planet_gap(sun_planet: Pair, angles: tuple[float, ...]) -> float | None:
    """Between the tips of the nearest two planets; None if there is one planet."""
    tip_diameter = sun_planet.gear.tip_diameter
    assert tip_diameter is not None
    if len(angles) == 1:
        return None
    nearest = min(after - before for before, after in itertools.pairwise((*angles, 360.0)))
    return 2 * sun_planet.center_distance * math.sin(math.radians(nearest) / 2) - tip_diameter


def unbalance(angles: tuple[float, ...]) -> float:
    """The sum of the planets' equal forces on the sun, over one of them."""
    return abs(sum(cmath.exp(1j * math.radians(angle)) for angle in angles))
