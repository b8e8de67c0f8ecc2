"""All that a rating needs besides the shapes: duty, materials, oil, accuracy and given factors.

Whatever a design leaves out is filled in here, and noted in `Conditions.assumed`.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from gearcad.designfile.rating_table import Lubrication, RatingSpec
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers
from gearcad.loading import Load, Material
from gearcad.rating.strengths import Strength, strength_of
from gearcad.tolerances.band import Band
from gearcad.tolerances.spec import DRAWING_TEMPERATURE
from gearcad.units import Units

Given: TypeAlias = Callable[[str, Numbers], Numbers]
"""Takes a factor's name and its computed value. Returns the design's own, if it gives one."""

SLOW_SPEED = 1.0
"""In m/s: the pitch line speed of a design that states no speed."""
PLASTIC_CYCLES = 1e7
"""What a plastic gear is rated for where its cycles are not known."""
USUAL_SCUFFING_SAFETY = 2.0

_ACCURACY_CLASS = 7
_PLANET_LOAD_FACTORS = {1: 1.0, 2: 1.10, 3: 1.10, 4: 1.25, 5: 1.35, 6: 1.44, 7: 1.47}
"""IEC 61400-4 has those of 3 to 7 planets."""


@dataclass(frozen=True)
class Bin:
    """A `share` of the life on one side's flanks, at multiples of the input's torque and speed."""

    side: Side
    share: float
    torque_factor: float = 1.0
    speed_factor: float = 1.0


@dataclass(frozen=True, kw_only=True)
class PartConditions:
    """Roughness is Rz, in micrometers."""

    strength: Strength
    accuracy_class: int
    flank_roughness: float
    root_roughness: float
    min_contact_safety: float
    min_root_safety: float


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """`torque` in N m and `speed` in rpm are the input's. `life` is in hours.

    `misalignment` is in micrometers, and `temperature` is that of the oil or the air. `planets` is
    0 for a pair. `friction` is 0 where the design states none.
    """

    spec: RatingSpec
    torque: float
    speed: float | None
    life: float | None
    bins: tuple[Bin, ...]
    friction: float
    misalignment: float
    planets: int
    parts: Mapping[str, PartConditions]
    application_factor: float
    planet_load_factor: float
    long_life_factor: float
    lubrication: Lubrication
    oil_viscosity: float
    temperature: float
    scuffing_load_stage: float
    min_scuffing_safety: float
    assumed: Mapping[str, str]

    @property
    def sides(self) -> tuple[Side, ...]:
        """Those whose torque is rated."""
        return tuple(side for side in Side if any(each.side is side for each in self.bins))

    @property
    def has_plastic(self) -> bool:
        return any(part.strength.is_plastic for part in self.parts.values())

    def given(self, *parts: str) -> Given:
        """The factors that the design gives for one part, or for the mesh of two."""

        def factor(name: str, computed: Numbers) -> Numbers:
            stated = self.spec.stated(name, *parts)
            return computed if stated is None else stated

        return factor

    def contacts(self, part: str) -> int:
        """How often a flank is loaded in one turn against the carrier: once by each planet."""
        return self.planets if self.planets and part != "planet" else 1

    def reversal(self, part: str) -> float:
        """The highest load on a tooth's lighter side over that on its other: 1 on a planet."""
        if self.planets and part == "planet":
            return 1.0
        highest = dict.fromkeys(Side, 0.0)
        for each in self.bins:
            if each.share > 0:
                highest[each.side] = max(highest[each.side], each.torque_factor)
        return min(highest.values()) / (max(highest.values()) or 1.0)


