"""Every key of a design file."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from gearcad.analysis.target import Target
from gearcad.errors import DesignError
from gearcad.geometry.spec import GeometrySpec, MeshSpec, PartSpec, PlanetarySpec
from gearcad.loading import Load, MaterialSpec
from gearcad.manufacturing.spec import Edm, Inspection, Mold
from gearcad.tables import clean_key, key, read_table, table, whole_number

FORMAT_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class DesignSpec(GeometrySpec):
    format_version: int = key(whole_number(1, FORMAT_VERSION), FORMAT_VERSION)
    load: Load | None = key(table(Load))
    material: MaterialSpec | None = key(table(MaterialSpec))
    target: Target | None = key(table(Target))
    edm: Edm | None = key(table(Edm))
    mold: Mold | None = key(table(Mold))
    inspection: Inspection | None = key(table(Inspection))


_HOMES: dict[str, type] = {
    "at the top, before the first table": DesignSpec,
    "in [mesh]": MeshSpec,
    "in a part's table, such as [pinion]": PartSpec,
    "in [load]": Load,
    "in [material], or in a part's own, such as [pinion.material]": MaterialSpec,
    "in [planetary]": PlanetarySpec,
    "in [target]": Target,
    "in [edm]": Edm,
    "in [mold]": Mold,
    "in [inspection]": Inspection,
}


def read_spec(tables: Mapping[str, Any]) -> DesignSpec:
    """Check the tables of a design, without yet asking whether the gears can work."""
    version = {clean_key(name): value for name, value in tables.items()}.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise DesignError(
            "format_version",
            f"this gearcad reads format {FORMAT_VERSION} only; install a newer one",
        )
    try:
        return read_table(DesignSpec, tables)
    except DesignError as error:
        word = error.key.rpartition(".")[2]
        homes = (home for home, kind in _HOMES.items() if word in {f.name for f in fields(kind)})
        if error.reason.startswith("unknown key") and (home := next(homes, None)):
            raise DesignError(error.key, f"unknown key here; it belongs {home}") from None
        raise
