"""Geometry, mesh and closed-form stresses of a design, as plain data."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from gearcad.analysis import beam, limits
from gearcad.analysis.advice import running_warnings
from gearcad.analysis.contact import LoadedFlanks
from gearcad.analysis.torque import pinion_drives, pinion_torques
from gearcad.commands.analyze_mesh import beam_entries, mesh_entries, unmeshed_entries
from gearcad.designfile.design import Design
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.planetary import planet_gap
from gearcad.loading import Load


def analyze(design: Design) -> dict[str, Any]:
    """What `gearcad analyze --json` prints. A value that does not apply is None.

    >>> import gearcad
    >>> teeth = {"teeth": 17, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=teeth, gear=teeth)
    >>> round(analyze(design)["drive"]["contact_ratio"], 4)
    1.5148
    """
    loaded = {side: loaded_flanks(design, side) for side in Side}
    speeds = _pinion_speeds(design)
    meshes = {
        pair.name: mesh_entries(
            pair,
            {side: flanks[index] for side, flanks in loaded.items() if flanks},
            speeds[index],
            pinion_drives(design.gears),
        )
        for index, pair in enumerate(design.pairs)
    }
    first_part = next(iter(design.parts.values()))
    result: dict[str, Any] = {
        "name": design.name,
        "units": str(design.units),
        **(next(iter(meshes.values())) if meshes else _single_gear(design, first_part)),
    }
    every_mesh = list(meshes.values()) or [result]
    result["parts"] = {name: _part(design, part, every_mesh) for name, part in design.parts.items()}
    if design.gears.planetary:
        result |= {"meshes": meshes, "planetary": _planetary(design)}
    return result | {
        "methods": _methods(design, first_part),
        "derived": _derived(design),
        "warnings": [*all_warnings(design), *_load_warnings(design, every_mesh)],
    }


def all_warnings(design: Design) -> list[str]:
    """About the shapes and how they run. `analyze` adds those about its stresses."""
    return [*design.warnings, *running_warnings(design.gears)]


def loaded_flanks(design: Design, side: Side) -> tuple[LoadedFlanks, ...]:
    """One side of each pair under the design's load; empty if it has none."""
    load = design.spec.load
    if load is None:
        return ()
    moments = pinion_torques(design.gears, _torque(load, side) * design.units.torque_scale)
    return tuple(
        LoadedFlanks(
            pair,
            side,
            moment,
            load.friction,
            (design.material(pair.pinion.name), design.material(pair.gear.name)),
            pinion_drives(design.gears),
        )
        for pair, moment in zip(design.pairs, moments, strict=True)
    )


def _torque(load: Load, side: Side) -> float:
    return load.torque if side is Side.DRIVE or load.coast_torque is None else load.coast_torque


def _single_gear(design: Design, part: Gear) -> dict[str, Any]:
    entries, load = unmeshed_entries(part), design.spec.load
    if load and part.kind is not Kind.RACK:
        for side in Side:
            moment = _torque(load, side) * design.units.torque_scale
            stress = beam_entries(part, beam.tip_load_stress(part, side, moment))
            entries[side] |= {"torque": _torque(load, side), "beam": {part.name: stress}}
    return entries


def _part(design: Design, part: Gear, meshes: list[dict[str, Any]]) -> dict[str, Any]:
    plain = (
        "teeth module helix_angle herringbone lead face_width reference_diameter tip_diameter "
        "root_diameter addendum dedendum tooth_thickness tip_thickness profile_shift"
    )
    beams = (mesh["drive"].get("beam", {}).get(part.name) for mesh in meshes)
    clearance = design.gears.sites[part.name].mate_tip_height - part.fillet.root_height
    return {
        "kind": str(part.kind),
        **{name: getattr(part, name) for name in plain.split()},
        "least_profile_shift": limits.least_profile_shift(part),
        "tip_land": part.tooth.land_width,
        "clearance": max(clearance, 0.0),
        "fillet": str(part.fillet.kind),
        "least_fillet_radius": float(part.fillet.least_radius),
        "beam_root_stress": max((each["root_stress"] for each in beams if each), default=None),
        **{
            str(side): asdict(part.flank(side))
            | {
                "undercut": bool(part.flank(side).undercut),
                "largest_angle_for_tip": limits.largest_angle_for_tip(part, side),
            }
            for side in Side
        },
    }


