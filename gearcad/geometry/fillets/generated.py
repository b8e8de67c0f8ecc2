"""The fillet that a rack cutter or hob leaves."""

import math
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.geometry.curves import Curve
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.fillet import Fillet, HalfFillet, join
from gearcad.geometry.fillets.path import swept_half
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.solve import last_good
from gearcad.geometry.tooth import Tooth

STANDARD_TIP_RADIUS = 0.38
"""In normal modules: profile A of ISO 53."""


@dataclass(frozen=True)
class RackFillet:
    """The tool's tip radii are normal values. One left out is the standard, or all that fits."""

    drive_radius: float | None = None
    coast_radius: float | None = None
    helix_angle: float = 0.0
    radius_key: str = "tool_tip_radius"

    def __call__(self, site: FilletSite) -> Fillet:
        if site.tooth.curvature <= 0:
            raise site.error(
                "fillet",
                "a rack cutter generates external gears only",
                advice='use "trajectory" or "circular"',
            )
        tool = self._normal_tool(site)
        radii = self._radii(site, tool)
        fillet = self._cut(site, tool, radii)
        if not site.is_clear(fillet):
            raise self._hit_error(site, tool, radii, fillet)
        return fillet

    @property
    def _stretch(self) -> float:
        return 1 / math.cos(math.radians(self.helix_angle))

    def _normal_tool(self, site: FilletSite) -> Tooth:
        tooth, stretch = site.tooth, self._stretch
        drive, coast = (
            Flank(
                0.0,
                math.atan(math.tan(flank.pressure_angle) / stretch),
                (tooth.pitch / 2 - flank.half_thickness) / stretch,
            )
            for flank in (tooth.drive, tooth.coast)
        )
        tool = Tooth(drive, coast, tooth.pitch / stretch, -site.root_height)
        if tool.land_width < 0:
            point = tool.thickness_at(0.0) / sum(math.tan(f.pressure_angle) for f in (drive, coast))
            advice = f"{site.depth_advice(-point, deepest=True)}, or "
            raise site.error(
                site.depth_key,
                "the cutter's teeth come to a point before they reach the root",
                advice=f"use {advice if -point < site.mate_tip_height else ''}fillet = "
                '"trajectory"',
            )
        return tool

    def _radii(self, site: FilletSite, tool: Tooth) -> dict[Side, float]:
        stated = {Side.DRIVE: self.drive_radius, Side.COAST: self.coast_radius}
        # The tip land that a unit of radius takes.
        use = {s: math.tan(math.pi / 4 - tool.flank(s).pressure_angle / 2) for s in Side}
        left = tool.land_width - sum((stated[side] or 0.0) * use[side] for side in Side)
        if left < -1e-9 * tool.module:
            largest = site.units.show_at_most(tool.land_width / sum(use.values()))
            raise site.error(
                self.radius_key,
                "does not fit on the cutter's tip",
                advice=f"the largest for both flanks is {largest}",
            )
        open_use = sum(use[side] for side in Side if stated[side] is None)
        default = min(STANDARD_TIP_RADIUS * tool.module, max(left, 0.0) / (open_use or 1.0))
        return {side: default if radius is None else radius for side, radius in stated.items()}

    def _cut(self, site: FilletSite, tool: Tooth, radii: dict[Side, float]) -> Fillet:
        tooth = site.tooth
        drive, coast = (
            Flank(0.0, flank.pressure_angle, tooth.pitch / 2 - flank.half_thickness)
            for flank in (tooth.drive, tooth.coast)
        )
        cutting = Engagement(tooth, Tooth(drive, coast, tooth.pitch, tool.tip_height), 0.0)

        def half(side: Side) -> HalfFillet:
            corner = tool.rounded(side, radii[side])
            level = tool.flank(side).height_at(corner.flank_roll)
            roll = float(cutting.mate.flank(side).roll_at(level))
            return swept_half(cutting, side, [_Transverse(corner.curves[0], self._stretch)], roll)

        return join("rack", tooth, half(Side.DRIVE), half(Side.COAST))

    def _hit_error(
        self, site: FilletSite, tool: Tooth, radii: dict[Side, float], fillet: Fillet
    ) -> DesignError:
        def works(radius: float) -> bool:
            smaller = {side: min(radius, radii[side]) for side in Side}
            return site.is_clear(self._cut(site, tool, smaller))

        advice = ""
        if works(0.0):
            largest = last_good(works, 0.0, max(radii.values()), 14)
            advice = f"a tool_tip_radius of at most {site.units.show_at_most(largest)}, "
        overlap = site.overlap(fillet) / site.units.micrometer
        return site.error(
            "fillet",
            f"the mate's tip would cut {overlap:.3g} um into the rack-generated fillet",
            advice=f"use {advice}more clearance, a shorter tip on the mate, or "
            'fillet = "trajectory"',
        )


@dataclass(frozen=True)
class _Transverse(Curve):
    """A curve of the normal section, as the transverse section shows it."""

    normal: Curve
    stretch: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = (v.real + 1j * self.stretch * v.imag for v in self.normal.evaluate(at))
        return points, tangents / abs(tangents)
