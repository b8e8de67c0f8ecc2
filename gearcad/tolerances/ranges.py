"""What backlash, contact ratios and clearance a mesh can have within its band."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gearcad.geometry.made_tooth import made_tooth
from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.results import Range, Result, listed, shown
from gearcad.tolerances.stack import THICKNESSES, TIPS, Length, Term, extremes

Changes = Mapping[Length, float]


@dataclass(frozen=True, kw_only=True)
class Ranges(Result):
    """The contact ratios are transverse. The clearance is the smaller of the two roots'."""

    backlash: Range = shown("Backlash", Quantity.LENGTH)
    drive_contact_ratio: Range = shown("Drive contact ratio", Quantity.RATIO)
    coast_contact_ratio: Range = shown("Coast contact ratio", Quantity.RATIO)
    clearance: Range = shown("Clearance", Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class Contribution(Result):
    """How far the tolerance under `key` moves each value. The clearance is at either root."""

    key: str = listed()
    backlash: float = shown("Backlash", Quantity.LENGTH)
    drive_contact_ratio: float = shown("Drive contact ratio", Quantity.RATIO)
    coast_contact_ratio: float = shown("Coast contact ratio", Quantity.RATIO)
    clearance: float = shown("Clearance", Quantity.LENGTH)


class Fit(NamedTuple):
    """How one pair of real parts meshes."""

    backlash: float
    drive_contact_ratio: float
    coast_contact_ratio: float
    pinion_clearance: float
    gear_clearance: float

    @classmethod
    def of(cls, pair: Pair) -> "Fit":
        clearances = pair.clearances
        if pair.as_drawn:
            clearances = max(clearances[0], 0.0), max(clearances[1], 0.0)
        ratios = pair.drive.contact_ratio, pair.coast.contact_ratio
        return cls(float(pair.backlash), *map(float, ratios), *map(float, clearances))


def changed_pair(pair: Pair, changes: Changes) -> Pair:
    """`pair` with other teeth and centers. Its fillets stay put, so it serves closed forms only."""
    parts = []
    for part, thickness, tip in zip((pair.pinion, pair.gear), THICKNESSES, TIPS, strict=True):
        tooth = made_tooth(part.tooth, changes[thickness], changes[tip])
        parts.append(part if tooth is part.tooth else replace(part, tooth=tooth))
    separation = pair.separation + changes[Length.SEPARATION]
    return Pair(parts[0], parts[1], separation, as_drawn=False)


def corner_changes(terms: Sequence[Term], *, tight: bool) -> dict[Length, float]:
    """The nearest centers with the thickest and longest teeth, or the very opposite."""
    changes = {}
    for length, (lower, upper) in extremes(terms).items():
        changes[length] = lower if (length is Length.SEPARATION) == tight else upper
    return changes


def worst_fits(pair: Pair, terms: Sequence[Term]) -> tuple[Fit, Fit]:
    """The least and the largest of each value, with every tolerance at its worst."""
    if not terms:
        return (Fit.of(pair),) * 2
    tight, loose = (corner_changes(terms, tight=each) for each in (True, False))
    corners = [tight, loose]
    parts = pair.pinion, pair.gear
    thin_and_long = tight | {length: loose[length] for length in THICKNESSES}
    if _corners_shrink(pair, thin_and_long):
        # Sharper corners lengthen the contact.
        corners.append(thin_and_long)
        corners.append(loose | {length: tight[length] for length in THICKNESSES})
    if any(part.fillet.drive_form.undercut or part.fillet.coast_form.undercut for part in parts):
        # Where contact ends at an undercut, nearer centers can shorten it.
        nearest, farthest = tight[Length.SEPARATION], loose[Length.SEPARATION]
        corners.append(loose | {Length.SEPARATION: nearest})
        corners.append(tight | {Length.SEPARATION: farthest})
        corners.append(tight | {Length.SEPARATION: (nearest + farthest) / 2})
    fits = [Fit.of(changed_pair(pair, corner)) for corner in corners]
    return Fit(*map(min, *fits)), Fit(*map(max, *fits))


def _corners_shrink(pair: Pair, changes: Changes) -> bool:
    """Whether a tip becomes too narrow for its rounding or its chamfer."""
    for part, thickness, tip in zip((pair.pinion, pair.gear), THICKNESSES, TIPS, strict=True):
        drawn = part.tooth
        if drawn.tip_radius or drawn.tip_chamfer:
            made = made_tooth(drawn, changes[thickness], changes[tip])
            if made.tip_radius < drawn.tip_radius or made.tip_chamfer < drawn.tip_chamfer:
                return True
    return False


def as_ranges(least: Fit, largest: Fit) -> Ranges:
    return Ranges(
        backlash=(least.backlash, largest.backlash),
        drive_contact_ratio=(least.drive_contact_ratio, largest.drive_contact_ratio),
        coast_contact_ratio=(least.coast_contact_ratio, largest.coast_contact_ratio),
        clearance=(
            min(least.pinion_clearance, least.gear_clearance),
            min(largest.pinion_clearance, largest.gear_clearance),
        ),
    )


def term_widths(pair: Pair, terms: Sequence[Term]) -> list[Fit]:
    """For each term, how far it alone moves each value.

    The slopes are taken from the middle of the separation's range, toward a looser mesh.
    """
    ends = extremes(terms)
    start = dict.fromkeys(Length, 0.0) | {Length.SEPARATION: sum(ends[Length.SEPARATION]) / 2}
    middle = changed_pair(pair, start)
    at_start = Fit.of(middle)
    # A thickness moves nothing but the backlash.
    by_thickness = [middle.engagement.pitch_scale, 0.0, 0.0, 0.0, 0.0]
    slopes = dict.fromkeys(THICKNESSES, by_thickness)
    for length, way in ((Length.SEPARATION, 1), *((tip, -1) for tip in TIPS)):
        step = (ends[length][1] - ends[length][0]) / 4
        slopes[length] = [0.0] * len(at_start)
        if step:
            moved = Fit.of(changed_pair(pair, start | {length: start[length] + way * step}))
            slopes[length] = [abs(b - a) / step for a, b in zip(at_start, moved, strict=True)]
    widths = []
    for term in terms:
        widths.append(Fit(*(slope * (term.upper - term.lower) for slope in slopes[term.length])))
    return widths


def likely_fits(
    worst: tuple[Fit, Fit], terms: Sequence[Term], widths: Sequence[Fit]
) -> tuple[Fit, Fit]:
    """The random terms as a root sum of squares, about the middle; heat and moisture in full.

    If each tolerance spans six standard deviations, 99.7 % of gearboxes lie within the result.
    """
    least, largest = [], []
    for index, (lower, upper) in enumerate(zip(*worst, strict=True)):
        random, certain = [], 0.0
        for term, width in zip(terms, widths, strict=True):
            if term.is_random:
                random.append(width[index])
            else:
                certain += width[index]
        spared = max(upper - lower - math.hypot(*random) - certain, 0.0) / 2
        least.append(lower + spared)
        largest.append(upper - spared)
    return Fit(*least), Fit(*largest)


def contributions(terms: Sequence[Term], widths: Sequence[Fit]) -> dict[str, Contribution]:
    """By the names of the terms, from the one that moves the backlash most."""
    found = {}
    for term, width in sorted(zip(terms, widths, strict=True), key=lambda each: -each[1].backlash):
        found[term.name] = Contribution(
            key=term.key,
            backlash=width.backlash,
            drive_contact_ratio=width.drive_contact_ratio,
            coast_contact_ratio=width.coast_contact_ratio,
            clearance=max(width.pinion_clearance, width.gear_clearance),
        )
    return found
