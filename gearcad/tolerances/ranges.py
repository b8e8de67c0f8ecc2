"""What backlash, contact ratios and clearance a mesh can have within its band."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gearcad.geometry.flank import Side
from gearcad.geometry.made_tooth import made_tooth
from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.results import Range, Result, listed, shown
from gearcad.tolerances.stack import THICKNESSES, TIPS, Length, Term, extremes

Changes = Mapping[Length, float]
_LEAST_SINE = 0.01
"""Of a profile angle. On the base circle itself a slope would be infinite."""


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
    """For each term, how far it alone moves each value, by the slopes in the middle of the band."""
    middle = sum(extremes(terms)[Length.SEPARATION]) / 2
    slopes = _slopes(Pair(pair.pinion, pair.gear, pair.separation + middle))
    widths = []
    for term in terms:
        width = term.upper - term.lower
        widths.append(Fit(*(float(slope * width) for slope in slopes[term.length])))
    return widths


def _slopes(pair: Pair) -> dict[Length, Fit]:
    """How fast each value moves with each length, without the sign.

    With the operating angle aw, the profile angle aa at a tip and the base pitch pb, a unit of
    separation gives tan(aw) of backlash on each side, and takes 1 / (pb sin(aw)) of the contact
    ratio. A unit of tip height gives 1 / (pb sin(aa)), unless an undercut ends the contact first.
    """
    mesh, backlash = pair.engagement, 0.0
    by_separation: list[float] = []
    by_tip: tuple[list[float], list[float]] = [], []
    views = (mesh.flipped(), pair.gear.fillet), (mesh, pair.pinion.fillet)
    for side in Side:
        angle, base_pitch = mesh.pressure_angle(side), mesh.own.base_pitch(side)
        backlash += math.tan(angle)
        touching_tips = 0
        for (seen, fillet), slopes in zip(views, by_tip, strict=True):
            form, tooth = fillet.form(side), seen.mate.unrelieved
            touches = not form.undercut or seen.lowest_contact_roll(side) >= form.roll
            roll = tooth.corner(side).flank_roll - tooth.tip_radius
            sine = max(math.sin(tooth.flank(side).profile_angle_at(roll)), _LEAST_SINE)
            slopes.append(touches / (base_pitch * sine))
            touching_tips += touches
        # Between a tip and an undercut on the same part, the path keeps its length.
        sine = max(math.sin(angle), _LEAST_SINE)
        by_separation.append(abs(touching_tips - 1) / (base_pitch * sine))
    return {
        Length.SEPARATION: Fit(backlash, by_separation[0], by_separation[1], 1.0, 1.0),
        Length.PINION_TIP: Fit(0.0, by_tip[0][0], by_tip[0][1], 0.0, 1.0),
        Length.GEAR_TIP: Fit(0.0, by_tip[1][0], by_tip[1][1], 1.0, 0.0),
        **dict.fromkeys(THICKNESSES, Fit(mesh.pitch_scale, 0.0, 0.0, 0.0, 0.0)),
    }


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
