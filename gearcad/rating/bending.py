"""The root stress and the root strength of metal teeth, after ISO 6336-3:2019, method B."""

from dataclasses import dataclass, replace

import numpy as np

from gearcad.elasticity.section import SOUND_RING_WALL, SOUND_WALL
from gearcad.geometry.plane import Numbers
from gearcad.materials.grades import MaterialFamily
from gearcad.quantities import Quantity
from gearcad.rating.life import MetalCurve, StrengthCurve, level_curve
from gearcad.rating.load_factors import LoadedMesh, LoadFactors
from gearcad.rating.numbers import MeshNumbers, PartNumbers
from gearcad.rating.strengths import Strength
from gearcad.results import Result, When, shown

TEST_GEAR_CORRECTION = 2.0
"""YST: the stress correction of the gears that the limits were measured on."""
THINNEST_RIM, THINNEST_RING_RIM = 0.5, 1.75
"""In tooth depths, and in modules: where the rim factor's range ends."""

_FULLY_REVERSED = 0.7
_LIFE_CURVES = {
    MaterialFamily.CASE_HARDENED: (2.5, 1e3),
    MaterialFamily.INDUCTION_HARDENED: (2.5, 1e3),
    MaterialFamily.GRAY_IRON: (1.6, 1e3),
    MaterialFamily.NITRIDED: (1.6, 1e3),
    MaterialFamily.NITROCARBURIZED: (1.1, 1e3),
}
_SOFT_LIFE = (2.5, 1e4)
"""YNT at the static end, and the cycles there."""
_SLIP_LAYERS = {
    MaterialFamily.CASE_HARDENED: 0.0030,
    MaterialFamily.INDUCTION_HARDENED: 0.0030,
    MaterialFamily.NITRIDED: 0.1005,
    MaterialFamily.NITROCARBURIZED: 0.1005,
    MaterialFamily.GRAY_IRON: 0.3124,
}
_SLIP_BY_YIELD = ((300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014))
"""rho' in mm, of the other materials."""
_BRITTLE = (MaterialFamily.GRAY_IRON, MaterialFamily.NITRIDED, MaterialFamily.NITROCARBURIZED)


@dataclass(frozen=True, kw_only=True, eq=False)
class RootFactors(Result):
    """Of one part's root. A plastic has none of the factors that are optional."""

    form_factor: Numbers = shown("Form factor YF", Quantity.RATIO)
    stress_correction_factor: Numbers = shown("Stress correction YS", Quantity.RATIO)
    shape_factor: Numbers = shown("Real tooth over its rack-cut twin", Quantity.RATIO)
    root_helix_factor: Numbers = shown("Helix factor Ybeta", Quantity.RATIO, When.HELICAL)
    rim_factor: Numbers = shown("Rim factor YB", Quantity.RATIO)
    deep_tooth_factor: Numbers | None = shown(
        "Deep tooth factor YDT", Quantity.RATIO, optional=True
    )
    nominal_root_stress: Numbers = shown("Nominal root stress", Quantity.STRESS)
    root_stress: Numbers = shown("Root stress", Quantity.STRESS)
    notch_factor: Numbers | None = shown("Notch factor YdeltarelT", Quantity.RATIO, optional=True)
    root_surface_factor: Numbers | None = shown(
        "Surface factor YRrelT", Quantity.RATIO, optional=True
    )
    size_factor: Numbers | None = shown("Size factor YX", Quantity.RATIO, optional=True)
    reversed_bending_factor: Numbers = shown("Reversed bending factor YM", Quantity.RATIO)


def unit_stress(loaded: LoadedMesh, part: PartNumbers) -> Numbers:
    """Ft / (b mn). The width counts up to a module beyond the contact at each end."""
    mesh = loaded.mesh
    width = np.minimum(part.face_width, mesh.face_width + 2 * mesh.module)
    return loaded.force / (width * mesh.module)


