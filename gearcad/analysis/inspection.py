"""Pins and spans that rest on the true involutes of a finished part."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.plane import Real
from gearcad.geometry.solve import find_root, last_good
from gearcad.units import Units

_PIN_STEPS = {Units.MM: (0.5, 0.1, 0.05, 0.01, 0.001), Units.INCH: (0.01, 0.005, 0.001, 0.0001)}
"""Sets of gauge pins come in these steps. A rounder size is easier to find."""
_STAND_OUT = 0.05
"""In modules: how far a suggested pin stands over the tips, where it can."""


@dataclass(frozen=True)
class Pin:
    """A pin at rest in the space after the first tooth.

    `height` is its center's. `thickening` is added to the tooth's normal thickness.
    """

    gear: Gear
    diameter: float
    height: float
    thickening: float = 0.0

    @property
    def center(self) -> complex:
        """In the tooth frame."""
        tooth, reach = (
            self.gear.tooth,
            self.diameter / 2 * self.gear.gauging.station_rate(Side.DRIVE),
        )
        station = (
            tooth.drive.station_at(self.height) + reach + _extra(self.gear, self.thickening) / 2
        )
        return complex(plane.roll(tooth.curvature, station, self.height + 0j))

    @property
    def measurement(self) -> float:
        """Over two pins, or between them in a ring; on a rack, from its back over one."""
        back_height = self.gear.back_height or 0.0
        return self.gear.gauging.over_pins(self.diameter, self.height, back_height)

    @property
    def stand_out(self) -> float:
        """How far it stands over the tips. Under 0, flat anvils would rest on the teeth."""
        return self.height + self.diameter / 2 - self.gear.addendum

    def contact_roll(self, side: Side) -> float:
        center_roll = float(self.gear.tooth.flank(side).roll_at(self.height))
        return center_roll - self.diameter / 2 * self.gear.base_helix_cosine(side)

    def contact_height(self, side: Side) -> float:
        return float(self.gear.tooth.flank(side).height_at(self.contact_roll(side)))

    @property
    def sinks(self) -> bool:
        """Whether it is too small: it touches a fillet or the root."""
        gear, radius = self.gear, self.diameter / 2
        if any(self.contact_roll(side) < gear.fillet.form(side).roll for side in Side):
            return True
        axial = np.linspace(-radius, radius, 21 if gear.helix_angle else 3)[1:-1, None]
        advance = axial * math.tan(math.radians(gear.helix_angle))
        centers = plane.roll(gear.tooth.curvature, advance, self.center)
        nearest = np.hypot(abs(gear.fillet.sample(48) - centers), axial).min()
        return bool(nearest < radius * (1 - 1e-9) - abs(self.thickening))

    @property
    def rides(self) -> bool:
        """Whether it is too large: it touches the tips or their relief, or the other pin."""
        crowded = self.gear.kind is Kind.INTERNAL and self.measurement <= self.diameter
        return crowded or any(self.contact_roll(s) > self.gear.tooth.involute_end(s) for s in Side)


@dataclass(frozen=True)
class Span:
    """Across `teeth` teeth, or as many spaces of a ring. `rate` is its change with thickness."""

    teeth: int
    length: float
    rate: float


def place_pin(gear: Gear, diameter: float, thickening: float = 0.0) -> Pin | None:
    """The pin, if it rests on the true involute of both flanks."""
    low, high = _center_heights(gear)

    def excess(height: float) -> float:
        return float(_pin_diameter(gear, height, thickening)) - diameter

    if not excess(low) < 0 < excess(high):
        return None
    pin = Pin(gear, diameter, find_root(excess, low, high), thickening)
    return None if pin.sinks or pin.rides else pin


def pin_range(gear: Gear) -> tuple[Pin, Pin] | None:
    """The smallest and the largest pin that rest on the involutes, if any does."""
    low, high = _center_heights(gear)
    if gear.teeth < 2 and gear.kind is not Kind.RACK:
        return None
    largest = _pin_at(gear, last_good(lambda at: not _pin_at(gear, at).rides, low, high, 30))
    if largest.sinks or largest.rides:
        return None
    lowest = last_good(lambda at: not _pin_at(gear, at).sinks, largest.height, low, 24)
    return _pin_at(gear, lowest), largest


def suggest_pin(gear: Gear) -> float | None:
    """A round diameter that touches near the middle of the flanks and stands over the tips."""
    if (limits := pin_range(gear)) is None:
        return None
    smallest, largest = (pin.height for pin in limits)
    margin, middle = 0.15 * (largest - smallest), gear.addendum - gear.module

    def will_do(height: float) -> bool:
        pin = _pin_at(gear, height)
        touches_high = sum(pin.contact_height(side) for side in Side) / 2 >= middle
        return touches_high and pin.stand_out >= _STAND_OUT * gear.module

    best = last_good(will_do, largest - margin, smallest + margin, 24)
    ideal = _pin_at(gear, best).diameter
    room = min(0.1 * gear.module, _pin_at(gear, largest - margin / 2).diameter - ideal)
    sizes = (round(math.ceil(ideal / step) * step, 6) for step in _PIN_STEPS[gear.units])
    return next((size for size in sizes if size - ideal <= room), ideal)


def thickening_from_pins(gear: Gear, diameter: float, measurement: float) -> float | None:
    """How much thicker than `gear` a tooth with that measurement is, if there can be one."""
    low, high = _center_heights(gear)
    if gear.teeth < 2 and gear.kind is not Kind.RACK:
        return None
    height = gear.gauging.pin_height(diameter, measurement, gear.back_height or 0.0)
    if not low < height < high:
        return None
    return gear.gauging.thickening_for_pin(diameter, height) / _extra(gear, 1.0)


def spans(gear: Gear) -> list[Span]:
    """Every span that can be measured, the one that touches nearest the flanks' middle first.

    Parallel anvils need one base circle for both flanks, so asymmetric teeth have none. Nor have
    racks, helical rings, or helical teeth whose lead relief the anvils would meet off its middle.
    """
    flank, internal = gear.tooth.drive, gear.kind is Kind.INTERNAL
    angle = flank.pressure_angle
    gauging = gear.gauging
    if not gauging.has_span:
        return []
    if gear.helix_angle and (internal or gear.has_lead_relief):
        return []
    radius = 1 / abs(flank.reference_curvature)
    cosine, sign = gear.base_helix_cosine(Side.DRIVE), -1 if internal else 1
    width = gear.face_width / (2 if gear.herringbone else 1)
    low = max(gear.fillet.form(side).roll for side in Side)
    high = min(gear.tooth.involute_end(side) for side in Side)
    middle, found = float(flank.roll_at(gear.addendum - gear.module)), []
    for count in range(1, gear.teeth):
        length = gauging.span(count)
        roll = sign * (length * cosine / 2 - radius * math.sin(angle))
        if low < roll < high and length * math.sqrt(1 - cosine**2) < width:
            rate = sign * math.cos(math.radians(gear.drive.pressure_angle))
            found.append((abs(roll - middle), Span(count, length, rate)))
    return [span for _, span in sorted(found, key=lambda entry: entry[0])]


def _pin_at(gear: Gear, height: float) -> Pin:
    return Pin(gear, float(_pin_diameter(gear, height, 0.0)), height)


def _pin_diameter(gear: Gear, height: Real, thickening: float) -> Real:
    """Of the pin whose center is at `height`."""
    return gear.gauging.pin_diameter_at(height, _extra(gear, thickening))


def _center_heights(gear: Gear) -> tuple[float, float]:
    """A pin's center lies between these, on the involutes' side of both base circles."""
    low, high = -gear.dedendum, gear.addendum + 10 * gear.tooth.pitch
    if gear.kind is Kind.INTERNAL:
        return low, min(high, gear.tooth.base_height)
    return max(low, gear.tooth.base_height), high


def _extra(gear: Gear, thickening: float) -> float:
    """A normal thickness as a transverse one."""
    return thickening / math.cos(math.radians(gear.helix_angle))
