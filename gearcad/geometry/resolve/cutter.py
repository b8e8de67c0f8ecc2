"""The cutter of each part with a rack fillet: its own, or the one that [cutter] shares."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.cutter import STANDARD_ADDENDUM, Cutter
from gearcad.geometry.fillets.generated import (
    GeneratedFillet,
    RackFillet,
    check_external,
    clears,
    cutter_for,
    datum_height,
    generate,
)
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.resolve.depth import LEAST_CLEARANCE
from gearcad.geometry.resolve.draft import Draft, Log
from gearcad.geometry.resolve.tips import STANDARD_CLEARANCE
from gearcad.geometry.solve import last_good
from gearcad.geometry.spec import FilletKind, PartSpec
from gearcad.geometry.spec.cutter import CutterSpec
from gearcad.notices import Notice
from gearcad.tables import KeyRole, keys_with
from gearcad.units import Units

_ROOT_KEYS = ("root_diameter", "dedendum")
_NARROW_TIP = 0.1
"""In modules. A default addendum gives way to keep this tip, down to `LEAST_CLEARANCE`."""
_LONGEST = 3.0
"""In modules: of any cutter's addendum."""


def rack_strategy(part: Draft) -> RackFillet:
    spec = part.spec
    own = [spec.of_side(side, "tool_tip_radius") for side in Side]
    if None not in (spec.tool_tip_radius, *own):
        raise part.error(
            "tool_tip_radius", "does nothing beside both flanks' radii", advice="remove it"
        )
    drive, coast = (spec.tool_tip_radius if radius is None else radius for radius in own)
    radius_keys = _stated(spec, keys_with(PartSpec, KeyRole.RACK_FILLET))
    one_sided = [key for key in radius_keys if key != "tool_tip_radius"]
    return RackFillet(
        drive,
        coast,
        part.basis.helix_angle,
        radius_key=one_sided[0] if one_sided else "tool_tip_radius",
        may_deepen=not radius_keys and not _stated(spec, ("clearance", *_ROOT_KEYS)),
    )


def share_cutter(
    spec: CutterSpec | None, parts: Sequence[Draft], sites: Mapping[str, FilletSite], log: Log
) -> dict[str, FilletSite]:
    """The sites, as deep as the shared cutter reaches. Its parts are given its tip radius."""
    shared = dict(sites)
    if spec is None:
        return shared
    hobbed = [part for part in parts if part.spec.fillet is FilletKind.RACK]
    if not hobbed:
        raise DesignError(
            "cutter", "cuts no part", advice='give a part fillet = "rack", or remove the table'
        )
    for part in hobbed:
        check_external(sites[part.name])
        _check_left_to_cutter(part, spec)
    own_sites = [sites[part.name] for part in hobbed]
    if len(parts) == 1 and spec.addendum is not None:
        own_sites = [_with_shorter_stand_in(own_sites[0], spec.addendum, parts[0].basis.module)]
    cutter = _shared_cutter(spec, hobbed, own_sites, log)
    for part, site in zip(hobbed, own_sites, strict=True):
        part.spec = replace(part.spec, tool_tip_radius=cutter.drive_radius)
        shared[part.name] = replace(site, root_height=datum_height(site.tooth) - cutter.addendum)
        log.derived[f"{part.name}.clearance"] = "what the cutter leaves"
    return shared


def note_own_cutters(parts: Mapping[str, Gear], log: Log) -> None:
    """Warn of each part whose own cutter is not the default one."""
    for name, part in parts.items():
        fillet = part.fillet
        if isinstance(fillet, GeneratedFillet) and fillet.wanted:
            keys = f"{name}.tool_tip_radius", f"{name}.clearance"
            _note_changes(
                f"the cutter of {name}", keys, fillet.wanted, fillet.cutter, part.units, log
            )


def _stated(spec: PartSpec, keys: Sequence[str]) -> list[str]:
    return [key for key in keys if getattr(spec, key, None) is not None]


def _check_left_to_cutter(part: Draft, spec: CutterSpec) -> None:
    depth_keys = _ROOT_KEYS if spec.addendum is None else ("clearance", *_ROOT_KEYS)
    radius_keys = keys_with(PartSpec, KeyRole.RACK_FILLET)
    for keys, home in ((depth_keys, "addendum"), (radius_keys, "tip_radius")):
        for key in _stated(part.spec, keys):
            raise part.error(
                key,
                f"follows from cutter.{home}, as the parts share one cutter",
                advice="remove it, or remove [cutter] to give each part its own",
            )


def _with_shorter_stand_in(site: FilletSite, addendum: float, module: float) -> FilletSite:
    """A single gear's mate is imagined, so its tip suits the cutter."""
    (mesh,) = site.engagements
    lowest = datum_height(site.tooth) - addendum + STANDARD_CLEARANCE * module
    mate = replace(mesh.mate, tip_height=min(mesh.mate.tip_height, mesh.separation - lowest))
    return replace(site, engagements=(replace(mesh, mate=mate),))


