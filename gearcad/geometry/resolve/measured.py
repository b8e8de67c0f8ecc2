"""A tooth's thickness from a measurement: its span, or its size over pins."""

from gearcad.geometry.gear import Kind
from gearcad.geometry.resolve.draft import Draft
from gearcad.tables import at_most_one

_COMPANIONS = {"span": "span_teeth", "over_pins": "pin_diameter"}
_MOST_THICKENING = 0.7
"""In pitches: a shift of 3 at 20 degrees. Beyond it, a measurement was miscounted or mistyped."""


def measured_thickness(part: Draft) -> float | None:
    """Transverse; None if no measurement is given. The tooth of `part` is still the basic one."""
    spec = part.spec
    at_most_one(spec, part.name, "tooth_thickness", "span", "over_pins")
    for key, companion in _COMPANIONS.items():
        if getattr(spec, key) is not None and getattr(spec, companion) is None:
            raise part.error(companion, f"is missing, and {key} needs it", advice="add it")
        if getattr(spec, key) is None and getattr(spec, companion) is not None:
            advice = f"add that, or move {companion} to [inspection.{part.name}]"
            raise part.error(companion, f"does nothing without {key}", advice=advice)
    if spec.span is not None and spec.span_teeth is not None:
        return part.basis.pitch / 2 + _thickening_by_span(part, spec.span, spec.span_teeth)
    if spec.over_pins is not None and spec.pin_diameter is not None:
        return part.basis.pitch / 2 + _thickening_by_pins(part, spec.over_pins, spec.pin_diameter)
    return None


def _thickening_by_span(part: Draft, span: float, count: int) -> float:
    gauging, basis = part.gauging(), part.basis
    if not gauging.has_span:
        raise part.error(
            "span",
            "cannot be measured on asymmetric teeth, as parallel anvils need one base circle",
            advice="give over_pins and pin_diameter",
        )
    if count >= part.spec.teeth:
        raise part.error("span_teeth", f"must be less than the {part.spec.teeth} teeth")
    thickening = gauging.thickening_for_span(count, span)
    # One tooth more or less in the span is a whole pitch of thickness.
    miscount = round(thickening / basis.pitch)
    if abs(thickening) > _MOST_THICKENING * basis.pitch:
        likely = count + (miscount if part.kind is Kind.EXTERNAL else -miscount)
        advice = "check it, and span_teeth"
        if 0 < likely < part.spec.teeth:
            advice = f"it would suit span_teeth = {likely}"
        unshifted = basis.units.show(gauging.span(count))
        cause = f"is far from the {unshifted} that unshifted teeth have across {count}"
        raise part.error("span", cause, advice=advice + "; or give the profile_shift instead")
    return thickening


def _thickening_by_pins(part: Draft, measurement: float, diameter: float) -> float:
    gauging, spec = part.gauging(), part.spec
    if part.kind is Kind.RACK and spec.back_height is None:
        raise part.error(
            "back_height", "is missing, and over_pins is measured from the back", advice="add it"
        )
    if part.kind is not Kind.RACK and spec.teeth < 2:
        raise part.error("over_pins", "needs two tooth spaces", advice="give tooth_thickness")
    height = gauging.pin_height(diameter, measurement, spec.back_height or 0.0)
    base = gauging.tooth.base_height
    if height >= base if part.kind is Kind.INTERNAL else height <= base:
        least = part.basis.units.show_at_least(gauging.over_pins(diameter, base, 0.0))
        raise part.error(
            "over_pins",
            "puts the pins' centers inside a base circle, where there is no involute",
            advice=f"with this pin_diameter it must be more than {least}",
        )
    thickening = gauging.thickening_for_pin(diameter, height)
    if abs(thickening) > _MOST_THICKENING * part.basis.pitch:
        shift = thickening / part.basis.thickness_per_shift
        raise part.error(
            "over_pins",
            f"gives a profile shift of {shift:.3g}",
            advice="check it, and pin_diameter; or give the profile_shift instead",
        )
    return thickening
