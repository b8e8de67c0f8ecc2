"""The parts as made and mounted at the corners of their band."""

from enum import StrEnum

from gearcad.geometry.made_tooth import made_tip_height
from gearcad.geometry.mounting import with_separations
from gearcad.geometry.part_set import PartSet
from gearcad.tolerances.band import Band
from gearcad.tolerances.stack import Length, extremes, pair_stack


class Corner(StrEnum):
    TIGHT = "tight"
    """The nearest centers, the thickest teeth and the longest tips: the least backlash."""
    LOOSE = "loose"
    """The farthest centers, the thinnest teeth and the shortest tips: the least contact ratio."""


def at_corner(gears: PartSet, band: Band, corner: Corner) -> PartSet:
    """`gears` with every tolerance at one end.

    Each mesh of a planetary set is at its own worst, though no one planet has both at once.
    """
    size_end, distance_end = (1, 0) if corner is Corner.TIGHT else (0, 1)
    thicknesses, addenda = {}, {}
    for name, part in gears.parts.items():
        limits, thicker, longer = band.part(name), 0.0, 0.0
        if limits.tooth_thickness:
            thicker = limits.tooth_thickness.ends[size_end]
            thicknesses[name] = part.tooth_thickness + thicker
        if limits.tip_height:
            longer = limits.tip_height.ends[size_end]
        if thicker or longer:
            addenda[name] = made_tip_height(part.tooth, thicker * band.stretch, longer)
    separations = []
    for pair in gears.pairs:
        terms = pair_stack(band, pair)
        separations.append(pair.separation + extremes(terms)[Length.SEPARATION][distance_end])
    made = gears.mounted(tooth_thickness=thicknesses, addendum=addenda)
    return with_separations(made, tuple(separations))


def corners(gears: PartSet, band: Band) -> dict[Corner, PartSet]:
    """The tight and the loose corner; none if the band moves nothing."""
    moves = any(pair_stack(band, pair) for pair in gears.pairs)
    return {corner: at_corner(gears, band, corner) for corner in Corner} if moves else {}
