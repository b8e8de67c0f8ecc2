"""The keys of a part that shape its root."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from gearcad.geometry import plane
from gearcad.geometry.fillets.frozen import FrozenFillet
from gearcad.geometry.fillets.nodes import FilletFunction
from gearcad.geometry.spec.kinds import SIGNED_SIZE, SIZE, SIZE_OR_ZERO, length
from gearcad.quantities import Quantity
from gearcad.tables import KeyRole, choice, key, number, table, whole_number


class FilletKind(StrEnum):
    TRAJECTORY = "trajectory"
    CIRCULAR = "circular"
    RACK = "rack"
    OPTIMIZED = "optimized"


def _kind_or_function(raw: Any, name: str) -> Any:
    return raw if callable(raw) else choice(FilletKind)(raw, name)


_ROOT = KeyRole.SHAPES_TEETH
_FITTED = _ROOT | KeyRole.FITS_ONE_TOOTH
_TOOL = _ROOT | KeyRole.RACK_FILLET
_SEARCH = _ROOT | KeyRole.SEARCH | KeyRole.OPTIMIZED_FILLET


@dataclass(frozen=True, kw_only=True)
class FilletKeys:
    fillet: FilletKind | FilletFunction = key(_kind_or_function, FilletKind.TRAJECTORY, role=_ROOT)
    clearance: float | None = length(SIZE_OR_ZERO, _ROOT)
    root_diameter: float | None = length(SIZE, _FITTED | KeyRole.NOT_FOR_RACK)
    dedendum: float | None = length(SIGNED_SIZE, _FITTED)
    form_diameter: float | None = length(SIZE, _FITTED | KeyRole.NOT_FOR_RACK)
    fillet_radius: float | None = length(
        number(above=0, most=1e6), _FITTED | KeyRole.CIRCULAR_FILLET
    )
    tool_tip_radius: float | None = length(SIZE_OR_ZERO, _TOOL)
    drive_tool_tip_radius: float | None = length(SIZE_OR_ZERO, _TOOL)
    coast_tool_tip_radius: float | None = length(SIZE_OR_ZERO, _TOOL)
    # A fillet function has nodes too.
    fillet_nodes: int | None = key(whole_number(5, 400), role=_ROOT | KeyRole.SEARCH)
    min_fillet_radius: float | None = length(SIZE, _SEARCH)
    coast_stress_limit: float | None = key(number(least=0), quantity=Quantity.RATIO, role=_SEARCH)
    coast_stress_weight: float | None = key(
        number(least=0, most=100), quantity=Quantity.RATIO, role=_SEARCH
    )
    frozen_fillet: FrozenFillet | None = key(
        table(FrozenFillet), role=_FITTED | KeyRole.OPTIMIZED_FILLET
    )

    def stated_root_height(self, curvature: float) -> float | None:
        """From `root_diameter` or `dedendum`, on a reference circle of that curvature."""
        if self.root_diameter is not None:
            return plane.height_of_diameter(curvature, self.root_diameter)
        return None if self.dedendum is None else -self.dedendum
