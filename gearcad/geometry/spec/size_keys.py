"""The keys of a part that count its teeth, and say how wide, thick and long they are."""

from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError
from gearcad.geometry.spec.kinds import SIGNED_SIZE, SIZE, angle, length
from gearcad.quantities import Quantity
from gearcad.tables import KeyRole, flag, key, number, required, whole_number

MOST_TEETH = 2000

_SIZES = KeyRole.SHAPES_TEETH | KeyRole.SOLVED | KeyRole.FITS_ONE_TOOTH
_DIRECT = _SIZES | KeyRole.DIRECT | KeyRole.NOT_FOR_RACK
_INTERSECTION_ANGLE = number(above=0, most=89)


def _teeth(raw: Any, name: str) -> int:
    if isinstance(raw, int) and -MOST_TEETH <= raw < 0:
        # ISO 21771 counts a ring's teeth, and its diameters, as negative.
        advice = f"write {-raw}; a ring is a [ring], or a [gear] with internal = true"
        raise DesignError(name, f"must be at least 1, not {raw}", advice=advice)
    return int(whole_number(1, MOST_TEETH)(raw, name))


@dataclass(frozen=True, kw_only=True)
class SizeKeys:
    teeth: int = required(_teeth)
    face_width: float = required(SIZE, quantity=Quantity.LENGTH)
    internal: bool | None = key(flag)
    profile_shift: float | None = key(
        number(least=-50, most=50), quantity=Quantity.FINE_RATIO, role=_SIZES
    )
    tooth_thickness: float | None = length(SIGNED_SIZE, _SIZES)
    span: float | None = length(SIZE, _SIZES | KeyRole.NOT_FOR_RACK)
    span_teeth: int | None = key(whole_number(1, MOST_TEETH), role=_SIZES | KeyRole.NOT_FOR_RACK)
    over_pins: float | None = length(SIZE, _SIZES)
    pin_diameter: float | None = length(SIZE, _SIZES)
    drive_base_diameter: float | None = length(SIZE, _DIRECT)
    coast_base_diameter: float | None = length(SIZE, _DIRECT)
    drive_intersection_angle: float | None = angle(_INTERSECTION_ANGLE, _DIRECT)
    coast_intersection_angle: float | None = angle(_INTERSECTION_ANGLE, _DIRECT)
    tip_diameter: float | None = length(SIZE, _SIZES | KeyRole.NOT_FOR_RACK)
    addendum: float | None = length(SIGNED_SIZE, _SIZES)
