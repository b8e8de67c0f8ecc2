"""What a user can say about the geometry: the keys of [mesh], of a part and of [planetary]."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from gearcad.geometry.fillets.frozen import FrozenFillet
from gearcad.geometry.fillets.nodes import FilletFunction
from gearcad.geometry.flank import ReliefShape, Side
from gearcad.geometry.gear import Rotation
from gearcad.loading import MaterialSpec
from gearcad.tables import choice, flag, key, number, required, table, text, whole_number
from gearcad.units import Units

MOST_TEETH = 2000

_size = number(least=1e-4, most=1e6)
_size_or_zero = number(least=0, most=1e6)
_signed_size = number(least=-1e6, most=1e6)
_pressure_angle = number(least=1, most=80)
_rotation = choice(Rotation, clockwise="cw", counterclockwise="ccw")


class FilletKind(StrEnum):
    TRAJECTORY = "trajectory"
    CIRCULAR = "circular"
    RACK = "rack"
    OPTIMIZED = "optimized"


class Member(StrEnum):
    SUN = "sun"
    CARRIER = "carrier"
    RING = "ring"


def _fillet(raw: Any, name: str) -> Any:
    return raw if callable(raw) else choice(FilletKind)(raw, name)


@dataclass(frozen=True, kw_only=True)
class MeshSpec:
    module: float | None = key(_size)
    diametral_pitch: float | None = key(_size)
    pressure_angle: float | None = key(_pressure_angle)
    drive_pressure_angle: float | None = key(_pressure_angle)
    coast_pressure_angle: float | None = key(_pressure_angle)
    center_distance: float | None = key(_size)
    backlash: float | None = key(_size_or_zero)
    helix_angle: float = key(number(least=-60, most=60), 0.0)
    herringbone: bool = key(flag, False)
    rotation: Rotation | None = key(_rotation)


@dataclass(frozen=True, kw_only=True)
class PartSpec:
    teeth: int = required(whole_number(1, MOST_TEETH))
    face_width: float = required(_size)
    internal: bool | None = key(flag)
    profile_shift: float | None = key(number(least=-50, most=50))
    tooth_thickness: float | None = key(_signed_size)
    drive_base_diameter: float | None = key(_size)
    coast_base_diameter: float | None = key(_size)
    drive_intersection_angle: float | None = key(number(above=0, most=89))
    coast_intersection_angle: float | None = key(number(above=0, most=89))
    tip_diameter: float | None = key(_size)
    addendum: float | None = key(_signed_size)
    tip_radius: float | None = key(_size_or_zero)
    tip_chamfer: float | None = key(_size_or_zero)
    drive_tip_relief: float | None = key(_size_or_zero)
    coast_tip_relief: float | None = key(_size_or_zero)
    drive_relief_start: float | None = key(_signed_size)
    coast_relief_start: float | None = key(_signed_size)
    drive_relief_shape: ReliefShape | None = key(choice(ReliefShape))
    coast_relief_shape: ReliefShape | None = key(choice(ReliefShape))
    crowning: float = key(_size_or_zero, 0.0)
    fillet: FilletKind | FilletFunction = key(_fillet, FilletKind.TRAJECTORY)
    clearance: float | None = key(_size_or_zero)
    root_diameter: float | None = key(_size)
    fillet_radius: float | None = key(number(above=0, most=1e6))
    tool_tip_radius: float | None = key(_size_or_zero)
    drive_tool_tip_radius: float | None = key(_size_or_zero)
    coast_tool_tip_radius: float | None = key(_size_or_zero)
    fillet_nodes: int | None = key(whole_number(5, 400))
    min_fillet_radius: float | None = key(_size)
    coast_stress_limit: float | None = key(number(least=0))
    coast_stress_weight: float | None = key(number(least=0, most=100))
    frozen_fillet: FrozenFillet | None = key(table(FrozenFillet))
    bore: float | None = key(_size)
    keyway: bool | None = key(flag)
    keyway_width: float | None = key(_size)
    keyway_depth: float | None = key(_size)
    rim_diameter: float | None = key(_size)
    back_height: float | None = key(_size)
    material: MaterialSpec | None = key(table(MaterialSpec))

    def of_side(self, side: Side, name: str) -> Any:
        """The value of ``drive_<name>`` or ``coast_<name>``."""
        return getattr(self, f"{side}_{name}")


@dataclass(frozen=True, kw_only=True)
class PlanetarySpec:
    planets: int = key(whole_number(1, 24), 3)
    held: Member = key(choice(Member), Member.RING)


@dataclass(frozen=True, kw_only=True)
class GeometrySpec:
    """The part of a design file that decides the shapes."""

    name: str = key(text, "")
    units: Units = key(choice(Units, **{"in": "inch", "inches": "inch"}), Units.MM)
    rotation: Rotation | None = key(_rotation)
    mesh: MeshSpec = key(table(MeshSpec), MeshSpec())
    pinion: PartSpec | None = key(table(PartSpec))
    gear: PartSpec | None = key(table(PartSpec))
    rack: PartSpec | None = key(table(PartSpec))
    sun: PartSpec | None = key(table(PartSpec))
    planet: PartSpec | None = key(table(PartSpec))
    ring: PartSpec | None = key(table(PartSpec))
    planetary: PlanetarySpec | None = key(table(PlanetarySpec))

    @property
    def parts(self) -> dict[str, PartSpec]:
        """The part tables that were given, the driving one first."""
        return {name: part for name in PART_NAMES if (part := getattr(self, name)) is not None}


SEARCH_KEYS = ("min_fillet_radius", "coast_stress_limit", "coast_stress_weight", "fillet_nodes")
"""The keys of a part that steer the search for a fillet, and so give way to `frozen_fillet`."""

PART_NAMES = ("pinion", "gear", "rack", "sun", "planet", "ring")
