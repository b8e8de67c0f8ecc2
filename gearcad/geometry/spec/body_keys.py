"""The keys of a part that describe the body around its teeth."""

from dataclasses import dataclass

from gearcad.geometry.spec.kinds import SIZE, length
from gearcad.loading import MaterialSpec
from gearcad.tables import KeyRole, flag, key, table


@dataclass(frozen=True, kw_only=True)
class BodyKeys:
    bore: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    keyway: bool | None = key(flag, role=KeyRole.EXTERNAL_ONLY)
    keyway_width: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    keyway_depth: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    rim_diameter: float | None = length(SIZE, KeyRole.INTERNAL_ONLY)
    back_height: float | None = length(SIZE, KeyRole.RACK_ONLY)
    material: MaterialSpec | None = key(table(MaterialSpec))
