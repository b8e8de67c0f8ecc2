"""The path of a laser or a waterjet: every contour, moved half the kerf into the scrap."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Role
from gearcad.geometry.plane import Points
from gearcad.geometry.solve import last_good
from gearcad.manufacturing.offset import offset
from gearcad.manufacturing.reach import Contour, contours
from gearcad.manufacturing.spec import Mode

_SAMPLES = 24
"""On each curve of a root."""


@dataclass(frozen=True, eq=False)
class KerfPlan:
    """`paths` are in the order of cutting: holes first.

    `left_in_root` is what a beam too wide for the fillet leaves there. If a mate would touch
    that, `widest_clear` is the widest kerf with which it would not.
    """

    gear: Gear
    kerf: float
    paths: tuple[ArcPath, ...]
    left_in_root: float
    widest_clear: float | None


def plan_kerf(gear: Gear, site: FilletSite, kerf: float, tolerance: float) -> KerfPlan:
    """Refuses a beam that cannot enter the tooth spaces or the bore."""
    found = [replace(each, least_radius=np.inf) for each in contours(gear, Mode.PUNCH, tolerance)]
    if kerf <= 2 * tolerance / 1000:
        return KerfPlan(gear, kerf, tuple(each.path for each in found), 0.0, None)
    teeth = _Teeth(gear, next(each for each in found if each.name == "teeth"), 2 * tolerance)
    _check_fits(gear, found, teeth, kerf)
    paths = tuple(ArcPath.around(offset(each.outline, kerf / 2)) for each in found)
    left = teeth.uncut(gear.fillet.sample(_SAMPLES), kerf)
    swept = np.concatenate([path.sample(_SAMPLES) for path in site.paths])

    def is_clear(width: float) -> bool:
        return not teeth.uncut(swept, width)

    widest = last_good(is_clear, 0.0, kerf, 12) if left and not is_clear(kerf) else None
    return KerfPlan(gear, kerf, paths, left, widest)


@dataclass(frozen=True)
class _Teeth:
    gear: Gear
    contour: Contour
    noise: float

    def uncut(self, points: Points, kerf: float) -> float:
        """How far the edge of the beam stays from any of these points, in the tooth frame."""
        placed = self.gear.frame(points)
        if self.contour.outline.closure:
            # A rack's middle tooth may be its last, with no whole space after it.
            placed = placed[self._is_on_rack(placed)]
        # A point this far from the wall is in the scrap, beyond the beam.
        near = placed[self.contour.path.distances(placed) < kerf / 2]
        path = ArcPath.around(offset(self.contour.outline, kerf / 2))
        missed = float(np.max(path.distances(near), initial=0.0)) - kerf / 2
        return missed if missed > self.noise else 0.0

    def _is_on_rack(self, points: Points) -> np.ndarray:
        ends = self.contour.path.points.real
        return np.asarray((ends.min() < points.real) & (points.real < ends.max()))


def _check_fits(gear: Gear, found: Sequence[Contour], teeth: _Teeth, kerf: float) -> None:
    flanks = [each.curve for each in gear.period if each.role is Role.FLANK]
    middles = np.array([(flank.points(0.5)) for flank in flanks])

    def tight_contour(width: float) -> Contour | None:
        for contour in found:
            if not contour.admits(width / 2):
                return contour
        return teeth.contour if teeth.uncut(middles, width) else None

    if contour := tight_contour(kerf):
        widest = min(kerf, gear.tooth.pitch)
        widest = last_good(lambda width: not tight_contour(width), 0.0, widest, 16)
        place = "bore or keyway" if contour.name == "bore" else "tooth spaces"
        raise DesignError(
            "cutting.kerf",
            f"is too wide for the {place} of {gear.name}",
            advice=f"the widest that fits is {gear.units.show_at_most(widest)}",
        )
