"""The load factors of a mesh, after ISO 6336-1:2019: Kv by method B, KH beta by method C."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis import hertz
from gearcad.geometry.plane import Numbers
from gearcad.quantities import Quantity
from gearcad.rating import dynamics
from gearcad.rating.conditions import Conditions
from gearcad.rating.deviations import Deviations, deviations_of, run_in, run_in_relief
from gearcad.rating.numbers import MeshNumbers
from gearcad.rating.strengths import Strength
from gearcad.results import Result, When, listed, shown

_FITTING_RELIEF = (0.75, 1.5)
"""The tip reliefs, in deflections w / c gamma alpha, that count as making up for it."""


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadFactors(Result):
    """Stiffness is in N/(mm um), and the line load w in N/mm, whatever the design's units."""

    tangential_force: Numbers = shown("Tangential force Ft", Quantity.FORCE)
    pitch_line_speed: Numbers = shown("Pitch line speed v", Quantity.SURFACE_SPEED)
    application_factor: Numbers = shown("Application factor KA", Quantity.RATIO)
    planet_load_factor: Numbers = shown("Planet load factor Kgamma", Quantity.RATIO)
    dynamic_factor: Numbers = shown("Dynamic factor Kv", Quantity.RATIO)
    face_load_factor: Numbers = shown("Face load factor KHbeta", Quantity.RATIO)
    root_face_load_factor: Numbers = shown("The same at the root, KFbeta", Quantity.RATIO)
    transverse_load_factor: Numbers = shown("Transverse load factor KHalpha", Quantity.RATIO)
    root_transverse_load_factor: Numbers = shown("The same at the root, KFalpha", Quantity.RATIO)
    resonance_ratio: Numbers | None = shown("Speed over resonance N", Quantity.RATIO, optional=True)
    mesh_stiffness: Numbers | None = shown(
        "Mesh stiffness cgamma, N/(mm um)", Quantity.RATIO, When.DETAIL, optional=True
    )
    line_load: Numbers = listed()

    @property
    def on_flank(self) -> Numbers:
        """KA K gamma Kv KH beta KH alpha."""
        return self.overall * self.face_load_factor * self.transverse_load_factor

    @property
    def on_root(self) -> Numbers:
        """KA K gamma Kv KF beta KF alpha."""
        return self.overall * self.root_face_load_factor * self.root_transverse_load_factor

    @property
    def overall(self) -> Numbers:
        """KA K gamma Kv."""
        return self.application_factor * self.planet_load_factor * self.dynamic_factor


