"""Rank the pairs of equal efficiency by how they run under load."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor, as_completed
from contextlib import nullcontext
from enum import StrEnum
from math import inf
from typing import Any

from gearcad.commands.simulation.loads import design_load, materials, torque_range
from gearcad.commands.simulation.simulate import contact_entries
from gearcad.commands.synthesis.family import Family, equal_efficiency_family
from gearcad.designfile.design import Design, define
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.progress import Progress, silent
from gearcad.tables import choice


class Criterion(StrEnum):
    TRANSMISSION_ERROR = "transmission_error"
    CONTACT_STRESS = "contact_stress"
    ROOT_STRESS = "root_stress"


def rank_family(
    design: Design,
    teeth: Iterable[int] | None = None,
    torques: Iterable[float] | None = None,
    *,
    by: str = Criterion.TRANSMISSION_ERROR,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> dict[str, Any]:
    """The design's equal-efficiency family, with the lowest `by` over `torques` first.

    Each of `members` has its geometry, its `loaded` figures at the design's torque, its `highest`
    over `torques` (as in `simulate`) and its `tables` for `define`. `left_out` says by tooth
    count why a member is missing. Members are solved on `executor`, which is left running; by
    default, in a process for each core.
    """
    criterion = str(choice(Criterion)(by, "by"))
    inputs = [design_load(design).torque, *torque_range(design, torques, Side.DRIVE)]
    family = equal_efficiency_family(design, teeth, progress=progress)
    with nullcontext(executor) if executor else _local_cores(design) as pool:
        members, left_out = _solve_family(family, inputs, pool, progress)
    if not members:
        raise DesignError("teeth", f"no member of the family runs ({left_out[min(left_out)]})")

    def merit(member: Mapping[str, Any]) -> tuple[float, int]:
        value = member["highest"][criterion]
        return inf if value is None else value, member["pinion_teeth"]

    return {
        "name": design.name,
        "units": str(design.units),
        "by": criterion,
        "torques": inputs[1:],
        "members": [{"rank": at, **each} for at, each in enumerate(sorted(members, key=merit), 1)],
        "left_out": {str(count): left_out[count] for count in sorted(left_out)},
    }


def _local_cores(design: Design) -> Executor:
    # A user's fillet function may not survive the trip to another process.
    has_function = any(callable(part.fillet) for part in design.spec.parts.values())
    return ThreadPoolExecutor(max_workers=2) if has_function else ProcessPoolExecutor()


def _solve_family(
    family: Family, torques: Sequence[float], pool: Executor, progress: Progress
) -> tuple[list[dict[str, Any]], dict[int, str]]:
    jobs = {pool.submit(_run, member.tables, torques): member for member in family.members}
    members, left_out = [], dict(family.left_out)
    try:
        progress("Loading the family", 0.0)
        for done, job in enumerate(as_completed(jobs), 1):
            member = jobs[job]
            try:
                members.append(member.row | job.result() | {"tables": member.tables})
            except DesignError as error:
                left_out[member.row["pinion_teeth"]] = str(error)
            progress("Loading the family", done / len(jobs))
    finally:
        for job in jobs:
            job.cancel()
    return members, left_out


def _run(tables: Mapping[str, Any], torques: Sequence[float]) -> dict[str, Any]:
    """Plain data in and out, so that any executor can carry it. The design's torque is first."""
    design = define(**tables)
    (pair,) = design.pairs
    elastic = ElasticPair.of(pair, materials(design, pair))
    loaded, *sweep = (contact_entries(pair, torque, elastic.under(torque)) for torque in torques)
    roots = [stress for each in sweep for stress in each["root_stress"].values()]
    highest = {
        key: max(each[key] for each in sweep) for key in ("transmission_error", "contact_stress")
    }
    return {
        "loaded": loaded,
        "highest": highest | {"root_stress": None if None in roots else max(roots)},
    }
