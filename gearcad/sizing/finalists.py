"""Build what the screen chose, rate it in full, and teach the screen what it missed."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gearcad.designfile.design import Design, Tables, define, merge_tables
from gearcad.designfile.freezing import freezing_changes
from gearcad.elasticity.optimizer.root_solver import boundary_elements
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers
from gearcad.geometry.spec import FilletKind
from gearcad.rating.assessment import Meshes, torque_capacity
from gearcad.rating.measuring import AS_DRAWN, measure_corners, shape_factors
from gearcad.rating.numbers import ToothForm
from gearcad.rating.twin import RootSolver
from gearcad.sizing.judging import Judgment
from gearcad.sizing.merits import Pick
from gearcad.sizing.setting import Setting
from gearcad.sizing.shortlist import Shortlist, with_tolerances
from gearcad.sizing.writing import drawn_changes
from gearcad.text import significant
from gearcad.tolerances.corners import Corner

_USUAL_ROUNDS, _MOST_ROUNDS, _MOST_CAUTION = 3, 8, 2
_WORTH_A_ROUND = 0.006
"""Of the torque or the center distance: what the screen must promise for another finalist."""
_SOLVER_MARGIN = 1.005
"""Finite elements find up to this much more root stress than boundary elements."""
_FILLET_MARGIN = 1.004
"""The next fillet is not quite this one."""


@dataclass(frozen=True, eq=False)
class Finalist:
    """`changes` make `design` of the duty's tables. `capacity` is in N m.

    `lesson` is the setting with which the screen rates these gears as they were rated in full.
    """

    judgment: Judgment
    changes: Tables
    design: Design
    capacity: float
    lesson: Setting

    @property
    def distance(self) -> float:
        return self.design.pairs[0].center_distance


def finalist_of(
    shortlist: Shortlist, solver: RootSolver, report: Callable[[int], None]
) -> Finalist:
    """The best that passes as built. `solver` has the last word on its roots.

    `report` is told the number of each round.
    """
    torque, best = shortlist.search.aim.torque or 0.0, None
    refusal: DesignError | None = None
    for number in range(_MOST_ROUNDS):
        report(number)
        try:
            judgment = shortlist.drawn
            built = _rated(judgment, *built_design(judgment), boundary_elements, _SOLVER_MARGIN)
        except DesignError as error:
            refusal, setting = error, shortlist.setting
            if best is None:
                if setting.caution >= _MOST_CAUTION:
                    break
                shortlist = shortlist.with_setting(replace(setting, caution=setting.caution + 1))
                continue
            built, number = best, _USUAL_ROUNDS
        if built.capacity >= torque and (best is None or _cost(built) < _cost(best)):
            best = built
        if best is None or _may_improve(built, number):
            # What one finalist teaches holds best for its own teeth, so a second miss keeps them.
            kept = shortlist.around(built.judgment) if number else shortlist
            shortlist = kept.with_setting(_with_margin(built.lesson, number))
            if best is None or _promise(shortlist, best) > _WORTH_A_ROUND:
                continue
        built = _rated(best.judgment, best.changes, best.design, solver)
        if built.capacity >= torque:
            return built
        shortlist, best = shortlist.with_setting(_with_margin(built.lesson, number + 1)), None
    raise refusal or _shortfall_error(built, torque)


def _shortfall_error(last: Finalist, torque: float) -> DesignError:
    units = last.design.units
    carried, wanted = (significant(each / units.newton_meters) for each in (last.capacity, torque))
    cause = (
        f"the search did not settle: its last gears, at {units.show(last.distance)}, carry "
        f"{carried} of the {wanted} {units.torque}"
    )
    advice = "state a larger mesh.center_distance, to get the strongest gears there"
    return DesignError("sizing", cause, advice=advice)


def built_design(judgment: Judgment) -> tuple[Tables, Design]:
    """With its fillets frozen, and read again from the tables that would be written."""
    tables, changes = judgment.space.setting.duty.loaded_tables, drawn_changes(judgment.candidates)
    design = define(**merge_tables(tables, changes))
    if not any(part.fillet is FilletKind.OPTIMIZED for part in design.spec.parts.values()):
        return changes, design
    for name, frozen in freezing_changes(design).items():
        keys = changes[name] | frozen
        # None removes a key, and only the user's own are there to remove.
        changes[name] = {
            k: v for k, v in keys.items() if v is not None or k in tables.get(name, {})
        }
    return changes, define(**merge_tables(tables, changes))


def _rated(
    judgment: Judgment, changes: Tables, design: Design, solver: RootSolver, margin: float = 1.0
) -> Finalist:
    setting, operation = judgment.space.setting, design.operation
    shapes = shape_factors(operation, setting.conditions, solver)
    shapes = replace(shapes, values={key: margin * each for key, each in shapes.values.items()})
    corners = measure_corners(operation, setting.conditions, shapes)
    capacity = torque_capacity(list(corners.values()), setting.conditions)
    real = corners.get(Corner.LOOSE, corners[AS_DRAWN])
    lesson = replace(setting, root_factors=_root_factors(judgment, real), derating=1.0)
    foreseen = screen_capacity(replace(judgment, space=replace(judgment.space, setting=lesson)))
    lesson = replace(
        with_tolerances(lesson, judgment), derating=capacity / foreseen if foreseen else 1.0
    )
    return Finalist(judgment, changes, design, capacity, lesson)


def screen_capacity(judgment: Judgment) -> float:
    """In N m, of a batch of one."""
    single = replace(judgment, points=judgment.points[0])
    setting = judgment.space.setting
    return torque_capacity(single.corners, setting.conditions) * setting.derating


def _root_factors(judgment: Judgment, real: Meshes) -> dict[tuple[str, Side], float]:
    def stress(form: ToothForm) -> Numbers:
        return form.unit_stress * form.shape_factor

    known, factors = judgment.space.setting.root_factors, {}
    for side, meshes in real.items():
        for mesh, screened in zip(meshes, judgment.meshes[side], strict=True):
            for part, estimate in zip(mesh.parts, screened.parts, strict=True):
                key = part.name, part.flank
                error = float(np.mean(stress(part.form) / stress(estimate.form)))
                factors[key] = known.get(key, 1.0) * error
    return factors


def _with_margin(lesson: Setting, number: int) -> Setting:
    """It grows with each round that has failed."""
    failures = max(number - 1, 0)
    margin = _FILLET_MARGIN ** (1 + failures)
    factors = {key: factor * margin for key, factor in lesson.root_factors.items()}
    return replace(lesson, root_factors=factors, derating=lesson.derating * 0.997 ** (failures**2))


def _cost(finalist: Finalist) -> float:
    """As a logarithm."""
    if finalist.judgment.aim.torque is None:
        return -math.log(finalist.capacity or 1e-30)
    return math.log(finalist.distance)


def _may_improve(built: Finalist, number: int) -> bool:
    """Not if the screen was so near the truth that it would choose the same again."""
    if number + 1 >= _USUAL_ROUNDS or built.judgment.aim.pick is not Pick.BEST:
        return False
    before, after = built.judgment.space.setting, built.lesson
    errors = [after.derating / before.derating]
    errors += [each / before.root_factors.get(key, 1.0) for key, each in after.root_factors.items()]
    return max(abs(math.log(each)) for each in errors) > _WORTH_A_ROUND


def _promise(shortlist: Shortlist, best: Finalist) -> float:
    """The share of the torque or of the center distance that the screen's leader should gain."""
    if not shortlist.passes:
        return 0.0
    if shortlist.search.aim.torque is None:
        return math.log(screen_capacity(shortlist.drawn) / (best.capacity or 1e-30))
    return math.log(best.distance / shortlist.least_distance)
