"""The rating of a whole design, at the worst corner of its tolerances."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from gearcad.analysis.operation import Operation
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.spec import PART_NAMES
from gearcad.notices import Notice, distinct
from gearcad.quantities import Quantity
from gearcad.rating.assessment import Assessment, FailureMode, Meshes, torque_capacity
from gearcad.rating.conditions import Conditions, conditions_of
from gearcad.rating.details import MeshRating, from_metric, mesh_ratings
from gearcad.rating.limits import Limit, describe
from gearcad.rating.measuring import measure_corners, shape_factors
from gearcad.rating.methods import methods
from gearcad.rating.omissions import part_notices
from gearcad.rating.parts import PartRating, part_rating
from gearcad.rating.ranges import range_notices
from gearcad.rating.twin import RootSolver, default_solver
from gearcad.results import Result, listed, noticed, shown
from gearcad.units import Units


@dataclass(frozen=True, kw_only=True)
class Rating(Result):
    """`limit` is the check that sets `torque_capacity`, and `failures` are all that fail.

    The coast torque and a spectrum keep their proportion to the torque. `meshes` has every factor,
    at the `corner` of the tolerances that comes out worst.
    """

    name: str = listed()
    units: Units = listed()
    passes: bool = shown("Passes")
    torque: float = shown("Torque", Quantity.TORQUE)
    torque_capacity: float = shown("Torque capacity", Quantity.TORQUE)
    corner: str = shown("Worst corner of the tolerances")
    limit: Limit = listed()
    failures: tuple[Limit, ...] = listed()
    parts: Mapping[str, PartRating] = listed()
    meshes: Mapping[str, Mapping[Side, MeshRating]] = listed()
    methods: Mapping[str, str] = listed()
    assumed: Mapping[str, str] = listed()
    notices: tuple[Notice, ...] = noticed()

    @property
    def least_contact_safety(self) -> float | None:
        safeties = [each.contact_safety for each in self.parts.values()]
        return min((each for each in safeties if each is not None), default=None)

    @property
    def least_root_safety(self) -> float:
        return min(each.root_safety for each in self.parts.values())


def design_conditions(design: Design) -> Conditions:
    """Raises `DesignError` where there is nothing to rate, or no data to rate it by."""
    operation = design.operation
    load, gears, band = operation.require_load(), operation.gears, operation.band
    if not gears.pairs:
        name = operation.first_part.name
        mate = "gear" if name == "pinion" else "pinion"
        raise DesignError(name, "has no mate, and a rating needs one", advice=f"add a [{mate}]")
    for name in PART_NAMES:
        if getattr(design.spec.rating, name, None) and name not in gears.parts:
            advice = f"use {' or '.join(gears.parts)}"
            raise DesignError(f"rating.{name}", "there is no such part", advice=advice)
    return conditions_of(
        design.units,
        load,
        dict(zip(gears.parts, operation.materials, strict=True)),
        design.spec.rating,
        band,
        planets=gears.planetary.planets if gears.planetary else 0,
    )


def rate_design(design: Design, solver: RootSolver | None = None) -> Rating:
    """`solver` compares each root with its twin: by default finite elements, if installed."""
    operation, conditions, units = design.operation, design_conditions(design), design.units
    shapes = shape_factors(operation, conditions, solver or default_solver())
    corners = measure_corners(operation, conditions, shapes)
    if conditions.spec.loaded_contact:
        from gearcad.rating.face_contact import FaceContact

        contact = FaceContact(operation, conditions, corners)
        corners, capacity = contact.under(conditions.torque), contact.torque_capacity()
    else:
        capacity = torque_capacity(list(corners.values()), conditions)
    rated = {at: Assessment(each, conditions, conditions.torque) for at, each in corners.items()}
    corner, index = _binding(corners, conditions, capacity)
    failures = _failures(list(rated.values()), operation)
    notices = [
        *operation.gears.warnings,
        *part_notices(operation.gears, conditions, shapes),
        *range_notices(rated[corner]),
    ]
    return Rating(
        name=design.name,
        units=units,
        passes=not failures,
        torque=operation.torque(Side.DRIVE),
        # Short of the limit by the rounding of a change of units.
        torque_capacity=from_metric(capacity, Quantity.TORQUE, units) * (1 - 1e-12),
        corner=corner,
        limit=describe(rated[corner].checks[index], rated[corner], operation.gears, units),
        failures=failures,
        parts={name: part_rating(name, list(rated.values()), units) for name in conditions.parts},
        meshes=mesh_ratings(rated[corner], units),
        methods=methods(rated[corner], operation.gears, shapes),
        assumed=conditions.assumed,
        notices=distinct(notices),
    )


def _binding(
    corners: Mapping[str, Meshes], conditions: Conditions, capacity: float
) -> tuple[str, int]:
    """The corner and the index of the check that fails first, just over the capacity."""
    torque, reserves = capacity * (1 + 2e-5) or conditions.torque, {}
    for corner, meshes in corners.items():
        for index, check in enumerate(Assessment(meshes, conditions, torque).checks):
            reserves[corner, index] = float(check.reserve)
    return min(reserves, key=lambda key: reserves[key])


def _failures(assessments: Sequence[Assessment], operation: Operation) -> tuple[Limit, ...]:
    """The worst first, and each only at the corner and the load where it is worst."""
    failed = [(check, each) for each in assessments for check in each.checks if check.reserve < 1]
    found: dict[tuple[FailureMode, str, Side], Limit] = {}
    for check, assessment in sorted(failed, key=lambda pair: float(pair[0].reserve)):
        if (check.mode, check.subject, check.side) not in found:
            limit = describe(check, assessment, operation.gears, operation.units)
            found[check.mode, check.subject, check.side] = limit
    return tuple(found.values())
