"""Every stress of a drive under one of its loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from gearcad.geometry.plane import Numbers
from gearcad.rating import bending, pitting, vdi2736
from gearcad.rating.bending import RootFactors
from gearcad.rating.conditions import SLOW_SPEED, Bin, Conditions
from gearcad.rating.life import StrengthCurve
from gearcad.rating.load_factors import LoadedMesh, LoadFactors, load_factors
from gearcad.rating.numbers import MeshNumbers, PartNumbers
from gearcad.rating.pitting import ContactFactors, FlankFactors
from gearcad.rating.scuffing import Scuffing, scuffing
from gearcad.rating.vdi2736 import Heat, PlasticMesh


@dataclass(frozen=True, eq=False, kw_only=True)
class StressedPart:
    """One part in one mesh. `hourly_cycles` count by the share of the life that the load has."""

    numbers: PartNumbers
    hourly_cycles: Numbers
    flank: FlankFactors
    flank_curve: StrengthCurve | None
    root: RootFactors
    root_curve: StrengthCurve
    heat: Heat | None = None
    wear_per_cycle: Numbers | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class StressedMesh:
    """One mesh under one load."""

    bin: Bin
    loaded: LoadedMesh
    loads: LoadFactors
    contact: ContactFactors
    contact_modulus: Numbers
    parts: tuple[StressedPart, ...]
    plastic: PlasticMesh | None

    @cached_property
    def scuffing(self) -> Scuffing | None:
        """None for plastics, without oil, and where the speed is not known."""
        conditions = self.loaded.conditions
        if self.plastic or conditions.speed is None or not conditions.lubrication.is_oil:
            return None
        return scuffing(self.loaded, self.loads, self.contact_modulus)


def stress_meshes(
    meshes: Sequence[MeshNumbers], conditions: Conditions, load: Bin, torque: Numbers
) -> list[StressedMesh]:
    """The `meshes` of one side under `load`, where the input's nominal `torque` is in N m."""
    speed = conditions.speed or SLOW_SPEED / meshes[0].pitch_line_speed(1.0)
    torque, speed = torque * load.torque_factor, speed * load.speed_factor
    all_loaded = [LoadedMesh(mesh, conditions, torque, speed) for mesh in meshes]
    # A planet passes the swings of one mesh on to the other.
    dynamic_factor = reduce(np.maximum, [each.dynamic_factor for each in all_loaded])
    heats = {}
    for name, part in conditions.parts.items():
        if part.strength.is_plastic:
            heats[name] = vdi2736.heat(name, all_loaded)
    return [_stress_mesh(each, load, dynamic_factor, heats) for each in all_loaded]


def _stress_mesh(
    loaded: LoadedMesh, load: Bin, dynamic_factor: Numbers, heats: Mapping[str, Heat]
) -> StressedMesh:
    moduli: list[Numbers] = []
    compliance: Numbers = 0.0
    for part, strength in zip(loaded.mesh.parts, loaded.strengths, strict=True):
        modulus: Numbers = strength.elastic_modulus
        if strength.is_plastic:
            modulus = vdi2736.warm_modulus(strength, heats[part.name].root_temperature)
        moduli.append(modulus)
        compliance = compliance + (1 - strength.poisson_ratio**2) / modulus
    loads = load_factors(loaded, dynamic_factor)
    contact = pitting.contact_factors(loaded, 1 / compliance)
    parts = []
    for index, part in enumerate(loaded.mesh.parts):
        parts.append(_stress_part(loaded, index, load, loads, contact, heats.get(part.name)))
    return StressedMesh(
        bin=load,
        loaded=loaded,
        loads=loads,
        contact=contact,
        contact_modulus=1 / compliance,
        parts=tuple(parts),
        plastic=vdi2736.plastic_mesh(loaded, moduli) if loaded.has_plastic else None,
    )


def _stress_part(
    loaded: LoadedMesh,
    index: int,
    load: Bin,
    loads: LoadFactors,
    contact: ContactFactors,
    heat: Heat | None,
) -> StressedPart:
    mesh, part = loaded.mesh, loaded.mesh.parts[index]
    turns = 60 * loaded.speed * mesh.speed_share * mesh.pinion.teeth / part.circuit_teeth
    flank_curve: StrengthCurve | None
    if heat is None:
        flank, flank_curve = pitting.metal_flank(loaded, index, loads, contact)
        root, root_curve = bending.metal_root(loaded, index, loads)
    else:
        on_flank, at_root = heat.flank_temperature, heat.root_temperature
        flank, flank_curve = vdi2736.plastic_flank(loaded, index, loads, contact, on_flank)
        root, root_curve = vdi2736.plastic_root(loaded, index, loads, at_root)
    return StressedPart(
        numbers=part,
        hourly_cycles=turns * loaded.conditions.contacts(part.name) * load.share,
        flank=flank,
        flank_curve=flank_curve,
        root=root,
        root_curve=root_curve,
        heat=heat,
        wear_per_cycle=None if heat is None else vdi2736.wear_per_cycle(loaded, index),
    )
