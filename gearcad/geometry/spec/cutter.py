"""The table [cutter]."""

from dataclasses import dataclass

from gearcad.geometry.spec.kinds import SIZE, SIZE_OR_ZERO, length


@dataclass(frozen=True, kw_only=True)
class CutterSpec:
    """One rack cutter for all parts with a rack fillet. Its sizes are normal ones."""

    tip_radius: float | None = length(SIZE_OR_ZERO)
    addendum: float | None = length(SIZE)
