"""Rank the pairs of equal efficiency by how they run under load."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import nullcontext
from dataclasses import dataclass, replace
from enum import StrEnum
from math import inf

from gearcad.designfile.design import Design, Tables, define
from gearcad.elasticity.face_contact import elastic_mesh
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.progress import Progress, silent
from gearcad.quantities import Quantity
from gearcad.results import Result, inlined, listed, shown
from gearcad.simulation.contact_summary import TorqueSummary, summarize_torque
from gearcad.simulation.torques import torque_range
from gearcad.synthesis.family import Family, FamilyRow, equal_efficiency_family
from gearcad.tables import choice
from gearcad.units import Units
from gearcad.workers import process_pool


class Criterion(StrEnum):
    TRANSMISSION_ERROR = "transmission_error"
    CONTACT_STRESS = "contact_stress"
    ROOT_STRESS = "root_stress"


@dataclass(frozen=True, kw_only=True)
class Highest(Result):
    """Over the range of torques. There is a field for each `Criterion`."""

    transmission_error: float = shown("Highest transmission error", Quantity.MICROMETERS)
    contact_stress: float = shown("Highest contact stress", Quantity.STRESS)
    root_stress: float | None = shown("Highest root stress", Quantity.STRESS)


@dataclass(frozen=True, kw_only=True)
class RankedMember(Result):
    rank: int = listed()
    row: FamilyRow = inlined()
    loaded: TorqueSummary = listed()
    highest: Highest = listed()
    tables: Tables = listed()


@dataclass(frozen=True, kw_only=True)
class Ranking(Result):
    """`left_out` says, by the pinion's teeth, why a member is missing."""

    name: str = listed()
    units: Units = listed()
    by: Criterion = listed()
    torques: Sequence[float] = listed()
    members: Sequence[RankedMember] = listed()
    left_out: Mapping[int, str] = listed()


def rank_members(
    design: Design,
    teeth: Iterable[int] | None,
    torques: Iterable[float] | None,
    by: str,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> Ranking:
    criterion = Criterion(choice(Criterion)(by, "by"))
    inputs = torque_range(design.operation, torques, Side.DRIVE)
    family = equal_efficiency_family(design, teeth, progress=progress)
    with nullcontext(executor) if executor else _local_cores(design) as pool:
        members, left_out = _solve_family(family, inputs, pool, progress)
    if not members:
        raise DesignError("teeth", f"no member of the family runs ({left_out[min(left_out)]})")

    def merit(member: RankedMember) -> tuple[float, int]:
        value = getattr(member.highest, criterion)
        return inf if value is None else value, member.row.pinion_teeth

    members.sort(key=merit)
    return Ranking(
        name=design.name,
        units=design.units,
        by=criterion,
        torques=inputs,
        members=[replace(member, rank=rank) for rank, member in enumerate(members, 1)],
        left_out=dict(sorted(left_out.items())),
    )


def _local_cores(design: Design) -> Executor:
    # A user's fillet function may not survive the trip to another process.
    has_function = any(callable(part.fillet) for part in design.spec.parts.values())
    return ThreadPoolExecutor(max_workers=2) if has_function else process_pool()


def _solve_family(
    family: Family, torques: Sequence[float], pool: Executor, progress: Progress
) -> tuple[list[RankedMember], dict[int, str]]:
    jobs = {}
    for member in family.members:
        jobs[pool.submit(_solve_member, member.tables, member.summary, torques)] = member
    members, left_out = [], dict(family.left_out)
    try:
        progress("Loading the family", 0.0)
        for done, job in enumerate(as_completed(jobs), 1):
            try:
                members.append(job.result())
            except DesignError as error:
                left_out[jobs[job].summary.pinion_teeth] = str(error)
            progress("Loading the family", done / len(jobs))
    finally:
        for job in jobs:
            job.cancel()
    return members, left_out


def _solve_member(tables: Tables, row: FamilyRow, torques: Sequence[float]) -> RankedMember:
    """What goes in and out pickles, so that any executor can carry it."""
    (case,) = define(**tables).operation.cases(Side.DRIVE)
    elastic = elastic_mesh(case)
    loaded = summarize_torque(case.pair, case.torque, elastic.under(case.torque))
    sweep = [summarize_torque(case.pair, torque, elastic.under(torque)) for torque in torques]
    roots: list[float | None] = []
    for each in sweep:
        roots += each.root_stress.values()
    finite = [stress for stress in roots if stress is not None]
    highest = Highest(
        transmission_error=max(each.transmission_error for each in sweep),
        contact_stress=max(each.contact_stress for each in sweep),
        root_stress=None if None in roots else max(finite),
    )
    return RankedMember(rank=0, row=row, loaded=loaded, highest=highest, tables=tables)
