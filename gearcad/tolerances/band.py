"""The band: all that is stated about how the parts are made and mounted, as plain numbers."""

from dataclasses import dataclass, field, replace

from gearcad.geometry.read_only import ReadOnlyDict
from gearcad.results import Range


@dataclass(frozen=True)
class Limits:
    """The lower and the upper limit of one thing, and the dotted key that states them.

    `is_from_class` if that key is an accuracy class, and not the limits themselves.
    """

    lower: float
    upper: float
    key: str
    is_from_class: bool = False

    @property
    def ends(self) -> Range:
        return self.lower, self.upper


@dataclass(frozen=True, kw_only=True)
class PartBand:
    """One part's limits, in the design's units. None is not stated, and counts as exact.

    `tooth_thickness` is normal. `tip_height` is radial, and positive for a longer tooth.
    `eccentricity` is half the runout, either way. `swelling` is a share of every length, and
    `expansion` that share for each kelvin. `table_diameter` is the diameter, in mm, that standards
    are looked up by: a rack takes its pinion's.
    """

    tooth_thickness: Limits | None = None
    tip_height: Limits | None = None
    eccentricity: Limits | None = None
    swelling: Limits | None = None
    accuracy_class: int | None = None
    expansion: float = 0.0
    table_diameter: float = 0.0

    @property
    def runout(self) -> float | None:
        return None if self.eccentricity is None else 2 * self.eccentricity.upper


@dataclass(frozen=True, kw_only=True)
class Band:
    """`Band()` states nothing, so its gears are exact.

    `warming` is the temperature over that of the drawings, and `housing_expansion` the share that
    the center distance grows for each kelvin. `stretch` is transverse over normal thickness.
    """

    center_distance: Limits | None = None
    warming: Limits | None = None
    housing_expansion: float = 0.0
    stretch: float = 1.0
    parts: ReadOnlyDict[str, PartBand] = field(default_factory=ReadOnlyDict)

    def part(self, name: str) -> PartBand:
        return self.parts.get(name, PartBand())

    def with_part(self, name: str, part: PartBand) -> "Band":
        return replace(self, parts=ReadOnlyDict({**self.parts, name: part}))
