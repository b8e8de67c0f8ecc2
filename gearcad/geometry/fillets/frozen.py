"""A node fillet stored in the design file, so that a released part never changes."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.fillets.fillet import Fillet, FormPoint, across_space
from gearcad.geometry.fillets.polar import PolarSpline, polar_fillet, ray_at, tangent_spline
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.quantities import Quantity
from gearcad.tables import flag, key, list_of, number, required

_STALE = "it was made for other teeth"
_RENEW = "remove it and freeze the design again"


@dataclass(frozen=True, kw_only=True)
class FrozenFillet:
    """The table ``[<part>.frozen_fillet]``: a `PolarSpline`, with its angles in degrees."""

    center: tuple[float, float] = required(
        list_of(number(), least=2, most=2), quantity=Quantity.LENGTH
    )
    angles: tuple[float, ...] = required(
        list_of(number(least=-360, most=360), least=5, most=400), quantity=Quantity.ANGLE
    )
    distances: tuple[float, ...] = required(
        list_of(number(above=0), least=5, most=400), quantity=Quantity.LENGTH
    )
    drive_undercut: bool = key(flag, False)
    coast_undercut: bool = key(flag, False)

    def __call__(self, site: FilletSite) -> Fillet:
        if len(self.angles) != len(self.distances) or (np.diff(self.angles) <= 0).any():
            raise site.error("frozen_fillet", "needs rising angles, and one distance for each")
        center = complex(*self.center)
        angles = tuple(math.radians(angle) for angle in self.angles)
        ends = center + np.array(self.distances)[[0, -1]] * ray_at(np.array(angles)[[0, -1]])
        forms = {
            Side.DRIVE: _form(site, Side.DRIVE, ends[0], self.drive_undercut),
            Side.COAST: _form(
                site, Side.COAST, across_space(site.tooth)(ends[1]), self.coast_undercut
            ),
        }
        spline = tangent_spline(site.tooth, forms, center, angles, self.distances)
        fillet = polar_fillet("frozen", site.tooth, forms, spline)
        if not site.is_clear(fillet):
            if replace(site, approaches=(), form_height=None).is_clear(fillet):
                raise site.error("frozen_fillet", f"{site.fault(fillet)} it", advice=_RENEW)
            raise site.error("frozen_fillet", f"the mate would hit it, so {_STALE}", advice=_RENEW)
        if fillet.root_height > site.root_height + 1e-7 * site.tooth.module:
            advice = site.depth_advice(fillet.root_height, deepest=True)
            raise site.error(
                site.depth_key,
                "asks for a deeper root than the frozen fillet has",
                advice=f"use {advice}, or remove frozen_fillet and freeze the design again",
            )
        return fillet


def frozen_table(fillet: Fillet) -> dict[str, Any] | None:
    """The table that rebuilds `fillet`, or None if it was not made from nodes."""
    spline = fillet.whole
    if not isinstance(spline, PolarSpline):
        return None
    return {
        "center": [spline.center.real, spline.center.imag],
        "angles": [math.degrees(angle) for angle in spline.angles],
        "distances": list(spline.distances),
        "drive_undercut": fillet.drive_form.undercut,
        "coast_undercut": fillet.coast_form.undercut,
    }


def _form(site: FilletSite, side: Side, point: complex, undercut: bool) -> FormPoint:
    flank = site.tooth.flank(side)
    roll = float(flank.roll_at(plane.height(site.tooth.curvature, point)))
    miss = abs(flank.point_and_normal(roll)[0] - point)
    if miss > 1e-7 * site.tooth.module:
        away = miss / site.units.micrometer
        raise site.error(
            "frozen_fillet",
            f"it ends {away:.3g} um off the {side} flank, so {_STALE}",
            advice=_RENEW,
        )
    return FormPoint(roll, undercut)
