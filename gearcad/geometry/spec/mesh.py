"""The table [mesh]."""

from dataclasses import dataclass

from gearcad.geometry.gear import Rotation
from gearcad.geometry.spec.kinds import ROTATION, SIZE, SIZE_OR_ZERO, angle, length
from gearcad.quantities import Quantity
from gearcad.tables import KeyRole, flag, key, number

_PRESSURE_ANGLE = number(least=1, most=80)


@dataclass(frozen=True, kw_only=True)
class MeshSpec:
    """`diametral_pitch` is teeth for each inch of diameter, whatever the design's units."""

    module: float | None = length(SIZE, KeyRole.SHAPES_TEETH)
    diametral_pitch: float | None = key(SIZE, quantity=Quantity.RATIO, role=KeyRole.SHAPES_TEETH)
    pressure_angle: float | None = angle(_PRESSURE_ANGLE, KeyRole.SHAPES_TEETH)
    drive_pressure_angle: float | None = angle(_PRESSURE_ANGLE, KeyRole.SHAPES_TEETH)
    coast_pressure_angle: float | None = angle(_PRESSURE_ANGLE, KeyRole.SHAPES_TEETH)
    center_distance: float | None = length(SIZE)
    backlash: float | None = length(SIZE_OR_ZERO)
    helix_angle: float = angle(number(least=-60, most=60), default=0.0)
    herringbone: bool = key(flag, False)
    rotation: Rotation | None = key(ROTATION, role=KeyRole.SHAPES_TEETH)
