"""A part's transverse section as boundary elements: a few teeth on the body that holds them.

The fillet that is studied lies between teeth 0 and 1, so a drive load is put on tooth 0 and a
coast load on tooth 1.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.elasticity.optimizer.body import BodyNodes, HeldBody, body_nodes
from gearcad.elasticity.optimizer.boundary import Push, Solution
from gearcad.elasticity.optimizer.elements import ORDER, Boundary, Indices, nodes_along
from gearcad.geometry import plane
from gearcad.geometry.curves import Line
from gearcad.geometry.fillets.fillet import Fillet, side_to_space
from gearcad.geometry.flank import FlankCurve, Side
from gearcad.geometry.plane import MIRROR, Points, Reals
from gearcad.geometry.tooth import Tooth


@dataclass(frozen=True)
class LoadPoint:
    """A load along the line of action at `roll`. All loads have the same torque.

    Where pairs share it, `shares` has each loaded tooth's: first its number, counted from this
    tooth the way its `side` flank faces, so that tooth 1 is touched a base pitch nearer its tip.
    """

    side: Side
    roll: float
    shares: tuple[tuple[int, float], ...] = ((0, 1.0),)


@dataclass(frozen=True, eq=False)
class Section:
    """The model but for its fillets' nodes. `fillet` gives their ends, and the outermost halves.

    Elements shrink, and more teeth are modelled, as `fineness` grows from 1.
    """

    tooth: Tooth
    fillet: Fillet
    body: HeldBody
    loads: tuple[LoadPoint, ...]
    fineness: int = 1

    def solve(self, studied: Points, others: Points) -> Solution:
        """With these nodes on the studied fillet and on the others. Stress is in Ft / (b m)."""
        tooth, body = self.tooth, self._body
        toothed = np.concatenate(
            [
                plane.roll(tooth.curvature, index * tooth.pitch, np.concatenate(period))
                for index, period in self._periods(studied, others).items()
            ]
        )
        contours = np.append(toothed, body.closing), body.apart
        boundary = Boundary.of(contours, len(toothed) // ORDER + body.held)
        return Solution(boundary, [self._pushes(load) for load in self.loads])

    def peaks(self, count: int) -> Reals:
        """The highest tension in `fillet` itself under each load, with `count` elements on it."""
        curves = [segment.curve for segment in self.fillet.segments]
        nodes = nodes_along(curves, count), nodes_along(curves, 5 * self.fineness)
        return np.asarray(self.solve(*nodes).stresses(self.studied_elements(*nodes)).max(axis=1))

    def moves(self, studied: Points, others: Points) -> Points:
        """The velocities of all nodes, from columns of velocities of the fillets' nodes."""
        rows = []
        for index, (tooth, space) in self._periods(studied, others).items():
            turn = plane.rolling(self.tooth.curvature, index * self.tooth.pitch).turn
            rows += [np.zeros((len(tooth), studied.shape[1])), turn * space]
        rest = len(self._body.closing) + len(self._body.apart)
        return np.concatenate([*rows, np.zeros((rest, studied.shape[1]))])

    def studied_elements(self, studied: Points, others: Points) -> Indices:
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

    @cached_property
    def _body(self) -> BodyNodes:
        return body_nodes(self.tooth, self.fillet, self.body, self._indices, self.fineness)

    def _periods(self, studied: Points, others: Points) -> dict[int, tuple[Points, Points]]:
        """The nodes of each tooth and of the space after it, in that tooth's frame."""
        periods = {}
        for index in self._indices:
            is_open = index == self._indices[-1] and not self._has_every_tooth
            space = studied if index == 0 else others[:0] if is_open else others
            periods[index] = self._teeth[index in (0, 1)], space
        return periods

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

    def _pushes(self, load: LoadPoint) -> list[Push]:
        tooth, flank = self.tooth, self.tooth.flank(load.side)
        point, normal = flank.point_and_normal(load.roll)
        force = -normal * tooth.module / math.cos(flank.pressure_angle)
        base_pitch = tooth.pitch * math.cos(flank.pressure_angle)
        motion = side_to_space(tooth, load.side)
        # All pairs touch on one line of action, a base pitch apart.
        return [
            Push(
                complex(motion(point + number * base_pitch * normal)),
                complex(motion.direction(share * force)),
            )
            for number, share in load.shares
        ]


def peak_stresses(
    tooth: Tooth, fillet: Fillet, body: HeldBody, loads: tuple[LoadPoint, ...], count: int
) -> Reals:
    """The highest tension in `fillet` under each load, in Ft / (b m), on a fine mesh."""
    return Section(tooth, fillet, body, loads, fineness=2).peaks(count)
