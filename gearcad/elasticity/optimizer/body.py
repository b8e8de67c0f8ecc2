"""The body behind the modelled teeth, as boundary elements, and where it is held."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.elasticity.optimizer.elements import ORDER, Indices, node_parameters, nodes_along
from gearcad.geometry import plane
from gearcad.geometry.curves import Curve, Line, land
from gearcad.geometry.fillets.fillet import Fillet, across_space
from gearcad.geometry.flank import Side
from gearcad.geometry.outline import Role
from gearcad.geometry.plane import Points
from gearcad.geometry.tooth import Tooth

_THINNEST_WALL = 0.4
"""In modules. A thinner wall would need ever more elements, so it is modelled as this one."""
_SECTOR_REACH = 4.0
"""In walls beyond the last tooth: where the stress in a held rim has died away."""


@dataclass(frozen=True)
class HeldBody:
    """The part is held along a circle (a line, on a rack) that lies `wall` under `root_height`.

    As the root deepens, that circle follows by the share `following`: 0 for a bore.
    """

    teeth: int
    root_height: float
    wall: float
    following: float

    def wall_under(self, root_height: float) -> float:
        return self.wall + (1 - self.following) * (root_height - self.root_height)


@dataclass(frozen=True, eq=False)
class BodyNodes:
    """`closing` leads from the last tooth back to the first, and `apart` is any second contour.

    `held` elements are counted from the start of `closing`.
    """

    closing: Points
    apart: Points
    held: Indices

    @classmethod
    def whole(cls, closing: Points, held: Points) -> "BodyNodes":
        return cls(closing, held, np.arange(len(closing), len(closing) + len(held), ORDER) // ORDER)

    @classmethod
    def sector(cls, before: Points, held: Points, after: Points) -> "BodyNodes":
        elements = cls.whole(before, held).held
        return cls(np.concatenate([before, held, after]), held[:0], elements)


def body_nodes(
    tooth: Tooth, fillet: Fillet, body: HeldBody, teeth: range, fineness: int
) -> BodyNodes:
    """Around `teeth`: the whole body with the other teeth left off, or a sector of a thin one."""
    curvature, root = tooth.curvature, fillet.root_height
    root_radius = abs(1 / curvature + root) if curvature else math.inf
    lap = body.teeth * tooth.pitch if curvature else math.inf
    wall = max(body.wall_under(root), min(_THINNEST_WALL * tooth.module, root_radius / 2))
    sizes = 0.7 * tooth.module / fineness, min(1.5 * wall, 0.8 * root_radius) / fineness

    def root_land(first: float, last: float) -> Points:
        return _graded(land(curvature, root, first, last), *sizes)

    def support(first: float, last: float) -> Points:
        curve = land(curvature, root - wall, first, last)
        count = max(curve.length / (1.5 * wall), abs(curvature * (last - first)) / 0.8)
        return nodes_along([curve], math.ceil(count * fineness))

    def cut(station: float, *levels: float) -> Points:
        ends = (complex(plane.roll(curvature, station, level + 0j)) for level in levels)
        return nodes_along([Line(*ends)], fineness)

    if curvature and len(teeth) == body.teeth:
        return BodyNodes.whole(np.empty(0, complex), support(lap, 0.0))
    down, ahead = _last_half_fillet(tooth, fillet, Side.DRIVE, teeth[-1], 2 * fineness)
    up, behind = _last_half_fillet(tooth, fillet, Side.COAST, teeth[0], 2 * fineness)
    reach = _SECTOR_REACH * fineness * wall / (1 + curvature * root)
    first, last = behind - reach, ahead + reach
    if last - first > 0.75 * lap:
        closing = np.concatenate([down, root_land(ahead, behind + lap), up])
        return BodyNodes.whole(closing, support(lap, 0.0))
    return BodyNodes.sector(
        np.concatenate([down, root_land(ahead, last), cut(last, root, root - wall)]),
        support(last, first),
        np.concatenate([cut(first, root - wall, root), root_land(first, behind), up]),
    )


def _last_half_fillet(
    tooth: Tooth, fillet: Fillet, side: Side, index: int, count: int
) -> tuple[Points, float]:
    """The nodes below the `side` flank of tooth `index`, and the station of the root there."""
    curves = [s.curve for s in fillet.segments if s.side is side and s.role is Role.FILLET]
    nodes, middle = nodes_along(curves, count), index * tooth.pitch
    if side is Side.DRIVE:
        bottom = middle + plane.station(tooth.curvature, curves[-1].end)
        return plane.roll(tooth.curvature, middle, nodes), bottom
    bottom = middle - plane.station(tooth.curvature, across_space(tooth)(curves[0].start))
    return plane.roll(tooth.curvature, middle - tooth.pitch, nodes), bottom


def _graded(curve: Curve, smallest: float, largest: float) -> Points:
    """The nodes of elements on a land that double in length from each end to its middle."""
    sizes = [min(smallest, largest)]
    while sum(sizes) < curve.length / 2:
        sizes.append(min(2 * sizes[-1], largest))
    breaks = np.cumsum([0.0, *sizes, *sizes[::-1]])
    return np.asarray(curve.points(node_parameters(breaks / breaks[-1])))
