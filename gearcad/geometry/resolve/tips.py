"""Tip diameters: the default, and cutting back or refusing one that cannot work."""

from collections.abc import Callable
from dataclasses import replace

from gearcad.geometry.engagement import Engagement
from gearcad.geometry.gear import Kind
from gearcad.geometry.interference import involute_margin, radial_assembly_margin, tip_margin
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.solve import last_good
from gearcad.notices import Notice
from gearcad.tables import at_most_one
from gearcad.units import Units

STANDARD_CLEARANCE = 0.25
"""In modules, like the four below."""
_LEAST_LAND = 1e-3
_POINTED = 0.05
_LAND_AFTER_CUT = 0.2
_SPARE = 0.02
_SPLIT_RING = "the ring must be split at the apex, or printed in place"


def set_tip(part: Draft, mesh: DraftMesh, log: Log) -> None:
    """The stated tip or the default one, checked on its own."""
    spec, module = part.spec, part.basis.module
    at_most_one(spec, part.name, "tip_diameter", "addendum")
    if spec.tip_diameter is not None:
        part.tip_height = part.height_of(spec.tip_diameter)
    elif spec.addendum is not None:
        part.tip_height = spec.addendum
    else:
        part.tip_height = (1 + part.shift) * module
        how = "an addendum of (1 + profile shift) modules"
        shortening = (mesh.pinion.shift + mesh.gear.shift) * module - mesh.separation
        if mesh.gear.kind is Kind.EXTERNAL and shortening > 1e-9 * module:
            part.tip_height -= shortening
            how += ", less the tip shortening"
        if part.real:
            log.derived[f"{part.name}.{part.tip_key}"] = how
    _check_base_circle(part, log)
    _check_land(part, log)


def check_mesh_tips(mesh: DraftMesh, log: Log) -> None:
    """Tips against the mate: its stated root, and the interferences of a ring."""
    for part in (mesh.pinion, mesh.gear):
        _clear_stated_root(part, mesh, log)
    if mesh.gear.kind is Kind.INTERNAL and mesh.pinion.real:
        _check_involute_interference(mesh, log)
        _check_tip_interference(mesh, log)
        _check_assembly(mesh, log)


def _check_assembly(mesh: DraftMesh, log: Log) -> None:
    """Straight and helical teeth can always go into a ring along its axis. Herringbones cannot."""
    pinion, ring = mesh.pinion, mesh.gear
    margin = radial_assembly_margin(mesh.seen_from(pinion))
    code, key = "trimming-interference", f"{ring.name}.teeth"
    cause = (
        f"{pinion.name} cannot be moved into {ring.name} radially, as the tips would collide "
        "(trimming interference)"
    )
    advice = "assemble it along the axis, or use a larger difference in teeth"
    if ring.basis.herringbone:
        # To go in radially, the pinion must first pass inside the ring's tips.
        margin = min(margin, ring.level(ring.tip_height) - pinion.level(pinion.tip_height))
        cause += ", and herringbone teeth cannot slide in from the side"
        advice = f"{_SPLIT_RING}, or use a larger difference in teeth"
    if ring.basis.herringbone and ring.swapped:
        cause = "herringbone teeth cannot slide into a planetary set from the side"
        log.notices.append(Notice("herringbone-assembly", "mesh.herringbone", cause, _SPLIT_RING))
    elif margin < 0:
        log.notices.append(Notice(code, key, cause, advice, margin, 0.0))


def _shorten(part: Draft, fault: str, limit: float, cut_to: float, log: Log) -> None:
    """Refuse a stated tip, naming `limit`; cut a default one back to `cut_to`."""
    if part.tip_is_stated:
        raise part.error(part.tip_key, f"{fault}", advice=part.tip_advice(limit))
    if part.real:
        _note_cut(part, fault, limit, cut_to, log)
    part.tip_height = cut_to


def cut_back(
    key: str, fault: str, units: Units, wanted: float, made: float, limit: float
) -> Notice:
    """The warning for a default tip that gave way. The sizes are as `key` would state them."""
    cause = f"{key} was cut back from {units.show(wanted)} to {units.show(made)}: {fault}"
    return Notice("tip-cut-back", key, cause, value=wanted, limit=limit)


def _note_cut(part: Draft, fault: str, limit: float, cut_to: float, log: Log) -> None:
    """A tip that is cut back again has one warning: from its default, with the deciding fault."""
    key, wanted = f"{part.name}.{part.tip_key}", part.level(part.tip_height)
    for earlier in list(log.notices):
        if (earlier.code, earlier.key) == ("tip-cut-back", key) and earlier.value is not None:
            log.notices.remove(earlier)
            wanted = earlier.value
    units = part.basis.units
    log.notices.append(cut_back(key, fault, units, wanted, part.level(cut_to), part.level(limit)))
    log.derived[key] = f"cut back: {fault}"


def _check_base_circle(part: Draft, log: Log) -> None:
    base, module = part.tooth().base_height, part.basis.module
    if part.kind is Kind.INTERNAL and part.tip_height > base - _LEAST_LAND * module:
        fault = "the tip would lie inside a base circle, where there is no involute"
        _shorten(part, fault, base - _LEAST_LAND * module, base - _SPARE * module, log)
    if part.kind is Kind.EXTERNAL and part.tip_height <= base + _LEAST_LAND * module:
        raise part.error(
            part.tip_key if part.tip_is_stated else part.thickness_key,
            f"a tip diameter of {part.show_level(part.tip_height)} leaves {part.name} no involute",
            advice=f"it must be well over the base diameter of {part.show_level(base)}",
        )