def load_sharing_factor(mesh: MeshNumbers) -> Numbers:
    """f epsilon, which the 2019 edition has inside YF."""
    ratio, overlap = mesh.virtual_contact_ratio, mesh.overlap
    is_high = ratio >= 2
    helical = np.sqrt((1 - overlap) / np.where(is_high, 2, 1) + overlap / ratio)
    return np.where(overlap > 0, helical, np.where(is_high, 0.7, 1.0))


def helix_relief(mesh: MeshNumbers) -> Numbers:
    """Y beta of the 2006 edition and of VDI 2736. The 2019 edition divides it by cos3 beta."""
    return 1 - mesh.overlap * np.degrees(_helix_angle(mesh)) / 120


def rim_factor(mesh: MeshNumbers, part: PartNumbers) -> Numbers:
    """YB. Under the thinnest rim of the method, its formula is carried on."""
    rim = np.clip(part.rim, 1e-3 * mesh.module, 1e3 * mesh.module)
    sound, sound_ring = SOUND_WALL * part.depth, SOUND_RING_WALL * mesh.module
    external = np.where(rim < sound, 1.6 * np.log(2.242 * part.depth / rim), 1.0)
    internal = np.where(rim < sound_ring, 1.15 * np.log(8.324 * mesh.module / rim), 1.0)
    return np.maximum(np.where(part.teeth > 0, external, internal), 1.0)


def reversed_bending_factor(reversal: float) -> float:
    """YM, where the load on the other flank is `reversal` times as high.

    It has the form of the standard's annex B, 1 / (1 + k reversal), and is 0.7 for equal loads.
    """
    return 1 / (1 + (1 / _FULLY_REVERSED - 1) * reversal)


def notch_factors(
    strength: Strength, notch: Numbers, correction: Numbers
) -> tuple[Numbers, Numbers]:
    """Y delta rel T at the knee and at the static end, from qs and YS."""
    family = strength.family
    yield_strength = strength.yield_strength or (
        300.0 if family is MaterialFamily.NORMALIZED else 600.0
    )
    slip = _SLIP_LAYERS.get(family) or float(np.interp(yield_strength, *_SLIP_BY_YIELD))
    gradient = 0.2 * (1 + 2 * np.clip(notch, 1.0, 8.0))
    knee = (1 + np.sqrt(slip * gradient)) / (1 + np.sqrt(slip * 1.2))
    if family in (MaterialFamily.CASE_HARDENED, MaterialFamily.INDUCTION_HARDENED):
        return knee, 0.44 * correction + 0.12
    if family in (MaterialFamily.NITRIDED, MaterialFamily.NITROCARBURIZED):
        return knee, 0.2 * correction + 0.6
    if family is MaterialFamily.MALLEABLE_IRON:
        return knee, 0.075 * correction + 0.85
    if family is MaterialFamily.GRAY_IRON:
        return knee, 1.0
    if family is MaterialFamily.NORMALIZED:
        support = 0.93 * (200 / yield_strength) ** 0.25
    else:
        support = 0.82 * (300 / yield_strength) ** 0.25
    return knee, (1 + support * (correction - 1)) / (1 + support)


def surface_factor(family: MaterialFamily, roughness: float) -> float:
    """YR rel T, from the fillet's Rz in micrometers."""
    if family is MaterialFamily.NORMALIZED:
        return 1.07 if roughness < 1 else 5.306 - 4.203 * (roughness + 1) ** 0.01
    if family in _BRITTLE:
        return 1.025 if roughness < 1 else 4.299 - 3.259 * (roughness + 1) ** 0.005
    return 1.12 if roughness < 1 else 1.674 - 0.529 * (roughness + 1) ** 0.1


def size_factor(family: MaterialFamily, module: Numbers) -> Numbers:
    """YX."""
    if family is MaterialFamily.GRAY_IRON:
        return np.clip(1.075 - 0.015 * module, 0.7, 1.0)
    if family.is_surface_hardened:
        return np.clip(1.05 - 0.01 * module, 0.8, 1.0)
    return np.clip(1.03 - 0.006 * module, 0.85, 1.0)


