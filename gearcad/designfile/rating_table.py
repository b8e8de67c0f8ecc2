"""The table [rating]: how the gears are run and finished, and which safety is asked of them."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from gearcad.quantities import Quantity
from gearcad.tables import choice, flag, key, number, table


class Lubrication(StrEnum):
    OIL = "oil"
    """The gears dip in oil."""
    SPRAY = "spray"
    GREASE = "grease"
    DRY = "dry"

    @property
    def is_oil(self) -> bool:
        return self in (Lubrication.OIL, Lubrication.SPRAY)


def _factor(least: float = 0.1, most: float = 20) -> Any:
    return key(number(least=least, most=most), quantity=Quantity.RATIO)


def _roughness() -> Any:
    return key(number(least=0.05, most=200), quantity=Quantity.MICROMETERS)


@dataclass(frozen=True, kw_only=True)
class GivenFactors:
    """Each replaces the computed factor that the rating shows under the same name."""

    dynamic_factor: float | None = _factor(least=1)
    face_load_factor: float | None = _factor(least=1)
    transverse_load_factor: float | None = _factor(least=1)
    root_face_load_factor: float | None = _factor(least=1)
    blank_factor: float | None = _factor(most=1)
    zone_factor: float | None = _factor()
    elasticity_factor: float | None = _factor(least=1, most=400)
    contact_ratio_factor: float | None = _factor()
    helix_factor: float | None = _factor()
    modification_factor: float | None = _factor(least=1, most=2)
    single_contact_factor: float | None = _factor(least=1)
    lubricant_factor: float | None = _factor()
    speed_factor: float | None = _factor()
    roughness_factor: float | None = _factor()
    work_hardening_factor: float | None = _factor()
    contact_life_factor: float | None = _factor()
    form_factor: float | None = _factor()
    stress_correction_factor: float | None = _factor()
    shape_factor: float | None = _factor()
    root_helix_factor: float | None = _factor()
    rim_factor: float | None = _factor(least=1)
    deep_tooth_factor: float | None = _factor(most=1)
    notch_factor: float | None = _factor()
    root_surface_factor: float | None = _factor()
    size_factor: float | None = _factor()
    reversed_bending_factor: float | None = _factor(most=1)
    root_life_factor: float | None = _factor()


@dataclass(frozen=True, kw_only=True)
class PartRatingSpec(GivenFactors):
    """A table such as [rating.ring]. A factor of a mesh holds for the meshes of that part.

    Roughness is Rz, in micrometers.
    """

    flank_roughness: float | None = _roughness()
    root_roughness: float | None = _roughness()
    min_contact_safety: float | None = _factor()
    min_root_safety: float | None = _factor()


@dataclass(frozen=True, kw_only=True)
class RatingSpec(PartRatingSpec):
    """The keys of a part hold here for every part.

    `oil_viscosity` is in mm2/s at 40 deg C, `housing_area` in m2, and `housing_resistance` in
    K m2/W. `max_wear` is in modules.
    """

    application_factor: float | None = _factor(least=1)
    planet_load_factor: float | None = _factor(least=1)
    long_life_factor: float | None = _factor(least=0.85, most=1)
    contact_pattern_verified: bool = key(flag, False)
    loaded_contact: bool = key(flag, False)
    lubrication: Lubrication | None = key(choice(Lubrication))
    oil_viscosity: float | None = _factor(least=2, most=5000)
    temperature: float | None = key(number(least=-50, most=250), quantity=Quantity.TEMPERATURE)
    scuffing_load_stage: float | None = _factor(least=1, most=16)
    min_scuffing_safety: float | None = _factor(least=0)
    running_share: float | None = _factor(least=0.001, most=1)
    housing_area: float | None = _factor(least=1e-5, most=1000)
    housing_resistance: float | None = _factor(least=0, most=1)
    max_wear: float | None = _factor(least=0.001, most=0.5)
    pinion: PartRatingSpec | None = key(table(PartRatingSpec))
    gear: PartRatingSpec | None = key(table(PartRatingSpec))
    rack: PartRatingSpec | None = key(table(PartRatingSpec))
    sun: PartRatingSpec | None = key(table(PartRatingSpec))
    planet: PartRatingSpec | None = key(table(PartRatingSpec))
    ring: PartRatingSpec | None = key(table(PartRatingSpec))

    def stated(self, name: str, *parts: str) -> float | None:
        """The key `name` in the tables of `parts`, the larger of two; or else in this one."""
        values = []
        for part in parts:
            own = getattr(self, part)
            if own is not None and getattr(own, name) is not None:
                values.append(getattr(own, name))
        return max(values, default=getattr(self, name))
