"""Where a design lies outside the methods' ranges, or rests on something that it does not state."""

from collections.abc import Iterator

import numpy as np

from gearcad.analysis.beam import NOTCH_RANGE
from gearcad.designfile.rating_table import Lubrication
from gearcad.notices import Notice
from gearcad.rating import bending, dynamics, vdi2736
from gearcad.rating.assessment import Assessment
from gearcad.rating.conditions import USUAL_SCUFFING_SAFETY, Conditions
from gearcad.rating.details import heaviest
from gearcad.rating.numbers import RACK_TEETH
from gearcad.rating.stressing import StressedMesh, StressedPart
from gearcad.tolerances.accuracy import MODULES

OUTSIDE_METHOD = "outside-method"
"""The code of a notice that says how far the method is stretched, and asks for no change."""

PRESSURE_ANGLES, _HELIX_ANGLES, CONTACT_RATIOS = (15.0, 25.0), (0.0, 30.0), (1.0, 2.5)
"""The ranges of ISO 6336, from memory."""
PLASTIC_CONTACT_RATIOS, PLASTIC_WIDTH = (1.0, 2.0), 12.0
SHIFT_SUMS = (-0.5, 2.0)
_RATTLING_LOAD = 50.0
"""In N/mm."""
SAFELY_HIGH_RATIO = 2.05


def range_notices(assessment: Assessment) -> Iterator[Notice]:
    """Of an assessment at a single torque."""
    yield from _missing_inputs(assessment.conditions)
    for stressed in heaviest(assessment):
        yield from _shape_notices(stressed)
        for part in stressed.parts:
            yield from _root_notices(stressed, part)
            if part.heat is not None:
                yield from _plastic_notices(stressed, part, assessment)
        if stressed.plastic is None:
            yield from _load_notices(stressed)
    for stressed in assessment.stressed:
        yield from _resonance_notices(stressed)


def _outside(
    key: str, what: str, value: float, ends: tuple[float, float], why: str
) -> list[Notice]:
    least, most = ends
    if least - 1e-6 <= value <= most + 1e-6:
        return []
    cause = f"{what} is {value:.3g}, outside the {least:g} to {most:g} that {why}"
    return [Notice(OUTSIDE_METHOD, key, cause, value=value, limit=min(max(value, least), most))]


def _missing_inputs(conditions: Conditions) -> Iterator[Notice]:
    for name, part in conditions.parts.items():
        strength = part.strength
        if not strength.is_named:
            cause = f"a material has no name, and is rated as {strength.grade}"
            yield Notice("assumed-input", "material.name", cause, "name it in [material]")
        if strength.grade.hardness and f"{name}.material.hardness" not in conditions.assumed:
            why = f"the limits of {strength.grade} are given for"
            ends, hardness = strength.grade.hardness, strength.stated_hardness or 0.0
            yield from _outside(f"{name}.material.hardness", "the hardness", hardness, ends, why)
    if conditions.speed is None:
        cause = (
            "the load has no speed, so the gears are rated as running slowly, with no life in "
            "hours and no check of scuffing"
        )
        yield Notice("assumed-input", "load.speed", cause, "add speed and life to [load]")
    if not conditions.has_plastic and not conditions.lubrication.is_oil:
        cause = "ISO 6336 is for gears in oil; wear and scuffing without it are not rated"
        yield Notice(OUTSIDE_METHOD, "rating.lubrication", cause)


def _shape_notices(stressed: StressedMesh) -> Iterator[Notice]:
    mesh, side = stressed.loaded.mesh, stressed.bin.side
    flank, method = mesh.pinion.flank, "VDI 2736" if stressed.plastic else "ISO 6336"
    why = f"{method} is meant for, so its load factors and limits are carried beyond their tests"
    angle, what = float(np.degrees(mesh.pressure_angle)), f"the {flank} pressure angle"
    yield from _outside(f"mesh.{flank}_pressure_angle", what, angle, PRESSURE_ANGLES, why)
    why, helix = f"{method} is meant for", float(np.degrees(mesh.helix_angle))
    yield from _outside("mesh.helix_angle", "the helix angle", helix, _HELIX_ANGLES, why)
    key, what = f"{mesh.pinion.name}.tip_diameter", f"the {side} contact ratio of {mesh.name}"
    ratios = PLASTIC_CONTACT_RATIOS if stressed.plastic else CONTACT_RATIOS
    yield from _outside(key, what, float(mesh.contact_ratio), ratios, why)
    if stressed.plastic:
        width, why = float(mesh.face_width / mesh.module), "VDI 2736 needs no face load factor for"
        what = "the face width in modules"
        yield from _outside(f"{mesh.pinion.name}.face_width", what, width, (0, PLASTIC_WIDTH), why)
        return
    shifts = float(sum(part.profile_shift + part.thinning for part in mesh.parts))
    if 0 < mesh.gear.teeth < RACK_TEETH:
        why, shift_key = "the stiffness was fitted to", f"{mesh.pinion.name}.profile_shift"
        yield from _outside(shift_key, f"the sum of shifts of {mesh.name}", shifts, SHIFT_SUMS, why)
    why = "ISO 1328-1 has tolerances for"
    yield from _outside("mesh.module", "the module in mm", float(mesh.module), MODULES, why)
    if 2 <= mesh.virtual_contact_ratio < SAFELY_HIGH_RATIO and mesh.overlap < 1:
        cause = (
            f"{what} is just over 2, where the method takes up to 30 % off the root stress; the "
            "least wear or error loses that"
        )
        yield Notice("barely-high-ratio", key, cause, "use longer tips, or state [tolerances]")


