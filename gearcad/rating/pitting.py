"""The contact stress and the pitting strength of metal flanks, after ISO 6336-2:2019, method B."""

from dataclasses import dataclass

import numpy as np

from gearcad.analysis import hertz
from gearcad.geometry.plane import Numbers
from gearcad.materials.grades import MaterialFamily
from gearcad.quantities import Quantity
from gearcad.rating.life import MetalCurve, StrengthCurve, level_curve
from gearcad.rating.load_factors import LoadedMesh, LoadFactors
from gearcad.rating.numbers import MeshNumbers
from gearcad.results import Result, When, shown

_STEEL_LIFE = (1.6, 5e7)
_LIFE_CURVES = {
    MaterialFamily.GRAY_IRON: (1.3, 2e6),
    MaterialFamily.NITRIDED: (1.3, 2e6),
    MaterialFamily.NITROCARBURIZED: (1.1, 2e6),
}
"""ZNT at 1e5 cycles, and the cycles of the knee. No pitting is allowed."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ContactFactors(Result):
    """Of a mesh. ZE is in the root of MPa, whatever the design's units."""

    zone_factor: Numbers = shown("Zone factor ZH", Quantity.RATIO)
    elasticity_factor: Numbers = shown("Elasticity factor ZE", Quantity.RATIO)
    contact_ratio_factor: Numbers = shown("Contact ratio factor Zepsilon", Quantity.RATIO)
    helix_factor: Numbers = shown("Helix factor Zbeta", Quantity.RATIO, When.HELICAL)
    modification_factor: Numbers = shown("Modification factor fZCa", Quantity.RATIO, When.HELICAL)
    nominal_contact_stress: Numbers = shown("Nominal contact stress", Quantity.STRESS)


@dataclass(frozen=True, kw_only=True, eq=False)
class FlankFactors(Result):
    """Of one part's flank. A plastic has none of the factors that are optional."""

    single_contact_factor: Numbers = shown("Single contact factor ZB, ZD", Quantity.RATIO)
    contact_stress: Numbers = shown("Contact stress", Quantity.STRESS)
    lubricant_factor: Numbers | None = shown("Lubricant factor ZL", Quantity.RATIO, optional=True)
    speed_factor: Numbers | None = shown("Speed factor Zv", Quantity.RATIO, optional=True)
    roughness_factor: Numbers | None = shown("Roughness factor ZR", Quantity.RATIO, optional=True)
    work_hardening_factor: Numbers | None = shown(
        "Work hardening factor ZW", Quantity.RATIO, optional=True
    )


def zone_factor(mesh: MeshNumbers) -> Numbers:
    """ZH. Where the pitch point lies off the path, it is that of the path's nearest end."""
    working, transverse = mesh.working_angle, mesh.transverse_angle
    squared = 2 * mesh.base_helix_cosine / (np.cos(transverse) ** 2 * np.tan(working))
    return np.sqrt(squared * mesh.relative_radius(0.0) / mesh.relative_radius(mesh.rolling_place))


def contact_factors(loaded: LoadedMesh, contact_modulus: Numbers) -> ContactFactors:
    """sigma H0 = ZH ZE Z epsilon Z beta sqrt(Ft (u + 1) / (d1 b u)).

    `contact_modulus` is 1 / sum((1 - nu ** 2) / E). VDI 2736 has the inverse of ISO's Z beta.
    """
    mesh, given = loaded.mesh, loaded.given
    zone = given("zone_factor", zone_factor(mesh))
    elasticity = given("elasticity_factor", np.sqrt(contact_modulus / np.pi))
    sharing = hertz.contact_sharing(mesh.contact_ratio, mesh.overlap)
    ratio = given("contact_ratio_factor", np.sqrt(sharing))
    helix = given("helix_factor", np.cos(mesh.helix_angle) ** (0.5 if loaded.has_plastic else -0.5))
    modification = 1.0 if loaded.has_plastic else np.where(loaded.tip_relief > 0, 1.07, 1.2)
    curvature = 1 / mesh.diameter(mesh.pinion) + 1 / mesh.diameter(mesh.gear)
    load = np.sqrt(loaded.force / mesh.face_width * curvature)
    return ContactFactors(
        zone_factor=zone,
        elasticity_factor=elasticity,
        contact_ratio_factor=ratio,
        helix_factor=helix,
        modification_factor=given("modification_factor", modification),
        nominal_contact_stress=zone * elasticity * ratio * helix * load,
    )


