"""The stack of one mesh: each tolerance, as the change that it makes to one of five lengths.

Runout, heat and moisture all count as a change of the separation, that is of the center distance.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from gearcad.errors import DesignError
from gearcad.geometry.approach import Approach, Deviation
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.pair import Pair
from gearcad.results import Range
from gearcad.tolerances.band import Band, Limits


class Length(Enum):
    """Thicknesses are transverse, and tips are heights."""

    SEPARATION = auto()
    PINION_THICKNESS = auto()
    GEAR_THICKNESS = auto()
    PINION_TIP = auto()
    GEAR_TIP = auto()


THICKNESSES = (Length.PINION_THICKNESS, Length.GEAR_THICKNESS)
TIPS = (Length.PINION_TIP, Length.GEAR_TIP)


@dataclass(frozen=True)
class Term:
    """One tolerance. A random one differs from one gearbox to the next, and heat does not."""

    name: str
    key: str
    length: Length
    lower: float
    upper: float
    is_random: bool = True
    is_from_class: bool = False


def mesh_stack(band: Band, names: tuple[str, str], mesh: Engagement) -> tuple[Term, ...]:
    """The terms that are stated for `mesh`, as the first of the parts `names` sees it."""
    # A ring's teeth separate as the centers close in, so its center distance is negative.
    distance = mesh.standard_distance + mesh.separation
    radii = _pitch_radius(mesh), _pitch_radius(mesh.flipped())
    outward = math.copysign(1.0, distance)
    terms = [*_term("center_distance", band.center_distance, Length.SEPARATION, outward)]
    growth = distance * band.housing_expansion
    for name, radius, thickness, tip in zip(names, radii, THICKNESSES, TIPS, strict=True):
        part = band.part(name)
        terms += _term(f"{name}.tooth_thickness", part.tooth_thickness, thickness, band.stretch)
        terms += _term(f"{name}.tip", part.tip_height, tip)
        terms += _term(f"{name}.runout", part.eccentricity, Length.SEPARATION)
        terms += _term(f"{name}.swelling", part.swelling, Length.SEPARATION, -radius, False)
        growth -= radius * part.expansion
    terms += _term("temperature", band.warming, Length.SEPARATION, growth, False)
    return tuple(terms)


def pair_stack(band: Band, pair: Pair) -> tuple[Term, ...]:
    return mesh_stack(band, (pair.pinion.name, pair.gear.name), pair.engagement)


def extremes(terms: Iterable[Term]) -> dict[Length, Range]:
    """The least and the largest change of each length, with every term at its worst."""
    found = dict.fromkeys(Length, (0.0, 0.0))
    for term in terms:
        lower, upper = found[term.length]
        found[term.length] = lower + term.lower, upper + term.upper
    return found


def approach(band: Band, names: tuple[str, str], mesh: Engagement) -> Approach:
    """The band as the shapes know it."""
    terms = mesh_stack(band, names, mesh)
    changes = extremes(terms)
    if max(max(-lower, upper) for lower, upper in changes.values()) > mesh.own.module:
        widest = max(terms, key=lambda term: max(-term.lower, term.upper))
        raise DesignError(
            widest.key,
            "the tolerances move the teeth by more than a module, and this one does the most",
            advice="check its unit: a bare number is in mm or inches, not in micrometers",
        )
    pinion, gear = (
        Deviation(changes[thickness][1], -changes[thickness][0], changes[tip][1])
        for thickness, tip in zip(THICKNESSES, TIPS, strict=True)
    )
    least, largest = changes[Length.SEPARATION]
    return Approach(-least, largest, pinion, gear)


def _pitch_radius(mesh: Engagement) -> float:
    """Operating, and negative for a ring. A rack's reference line moves with the housing."""
    return 1 / mesh.own.curvature + mesh.pitch_height if mesh.own.curvature else 0.0


def _term(
    name: str, limits: Limits | None, length: Length, rate: float = 1.0, is_random: bool = True
) -> Iterator[Term]:
    if limits is not None:
        lower, upper = sorted(rate * end for end in limits.ends)
        yield Term(name, limits.key, length, lower, upper, is_random, limits.is_from_class)
