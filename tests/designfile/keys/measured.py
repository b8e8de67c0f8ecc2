"""Other ways to state the size of the teeth, and the spacing of planets."""

import math

import gearcad
from tests.designfile.keys.case import Case, at, changed
from tests.support.designs import mesh, part

_GEAR = {"mesh": {"module": 3}, "gear": part(24)}
_SHIFT = at("parts.gear.profile_shift")
_DIAMETER = at("parts.gear.reference_diameter")
_HELICAL = changed(_GEAR, {"mesh.helix_angle": 20})
_BY_SPAN = changed(_GEAR, {"gear.span": 32.5, "gear.span_teeth": 4})
# At 30 degrees and module 1, a span grows by as much as the shift.
_MANY = {"mesh": {"module": 1, "pressure_angle": 30}, "gear": part(100, span=48.2, span_teeth=17)}
_OVER_16 = math.cos(math.pi / 6) * (15.5 * math.pi + 100 * (math.tan(math.pi / 6) - math.pi / 6))
_BY_PINS = {"mesh": {"module": 1}, "gear": part(20, over_pins=22.4, pin_diameter=1.7)}
_OTHER_PIN = changed(_BY_PINS, {"gear.over_pins": 22.2941, "gear.pin_diameter": 1.75})
_SET = {"mesh": mesh(), "sun": part(24), "planet": part(18), "ring": part(60)}


def _second_planet(design):
    """Its angle is listed only where the spacing may be unequal."""
    return (gearcad.analyze(design)["planetary"]["planet_angles"] or {}).get("planet-2")


CASES = [
    Case("mesh.circular_pitch", 2 * math.pi, _DIAMETER, 48, _GEAR, "mesh.module"),
    Case("mesh.transverse_module", 3, _DIAMETER, 72, _HELICAL, "mesh.module"),
    Case("gear.span", 32.8266, _SHIFT, 0.4, _BY_SPAN, within=1e-4),
    Case("gear.span_teeth", 16, _SHIFT, 48.2 - _OVER_16, _MANY),
    Case("planetary.spacing", "unequal", _second_planet, 120, _SET),
    Case("gear.over_pins", 22.2941, _SHIFT, 0, _BY_PINS, within=1e-4),
    Case("gear.pin_diameter", 1.7, _SHIFT, 0, _OTHER_PIN, within=1e-4),
]
