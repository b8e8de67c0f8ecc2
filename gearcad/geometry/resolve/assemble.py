"""The order in which a specification becomes a gear set."""

from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import center_distance
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.planetary import check_neighbors, check_spacing
from gearcad.geometry.resolve import blank, corners, fit, layout, root, tips
from gearcad.geometry.resolve.basis import find_basis
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.spec import GeometrySpec, PlanetarySpec


def resolve(spec: GeometrySpec) -> PartSet:
    """Derive what `spec` leaves out, and raise `DesignError` if the gears cannot work."""
    log = Log()
    layout.check_layout(spec)
    meshes = layout.draft_meshes(spec, find_basis(spec, log))
    drafts = [meshes[0].pinion, *(mesh.gear for mesh in meshes)]
    meshes_of = {part: [m for m in meshes if part in (m.pinion, m.gear)] for part in drafts}
    planetary = (spec.planetary or PlanetarySpec()) if spec.ring else None
    if planetary:
        sun, planet, ring = (part.spec.teeth for part in drafts)
        check_spacing(sun, planet, ring, planetary.planets)

    _fit_teeth(spec, drafts, meshes, log)
    for part in sorted(drafts, key=lambda part: not part.real):
        tips.set_tip(part, meshes_of[part][0], log)
    for mesh in meshes:
        tips.check_mesh_tips(mesh, log)
    for part in drafts:
        corners.break_corners(part)
    for mesh in meshes:
        _check_contact(mesh)

    real = [part for part in drafts if part.real]
    for part in real:
        corners.relieve_tips(part, meshes_of[part][0], log)
    sites = {part.name: root.fillet_site(part, meshes_of[part], log) for part in real}
    parts = {part.name: _finish(part, sites[part.name], spec, log) for part in real}
    separations = tuple(mesh.separation for mesh in meshes) if len(real) > 1 else ()
    gears = PartSet(parts, separations, sites, planetary, tuple(log.notices), log.derived)
    if planetary:
        check_neighbors(gears.pairs[0], parts["ring"].teeth, planetary.planets)
    return gears


def with_fillet(gears: PartSet, spec: GeometrySpec, name: str, fillet: Fillet) -> PartSet:
    """`gears` with another fillet on one part, after the checks that depend on the root."""
    root.check_tooth_stands(gears.sites[name], fillet)
    bare = replace(gears.parts[name], fillet=fillet, rim_diameter=None, back_height=None)
    return replace(
        gears, parts={**gears.parts, name: blank.with_body(bare, spec.parts[name], Log())}
    )


def _fit_teeth(spec: GeometrySpec, drafts: list[Draft], meshes: list[DraftMesh], log: Log) -> None:
    for part in drafts:
        fit.read_thickness(part)
    first, backlash = meshes[0], spec.mesh.backlash
    if len(spec.parts) == 1:
        fit.fit_single(first, backlash, log)
        return
    fit.fit_mesh(first, spec.mesh.center_distance, backlash, log)
    for mesh in meshes[1:]:
        fit.fit_ring(mesh, center_distance(first.seen_from(first.pinion)), backlash, log)


def _check_contact(mesh: DraftMesh) -> None:
    engagement = mesh.seen_from(mesh.pinion)
    for side in Side:
        if engagement.lowest_contact_roll(side) >= engagement.own.corner(side).flank_roll:
            stated = [part for part in (mesh.pinion, mesh.gear) if part.tip_is_stated]
            raise DesignError(
                f"{stated[0].name}.{stated[0].tip_key}" if stated else "mesh.center_distance",
                f"the {side} flanks of {mesh.pinion.name} and {mesh.gear.name} never touch",
                advice="use longer tips, smaller tip corners, or a center distance nearer the "
                "standard one",
            )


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
