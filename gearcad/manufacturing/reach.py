"""The contours that a wire has to follow, and whether it can."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.arcs.contour import fit_arcs, turn_between
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.outline import Outline, Role, Segment, move_chain
from gearcad.geometry.solve import last_good
from gearcad.manufacturing.offset import NoRoomError, inside_out, offset
from gearcad.manufacturing.spec import Edm, Mode
from gearcad.units import Units

_MUST_TOUCH = (Role.TIP_LAND, Role.KEYWAY, Role.BORE)
"""Corners may come out round, but a part on which one of these is missed has the wrong size."""
_SPARE = 0.05
"""Of the offset: what an operator may add to it on the control, to trim the size."""
_THINNEST = 5
"""In micrometers: thinner than any wire that is made."""
_CORNER = 0.1
"""In radians. Rounding a blunter corner leaves less than a thousandth of the radius."""


@dataclass(frozen=True, eq=False)
class Contour:
    """Arcs and lines, with what is kept on the left and the wire on the right.

    `entry` is a point of it that the wire can reach straight on. `is_hole` says that the wire runs
    inside, so that a slug comes loose, and not the piece that is kept.
    """

    name: str
    outline: Outline
    entry: complex
    is_hole: bool
    least_radius: float = np.inf

    @cached_property
    def path(self) -> ArcPath:
        return ArcPath.around(self.outline)

    def has_corner_under(self, radius: float) -> bool:
        """Whether a concave corner is left rounder than drawn."""
        curves = _curves(self._sample, 3)
        tight = (c for c in curves if isinstance(c, Arc) and c.radius < radius)
        turns = [turn_between(*joint) for joint in itertools.pairwise(curves)]
        return min(*turns, *(arc.sweep for arc in tight), 0.0) < -_CORNER

    def admits(self, distance: float) -> bool:
        """Whether a wire at that offset gets everywhere that matters, and cuts nothing else."""
        if distance >= self.least_radius:
            return False
        try:
            path = offset(self._sample, distance)
        except NoRoomError:
            return False
        followed = ArcPath.along(_curves(path, 1))
        probes = followed.divided(np.full(len(followed.sweeps), 3)).points
        clearance = ArcPath.along(_curves(self._sample, 4)).distances(probes).min()
        return _touched(path) == _touched(self._sample) and clearance > distance * (1 - 1e-4)

    @cached_property
    def _sample(self) -> Outline:
        """The outline; of a rack, one with two teeth."""
        outline = self.outline
        if not outline.closure:
            return outline
        period = outline.period + move_chain(outline.period, outline.step)
        end, _, start = outline.closure
        end = end.moved(outline.step.repeated(2 - outline.count))
        back = Segment(Line(end.curve.end, start.curve.start), Role.RIM)
        return Outline((*period, end, back, start))


def contours(gear: Gear, mode: Mode, tolerance: float) -> list[Contour]:
    """In the order of cutting: the inner one first. A die's slug needs no bore."""
    found = []
    for index, exact in enumerate(gear.contours):
        toothed = exact is gear.outline
        name = "teeth" if toothed else "bore" if index else "rim"
        outline = fit_arcs(exact, tolerance)
        entry = _tooth_entry(gear, mode) if toothed else complex(exact.period[0].curve.points(0.5))
        if mode is Mode.PUNCH:
            least_radius = gear.fillet.least_radius if toothed else np.inf
            found.append(Contour(name, outline, entry, bool(index), least_radius))
        elif name != "bore":
            found.append(Contour(name, inside_out(outline), entry, not index))
    return found[::-1]


def check_plain(gear: Gear) -> None:
    """Refuse teeth whose section changes along the face."""
    if not (gear.helix_angle or gear.has_lead_relief):
        return
    if gear.helix_angle:
        key, shape = "mesh.helix_angle", "herringbone" if gear.herringbone else "helical"
    else:
        key = f"{gear.name}.{gear.lead_relief_keys[0]}"
        shape = "crowned" if gear.crowning else "lead-corrected"
    raise DesignError(
        key,
        f"a two-axis wire cuts the same section at every height, so it cannot cut the {shape} "
        f"teeth of {gear.name}",
        advice="remove [edm], or leave it out of edm.parts",
    )


