"""What a fillet strategy is given, and the check that every fillet must pass."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.approach import Approach
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.fillet import Fillet, HalfFillet, join, side_to_space
from gearcad.geometry.fillets.nearest import nearest_mesh
from gearcad.geometry.fillets.path import form_corner, tip_path
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Motion, Points, Reals
from gearcad.geometry.tooth import Tooth
from gearcad.units import Units

ALLOWED_OVERLAP = 2e-6
"""In modules: the numerical noise of the check, 0.02 um at module 10."""
_QUICK_OVERLAP = 1e-4


class FilletStrategy(Protocol):
    def __call__(self, site: "FilletSite", /) -> Fillet: ...


@dataclass(frozen=True)
class FilletSite:
    """A tooth space, its mates and the depth asked of it.

    `frame` leads from the tooth frame to the part's own coordinates. `depth_key` is the key that
    set `root_height`, for messages. `engagements` are as drawn, and `approaches` say how much
    nearer each mate can come, if tolerances are stated. Both involutes reach to `form_height`.
    """

    name: str
    units: Units
    frame: Motion
    engagements: tuple[Engagement, ...]
    root_height: float
    depth_key: str = "clearance"
    approaches: tuple[Approach, ...] = ()
    form_height: float | None = None

    @property
    def tooth(self) -> Tooth:
        return self.engagements[0].own

    @property
    def mate_tip_height(self) -> float:
        """The lowest that any mate's tip reaches, as drawn. Clearance is measured from it."""
        return min(engagement.mate_tip_height for engagement in self.engagements)

    @cached_property
    def nearest(self) -> tuple[Engagement, ...]:
        """Each mate at the nearest that its tolerances allow."""
        if not self.approaches:
            return self.engagements
        return tuple(map(nearest_mesh, self.engagements, self.approaches))

    @property
    def nearest_tip_height(self) -> float:
        """The lowest that any mate's tip reaches within its tolerances."""
        heights = [self.mate_tip_height]
        for mesh, approach in zip(self.engagements, self.approaches, strict=False):
            heights.append(mesh.mate_tip_height - approach.depth)
        return min(heights)

    @property
    def shallowest_root(self) -> float:
        """A root above this height is hit by a mate, or lies above `form_height`."""
        if self.form_height is None:
            return self.nearest_tip_height
        return min(self.nearest_tip_height, self.form_height)

    @cached_property
    def half_paths(self) -> tuple[dict[Side, HalfFillet], ...]:
        """For each mate at its nearest, the path of its tip on each side.

        A `form_height` that the mates do not reach counts as one more mate.
        """
        paths = [{side: tip_path(each, side) for side in Side} for each in self.nearest]
        if self.form_height is not None:
            corners = {side: form_corner(self.tooth.flank(side), self.form_height) for side in Side}
            for side, corner in corners.items():
                if corner.form.roll < min(path[side].form.roll for path in paths):
                    return (*paths, corners)
        return tuple(paths)

    @cached_property
    def paths(self) -> tuple[Fillet, ...]:
        """For each mate, the bare trajectory of its tip."""
        return tuple(
            join("trajectory", self.tooth, halves[Side.DRIVE], halves[Side.COAST])
            for halves in self.half_paths
        )

    def swept_borders(self, count: int) -> list[tuple[Points, Points]]:
        """For each mate, points and tangents around all that it sweeps, from tip to tip."""
        at = np.linspace(0.0, 1.0, count)
        borders = []
        for path in self.paths:
            drive, coast = (self._flank_points(side, path.form(side).roll, at) for side in Side)
            pieces = [drive, *(each.curve.evaluate(at) for each in path.segments), coast]
            points, tangents = (np.concatenate(each) for each in zip(*pieces, strict=True))
            borders.append((points, tangents))
        return borders

    def margins(self, points: Points, count: int = 400) -> Reals:
        """How far each point stays from every mate. Negative means that a mate would hit it."""
        borders = self.swept_borders(count)
        return np.asarray(np.min([depth_behind(points, *each) for each in borders], axis=0))

    def overlap(self, fillet: Fillet, count: int = 400) -> float:
        """How deep a mate would cut into the fillet, or into the flank just above it."""
        points = [fillet.sample(count)]
        for side in Side:
            forms = [path.form(side) for path in self.paths]
            highest = max((form.roll for form in forms if form.undercut), default=-np.inf)
            if highest > fillet.form(side).roll:
                rolls = np.linspace(fillet.form(side).roll, highest, count)
                flank = self.tooth.flank(side).point_and_normal(rolls)[0]
                points.append(side_to_space(self.tooth, side)(flank))
        return max(0.0, -float(self.margins(np.concatenate(points), count).min()))

    def is_clear(self, fillet: Fillet, count: int = 400) -> bool:
        """Whether every mate passes. A few points are enough to pass a fillet, not to fail it."""
        if self.short_side(fillet):
            return False
        if count < 200 and self.overlap(fillet, count) <= _QUICK_OVERLAP * self.tooth.module:
            return True
        return self.overlap(fillet, max(count, 200)) <= ALLOWED_OVERLAP * self.tooth.module

    def short_side(self, fillet: Fillet) -> Side | None:
        """A flank whose involute ends above `form_height`, or above where a near mate touches.

        So near the flank, a tip overlaps the fillet too slightly for `overlap` to show it.
        """
        for side in Side:
            form, needed = fillet.form(side), []
            if self.form_height is not None:
                needed.append(float(self.tooth.flank(side).roll_at(self.form_height)))
            if self.approaches and not form.undercut:
                ends = (halves[side].form for halves in self.half_paths)
                needed += [end.roll for end in ends if not end.undercut]
            if form.roll > min(needed, default=math.inf) + 1e-7 * self.tooth.module:
                return side
        return None

    def fault(self, fillet: Fillet) -> str:
        """Why `fillet` is not clear, as the start of a sentence that ends in the fillet's name."""
        side = self.short_side(fillet)
        if side and self.form_height is not None:
            height = self.tooth.flank(side).height_at(fillet.form(side).roll)
            if height > self.form_height:
                short = self.units.show(2 * (height - self.form_height))
                return f"the {side} involute would end {short} short of form_diameter, in"
        overlap = self.overlap(fillet) / self.units.micrometer
        when = "within the tolerances, " if self.approaches else ""
        return f"{when}the mate's tip would cut {overlap:.3g} um into"

    def error(self, key: str, cause: str, *, advice: str = "") -> DesignError:
        return DesignError(f"{self.name}.{key}", cause, advice=advice)

    def depth_advice(self, root_height: float, *, deepest: bool) -> str:
        """A limit on the root's depth, in terms of the key that the user gave."""
        at_most, at_least = self.units.show_at_most, self.units.show_at_least
        value, most = self.mate_tip_height - root_height, deepest
        if self.depth_key == "root_diameter":
            value = 2 * abs(1 / self.tooth.curvature + root_height)
            most = deepest == (self.tooth.curvature < 0)
        if self.depth_key == "dedendum":
            value = -root_height
        bound = f"at most {at_most(value)}" if most else f"at least {at_least(value)}"
        return f"a {self.depth_key} of {bound}"

    def _flank_points(self, side: Side, form_roll: float, at: Reals) -> tuple[Points, Points]:
        flank, motion = self.tooth.flank(side), side_to_space(self.tooth, side)
        tip_roll = flank.roll_at(self.tooth.tip_height)
        points, normals = flank.point_and_normal(tip_roll + (form_roll - tip_roll) * at)
        order = -1 if motion.mirror else 1
        return motion(points)[::order], 1j * motion.direction(normals)[::order]


