"""The fillet that a rack cutter or hob leaves."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gearcad.errors import DesignError
from gearcad.geometry.curves import Curve
from gearcad.geometry.cutter import STANDARD_TIP_RADIUS, Cutter
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.fillet import Fillet, HalfFillet, join
from gearcad.geometry.fillets.path import swept_half
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solve import last_good
from gearcad.geometry.tooth import Tooth

_RADIUS_STEP, _SMALL_RADIUS = 0.01, 0.1
"""In modules. A radius gives way in these steps; under the second, the depth gives way first."""
_DEEPER = (0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
"""In modules: what a default depth may gain."""


@dataclass(frozen=True, kw_only=True)
class GeneratedFillet(Fillet):
    """A fillet with the `cutter` that leaves it.

    `wanted` is the cutter with the default sizes, where those had to give way to a mate.
    """

    cutter: Cutter
    wanted: Cutter | None = None


@dataclass(frozen=True)
class RackFillet:
    """The tool's tip radii are normal values. One left out is the standard, or all that works.

    `may_deepen` says that the depth of the root is a default too.
    """

    drive_radius: float | None = None
    coast_radius: float | None = None
    helix_angle: float = 0.0
    radius_key: str = "tool_tip_radius"
    may_deepen: bool = False

    def __call__(self, site: FilletSite) -> Fillet:
        check_external(site)
        wanted = self.rounded(self._sharp_cutter(site))
        if wanted is None:
            largest = site.units.show_at_most(self._sharp_cutter(site).full_radius)
            raise site.error(
                self.radius_key,
                "does not fit on the cutter's tip",
                advice=f"the largest for both flanks is {largest}",
            )
        fillet = generate(site, wanted)
        if site.is_clear(fillet):
            return fillet
        cutter = self.giving_way(wanted, [site])
        if cutter is None:
            raise self._hit_error(site, fillet)
        return replace(generate(site, cutter), wanted=wanted)

    def rounded(self, cutter: Cutter, most: float = math.inf) -> Cutter | None:
        """With the stated radii, or None if they do not fit on the tip.

        A corner with none gets the standard radius, all that fits, or `most`, whichever is least.
        """
        land, land_per_radius = cutter.tip_width, 0.0
        for side, stated in zip(Side, (self.drive_radius, self.coast_radius), strict=True):
            if stated is None:
                land_per_radius += cutter.land_per_radius(side)
            else:
                land -= stated * cutter.land_per_radius(side)
        if land < -1e-9 * cutter.module:
            return None
        fitting = max(land, 0.0) / (land_per_radius or 1.0)
        default = min(STANDARD_TIP_RADIUS * cutter.module, fitting, most)
        drive = default if self.drive_radius is None else self.drive_radius
        coast = default if self.coast_radius is None else self.coast_radius
        return replace(cutter, drive_radius=drive, coast_radius=coast)

    def giving_way(self, wanted: Cutter, sites: Sequence[FilletSite]) -> Cutter | None:
        """The cutter nearest to `wanted` whose fillets every mate clears. Only defaults change."""
        module, sharper = wanted.module, None
        for gain in _DEEPER if self.may_deepen else (0.0,):
            longer = replace(wanted, addendum=wanted.addendum + gain * module)
            cutter = self._roundest(longer, sites)
            if cutter and min(cutter.drive_radius, cutter.coast_radius) >= _SMALL_RADIUS * module:
                return cutter
            sharper = sharper or cutter
        return sharper

    def _roundest(self, cutter: Cutter, sites: Sequence[FilletSite]) -> Cutter | None:
        step = _RADIUS_STEP * cutter.module

        def is_hit(steps: int) -> bool:
            trial = self.rounded(cutter, steps * step)
            return trial is None or not clears(trial, sites)

        if is_hit(0):
            return None
        counts = range(round(STANDARD_TIP_RADIUS / _RADIUS_STEP) + 1)
        first_hit = bisect.bisect_left(counts, True, lo=1, key=is_hit)
        return self.rounded(cutter, (first_hit - 1) * step)

    def _sharp_cutter(self, site: FilletSite) -> Cutter:
        cutter = cutter_for(site.tooth, site.root_height, self.helix_angle)
        if cutter.tip_width < 0:
            deepest = datum_height(site.tooth) - cutter.height_of_width(0.0)
            advice = f"{site.depth_advice(deepest, deepest=True)}, or "
            raise site.error(
                site.depth_key,
                "the cutter's teeth come to a point before they reach the root",
                advice=f"use {advice if deepest < site.mate_tip_height else ''}fillet = "
                '"trajectory"',
            )
        return cutter

    def _hit_error(self, site: FilletSite, fillet: GeneratedFillet) -> DesignError:
        cutter = fillet.cutter

        def works(radius: float) -> bool:
            drive, coast = (min(radius, cutter.radius(side)) for side in Side)
            return clears(replace(cutter, drive_radius=drive, coast_radius=coast), [site])

        advice = ""
        if works(0.0):
            largest = last_good(works, 0.0, max(cutter.drive_radius, cutter.coast_radius), 14)
            advice = f"a tool_tip_radius of at most {site.units.show_at_most(largest)}, "
        return site.error(
            "fillet",
            f"{site.fault(fillet)} the rack-generated fillet",
            advice=f"use {advice}more clearance, a shorter tip on the mate, or "
            'fillet = "trajectory"',
        )


def cutter_for(tooth: Tooth, root_height: float, helix_angle: float) -> Cutter:
    """The cutter with sharp corners that generates `tooth`, down to `root_height`."""
    cosine = math.cos(math.radians(helix_angle))
    return Cutter(
        module=tooth.module * cosine,
        drive_angle=math.atan(math.tan(tooth.drive.pressure_angle) * cosine),
        coast_angle=math.atan(math.tan(tooth.coast.pressure_angle) * cosine),
        addendum=datum_height(tooth) - root_height,
    )


def datum_height(tooth: Tooth) -> float:
    """Of the cutter's datum line over the reference circle: x_E m_n of ISO 21771."""
    taper = math.tan(tooth.drive.pressure_angle) + math.tan(tooth.coast.pressure_angle)
    return (tooth.drive.half_thickness + tooth.coast.half_thickness - tooth.pitch / 2) / taper


