"""Plastic gears after VDI 2736-2: temperature, root and flank strength, wear and deflection.

Temperatures are in deg C. Where the guideline's data for a plastic are missing, there is no number.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.designfile.rating_table import Lubrication
from gearcad.geometry.plane import Numbers
from gearcad.materials.grades import PlasticCurve
from gearcad.quantities import Quantity
from gearcad.rating import bending
from gearcad.rating.bending import RootFactors
from gearcad.rating.life import StrengthCurve, level_curve
from gearcad.rating.load_factors import LoadedMesh, LoadFactors
from gearcad.rating.numbers import MeshNumbers
from gearcad.rating.pitting import ContactFactors, FlankFactors
from gearcad.rating.strengths import Strength
from gearcad.results import Result, When, shown

CYCLES = (1e5, 1e8)
"""The range of the strength curves. Under it they are level, and over it they are carried on."""
MOST_DEFLECTION, MOST_WEAR = 0.07, 0.1
"""In modules. The guideline allows a wear of 0.1 to 0.2."""
WEAR_ROUGHNESS = (0.45, 1.5)
"""The steel's Rz, in micrometers, at which a plastic's wear coefficients were measured."""
CLOSED_HOUSING = 0.06
"""R lambda G, in K m2/W."""

_HOTTEST_DATA = 120.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Heat(Result):
    """Of one plastic part."""

    root_temperature: Numbers = shown("Root temperature", Quantity.TEMPERATURE)
    flank_temperature: Numbers = shown("Flank temperature", Quantity.TEMPERATURE)


@dataclass(frozen=True, kw_only=True, eq=False)
class PlasticMesh(Result):
    friction: Numbers = shown("Friction", Quantity.RATIO)
    loss_factor: Numbers = shown("Tooth loss factor HV", Quantity.FINE_RATIO, When.DETAIL)
    deflection: Numbers = shown("Tip deflection", Quantity.LENGTH)


@dataclass(frozen=True, eq=False)
class HeatedCurve:
    """`scale` times base - linear T - square T^2 + (fatigue - loss T^power) N^-exponent."""

    data: PlasticCurve
    temperature: Numbers
    scale: Numbers = 1.0

    def stress_at(self, cycles: Numbers) -> Numbers:
        lasting, fatigue = self._terms
        return lasting + fatigue * np.clip(cycles, CYCLES[0], 1e15) ** -self.data.exponent

    def cycles_at(self, stress: Numbers) -> Numbers:
        lasting, fatigue = self._terms
        cycles = (fatigue / np.maximum(stress - lasting, 1e-9)) ** (1 / self.data.exponent)
        cycles = np.where(stress <= lasting, np.inf, cycles)
        return np.where(stress > self.stress_at(CYCLES[0]), 0.0, cycles)

    @property
    def _terms(self) -> tuple[Numbers, Numbers]:
        data, heat = self.data, np.clip(self.temperature, 20.0, _HOTTEST_DATA)
        lasting = data.base - data.linear * heat - data.square * heat**2
        fatigue = data.fatigue - data.fatigue_loss * heat**data.loss_power
        return self.scale * np.maximum(lasting, 0.0), self.scale * fatigue


def friction(loaded: LoadedMesh) -> float:
    """The design's own, or the guideline's for the lubricant and the pairing."""
    conditions = loaded.conditions
    if conditions.friction:
        return conditions.friction
    if conditions.lubrication is not Lubrication.DRY:
        return 0.04 if conditions.lubrication.is_oil else 0.09
    if not all(each.is_plastic for each in loaded.strengths):
        return 0.20
    # The one value found for unlike plastics is doubtful, so they count as the worse on itself.
    return max(each.grade.dry_friction or 0.0 for each in loaded.strengths)


def loss_factor(mesh: MeshNumbers) -> Numbers:
    """HV: the share of the power that a friction of 1 would turn into heat.

    The guideline's formula holds where the pitch point lies in single contact. Elsewhere the load
    is spread evenly along the path.
    """
    recess, approach = mesh.end / mesh.base_pitch, -mesh.start / mesh.base_pitch
    is_usual = (np.maximum(recess, approach) <= 1) & (mesh.contact_ratio >= 1)
    stepped = 1 - mesh.contact_ratio + recess**2 + approach**2
    even = (recess * np.abs(recess) + approach * np.abs(approach)) / mesh.contact_ratio
    teeth = 1 / mesh.pinion.teeth + 1 / mesh.gear.teeth
    return np.pi * teeth / mesh.base_helix_cosine * np.where(is_usual, stepped, even)


def power_loss(loaded: LoadedMesh) -> Numbers:
    """In W, of one mesh."""
    return loaded.force * loaded.pitch_line_speed * friction(loaded) * loss_factor(loaded.mesh)


def heat(part: str, meshes: Sequence[LoadedMesh]) -> Heat:
    """Of the plastic `part`, from all `meshes` of the drive: each heats the housing."""
    conditions = meshes[0].conditions
    spec, housing = conditions.spec, 0.0
    if spec.housing_area is not None:
        resistance = CLOSED_HOUSING if spec.housing_resistance is None else spec.housing_resistance
        housing = resistance / spec.housing_area * (conditions.planets or 1)
    root: Numbers = 0.0
    flank: Numbers = 0.0
    for loaded in meshes:
        mesh, loss = loaded.mesh, power_loss(loaded)
        root, flank = root + loss * housing, flank + loss * housing
        for own in mesh.parts:
            if own.name == part and not conditions.lubrication.is_oil:
                cooling = (loaded.pitch_line_speed * mesh.module) ** 0.75
                flux = loss * conditions.contacts(part) / (mesh.face_width * cooling)
                flux = flux / own.circuit_teeth
                on_plastic = all(each.is_plastic for each in loaded.strengths)
                at_root, at_flank = (2100, 9000) if on_plastic else (900, 6300)
                root, flank = root + at_root * flux, flank + at_flank * flux
    running = (spec.running_share or 1.0) ** 0.64
    return Heat(
        root_temperature=conditions.temperature + root * running,
        flank_temperature=conditions.temperature + flank * running,
    )


def warm_modulus(strength: Strength, temperature: Numbers) -> Numbers:
    """A modulus that the design states is used as it is."""
    warming = np.clip(temperature, 20.0, _HOTTEST_DATA) - 20
    return strength.elastic_modulus - strength.softening * warming


def plastic_mesh(loaded: LoadedMesh, moduli: Sequence[Numbers]) -> PlasticMesh:
    """With the tip deflection lambda = 7.5 Ft / (b cos beta) (1 / E1 + 1 / E2)."""
    mesh = loaded.mesh
    line_load = loaded.force / (mesh.face_width * np.cos(mesh.helix_angle))
    return PlasticMesh(
        friction=friction(loaded),
        loss_factor=loss_factor(mesh),
        deflection=7.5 * line_load * (1 / moduli[0] + 1 / moduli[1]),
    )


def active_flank_length(mesh: MeshNumbers, index: int) -> Numbers:
    """lFl = (dNa^2 - dNf^2) / (4 db): the arc of involute that the mate touches."""
    first, last = mesh.flank_radii(mesh.start)[index], mesh.flank_radii(mesh.end)[index]
    return np.abs((last**2 - first**2) / mesh.base_diameter(mesh.parts[index]))


def wear_coefficient(loaded: LoadedMesh, index: int) -> float | None:
    """kW in 1e-6 mm3/(N m): the stated one, or that of a dry run against steel."""
    own, conditions = loaded.strengths[index], loaded.conditions
    if own.wear_coefficient is not None:
        return own.wear_coefficient
    is_dry_on_steel = (
        conditions.lubrication is Lubrication.DRY and not loaded.strengths[1 - index].is_plastic
    )
    if own.grade.wear_coefficients is None or not is_dry_on_steel:
        return None
    roughness = conditions.parts[loaded.mesh.parts[1 - index].name].flank_roughness
    return float(np.interp(roughness, WEAR_ROUGHNESS, own.grade.wear_coefficients))


def wear_per_cycle(loaded: LoadedMesh, index: int) -> Numbers | None:
    """Wm / N = 2 pi T HV kW / (b z lFl), in mm. 2 pi T / z is Ft times the pitch."""
    mesh, coefficient = loaded.mesh, wear_coefficient(loaded, index)
    if coefficient is None:
        return None
    work = loaded.force * np.pi * mesh.module / np.cos(mesh.helix_angle) / 1000
    area = mesh.face_width * active_flank_length(mesh, index)
    return work * loss_factor(mesh) * coefficient * 1e-6 / area


def plastic_root(
    loaded: LoadedMesh, index: int, loads: LoadFactors, temperature: Numbers
) -> tuple[RootFactors, StrengthCurve]:
    """sigma F = K YFa YSa Y epsilon Y beta Ft / (b mn). The form factor holds Y epsilon."""
    mesh, strength = loaded.mesh, loaded.strengths[index]
    sharing, helix = 0.25 + 0.75 / mesh.contact_ratio, bending.helix_relief(mesh)
    factors = bending.root_factors(loaded, index, loads, sharing=sharing, helix=helix)
    scale = bending.TEST_GEAR_CORRECTION * factors.reversed_bending_factor
    if strength.root_limit:
        return factors, level_curve(scale * strength.root_limit)
    assert strength.grade.root_curve is not None
    return factors, HeatedCurve(strength.grade.root_curve, temperature, scale)


def plastic_flank(
    loaded: LoadedMesh,
    index: int,
    loads: LoadFactors,
    contact: ContactFactors,
    temperature: Numbers,
) -> tuple[FlankFactors, StrengthCurve | None]:
    """sigma H, and its limit if there is one. Dry flanks wear before they pit."""
    strength, lubrication = loaded.strengths[index], loaded.conditions.lubrication
    given = loaded.conditions.given(loaded.mesh.parts[index].name)
    single = given("single_contact_factor", 1.0)
    stress = single * contact.nominal_contact_stress * np.sqrt(loads.on_flank)
    factors = FlankFactors(single_contact_factor=single, contact_stress=stress)
    if strength.contact_limit:
        return factors, level_curve(strength.contact_limit)
    data = strength.grade.oil_curve if lubrication.is_oil else strength.grade.grease_curve
    if data is None or lubrication is Lubrication.DRY:
        return factors, None
    return factors, HeatedCurve(data, temperature)
