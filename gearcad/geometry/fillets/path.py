"""The trajectory of a mate's or a tool's tip.

Each side is swept with that side's flanks touching. Together the two sides are the trajectory in
tight mesh: that of the mate thickened until no backlash is left.
"""

import cmath
from collections.abc import Sequence

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Arc, Curve, runs_forward
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.fillet import Fillet, FormPoint, HalfFillet, join
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.solve import find_root


def tip_path(engagement: Engagement, side: Side) -> HalfFillet:
    """The path of the mate's real tip corner: sharp, rounded or chamfered."""
    mate = engagement.mate.unrelieved
    corner = mate.corner(side)
    path = swept_half(engagement, side, corner.curves, corner.flank_roll)
    if mate.tip_chamfer and not all(runs_forward(curve) for curve in path.curves):
        # Deep in a tiny gear a chamfer's path loops. That of the sharp corner contains it.
        corner = mate.rounded(side, 0.0)
        return swept_half(engagement, side, corner.curves, corner.flank_roll)
    return path


def tip_trajectory(engagement: Engagement) -> Fillet:
    """The paths of both tip corners, with that of the tip land between them."""
    return join("trajectory", engagement.own, *(tip_path(engagement, side) for side in Side))


def form_corner(flank: Flank, form_height: float) -> HalfFillet:
    """The sharp tip of a mate that fills the space down to `form_height`, and does not roll."""
    roll = float(flank.roll_at(form_height))
    point, normal = flank.point_and_normal(roll)
    up = complex(plane.upward(flank.reference_curvature, point))
    corner = Arc(complex(point), 0.0, cmath.phase(-normal), cmath.phase(up / normal))
    return HalfFillet((corner,), FormPoint(roll))


def swept_half(
    engagement: Engagement, side: Side, corner: Sequence[Curve], corner_roll: float
) -> HalfFillet:
    """The half fillet cut by `corner`, which runs from the mate's land down to `corner_roll`."""
    flank = engagement.own.flank(side)
    curves = tuple(engagement.swept(side, curve) for curve in reversed(corner))
    roll = float(engagement.own_roll(side, corner_roll))
    if flank.reference_curvature <= 0 or roll >= flank.base_roll:
        return HalfFillet(curves, FormPoint(roll))
    return _cut_at_involute(flank, curves)


def _cut_at_involute(flank: Flank, curves: tuple[Curve, ...]) -> HalfFillet:
    """An undercutting path starts in the open space and crosses the involute on its way down."""
    curvature = flank.reference_curvature
    base_height = float(flank.height_at(flank.base_roll))

    def locate(along: float) -> tuple[int, float]:
        index = min(int(along), len(curves) - 1)
        return index, along - index

    def point(along: float) -> complex:
        index, at = locate(along)
        return complex(curves[index].points(at))

    def above_base(along: float) -> float:
        return float(plane.height(curvature, point(along))) - base_height

    def outside_flank(along: float) -> float:
        here = point(along)
        level = max(float(plane.height(curvature, here)), base_height)
        # Measured as a turn from the flank, so that it does not wrap around on a small gear.
        back = plane.roll(curvature, -flank.station_at(level), here)
        return float(plane.station(curvature, back))

    crossing = 0.0
    if above_base(0.0) > 0 > above_base(len(curves)):
        crossing = find_root(above_base, 0.0, len(curves))
        # Where the undercut is slight, the crossing is at the base circle to rounding error.
        if outside_flank(crossing) < 0:
            grid = np.linspace(crossing, 0.0, 9)
            outside = next((float(at) for at in grid if outside_flank(float(at)) > 0), None)
            crossing = crossing if outside is None else find_root(outside_flank, outside, crossing)
    index, at = locate(crossing)
    roll = float(flank.roll_at(max(plane.height(curvature, point(crossing)), base_height)))
    kept = (curves[index].trimmed(at, 1.0), *curves[index + 1 :])
    return HalfFillet(kept, FormPoint(roll, undercut=True))