def _check_land(part: Draft, log: Log) -> None:
    tooth, module = part.tooth(), part.basis.module
    # A default tip goes by its normal land. A stated one need only stop short of the point.
    land_at = tooth.thickness_at if part.tip_is_stated else part.gauging().normal_thickness_at

    def highest_with(land: float) -> float | None:
        low = max(tooth.base_height, -10 * module) if part.curvature > 0 else -60 * module
        # An external tooth is thickest a little above its base circle.
        steps = (low + (part.tip_height - low) * index / 16 for index in range(16))
        good = next((at for at in steps if land_at(at) > land), None)
        if good is None:
            return None
        return last_good(lambda at: land_at(at) >= land, good, part.tip_height, 50)

    land = land_at(part.tip_height) / module
    if land < (_LEAST_LAND if part.tip_is_stated else _POINTED):
        limit, cut_to = highest_with(_LEAST_LAND * module), highest_with(_LAND_AFTER_CUT * module)
        if limit is None or cut_to is None:
            raise part.error(
                part.thickness_key,
                f"the teeth of {part.name} would have no thickness above the base circle",
                advice="make them thicker, or use less backlash or a center distance nearer the "
                "standard one",
            )
        _shorten(part, "the tooth would be pointed", limit, cut_to, log)
    width = tooth.thickness_at(part.tip_height) / (1 + tooth.curvature * part.tip_height)
    if width >= tooth.pitch:
        raise part.error(
            part.tip_key if part.tip_is_stated else part.thickness_key,
            "neighboring teeth would merge at the tip",
            advice="make the tooth thinner or its tip longer",
        )


def _clear_stated_root(part: Draft, mesh: DraftMesh, log: Log) -> None:
    mate, module = mesh.mate_of(part), part.basis.module
    root_height = mate.spec.stated_root_height(mate.curvature)
    if root_height is None or part.tip_is_stated:
        return
    limit = mesh.separation - root_height
    cut_to = limit - STANDARD_CLEARANCE * module
    usable = cut_to > part.tip_height - 2 * module and (
        part.kind is not Kind.EXTERNAL or cut_to > part.tooth().base_height + _SPARE * module
    )
    if part.tip_height > limit + 1e-9 * module and usable:
        _shorten(part, f"it would hit the root of {mate.name}", limit, cut_to, log)


def _with_tips(mesh: Engagement, pinion_cut: float, ring_cut: float) -> Engagement:
    own = replace(mesh.own, tip_height=mesh.own.tip_height - pinion_cut)
    return replace(
        mesh, own=own, mate=replace(mesh.mate, tip_height=mesh.mate.tip_height - ring_cut)
    )


def _least_cut(margin: Callable[[float], float], wanted: float, most: float) -> float | None:
    return (
        last_good(lambda cut: margin(cut) >= wanted, most, 0.0) if margin(most) >= wanted else None
    )


def _check_involute_interference(mesh: DraftMesh, log: Log) -> None:
    engagement, ring, module = mesh.seen_from(mesh.pinion), mesh.gear, mesh.gear.basis.module
    if involute_margin(engagement) >= 0:
        return

    def margin(cut: float) -> float:
        return involute_margin(_with_tips(engagement, 0.0, cut))

    most = ring.tip_height - engagement.flipped().pitch_height + module
    limit, cut = _least_cut(margin, 0.0, most), _least_cut(margin, _SPARE * module, most)
    assert limit is not None and cut is not None
    fault = f"the tip would meet {mesh.pinion.name} under its base circle (involute interference)"
    _shorten(ring, fault, ring.tip_height - limit, ring.tip_height - cut, log)


def _check_tip_interference(mesh: DraftMesh, log: Log) -> None:
    engagement, pinion, ring = mesh.seen_from(mesh.pinion), mesh.pinion, mesh.gear
    if tip_margin(engagement) >= 0:
        return
    module = ring.basis.module
    cuttable = [part for part in (pinion, ring) if not part.tip_is_stated] or [ring]

    def shortened(cut: float) -> Engagement:
        return _with_tips(engagement, cut * (pinion in cuttable), cut * (ring in cuttable))

    depth = pinion.tip_height + ring.tip_height - mesh.separation
    most = 0.9 * depth / len(cuttable)
    if pinion in cuttable:
        most = min(most, pinion.tip_height - engagement.own.base_height - _SPARE * module)
    limit, cut = (
        _least_cut(lambda cut: tip_margin(shortened(cut)), wanted, most)
        for wanted in (0.0, _SPARE * module)
    )
    fault = f"the tips of {pinion.name} and {ring.name} would collide (tip interference)"
    if limit is None or cut is None:
        raise ring.error(
            ring.tip_key if ring.tip_is_stated else "teeth",
            f"{fault}, however short",
            advice="use a larger difference in teeth, higher pressure angles, or a negative "
            "profile_shift on the ring",
        )
    for part in cuttable:
        _shorten(part, fault, part.tip_height - limit, part.tip_height - cut, log)
