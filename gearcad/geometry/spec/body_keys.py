"""The keys of a part that describe the body around its teeth."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError
from gearcad.geometry.body import KeywayStandard
from gearcad.geometry.spec.kinds import SIGNED_SIZE, SIZE, SIZE_OR_ZERO, length
from gearcad.loading import MaterialSpec
from gearcad.tables import KeyRole, choice, flag, key, table


def _keyway(raw: Any, name: str) -> bool | KeywayStandard:
    for parse in (flag, choice(KeywayStandard)):
        with suppress(DesignError):
            return parse(raw, name)
    raise DesignError(name, 'must be "din", "ansi", true (which is "din") or false')


@dataclass(frozen=True, kw_only=True)
class BodyKeys:
    drive_helix_correction: float | None = length(SIGNED_SIZE, KeyRole.SHAPES_TEETH)
    coast_helix_correction: float | None = length(SIGNED_SIZE, KeyRole.SHAPES_TEETH)
    end_relief: float | None = length(SIZE_OR_ZERO, KeyRole.SHAPES_TEETH)
    end_relief_length: float | None = length(SIZE, KeyRole.SHAPES_TEETH)
    end_chamfer: float | None = length(SIZE_OR_ZERO)
    bore: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    bore_flat: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    hex_bore: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    keyway: bool | KeywayStandard | None = key(_keyway, role=KeyRole.EXTERNAL_ONLY)
    keyway_width: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    keyway_depth: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    hub_diameter: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    hub_length: float | None = length(SIZE, KeyRole.EXTERNAL_ONLY)
    top_mark: bool | None = key(flag)
    rim_diameter: float | None = length(SIZE, KeyRole.INTERNAL_ONLY)
    back_height: float | None = length(SIZE, KeyRole.RACK_ONLY)
    material: MaterialSpec | None = key(table(MaterialSpec))
