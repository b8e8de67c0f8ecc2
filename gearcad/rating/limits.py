"""The limit that binds, in words, and what would help."""

from dataclasses import dataclass

from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.part_set import PartSet
from gearcad.quantities import Quantity
from gearcad.rating.assessment import Assessment, Check, FailureMode
from gearcad.rating.details import from_metric, heaviest
from gearcad.rating.load_factors import fitting_crowning
from gearcad.results import Result, listed
from gearcad.text import fixed
from gearcad.units import Units

_WORDS = {
    FailureMode.CONTACT: ("the contact safety of the {side} flanks of {subject}", Quantity.RATIO),
    FailureMode.ROOT: ("the root safety on the {side} side of {subject}", Quantity.RATIO),
    FailureMode.SCUFFING: ("the scuffing safety of the {side} flanks of {subject}", Quantity.RATIO),
    FailureMode.TEMPERATURE: ("the flank temperature of {subject}", Quantity.TEMPERATURE),
    FailureMode.WEAR: ("the wear of the {side} flanks of {subject}", Quantity.LENGTH),
    FailureMode.DEFLECTION: ("the tip deflection of {subject}", Quantity.LENGTH),
    FailureMode.YIELD: ("the highest root stress of {subject}", Quantity.STRESS),
    FailureMode.CONTACT_RATIO: ("the {side} contact ratio of {subject}", Quantity.RATIO),
}
_REMEDIES = {
    FailureMode.CONTACT: [
        "a larger center distance or face width",
        "a higher {side}_pressure_angle",
    ],
    FailureMode.ROOT: ["a larger module with fewer teeth", "a wider face"],
    FailureMode.SCUFFING: [
        "tip relief",
        "a smaller module with more teeth",
        "a higher {side}_pressure_angle",
        "smoother flanks",
        "an oil of a higher scuffing_load_stage",
    ],
    FailureMode.TEMPERATURE: ["grease or oil", "a wider face", "more teeth", "a steel mate"],
    FailureMode.WEAR: ["grease", "a smoother mate", "a wider face", "a larger module"],
    FailureMode.DEFLECTION: ["a wider face", "a larger module", "a stiffer material"],
    FailureMode.YIELD: ["a larger module", "a wider face"],
    FailureMode.CONTACT_RATIO: ["longer tips", "more teeth", "a lower {side}_pressure_angle"],
}
_HIGH_FACTOR = 1.25


@dataclass(frozen=True, kw_only=True)
class Limit(Result):
    """One check at the design's load, in its units. `subject` is a part or a mesh."""

    mode: FailureMode = listed()
    subject: str = listed()
    side: Side = listed()
    value: float = listed()
    limit: float = listed()
    text: str = listed()
    advice: str = listed()


def describe(check: Check, assessment: Assessment, gears: PartSet, units: Units) -> Limit:
    words, quantity = _WORDS[check.mode]
    value, limit = (from_metric(each, quantity, units) for each in (check.value, check.limit))
    bound = "at most" if check.mode.is_upper_limit else "at least"
    text = words.format(side=check.side, subject=check.subject)
    shown, asked = _show(value, quantity, units), _show(limit, quantity, units)
    if shown == asked and check.reserve < 1:
        shown = f"just {'over' if check.mode.is_upper_limit else 'under'} {shown}"
    remedies = [each.format(side=check.side) for each in _remedies(check, assessment, gears)]
    return Limit(
        mode=check.mode,
        subject=check.subject,
        side=check.side,
        value=value,
        limit=limit,
        text=f"{text} is {shown}, and must be {bound} {asked}",
        advice=f"{', '.join(remedies[:-1])}, or {remedies[-1]}",
    )


def _show(value: float, quantity: Quantity, units: Units) -> str:
    if quantity is Quantity.RATIO:
        return fixed(value, 2)
    return f"{quantity.show(value, units, brief=True)} {quantity.unit(units)}"


def _remedies(check: Check, assessment: Assessment, gears: PartSet) -> list[str]:
    """Those of the mode, and whatever this design has left unused."""
    remedies = list(_REMEDIES[check.mode])
    if check.mode not in (FailureMode.CONTACT, FailureMode.ROOT):
        return remedies
    part, strength = gears.parts[check.subject], assessment.conditions.parts[check.subject].strength
    if check.mode is FailureMode.ROOT and part.fillet.kind != "optimized":
        remedies.insert(0, 'fillet = "optimized"')
    if not (strength.family.is_surface_hardened or strength.is_plastic):
        remedies.insert(0, "a surface-hardened steel")
    for stressed in heaviest(assessment):
        loads = stressed.loads
        for own in stressed.parts:
            if (own.numbers.name, own.numbers.flank) != (check.subject, check.side):
                continue
            if check.mode is FailureMode.ROOT and own.root.rim_factor > 1:
                remedies.insert(0, "a smaller bore" if part.kind is Kind.EXTERNAL else "more rim")
            loaded = stressed.loaded
            if loads.face_load_factor > _HIGH_FACTOR and not loaded.has_plastic:
                crowning = fitting_crowning(loaded, loads.line_load * loads.dynamic_factor)
                if sum(each.crowning for each in loaded.mesh.parts) < crowning / 2:
                    amount = part.units.show(round(float(crowning), 3) / part.units.millimeters)
                    remedies.append(f"a crowning of {amount} on one part")
            if loads.on_flank / loads.application_factor / loads.planet_load_factor > _HIGH_FACTOR:
                remedies.append("a finer accuracy_class")
    return list(dict.fromkeys(remedies))
