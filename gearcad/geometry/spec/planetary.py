"""The table [planetary]."""

from dataclasses import dataclass
from enum import StrEnum

from gearcad.tables import choice, key, whole_number


class Member(StrEnum):
    SUN = "sun"
    CARRIER = "carrier"
    RING = "ring"


@dataclass(frozen=True, kw_only=True)
class PlanetarySpec:
    planets: int = key(whole_number(1, 24), 3)
    held: Member = key(choice(Member), Member.RING)
