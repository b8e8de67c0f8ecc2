"""The mate at the nearest that its tolerances allow, which is the one that a fillet must clear."""

from dataclasses import replace

from gearcad.geometry.approach import Approach
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.made_tooth import made_tooth
from gearcad.geometry.tooth import Tooth


def nearest_mesh(mesh: Engagement, approach: Approach) -> Engagement:
    """`mesh` with the longest mate at the nearest centers, and never short of the drawn one.

    A tip's path is taken with the flanks touching, so no thickness moves it against the own flank.
    Thickness counts only where a tip is too narrow for its rounding, which leaves a sharper corner.
    """
    nearer, longer = max(approach.nearer, 0.0), max(approach.mate.longer, 0.0)
    thinnest = made_tooth(mesh.mate, -max(approach.mate.thinner, 0.0), longer)
    if not (nearer or longer) and _corners(thinnest) == _corners(mesh.mate):
        return mesh
    moved = replace(mesh, separation=mesh.separation - nearer)
    # In tight mesh the paths of the two corners join up, even if the drawn teeth would jam.
    tight = made_tooth(mesh.mate.unrelieved, moved.backlash / moved.pitch_scale, longer)
    radius, chamfer = map(min, _corners(tight), _corners(thinnest))
    return replace(moved, mate=replace(tight, tip_radius=radius, tip_chamfer=chamfer))


def _corners(tooth: Tooth) -> tuple[float, float]:
    return tooth.tip_radius, tooth.tip_chamfer