def _shared_cutter(
    spec: CutterSpec, parts: Sequence[Draft], sites: Sequence[FilletSite], log: Log
) -> Cutter:
    basis, radius = parts[0].basis, spec.tip_radius
    sharp = cutter_for(sites[0].tooth, 0.0, basis.helix_angle)
    sharp = replace(sharp, addendum=spec.addendum or _default_addendum(sharp, parts, sites))
    _check_addendum(sharp, sites)
    tool = RackFillet(radius, radius, basis.helix_angle, may_deepen=spec.addendum is None)
    wanted = tool.rounded(sharp)
    if wanted is None:
        raise DesignError(
            "cutter.tip_radius",
            "does not fit on the cutter's tip",
            advice=f"the largest that does is {basis.units.show_at_most(sharp.full_radius)}",
        )
    cutter = wanted if clears(wanted, sites) else tool.giving_way(wanted, sites)
    if cutter is None:
        raise _hit_error(wanted, sites)
    for key, value in (("addendum", cutter.addendum), ("tip_radius", cutter.drive_radius)):
        if getattr(spec, key) is None:
            log.derived[f"cutter.{key}"] = f"{value / cutter.module:.3g} modules"
    keys = "cutter.tip_radius", "cutter.addendum"
    _note_changes("the cutter", keys, wanted, cutter, basis.units, log)
    return cutter


def _default_addendum(sharp: Cutter, parts: Sequence[Draft], sites: Sequence[FilletSite]) -> float:
    """The standard one, or longer to give each part its clearance; shorter, to keep a tip."""
    module = sharp.module
    wanted, least = STANDARD_ADDENDUM * module, 0.0
    for part, site in zip(parts, sites, strict=True):
        asked = datum_height(site.tooth) - site.root_height
        tight = datum_height(site.tooth) - site.shallowest_root + LEAST_CLEARANCE * module
        wanted = max(wanted, asked)
        least = max(least, tight if part.spec.clearance is None else asked)
    return max(min(wanted, sharp.height_of_width(_NARROW_TIP * module)), least)


def _check_addendum(cutter: Cutter, sites: Sequence[FilletSite]) -> None:
    units = sites[0].units
    least = max(datum_height(site.tooth) - site.shallowest_root for site in sites)
    to_axis = min(datum_height(site.tooth) + 0.9 / site.tooth.curvature for site in sites)
    pointed = cutter.height_of_width(0.0)
    most = min(pointed, to_axis, _LONGEST * cutter.module)
    if cutter.addendum < least - 1e-9 * cutter.module:
        cause = f"a mate's tip would reach {units.show(least - cutter.addendum)} under the root"
    elif cutter.addendum > pointed:
        cause = "the cutter's teeth come to a point before they reach the root"
    elif cutter.addendum > most:
        cause = "the root would be far too deep"
    else:
        return
    advice = f"it must be from {units.show_at_least(least)} to {units.show_at_most(most)}"
    if least > most:
        advice = "no rack cutter suits these teeth: use shorter tips or lower pressure angles"
    raise DesignError("cutter.addendum", cause, advice=advice)


def _hit_error(cutter: Cutter, sites: Sequence[FilletSite]) -> DesignError:
    def works(radius: float) -> bool:
        return clears(replace(cutter, drive_radius=radius, coast_radius=radius), sites)

    hit = next(site for site in sites if not clears(cutter, [site]))
    cause = f"{hit.fault(generate(hit, cutter))} the fillet that the cutter leaves on {hit.name}"
    advice = "a longer cutter.addendum, or a shorter tip on the mate"
    if not works(0.0):
        return DesignError("cutter.addendum", cause, advice=f"use {advice}")
    largest = hit.units.show_at_most(last_good(works, 0.0, cutter.drive_radius, 14))
    return DesignError("cutter.tip_radius", cause, advice=f"use at most {largest}, {advice}")


def _note_changes(
    name: str, keys: tuple[str, str], wanted: Cutter, cutter: Cutter, units: Units, log: Log
) -> None:
    """`keys` are those of the radius and of the depth."""
    changes = {}
    for side in Side:
        if cutter.radius(side) < wanted.radius(side):
            before, after = wanted.radius(side), cutter.radius(side)
            changes[keys[0]] = ("a tip radius", before, after)
    if cutter.addendum > wanted.addendum:
        changes[keys[1]] = ("an addendum", wanted.addendum, cutter.addendum)
    if not changes:
        return
    phrases = []
    for key, (size, before, after) in changes.items():
        phrases.append(f"{size} of {units.show(after)} in place of {units.show(before)}")
        log.derived[key] = "what keeps the fillet out of the mate's way"
    key, (_, before, after) = next(iter(changes.items()))
    cause = f"{name} has {' and '.join(phrases)}: the fillet would be in the mate's way"
    log.notices.append(Notice("cutter-changed", key, cause, value=before, limit=after))
