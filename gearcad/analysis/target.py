"""The table [target]."""

from dataclasses import dataclass
from enum import StrEnum

from gearcad.analysis.mesh import Meshing
from gearcad.quantities import Quantity
from gearcad.tables import choice, key, number

_pitch_factor = number(above=0, most=0.999)
_life_factor = number(least=0.1, most=10)


class Balance(StrEnum):
    """How the path of contact is split at the pitch point: evenly, or as suits the target best."""

    SLIDING = "sliding"
    NONE = "none"


@dataclass(frozen=True, kw_only=True)
class Target:
    drive_contact_ratio: float | None = key(number(least=0.1, most=10), quantity=Quantity.RATIO)
    tip_thickness: float | None = key(number(least=0, most=1e6), quantity=Quantity.LENGTH)
    balance: Balance | None = key(choice(Balance))
    meshing: Meshing | None = key(choice(Meshing))
    drive_pitch_factor: float | None = key(_pitch_factor, quantity=Quantity.RATIO)
    coast_pitch_factor: float | None = key(_pitch_factor, quantity=Quantity.RATIO)
    asymmetry_factor: float | None = key(number(least=0.2, most=5), quantity=Quantity.RATIO)
    drive_life_factor: float | None = key(_life_factor, quantity=Quantity.RATIO)
    coast_life_factor: float | None = key(_life_factor, quantity=Quantity.RATIO)
    ratio: float | None = key(number(above=0, most=2000), quantity=Quantity.RATIO)
