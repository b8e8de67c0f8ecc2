"""The keys of a part that take metal off its flanks: tip corners, relief and crowning."""

from dataclasses import dataclass

from gearcad.geometry.flank import ReliefShape
from gearcad.geometry.spec.kinds import SIGNED_SIZE, SIZE_OR_ZERO, length
from gearcad.tables import KeyRole, choice, key

_RELIEF = KeyRole.SHAPES_TEETH | KeyRole.RELIEF | KeyRole.FITS_ONE_TOOTH


@dataclass(frozen=True, kw_only=True)
class TipKeys:
    tip_radius: float | None = length(SIZE_OR_ZERO, KeyRole.SHAPES_TEETH)
    tip_chamfer: float | None = length(SIZE_OR_ZERO, KeyRole.SHAPES_TEETH)
    drive_tip_relief: float | None = length(SIZE_OR_ZERO, _RELIEF)
    coast_tip_relief: float | None = length(SIZE_OR_ZERO, _RELIEF)
    drive_relief_start: float | None = length(SIGNED_SIZE, _RELIEF)
    coast_relief_start: float | None = length(SIGNED_SIZE, _RELIEF)
    drive_relief_shape: ReliefShape | None = key(choice(ReliefShape), role=_RELIEF)
    coast_relief_shape: ReliefShape | None = key(choice(ReliefShape), role=_RELIEF)
    crowning: float = length(SIZE_OR_ZERO, KeyRole.SHAPES_TEETH, default=0.0)