def root_factors(
    loaded: LoadedMesh,
    index: int,
    loads: LoadFactors,
    *,
    sharing: Numbers,
    helix: Numbers,
    deep_tooth: Numbers | None = None,
) -> RootFactors:
    """sigma F = K YF YS Y beta YB YDT Ft / (b mn), of the pinion (0) or its mate (1).

    `sharing` goes into YF: f epsilon of a metal, or Y epsilon of a plastic.
    """
    part = loaded.mesh.parts[index]
    given = loaded.conditions.given(part.name)
    form = given("form_factor", part.form.form_factor * sharing)
    correction = given("stress_correction_factor", part.form.stress_correction)
    shape = given("shape_factor", part.form.shape_factor)
    helix = given("root_helix_factor", helix)
    rim = given("rim_factor", rim_factor(loaded.mesh, part))
    nominal = unit_stress(loaded, part) * form * correction * shape * helix * rim
    if deep_tooth is not None:
        deep_tooth = given("deep_tooth_factor", deep_tooth)
        nominal = nominal * deep_tooth
    reversing = reversed_bending_factor(loaded.conditions.reversal(part.name))
    return RootFactors(
        form_factor=form,
        stress_correction_factor=correction,
        shape_factor=shape,
        root_helix_factor=helix,
        rim_factor=rim,
        deep_tooth_factor=deep_tooth,
        nominal_root_stress=nominal,
        root_stress=nominal * loads.on_root,
        reversed_bending_factor=given("reversed_bending_factor", reversing),
    )


def metal_root(
    loaded: LoadedMesh, index: int, loads: LoadFactors
) -> tuple[RootFactors, StrengthCurve]:
    """sigma F of the pinion (0) or its mate (1), and the curve of its sigma FG."""
    mesh, conditions, strength = loaded.mesh, loaded.conditions, loaded.strengths[index]
    part = mesh.parts[index]
    given, own = conditions.given(part.name), conditions.parts[part.name]
    factors = root_factors(
        loaded,
        index,
        loads,
        sharing=load_sharing_factor(mesh),
        helix=helix_relief(mesh) / np.cos(_helix_angle(mesh)) ** 3,
        deep_tooth=_deep_tooth_factor(loaded),
    )
    notch, static_notch = notch_factors(strength, part.form.notch, factors.stress_correction_factor)
    notch = given("notch_factor", notch)
    surface = given("root_surface_factor", surface_factor(strength.family, own.root_roughness))
    size = given("size_factor", size_factor(strength.family, mesh.module))
    factors = replace(factors, notch_factor=notch, root_surface_factor=surface, size_factor=size)
    limit = strength.root_limit * TEST_GEAR_CORRECTION * factors.reversed_bending_factor
    knee = limit * notch * surface * size
    if life_factor := conditions.spec.stated("root_life_factor", part.name):
        return factors, level_curve(knee * life_factor)
    static_factor, static_cycles = _LIFE_CURVES.get(strength.family, _SOFT_LIFE)
    return factors, MetalCurve(
        static=limit * static_factor * static_notch,
        static_cycles=static_cycles,
        knee=knee,
        knee_cycles=3e6,
        last=conditions.long_life_factor,
    )


def _helix_angle(mesh: MeshNumbers) -> Numbers:
    """Y beta counts at most 30 degrees."""
    return np.minimum(np.abs(mesh.helix_angle), np.radians(30))


def _deep_tooth_factor(loaded: LoadedMesh) -> Numbers:
    """YDT: only very accurate teeth with tip relief gain from it."""
    parts = loaded.conditions.parts
    if loaded.has_plastic or any(parts[each.name].accuracy_class > 4 for each in loaded.mesh.parts):
        return 1.0
    factor = np.clip(2.366 - 0.666 * loaded.mesh.virtual_contact_ratio, 0.7, 1.0)
    return np.where(loaded.tip_relief > 0, factor, 1.0)
