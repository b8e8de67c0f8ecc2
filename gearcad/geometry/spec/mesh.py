"""The table [mesh]."""

import re
from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError
from gearcad.geometry.gear import Rotation
from gearcad.geometry.spec.kinds import ROTATION, SIZE, SIZE_OR_ZERO, angle, length
from gearcad.quantities import Quantity
from gearcad.tables import KeyRole, flag, key, number

PITCH_KEYS = ("module", "diametral_pitch", "circular_pitch", "transverse_module")
"""The ways to state the size of the teeth."""
AUTO_BACKLASH = "auto"
"""The least backlash that the tolerances cannot use up."""

_PRESSURE_ANGLE = number(least=1, most=80)


def _backlash(raw: Any, name: str) -> float | str:
    if isinstance(raw, str) and raw.strip().lower() == AUTO_BACKLASH:
        return AUTO_BACKLASH
    return float(SIZE_OR_ZERO(raw, name))


def _diametral_pitch(raw: Any, name: str) -> float:
    """Here 8/10 is no fraction: it names a stub tooth of 8 pitch, with the height of 10 pitch."""
    if isinstance(raw, str) and (stub := re.fullmatch(r"\s*([\d.]+)\s*/\s*([\d.]+)\s*", raw)):
        raise DesignError(
            name,
            f"{stub[1]}/{stub[2]} names a stub tooth",
            advice=f'write {stub[1]}, and give each part addendum = "1/{stub[2]} in" and its '
            "dedendum",
        )
    if isinstance(raw, str):
        raw = re.sub(r"(?i)(dp|p|1?/in|/inch)$", "", raw.strip())
    return float(SIZE(raw, name))


@dataclass(frozen=True, kw_only=True)
class MeshSpec:
    """`diametral_pitch` is teeth for each inch of diameter, whatever the design's units."""

    module: float | None = length(SIZE, KeyRole.SHAPES_TEETH)
    diametral_pitch: float | None = key(
        _diametral_pitch,
        quantity=Quantity.RATIO,
        role=KeyRole.SHAPES_TEETH | KeyRole.READS_OWN_TEXT,
    )
    circular_pitch: float | None = length(SIZE, KeyRole.SHAPES_TEETH)
    transverse_module: float | None = length(SIZE, KeyRole.SHAPES_TEETH)
    pressure_angle: float | None = angle(_PRESSURE_ANGLE, KeyRole.SHAPES_TEETH)
    drive_pressure_angle: float | None = angle(_PRESSURE_ANGLE, KeyRole.SHAPES_TEETH)
    coast_pressure_angle: float | None = angle(_PRESSURE_ANGLE, KeyRole.SHAPES_TEETH)
    center_distance: float | None = length(SIZE)
    backlash: float | str | None = length(_backlash)
    helix_angle: float = angle(number(least=-60, most=60), default=0.0)
    herringbone: bool = key(flag, False)
    rotation: Rotation | None = key(ROTATION, role=KeyRole.SHAPES_TEETH)

    @property
    def pitch_key(self) -> str | None:
        """The one of `PITCH_KEYS` that is given."""
        return next((name for name in PITCH_KEYS if getattr(self, name) is not None), None)

    @property
    def stated_backlash(self) -> float | None:
        """None if it is left out, or is `AUTO_BACKLASH`."""
        return None if isinstance(self.backlash, str) else self.backlash