def _root_notices(stressed: StressedMesh, part: StressedPart) -> Iterator[Notice]:
    own, module = part.numbers, stressed.loaded.mesh.module
    why, what = "the stress correction was fitted to", f"the notch parameter qs of {own.name}"
    yield from _outside(f"{own.name}.fillet", what, float(own.form.notch), NOTCH_RANGE, why)
    is_ring = own.teeth < 0
    thinnest = bending.THINNEST_RING_RIM * module if is_ring else bending.THINNEST_RIM * own.depth
    if own.rim < thinnest:
        key = "rim_diameter" if is_ring else "back_height" if own.teeth >= RACK_TEETH else "bore"
        cause = f"the rim of {own.name} is thinner than the method covers, and may crack through"
        yield Notice("thin-rim", f"{own.name}.{key}", cause, f"leave more wall, by its {key}")
    if is_ring:
        cause = (
            f"the root safety of {own.name} is uncertain by 20 % or so: methods for rings differ "
            "that much, and it depends on how the rim is held"
        )
        yield Notice(OUTSIDE_METHOD, f"{own.name}.rim_diameter", cause)


def _load_notices(stressed: StressedMesh) -> Iterator[Notice]:
    loaded, loads = stressed.loaded, stressed.loads
    mesh, spec = loaded.mesh, loaded.conditions.spec
    if loads.line_load < _RATTLING_LOAD and loaded.conditions.speed:
        cause = (
            f"the {stressed.bin.side} flanks of {mesh.name} carry under {_RATTLING_LOAD:g} N/mm, "
            "so they may rattle, and their load factors are rough"
        )
        yield Notice(OUTSIDE_METHOD, f"{mesh.pinion.name}.face_width", cause)
    # A parabolic crown of height C puts c C / 3 more than the mean on the middle of the face.
    crowning = 1000 * (mesh.pinion.crowning + mesh.gear.crowning)
    peak = 1 + loaded.face_stiffness * crowning / (3 * loads.line_load * loads.dynamic_factor)
    if peak > loads.face_load_factor and not spec.loaded_contact:
        cause = (
            f"the crowning of {mesh.name} gathers more load in the middle of the face than the "
            "face load factor allows for"
        )
        advice = "use less, or set loaded_contact = true in [rating]"
        yield Notice("high-crowning", f"{mesh.pinion.name}.crowning", cause, advice)
    scuffing = stressed.scuffing
    is_unstated = spec.min_scuffing_safety is None and spec.scuffing_load_stage is None
    if scuffing and is_unstated and scuffing.scuffing_safety < USUAL_SCUFFING_SAFETY:
        safety = float(scuffing.scuffing_safety)
        yield Notice(
            "scuffing",
            "rating.scuffing_load_stage",
            f"the scuffing safety of {mesh.name} is {safety:.2f} in the oil that is assumed, under "
            f"the usual {USUAL_SCUFFING_SAFETY:g}",
            "use tip relief, and state the oil's scuffing_load_stage and temperature in [rating]",
            value=safety,
            limit=USUAL_SCUFFING_SAFETY,
        )


def _resonance_notices(stressed: StressedMesh) -> Iterator[Notice]:
    ratio = stressed.loads.resonance_ratio
    start = dynamics.resonance_start(stressed.loads.line_load)
    if ratio is not None and start < ratio <= dynamics.RESONANCE_END:
        cause = f"{stressed.loaded.mesh.name} runs at {ratio:.2f} times its resonance speed"
        advice = "change the speed or the number of teeth"
        yield Notice("resonance", "load.speed", cause, advice, float(ratio), float(start))


def _plastic_notices(
    stressed: StressedMesh, part: StressedPart, assessment: Assessment
) -> Iterator[Notice]:
    name, conditions = part.numbers.name, assessment.conditions
    strength, is_dry = conditions.parts[name].strength, conditions.lubrication is Lubrication.DRY
    key, cycles = f"{name}.material", float(part.hourly_cycles * assessment.hours)
    if cycles > vdi2736.CYCLES[1] and not strength.root_limit:
        why = "the strength curves of VDI 2736 cover"
        yield from _outside("load.life", f"the cycle count of {name}", cycles, vdi2736.CYCLES, why)
    if part.flank_curve is None and not is_dry:
        cause = (
            f"gearcad has no flank strength of {strength.grade}, so {name} has no contact safety"
        )
        yield Notice("missing-data", f"{key}.contact_limit", cause, "state a contact_limit")
    if part.wear_per_cycle is None and is_dry:
        cause = f"gearcad has no wear data for {name} against its mate, so its wear is not rated"
        yield Notice("missing-data", f"{key}.wear_coefficient", cause, "state a wear_coefficient")
    if part.wear_per_cycle is not None and strength.wear_coefficient is None:
        (mate,) = (each.numbers.name for each in stressed.parts if each is not part)
        if conditions.parts[mate].flank_roughness > vdi2736.WEAR_ROUGHNESS[1]:
            cause = (
                f"the wear of {name} is that against steel of Rz {vdi2736.WEAR_ROUGHNESS[1]:g} um; "
                "a rougher mate wears it faster"
            )
            advice = f"finish {mate} that well, and state its flank_roughness in [rating]"
            yield Notice("rough-mate", "rating.flank_roughness", cause, advice)
