"""The node hook of Kapelevich's Direct Gear Design: a function moves fillet nodes along rays."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from gearcad.geometry import plane
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.polar import PolarSpline, polar_fillet, ray_at, tangent_spline
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.fillets.trajectory import trajectory_fillet
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Points, Reals

DEFAULT_NODE_COUNT = 33


@dataclass(frozen=True, eq=False)
class FilletNodes:
    """What a fillet function is given. Coordinates are the part's own, as rows of x, y.

    The nodes lie on the default fillet, from the drive flank to the coast flank, and
    ``points == center + distances[:, None] * rays``. The function returns new distances. A larger
    one takes away more material. Below `min_distances` the mate would hit the fillet; beyond
    `max_distances` it would pass the middle of a tooth or lie a module under the root. The first
    and last distances must stay as they are.
    """

    points: Reals
    center: Reals
    rays: Reals
    distances: Reals
    min_distances: Reals
    max_distances: Reals
    module: float


FilletFunction = Callable[[FilletNodes], ArrayLike]


@dataclass(frozen=True, eq=False)
class RayFan:
    """The rays of one tooth space, in the tooth frame, laid over the fillet `start`."""

    site: FilletSite
    start: Fillet
    center: complex
    angles: Reals
    distances: Reals = field(repr=False)

    @classmethod
    def over(cls, site: FilletSite, start: Fillet, count: int) -> "RayFan":
        """`count` rays from the center of the best-fit circle, through evenly spaced nodes."""
        dense = start.sample(400)
        along = np.concatenate([[0.0], np.cumsum(abs(np.diff(dense)))])
        nodes = np.interp(np.linspace(0.0, along[-1], count), along, dense)
        center = _center_in_view(np.interp(np.linspace(0.0, along[-1], 200), along, dense))
        if center is None:
            raise site.error(
                "fillet",
                "this root is too narrow and deep for rays from one center",
                advice='use less clearance, or fillet = "trajectory"',
            )
        return cls(site, start, center, _angles(nodes - center), np.abs(nodes - center))

    def least_distances(self, angles: Reals) -> Reals:
        """Along each ray, where the last mate's path ends."""
        borders = [points - self.center for points, _ in self.site.swept_borders(400)]
        return np.asarray(np.max([_reach(ray_at(angles), each) for each in borders], axis=0))

    def most_distances(self, angles: Reals) -> Reals:
        """Along each ray, the middle of a tooth or a module under the root."""
        tooth = self.site.tooth
        floor = self.start.root_height - tooth.module
        if tooth.curvature > 0:
            floor = max(floor, (self.start.root_height - 1 / tooth.curvature) / 2)
        stations = np.concatenate([[0.0], np.linspace(0.0, tooth.pitch, 33), [tooth.pitch]])
        levels = np.concatenate([[tooth.tip_height], np.full(33, floor), [tooth.tip_height]])
        box = plane.roll(tooth.curvature, stations, levels + 0j)
        return _reach(ray_at(angles), np.append(box, box[0]) - self.center)

    def nodes(self) -> FilletNodes:
        frame, rays = self.site.frame, ray_at(self.angles)
        least = np.minimum(self.least_distances(self.angles), self.distances)
        most = np.maximum(self.most_distances(self.angles), self.distances)
        for limits in (least, most):
            limits[[0, -1]] = self.distances[[0, -1]]
        return FilletNodes(
            points=plane.as_xy(frame(self.center + self.distances * rays)),
            center=plane.as_xy(np.asarray(frame(self.center))),
            rays=plane.as_xy(frame.direction(rays)),
            distances=self.distances.copy(),
            min_distances=least,
            max_distances=most,
            module=self.site.tooth.module,
        )

    def spline(self, distances: Reals) -> PolarSpline:
        """The curve through new nodes, unchecked."""
        forms = {side: self.start.form(side) for side in Side}
        nodes = tuple(self.angles.tolist()), tuple(distances.tolist())
        return tangent_spline(self.site.tooth, forms, self.center, *nodes)

    def fillet(self, distances: Reals, kind: str) -> Fillet:
        """The fillet through new nodes, unchecked."""
        forms = {side: self.start.form(side) for side in Side}
        return polar_fillet(kind, self.site.tooth, forms, self.spline(distances))

    def accept(self, result: ArrayLike, kind: str) -> Fillet:
        """The fillet through new nodes, or a `DesignError` that says what is wrong with them."""
        site, count = self.site, len(self.angles)
        try:
            distances = np.array(result, dtype=float)
        except (TypeError, ValueError):
            distances = np.empty(0)
        if distances.shape != (count,) or not np.isfinite(distances).all():
            raise site.error("fillet", f"the function must return {count} finite distances")
        if abs(distances - self.distances)[[0, -1]].max() > 1e-9 * site.tooth.module:
            raise site.error(
                "fillet",
                "the function moved an end node",
                advice="return the first and last distances as given",
            )
        distances[[0, -1]] = self.distances[[0, -1]]
        excess = distances - np.maximum(self.most_distances(self.angles), self.distances)
        if excess.max() > 1e-9 * site.tooth.module:
            raise site.error(
                "fillet",
                f"node {excess.argmax()} is {site.units.show(excess.max())} beyond max_distances",
            )
        fillet = self.fillet(distances, kind)
        if distances.min() <= 0 or not site.is_clear(fillet):
            raise site.error(
                "fillet",
                f"{site.fault(fillet)} this fillet",
                advice="keep every node, and the spline between them, beyond min_distances",
            )
        return fillet


@dataclass(frozen=True)
class NodeFillet:
    """The strategy that hands the nodes to `function`."""

    function: FilletFunction
    count: int = DEFAULT_NODE_COUNT
    kind: str = "custom"

    def __call__(self, site: FilletSite) -> Fillet:
        fan = RayFan.over(site, trajectory_fillet(site), self.count)
        return fan.accept(self.function(fan.nodes()), self.kind)


def _angles(offsets: Points) -> Reals:
    return np.asarray(np.unwrap(-np.angle(-offsets)))


def _center_in_view(points: Points) -> complex | None:
    """The best-fit center, drawn toward the mouth of the space until it sees every point."""
    local = points - points.mean()
    terms = np.stack([2 * local.real, 2 * local.imag, np.ones(len(local))], axis=1)
    x, y, _ = np.linalg.lstsq(terms, abs(local) ** 2, rcond=None)[0]
    best_fit = complex(points.mean() + x + 1j * y)
    mouth = (points[0] + points[-1]) / 2 + 0.25j * (points[0] - points[-1])
    chords = np.diff(points)
    for share in np.linspace(0.0, 1.0, 11):
        center = best_fit + share * (mouth - best_fit)
        rays = points[1:] - center
        if (plane.cross(chords, rays) > 0.15 * abs(chords * rays)).all():
            return complex(center)
    return None


def _reach(rays: Points, polyline: Points) -> Reals:
    """The farthest crossing of each ray from the origin with `polyline`; 0 where there is none."""
    local = polyline[None, :] / rays[:, None]
    before, after = local[:, :-1], local[:, 1:]
    crosses = (before.imag * after.imag <= 0) & (before.imag != after.imag)
    share = before.imag / np.where(crosses, before.imag - after.imag, 1.0)
    distances = np.where(crosses, before.real + share * (after.real - before.real), 0.0)
    return np.asarray(distances.max(axis=1))
