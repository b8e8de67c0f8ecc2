"""The table [planetary]."""

from dataclasses import dataclass
from enum import StrEnum

from gearcad.tables import choice, key, whole_number


class Member(StrEnum):
    SUN = "sun"
    CARRIER = "carrier"
    RING = "ring"


class Spacing(StrEnum):
    """Unequal spacing is the nearest to equal at which the planets can be put in."""

    EQUAL = "equal"
    UNEQUAL = "unequal"


@dataclass(frozen=True, kw_only=True)
class PlanetarySpec:
    planets: int = key(whole_number(1, 24), 3)
    held: Member = key(choice(Member), Member.RING)
    spacing: Spacing = key(choice(Spacing), Spacing.EQUAL)
