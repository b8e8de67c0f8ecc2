"""A design: what the user said, and the gears that follow from it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearcad.designfile.source import Source, read_source
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.geometry.gearset import GearSet
from gearcad.geometry.pair import Pair
from gearcad.geometry.resolve.assemble import resolve
from gearcad.geometry.spec import FilletKind
from gearcad.loading import Material
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.tables import clean_key
from gearcad.units import Units


@dataclass(frozen=True, eq=False, repr=False)
class Design:
    """A single gear, a pair or a planetary set. Make one with `load` or `define`."""

    tables: Mapping[str, Any]
    spec: DesignSpec
    gears: GearSet

    def __repr__(self) -> str:
        parts = ", ".join(f"{name} ({part.teeth} teeth)" for name, part in self.parts.items())
        return f"<Design {self.name!r}: {parts}>"

    def _repr_svg_(self) -> str:
        from gearcad.geometry.sketch import sketch

        return sketch(self.gears.placements())

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def units(self) -> Units:
        return self.spec.units

    @property
    def parts(self) -> Mapping[str, Gear]:
        """By the names of their tables: pinion, gear, rack, or sun, planet, ring."""
        return self.gears.parts

    @property
    def pairs(self) -> tuple[Pair, ...]:
        """None for a single gear, one for a pair, and sun-planet and planet-ring for a set."""
        return self.gears.pairs

    @property
    def notices(self) -> tuple[Notice, ...]:
        """The `warnings`, each with its code, the key to change, its value and its limit."""
        return self.gears.warnings

    @property
    def warnings(self) -> tuple[str, ...]:
        """About the shapes. `analyze` adds those about how they run."""
        return tuple(str(notice) for notice in self.notices)

    def material(self, part: str) -> Material:
        return Material.from_specs(self.units, self.spec.parts[part].material, self.spec.material)

    def replace(self, **changes: Any) -> "Design":
        """A new design with some keys changed. Tables are merged, and None removes a key.

        >>> pair = define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
        >>> pair.replace(pinion={"teeth": 30}).parts["pinion"].reference_diameter
        60.0
        """
        return define(**merge_tables(self.tables, changes))


def define(*, progress: Progress = silent, **tables: Any) -> Design:
    """A design from the tables and keys of a design file, given as dicts.

    >>> design = define(
    ...     mesh={"module": 3, "drive_pressure_angle": 33, "coast_pressure_angle": 25},
    ...     pinion={"teeth": 28, "face_width": 35},
    ...     gear={"teeth": 41, "face_width": 32},
    ... )
    >>> round(design.pairs[0].drive.contact_ratio, 3)
    1.311
    """
    return _design(tables, progress)


def load(path: str | os.PathLike[str], *, progress: Progress = silent) -> Design:
    """Read a design file. Raises `DesignError` with the line, the cause and what would work."""
    return from_source(read_source(path), progress)


def from_source(source: Source, progress: Progress = silent) -> Design:
    with source.locating_errors():
        design = _design(source.tables, progress)
    notices = (*source.notices, *design.gears.notices)
    return replace(design, gears=replace(design.gears, notices=notices))


def merge_tables(tables: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of `tables`, with clean keys and `changes` laid over it."""
    merged: dict[str, Any] = {}
    for raw_key, value in (*tables.items(), *changes.items()):
        name = clean_key(raw_key)
        if isinstance(value, Mapping):
            old = merged.get(name)
            merged[name] = merge_tables(old if isinstance(old, Mapping) else {}, value)
        else:
            merged[name] = value
    return {name: value for name, value in merged.items() if value is not None}


def _design(tables: Mapping[str, Any], progress: Progress) -> Design:
    if any(clean_key(name) == "target" and table is not None for name, table in tables.items()):
        raise DesignError(
            "target",
            "is still to be solved",
            advice="run `gearcad design FILE -o SOLVED` and use SOLVED",
        )
    spec = read_spec(tables)
    gears = resolve(spec)
    if any(p.fillet is FilletKind.OPTIMIZED and not p.frozen_fillet for p in spec.parts.values()):
        from gearcad.designfile.optimized import optimize_fillets

        gears = optimize_fillets(gears, spec, progress)
    return Design(merge_tables({}, tables), spec, gears)
