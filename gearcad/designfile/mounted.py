"""What was measured on a design's parts and mounting, and what it leaves of the tolerances."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearcad.errors import DesignError
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.read_only import ReadOnlyDict
from gearcad.quantities import Quantity
from gearcad.tolerances.band import Band
from gearcad.tolerances.notices import band_notices
from gearcad.typed import plain_value
from gearcad.units import Units

Sizes = Mapping[str, float]


@dataclass(frozen=True)
class Mounting:
    """The `drawn` gears, with the arguments of `PartSet.mounted`."""

    drawn: PartSet
    center_distance: float | None = None
    tooth_thickness: Sizes = ReadOnlyDict()
    tip_diameter: Sizes = ReadOnlyDict()
    addendum: Sizes = ReadOnlyDict()

    def then(self, center_distance: float | None, **sizes: Sizes | None) -> "Mounting":
        """With more sizes laid over these."""
        units = next(iter(self.drawn.parts.values())).units
        given = {key: _by_part(key, by_part, units) for key, by_part in sizes.items()}
        center_distance = _length(center_distance, "mesh.center_distance", units)
        tips = {*given["tip_diameter"], *given["addendum"]}
        merged = {}
        for key, by_part in given.items():
            earlier = getattr(self, key).items()
            kept = {n: size for n, size in earlier if key == "tooth_thickness" or n not in tips}
            merged[key] = ReadOnlyDict({**kept, **by_part})
        if center_distance is None:
            center_distance = self.center_distance
        return Mounting(self.drawn, center_distance, **merged)

    def remaining(self, band: Band) -> Band:
        """A size that is given is known, so its tolerance no longer counts."""
        if self.center_distance is not None:
            band = replace(band, center_distance=None)
        for name in self.tooth_thickness:
            band = band.with_part(name, replace(band.part(name), tooth_thickness=None))
        for name in (*self.tip_diameter, *self.addendum):
            band = band.with_part(name, replace(band.part(name), tip_height=None))
        return band

    def gears(self, band: Band) -> PartSet:
        gears = self.drawn.mounted(
            self.center_distance,
            tooth_thickness=self.tooth_thickness,
            tip_diameter=self.tip_diameter,
            addendum=self.addendum,
        )
        return replace(gears, notices=(*gears.notices, *band_notices(gears, self.remaining(band))))


def _by_part(key: str, sizes: Sizes | None, units: Units) -> Sizes:
    if sizes is not None and not isinstance(sizes, Mapping):
        raise DesignError(key, "must name its parts", advice=f'write {key}={{"pinion": {sizes}}}')
    return {name: _length(size, f"{name}.{key}", units) for name, size in (sizes or {}).items()}


def _length(raw: Any, key: str, units: Units) -> Any:
    """It may be typed with a unit, as in a design file."""
    return plain_value(raw, Quantity.LENGTH, units, key)
