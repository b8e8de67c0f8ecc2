"""Each part's safeties and life: the worst of its flanks, its meshes and the corners."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.quantities import Quantity
from gearcad.rating.assessment import Assessment, Check, FailureMode
from gearcad.rating.details import in_units
from gearcad.results import Result, listed, shown
from gearcad.units import Units


@dataclass(frozen=True, kw_only=True)
class PartRating(Result):
    """Each value is the worst of the part's flanks, meshes and corners.

    `life` is in hours, at the safeties that are asked for. It is None if it has no end, which
    `life_is_unlimited` tells from not being known.
    """

    material: str = shown("Material")
    contact_limit: float | None = shown("Contact limit", Quantity.STRESS)
    root_limit: float | None = shown("Root limit", Quantity.STRESS)
    contact_safety: float | None = shown("Contact safety", Quantity.RATIO)
    min_contact_safety: float | None = shown("Least contact safety asked", Quantity.RATIO)
    root_safety: float = shown("Root safety", Quantity.RATIO)
    min_root_safety: float = shown("Least root safety asked", Quantity.RATIO)
    life: float | None = listed()
    life_is_unlimited: bool = listed()
    life_text: str = shown("Life")
    temperature: float | None = shown("Flank temperature", Quantity.TEMPERATURE, optional=True)
    wear: float | None = shown("Wear", Quantity.LENGTH, optional=True)


def part_rating(name: str, assessments: Sequence[Assessment], units: Units) -> PartRating:
    conditions = assessments[0].conditions
    own = conditions.parts[name]
    checks: list[Check] = []
    for assessment in assessments:
        checks += [each for each in assessment.checks if each.subject == name]

    def worst(mode: FailureMode) -> float | None:
        values = [float(each.value) for each in checks if each.mode is mode]
        return (max if mode.is_upper_limit else min)(values, default=None)

    life = None
    if conditions.speed is not None:
        life = min(float(each.life()) for each in checks if each.life)
    contact_safety = worst(FailureMode.CONTACT)
    rating = PartRating(
        material=own.strength.grade.name,
        contact_limit=own.strength.contact_limit or None,
        root_limit=own.strength.root_limit or None,
        contact_safety=contact_safety,
        min_contact_safety=contact_safety and own.min_contact_safety,
        root_safety=worst(FailureMode.ROOT) or 0.0,
        min_root_safety=own.min_root_safety,
        life=None if life == math.inf else life,
        life_is_unlimited=life == math.inf,
        life_text=_life_text(life),
        temperature=worst(FailureMode.TEMPERATURE),
        wear=worst(FailureMode.WEAR),
    )
    return in_units(rating, units)


def _life_text(hours: float | None) -> str:
    """Two digits: a hundredth of the stress moves a life by a tenth or more."""
    if hours is None:
        return "not known"
    if hours in (0, math.inf):
        return "unlimited" if hours else "none"
    digits = np.format_float_positional(hours, precision=2, fractional=False, trim="-")
    return f"{digits} h"
