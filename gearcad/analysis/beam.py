"""Root stress of the tooth as a cantilever, on its real transverse outline.

Plane sections are laid across the tooth's axis, through the points of the loaded fillet, and the
one with the highest stress is critical (Li et al.). The stress correction is that of ISO 6336-3.
"""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.contact import LoadedFlanks
from gearcad.analysis.load_points import carrying_width, roll_at_place
from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Role
from gearcad.geometry.plane import Motion, Numbers, Points, Reals
from gearcad.quantities import Quantity
from gearcad.results import Result, listed, shown

NOTCH_RANGE = (1.0, 8.0)
"""The notch parameters s / (2 rho) that the stress correction was fitted to."""

_WIDEST_FLARE = math.radians(45)
"""Between the fillet and the axis. Past it, a section is more in the gear's body than in a beam."""
_SAMPLES = np.linspace(0.0, 1.0, 801)
_COAST_FLANK = (Role.FLANK, Side.COAST)


@dataclass(frozen=True, kw_only=True)
class BeamStress(Result):
    """At the critical section: stress = Ft / (b m) x form x stress correction x friction factor.

    Ft is the tangential force at the reference circle, and m the transverse module. The section's
    diameter is that of its end on the loaded fillet. Where `notch_is_too_sharp`, the correction
    was held at the end of its range, and so is too low.
    """

    root_stress: float = shown("Root stress", Quantity.STRESS)
    form_factor: float = shown("Form factor", Quantity.RATIO)
    stress_correction: float = shown("Stress correction", Quantity.RATIO)
    friction_factor: float = shown("Friction factor", Quantity.RATIO)
    section_diameter: float | None = shown("Section diameter", Quantity.LENGTH)
    section_thickness: float = shown("Section thickness", Quantity.LENGTH)
    bending_arm: float = shown("Bending arm", Quantity.LENGTH)
    fillet_radius: float | None = shown("Fillet radius", Quantity.LENGTH)
    notch_is_too_sharp: bool = listed()

    @property
    def least_fillet_radius(self) -> float:
        """The sharpest that the stress correction holds for."""
        return self.section_thickness / (2 * NOTCH_RANGE[1])


def single_contact_stress(flanks: LoadedFlanks, part_index: int) -> BeamStress:
    """Of the pinion (0) or its mate (1), loaded at its highest point of single contact."""
    pair, side = flanks.pair, flanks.side
    part, place = (pair.pinion, pair.gear)[part_index], flanks.single_contact_place(part_index)
    width = carrying_width(pair, part)
    roll = roll_at_place(pair, part_index, side, place)
    return beam_stress(part, side, roll, flanks.tooth_force(place) / width, flanks.drag(place))


def tip_load_stress(part: Gear, side: Side, moment: float) -> BeamStress:
    """With no mate known: the whole `moment` (force times length) on the tip of one tooth."""
    force = moment / part.tooth.flank(side).base_radius
    roll = part.tooth.unrelieved.corner(side).flank_roll
    return beam_stress(part, side, roll, force / part.face_width)


def beam_stress(
    part: Gear, side: Side, roll: float, line_load: float, drag: float = 0.0
) -> BeamStress:
    """`line_load` is the normal force at `roll` over the width, and `drag` of it pulls tipward."""
    part = part if side is Side.DRIVE else part.swapped()
    tooth, upright = part.tooth, _upright(part)
    fillet, tangents, curvatures = _loaded_fillet(part)
    ends = upright(fillet)
    back = upright(_back_outline(part))
    back = back[: np.argmin(back.real) + 1][::-1]
    thickness = ends.imag - np.interp(ends.real, np.maximum.accumulate(back.real), back.imag)

    point, normal = tooth.drive.point_and_normal(roll)
    push, levers = -upright.direction(normal), upright(point) - ends.real
    across = abs(push.imag)
    # A load that points at the section would leave no arm, and the correction no meaning.
    arms = np.maximum(-plane.cross(levers, push) / across, thickness / 10)
    bending = 6 * arms * across / thickness**2
    friction_factors = 1 - drag * plane.cross(levers, 1j * push) / (arms * across)
    notches = -thickness * curvatures / 2
    corrections = stress_correction(thickness / arms, notches)

    flares = -np.angle(-upright.direction(tangents))
    searched = flares <= max(_WIDEST_FLARE, flares.min() + _WIDEST_FLARE / 3)
    at = int(np.argmax(np.where(searched, bending * corrections * friction_factors, -np.inf)))
    return BeamStress(
        root_stress=float(line_load * bending[at] * corrections[at] * friction_factors[at]),
        form_factor=float(bending[at]) * tooth.module / math.cos(tooth.drive.pressure_angle),
        stress_correction=float(corrections[at]),
        friction_factor=float(friction_factors[at]),
        section_diameter=part.diameter_at(float(plane.height(tooth.curvature, fillet[at]))),
        section_thickness=float(thickness[at]),
        bending_arm=float(arms[at]),
        fillet_radius=float(-1 / curvatures[at]) if curvatures[at] < 0 else None,
        notch_is_too_sharp=bool(notches[at] > NOTCH_RANGE[1]),
    )


def stress_correction(slenderness: Numbers, notch: Numbers) -> Reals:
    """YS of ISO 6336-3, from L = sFn / hFe and qs = sFn / (2 rho F)."""
    exponent = 1 / (1.21 + 2.3 / slenderness)
    return np.asarray((1.2 + 0.13 * slenderness) * np.clip(notch, *NOTCH_RANGE) ** exponent)


def _upright(part: Gear) -> Motion:
    """Turns the tooth about the gear's axis until its own axis lies on X.

    That axis passes where the involutes meet; on a ring, through the middle of the tip.
    """
    tooth = part.tooth
    apex = tooth.intersection_height if tooth.curvature >= 0 else None
    level = tooth.tip_height if apex is None else apex
    drive, coast = (tooth.flank(side).station_at(level) for side in Side)
    return plane.rolling(tooth.curvature, float(coast - drive) / 2)


def _loaded_fillet(part: Gear) -> tuple[Points, Points, Reals]:
    """Points, tangents and curvatures from the drive flank down to the root circle."""
    curves = [each.curve for each in part.fillet.segments if each.side is Side.DRIVE]
    if not curves:
        corner, normal = part.tooth.drive.point_and_normal(part.fillet.drive_form.roll)
        return np.array([corner]), np.array([1j * normal]), np.array([-1e9 / part.module])
    points, tangents = np.concatenate([curve.evaluate(_SAMPLES) for curve in curves], axis=1)
    return points, tangents, np.concatenate([curve.curvature(_SAMPLES) for curve in curves])


def _back_outline(part: Gear) -> Points:
    """Down the coast flank and its fillet, to the end of the root land."""
    flank = [each.curve for each in part.period if (each.role, each.side) == _COAST_FLANK]
    fillet = [each.curve for each in part.fillet.segments if each.side is not Side.DRIVE]
    behind = plane.rolling(part.tooth.curvature, -part.tooth.pitch)
    curves = [*(curve.moved(behind) for curve in fillet), *flank]
    return np.concatenate([curve.points(_SAMPLES) for curve in curves])[::-1]
