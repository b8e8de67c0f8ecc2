"""Every key of a design file."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gearcad.analysis.target import Target
from gearcad.designfile.band import read_band
from gearcad.designfile.rating_table import RatingSpec
from gearcad.errors import DesignError
from gearcad.geometry.approach import Approach
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.spec import PART_NAMES, GeometrySpec, PartSpec
from gearcad.loading import Load, MaterialSpec
from gearcad.manufacturing.printing import Printing
from gearcad.manufacturing.spec import Cutting, Edm, Inspection, Mold
from gearcad.tables import (
    KeyRole,
    UnknownKeyError,
    clean_key,
    declared_keys,
    key,
    read_table,
    table,
    whole_number,
    without_role,
)
from gearcad.tolerances import stack
from gearcad.tolerances.band import Band
from gearcad.tolerances.spec import Tolerances

FORMAT_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class DesignSpec(GeometrySpec):
    format_version: int = key(whole_number(1, FORMAT_VERSION), FORMAT_VERSION)
    load: Load | None = key(table(Load))
    material: MaterialSpec | None = key(table(MaterialSpec))
    tolerances: Tolerances | None = key(table(Tolerances))
    rating: RatingSpec | None = key(table(RatingSpec))
    target: Target | None = key(table(Target), role=KeyRole.SHAPES_TEETH)
    edm: Edm | None = key(table(Edm), role=KeyRole.SHOP)
    mold: Mold | None = key(table(Mold), role=KeyRole.SHOP)
    inspection: Inspection | None = key(table(Inspection), role=KeyRole.SHOP)
    cutting: Cutting | None = key(table(Cutting), role=KeyRole.SHOP)
    printing: Printing | None = key(table(Printing), role=KeyRole.SHOP)

    def __post_init__(self) -> None:
        if self.load is not None:
            object.__setattr__(self, "load", self.load.as_torque(self.units))

    @cached_property
    def band(self) -> Band:
        """What is stated about how the parts are made and mounted."""
        return read_band(self)

    def approach(self, names: tuple[str, str], mesh: Engagement) -> Approach:
        """Only [tolerances] reshapes a root; the older key of [inspection] does not."""
        return stack.approach(self.band, names, mesh) if self.tolerances else Approach()


def read_spec(tables: Mapping[str, Any]) -> DesignSpec:
    """Check the tables of a design, without yet asking whether the gears can work."""
    version = {clean_key(name): value for name, value in tables.items()}.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise DesignError(
            "format_version",
            f"this gearcad reads format {FORMAT_VERSION} only",
            advice="install a newer one",
        )
    if "train" in map(clean_key, tables):
        advice = "analyze, rate, build and report take a train; give this one of its stages"
        raise DesignError("train", "chains other design files", advice=advice)
    if "sizing" in map(clean_key, tables):
        advice = "run `gearcad size FILE -o DESIGN` and use DESIGN"
        raise DesignError("sizing", "is still to be sized", advice=advice)
    try:
        return read_table(DesignSpec, tables)
    except UnknownKeyError as error:
        home = _home_of(error.key.rpartition(".")[2])
        if home is None:
            raise
        raise UnknownKeyError(error.key, "unknown key here", advice=f"it belongs {home}") from None


def tables_for_other_teeth(tables: Mapping[str, Any]) -> dict[str, Any]:
    """What other teeth in the same place share with a design: blanks, mounting, load and so on.

    Every key and table is kept, unless its role is to shape the teeth or to instruct the shop.
    """
    return without_role(DesignSpec, tables, KeyRole.SHAPES_TEETH | KeyRole.SHOP)


def _home_of(word: str) -> str | None:
    """The first place that takes the key `word`."""
    top = declared_keys(DesignSpec)
    if word in top:
        return "at the top, before the first table"
    homes = [name for name, each in top.items() if each.table and word in declared_keys(each.table)]
    if not homes:
        return None
    home = homes[0]
    if home in PART_NAMES:
        return f"in a part's table, such as [{home}]"
    if home in declared_keys(PartSpec):
        return f"in [{home}], or in a part's own, such as [pinion.{home}]"
    return f"in [{home}]"
