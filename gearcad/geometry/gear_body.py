"""What a part has besides its section: changes along the face, a bore, a hub and a mark."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from gearcad.geometry.body import Keyway
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Real

_ACROSS = ("bore", "bore_flat", "hex_bore", "rim_diameter", "hub_diameter")
_ALONG = ("face_width", "hub_length", "end_relief_length")
_OFF_THE_FLANKS = ("crowning", "drive_helix_correction", "coast_helix_correction", "end_relief")


@dataclass(frozen=True, kw_only=True, repr=False)
class GearBody:
    """The fields of a `Gear` that are not its teeth's section, named after their keys.

    With `hex_bore`, `bore` is the diameter across the corners.
    """

    face_width: float
    crowning: float = 0.0
    drive_helix_correction: float = 0.0
    coast_helix_correction: float = 0.0
    end_relief: float = 0.0
    end_relief_length: float = 0.0
    end_chamfer: float = 0.0
    bore: float | None = None
    keyway: Keyway | None = None
    bore_flat: float | None = None
    hex_bore: float | None = None
    hub_diameter: float | None = None
    hub_length: float | None = None
    top_mark: bool = False
    rim_diameter: float | None = None
    back_height: float | None = None

    def lead_relief(self, side: Side, z: Real) -> Real:
        """What crowning, helix correction and end relief together take off one flank at `z`.

        It is measured in the transverse section, along the line of action, and is never negative.
        `z` runs from 0 to `face_width`. A positive correction is taken off at the top.
        """
        share = z / self.face_width
        correction = getattr(self, f"{side}_helix_correction")
        relief: Any = self.crowning * (2 * share - 1) ** 2
        relief = relief + abs(correction) * (share if correction > 0 else 1 - share)
        if self.end_relief:
            from_end = np.minimum(z, self.face_width - z)
            relief = relief + self.end_relief * np.maximum(1 - from_end / self.end_relief_length, 0)
        return relief

    @property
    def lead_relief_keys(self) -> tuple[str, ...]:
        """The keys that make the flanks differ along the face."""
        return tuple(key for key in _OFF_THE_FLANKS if getattr(self, key))

    @property
    def has_lead_relief(self) -> bool:
        return bool(self.lead_relief_keys)

    @property
    def solid_only_keys(self) -> tuple[str, ...]:
        """The keys, other than the helix, of all that one section cannot show."""
        others = (key for key in ("end_chamfer", "hub_diameter", "top_mark") if getattr(self, key))
        return (*self.lead_relief_keys, *others)

    @property
    def bore_reach(self) -> float:
        """From the axis to the farthest corner of the bore and its keyway; 0 without a bore."""
        if self.bore is None:
            return 0.0
        return self.keyway.reach(self.bore) if self.keyway else self.bore / 2

    @property
    def length(self) -> float:
        """Over the face and the hub."""
        return self.face_width + (self.hub_length or 0.0)

    def with_body_scaled(self, factor: float) -> Self:
        """With the bore, keyway, rim and hub `factor` times as large across the axis."""
        keyway = self.keyway and Keyway(self.keyway.width * factor, self.keyway.depth * factor)
        return replace(self._scaled(_ACROSS, factor), keyway=keyway)

    def with_length_scaled(self, factor: float) -> Self:
        """With the face, the hub and the end relief `factor` times as long."""
        return self._scaled(_ALONG, factor)

    def with_relief_scaled(self, factor: float) -> Self:
        """With `factor` times the lead relief and the end chamfer."""
        return self._scaled((*_OFF_THE_FLANKS, "end_chamfer"), factor)

    def without_bore(self) -> Self:
        return replace(self, bore=None, keyway=None, bore_flat=None, hex_bore=None)

    def _scaled(self, keys: tuple[str, ...], factor: float) -> Self:
        sizes = {key: getattr(self, key) * factor for key in keys if getattr(self, key)}
        return replace(self, **sizes)