def depth_behind(points: Points, border: Points, tangents: Points) -> Reals:
    """The signed distance of `points` into the material, taking the border's pieces as arcs."""
    chords = np.diff(border)
    real = abs(chords) > 1e-9 * abs(chords).max()
    starts, chords = border[:-1][real], chords[real]
    turns = np.angle(tangents[1:] / tangents[:-1])[real]
    candidates = _nearest_pieces(points, starts)
    local = (points[:, None] - starts[candidates]) / chords[candidates]
    along = np.clip(local.real, 0.0, 1.0)
    lengths = abs(chords)[candidates]
    across = local.imag + turns[candidates] * along * (1 - along) / 2
    distances = np.hypot(local.real - along, across) * lengths
    # Past the end of a piece its line says little, so ties at a corner go to the squarer view.
    best = np.argmin(distances - 1e-6 * abs(across) * lengths, axis=1)
    rows = np.arange(len(points))
    beyond = abs(local.real - along)[rows, best] > abs(across)[rows, best]
    straight = (across * lengths)[rows, best]
    return np.asarray(np.where(beyond, straight, np.copysign(distances[rows, best], straight)))


def _nearest_pieces(points: Points, starts: Points) -> np.ndarray:
    """For each point, the pieces around the nearest start."""
    if len(points) * len(starts) < 50_000:
        nearest = np.argmin(abs(points[:, None] - starts), axis=1)
    else:
        from scipy.spatial import KDTree

        nearest = KDTree(plane.as_xy(starts)).query(plane.as_xy(points))[1]
    return np.asarray(np.clip(nearest[:, None] + np.arange(-2, 2), 0, len(starts) - 1))