def single_contact_factor(mesh: MeshNumbers, index: int, modification: Numbers) -> Numbers:
    """ZB of the pinion (0) or ZD of its mate (1), from the true radii. A ring has 1."""
    inner = mesh.relative_radius(mesh.single_contact[index])
    spur = np.maximum(np.sqrt(mesh.relative_radius(mesh.rolling_place) / inner), 1.0)
    factor = spur + mesh.overlap * (np.sqrt(modification) - spur)
    return np.where(mesh.parts[index].teeth < 0, 1.0, factor)


def film_factors(
    lower_limit: float, viscosity: float, speed: Numbers, roughness: float, radius: Numbers
) -> tuple[Numbers, Numbers, Numbers]:
    """ZL, Zv and ZR.

    From the lower sigma H lim of the pair, the viscosity at 40 deg C in mm2/s, v in m/s, the mean
    Rz in micrometers and the relative radius in mm.
    """
    limit = min(max(lower_limit, 850.0), 1200.0)
    czl = limit / 4375 + 0.6357
    lubricant = czl + 4 * (1 - czl) / (1.2 + 134 / viscosity) ** 2
    czv = czl + 0.02
    velocity = czv + 2 * (1 - czv) / np.sqrt(0.8 + 32 / speed)
    rz10 = roughness * (10 / radius) ** (1 / 3)
    return lubricant, velocity, (3 / rz10) ** (0.32 - 0.0002 * limit)


def work_hardening_factors(loaded: LoadedMesh, index: int) -> tuple[Numbers, float]:
    """ZW at the knee and at the static end. A harder mate raises the limit of a soft flank."""
    mesh, own, mate = loaded.mesh, loaded.strengths[index], loaded.strengths[1 - index]
    if own.family.is_surface_hardened or own.hardness is None or mate.is_plastic:
        return 1.0, 1.0
    if mate.family.is_surface_hardened:
        soft, hard = (loaded.conditions.parts[mesh.parts[at].name] for at in (index, 1 - index))
        rough = hard.flank_roughness * (hard.flank_roughness / soft.flank_roughness) ** 0.66
        film = loaded.conditions.oil_viscosity * loaded.pitch_line_speed / 1500
        roughness = np.clip(rough * (10 / mesh.relative_radius(0.0) / film) ** 0.33, 3.0, 16.0)
        excess = min(max(own.hardness, 130.0), 470.0) - 130
        knee = (1.2 - excess / 1700) * (3 / roughness) ** 0.15
        return np.maximum(knee, 1.0), 1.05 - excess / 6800
    harder = (mate.hardness or 0.0) / own.hardness
    slope = 0.0 if harder < 1.2 else min(0.00898 * harder - 0.00829, 0.00698)
    ratio = np.abs(mesh.parts[index].teeth / mesh.parts[1 - index].teeth)
    return 1 + slope * (np.clip(ratio, 1.0, 20.0) - 1), 1.0


def metal_flank(
    loaded: LoadedMesh, index: int, loads: LoadFactors, contact: ContactFactors
) -> tuple[FlankFactors, StrengthCurve]:
    """sigma H of the pinion (0) or its mate (1), and the curve of its sigma HG."""
    mesh, conditions, strength = loaded.mesh, loaded.conditions, loaded.strengths[index]
    given = conditions.given(mesh.parts[index].name)
    single = single_contact_factor(mesh, index, contact.modification_factor)
    single = given("single_contact_factor", single)
    lubricant, speed, roughness = film_factors(
        min(each.contact_limit for each in loaded.strengths if not each.is_plastic),
        conditions.oil_viscosity,
        loaded.pitch_line_speed,
        sum(conditions.parts[part.name].flank_roughness for part in mesh.parts) / 2,
        mesh.relative_radius(0.0),
    )
    lubricant, speed = given("lubricant_factor", lubricant), given("speed_factor", speed)
    roughness = given("roughness_factor", roughness)
    hardening, static_hardening = work_hardening_factors(loaded, index)
    hardening = given("work_hardening_factor", hardening)
    factors = FlankFactors(
        single_contact_factor=single,
        contact_stress=single * contact.nominal_contact_stress * np.sqrt(loads.on_flank),
        lubricant_factor=lubricant,
        speed_factor=speed,
        roughness_factor=roughness,
        work_hardening_factor=hardening,
    )
    knee = strength.contact_limit * lubricant * speed * roughness * hardening
    if life_factor := conditions.spec.stated("contact_life_factor", mesh.parts[index].name):
        return factors, level_curve(knee * life_factor)
    static_factor, knee_cycles = _LIFE_CURVES.get(strength.family, _STEEL_LIFE)
    return factors, MetalCurve(
        static=strength.contact_limit * static_factor * static_hardening,
        static_cycles=1e5,
        knee=knee,
        knee_cycles=knee_cycles,
        last=conditions.long_life_factor,
    )
