"""A part's transverse section as boundary elements: a few teeth on the body that holds them.

The fillet that is studied lies between teeth 0 and 1, so a drive load is put on tooth 0 and a
coast load on tooth 1.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.elasticity.optimizer.boundary import ORDER, Boundary, Push, Solution, node_parameters
from gearcad.geometry import plane
from gearcad.geometry.curves import Curve, Line, land
from gearcad.geometry.fillets.fillet import Fillet, across_space
from gearcad.geometry.flank import FlankCurve, Side
from gearcad.geometry.outline import Role
from gearcad.geometry.plane import MIRROR, Points, Reals
from gearcad.geometry.tooth import Tooth

_THINNEST_WALL = 0.4
"""In modules. A thinner wall would need ever more elements, so it is modelled as this one."""
_SECTOR_REACH = 4.0
"""In walls beyond the last tooth: where the stress in a held rim has died away."""


@dataclass(frozen=True)
class ToothLoad:
    """A load along the line of action at `roll`. All loads have the same torque."""

    side: Side
    roll: float


@dataclass(frozen=True)
class Body:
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
class Section:
    """All but the fillets near the load. They end where `fillet` does, which shapes the others.

    Elements shrink, and more teeth are modelled, as `fineness` grows from 1.
    """

    tooth: Tooth
    fillet: Fillet
    body: Body
    loads: tuple[ToothLoad, ...]
    fineness: int = 1

    def solve(self, studied: Points, others: Points) -> Solution:
        """With these nodes on the studied fillet and on the others. Stress is in Ft / (b m)."""
        fixed, *holes = self._contours(studied, others)
        first_held, count = self._surround[2:]
        first = (len(fixed) - len(self._surround[0])) // ORDER + first_held
        boundary = Boundary.of([fixed, *holes], first + np.arange(count))
        return Solution(boundary, [self._push(load) for load in self.loads])

    def moves(self, studied: Points, others: Points) -> Points:
        """The velocities of all nodes, from columns of velocities of the fillets' nodes."""
        rows = []
        for index, (tooth, space) in self._periods(studied, others).items():
            turn = plane.rolling(self.tooth.curvature, index * self.tooth.pitch).turn
            rows += [np.zeros((len(tooth), studied.shape[1])), turn * space]
        rest = sum(len(each) for each in (self._surround[0], *self._surround[1]))
        return np.concatenate([*rows, np.zeros((rest, studied.shape[1]))])

    def studied_elements(self, studied: Points, others: Points) -> np.ndarray:
        periods = self._periods(studied, others)
        before = sum(len(tooth) + len(space) for i, (tooth, space) in periods.items() if i < 0)
        return np.arange(len(studied) // ORDER) + (before + len(periods[0][0])) // ORDER

    @cached_property
    def _indices(self) -> range:
        count = min(2 + 2 * self.fineness, self.body.teeth if self.tooth.curvature else 99)
        return range(-((count - 1) // 2), count // 2 + 1)

    @property
    def _has_every_tooth(self) -> bool:
        return self.tooth.curvature != 0 and len(self._indices) == self.body.teeth

    @property
    def _root_radius(self) -> float:
        curvature = self.tooth.curvature
        return abs(1 / curvature + self.fillet.root_height) if curvature else math.inf

    def _periods(self, studied: Points, others: Points) -> dict[int, tuple[Points, Points]]:
        """The nodes of each tooth and of the space after it, in that tooth's frame."""
        periods = {}
        for index in self._indices:
            is_open = index == self._indices[-1] and not self._has_every_tooth
            space = studied if index == 0 else others[:0] if is_open else others
            periods[index] = self._teeth[index in (0, 1)], space
        return periods

    def _contours(self, studied: Points, others: Points) -> list[Points]:
        toothed = [
            self._carried(index, np.concatenate(period))
            for index, period in self._periods(studied, others).items()
        ]
        return [np.concatenate([*toothed, self._surround[0]]), *self._surround[1]]

    def _carried(self, index: int, points: Points) -> Points:
        return np.asarray(plane.roll(self.tooth.curvature, index * self.tooth.pitch, points))

    @cached_property
    def _teeth(self) -> tuple[Points, Points]:
        """The nodes of an idle tooth and of a loaded one. The tip's corners carry nothing."""
        tooth = self.tooth.unrelieved
        drive, coast = (
            FlankCurve(
                tooth.flank(side), tooth.corner(side).flank_roll, self.fillet.form(side).roll
            )
            for side in Side
        )
        rising = coast.moved(MIRROR)
        tip = Line(rising.end, drive.start)
        curves = [rising, drive] if tip.length < 1e-3 * tooth.module else [rising, tip, drive]
        idle, loaded = (
            np.concatenate([nodes_along([each], math.ceil(each.length / size)) for each in curves])
            for size in np.array([1.1, 0.35]) * tooth.module / self.fineness
        )
        return idle, loaded

    def _push(self, load: ToothLoad) -> Push:
        flank = self.tooth.flank(load.side)
        point, normal = flank.point_and_normal(load.roll)
        force = -normal * self.tooth.module / math.cos(flank.pressure_angle)
        if load.side is Side.COAST:
            motion = across_space(self.tooth)
            point, force = motion(point), motion.direction(force)
        return Push(complex(point), complex(force))

    @cached_property
    def _surround(self) -> tuple[Points, list[Points], int, int]:
        """The nodes that close the toothed contour, any second contour, and the held elements.

        Those are given by the first, counted from the start of the closing nodes, and a count.
        """
        tooth, curvature, root = self.tooth, self.tooth.curvature, self.fillet.root_height
        thinnest = min(_THINNEST_WALL * tooth.module, 0.5 * self._root_radius)
        wall = max(self.body.wall_under(root), thinnest)
        held = root - wall
        largest = min(1.5 * wall, 0.8 * self._root_radius)

        def root_land(first: float, last: float) -> Points:
            curve = land(curvature, root, first, last)
            return _graded(curve, 0.7 * tooth.module / self.fineness, largest / self.fineness)

        def support(first: float, last: float) -> Points:
            curve = land(curvature, held, first, last)
            count = max(curve.length / (1.5 * wall), abs(curvature * (last - first)) / 0.8)
            return nodes_along([curve], math.ceil(count * self.fineness))

        if self._has_every_tooth:
            hole = support(2 * math.pi / abs(curvature), 0.0)
            return np.empty(0, complex), [hole], 0, len(hole) // ORDER

        falling, rising = (
            [s.curve for s in self.fillet.segments if s.side is side and s.role is Role.FILLET]
            for side in Side
        )
        last, first = self._indices[-1], self._indices[0] - 1
        down = self._carried(last, nodes_along(falling, 2 * self.fineness))
        up = self._carried(first, nodes_along(rising, 2 * self.fineness))
        ahead = last * tooth.pitch + plane.station(curvature, falling[-1].end)
        behind = (first + 1) * tooth.pitch - plane.station(
            curvature, across_space(tooth)(rising[0].start)
        )
        reach = _SECTOR_REACH * self.fineness * wall / (1 + curvature * root)
        if abs(curvature) * (ahead - behind + 2 * reach) > 1.5 * math.pi:
            around = 2 * math.pi / abs(curvature)
            closing = np.concatenate([down, root_land(ahead, behind + around), up])
            hole = support(around, 0.0)
            return closing, [hole], len(closing) // ORDER, len(hole) // ORDER

        def cut(station: float, *levels: float) -> Points:
            ends = (complex(plane.roll(curvature, station, level + 0j)) for level in levels)
            return nodes_along([Line(*ends)], self.fineness)

        out = [down, root_land(ahead, ahead + reach), cut(ahead + reach, root, held)]
        base = support(ahead + reach, behind - reach)
        back = [cut(behind - reach, held, root), root_land(behind - reach, behind), up]
        first_held = sum(map(len, out)) // ORDER
        return np.concatenate([*out, base, *back]), [], first_held, len(base) // ORDER


def peak_stresses(
    tooth: Tooth, fillet: Fillet, body: Body, loads: tuple[ToothLoad, ...], count: int = 64
) -> Reals:
    """The highest tension in any fillet under each load, in Ft / (b m), on a fine mesh."""
    section = Section(tooth, fillet, body, loads, fineness=2)
    curves = [segment.curve for segment in fillet.segments]
    nodes = nodes_along(curves, count), nodes_along(curves, 10)
    return np.asarray(section.solve(*nodes).stresses(section.studied_elements(*nodes)).max(axis=1))


def nodes_along(curves: Sequence[Curve], count: int) -> Points:
    """The nodes of `count` elements on a smooth chain. They are shorter where it turns."""
    grid = np.linspace(0.0, 1.0, 513)
    points, tangents = np.swapaxes([curve.evaluate(grid) for curve in curves], 0, 1)
    lengths, turns = abs(np.diff(points)), abs(np.angle(tangents[:, 1:] / tangents[:, :-1]))
    effort = np.append(0.0, np.cumsum(lengths / lengths.sum() + turns / 4))
    wanted = node_parameters(np.linspace(0.0, effort[-1], count + 1))
    whole, at = np.divmod(np.interp(wanted, effort, np.linspace(0, len(curves), len(effort))), 1)
    return np.concatenate([curve.points(at[whole == index]) for index, curve in enumerate(curves)])


def _graded(curve: Curve, smallest: float, largest: float) -> Points:
    """The nodes of elements on a land that double in length from each end to its middle."""
    sizes = [min(smallest, largest)]
    while sum(sizes) < curve.length / 2:
        sizes.append(min(2 * sizes[-1], largest))
    breaks = np.cumsum([0.0, *sizes, *sizes[::-1]])
    return np.asarray(curve.points(node_parameters(breaks / breaks[-1])))
