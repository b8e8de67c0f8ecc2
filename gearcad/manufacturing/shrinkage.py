"""The rates that a part's table states, and their correction from a trial part."""

import math
from dataclasses import replace

from gearcad.analysis.inspection import place_pin, thickening_from_pins
from gearcad.errors import DesignError
from gearcad.geometry.faults import datum_depth
from gearcad.geometry.gear import Gear, Kind
from gearcad.manufacturing.cavity import Shrinkage, gauge_thickness, scaled
from gearcad.manufacturing.spec import PartMold

_MOST_CORRECTION = {"tip": 0.05, "root": 0.05, "face_width": 0.1, "pins": 0.25}
"""Of the size, and for pins of the tooth thickness. More is a slip, not shrinkage."""


def stated_rates(part: Gear, mold: PartMold) -> Shrinkage:
    if mold.body_shrinkage is not None and len(part.contours) == 1:
        raise DesignError(
            f"mold.{part.name}.body_shrinkage",
            f"{part.name} has no bore or rim",
            advice="remove it",
        )
    rates: dict[str, float] = {}
    for name in ("base", "tip", "root", "thickness", "length", "body"):
        given = [r for r in (getattr(mold, f"{name}_shrinkage"), mold.shrinkage) if r is not None]
        if not given and name != "body":
            raise DesignError(
                "mold.shrinkage",
                f"is missing, so {part.name} has no {name}_shrinkage",
                advice="add it, such as 0.02 for 2 %",
            )
        rates[name] = given[0] if given else rates["root"]
    return Shrinkage(**rates)


def corrected_rates(
    part: Gear, mold: PartMold, rates: Shrinkage, pin_diameter: float | None
) -> Shrinkage:
    """The rates that the trial part shows, which came from the cavity made at `rates`.

    These measurements do not show the base circles. Unless those have a stated rate, they are
    taken to be off by the mean of tip and root. A bore or rim without one follows the root.
    """
    datum = datum_depth(part)
    scale = 1 if part.kind is Kind.RACK else 2
    sizes = {
        "tip": scale * abs(datum + part.addendum),
        "root": scale * abs(datum - part.dedendum),
        "face_width": part.face_width,
    }
    ratios = {
        name: _checked(part, name, measured / size, size)
        for name, size in sizes.items()
        if (measured := getattr(mold, f"measured_{name}"))
    }
    if "face_width" in ratios:
        ratios["length"] = ratios.pop("face_width")
    if mold.base_shrinkage is None and {"tip", "root"} <= ratios.keys():
        ratios["base"] = (ratios["tip"] + ratios["root"]) / 2
    if mold.body_shrinkage is None and "root" in ratios and len(part.contours) > 1:
        ratios["body"] = ratios["root"]
    if mold.measured_pins:
        ratios["thickness"] = _thickness_ratio(part, ratios, pin_diameter, mold.measured_pins)
    elif mold.pin_diameter:
        raise DesignError(f"mold.{part.name}.pin_diameter", "needs measured_pins", advice="add it")
    found = {name: 1 - (1 - getattr(rates, name)) * ratio for name, ratio in ratios.items()}
    return replace(rates, **found)


def _thickness_ratio(
    part: Gear, ratios: dict[str, float], diameter: float | None, measured: float
) -> float:
    pin = place_pin(part, diameter) if diameter else None
    if pin is None:
        raise DesignError(
            f"mold.{part.name}.pin_diameter",
            f"must rest on the flanks of {part.name}",
            advice="`gearcad inspect` suggests a pin that does",
        )
    base = ratios.get("base", 1.0)
    slope = math.tan(math.radians(part.helix_angle)) * base / ratios.get("length", 1.0)
    trial = replace(scaled(part, base), helix_angle=math.degrees(math.atan(slope)))
    thickening = thickening_from_pins(trial, pin.diameter, measured)
    thickness, circle = gauge_thickness(part)
    change = math.inf if thickening is None else thickening * math.hypot(1.0, slope) * circle
    return _checked(part, "pins", base + change / thickness, pin.measurement)


def _checked(part: Gear, name: str, ratio: float, expected: float) -> float:
    if abs(ratio - 1) > _MOST_CORRECTION[name]:
        raise DesignError(
            f"mold.{part.name}.measured_{name}",
            f"is too far from the drawing's {part.units.show(expected)} to be shrinkage",
            advice="measure the trial part, not the cavity",
        )
    return ratio
