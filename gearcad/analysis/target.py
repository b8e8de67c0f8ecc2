"""The table [target]."""

from dataclasses import dataclass

from gearcad.tables import key, number


@dataclass(frozen=True, kw_only=True)
class Target:
    drive_contact_ratio: float | None = key(number(above=0))
    tip_thickness: float | None = key(number(least=0))
