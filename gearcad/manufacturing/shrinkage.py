"""The rates that a part's table states, and their correction from a trial part."""

import math
from dataclasses import asdict, replace

from gearcad.analysis.inspection import place_pin, thickening_from_pins
from gearcad.errors import DesignError
from gearcad.geometry.faults import datum_depth
from gearcad.geometry.gear import Gear, Kind
from gearcad.manufacturing.cavity import Shrinkage, gauge_thickness, scaled
from gearcad.manufacturing.spec import PartMold
from gearcad.text import fixed

_MOST_CORRECTION = {"face_width": 0.1, "bore": 0.1, "pins": 0.25}
_MOST_FOR_A_CIRCLE = 0.05
"""Of the size, and for pins of the tooth thickness. More is a slip, not shrinkage."""
_RATE_MEASURED_BY = {"face_width": "length", "bore": "body", "rim": "body"}


def has_body(part: Gear) -> bool:
    """Whether `body_shrinkage` applies to anything."""
    return bool(part.bore or part.rim_diameter or part.hub_diameter)


def stated_rates(part: Gear, mold: PartMold) -> Shrinkage:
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

    A size that was not measured keeps its rate. But base circles with no rate of their own are
    taken to be off by the mean of tip and root.
    """
    ratios = {}
    for name, drawn in _drawn_sizes(part).items():
        measured = getattr(mold, f"measured_{name}")
        if measured and drawn is None:
            raise DesignError(
                f"mold.{part.name}.measured_{name}",
                f"{part.name} has no {name}",
                advice="remove it",
            )
        if measured and drawn:
            ratios[_RATE_MEASURED_BY.get(name, name)] = _checked(
                part, name, measured / drawn, drawn
            )
    if mold.base_shrinkage is None and {"tip", "root"} <= ratios.keys():
        ratios.setdefault("base", (ratios["tip"] + ratios["root"]) / 2)
    if mold.measured_pins:
        ratios["thickness"] = _thickness_ratio(part, ratios, pin_diameter, mold.measured_pins)
    elif mold.pin_diameter:
        raise DesignError(f"mold.{part.name}.pin_diameter", "needs measured_pins", advice="add it")
    found = {name: 1 - (1 - getattr(rates, name)) * ratio for name, ratio in ratios.items()}
    return replace(rates, **found)


def rate_lines(part: Gear, mold: PartMold, rates: Shrinkage) -> tuple[str, ...]:
    """The lines of a part's table that give these rates.

    A base rate that was only inferred is written as `shrinkage`, so that the next trial may
    correct it again. Every other size is given its own rate, so none follows it.
    """
    is_known = mold.base_shrinkage is not None or mold.measured_base or rates.base < 0
    lines = []
    for name, rate in asdict(rates).items():
        key = "shrinkage" if name == "base" and not is_known else f"{name}_shrinkage"
        if name != "body" or has_body(part):
            lines.append(f"{key} = {fixed(rate, 7)}")
    return tuple(lines)


def _drawn_sizes(part: Gear) -> dict[str, float | None]:
    """What each `measured_` key would read on a perfect part."""
    datum, is_rack = datum_depth(part), part.kind is Kind.RACK
    scale = 1 if is_rack else 2
    return {
        "tip": scale * abs(datum + part.addendum),
        "root": scale * abs(datum - part.dedendum),
        "face_width": part.face_width,
        "base": part.tooth.pitch if is_rack else part.drive.base_diameter,
        "bore": part.hex_bore or part.bore,
        "rim": part.rim_diameter,
    }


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
    if abs(ratio - 1) > _MOST_CORRECTION.get(name, _MOST_FOR_A_CIRCLE):
        raise DesignError(
            f"mold.{part.name}.measured_{name}",
            f"is too far from the drawing's {part.units.show(expected)} to be shrinkage",
            advice="measure the trial part, not the cavity",
        )
    return ratio
