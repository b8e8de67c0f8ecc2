"""What a fillet strategy returns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.curves import Curve, land
from gearcad.geometry.flank import Side
from gearcad.geometry.outline import Role, Segment, move_chain
from gearcad.geometry.plane import MIRROR, Motion, Points
from gearcad.geometry.tooth import Tooth

NEGLIGIBLE = 1e-7
"""In modules. A segment this short is a corner, and is left out of an outline."""


@dataclass(frozen=True)
class FormPoint:
    """Where the involute ends toward the root. An undercut flank ends in a corner."""

    roll: float
    undercut: bool = False


@dataclass(frozen=True)
class HalfFillet:
    """From a flank's form point down to the root circle, in that flank's side frame."""

    curves: tuple[Curve, ...]
    form: FormPoint


@dataclass(frozen=True)
class Fillet:
    """From the drive flank of one tooth to the coast flank of the next, in the tooth frame.

    The drive side's segments end, and the coast side's begin, on the root circle. `whole` is
    the one curve that the segments were cut from, where there is one.
    """

    kind: str
    segments: tuple[Segment, ...]
    drive_form: FormPoint
    coast_form: FormPoint
    root_height: float
    whole: Curve | None = None

    def form(self, side: Side) -> FormPoint:
        return self.drive_form if side is Side.DRIVE else self.coast_form

    def sample(self, count: int) -> Points:
        """`count` points on each segment."""
        return np.concatenate([segment.curve.sample(count) for segment in self.segments])

    @property
    def least_radius(self) -> float:
        """The smallest concave radius; 0 at a sharp inside corner."""
        if not {each.side for each in self.segments} >= set(Side):
            return 0.0
        at = np.linspace(0.0, 1.0, 401)
        return 1 / max(1e-300, *(-each.curve.curvature(at).min() for each in self.segments))

    def swapped(self, tooth: Tooth) -> "Fillet":
        """The same fillet on ``tooth.swapped()``."""
        mirrored = move_chain(self.segments, across_space(tooth))
        renamed = tuple(replace(s, side=s.side.other) if s.side else s for s in mirrored)
        return Fillet(self.kind, renamed, self.coast_form, self.drive_form, self.root_height)


def across_space(tooth: Tooth) -> Motion:
    """From the side frame of the next tooth's coast flank to the tooth frame, and back."""
    return plane.rolling(tooth.curvature, tooth.pitch) @ MIRROR


def side_to_space(tooth: Tooth, side: Side) -> Motion:
    """From a side frame to that flank of the space after the tooth on the origin, and back."""
    return Motion() if side is Side.DRIVE else across_space(tooth)


def land_left(tooth: Tooth, halves: Sequence[HalfFillet]) -> float:
    """The stations of root circle between two half fillets."""
    ends = (plane.station(tooth.curvature, half.curves[-1].end) for half in halves)
    return float(tooth.pitch - sum(ends))


def join(kind: str, tooth: Tooth, drive: HalfFillet, coast: HalfFillet) -> Fillet:
    """Two halves, with the root land between them."""
    bottom = drive.curves[-1].end
    level = float(plane.height(tooth.curvature, bottom))
    first = float(plane.station(tooth.curvature, bottom))
    root = land(tooth.curvature, level, first, first + land_left(tooth, (drive, coast)))
    coast_side = tuple(Segment(curve, Role.FILLET, Side.COAST) for curve in coast.curves)
    segments = (
        *(Segment(curve, Role.FILLET, Side.DRIVE) for curve in drive.curves),
        Segment(root, Role.ROOT_LAND),
        *move_chain(coast_side, across_space(tooth)),
    )
    return Fillet(kind, without_corners(segments, tooth), drive.form, coast.form, level)


def without_corners(segments: Sequence[Segment], tooth: Tooth) -> tuple[Segment, ...]:
    least = NEGLIGIBLE * tooth.module
    return tuple(each for each in segments if abs(each.curve.end - each.curve.start) > least)
