"""The flank tolerances of ISO 1328-1:2013, in micrometers.

The arguments are the class A, the reference diameter d, the normal module mn and the face width b.
Lengths are in mm, and may be arrays. Each result is rounded as the standard says.
"""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.plane import Numbers
from gearcad.quantities import Quantity
from gearcad.results import Result, shown

CLASSES = (1, 11)
MODULES = (0.5, 70.0)
DIAMETERS = (5.0, 15_000.0)
"""The ranges that the standard covers."""


def single_pitch(accuracy_class: int, diameter: Numbers, module: Numbers) -> Numbers:
    """fpT."""
    return _in_class(accuracy_class, 0.001 * diameter + 0.4 * module + 5)


def total_pitch(accuracy_class: int, diameter: Numbers, module: Numbers) -> Numbers:
    """FpT."""
    return _in_class(accuracy_class, _total_pitch(diameter, module))


def runout(accuracy_class: int, diameter: Numbers, module: Numbers) -> Numbers:
    """FrT = 0.9 FpT."""
    return _in_class(accuracy_class, 0.9 * _total_pitch(diameter, module))


def profile_slope(accuracy_class: int, diameter: Numbers, module: Numbers) -> Numbers:
    """fH alpha T, either way."""
    return _in_class(accuracy_class, _profile_slope(diameter, module))


def profile_form(accuracy_class: int, module: Numbers) -> Numbers:
    """ff alpha T."""
    return _in_class(accuracy_class, _profile_form(module))


def total_profile(accuracy_class: int, diameter: Numbers, module: Numbers) -> Numbers:
    """F alpha T: the root sum of squares of slope and form."""
    total = np.hypot(_profile_slope(diameter, module), _profile_form(module))
    return _in_class(accuracy_class, total)


def helix_slope(accuracy_class: int, diameter: Numbers, face_width: Numbers) -> Numbers:
    """fH beta T, either way."""
    return _in_class(accuracy_class, _helix_slope(diameter, face_width))


def helix_form(accuracy_class: int, diameter: Numbers, face_width: Numbers) -> Numbers:
    """ff beta T."""
    return _in_class(accuracy_class, _helix_form(diameter, face_width))


def total_helix(accuracy_class: int, diameter: Numbers, face_width: Numbers) -> Numbers:
    """F beta T: the root sum of squares of slope and form."""
    total = np.hypot(_helix_slope(diameter, face_width), _helix_form(diameter, face_width))
    return _in_class(accuracy_class, total)


@dataclass(frozen=True, kw_only=True)
class ClassTolerances(Result):
    """What a class allows one part. The values are in micrometers, whatever the design's units."""

    accuracy_class: int = shown("Class, ISO 1328-1")
    single_pitch: float = shown("Single pitch fpT", Quantity.MICROMETERS)
    total_pitch: float = shown("Total pitch FpT", Quantity.MICROMETERS)
    profile_slope: float = shown("Profile slope fHaT", Quantity.MICROMETERS)
    profile_form: float = shown("Profile form ffaT", Quantity.MICROMETERS)
    total_profile: float = shown("Total profile FaT", Quantity.MICROMETERS)
    helix_slope: float = shown("Helix slope fHbT", Quantity.MICROMETERS)
    helix_form: float = shown("Helix form ffbT", Quantity.MICROMETERS)
    total_helix: float = shown("Total helix FbT", Quantity.MICROMETERS)


def class_tolerances(
    accuracy_class: int, diameter: float, module: float, face_width: float
) -> ClassTolerances:
    """All but the runout, which a design may state in place of the class's."""
    return ClassTolerances(
        accuracy_class=accuracy_class,
        single_pitch=float(single_pitch(accuracy_class, diameter, module)),
        total_pitch=float(total_pitch(accuracy_class, diameter, module)),
        profile_slope=float(profile_slope(accuracy_class, diameter, module)),
        profile_form=float(profile_form(accuracy_class, module)),
        total_profile=float(total_profile(accuracy_class, diameter, module)),
        helix_slope=float(helix_slope(accuracy_class, diameter, face_width)),
        helix_form=float(helix_form(accuracy_class, diameter, face_width)),
        total_helix=float(total_helix(accuracy_class, diameter, face_width)),
    )


def _total_pitch(diameter: Numbers, module: Numbers) -> Numbers:
    return 0.002 * diameter + 0.55 * np.sqrt(diameter) + 0.7 * module + 12


def _profile_slope(diameter: Numbers, module: Numbers) -> Numbers:
    return 0.001 * diameter + 0.4 * module + 4


def _profile_form(module: Numbers) -> Numbers:
    return 0.55 * module + 5


def _helix_slope(diameter: Numbers, face_width: Numbers) -> Numbers:
    return 0.05 * np.sqrt(diameter) + 0.35 * np.sqrt(face_width) + 4


def _helix_form(diameter: Numbers, face_width: Numbers) -> Numbers:
    return 0.07 * np.sqrt(diameter) + 0.45 * np.sqrt(face_width) + 4


def _in_class(accuracy_class: int, at_class_5: Numbers) -> Numbers:
    """Each class is sqrt(2) times the last. Round to 0.1 below 5, to 0.5 up to 10, else to 1."""
    exact = at_class_5 * math.sqrt(2) ** (accuracy_class - 5)
    steps_in_one = np.where(exact < 5, 10, np.where(exact <= 10, 2, 1))
    rounded: Numbers = np.floor(exact * steps_in_one + 0.5) / steps_in_one
    return rounded
