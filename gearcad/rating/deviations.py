"""The flank deviations of a mesh, and what running in leaves of them. After ISO 6336-1.

All are in micrometers. Each is the tolerance of ISO 1328-1 for the parts' classes.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.geometry.plane import Numbers
from gearcad.materials.grades import MaterialFamily
from gearcad.rating.conditions import Conditions
from gearcad.rating.numbers import RACK_TEETH, MeshNumbers
from gearcad.rating.strengths import Strength
from gearcad.tolerances import accuracy


@dataclass(frozen=True, eq=False, kw_only=True)
class Deviations:
    """fpb, ff alpha, fH beta and fH beta of class 5, each the larger of the two parts'; and fma."""

    base_pitch: Numbers
    profile_form: Numbers
    helix_slope: Numbers
    fine_helix_slope: Numbers
    misalignment: Numbers


def deviations_of(mesh: MeshNumbers, conditions: Conditions) -> Deviations:
    pitches, forms, slopes, fine_slopes = [], [], [], []
    for part in mesh.parts:
        grade = conditions.parts[part.name].accuracy_class
        # A rack is held to the tolerances of its pinion.
        is_rack = part.teeth >= RACK_TEETH
        diameter = np.abs(np.where(is_rack, mesh.diameter(mesh.pinion), mesh.diameter(part)))
        width = part.face_width / mesh.helices
        pitches.append(accuracy.single_pitch(grade, diameter, mesh.module))
        forms.append(accuracy.profile_form(grade, mesh.module))
        slopes.append(accuracy.helix_slope(grade, diameter, width))
        fine_slopes.append(accuracy.helix_slope(5, diameter, width))
    return Deviations(
        base_pitch=np.maximum(pitches[0], pitches[1]) * np.cos(mesh.transverse_angle),
        profile_form=np.maximum(forms[0], forms[1]),
        helix_slope=np.maximum(slopes[0], slopes[1]),
        fine_helix_slope=np.maximum(fine_slopes[0], fine_slopes[1]),
        misalignment=np.hypot(slopes[0], slopes[1]),
    )


def run_in(
    deviation: Numbers, strengths: tuple[Strength, Strength], speed: Numbers, *, helix: bool = False
) -> Numbers:
    """`deviation` less y alpha, or y beta if it is one of the `helix`. `speed` is in m/s.

    The allowance is the mean of the two materials'. That of the helix is twice the profile's.
    """
    allowances = []
    for strength in strengths:
        if strength.family.is_surface_hardened:
            share, slow, medium, fast = 0.075, 3.0, 3.0, 3.0
        elif strength.family is MaterialFamily.GRAY_IRON:
            share, slow, medium, fast = 0.275, np.inf, 22.0, 11.0
        else:
            limit = strength.contact_limit
            share, slow, medium, fast = 160 / limit, np.inf, 12800 / limit, 6400 / limit
        cap = np.where(speed <= 5, slow, np.where(speed <= 10, medium, fast))
        allowance = np.minimum(share * deviation, cap) * (2 if helix else 1)
        allowances.append(np.minimum(allowance, deviation))
    return deviation - (allowances[0] + allowances[1]) / 2


def run_in_relief(strengths: tuple[Strength, Strength]) -> float:
    """Cay: the tip relief that running in leaves, as the mean of the two materials'."""
    return sum((each.contact_limit / 97 - 18.45) ** 2 / 18 + 1.5 for each in strengths) / 2