def generate(site: FilletSite, cutter: Cutter) -> GeneratedFillet:
    """What `cutter` leaves, fed in until the tooth has its thickness."""
    tooth = site.tooth
    drive, coast = (Flank(0.0, tooth.flank(side).pressure_angle, tooth.pitch / 4) for side in Side)
    transverse = Tooth(drive, coast, tooth.pitch, cutter.addendum)
    cutting = Engagement(tooth, transverse, datum_height(tooth))

    def half(side: Side) -> HalfFillet:
        corner = cutter.tooth.rounded(side, cutter.radius(side))
        level = cutter.tooth.flank(side).height_at(corner.flank_roll)
        roll = float(transverse.flank(side).roll_at(level))
        ellipse = _Transverse(corner.curves[0], tooth.pitch / cutter.pitch)
        return swept_half(cutting, side, [ellipse], roll)

    fillet = join("rack", tooth, half(Side.DRIVE), half(Side.COAST))
    return GeneratedFillet(**vars(fillet), cutter=cutter)


def clears(cutter: Cutter, sites: Sequence[FilletSite]) -> bool:
    """Whether every mate passes the fillets that `cutter` leaves."""
    return all(site.is_clear(generate(site, cutter)) for site in sites)


def check_external(site: FilletSite) -> None:
    if site.tooth.curvature <= 0:
        raise site.error(
            "fillet",
            "a rack cutter generates external gears only",
            advice='use "trajectory" or "circular"',
        )


@dataclass(frozen=True)
class _Transverse(Curve):
    """A curve of the normal section, as the transverse section shows it."""

    normal: Curve
    stretch: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = (v.real + 1j * self.stretch * v.imag for v in self.normal.evaluate(at))
        return points, tangents / abs(tangents)
