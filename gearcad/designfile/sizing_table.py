"""The table [sizing]."""

from dataclasses import dataclass
from enum import StrEnum

from gearcad.quantities import Quantity
from gearcad.tables import choice, key, number, whole_number

_length = number(above=0, most=1e6)


class Process(StrEnum):
    """How the teeth are made."""

    WIRE = "wire"
    HOB = "hob"
    MOLD = "mold"
    PRINT = "print"


class Form(StrEnum):
    """Two pressure angles, any one angle, or the 20 degree basic rack with shifts."""

    ASYMMETRIC = "asymmetric"
    SYMMETRIC = "symmetric"
    STANDARD = "standard"


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """`ratio` is the input's speed over the output's. Stated tooth counts may stand in for it."""

    ratio: float | None = key(number(least=0.02, most=50), quantity=Quantity.RATIO)
    ratio_tolerance: float = key(number(least=0, most=0.5), 0.02, quantity=Quantity.RATIO)
    width_ratio: float | None = key(number(least=0.01, most=5), quantity=Quantity.RATIO)
    process: Process | None = key(choice(Process))
    tooth_form: Form = key(choice(Form), Form.ASYMMETRIC)
    min_teeth: int = key(whole_number(5, 2000), 8)
    min_tip_thickness: float | None = key(_length, quantity=Quantity.LENGTH)
    min_feature: float | None = key(_length, quantity=Quantity.LENGTH)
    min_contact_ratio: float | None = key(number(least=1, most=3), quantity=Quantity.RATIO)
    max_helix_angle: float | None = key(number(least=0, most=45), quantity=Quantity.ANGLE)
    max_sliding: float = key(number(least=0.05, most=100), 3.0, quantity=Quantity.RATIO)
    max_bearing_load: float | None = key(number(above=0), quantity=Quantity.FORCE)
