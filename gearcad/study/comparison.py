"""What a design gains and loses against standard 20 degree gears of the same size."""

from dataclasses import dataclass
from typing import Any

from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.rating.summary import Rating
from gearcad.results import Result, shown
from gearcad.study.standard import highest_sliding
from gearcad.study.study import Study

TIE = 0.02
"""A smaller difference is within what the methods can tell, so neither is called better."""


def _merit(label: str, quantity: Quantity, more_is_better: bool = False) -> Any:
    return shown(label, quantity, more_is_better=more_is_better)


@dataclass(frozen=True, kw_only=True)
class CapacityMerits(Result):
    torque_capacity: float = _merit("Torque capacity", Quantity.TORQUE, True)
    limit: str = shown("Limited by")
    contact_safety: float | None = _merit("Least contact safety", Quantity.RATIO, True)
    root_safety: float = _merit("Least root safety", Quantity.RATIO, True)


@dataclass(frozen=True, kw_only=True)
class MeshMerits(Result):
    drive_stress: float | None = _merit("Contact stress, drive", Quantity.STRESS)
    coast_stress: float | None = _merit("Contact stress, coast", Quantity.STRESS)
    nominal_stress: float | None = _merit(
        "Nominal stress at the pitch point, drive", Quantity.STRESS
    )
    drive_contact_ratio: float = _merit("Contact ratio, drive", Quantity.RATIO, True)
    coast_contact_ratio: float = _merit("Contact ratio, coast", Quantity.RATIO, True)
    sliding: float = _merit("Highest specific sliding, drive", Quantity.RATIO)
    loss: float | None = _merit("Loss to friction", Quantity.PERCENT)
    bearing_load: float | None = _merit("Bearing load", Quantity.FORCE)
    radial_force: float | None = _merit("Radial force", Quantity.FORCE)
    transmission_error: float | None = _merit("Transmission error", Quantity.MICROMETERS)


@dataclass(frozen=True, kw_only=True)
class PartMerits(Result):
    """`same_fillet_stress` is by the kind of fillet, and leaves the flanks' own gain."""

    fillet: str = shown("Fillet")
    profile_shift: float = shown("Profile shift, with backlash", Quantity.RATIO)
    tip_thickness: float = _merit("Tip thickness", Quantity.LENGTH, True)
    root_stress: float | None = _merit("Root stress", Quantity.STRESS)
    reversed_stress: float | None = _merit("Root stress, reversed", Quantity.STRESS)
    same_fillet_stress: dict[str, float | None] = _merit(
        "Root stress, both with a {} fillet", Quantity.STRESS
    )


def capacity_merits(rating: Rating) -> CapacityMerits:
    return CapacityMerits(
        torque_capacity=rating.torque_capacity,
        limit=f"{rating.limit.subject} {rating.limit.mode}",
        contact_safety=rating.least_contact_safety,
        root_safety=rating.least_root_safety,
    )


def mesh_merits(study: Study, pair: Pair) -> MeshMerits:
    mesh, loaded = study.mesh(pair), study.loaded_contact(pair)
    drive = mesh.drive.contact
    coast = mesh.coast.contact if Side.COAST in study.flanks(pair) else None
    return MeshMerits(
        drive_stress=drive.contact_stress if drive else None,
        coast_stress=coast.contact_stress if coast else None,
        nominal_stress=drive.nominal_contact_stress if drive else None,
        drive_contact_ratio=pair.drive.contact_ratio,
        coast_contact_ratio=pair.coast.contact_ratio,
        sliding=highest_sliding(pair),
        loss=1 - drive.efficiency if drive and drive.efficiency < 1 else None,
        bearing_load=drive.bearing_load if drive else None,
        radial_force=drive.radial_force if drive else None,
        transmission_error=loaded.figures.transmission_error if loaded else None,
    )


def part_merits(study: Study, standard: Study, name: str) -> tuple[PartMerits, PartMerits]:
    """Of a design's part, and of the standard one."""
    merits = []
    for each, same_fillet in zip(
        (study, standard), _same_fillet(study, standard, name), strict=True
    ):
        part, loaded = each.design.parts[name], each.is_loaded
        found = PartMerits(
            fillet=str(part.fillet.kind),
            profile_shift=part.profile_shift,
            tip_thickness=part.tip_thickness,
            root_stress=each.root(name).loaded.tensile if loaded else None,
            reversed_stress=_reversed_stress(each, name, each is standard) if loaded else None,
            same_fillet_stress=same_fillet,
        )
        merits.append(found)
    return merits[0], merits[1]


def _reversed_stress(study: Study, name: str, is_symmetric: bool) -> float | None:
    operation = study.design.operation
    # A planet is loaded on both flanks whichever way it runs.
    if operation.torque(Side.COAST) == 0 or name == "planet":
        return None
    if Side.COAST in operation.working_sides():
        return study.simulation.roots(Side.COAST)[name].loaded.tensile
    if is_symmetric:
        return study.root(name).loaded.tensile
    return study.reversal.get(name)


def _same_fillet(study: Study, standard: Study, name: str) -> list[dict[str, float | None]]:
    """Root stress of both with the standard's kind of fillet, where the design has another."""
    kind = str(standard.design.parts[name].fillet.kind)
    if study.is_loaded and not (standard.root(name).shared or study.root(name).shared):
        for choice in study.fillets(name).made[1:]:
            if choice.kind == kind and choice.stress:
                return [{kind: choice.stress.tensile}, {kind: standard.root(name).tooth.tensile}]
    return [{}, {}]
