"""What to measure on each part: tooth thickness, size over pins and span, with their limits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from gearcad.analysis.inspection import Pin, pin_range, place_pin, spans, suggest_pin
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.manufacturing.spec import (
    Inspection,
    PartInspection,
    chosen_parts,
    given_key,
    own_table,
)
from gearcad.notices import Notice
from gearcad.quantities import Quantity
from gearcad.results import Range, Result, listed, nested, noticed, shown
from gearcad.units import Units

_METHODS = {Kind.EXTERNAL: "over", Kind.INTERNAL: "between", Kind.RACK: "height"}


@dataclass(frozen=True, kw_only=True)
class PinMeasurement(Result):
    """Over or between two pins; on a rack, the height over one from the back."""

    gauge: str = shown("Gauge")
    method: str = shown("Measured")
    diameter: float = shown("Pin or ball diameter", Quantity.LENGTH)
    suggested: bool = shown("  suggested")
    usable_diameters: Range = shown("  {} that fits", Quantity.LENGTH)
    stand_out: float = shown("  stands over the tips by", Quantity.LENGTH)
    drive_contact_diameter: float | None = shown("  drive contact diameter", Quantity.LENGTH)
    coast_contact_diameter: float | None = shown("  coast contact diameter", Quantity.LENGTH)
    measurement: float = shown("Measurement", Quantity.LENGTH)
    limits: Range | None = shown("  {} measurement", Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class SpanMeasurement(Result):
    length: float = shown("Span", Quantity.LENGTH)
    teeth: int = shown("  teeth spanned")
    limits: Range | None = shown("  {} span", Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class PartMeasurements(Result):
    tooth_thickness: float = shown("Tooth thickness", Quantity.LENGTH)
    tooth_thickness_limits: Range | None = shown("  {} thickness", Quantity.LENGTH)
    pins: PinMeasurement | None = nested()
    span: SpanMeasurement | None = nested()


@dataclass(frozen=True, kw_only=True)
class Measurements(Result):
    """`files` are those that the command wrote."""

    name: str = listed()
    units: Units = listed()
    parts: Mapping[str, PartMeasurements] = listed()
    notices: tuple[Notice, ...] = noticed()
    files: tuple[str, ...] | None = listed(optional=True)


def measure(design: Design) -> Measurements:
    parts = {name: _measure_part(design, part) for name, part in design.parts.items()}
    notices = (*design.notices, *_pin_notices(design.units, parts), *_jam_notices(design))
    return Measurements(name=design.name, units=design.units, parts=parts, notices=notices)


def pin_diameter(design: Design, name: str) -> float | None:
    """The stated pin of a part, or else the suggested one."""
    return _table(design, name).pin_diameter or suggest_pin(design.parts[name])


def _table(design: Design, name: str) -> PartInspection:
    shared = design.spec.inspection or Inspection()
    chosen_parts(shared, "inspection", design.parts)
    return own_table(shared, name, PartInspection())


def _key(design: Design, name: str, word: str) -> str:
    return given_key(design.spec.inspection, "inspection", name, word)


def _measure_part(design: Design, gear: Gear) -> PartMeasurements:
    table = _table(design, gear.name)
    deviations = table.thickness_tolerance
    return PartMeasurements(
        tooth_thickness=gear.tooth_thickness,
        tooth_thickness_limits=_limits(gear.tooth_thickness, 1.0, deviations),
        pins=_pins(design, gear, deviations),
        span=_span(gear, table.span_teeth, deviations),
    )


def _limits(size: float, rate: float, deviations: Range | None) -> Range | None:
    """Of a size that changes by `rate` times the tooth thickness."""
    if deviations is None:
        return None
    ends = [size + rate * each for each in deviations]
    return min(ends), max(ends)


def _pins(design: Design, gear: Gear, deviations: Range | None) -> PinMeasurement | None:
    diameter, usable = pin_diameter(design, gear.name), pin_range(gear)
    if diameter is None:
        return None
    if usable is None or (pin := place_pin(gear, diameter)) is None:
        raise _misfit(_key(design, gear.name, "pin_diameter"), gear, usable)
    extremes = []
    for deviation in deviations or ():
        if (extreme := place_pin(gear, diameter, deviation)) is None:
            raise DesignError(
                _key(design, gear.name, "thickness_tolerance"),
                f"takes the pin of {gear.units.show(diameter)} off the flanks of {gear.name}",
                advice=f"it is a length in {gear.units.length}: use a smaller one, or another "
                "pin_diameter",
            )
        extremes.append(extreme.measurement)
    return PinMeasurement(
        gauge="ball" if gear.helix_angle and gear.kind is not Kind.RACK else "pin",
        method=_METHODS[gear.kind],
        diameter=diameter,
        suggested=_table(design, gear.name).pin_diameter is None,
        usable_diameters=(usable[0].diameter, usable[1].diameter),
        stand_out=pin.stand_out,
        drive_contact_diameter=gear.diameter_at(pin.contact_height(Side.DRIVE)),
        coast_contact_diameter=gear.diameter_at(pin.contact_height(Side.COAST)),
        measurement=pin.measurement,
        limits=(min(extremes), max(extremes)) if extremes else None,
    )


def _misfit(key: str, gear: Gear, usable: tuple[Pin, Pin] | None) -> DesignError:
    cause = f"does not rest on the involutes of {gear.name}"
    if usable is None:
        return DesignError(key, f"{cause}, and no pin does", advice="remove it")
    least = gear.units.show_at_least(usable[0].diameter)
    most = gear.units.show_at_most(usable[1].diameter)
    advice = f"use one from {least} to {most}, or remove it to get a suggestion"
    return DesignError(key, cause, advice=advice)


def _span(gear: Gear, teeth: int | None, deviations: Range | None) -> SpanMeasurement | None:
    possible = spans(gear)
    for span in possible:
        if teeth in (None, span.teeth):
            limits = _limits(span.length, span.rate, deviations)
            return SpanMeasurement(length=span.length, teeth=span.teeth, limits=limits)
    if teeth is None:
        return None
    key = f"inspection.{gear.name}.span_teeth"
    if possible:
        counts = " or ".join(str(count) for count in sorted(span.teeth for span in possible))
        raise DesignError(key, "the anvils would miss the involutes", advice=f"use {counts}")
    cause = f"{gear.name} has no span, which needs symmetric teeth and a wide enough face"
    raise DesignError(key, cause, advice="remove it and measure with pins")


def _pin_notices(units: Units, parts: Mapping[str, PartMeasurements]) -> Iterator[Notice]:
    for name, part in parts.items():
        key = f"inspection.{name}.pin_diameter"
        if part.pins is None:
            cause = f"no pin rests on both involutes of {name}"
            yield Notice("no-pin-fits", key, cause, "measure its profile instead")
        elif part.pins.stand_out < 0:
            cause = f"the pins lie {units.show(-part.pins.stand_out)} under the tips of {name}"
            advice = "use a larger pin_diameter, or anvils that reach into the spaces"
            yield Notice("pins-under-tips", key, cause, advice, part.pins.stand_out, 0.0)


def _jam_notices(design: Design) -> Iterator[Notice]:
    for pair in design.pairs:
        extra = 0.0
        for gear in (pair.pinion, pair.gear):
            if deviations := _table(design, gear.name).thickness_tolerance:
                extra += deviations[1]
        transverse = extra * pair.pinion.tooth.module / pair.pinion.module
        overlap = transverse * pair.engagement.pitch_scale - pair.backlash
        if overlap > 1e-9:
            cause = (
                f"at their thickest the teeth of {pair.name} jam by {design.units.show(overlap)}"
            )
            advice = "add backlash, or lower the upper limit of thickness_tolerance"
            yield Notice("jamming", "mesh.backlash", cause, advice, -overlap, 0.0)
