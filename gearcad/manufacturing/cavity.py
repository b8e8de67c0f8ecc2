"""The cavity that a part shrinks from. It is a `Gear` itself, so every exporter takes it.

The part is scaled as a whole at the rate of its base circles, which keeps the flanks involutes.
Tip, root and thickness then move to their own rates, and the fillet is stretched to follow.
"""

import math
from dataclasses import dataclass, fields, replace
from typing import Any

from gearcad.errors import DesignError
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.faults import datum_depth, find_fault
from gearcad.geometry.fillets.fillet import Fillet
from gearcad.geometry.fillets.stretching import stretched_fillet
from gearcad.geometry.flank import Flank, Side, TipRelief
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Points, Reals
from gearcad.geometry.tooth import Tooth


@dataclass(frozen=True, kw_only=True)
class Shrinkage:
    """Each rate is (cavity - part) / cavity. `body` is that of a bore, keyway, rim or hub.

    On a rack, `base` is the rate of the pitch, and tip and root are heights over the back.
    """

    base: float
    tip: float
    root: float
    thickness: float
    length: float
    body: float

    @classmethod
    def uniform(cls, rate: float) -> "Shrinkage":
        return cls(**{each.name: rate for each in fields(cls)})


def cavity_of(part: Gear, rates: Shrinkage) -> Gear:
    """The shape of the hollow that `part` shrinks from at these rates."""
    grown = scaled(part, 1 / (1 - rates.base))
    tip, root, thickness, length, body = (
        (1 - rates.base) / (1 - rate)
        for rate in (rates.tip, rates.root, rates.thickness, rates.length, rates.body)
    )
    if (tip, root, thickness) != (1, 1, 1):
        grown = _reshaped(grown, tip, root, thickness)
    cavity = replace(
        grown.with_body_scaled(body).with_length_scaled(length),
        name=f"{part.name}-cavity",
        helix_angle=math.degrees(math.atan(math.tan(math.radians(part.helix_angle)) / length)),
    )
    if fault := find_fault(cavity):
        raise _impossible(part.name, fault)
    return cavity


def scaled(gear: Gear, factor: float) -> Gear:
    """The same shape, `factor` times as large in every direction."""
    tooth, fillet = gear.tooth, gear.fillet

    def flank(old: Flank) -> Flank:
        return Flank(tooth.curvature / factor, old.pressure_angle, old.half_thickness * factor)

    def relief(old: TipRelief | None) -> TipRelief | None:
        if old is None:
            return None
        return TipRelief(
            old.amount * factor, old.start_roll * factor, old.tip_roll * factor, old.shape
        )

    sizes = (tooth.pitch, tooth.tip_height, tooth.tip_radius, tooth.tip_chamfer)
    pitch, tip_height, tip_radius, tip_chamfer = (size * factor for size in sizes)
    drive_form, coast_form = (replace(f, roll=f.roll * factor) for f in map(fillet.form, Side))
    segments = tuple(replace(s, curve=_scaled_curve(s.curve, factor)) for s in fillet.segments)
    return replace(
        gear.with_body_scaled(factor).with_length_scaled(factor).with_relief_scaled(factor),
        back_height=gear.back_height and gear.back_height * factor,
        tooth=Tooth(
            flank(tooth.drive),
            flank(tooth.coast),
            pitch,
            tip_height,
            tip_radius,
            tip_chamfer,
            relief(tooth.drive_relief),
            relief(tooth.coast_relief),
        ),
        fillet=Fillet(fillet.kind, segments, drive_form, coast_form, fillet.root_height * factor),
    )


def gear_fields(gear: Gear) -> dict[str, Any]:
    """The arguments that make the same gear as a subclass."""
    return {each.name: getattr(gear, each.name) for each in fields(Gear)}


def gauge_thickness(gear: Gear) -> tuple[float, float]:
    """The transverse thickness that shrinks at its own rate, and that circle over the reference.

    It is that on the reference circle, or at half the depth if the teeth do not reach the circle.
    """
    reaches = gear.addendum > 0 and gear.dedendum > 0
    height = 0.0 if reaches else (gear.addendum - gear.dedendum) / 2
    return float(gear.tooth.thickness_at(height)), 1 + gear.tooth.curvature * height


def _reshaped(gear: Gear, tip: float, root: float, thickness: float) -> Gear:
    """With tip, root and thickness multiplied by these, on the same base circles."""
    old, datum = gear.tooth, datum_depth(gear)
    tip_height, root_height = (
        (datum + gear.addendum) * tip - datum,
        (datum - gear.dedendum) * root - datum,
    )
    stretch = (tip_height - root_height) / (gear.addendum + gear.dedendum)
    gauge, circle = gauge_thickness(gear)

    def moved_roll(flank: Flank, roll: float) -> float:
        """Points of a flank keep their share of the depth, as far as the involute goes."""
        height = root_height + (flank.height_at(roll) + gear.dedendum) * stretch
        base = (math.cos(flank.pressure_angle) - 1) / old.curvature if old.curvature else math.nan
        return (
            flank.base_roll if (height - base) * old.curvature < 0 else float(flank.roll_at(height))
        )

    changes: dict[str, Any] = {"tip_height": tip_height}
    forms = {}
    for side in Side:
        flank, relief, form = old.flank(side), old.relief(side), gear.fillet.form(side)
        half_thickness = flank.half_thickness + gauge * (thickness - 1) / circle / 2
        changes[side] = replace(flank, half_thickness=half_thickness)
        changes[f"{side}_relief"] = relief and replace(
            relief,
            start_roll=moved_roll(flank, relief.start_roll),
            tip_roll=moved_roll(flank, relief.tip_roll),
        )
        forms[side] = replace(form, roll=moved_roll(flank, form.roll))
    tooth = replace(old, **changes)
    fillet = stretched_fillet(gear.fillet, old, tooth, forms, root_height) if stretch > 0 else None
    if fillet is None:
        raise _impossible(gear.name, "the tooth spaces close")
    return replace(gear, tooth=tooth, fillet=fillet)


def _impossible(part: str, fault: str) -> DesignError:
    return DesignError(
        "mold",
        f"at these rates {fault} in the cavity of {part}",
        advice="bring them nearer to each other",
    )


def _scaled_curve(curve: Curve, factor: float) -> Curve:
    if isinstance(curve, Arc):
        return replace(curve, center=curve.center * factor, radius=curve.radius * factor)
    if isinstance(curve, Line):
        return Line(curve.start * factor, curve.end * factor)
    return _Scaled(curve, factor)


@dataclass(frozen=True)
class _Scaled(Curve):
    curve: Curve
    factor: float

    def _evaluate(self, at: Reals) -> tuple[Points, Points]:
        points, tangents = self.curve.evaluate(at)
        return points * self.factor, tangents
