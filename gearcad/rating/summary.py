"""The rating of a whole design, at the worst corner of its tolerances."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib.util import find_spec

import numpy as np

from gearcad.analysis.operation import Operation
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.notices import Notice, distinct
from gearcad.quantities import Quantity
from gearcad.rating.assessment import Assessment, Check, Mode, torque_capacity
from gearcad.rating.conditions import Conditions, conditions_of
from gearcad.rating.details import MeshRating, from_metric, in_units, mesh_ratings
from gearcad.rating.limits import Limit, describe
from gearcad.rating.measuring import ShapeFactors, measure_corners, shape_factors
from gearcad.rating.methods import methods
from gearcad.rating.ranges import range_notices
from gearcad.rating.twin import RootSolver, beam_theory, finite_elements
from gearcad.results import Result, listed, noticed, shown
from gearcad.tolerances.spec import DRAWING_TEMPERATURE
from gearcad.units import Units


@dataclass(frozen=True, kw_only=True)
class PartRating(Result):
    """Each value is the worst of the part's flanks, meshes and corners.

    `life` is in hours, at the safeties that are asked for. It is None if it has no end, which
    `life_is_unlimited` tells from not being known.
    """

    material: str = shown("Material")
    contact_limit: float | None = shown("Contact limit", Quantity.STRESS)
    root_limit: float | None = shown("Root limit", Quantity.STRESS)
    contact_safety: float | None = shown("Contact safety", Quantity.RATIO)
    min_contact_safety: float | None = shown("Least contact safety asked", Quantity.RATIO)
    root_safety: float = shown("Root safety", Quantity.RATIO)
    min_root_safety: float = shown("Least root safety asked", Quantity.RATIO)
    life: float | None = listed()
    life_is_unlimited: bool = listed()
    life_text: str = shown("Life")
    temperature: float | None = shown("Flank temperature", Quantity.TEMPERATURE, optional=True)
    wear: float | None = shown("Wear", Quantity.LENGTH, optional=True)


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
    return conditions_of(
        design.units,
        load,
        dict(zip(gears.parts, operation.materials, strict=True)),
        design.spec.rating,
        accuracy_classes={name: band.part(name).accuracy_class for name in gears.parts},
        planets=gears.planetary.planets if gears.planetary else 0,
        hottest=band.warming and DRAWING_TEMPERATURE + band.warming.upper,
    )


def rate_design(design: Design, solver: RootSolver | None = None) -> Rating:
    """`solver` compares each root with its twin: by default finite elements, if installed."""
    operation, conditions, units = design.operation, design_conditions(design), design.units
    if solver is None:
        solver = finite_elements if find_spec("skfem") else beam_theory
    shapes = shape_factors(operation, conditions, solver)
    by_corner = measure_corners(operation, conditions, shapes)
    capacity = torque_capacity(list(by_corner.values()), conditions)
    rated = {at: Assessment(each, conditions, conditions.torque) for at, each in by_corner.items()}

    # What binds is the check with the least reserve at the capacity itself.
    reserves = {}
    for at, meshes in by_corner.items():
        checks = Assessment(meshes, conditions, capacity * (1 + 1e-5) or conditions.torque).checks
        reserves |= {(at, index): float(each.reserve) for index, each in enumerate(checks)}
    corner, index = min(reserves, key=lambda key: reserves[key])
    failures = _failures(list(rated.values()), operation)
    notices = [*operation.gears.warnings, *_shape_notices(shapes), *range_notices(rated[corner])]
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
        parts={name: _part_rating(name, list(rated.values()), units) for name in conditions.parts},
        meshes=mesh_ratings(rated[corner], units),
        methods=methods(rated[corner], operation.gears, shapes),
        assumed=conditions.assumed,
        notices=distinct(notices),
    )


def _failures(assessments: Sequence[Assessment], operation: Operation) -> tuple[Limit, ...]:
    """The worst first, and each only at the corner and the load where it is worst."""
    failed = [(check, each) for each in assessments for check in each.checks if check.reserve < 1]
    found: dict[tuple[Mode, str, Side], Limit] = {}
    for check, assessment in sorted(failed, key=lambda pair: float(pair[0].reserve)):
        if (check.mode, check.subject, check.side) not in found:
            limit = describe(check, assessment, operation.gears, operation.units)
            found[check.mode, check.subject, check.side] = limit
    return tuple(found.values())


def _part_rating(name: str, assessments: Sequence[Assessment], units: Units) -> PartRating:
    conditions = assessments[0].conditions
    own = conditions.parts[name]
    checks: list[Check] = []
    for assessment in assessments:
        checks += [each for each in assessment.checks if each.subject == name]

    def worst(mode: Mode) -> float | None:
        values = [float(each.value) for each in checks if each.mode is mode]
        return (max if mode.is_upper_limit else min)(values, default=None)

    life = None
    if conditions.speed is not None:
        life = min(float(each.life()) for each in checks if each.life)
    contact_safety = worst(Mode.CONTACT)
    rating = PartRating(
        material=own.strength.grade.name,
        contact_limit=own.strength.contact_limit or None,
        root_limit=own.strength.root_limit or None,
        contact_safety=contact_safety,
        min_contact_safety=contact_safety and own.min_contact_safety,
        root_safety=worst(Mode.ROOT) or 0.0,
        min_root_safety=own.min_root_safety,
        life=None if life == math.inf else life,
        life_is_unlimited=life == math.inf,
        life_text=_life_text(life),
        temperature=worst(Mode.TEMPERATURE),
        wear=worst(Mode.WEAR),
    )
    return in_units(rating, units)


def _life_text(hours: float | None) -> str:
    """Two digits: a hundredth of the stress moves a life by a tenth or more."""
    if hours is None:
        return "not known"
    if hours in (0, math.inf):
        return "unlimited" if hours else "none"
    digits = np.format_float_positional(hours, precision=2, fractional=False, trim="-")
    return f"{digits} h"


def _shape_notices(shapes: ShapeFactors) -> Iterator[Notice]:
    if shapes.estimated:
        yield Notice(
            "estimated-root",
            f"{shapes.estimated[0]}.fillet",
            f"the root safety of {' and '.join(shapes.estimated)} is an estimate by beam theory, "
            "without finite elements",
            "those need scikit-fem, and a fillet without a sharp corner",
        )
