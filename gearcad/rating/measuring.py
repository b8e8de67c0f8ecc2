"""From finished gears to the numbers of a rating."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from gearcad.analysis.load_points import roll_at_place
from gearcad.analysis.operation import LoadCase, Operation
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.rating.assessment import Meshes
from gearcad.rating.conditions import Conditions
from gearcad.rating.numbers import (
    RACK_TEETH,
    MeshNumbers,
    PartNumbers,
    ToothForm,
    virtual_teeth,
)
from gearcad.rating.tooth_form import single_contact_height
from gearcad.rating.twin import RootSolver, Twin, TwinLoad, beam_theory, is_own_twin
from gearcad.tolerances.corners import corners

AS_DRAWN = "as drawn"

_LEAST_ANGLE = 0.01
"""In radians. At a corner of the tolerances, a pitch circle may sink to its base circle."""

_Key = tuple[str, Side, str]
"""A mesh, the side of the design that loads it, and one of its parts."""


@dataclass(frozen=True)
class ShapeFactors:
    """Each root's stress over its twin's, by `method`; but by beam theory for the `estimated`."""

    values: Mapping[_Key, float]
    estimated: tuple[str, ...]
    method: str = ""


def shape_factors(operation: Operation, conditions: Conditions, solver: RootSolver) -> ShapeFactors:
    """With one solution of each part and one of its twin. A sharp corner takes beam theory."""
    values: dict[_Key, float] = {}
    estimated = []
    for name, part in operation.gears.parts.items():
        if is_own_twin(part) or conditions.spec.stated("shape_factor", name):
            continue
        loads = {}
        for side, case in _cases(operation, conditions):
            for index, own in enumerate(case.parts):
                if own.name == name:
                    height = _load_height(case.pair, index, conditions)
                    # With the mean angle, a twin has about the mean of both flanks' heights.
                    mean = (height + _load_height(case.pair.swapped(), index, conditions)) / 2
                    load = TwinLoad(operation.own_side(own), height, mean)
                    loads[case.pair.name, side, name] = load
        twin = Twin(part, part)
        factors = twin.shape_factors(list(loads.values()), solver)
        if None in factors or solver is beam_theory:
            estimated.append(name)
        if None in factors:
            factors = twin.shape_factors(list(loads.values()), beam_theory)
        values |= {key: factor or 1.0 for key, factor in zip(loads, factors, strict=True)}
    return ShapeFactors(values, tuple(estimated), solver.__name__.replace("_", " "))


def measure_corners(
    operation: Operation, conditions: Conditions, shapes: ShapeFactors
) -> dict[str, Meshes]:
    """The meshes as drawn, and at each corner of the tolerances.

    A runout counts only where it is stated: the errors of a class are in the load factors.
    """
    band = operation.band
    for name, part in band.parts.items():
        if part.eccentricity and part.eccentricity.is_from_class:
            band = band.with_part(name, replace(part, eccentricity=None))
    found = {AS_DRAWN: measure(operation, operation, conditions, shapes)}
    for corner, gears in corners(operation.gears, band).items():
        found[str(corner)] = measure(replace(operation, gears=gears), operation, conditions, shapes)
    return found


def measure(
    made: Operation, drawn: Operation, conditions: Conditions, shapes: ShapeFactors
) -> Meshes:
    """The meshes of `made`, which is `drawn` itself or a corner of its tolerances."""
    twins = {name: Twin(part, drawn.gears.parts[name]) for name, part in made.gears.parts.items()}
    speed_shares = dict(zip([p.name for p in made.gears.pairs], made.speed_shares(), strict=True))
    meshes: dict[Side, list[MeshNumbers]] = {side: [] for side in conditions.sides}
    for side, case in _cases(made, conditions):
        pair, parts = case.pair, []
        for index, part in enumerate(case.parts):
            form = twins[part.name].form(_load_height(pair, index, conditions))
            form = replace(form, shape_factor=shapes.values.get((pair.name, side, part.name), 1.0))
            parts.append(_part_numbers(part, made.own_side(part), pair, form))
        pinion, path, millimeters = pair.pinion, pair.drive, made.units.millimeters
        mesh = MeshNumbers(
            pinion=parts[0],
            gear=parts[1],
            module=pinion.module * millimeters,
            pressure_angle=math.radians(pinion.drive.pressure_angle),
            idle_pressure_angle=math.radians(pinion.coast.pressure_angle),
            working_angle=max(math.radians(path.pressure_angle), _LEAST_ANGLE),
            start=path.start * millimeters,
            end=max(path.end, path.start + 1e-3 * pinion.module) * millimeters,
            face_width=pair.face_width * millimeters,
            helix_angle=math.radians(abs(pinion.helix_angle)),
            helices=2 if pinion.herringbone else 1,
            torque_share=case.torque,
            speed_share=speed_shares[pair.name],
        )
        meshes[side].append(mesh)
    return meshes


def _cases(operation: Operation, conditions: Conditions) -> Iterator[tuple[Side, LoadCase]]:
    """For a unit of torque, with the loaded flanks named drive."""
    for side in conditions.sides:
        for case in operation.cases(side, 1.0):
            yield side, case.as_drive()


def _signed_teeth(part: Gear) -> float:
    return {Kind.EXTERNAL: part.teeth, Kind.INTERNAL: -part.teeth}.get(part.kind, RACK_TEETH)


def _load_height(pair: Pair, index: int, conditions: Conditions) -> float:
    """The outer point of single contact of the virtual spur gears; on a plastic, the active tip."""
    part, path = (pair.pinion, pair.gear)[index], pair.drive
    roll = roll_at_place(pair, index, Side.DRIVE, path.start if index else path.end)
    tip = float(part.tooth.drive.height_at(roll))
    if conditions.parts[part.name].strength.is_plastic:
        return tip
    angle = math.radians(part.drive.pressure_angle)
    teeth = virtual_teeth(_signed_teeth(part), math.radians(part.helix_angle), angle)
    ratio = path.contact_ratio / part.base_helix_cosine(Side.DRIVE) ** 2
    return float(single_contact_height(teeth, angle, tip / part.module, ratio)) * part.module


def _part_numbers(part: Gear, flank: Side, pair: Pair, form: ToothForm) -> PartNumbers:
    millimeters, relief = part.units.millimeters, part.tooth.drive_relief
    taper = sum(math.tan(part.tooth.flank(side).pressure_angle) for side in Side)
    play = max(pair.backlash, 0.0) / pair.engagement.pitch_scale
    return PartNumbers(
        name=part.name,
        flank=flank,
        teeth=_signed_teeth(part),
        real_teeth=part.teeth if part.kind is Kind.RACK else None,
        face_width=part.face_width * millimeters,
        profile_shift=part.profile_shift,
        thinning=play / 2 / taper / part.module,
        addendum=part.addendum * millimeters,
        dedendum=part.dedendum * millimeters,
        rim=_rim(part) * millimeters,
        tip_relief=relief.amount * millimeters if relief else 0.0,
        crowning=part.crowning * millimeters,
        form=form,
    )


def _rim(part: Gear) -> float:
    if part.back_height is not None:
        return part.back_height - part.dedendum
    back = part.rim_diameter or part.bore
    return math.inf if back is None else abs(back - (part.root_diameter or 0.0)) / 2