@dataclass(frozen=True, eq=False)
class LoadedMesh:
    """A mesh under `torque` in N m and at `speed` in rpm, both at the input."""

    mesh: MeshNumbers
    conditions: Conditions
    torque: Numbers
    speed: Numbers

    @cached_property
    def strengths(self) -> tuple[Strength, Strength]:
        pinion, gear = (self.conditions.parts[part.name].strength for part in self.mesh.parts)
        return pinion, gear

    @property
    def has_plastic(self) -> bool:
        return any(each.is_plastic for each in self.strengths)

    def given(self, name: str, computed: Numbers) -> Numbers:
        """The design's own value of a factor of this mesh, or else the `computed` one."""
        return self.conditions.given(self.mesh.pinion.name, self.mesh.gear.name)(name, computed)

    @cached_property
    def force(self) -> Numbers:
        """Ft."""
        return self.mesh.tangential_force(self.torque)

    @cached_property
    def pitch_line_speed(self) -> Numbers:
        return self.mesh.pitch_line_speed(self.speed)

    @cached_property
    def line_load(self) -> Numbers:
        """w = Ft KA K gamma / b."""
        factor = self.conditions.application_factor * self.conditions.planet_load_factor
        return self.force * factor / self.mesh.face_width

    @cached_property
    def deviations(self) -> Deviations:
        return deviations_of(self.mesh, self.conditions)

    @cached_property
    def single_stiffness(self) -> Numbers:
        """c'."""
        solid = dynamics.single_stiffness(self.mesh, self.strengths, self.line_load)
        return solid * self.given("blank_factor", 1.0)

    @cached_property
    def mesh_stiffness(self) -> Numbers:
        """c gamma alpha."""
        return dynamics.mesh_stiffness(self.single_stiffness, self.mesh.contact_ratio)

    @property
    def face_stiffness(self) -> Numbers:
        """c gamma beta."""
        return 0.85 * self.mesh_stiffness

    @cached_property
    def tip_relief(self) -> Numbers:
        """Ca in micrometers: the smaller of the two tips'."""
        return 1000 * np.minimum(self.mesh.pinion.tip_relief, self.mesh.gear.tip_relief)

    @cached_property
    def relief_share(self) -> Numbers:
        """The tip relief over the deflection of the teeth."""
        return self.tip_relief * self.mesh_stiffness / self.line_load

    @cached_property
    def resonance_ratio(self) -> Numbers:
        """N."""
        mass = dynamics.reduced_mass(self.mesh, self.strengths, self.conditions.planets)
        resonance = dynamics.resonance_speed(self.mesh.pinion.teeth, self.mesh_stiffness, mass)
        return self.speed * self.mesh.speed_share / resonance

    @cached_property
    def dynamic_factor(self) -> Numbers:
        """Kv of this mesh alone. VDI 2736 has none for plastics."""
        if self.has_plastic:
            return 1.0
        per_micrometer = self.single_stiffness / self.line_load
        relief: Numbers = 1.0
        if max(self.conditions.parts[part.name].accuracy_class for part in self.mesh.parts) <= 5:
            amount = np.where(self.tip_relief > 0, self.tip_relief, run_in_relief(self.strengths))
            relief = np.abs(1 - per_micrometer * amount)
        return dynamics.dynamic_factor(
            self.resonance_ratio,
            self.line_load,
            self.mesh.total_contact_ratio,
            pitch=per_micrometer * self.run_in(self.deviations.base_pitch),
            form=per_micrometer * self.run_in(self.deviations.profile_form),
            relief=relief,
        )

    def run_in(self, deviation: Numbers, *, helix: bool = False) -> Numbers:
        return run_in(deviation, self.strengths, self.pitch_line_speed, helix=helix)


def load_factors(loaded: LoadedMesh, dynamic_factor: Numbers) -> LoadFactors:
    """`dynamic_factor` is the mesh's own, or in a planetary set the larger of the two.

    With a plastic gear, KA stands for all factors that the design does not give (VDI 2736).
    """
    mesh, is_metal = loaded.mesh, not loaded.has_plastic
    dynamic = loaded.given("dynamic_factor", dynamic_factor)
    mean_load = loaded.line_load * dynamic
    face: Numbers = 1.0
    if is_metal:
        gap = effective_misalignment(loaded, mean_load) if mesh.face_gap is None else mesh.face_gap
        face = face_load_factor(gap, loaded.face_stiffness, mean_load)
    face = loaded.given("face_load_factor", face)
    transverse = _transverse_load_factor(loaded, mean_load * face) if is_metal else 1.0
    most_on_flank = mesh.total_contact_ratio / (mesh.contact_ratio * _sharing(mesh))
    most_on_root = mesh.total_contact_ratio / (0.25 * mesh.contact_ratio + 0.75)
    on_flank = np.maximum(np.minimum(transverse, most_on_flank), 1.0)
    on_root = np.maximum(np.minimum(transverse, most_on_root), 1.0)
    return LoadFactors(
        tangential_force=loaded.force,
        pitch_line_speed=loaded.pitch_line_speed,
        application_factor=loaded.conditions.application_factor,
        planet_load_factor=loaded.conditions.planet_load_factor,
        dynamic_factor=dynamic,
        face_load_factor=face,
        root_face_load_factor=loaded.given("root_face_load_factor", face ** _root_exponent(mesh)),
        transverse_load_factor=loaded.given("transverse_load_factor", on_flank),
        root_transverse_load_factor=loaded.given("transverse_load_factor", on_root),
        resonance_ratio=loaded.resonance_ratio if is_metal else None,
        mesh_stiffness=loaded.mesh_stiffness if is_metal else None,
        line_load=loaded.line_load,
    )


