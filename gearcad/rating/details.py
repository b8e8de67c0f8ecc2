"""Every factor of a rating, mesh by mesh, in the design's units."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers
from gearcad.quantities import Quantity
from gearcad.rating.assessment import Assessment
from gearcad.rating.bending import RootFactors
from gearcad.rating.life import MetalCurve, StrengthCurve
from gearcad.rating.load_factors import LoadFactors
from gearcad.rating.pitting import ContactFactors, FlankFactors
from gearcad.rating.scuffing import Scuffing
from gearcad.rating.stressing import StressedMesh, StressedPart
from gearcad.rating.vdi2736 import Heat, PlasticMesh
from gearcad.results import Result, When, inlined, listed, shown
from gearcad.units import Units

_Result = TypeVar("_Result", bound=Result)


@dataclass(frozen=True, kw_only=True)
class PartInMesh(Result):
    """The safeties are under this load alone. `cycles` is None for an unlimited life."""

    flank: Side = listed()
    cycles: Numbers | None = shown("Load cycles", Quantity.CYCLES, if_none="unlimited")
    on_flank: FlankFactors = inlined()
    contact_life_factor: Numbers | None = shown("Life factor ZNT", Quantity.RATIO)
    contact_strength: Numbers | None = shown("Pitting strength", Quantity.STRESS)
    contact_safety: Numbers | None = shown("Contact safety SH", Quantity.RATIO)
    at_root: RootFactors = inlined()
    root_life_factor: Numbers | None = shown("Life factor YNT", Quantity.RATIO)
    root_strength: Numbers = shown("Root strength", Quantity.STRESS)
    root_safety: Numbers = shown("Root safety SF", Quantity.RATIO)
    heat: Heat | None = inlined()


@dataclass(frozen=True, kw_only=True)
class MeshRating(Result):
    """One side of one mesh, under the highest load of that side."""

    contact_ratio: Numbers = shown("Contact ratio", Quantity.RATIO)
    overlap_ratio: Numbers = shown("Overlap ratio of one helix", Quantity.RATIO, When.HELICAL)
    loads: LoadFactors = inlined()
    contact: ContactFactors = inlined()
    scuffing: Scuffing | None = inlined("scuffing_safety")
    plastic: PlasticMesh | None = inlined()
    parts: Mapping[str, PartInMesh] = listed()


def mesh_ratings(assessment: Assessment, units: Units) -> dict[str, dict[Side, MeshRating]]:
    """By mesh, and by the side of the design whose torque loads it."""
    ratings: dict[str, dict[Side, MeshRating]] = {}
    for stressed in heaviest(assessment):
        mesh, parts = stressed.loaded.mesh, {}
        for part in stressed.parts:
            parts[part.numbers.name] = in_units(_part_in_mesh(part, assessment), units)
        rating = MeshRating(
            contact_ratio=mesh.contact_ratio,
            overlap_ratio=mesh.overlap_ratio,
            loads=stressed.loads,
            contact=stressed.contact,
            scuffing=stressed.scuffing,
            plastic=stressed.plastic,
            parts=parts,
        )
        ratings.setdefault(mesh.name, {})[stressed.bin.side] = in_units(rating, units)
    return ratings


def heaviest(assessment: Assessment) -> list[StressedMesh]:
    """Each mesh under the highest load of each side."""
    found: dict[tuple[str, Side], StressedMesh] = {}
    for each in assessment.stressed:
        key = each.loaded.mesh.name, each.bin.side
        if key not in found or each.bin.torque_factor > found[key].bin.torque_factor:
            found[key] = each
    return list(found.values())


def from_metric(value: Numbers, quantity: Quantity, units: Units) -> float:
    """From mm, N, N m, MPa or m/s to the design's units."""
    scales = {
        Quantity.LENGTH: 1 / units.millimeters,
        Quantity.STRESS: units.megapascal,
        Quantity.FORCE: units.megapascal / units.millimeters**2,
        Quantity.TORQUE: 1 / units.newton_meters,
        Quantity.SURFACE_SPEED: 1.0 if units is Units.MM else 60 / 0.3048,
    }
    return float(value) * scales.get(quantity, 1.0)


def in_units(result: _Result, units: Units) -> _Result:
    """A result of single metric values, and the results inlined in it, as plain numbers."""
    changes: dict[str, Any] = {}
    for name, declared, value in result.entries():
        if isinstance(value, Result):
            changes[name] = in_units(value, units)
        elif isinstance(value, float | np.ndarray):
            changes[name] = from_metric(value, declared.quantity, units)
    return replace(result, **changes)


def _part_in_mesh(part: StressedPart, assessment: Assessment) -> PartInMesh:
    cycles, conditions = part.hourly_cycles * assessment.hours, assessment.conditions
    given = conditions.given(part.numbers.name)
    root_strength = part.root_curve.stress_at(cycles)
    contact_strength = contact_safety = None
    if part.flank_curve is not None:
        contact_strength = part.flank_curve.stress_at(cycles)
        contact_safety = contact_strength / part.flank.contact_stress

    def life_factor(name: str, curve: StrengthCurve | None) -> Numbers | None:
        if part.heat is not None or not isinstance(curve, MetalCurve):
            return None
        return given(name, curve.stress_at(cycles) / curve.knee)

    is_unlimited = conditions.life is None and not conditions.has_plastic
    return PartInMesh(
        flank=part.numbers.flank,
        cycles=None if is_unlimited else cycles,
        on_flank=part.flank,
        contact_life_factor=life_factor("contact_life_factor", part.flank_curve),
        contact_strength=contact_strength,
        contact_safety=contact_safety,
        at_root=part.root,
        root_life_factor=life_factor("root_life_factor", part.root_curve),
        root_strength=root_strength,
        root_safety=root_strength / part.root.root_stress,
        heat=part.heat,
    )
