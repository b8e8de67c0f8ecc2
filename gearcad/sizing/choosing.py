"""From a duty to the design that is written: the best, or a runner-up."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.designfile.design import Design, Tables, define, merge_tables
from gearcad.errors import DesignError
from gearcad.progress import Progress, silent
from gearcad.quantities import Quantity
from gearcad.rating.details import from_metric
from gearcad.rating.summary import rate_design
from gearcad.rating.twin import default_solver
from gearcad.sizing import rounding
from gearcad.sizing.cloud import Cloud
from gearcad.sizing.duty import Duty
from gearcad.sizing.finalists import Finalist, finalist_of
from gearcad.sizing.merits import RUNNERS_UP, Pick, highest_bearing_load
from gearcad.sizing.refusals import NothingPassesError
from gearcad.sizing.shortlist import Shortlist, best_shortlist, runner_up_shortlist
from gearcad.text import significant

ROOM = 1.1
"""A runner-up may have this times the smallest center distance."""
TORQUE_SHARE = 0.75
"""Where no torque is stated, a runner-up keeps this much of the most."""
_SEARCH_SHARE = 0.4
"""Of the time that sizing takes."""
_MOST_RELAXATIONS = 4


@dataclass(frozen=True, eq=False)
class Sized:
    """`changes` make `design` of the duty's tables."""

    changes: Tables
    design: Design
    finalist: Finalist


class Chooser:
    """The searches for one duty. Each is made when it is first needed, and then kept."""

    def __init__(self, duty: Duty, progress: Progress = silent) -> None:
        self.duty, self.cloud, self._progress = duty, Cloud(), progress

    @cached_property
    def best(self) -> Finalist:
        """At a stated center distance it need not carry the load."""
        return self._finalist(self._shortlist, self._task, _SEARCH_SHARE)

    @cached_property
    def smallest(self) -> "Chooser":
        """That of the same duty without its center distance."""
        if self.duty.spec.mesh.center_distance is None:
            return self
        return Chooser(self.duty.changed({"mesh": {"center_distance": None}}), self._progress)

    def runner_up(self, pick: Pick) -> Shortlist:
        """By the screen, as the best has taught it."""
        best, duty = self.best, self.duty
        torque = best.lesson.conditions.torque if duty.torque else TORQUE_SHARE * best.capacity
        distances = [best.judgment.space.distance]
        if duty.spec.mesh.center_distance is None:
            roomy = ROOM * best.distance
            distances.insert(0, rounding.plain(rounding.down(roomy, rounding.step_for(roomy, 50))))
        for distance in distances:
            space = replace(best.judgment.space, setting=best.lesson, distance=distance)
            shortlist = runner_up_shortlist(space, pick, torque, self._shortlist.wide)
            if shortlist.passes:
                break
        return shortlist

    def chosen(self, pick: Pick) -> Sized:
        """It passes, or else the error says what binds and what would pass."""
        if pick is Pick.SMALLEST and self.duty.torque is None:
            raise DesignError("load.torque", "is missing, and the smallest gears need it")
        try:
            finalist = self.smallest.best if pick is Pick.SMALLEST else self.best
        except NothingPassesError as error:
            advice = _relaxation(self.duty, error.key)
            raise NothingPassesError(error.key, error.cause, advice=advice) from None
        if self.duty.torque and finalist.capacity < finalist.lesson.conditions.torque:
            raise self._overload_error()
        if pick in RUNNERS_UP:
            shortlist = self.runner_up(pick)
            if shortlist.passes:
                finalist = self._finalist(shortlist, f"Building the runner-up {pick}", 0.0)
        return as_sized(finalist)

    @property
    def _task(self) -> str:
        return f"Sizing {self.duty.form} teeth"

    @cached_property
    def _shortlist(self) -> Shortlist:
        return best_shortlist(
            self.duty,
            self.cloud.add,
            lambda share: self._progress(self._task, _SEARCH_SHARE * share),
        )

    def _finalist(self, shortlist: Shortlist, task: str, done: float) -> Finalist:
        def report(round_number: int) -> None:
            self._progress(task, 1 - (1 - done) / 2**round_number)

        finalist = finalist_of(shortlist, default_solver(), report)
        self._progress(task, 1.0)
        return finalist

    def _overload_error(self) -> NothingPassesError:
        duty, best, units = self.duty, self.best, self.duty.spec.units
        capacity = _round_torque(best.capacity / units.newton_meters)
        assert duty.torque is not None
        most, limit = f"{capacity:g} {units.torque}", rate_design(best.design).limit
        cause = (
            f"the strongest gears at {units.show(best.distance)} carry {most}, and the load is "
            f"{significant(duty.torque, 4)} {units.torque}: {limit.text}"
        )
        advice = f"use a torque of at most {most}, or leave the torque out to get those gears"
        try:
            needed = units.show(self.smallest.best.distance)
            advice = f"a center_distance of {needed} passes; or {advice}"
        except DesignError:
            advice += f"; or {_relaxation(self.smallest.duty, '')}"
        return NothingPassesError("mesh.center_distance", cause, advice=advice)


