"""Mesh stiffness, resonance and the dynamic factor, after ISO 6336-1:2019, method B.

Stiffness is in N/(mm um), and a line load w = Ft KA K gamma / b in N/mm.
"""

import numpy as np

from gearcad.geometry.plane import Numbers
from gearcad.rating.numbers import MeshNumbers, PartNumbers
from gearcad.rating.strengths import Strength

RESONANCE_END = 1.15
"""In resonance speeds."""

_SUPERCRITICAL = 1.5
_STEEL_MODULUS = 206_000.0
_SHIFTS = (-1.0, 1.5)
"""The fit of the stiffness is held at these shifts, as its squares soon run away."""


def theoretical_stiffness(mesh: MeshNumbers) -> Numbers:
    """c'th of one pair of solid steel spur teeth. Gear 1 of the fit has the fewer teeth."""
    inverse_teeth, shifts = [], []
    for part in mesh.parts:
        inverse_teeth.append(np.maximum(1 / mesh.virtual_teeth(part), 0.0))
        shifts.append(np.clip(part.profile_shift + part.thinning, *_SHIFTS))
    in_order = inverse_teeth[0] >= inverse_teeth[1]
    x1, x2 = np.where(in_order, *shifts), np.where(in_order, *shifts[::-1])
    over_z1, over_z2 = np.maximum(*inverse_teeth), np.minimum(*inverse_teeth)
    first = 0.15551 * over_z1 - 0.00635 * x1 - 0.11654 * x1 * over_z1 + 0.00529 * x1**2
    second = 0.25791 * over_z2 - 0.00193 * x2 - 0.24188 * x2 * over_z2 + 0.00182 * x2**2
    return 1 / np.maximum(0.04723 + first + second, 0.03)


def basic_rack_factor(mesh: MeshNumbers) -> Numbers:
    """CB, as the mean of both parts'. An asymmetric tooth counts with its mean angle."""
    dedenda = [part.dedendum / mesh.module + part.profile_shift for part in mesh.parts]
    dedendum = np.clip((dedenda[0] + dedenda[1]) / 2, 0.8, 2.0)
    angle = np.degrees(mesh.pressure_angle + mesh.idle_pressure_angle) / 2
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - angle))


def single_stiffness(
    mesh: MeshNumbers, strengths: tuple[Strength, Strength], line_load: Numbers
) -> Numbers:
    """c' of solid blanks."""
    first, second = (each.elastic_modulus for each in strengths)
    material = 2 * first * second / (first + second) / _STEEL_MODULUS
    light_load = np.minimum(line_load / 100, 1.0) ** 0.25
    shape = theoretical_stiffness(mesh) * basic_rack_factor(mesh) * np.cos(mesh.helix_angle)
    return 0.8 * shape * material * light_load


def mesh_stiffness(single: Numbers, contact_ratio: Numbers) -> Numbers:
    """c gamma alpha."""
    return single * (0.75 * contact_ratio + 0.25)


def equivalent_mass(mesh: MeshNumbers, part: PartNumbers, density: float) -> Numbers:
    """m* in kg/mm: the inertia of a blank, seen on the line of action. `density` is in kg/m3."""
    diameter = mesh.diameter(part)
    mean = diameter + part.addendum - part.dedendum
    root = diameter - 2 * part.dedendum
    # A solid gear ends on its axis, and a ring with no stated rim is taken as fixed.
    rim = np.minimum(part.rim, np.where(part.teeth > 0, root / 2, 1e3 * np.abs(root)))
    back = root - 2 * rim
    return np.pi / 8 * density * 1e-9 * np.abs(mean**4 - back**4) / mesh.base_diameter(part) ** 2


def reduced_mass(mesh: MeshNumbers, strengths: tuple[Strength, Strength], planets: int) -> Numbers:
    """mred in kg/mm. A sun swings against all its planets, and a planet against a ring at rest."""
    pinion = equivalent_mass(mesh, mesh.pinion, strengths[0].grade.density)
    gear = equivalent_mass(mesh, mesh.gear, strengths[1].grade.density)
    if not planets:
        return pinion * gear / (pinion + gear)
    return np.where(mesh.gear.teeth < 0, pinion, pinion * gear / (planets * gear + pinion))


def resonance_speed(pinion_teeth: Numbers, stiffness: Numbers, mass: Numbers) -> Numbers:
    """nE1 of the pinion, in rpm."""
    return 30_000 / (np.pi * pinion_teeth) * np.sqrt(stiffness / mass)


def resonance_start(line_load: Numbers) -> Numbers:
    """NS, in resonance speeds."""
    return 0.5 + 0.35 * np.sqrt(np.minimum(line_load / 100, 1.0))


def dynamic_factor(
    resonance_ratio: Numbers,
    line_load: Numbers,
    total_contact_ratio: Numbers,
    pitch: Numbers,
    form: Numbers,
    relief: Numbers,
) -> Numbers:
    """Kv at N = `resonance_ratio`. `pitch`, `form` and `relief` are Bp, Bf and Bk."""
    is_long = total_contact_ratio > 2
    ratio = np.maximum(total_contact_ratio, 2.0)
    cv1, cv5 = 0.32, 0.47
    cv2 = np.where(is_long, 0.57 / (ratio - 0.3), 0.34)
    cv3 = np.where(is_long, 0.096 / (ratio - 1.56), 0.23)
    cv4 = np.where(is_long, (0.57 - 0.05 * ratio) / (ratio - 1.44), 0.90)
    cv6 = np.where(is_long, 0.12 / (ratio - 1.74), 0.47)
    cv7 = 0.875 + 0.125 * np.sin(np.pi * (np.clip(total_contact_ratio, 1.5, 2.5) - 2))

    subcritical = np.minimum(1 + resonance_ratio * (cv1 * pitch + cv2 * form + cv3 * relief), 2.0)
    resonant = 1 + cv1 * pitch + cv2 * form + cv4 * relief
    supercritical = np.minimum(cv5 * pitch + cv6 * form + cv7, 2.0)
    past = np.clip((resonance_ratio - RESONANCE_END) / (_SUPERCRITICAL - RESONANCE_END), 0.0, 1.0)
    fast = resonant + past * (supercritical - resonant)
    is_slow = resonance_ratio <= resonance_start(line_load)
    return np.maximum(np.where(is_slow, subcritical, fast), 1.0)