def _pinion_speeds(design: Design) -> list[float | None]:
    """In rpm, against the line of centers."""
    speed = design.spec.load.speed if design.spec.load else None
    if speed is None or design.gears.planetary is None:
        return [speed] * len(design.pairs)
    sun, planet, _ = (part.teeth for part in design.parts.values())
    spin = abs(design.gears.planetary_drive.planet_speed) * speed
    return [spin * planet / sun, spin]


def _planetary(design: Design) -> dict[str, Any]:
    spec, load = design.gears.planetary, design.spec.load
    assert spec is not None
    drive = design.gears.planetary_drive

    def scaled(shares: dict[Any, float], size: float | None) -> dict[str, float] | None:
        return {str(name): share * size for name, share in shares.items()} if size else None

    speeds = dict([*drive.speeds.items(), ("planet", drive.planet_speed)])
    return {
        "planets": spec.planets,
        "held": str(spec.held),
        "input": str(drive.input),
        "output": str(drive.output),
        "ratio": drive.ratio,
        "speeds": scaled(speeds, load.speed if load else None),
        "torques": scaled(drive.torques, load.torque if load else None),
        "planet_gap": planet_gap(design.pairs[0], spec.planets),
    }


def _methods(design: Design, part: Gear) -> dict[str, str]:
    """How each stress was found. All are nominal: they hold no load factors, and are no rating."""
    if design.spec.load is None:
        return {}
    where = "the highest point of single contact" if design.pairs else "the tip"
    root = (
        f"nominal; beam theory on the real outline with the load at {where}, the critical section "
        "by search and the stress correction formula of ISO 6336-3"
    )
    contact = "along the path, with rigid teeth that share the load equally"
    if part.helix_angle:
        root += "; an approximation, as it takes the transverse section for a spur gear"
        contact = (
            "on the virtual length of contact of ISO 6336-2, at the pitch point (nearer the inner "
            "point of single contact where the overlap ratio is under 1)"
        )
    if not design.pairs:
        return {"root_stress": root}
    return {
        "contact_stress": f"nominal; Hertz pressure {contact}, and friction's shear by von Mises",
        "nominal_contact_stress": "the formula of ISO 6336-2 for sigma_H0, without friction or "
        "load factors; not a rating",
        "subsurface_shear": "nominal; McEwen's stresses under the highest contact, with friction",
        "root_stress": root,
    }


def _derived(design: Design) -> dict[str, str]:
    load, derived = design.spec.load, dict(design.gears.derived)
    if load and load.coast_torque is None:
        derived["load.coast_torque"] = "the same as torque, to show what a reversal would do"
    return derived


def _load_warnings(design: Design, meshes: list[dict[str, Any]]) -> Iterator[str]:
    load = design.spec.load
    if load and not design.pairs:
        unused = ("torque", "coast_torque") if "rack" in design.parts else ()
        for key in (*unused, "friction", "speed"):
            if getattr(load, key):
                yield f"load.{key} is not used, as a single part has no mesh; add a mate"
    notched = (
        name
        for mesh in meshes
        for name, stress in mesh["drive"].get("beam", {}).items()
        if stress["notch_is_too_sharp"]
    )
    for name in dict.fromkeys(notched):
        yield (
            f"the fillet of {name} is too sharp for beam theory, so its root stress is higher than "
            "shown; use more clearance or a larger fillet radius, or run `gearcad simulate`"
        )
    for pair, mesh in zip(design.pairs, meshes, strict=False):
        highest, inner = (mesh["drive"].get(f"{key}contact_stress") for key in ("", "single_"))
        if inner and highest > 1.5 * inner:
            yield (
                f"the drive flanks of {pair.name} touch close to a base circle, where the contact "
                f"stress is {highest / inner:.1f} times that of single contact; use tip relief, a "
                "shorter tip on the mate, or a larger profile_shift on the smaller gear"
            )