def as_sized(finalist: Finalist) -> Sized:
    """Where no torque is stated, the design is given the most that it carries."""
    setting, changes, design = finalist.lesson, finalist.changes, finalist.design
    duty, units = setting.duty, design.units
    capacity = finalist.capacity / units.newton_meters
    if duty.torque is None:
        torque = capacity
        if most := duty.sizing.max_bearing_load:
            load = highest_bearing_load(finalist.judgment.meshes, setting.conditions)[0]
            torque = min(
                torque, most / from_metric(load, Quantity.FORCE, units) / units.newton_meters
            )
        changes = changes | {"load": {"torque": _round_torque(torque)}}
        design = define(**merge_tables(duty.tables, changes))
    return Sized(changes, design, finalist)


def _round_torque(torque: float) -> float:
    return rounding.plain(rounding.down(torque * (1 - 1e-6), rounding.step_for(torque, 500)))


def _relaxation(duty: Duty, blamed: str) -> str:
    """The first stated key without which the screen finds gears, and what they are."""
    keys = list(dict.fromkeys(_stated_keys(duty, blamed)))
    trials = [[key] for key in keys[:_MOST_RELAXATIONS]]
    for dropped in [*trials, keys] if len(keys) > 1 else trials:
        changes: Tables = {}
        for key in dropped:
            table, _, word = key.partition(".")
            changes.setdefault(table, {})[word] = None
        try:
            blanks = best_shortlist(duty.changed(changes)).drawn.candidates.blanks
        except DesignError:
            continue
        show, teeth = duty.spec.units.show, "/".join(f"{abs(p.count[0]):g}" for p in blanks.parts)
        return (
            f"without {' and '.join(dropped)}, {teeth} teeth of module {show(blanks.module[0])} "
            f"fit at a center distance of about {show(blanks.distance[0])}"
        )
    return "ease that limit, or state less"


def _stated_keys(duty: Duty, blamed: str) -> Iterator[str]:
    """Those that narrow the search, the likeliest first."""
    keys = ["mesh.center_distance", blamed, f"mesh.{duty.spec.mesh.pitch_key}"]
    keys += [f"sizing.{word}" for word in duty.table if word.startswith(("min_", "max_"))]
    for word in ("teeth", "rim_diameter", "face_width", "clearance"):
        keys += [f"{name}.{word}" for name in duty.names]
    keys += [f"mesh.{word}" for word in duty.tables.get("mesh", {}) if word.endswith("_angle")]
    tables = duty.all_tables
    for key in keys:
        table, _, word = key.partition(".")
        if word in tables.get(table, {}) and key not in ("sizing.ratio", "edm.wire_diameter"):
            yield key