def conditions_of(
    units: Units,
    load: Load,
    materials: Mapping[str, Material],
    spec: RatingSpec | None,
    band: Band,
    *,
    planets: int,
) -> Conditions:
    """From the tables of a design. `materials` are by part.

    `band` gives the accuracy classes, and its highest temperature stands in for the rating's own.
    """
    table, assumed = spec or RatingSpec(), dict[str, str]()

    def stated_or(name: str, default: float, meaning: str = "", *parts: str) -> float:
        value = table.stated(name, *parts)
        if value is None:
            assumed.setdefault(f"rating.{name}", meaning or f"{default:g}")
        return default if value is None else value

    strengths = {name: strength_of(name, each, units, assumed) for name, each in materials.items()}
    has_plastic = any(each.is_plastic for each in strengths.values())
    parts = {}
    for name, strength in strengths.items():
        accuracy_class = band.part(name).accuracy_class
        if accuracy_class is None and not has_plastic:
            assumed["tolerances.accuracy_class"] = str(_ACCURACY_CLASS)
        contact, root = (1.4, 2.0) if strength.is_plastic else (1.1, 1.4)
        parts[name] = PartConditions(
            strength=strength,
            accuracy_class=accuracy_class or _ACCURACY_CLASS,
            flank_roughness=stated_or("flank_roughness", 4.8, "Rz 4.8 um, as ground", name),
            root_roughness=stated_or("root_roughness", 20.0, "Rz 20 um, as hobbed", name),
            min_contact_safety=table.stated("min_contact_safety", name) or contact,
            min_root_safety=table.stated("min_root_safety", name) or root,
        )

    lubrication = table.lubrication
    if lubrication is None:
        is_dry = has_plastic and table.oil_viscosity is None
        lubrication = Lubrication.DRY if is_dry else Lubrication.OIL
        assumed["rating.lubrication"] = "dry" if is_dry else "the gears dip in mineral oil"
    viscosity, stage = table.oil_viscosity or 220.0, table.scuffing_load_stage or 12.0
    if lubrication is not Lubrication.DRY:
        stated_or("oil_viscosity", viscosity, f"{viscosity:g} mm2/s at 40 deg C")
    if lubrication.is_oil and not has_plastic:
        stated_or("scuffing_load_stage", stage, f"FZG stage {stage:g}, as of a gear oil")
    usual, medium = (70.0, "oil") if lubrication.is_oil else (23.0, "air")
    usual = DRAWING_TEMPERATURE + band.warming.upper if band.warming else usual
    # Of an oil that is only assumed, no more is asked than that the teeth do not scuff in it.
    scuffing_safety = USUAL_SCUFFING_SAFETY if table.scuffing_load_stage else 1.0
    if table.min_scuffing_safety is not None:
        scuffing_safety = table.min_scuffing_safety
    planet_load_factor = _PLANET_LOAD_FACTORS.get(planets or 1) or 1 + 0.25 * math.sqrt(planets - 3)
    if planets:
        planet_load_factor = stated_or("planet_load_factor", planet_load_factor)

    _note_missing_duty(load, has_plastic, assumed)
    return Conditions(
        spec=table,
        torque=load.torque * units.newton_meters,
        speed=load.speed,
        life=load.life if load.speed else None,
        bins=_bins(load, assumed),
        friction=load.friction,
        misalignment=abs(load.misalignment or 0.0) / units.micrometer,
        planets=planets,
        parts=parts,
        application_factor=stated_or("application_factor", 1.0, "1: no shocks from either machine"),
        planet_load_factor=planet_load_factor,
        long_life_factor=stated_or("long_life_factor", 0.85, "0.85 of the limits at 1e10 cycles"),
        lubrication=lubrication,
        oil_viscosity=viscosity,
        temperature=stated_or("temperature", usual, f"{usual:g} deg C in the {medium}"),
        scuffing_load_stage=stage,
        min_scuffing_safety=scuffing_safety,
        assumed=assumed,
    )


def _note_missing_duty(load: Load, has_plastic: bool, assumed: dict[str, str]) -> None:
    if load.speed is None:
        assumed["load.speed"] = f"slow running, at {SLOW_SPEED:g} m/s"
    if load.speed is None or load.life is None:
        assumed["load.life"] = f"{PLASTIC_CYCLES:.0e} cycles" if has_plastic else "unlimited"


def _bins(load: Load, assumed: dict[str, str]) -> tuple[Bin, ...]:
    if load.spectrum is not None:
        bins = []
        for each in load.spectrum:
            side = Side.DRIVE if each.torque_factor > 0 else Side.COAST
            if each.torque_factor:
                bins.append(Bin(side, each.share, abs(each.torque_factor), each.speed_factor))
        return tuple(bins)
    if load.coast_torque == 0 or not (load.coast_torque or load.coast_share):
        if load.coast_torque is None and load.coast_share is None:
            assumed["load.coast_torque"] = "none: the drive never reverses"
        return (Bin(Side.DRIVE, 1 - (load.coast_share or 0.0)),)
    if load.coast_torque is None:
        assumed["load.coast_torque"] = "the same as torque"
    factor = (load.coast_torque or load.torque) / load.torque
    if load.coast_share is None:
        assumed["load.coast_share"] = "half of the life, with the whole life on the drive flanks"
        return Bin(Side.DRIVE, 1.0), Bin(Side.COAST, 0.5, factor)
    return Bin(Side.DRIVE, 1 - load.coast_share), Bin(Side.COAST, load.coast_share, factor)
