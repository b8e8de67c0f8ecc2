"""Give each part with ``fillet = "optimized"`` its fillet, and say what was done."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.designfile.spec import DesignSpec
from gearcad.elasticity.optimizer.optimize import Outcome, Problem, optimize
from gearcad.elasticity.optimizer.problem import DEFAULT_RADIUS, fillet_problem
from gearcad.geometry.gear import Gear
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.resolve.assemble import with_fillet
from gearcad.geometry.spec import FilletKind, PartSpec
from gearcad.manufacturing.spec import Mode, chosen_parts
from gearcad.notices import Notice
from gearcad.progress import Progress


def optimize_fillets(gears: PartSet, spec: DesignSpec, progress: Progress) -> PartSet:
    for name, keys in spec.parts.items():
        if keys.fillet is not FilletKind.OPTIMIZED or keys.frozen_fillet:
            continue
        part = gears.parts[name]
        problem = fillet_problem(part, gears.sites[name], keys, wire_offset(spec, name))
        outcome = optimize(replace(problem, progress=progress))
        progress(problem.task, 1.0)
        derived = {f"{name}.{key}": how for key, how in _derived(part, keys, problem, outcome)}
        gears = replace(
            with_fillet(gears, spec, name, outcome.fillet),
            notices=(*gears.notices, *_notices(problem, outcome)),
            derived={**gears.derived, **derived},
        )
    return gears


def wire_offset(spec: DesignSpec, name: str) -> float:
    """In a die or a mold's cavity the root is convex, and a wire goes around any radius."""
    edm, mold = spec.edm, spec.mold
    if edm is None or edm.mode is Mode.DIE or name not in chosen_parts(edm, "edm", spec.parts):
        return 0.0
    return 0.0 if mold and name in chosen_parts(mold, "mold", spec.parts) else edm.largest_offset


def _derived(
    part: Gear, keys: PartSpec, problem: Problem, outcome: Outcome
) -> Iterator[tuple[str, str]]:
    how = "circular, as the search found none better"
    if outcome.fillet is not outcome.circular:
        flanks = "both flanks" if len(problem.working) > 1 else "the drive flank"
        how = (
            f"optimized for {flanks}: {100 * outcome.working_ratio:.1f} % of the best circular "
            f"fillet's stress, and {100 * outcome.reversed_ratio:.1f} % under reversed load"
        )
    if outcome.fillet.root_height < outcome.limits.lowest_root + 0.002 * part.module:
        how += "; kept shallow, to spare the wall behind the root"
    if part.helix_angle:
        how += "; on the transverse section, which is an approximation for helical teeth"
    yield "fillet", how
    if keys.min_fillet_radius is None:
        how = f"{DEFAULT_RADIUS} modules"
        if outcome.limits.radius < problem.demands.radius:
            how = "the largest round that fits"
        elif problem.demands.radius == problem.demands.firm_radius:
            how = "the offset of the wire"
        yield "min_fillet_radius", how
    if outcome.limits.highest_root > problem.site.root_height:
        yield "clearance", "what a round root leaves"


def _notices(problem: Problem, outcome: Outcome) -> Iterator[Notice]:
    site, limits, demands = problem.site, outcome.limits, problem.demands
    show, is_circular = site.units.show, outcome.fillet is outcome.circular
    if limits.highest_root > site.root_height:
        default = site.mate_tip_height - site.root_height
        least = site.mate_tip_height - limits.highest_root
        yield Notice(
            "clearance-reduced",
            f"{site.name}.clearance",
            f"the space of {site.name} is too narrow for a round root at the default clearance of "
            f"{show(default)}, so the least clearance is {show(least)}",
            "a thicker tip on the mate or lower pressure angles make room",
            value=least,
            limit=default,
        )
    if limits.radius < demands.radius:
        cause = (
            f"the default min_fillet_radius of {show(demands.radius)} does not fit the root of "
            f"{site.name}, so it is {show(limits.radius)}, the largest round that does"
        )
        if is_circular:
            cause += "; the fillet is that circular one"
        yield Notice(
            "fillet-radius-reduced",
            f"{site.name}.min_fillet_radius",
            cause,
            "a smaller min_fillet_radius leaves room to optimize",
            value=limits.radius,
            limit=demands.radius,
        )
    elif is_circular:
        yield Notice(
            "fillet-stays-circular",
            f"{site.name}.fillet",
            f"the fillet of {site.name} is circular, as the search found none with less stress "
            "within the limits",
            "it has more room with a smaller min_fillet_radius or clearance, a larger "
            "coast_stress_limit, more fillet_nodes or a thicker wall behind the root",
        )
