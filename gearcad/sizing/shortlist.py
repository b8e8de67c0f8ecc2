"""The best of a duty by the screen alone, at a center distance that a drawing would have."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.designfile.design import merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.rating.assessment import FailureMode
from gearcad.sizing import rounding
from gearcad.sizing.counts import CountTable
from gearcad.sizing.duty import Duty
from gearcad.sizing.evolution import Population
from gearcad.sizing.judging import FAILING, SIZE_POWER, Aim, Judgment
from gearcad.sizing.merits import Pick
from gearcad.sizing.refusals import limit_error
from gearcad.sizing.search import (
    Effort,
    Search,
    Stepped,
    Watcher,
    at_level,
    best_point,
    ignore,
    leading,
)
from gearcad.sizing.setting import Setting
from gearcad.sizing.space import SIZE_PARTS, Space, Variable
from gearcad.sizing.writing import drawn_changes
from gearcad.tolerances.stack import mesh_stack

_THOROUGH = (Effort(8, 48, 40), Effort(20, 24, 30), Effort(8, 48, 35))
_BRIEF = (Effort(8, 32, 20), Effort(6, 32, 18))
"""That of the wide search, and then those of ever closer ones."""
_AGAIN_GENERATIONS, _LAST_GENERATIONS = 20, 10
_LAST_ISLANDS, _LAST_SCATTER = 3, 0.006
_NEAR_SCUFFING = 2.0
"""With a greater reserve than this at each optimum, a search need not rate scuffing."""
_MOST_STEPS = 10
_STEEL_TORQUE, _PLASTIC_TORQUE = 3e-4, 1e-5
"""In N m for each mm3 of center distance: only where the search starts."""
_WIDE_LEEWAY = 0.1
"""In modules. With wider tolerances, what was found without them is no guide."""


@dataclass(frozen=True, eq=False)
class Shortlist:
    """The islands that `search` has `found`, and the `wide` ones that it began with."""

    search: Search
    found: Population
    wide: Population

    @property
    def setting(self) -> Setting:
        return self.search.space.setting

    @property
    def cost(self) -> float:
        return float(self.found.costs[:, 0].min())

    @property
    def passes(self) -> bool:
        return self.cost < FAILING

    @cached_property
    def leader(self) -> Judgment:
        return self.search.judgment(best_point(self.found))

    @property
    def least_distance(self) -> float:
        """At which the leader just passes."""
        return float(self.search.judgment(self.leader.mended).candidates.blanks.distance[0])

    def around(self, judgment: Judgment) -> "Shortlist":
        """With only the islands that have the teeth of `judgment` on their first part."""
        is_kept = self.found.points[:, 0, Variable.TEETH] == judgment.points[0, Variable.TEETH]
        return replace(
            self, found=Population(self.found.points[is_kept], self.found.costs[is_kept])
        )

    def with_setting(self, setting: Setting) -> "Shortlist":
        """Searched again, from where it stands."""
        search = replace(self.search, space=replace(self.search.space, setting=setting))
        return replace(self, search=search, found=search.again(self.found, _AGAIN_GENERATIONS))

    @cached_property
    def drawn(self) -> Judgment:
        """The best after a last search with every check.

        Where the center distance was sought, it is the strongest at the next round one that passes.
        """
        self.check()
        space, aim = self.search.space, self.search.aim.in_full
        found, least = leading(self.found, _LAST_ISLANDS), None
        if space.distance is None and aim.torque is not None:
            found, least = at_level(found, math.log(aim.torque)), self.least_distance
        for number in range(_MOST_STEPS if least else 1):
            search = Search(space, aim)
            if least:
                distance = rounding.up(least, rounding.step_for(least, SIZE_PARTS))
                search = Search(replace(space, distance=rounding.plain(distance)), Aim())
            found = search.again(found, _LAST_GENERATIONS, _LAST_SCATTER)
            judgment = Judgment(search.space, aim, best_point(found))
            if judgment.costs[0] < FAILING:
                return judgment
            if least:
                # By what is missing, and by more each time that this was not enough.
                growth = max(-judgment.reserve[0] / SIZE_POWER, 2**number / 10_000)
                least = float(distance) * math.exp(min(growth, 0.1))
        raise limit_error(judgment)

    def check(self) -> None:
        if not self.passes:
            raise limit_error(self.leader)


def best_shortlist(
    duty: Duty, watch: Watcher = ignore, stepped: Stepped = ignore, lesson: Setting | None = None
) -> Shortlist:
    """The smallest set that carries the duty, or the strongest at its center distance.

    With the `lesson` of a like duty, the search is a brief one.
    """
    setting, distance = Setting.of(duty), duty.spec.mesh.center_distance
    efforts: tuple[Effort, ...] = _THOROUGH
    if lesson is not None:
        setting, efforts = replace(setting, root_factors=lesson.root_factors), _BRIEF
    aim = Aim(
        torque=setting.conditions.torque if distance is None else None, skips_tight_corner=True
    )
    search = Search(Space(setting, CountTable.of(duty), distance), aim, watch)
    level = _first_level(setting, distance)

    def stage(number: int) -> Stepped:
        return lambda share: stepped((number + share) / len(efforts))

    wide = search.wide(level, efforts[0], stage(0))
    rough = Shortlist(search, wide, wide)
    if not rough.passes:
        rough = Shortlist(search, search.close(wide, _THOROUGH[1]), wide)
    rough.check()
    setting = with_tolerances(setting, rough.leader)
    module = rough.leader.candidates.blanks.module[0]
    is_loose = max(each.nearer + each.farther for each in setting.leeways) > _WIDE_LEEWAY * module
    aim = replace(aim, skips_scuffing=not _may_scuff(rough), skips_tight_corner=not is_loose)
    search, found = Search(replace(search.space, setting=setting), aim, watch), rough.found
    if is_loose:
        found = wide = search.wide(level, efforts[0])
    for number, effort in enumerate(efforts[1:], 1):
        found = search.close(found, effort, stage(number))
    return Shortlist(search, found, wide)


def runner_up_shortlist(space: Space, pick: Pick, torque: float, wide: Population) -> Shortlist:
    """The best by its own measure that carries `torque` in N m. `wide` is where it starts."""
    search = Search(space, Aim(pick, torque, skips_tight_corner=True))
    wide = search.onward(wide, _BRIEF[0].generations)
    return Shortlist(search, search.close(wide, _BRIEF[1]), wide)


def with_tolerances(setting: Setting, judgment: Judgment) -> Setting:
    """Tolerances depend on the size, and only a little: gears of about the right one will do."""
    candidate, blanks = judgment.candidates, judgment.candidates.blanks
    if setting.distance_tolerance is None:
        tolerance = setting.making.distance_tolerance(float(blanks.distance[0]))
        setting = replace(setting, distance_tolerance=tolerance)
    changes = drawn_changes(replace(candidate, blanks=replace(blanks, setting=setting)))
    band = read_spec(merge_tables(setting.duty.loaded_tables, changes)).band
    stacks = {}
    for mesh in blanks.meshes:
        names = mesh.pinion.name, mesh.gear.name
        stacks[names] = mesh_stack(band, names, mesh.first_engagement())
    return setting.with_stacks(stacks)


def _may_scuff(rough: Shortlist) -> bool:
    leaders = rough.found.points[rough.found.costs[:, 0] < FAILING, 0]
    scuffing = [c for c in rough.search.judgment(leaders).checks if c.mode is FailureMode.SCUFFING]
    return any(np.min(check.reserve) < _NEAR_SCUFFING for check in scuffing)


def _first_level(setting: Setting, distance: float | None) -> float:
    per_volume = _PLASTIC_TORQUE if setting.conditions.has_plastic else _STEEL_TORQUE
    millimeters = setting.duty.spec.units.millimeters
    if distance is None:
        return math.log(math.cbrt(setting.conditions.torque / per_volume) / millimeters)
    return math.log(per_volume * (distance * millimeters) ** 3)
