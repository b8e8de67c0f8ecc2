"""What gauges read on a tooth's involutes: over pins, across a span, and square to the helix.

The offset of an involute is the same involute, turned, and so is that of an involute helicoid.
A pin's center is thus where two turned flanks meet, whatever their pressure angles. On helical
teeth a pin stands for a ball, and both balls lie in one transverse plane.
"""

import math
from dataclasses import dataclass

from gearcad.geometry.flank import Side, involute
from gearcad.geometry.plane import Real
from gearcad.geometry.tooth import Tooth


@dataclass(frozen=True)
class Gauging:
    """A tooth of a part with `teeth` of them. `helix_angle` is in degrees.

    It needs no fillet and no body, so it serves before a part is finished.
    """

    tooth: Tooth
    teeth: int
    helix_angle: float

    def normal_thickness_at(self, height: float) -> float:
        """The arc between the involutes, square to the helix of that height."""
        slope = self._slope * (1 + self.tooth.curvature * height)
        return float(self.tooth.thickness_at(height)) / math.hypot(1.0, slope)

    def base_helix_cosine(self, side: Side) -> float:
        """A length along the flank's true normal, over the same length seen in the section."""
        return 1 / math.hypot(1.0, self._slope * math.cos(self.tooth.flank(side).pressure_angle))

    def station_rate(self, side: Side) -> float:
        """The stations that a flank turns by when it is offset by one unit along its normal."""
        angle = self.tooth.flank(side).pressure_angle
        return 1 / (math.cos(angle) * self.base_helix_cosine(side))

    def pin_diameter_at(self, height: Real, thickening: float = 0.0) -> Real:
        """Of the pin whose center is at `height`. `thickening` is transverse."""
        taken = self.tooth.drive.station_at(height) + self.tooth.coast.station_at(height)
        return 2 * (self.tooth.pitch - taken - thickening) / self._station_rates

    def thickening_for_pin(self, diameter: float, height: float) -> float:
        """The transverse thickness to add, for the pin's center to lie at `height`."""
        return (float(self.pin_diameter_at(height)) - diameter) / 2 * self._station_rates

    def over_pins(self, diameter: float, height: float, back_height: float) -> float:
        """Over two pins at `height`, or between them in a ring; on a rack, from its back."""
        curvature = self.tooth.curvature
        if curvature == 0:
            return back_height + height + diameter / 2
        apart = 2 * abs(1 / curvature + height) * self._chord
        return apart + math.copysign(diameter, curvature)

    def pin_height(self, diameter: float, measurement: float, back_height: float) -> float:
        """The inverse of `over_pins`."""
        curvature = self.tooth.curvature
        if curvature == 0:
            return measurement - back_height - diameter / 2
        apart = measurement - math.copysign(diameter, curvature)
        return math.copysign(1.0, curvature) * apart / self._chord / 2 - 1 / curvature

    @property
    def has_span(self) -> bool:
        """Parallel anvils need one base circle for both flanks."""
        drive, coast = self.tooth.drive, self.tooth.coast
        return self.tooth.curvature != 0 and abs(drive.pressure_angle - coast.pressure_angle) < 1e-9

    def span(self, count: int) -> float:
        """Across `count` teeth, or as many spaces of a ring (ISO 21771, W_k)."""
        tooth, angle = self.tooth, self.tooth.drive.pressure_angle
        thickness = float(tooth.thickness_at(0.0))
        first = thickness if tooth.curvature > 0 else tooth.pitch - thickness
        stations = (count - 1) * tooth.pitch + first + 2 * involute(angle) / abs(tooth.curvature)
        return float(stations) / self.station_rate(Side.DRIVE)

    def thickening_for_span(self, count: int, span: float) -> float:
        """The transverse thickness to add, for the span across `count` to be `span`."""
        sign = math.copysign(1.0, self.tooth.curvature)
        return sign * (span - self.span(count)) * self.station_rate(Side.DRIVE)

    @property
    def _slope(self) -> float:
        return math.tan(math.radians(self.helix_angle))

    @property
    def _station_rates(self) -> float:
        return sum(self.station_rate(side) for side in Side)

    @property
    def _chord(self) -> float:
        """Between the two pins, over their circle: with an odd count they are not opposite."""
        return math.sin(math.pi * (self.teeth // 2) / self.teeth)
