"""What to measure on each part: tooth thickness, size over pins and span, with their limits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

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
from gearcad.tolerances.accuracy import ClassTolerances, class_tolerances
from gearcad.tolerances.band import Limits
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
    """A rack has limits on its addendum, and other parts on their tip diameter."""

    tooth_thickness: float = shown("Tooth thickness", Quantity.LENGTH)
    tooth_thickness_limits: Range | None = shown("  {} thickness", Quantity.LENGTH)
    pins: PinMeasurement | None = nested()
    span: SpanMeasurement | None = nested()
    tip_diameter_limits: Range | None = shown("Tip diameter, {}", Quantity.LENGTH)
    addendum_limits: Range | None = shown("Addendum, {}", Quantity.LENGTH)
    runout: float | None = shown("Runout, at most", Quantity.LENGTH)
    accuracy: ClassTolerances | None = nested()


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
    notices = (*design.notices, *_pin_notices(design.units, parts))
    return Measurements(name=design.name, units=design.units, parts=parts, notices=notices)


def pin_diameter(design: Design, name: str) -> float | None:
    """The stated pin of a part, or else the suggested one."""
    return _table(design, name).pin_diameter or suggest_pin(design.parts[name])


def _table(design: Design, name: str) -> PartInspection:
    shared = design.spec.inspection or Inspection()
    chosen_parts(shared, "inspection", design.parts)
    table, drawn = own_table(shared, name, PartInspection()), design.spec.parts[name]
    # A part that is drawn from a measurement is measured the same way.
    return replace(
        table,
        pin_diameter=table.pin_diameter or drawn.pin_diameter,
        span_teeth=table.span_teeth or drawn.span_teeth,
    )


def _key(design: Design, name: str, word: str) -> str:
    """Of a key that [inspection] or the part's own table may state."""
    shared = design.spec.inspection or Inspection()
    if getattr(own_table(shared, name, PartInspection()), word) is None:
        return f"{name}.{word}"
    return given_key(shared, "inspection", name, word)


def _measure_part(design: Design, gear: Gear) -> PartMeasurements:
    band = design.band.part(gear.name)
    deviations = band.tooth_thickness.ends if band.tooth_thickness else None
    tip_deviations = band.tip_height.ends if band.tip_height else None
    tip_limits = addendum_limits = accuracy = None
    if gear.tip_diameter is None:
        addendum_limits = _limits(gear.addendum, 1.0, tip_deviations)
    else:
        rate = -2.0 if gear.kind is Kind.INTERNAL else 2.0
        tip_limits = _limits(gear.tip_diameter, rate, tip_deviations)
    if band.accuracy_class is not None:
        # Each half of a herringbone is a helix of its own.
        width = gear.face_width / (2 if gear.herringbone else 1)
        sizes = gear.module * gear.units.millimeters, width * gear.units.millimeters
        accuracy = class_tolerances(band.accuracy_class, band.table_diameter, *sizes)
    return PartMeasurements(
        tooth_thickness=gear.tooth_thickness,
        tooth_thickness_limits=_limits(gear.tooth_thickness, 1.0, deviations),
        pins=_pins(design, gear, band.tooth_thickness),
        span=_span(design, gear, deviations),
        tip_diameter_limits=tip_limits,
        addendum_limits=addendum_limits,
        runout=band.runout,
        accuracy=accuracy,
    )


def _limits(size: float, rate: float, deviations: Range | None) -> Range | None:
    """Of a size that changes by `rate` times the tooth thickness."""
    if deviations is None:
        return None
    ends = [size + rate * each for each in deviations]
    return min(ends), max(ends)


def _pins(design: Design, gear: Gear, thickness: Limits | None) -> PinMeasurement | None:
    diameter, usable = pin_diameter(design, gear.name), pin_range(gear)
    if diameter is None:
        return None
    if usable is None or (pin := place_pin(gear, diameter)) is None:
        raise _misfit(_key(design, gear.name, "pin_diameter"), gear, usable)
    extremes = []
    for deviation in thickness.ends if thickness else ():
        if (extreme := place_pin(gear, diameter, deviation)) is None:
            assert thickness is not None
            raise DesignError(
                thickness.key,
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


def _span(design: Design, gear: Gear, deviations: Range | None) -> SpanMeasurement | None:
    teeth, possible = _table(design, gear.name).span_teeth, spans(gear)
    for span in possible:
        if teeth in (None, span.teeth):
            limits = _limits(span.length, span.rate, deviations)
            return SpanMeasurement(length=span.length, teeth=span.teeth, limits=limits)
    if teeth is None:
        return None
    key = _key(design, gear.name, "span_teeth")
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