def check_hub(gear: Gear) -> None:
    """Refuse a hub that lies in the wire's way around the teeth."""
    if gear.hub_diameter and gear.hub_diameter > (gear.root_diameter or 0.0):
        raise DesignError(
            f"{gear.name}.hub_diameter",
            f"the wire would cut the teeth of {gear.name} through its hub as well",
            advice="use a hub inside the root circle, or leave the part out of edm.parts",
        )


def resolution(edm: Edm, units: Units) -> float:
    """The step of the program's coordinates, in `units`."""
    if units is Units.INCH and edm.decimals == 3:
        raise DesignError(
            "edm.decimals", "would round to 25 um", advice="use at least 4 with inches"
        )
    return units.micrometer if edm.micrometers else 10.0 ** -(edm.decimals or units.decimals)


def needed_radius(edm: Edm, units: Units) -> float:
    """What a concave radius must exceed. A control that compensates needs some to spare."""
    spare = max(_SPARE * edm.largest_offset, 3 * resolution(edm, units))
    return edm.largest_offset + (spare if edm.compensation else 0.0)


def check_wire(gear: Gear, found: Sequence[Contour], edm: Edm) -> None:
    """Refuse a wire that does not fit, and name the largest that does."""
    units, needed = gear.units, needed_radius(edm, gear.units)
    if edm.wire_diameter < (thinnest := _THINNEST * units.micrometer):
        raise DesignError("edm.wire_diameter", f"must be at least {units.show_at_least(thinnest)}")
    tight = [contour for contour in found if not contour.admits(needed)]
    if not tight:
        return

    def fits(wire_diameter: float) -> bool:
        radius = needed_radius(replace(edm, wire_diameter=wire_diameter), units)
        return all(contour.admits(radius) for contour in tight)

    contour = tight[-1]
    place = "bore or keyway" if contour.name == "bore" else contour.name
    cause = f"the wire cannot follow the {place} of {gear.name}"
    other = "a larger one" if contour.name == "bore" else "thicker tips"
    if contour.least_radius <= needed:
        cause = f"the root of {gear.name} has a radius of {units.show(contour.least_radius)}"
        other = 'a rounder root (fillet = "circular", or another clearance)'
    largest = last_good(fits, 0.0, min(edm.wire_diameter, contour.path.length), 24)
    fix = f"the largest wire that fits is {units.show_at_most(largest)}, or use {other}"
    if largest < thinnest:
        fix = f"no wire fits with this spark_gap and stock; use less of them, or {other}"
    raise DesignError(
        "edm.wire_diameter",
        f"{cause}, and the first pass needs more than {units.show(needed)} (wire radius, spark "
        "gap and stock)",
        advice=fix,
    )


def _tooth_entry(gear: Gear, mode: Mode) -> complex:
    """Where what is kept stands out farthest; on a rack, its back."""
    if gear.kind is Kind.RACK:
        return complex(gear.outline.closure[1].curve.points(0.5))
    role = Role.TIP_LAND if mode is Mode.PUNCH else Role.ROOT_LAND
    lands = [each.curve.points(0.5) for each in gear.period if each.role is role]
    joints = np.array([each.curve.start for each in gear.period])
    heights = plane.height(gear.tooth.curvature, joints)
    outmost = joints[np.argmax(heights) if mode is Mode.PUNCH else np.argmin(heights)]
    return complex(gear.frame(lands[0] if lands else outmost))


def _curves(outline: Outline, periods: int) -> list[Curve]:
    """Of some periods around the first."""
    count = min(periods, outline.count)
    steps = (outline.step.repeated(index - (count - 1) // 2) for index in range(count))
    return [each.curve.moved(step) for step in steps for each in outline.period]


def _touched(outline: Outline) -> int:
    return sum(each.role in _MUST_TOUCH for each in outline.period)
