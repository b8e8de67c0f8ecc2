"""The circular fillet: a full round where one fits, otherwise two equal arcs and a root land."""

import cmath
import math
from dataclasses import dataclass, replace

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.fillets.fillet import Fillet, FormPoint, HalfFillet, join, land_left
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import FlankCurve, Side
from gearcad.geometry.solve import find_root, last_good

_LEAST_RADIUS = 0.01
"""In modules. Less is a notch, not a fillet."""
_ROUNDING = 1e-12
"""In pitches: a step back from a limit, so that rounding cannot cross it."""


@dataclass(frozen=True)
class CircularFillet:
    """With no `radius`, the largest that stays out of the mate's path."""

    radius: float | None = None

    def __call__(self, site: FilletSite) -> Fillet:
        least = _LEAST_RADIUS * site.tooth.module
        if self.radius is not None and (stated := _clear_fillet(site, self.radius)):
            return stated
        if not _clear_fillet(site, least):
            raise _no_room(site, least)
        largest = _largest_radius(site, least)
        if self.radius is not None:
            raise site.error(
                "fillet_radius",
                f"{site.units.show(self.radius)} does not fit the space or would be hit by the "
                "mate",
                advice=f"the largest that works is {site.units.show_at_most(largest)}",
            )
        halves = _halves(site, largest)
        assert halves is not None
        return join("circular", site.tooth, *halves)


def _largest_radius(site: FilletSite, least: float) -> float:
    fitting = _fitting_radius(site, least)
    if _clear_fillet(site, fitting):
        return fitting
    return last_good(lambda radius: _clear_fillet(site, radius) is not None, least, fitting, 14)


def _fitting_radius(site: FilletSite, least: float) -> float:
    """The largest radius that the walls of the space hold, whatever the mate does."""
    tooth = site.tooth
    margin = _ROUNDING * tooth.pitch

    def land(radius: float) -> float:
        drive, coast = (_half(site, side, radius) for side in Side)
        return land_left(tooth, (drive, coast)) if drive and coast else -tooth.pitch

    # A larger circle would touch a flank above the last point of contact.
    touching = min(_radius_at_form(site, side, least) for side in Side) - margin
    if land(touching) >= 0:
        return touching
    full = find_root(land, least, touching) - margin
    if land(full) >= 0:
        return full
    return last_good(lambda radius: land(radius) >= 0, least, touching, 36)


def _radius_at_form(site: FilletSite, side: Side, least: float) -> float:
    """That of the circle that touches both the root circle and the top of the wall."""
    top = _wall(site, side)[0][0]
    if _gap(site, top, 0.0, site.tooth.pitch) >= 0:
        return site.tooth.pitch
    return find_root(lambda radius: _gap(site, top, 0.0, radius), least, site.tooth.pitch)


def is_crowded(site: FilletSite) -> bool:
    """Whether the two flanks limit the radius at this depth, and not the mate or its contact."""
    least = _LEAST_RADIUS * site.tooth.module
    if _halves(site, least) is None:
        return all(_half(site, side, least) for side in Side)
    halves = _halves(site, _fitting_radius(site, least))
    if halves is None or land_left(site.tooth, halves) > _LEAST_RADIUS * least:
        return False
    return site.is_clear(join("circular", site.tooth, *halves), 200)


def _no_room(site: FilletSite, least: float) -> DesignError:
    def works(root_height: float) -> bool:
        return _halves(replace(site, root_height=root_height), least) is not None

    advice = ""
    shallow = site.shallowest_root - least
    if works(shallow):
        deepest = last_good(works, shallow, site.root_height, 20)
        advice = f"{site.depth_advice(deepest, deepest=True)}, or "
    advice += 'fillet = "trajectory"'
    cause = "no circular fillet fits between the flanks at this depth"
    return site.error(site.depth_key, cause, advice=f"use {advice}")


def _clear_fillet(site: FilletSite, radius: float) -> Fillet | None:
    halves = _halves(site, radius)
    fillet = join("circular", site.tooth, *halves) if halves else None
    return fillet if fillet and site.is_clear(fillet, 200) else None


def _halves(site: FilletSite, radius: float) -> tuple[HalfFillet, HalfFillet] | None:
    drive, coast = (_half(site, side, radius) for side in Side)
    if drive is None or coast is None or land_left(site.tooth, (drive, coast)) < 0:
        return None
    return drive, coast


def _half(site: FilletSite, side: Side, radius: float) -> HalfFillet | None:
    """Roll a circle down the wall of the space until it touches the root circle."""
    curvature = site.tooth.curvature
    wall, form = _wall(site, side)

    def gap(curve: Curve, at: float) -> float:
        return _gap(site, curve, at, radius)

    touching = next((index for index, curve in enumerate(wall) if gap(curve, 1.0) <= 0), None)
    if touching is None or gap(wall[touching], 0.0) < 0:
        return None
    last = wall[touching]
    at = find_root(lambda at: gap(last, at), 0.0, 1.0)
    middle = _center(last, at, radius)
    bottom = middle - radius * complex(plane.upward(curvature, middle))
    curves = [*wall[:touching], last.trimmed(0.0, at)]
    if isinstance(involute := wall[0], FlankCurve):
        # That piece is flank, not fillet: the form point moves down it.
        reached = at if touching == 0 else 1.0
        form = FormPoint(form.roll + (involute.lower_roll - form.roll) * reached)
        curves = curves[1:]
    return HalfFillet((*curves, Arc.between(middle, complex(last.points(at)), bottom)), form)


def _center(wall: Curve, at: float, radius: float) -> complex:
    point, tangent = wall.evaluate(at)
    return complex(point - 1j * radius * tangent)


def _gap(site: FilletSite, wall: Curve, at: float, radius: float) -> float:
    """From the root circle up to a circle that touches the wall there."""
    height = float(plane.height(site.tooth.curvature, _center(wall, at, radius)))
    return height - radius - site.root_height


def _wall(site: FilletSite, side: Side) -> tuple[list[Curve], FormPoint]:
    """The flank carried on below the last contact: involute or undercut, then a radial line."""
    flank, curvature = site.tooth.flank(side), site.tooth.curvature
    paths = [halves[side] for halves in site.half_paths]
    cutting = [path for path in paths if path.form.undercut]
    if cutting:
        path = max(cutting, key=lambda path: path.form.roll)
        wall, form = _down_to_neck(path, curvature), path.form
    else:
        form = min((path.form for path in paths), key=lambda form: form.roll)
        base_height = flank.height_at(flank.base_roll) if curvature > 0 else -math.inf
        if site.root_height >= base_height:
            return [FlankCurve(flank, form.roll, float(flank.roll_at(site.root_height)))], form
        wall = [FlankCurve(flank, form.roll, flank.base_roll)]
    top = wall[-1].end
    foot = plane.roll(curvature, plane.station(curvature, top), site.root_height + 0j)
    return [*wall, Line(top, complex(foot))], form


def _down_to_neck(path: HalfFillet, curvature: float) -> list[Curve]:
    """An undercutting path as far as its narrowest point, where it runs radially."""

    def lean(curve: Curve, at: float) -> float:
        point, tangent = curve.evaluate(at)
        return cmath.phase(-plane.upward(curvature, point) / tangent)

    index = next(index for index, curve in enumerate(path.curves) if lean(curve, 1.0) > 0)
    last = path.curves[index]
    neck = find_root(lambda at: lean(last, at), 0.0, 1.0) if lean(last, 0.0) < 0 else 0.0
    return [*path.curves[:index], last.trimmed(0.0, neck)]
