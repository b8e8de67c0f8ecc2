"""Whether a part that was reshaped, by shrinkage or by its tolerances, is still a gear."""

from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.tooth import TipTooLargeError


def find_fault(gear: Gear) -> str | None:
    """Why a reshaped gear is none, if so."""
    tooth = gear.tooth
    if gear.kind is Kind.INTERNAL and tooth.tip_height > tooth.base_height:
        return "the tips pass the base circle"
    try:
        tops = {side: tooth.involute_end(side) for side in Side}
        if tooth.land_width < -1e-9 * gear.module:
            return "the tips come to a point"
    except TipTooLargeError:
        return "the tip corners do not fit"
    if any(tops[side] <= gear.fillet.form(side).roll for side in Side):
        return "no flank is left"
    stations = plane.station(tooth.curvature, gear.fillet.sample(64))
    if stations.max() - stations.min() >= tooth.pitch:
        return "the teeth are cut through"
    root = datum_depth(gear) - gear.dedendum
    if root <= (-gear.rim_diameter / 2 if gear.rim_diameter else gear.bore_reach):
        return "no material is left behind the root"
    return None


def datum_depth(gear: Gear) -> float:
    """A height plus this is a signed radius, or a rack's height over its back."""
    return gear.back_height or 1 / gear.tooth.curvature
