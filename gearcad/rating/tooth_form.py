"""The form of a symmetric rack-cut tooth, after ISO 6336-3:2019, method B.

All lengths are in normal modules, and all belong to the virtual spur gear. A height counts from
the reference circle toward the tip.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.analysis.beam import stress_correction
from gearcad.geometry.cutter import STANDARD_TIP_RADIUS
from gearcad.geometry.flank import involute
from gearcad.geometry.plane import Numbers, Reals
from gearcad.rating.numbers import ToothForm, virtual_teeth

_NEWTON_STEPS = 6
_LEAST_RADIUS = 0.1


@dataclass(frozen=True, eq=False, kw_only=True)
class RackCutTooth:
    """zn, alpha n in radians, the generating shift xE, and the basic rack's hfP and rho fP.

    `protuberance` is the undercut spr that is left after grinding.
    """

    teeth: Numbers
    pressure_angle: Numbers
    profile_shift: Numbers
    rack_dedendum: Numbers
    rack_radius: Numbers
    protuberance: Numbers = 0.0


@dataclass(frozen=True, eq=False)
class RootSection:
    """Where the fillets' tangents stand at 30 degrees: sFn, hFe, rho F, and the load's angle."""

    thickness: Numbers
    arm: Numbers
    fillet_radius: Numbers
    load_angle: Numbers


def land_per_radius(angle: Numbers) -> Reals:
    """The width of a rack's tip that each unit of a corner's radius takes."""
    return np.asarray(np.tan(np.pi / 4 - angle / 2))


def twin_tooth(
    teeth: Numbers,
    helix_angle: Numbers,
    mean_angle: Numbers,
    thickness: Numbers,
    dedendum: Numbers,
    radius: Numbers = STANDARD_TIP_RADIUS,
) -> RackCutTooth:
    """The symmetric rack-cut tooth of that normal `thickness`, on a gear of `teeth` real teeth.

    A cutter that would come to a point gives up its `radius` first, and then its depth.
    """
    shift = (thickness - np.pi / 2) / (2 * np.tan(mean_angle))
    least_corner = np.minimum(radius, _LEAST_RADIUS) * land_per_radius(mean_angle)
    depth = np.minimum(dedendum + shift, (np.pi / 4 - least_corner) / np.tan(mean_angle))
    full_radius = (np.pi / 4 - depth * np.tan(mean_angle)) / land_per_radius(mean_angle)
    return RackCutTooth(
        teeth=virtual_teeth(teeth, helix_angle, mean_angle),
        pressure_angle=mean_angle,
        profile_shift=shift,
        rack_dedendum=depth,
        rack_radius=np.clip(full_radius, 0.0, radius),
    )


def single_contact_height(
    teeth: Numbers, pressure_angle: Numbers, tip_height: Numbers, contact_ratio: Numbers
) -> Numbers:
    """Of the outer point of single contact, (den - dn) / 2. A ring has negative `teeth`."""
    base_radius = teeth / 2 * np.cos(pressure_angle)
    tip_roll = np.sqrt(np.maximum((teeth / 2 + tip_height) ** 2 - base_radius**2, 0.0))
    double_contact = np.pi * np.cos(pressure_angle) * np.maximum(contact_ratio - 1, 0.0)
    roll = np.maximum(tip_roll - np.sign(teeth) * double_contact, 0.0)
    return np.sign(teeth) * np.hypot(roll, base_radius) - teeth / 2


def root_section(tooth: RackCutTooth, load_height: Numbers) -> RootSection:
    """With the auxiliary values E, G, H and theta of the standard."""
    z, alpha, x, rho = tooth.teeth, tooth.pressure_angle, tooth.profile_shift, tooth.rack_radius
    corner = (tooth.protuberance - (1 - np.sin(alpha)) * rho) / np.cos(alpha)
    e = np.pi / 4 - tooth.rack_dedendum * np.tan(alpha) + corner
    g = rho - tooth.rack_dedendum + x
    h = 2 / z * (np.pi / 2 - e) - np.pi / 3
    theta: Numbers = np.pi / 4
    for _ in range(_NEWTON_STEPS):
        slope = np.maximum(1 - 2 * g / z / np.cos(theta) ** 2, 0.05)
        theta = np.clip(theta - (theta - 2 * g / z * np.tan(theta) + h) / slope, 0.0, 1.3)
    thickness = z * np.sin(np.pi / 3 - theta) + np.sqrt(3) * (g / np.cos(theta) - rho)
    fillet_radius = rho + 2 * g**2 / (np.cos(theta) * (z * np.cos(theta) ** 2 - 2 * g))

    load_diameter = z + 2 * load_height
    profile_angle = np.arccos(np.minimum(z * np.cos(alpha) / load_diameter, 1.0))
    narrowing = involute(profile_angle) - involute(np.asarray(alpha))
    half_tooth = (np.pi / 2 + 2 * x * np.tan(alpha)) / z - narrowing
    load_angle = profile_angle - half_tooth
    load_level = (np.cos(half_tooth) - np.sin(half_tooth) * np.tan(load_angle)) * load_diameter
    section_level = z * np.cos(np.pi / 3 - theta) + g / np.cos(theta) - rho
    # A load that points at the section would leave no arm, and the formulas no meaning.
    thickness = np.maximum(thickness, 0.01)
    arm = np.maximum((load_level - section_level) / 2, thickness / 10)
    return RootSection(thickness, arm, np.maximum(fillet_radius, 1e-3), load_angle)


def rack_cut_form(tooth: RackCutTooth, load_height: Numbers) -> ToothForm:
    """YF without f_epsilon, YS and qs, for a load at `load_height`.

    >>> tooth = RackCutTooth(teeth=60, pressure_angle=np.radians(20), profile_shift=0,
    ...                      rack_dedendum=1.25, rack_radius=0.38)
    >>> round(float(rack_cut_form(tooth, load_height=1.0).form_factor), 3)
    2.286
    """
    section = root_section(tooth, load_height)
    bending = 6 * section.arm * np.cos(section.load_angle) / section.thickness**2
    notch = section.thickness / (2 * section.fillet_radius)
    correction = stress_correction(section.thickness / section.arm, notch)
    return ToothForm(bending / np.cos(tooth.pressure_angle), correction, notch)
