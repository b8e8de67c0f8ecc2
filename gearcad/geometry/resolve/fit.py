"""Tooth thickness, center distance and backlash: any two of them settle the third."""

import math
from contextlib import suppress

from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import center_distance
from gearcad.geometry.resolve.basis import stated_thickness
from gearcad.geometry.resolve.draft import Draft, DraftMesh, Log
from gearcad.geometry.resolve.rounding import length_rounding, take_up_rounding, thickness_rounding
from gearcad.geometry.solve import find_root


def read_thickness(part: Draft) -> None:
    basis, shift = part.basis, part.spec.profile_shift
    shifted = None if shift is None else basis.pitch / 2 + shift * basis.thickness_per_shift
    stated = stated_thickness(part)
    gap = 0.0 if stated is None or shifted is None else stated - shifted
    if abs(gap) > basis.units.micrometer + thickness_rounding(part):
        raise part.error(
            "profile_shift",
            f"gives a thickness {basis.units.show(abs(gap) / basis.stretch)} off that of "
            f"{part.thickness_key}",
            advice="give only one of them",
        )
    part.thickness_is_stated = stated is not None
    part.unthinned = shifted if stated is None else stated


def fit_mesh(mesh: DraftMesh, distance: float | None, backlash: float | None, log: Log) -> None:
    """Settle the separation and both thicknesses."""
    parts = (mesh.pinion, mesh.gear)
    thinnable = [part for part in parts if not part.thickness_is_stated]
    if distance is None:
        for part in parts:
            _settle(part, 0.0, "0, the default", log)
        mesh.separation = _separation_with_play(mesh, 0.0 if thinnable else backlash or 0.0)
        how = "tight mesh of the unthinned teeth" if thinnable or not backlash else "the backlash"
        log.derived["mesh.center_distance"] = f"from {how}"
    else:
        mesh.separation = separation_at(mesh, distance)
        _take_up_shift(mesh, log)
        take_up_rounding(mesh, thinnable, backlash, _distance_slack(mesh, distance), log)
    _thin(mesh, thinnable, backlash)
    # A planet's shift counts for its own thickness, and with the sun's for the center distance.
    shifts = thickness_rounding(mesh.pinion) + 2 * thickness_rounding(mesh.gear)
    mesh.gear.inherited_rounding = shifts + 2 * _distance_slack(mesh, distance)
    for part in parts:
        _log_thickness(part, log)
    if backlash is None:
        log.derived["mesh.backlash"] = "what the teeth leave at the center distance"


def fit_single(mesh: DraftMesh, backlash: float | None, log: Log) -> None:
    """A single gear gives half the backlash, so that two made alike have all of it."""
    part, mate = (mesh.pinion, mesh.gear) if mesh.pinion.real else (mesh.gear, mesh.pinion)
    if backlash and part.thickness_is_stated:
        raise DesignError(
            "mesh.backlash",
            f"does nothing to a single gear with a {part.thickness_key}",
            advice="remove one",
        )
    _settle(part, 0.0, "0, the default", log)
    mate.unthinned = part.basis.pitch / 2 - part.shift * part.basis.thickness_per_shift
    part.thinning = (backlash or 0.0) / 2
    _log_thickness(part, log)


def fit_ring(mesh: DraftMesh, distance: float, backlash: float | None, log: Log) -> None:
    """Fit the ring of a planetary set to a planet that the sun has already settled."""
    ring = mesh.gear
    mesh.separation = separation_at(mesh, distance)
    _take_up_shift(mesh, log)
    _log_thickness(ring, log)
    if not (ring.fitted_to_distance or ring.thickness_is_stated):
        take_up_rounding(mesh, [ring], backlash, mesh.pinion.inherited_rounding, log)
    play, units = mesh.seen_from(mesh.pinion).backlash, ring.basis.units
    if play < -units.micrometer:
        raise ring.error(
            ring.thickness_key,
            f"makes the teeth {units.show(-play)} too thick for the planets",
            advice="lower it, or leave it out and the ring is fitted",
        )
    if backlash is None or ring.thickness_is_stated:
        return
    if ring.fitted_to_distance and play > backlash + units.micrometer:
        # The planet has lost more for the sun than this mesh needs, so the ring makes up for it.
        ring.thinning = (backlash - play) / mesh.seen_from(mesh.pinion).pitch_scale
    else:
        _thin(mesh, [ring], backlash)


def _log_thickness(part: Draft, log: Log) -> None:
    key, printed, basis = part.thickness_key, part.spec.profile_shift, part.basis
    if key in ("span", "over_pins"):
        log.derived[f"{part.name}.tooth_thickness"] = f"from {key}"
    if printed is None or not part.thickness_is_stated:
        return
    if abs(part.shift - printed) * basis.thickness_per_shift > basis.units.micrometer:
        how = f"adjusted from {printed:g} to the {part.shift:.5f} that {key} gives"
        log.derived[f"{part.name}.profile_shift"] = how


