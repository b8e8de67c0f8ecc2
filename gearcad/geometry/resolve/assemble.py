"""The order in which a specification becomes a gear set."""

from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import center_distance
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.resolve import (
    blank,
    corners,
    cutter,
    depth,
    fit,
    layout,
    leeway,
    planets,
    root,
    tips,
)
from gearcad.geometry.resolve.basis import find_basis
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.spec import GeometrySpec, PlanetarySpec
from gearcad.geometry.spec.mesh import AUTO_BACKLASH


def resolve(spec: GeometrySpec) -> PartSet:
    """Derive what `spec` leaves out, and raise `DesignError` if the gears cannot work."""
    layout.check_layout(spec)
    return planets.checked_set(spec, _resolve_parts) if spec.ring else _resolve_parts(spec)


def _resolve_parts(spec: GeometrySpec) -> PartSet:
    log = Log()
    meshes = layout.draft_meshes(spec, find_basis(spec, log))
    drafts = [meshes[0].pinion, *(mesh.gear for mesh in meshes)]
    meshes_of = {part: [m for m in meshes if part in (m.pinion, m.gear)] for part in drafts}
    planetary = (spec.planetary or PlanetarySpec()) if spec.ring else None

    _fit_teeth(spec, meshes, _backlashes(spec, log), log)
    for part in sorted(drafts, key=lambda part: not part.real):
        tips.set_tip(part, meshes_of[part][0], log)
    for mesh in meshes:
        depth.shorten_stand_in(mesh)
        tips.check_mesh_tips(mesh, log)
        leeway.clear_ring_tips(mesh, leeway.approach_of(spec, mesh), log)
    for part in drafts:
        corners.break_corners(part)
    for mesh in meshes:
        _check_contact(mesh)

    real = [part for part in drafts if part.real]
    for part in real:
        corners.relieve_tips(part, meshes_of[part][0], log)
    sites = {}
    for part in real:
        approaches = [leeway.approach_of(spec, mesh, part) for mesh in meshes_of[part]]
        sites[part.name] = depth.fillet_site(part, meshes_of[part], approaches, log)
    sites = cutter.share_cutter(spec.cutter, real, sites, log)
    parts = {part.name: _finish(part, sites[part.name], spec, log) for part in real}
    cutter.note_own_cutters(parts, log)
    separations = tuple(mesh.separation for mesh in meshes) if len(real) > 1 else ()
    return PartSet(parts, separations, sites, planetary, tuple(log.notices), log.derived)


def with_fillet(gears: PartSet, spec: GeometrySpec, name: str, fillet: Fillet) -> PartSet:
    """`gears` with another fillet on one part, after the checks that depend on the root."""
    root.check_tooth_stands(gears.sites[name], fillet)
    bare = replace(gears.parts[name], fillet=fillet, rim_diameter=None, back_height=None)
    return replace(
        gears, parts={**gears.parts, name: blank.with_body(bare, spec.parts[name], Log())}
    )


def _backlashes(spec: GeometrySpec, log: Log) -> leeway.Backlashes:
    if spec.mesh.backlash != AUTO_BACKLASH:
        return [spec.mesh.stated_backlash] * max(len(spec.parts) - 1, 1)

    def fitted(backlashes: leeway.Backlashes) -> list[DraftMesh]:
        meshes = layout.draft_meshes(spec, find_basis(spec, Log()))
        _fit_teeth(spec, meshes, backlashes, Log())
        return meshes

    log.derived["mesh.backlash"] = "the least that never jams within the tolerances"
    return leeway.least_backlashes(spec, fitted)


def _fit_teeth(
    spec: GeometrySpec, meshes: list[DraftMesh], backlashes: leeway.Backlashes, log: Log
) -> None:
    first = meshes[0]
    for part in (first.pinion, *(mesh.gear for mesh in meshes)):
        fit.read_thickness(part)
    if len(spec.parts) == 1:
        fit.fit_single(first, backlashes[0], log)
        return
    fit.fit_mesh(first, spec.mesh.center_distance, backlashes[0], log)
    for mesh, backlash in zip(meshes[1:], backlashes[1:], strict=True):
        fit.fit_ring(mesh, center_distance(first.seen_from(first.pinion)), backlash, log)


def _check_contact(mesh: DraftMesh) -> None:
    engagement = mesh.seen_from(mesh.pinion)
    for side in Side:
        if engagement.lowest_contact_roll(side) >= engagement.own.corner(side).flank_roll:
            raise DesignError(
                _key_of_short_tips(mesh),
                f"the {side} flanks of {mesh.pinion.name} and {mesh.gear.name} never touch",
                advice="use longer tips, smaller tip corners, or a center distance nearer the "
                "standard one",
            )


def _key_of_short_tips(mesh: DraftMesh) -> str:
    real = [part for part in (mesh.pinion, mesh.gear) if part.real]
    for part in real:
        if part.tip_is_stated:
            return f"{part.name}.{part.tip_key}"
    if len(real) == 1:
        return real[0].error(real[0].thickness_key, "").key
    return "mesh.center_distance"


def _finish(part: Draft, site: FilletSite, spec: GeometrySpec, log: Log) -> Gear:
    for path in site.paths:
        root.check_flanks_remain(site, {side: path.form(side).roll for side in Side})
    fillet = root.strategy(part)(site)
    root.check_tooth_stands(site, fillet)
    gear = Gear(
        name=part.name,
        units=spec.units,
        teeth=part.spec.teeth,
        face_width=part.spec.face_width,
        tooth=part.tooth(),
        fillet=fillet,
        rotation=part.rotation,
        helix_angle=part.hand * spec.mesh.helix_angle + 0.0,
        herringbone=spec.mesh.herringbone,
        crowning=part.spec.crowning,
    )
    return blank.with_body(gear, part.spec, log)