def pinion_deflection(mesh: MeshNumbers, mean_load: Numbers) -> Numbers:
    """fsh in micrometers, of the smaller gear midway between its bearings."""
    diameter = np.minimum(mesh.diameter(mesh.pinion), np.abs(mesh.diameter(mesh.gear)))
    twist = 1.0 if mesh.helices == 1 else 2 * 1.5
    return 0.023 * mean_load * twist * (mesh.face_width / mesh.helices / diameter) ** 2


def fitting_crowning(loaded: LoadedMesh, mean_load: Numbers) -> Numbers:
    """In mm, on both parts together: the crowning that method C gives the most credit for."""
    made = loaded.deviations.misalignment + loaded.conditions.misalignment
    return (made + pinion_deflection(loaded.mesh, mean_load)) / 2000


def effective_misalignment(loaded: LoadedMesh, mean_load: Numbers) -> Numbers:
    """F beta y in micrometers. The design's own misalignment adds to that of the class, fma."""
    mesh, deviations, conditions = loaded.mesh, loaded.deviations, loaded.conditions
    deflection = pinion_deflection(mesh, mean_load)
    made = deviations.misalignment + conditions.misalignment
    # The standard halves B2 for a crowning of half fma, and B1 for half of fsh more.
    twice = 2000 * (mesh.pinion.crowning + mesh.gear.crowning)
    b2 = 1 - 0.5 * np.minimum(twice / made, 1.0)
    b1 = 1 - 0.5 * np.clip((twice - made) / deflection, 0.0, 1.0)
    gap = 1.33 * b1 * deflection + b2 * made
    if conditions.spec.contact_pattern_verified:
        gap = np.abs(1.33 * b1 * deflection - deviations.fine_helix_slope)
        gap = gap + b2 * conditions.misalignment
    least = np.maximum(0.005 * mean_load, 0.5 * deviations.helix_slope)
    return loaded.run_in(np.maximum(gap, least), helix=True)


def face_load_factor(gap: Numbers, stiffness: Numbers, mean_load: Numbers) -> Numbers:
    """KH beta, for a `gap` across the face. From 2 on, one end carries nothing."""
    tilt = gap * stiffness / (2 * mean_load)
    return np.where(tilt < 1, 1 + tilt, 2 * np.sqrt(tilt))


def gap_of_face_load_factor(factor: Numbers, stiffness: Numbers, mean_load: Numbers) -> Numbers:
    """The inverse of `face_load_factor`."""
    tilt = np.where(factor < 2, np.maximum(factor - 1, 0.0), factor**2 / 4)
    return 2 * mean_load * tilt / stiffness


def _root_exponent(mesh: MeshNumbers) -> Numbers:
    """NF, in KF beta = KH beta ** NF."""
    pinion, gear = (part.face_width / mesh.helices / part.depth for part in mesh.parts)
    slenderness = np.maximum(np.minimum(pinion, gear), 3.0)
    return slenderness**2 / (1 + slenderness + slenderness**2)


def _transverse_load_factor(loaded: LoadedMesh, peak_load: Numbers) -> Numbers:
    """KH alpha = KF alpha, before their limits."""
    deviation = np.maximum(loaded.deviations.base_pitch, loaded.deviations.profile_form)
    least, most = _FITTING_RELIEF
    relief_fits = (loaded.relief_share >= least) & (loaded.relief_share <= most)
    deviation = loaded.run_in(np.where(relief_fits, deviation / 2, deviation))
    error, ratio = loaded.mesh_stiffness * deviation / peak_load, loaded.mesh.total_contact_ratio
    short = ratio / 2 * (0.9 + 0.4 * error)
    long = 0.9 + 0.4 * error * np.sqrt(2 * np.maximum(ratio - 1, 0.0) / ratio)
    return np.where(ratio <= 2, short, long)


def _sharing(mesh: MeshNumbers) -> Numbers:
    return hertz.contact_sharing(mesh.contact_ratio, mesh.overlap)
