"""How deep a root lies, and what its fillet must clear."""

from collections.abc import Sequence
from dataclasses import replace

from gearcad.geometry.approach import Approach
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind, part_frame
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.resolve.tips import STANDARD_CLEARANCE
from gearcad.geometry.spec import FilletKind
from gearcad.tables import at_most_one

LEAST_CLEARANCE = 0.1
"""In modules: what a default root keeps under the nearest mate and under a form diameter.

It is also the default lower limit of an optimized fillet.
"""
_FORM_ROOM = 0.02
"""In modules: the least depth of a fillet under a form diameter."""


def shorten_stand_in(mesh: DraftMesh) -> None:
    """A single gear with a dedendum is shaped for a mate with teeth as short as its own."""
    part, mate = (mesh.pinion, mesh.gear) if mesh.pinion.real else (mesh.gear, mesh.pinion)
    dedendum, module = part.spec.dedendum, part.basis.module
    if mate.real or dedendum is None:
        return
    alike = part.tip_height - 2 * part.shift * module
    longest = max(alike, dedendum - STANDARD_CLEARANCE * module)
    longest = min(longest, dedendum - LEAST_CLEARANCE * module)
    if part.spec.clearance is not None:
        longest = dedendum - part.spec.clearance
    mate.tip_height = min(mate.tip_height, longest)


def fillet_site(
    part: Draft, meshes: Sequence[DraftMesh], approaches: Sequence[Approach], log: Log
) -> FilletSite:
    """`approaches` are those of `meshes`, as the part sees them."""
    units = part.basis.units
    site = FilletSite(
        name=part.name,
        units=units,
        frame=part_frame(part.curvature, part.rotation),
        engagements=tuple(mesh.seen_from(part) for mesh in meshes),
        root_height=0.0,
        depth_key=_depth_key(part, meshes[0]),
        approaches=tuple(approaches) if any(each != Approach() for each in approaches) else (),
        form_height=_form_height(part),
    )
    reached, root_height = site.mate_tip_height, _stated_root(part, site)
    if root_height is None:
        root_height = _default_root(part, site, log)
    elif root_height > reached + units.micrometer:
        raise site.error(
            site.depth_key,
            f"the mate's tip would reach {units.show(root_height - reached)} under this root",
            advice=f"use {site.depth_advice(reached, deepest=False)}",
        )
    site = _within_reach(part, replace(site, root_height=min(root_height, reached)))
    _check_depth(part, site)
    _check_form(part, site)
    return site


def _depth_key(part: Draft, mesh: DraftMesh) -> str:
    at_most_one(part.spec, part.name, "clearance", "root_diameter")
    at_most_one(part.spec, part.name, "root_diameter", "dedendum")
    if mesh.mate_of(part).real:
        at_most_one(part.spec, part.name, "clearance", "dedendum")
    if part.spec.dedendum is not None:
        return "dedendum"
    return "clearance" if part.spec.root_diameter is None else "root_diameter"


def _stated_root(part: Draft, site: FilletSite) -> float | None:
    height = part.spec.stated_root_height(part.curvature)
    if height is None and part.spec.clearance is not None:
        return site.mate_tip_height - part.spec.clearance
    return height


def _default_root(part: Draft, site: FilletSite, log: Log) -> float:
    module, optimized = part.basis.module, part.spec.fillet is FilletKind.OPTIMIZED
    share = LEAST_CLEARANCE if optimized else STANDARD_CLEARANCE
    height, how = site.mate_tip_height - share * module, f"{share} modules"
    least = site.shallowest_root - LEAST_CLEARANCE * module
    # A frozen fillet has its depth already, and only has to clear.
    if least < height and not part.spec.frozen_fillet:
        above = "form_diameter" if site.shallowest_root == site.form_height else "the nearest mate"
        height, how = least, f"{LEAST_CLEARANCE} modules under {above}"
    log.derived[f"{part.name}.clearance"] = f"at least {how}" if optimized else how
    return height


def _within_reach(part: Draft, site: FilletSite) -> FilletSite:
    """No fillet clears a tip that the tolerances take under a stated root. A warning says so.

    The depth of an optimized fillet is only the least, so that one goes deeper.
    """
    if site.root_height <= site.nearest_tip_height or part.spec.frozen_fillet:
        return site
    if part.spec.fillet is FilletKind.OPTIMIZED:
        return replace(site, root_height=site.nearest_tip_height)
    return replace(site, approaches=())


def _check_depth(part: Draft, site: FilletSite) -> None:
    module = part.basis.module
    deepest = site.mate_tip_height - 3 * module
    if part.kind is Kind.EXTERNAL:
        deepest = max(deepest, 0.1 * module - 1 / part.curvature)
        if site.mate_tip_height < deepest:
            raise part.error(
                "teeth",
                "the mate's tip would reach this gear's axis",
                advice="use more teeth, a positive profile_shift, or a shorter tip on the mate",
            )
    if site.root_height < deepest:
        advice = site.depth_advice(deepest, deepest=True)
        raise site.error(site.depth_key, "the root would be far too deep", advice=f"use {advice}")


def _form_height(part: Draft) -> float | None:
    if part.spec.form_diameter is None:
        return None
    tooth, height = part.tooth(), part.height_of(part.spec.form_diameter)
    deepest = tooth.tip_height - 4 * part.basis.module
    if part.kind is Kind.EXTERNAL:
        deepest = max(deepest, tooth.base_height + 1e-6 * tooth.module)
    elif tooth.intersection_height is not None:
        deepest = max(deepest, tooth.intersection_height + _FORM_ROOM * tooth.module)
    if not deepest <= height < tooth.tip_height:
        least, most = sorted(part.level(each) for each in (deepest, tooth.tip_height))
        raise part.error(
            "form_diameter",
            "is not on both involutes",
            advice=f"it must be from {part.basis.units.show_at_least(least)} to "
            f"{part.basis.units.show_at_most(most)}",
        )
    return height


def _check_form(part: Draft, site: FilletSite) -> None:
    if site.form_height is None:
        return
    shallowest = site.form_height - _FORM_ROOM * part.basis.module
    if site.root_height > shallowest:
        raise site.error(
            "form_diameter",
            "leaves no room for a fillet above the root",
            advice=f"move it toward the tip, or use {site.depth_advice(shallowest, deepest=False)}",
        )
    for halves in site.half_paths:
        for side in Side:
            form = halves[side].form
            height = float(site.tooth.flank(side).height_at(form.roll))
            if form.undercut and height > site.form_height:
                raise site.error(
                    "form_diameter",
                    f"the mate's tip undercuts the {side} flank above it",
                    advice=f"use at least {site.units.show_at_least(part.level(height))}, a "
                    "larger profile_shift, or a shorter tip on the mate",
                )