def _distance_slack(mesh: DraftMesh, distance: float | None) -> float:
    """The play that rounding leaves in doubt: of a stated `distance`, and of the standard one."""
    if distance is None:
        return 0.0
    engagement, basis = mesh.seen_from(mesh.pinion), mesh.pinion.basis
    rate = sum(math.tan(engagement.pressure_angle(side)) for side in Side)
    return rate * (length_rounding(distance, basis.units) + distance * basis.diameter_rounding)


def _settle(part: Draft, extra: float, how: str, log: Log) -> None:
    if part.unthinned is None:
        part.unthinned = part.basis.pitch / 2 + extra
        if part.real:
            log.derived[f"{part.name}.profile_shift"] = how


def _take_up_shift(mesh: DraftMesh, log: Log) -> None:
    engagement = mesh.seen_from(mesh.pinion, thinned=False)
    open_parts = [part for part in (mesh.pinion, mesh.gear) if part.unthinned is None]
    # A rack gains nothing from a shift, so its pinion takes all of it.
    takers = [part for part in open_parts if part.curvature] or open_parts
    for part in open_parts:
        if part in takers:
            extra = engagement.backlash / engagement.pitch_scale / len(takers)
            _settle(part, extra, "what the center distance needs", log)
            part.fitted_to_distance = True
        else:
            _settle(part, 0.0, "0, the default", log)


def _thin(mesh: DraftMesh, thinnable: list[Draft], backlash: float | None) -> None:
    engagement, units = mesh.seen_from(mesh.pinion), mesh.pinion.basis.units
    play, wanted = engagement.backlash, backlash or 0.0
    names = f"{mesh.pinion.name} and {mesh.gear.name}"
    if play < -units.micrometer:
        cause = f"the teeth of {names} are {units.show(-play)} too thick for it"
        with suppress(DesignError):
            tight = mesh.at(_separation_with_play(mesh, 0.0)).seen_from(mesh.pinion)
            cause += f": they need a center distance of {units.show(center_distance(tight))}"
        advice = "leave out the center distance, or one thickness or shift"
        raise DesignError("mesh.center_distance", cause, advice=advice)
    too_tight = not thinnable and play < wanted - units.micrometer
    if backlash is not None and (too_tight or play > wanted + units.micrometer):
        raise DesignError(
            "mesh.backlash",
            f"the teeth of {names} leave {units.show(play)} at this center distance, which is "
            f"{units.show(abs(play - wanted))} off",
            advice="leave out the backlash, the center distance, or one thickness or shift",
        )
    if backlash is not None or play < 0:
        for part in thinnable:
            part.thinning += (wanted - play) / engagement.pitch_scale / len(thinnable)


def _least_scale(mesh: DraftMesh) -> float:
    """Where a pitch circle sinks to its base circle."""
    basis = mesh.pinion.basis
    return math.cos(min(basis.drive_angle, basis.coast_angle))


def separation_at(mesh: DraftMesh, distance: float) -> float:
    engagement, units = mesh.seen_from(mesh.pinion), mesh.pinion.basis.units
    if distance <= engagement.least_center_distance:
        raise DesignError(
            "mesh.center_distance",
            f"{units.show(distance)} leaves no line of action between {mesh.pinion.name} and "
            f"{mesh.gear.name}",
            advice=f"it must be more than {units.show(engagement.least_center_distance)}, and the "
            f"standard one is {units.show(abs(engagement.standard_distance))}",
        )
    return engagement.separation_at(distance)


def _separation_with_play(mesh: DraftMesh, play: float) -> float:
    """Solved from both flanks at once."""
    basis, unthinned = mesh.pinion.basis, mesh.seen_from(mesh.pinion, thinned=False)
    lack = play - unthinned.backlash
    if mesh.gear.curvature == 0 or abs(lack) < 1e-13 * basis.pitch:
        return lack * basis.module / basis.thickness_per_shift
    standard = unthinned.standard_distance

    def excess(scale: float) -> float:
        moved = mesh.at(standard * (scale - 1))
        return moved.seen_from(mesh.pinion, thinned=False).backlash - play

    least, most = _least_scale(mesh) * (1 + 1e-9), 20.0
    if excess(least) * excess(most) > 0:
        raise _out_of_reach(mesh, play, excess(least) + play, excess(most) + play)
    return standard * (find_root(excess, least, most) - 1)


def _out_of_reach(mesh: DraftMesh, wanted: float, nearest: float, farthest: float) -> DesignError:
    """`nearest` and `farthest` are the play at the ends of the range of center distances."""
    units, names = mesh.pinion.basis.units, f"{mesh.pinion.name} and {mesh.gear.name}"
    # A ring's teeth part as the centers close in.
    least, most = sorted((nearest, farthest))
    if 0 <= most < wanted:
        return DesignError(
            "mesh.backlash",
            f"the teeth of {names} mesh, but no center distance gives them a backlash over "
            f"{units.show_at_most(most)}",
            advice="use less backlash or thinner teeth, or leave out one thickness",
        )
    fault, amount = ("thin", least - wanted) if least > wanted else ("thick", -most)
    blamed = max((mesh.pinion, mesh.gear), key=lambda part: abs(part.shift))
    return blamed.error(
        blamed.thickness_key,
        f"the teeth of {names} are together {units.show(amount)} too {fault} to mesh at any "
        "center distance",
    )
