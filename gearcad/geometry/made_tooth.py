"""A drawn tooth at another thickness or with another tip, apart from its fillet."""

from dataclasses import replace

from gearcad.geometry.solve import last_good
from gearcad.geometry.tooth import Tooth

_LEAST_LAND = 1e-4
"""In modules."""


def made_tooth(tooth: Tooth, thicker: float, longer: float) -> Tooth:
    """`tooth` with a transverse thickness and a tip height that are so much over the drawn ones."""
    if not (thicker or longer):
        return tooth
    height = made_tip_height(tooth, thicker, longer)
    return with_fitting_corners(ending_at(thickened(tooth, thicker / 2), height))


def made_tip_height(tooth: Tooth, thicker: float, longer: float) -> float:
    """That of `made_tooth`. A tooth ends where it comes to a point, or to its base circle."""
    height = tooth.tip_height + longer
    if thicker >= 0 and longer <= 0:
        return height
    made, least = thickened(tooth, thicker / 2), _LEAST_LAND * tooth.module
    lowest = height - 2 * tooth.module
    if tooth.curvature < 0:
        height = min(height, tooth.base_height - least)
    else:
        lowest = max(lowest, tooth.base_height + least)
    relief = sum(each.amount for each in (tooth.drive_relief, tooth.coast_relief) if each)

    def has_land(at: float) -> bool:
        return made.thickness_at(at) >= least + 2 * relief

    return height if has_land(height) else last_good(has_land, lowest, height)


def thickened(tooth: Tooth, each_side: float) -> Tooth:
    """With each flank turned outward by `each_side` of reference circle."""
    drive = replace(tooth.drive, half_thickness=tooth.drive.half_thickness + each_side)
    coast = replace(tooth.coast, half_thickness=tooth.coast.half_thickness + each_side)
    return replace(tooth, drive=drive, coast=coast)


def ending_at(tooth: Tooth, height: float) -> Tooth:
    """The same flanks, cut off at another tip height."""
    drive, coast = tooth.drive_relief, tooth.coast_relief
    return replace(
        tooth,
        tip_height=height,
        drive_relief=drive and drive.ending_at(tooth.drive.roll_at(height)),
        coast_relief=coast and coast.ending_at(tooth.coast.roll_at(height)),
    )


def with_fitting_corners(tooth: Tooth) -> Tooth:
    """A tip that is drawn fully round has no land to lose, but it can still be made thinner."""

    def with_share(share: float) -> Tooth:
        radius, chamfer = share * tooth.tip_radius, share * tooth.tip_chamfer
        return replace(tooth, tip_radius=radius, tip_chamfer=chamfer)

    if not (tooth.tip_radius or tooth.tip_chamfer) or tooth.corners_fit:
        return tooth
    return with_share(last_good(lambda share: with_share(share).corners_fit, 0.0, 1.0, 24))
