"""A design: what the user said, and the gears that follow from it."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from gearcad.analysis.operation import Operation
from gearcad.designfile.band import part_material
from gearcad.designfile.band_notes import with_band_notes
from gearcad.designfile.mounted import Mounting
from gearcad.designfile.plausible import input_notices
from gearcad.designfile.source import Source, read_source
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.resolve.assemble import resolve
from gearcad.geometry.sketch import sketch
from gearcad.geometry.spec import FilletKind
from gearcad.loading import Material
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.tables import clean_key
from gearcad.tolerances.band import Band
from gearcad.units import Units

Tables: TypeAlias = dict[str, Any]
"""The tables of a design file, or changes to them."""


def _copied(value: Any) -> Any:
    """Down to numbers, text and functions. An array becomes a list."""
    if isinstance(value, Mapping):
        return {name: _copied(each) for name, each in value.items()}
    if isinstance(value, str) or callable(value) or not isinstance(value, Iterable):
        return value
    items = [_copied(each) for each in value]
    return tuple(items) if isinstance(value, tuple) else items


@dataclass(frozen=True, eq=False, repr=False)
class Design:
    """A single gear, a pair or a planetary set. Make one with `load` or `define`.

    A design is a value. It never changes, and it can be hashed, copied and pickled. Two are equal
    if their keys have the same values, however they were spelled. `tables` gives the keys as
    plain dicts, in a fresh copy each time.
    """

    _tables: Mapping[str, Any]
    spec: DesignSpec
    gears: PartSet
    _mounting: Mounting | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "_tables", _copied(self._tables))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Design):
            return NotImplemented
        return (self.spec, self.gears, self.band) == (other.spec, other.gears, other.band)

    def __hash__(self) -> int:
        # The spec may hold a user's fillet function, which need not have a hash.
        return hash(self.gears)

    def __repr__(self) -> str:
        parts = ", ".join(f"{name} ({part.teeth} teeth)" for name, part in self.parts.items())
        return f"<Design {self.name!r}{', as mounted' if self._mounting else ''}: {parts}>"

    def _repr_svg_(self) -> str:
        return sketch(self.gears.placements())

    @property
    def tables(self) -> Tables:
        return _copied(self._tables)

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

    @property
    def band(self) -> Band:
        """The tolerances as numbers. A mounted design has none on the sizes that it was given."""
        return self._mounting.remaining(self.spec.band) if self._mounting else self.spec.band

    @property
    def drawn(self) -> "Design":
        """This design before it was `mounted`."""
        return Design(self._tables, self.spec, self._mounting.drawn) if self._mounting else self

    @property
    def operation(self) -> Operation:
        """The gears with their load and their materials: what every analysis takes."""
        materials = tuple(self.material(name) for name in self.parts)
        return Operation(self.gears, self.spec.load, materials, self.band)

    def material(self, part: str) -> Material:
        return part_material(self.spec, part)

    def mounted(
        self,
        center_distance: float | None = None,
        *,
        tooth_thickness: Mapping[str, float] | None = None,
        tip_diameter: Mapping[str, float] | None = None,
        addendum: Mapping[str, float] | None = None,
    ) -> "Design":
        """The same parts at another center distance, or as they were measured. None is redesigned.

        A size that is given here is exact. The other tolerances still count.

        Parameters
        ----------
        center_distance : float, optional
            In the design's units. With a rack it is from the axis to the reference line, and in a
            planetary set it is the radius of the planets' pins.
        tooth_thickness, tip_diameter, addendum : dict, optional
            By part, the size itself, in the design's units. Thickness is normal.

        Returns
        -------
        Design
            For `analyze`, `simulate` and `rate`. Backlash and clearance can be negative, and its
            `warnings` say what touches. To make, inspect or freeze the parts, use its `drawn`.

        Raises
        ------
        DesignError
            If a size leaves no gear, or no line of action.

        Examples
        --------
        >>> teeth = {"teeth": 20, "face_width": 10}
        >>> pair = define(mesh={"module": 2, "backlash": 0.1}, pinion=teeth, gear=teeth)
        >>> round(pair.mounted(39.8).pairs[0].backlash, 3)
        -0.043
        """
        mounting = (self._mounting or Mounting(self.gears)).then(
            center_distance,
            tooth_thickness=tooth_thickness,
            tip_diameter=tip_diameter,
            addendum=addendum,
        )
        return Design(self._tables, self.spec, mounting.gears(self.spec.band), mounting)

    def require_drawn(self, task: str) -> None:
        """Refuse a mounted design for a `task`, such as "freeze", that works from the drawing."""
        if self._mounting:
            raise DesignError(
                "mounted",
                f"{task} works from the drawing, and this design is as mounted",
                advice="use design.drawn",
            )

    def replace(self, **changes: Any) -> "Design":
        """Another design, with some keys changed. All that follows from them is derived again.

        Parameters
        ----------
        **changes
            Tables as dicts, and top-level keys, in the design's units. Each table is merged with
            the one that the design has. None removes a key or a table.

        Returns
        -------
        Design
            The changed design. This one stays as it is. A `mounted` design stays mounted.

        Raises
        ------
        DesignError
            If a key is wrong, or the changed gears cannot work. A `mounted` design refuses a
            change that gives other parts, or another center distance.

        Examples
        --------
        >>> pair = define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 10})
        >>> pair.replace(pinion={"teeth": 30}).parts["pinion"].reference_diameter
        60.0
        """
        changed = define(**merge_tables(self.tables, changes))
        if self._mounting is None:
            return changed
        if changed.gears != self._mounting.drawn:
            self.require_drawn("a change to the gears")
        mounting = replace(self._mounting, drawn=changed.gears)
        return Design(changed._tables, changed.spec, mounting.gears(changed.spec.band), mounting)


def define(*, progress: Progress = silent, **tables: Any) -> Design:
    """A design from the tables and keys of a design file, given as dicts.

    Parameters
    ----------
    progress : callable, optional
        Called as ``progress(task, share)`` while a fillet is optimized; `share` runs from 0 to 1.
    **tables
        Each table as a dict, such as ``mesh`` or ``pinion``, and the top-level keys, such as
        ``name``. Angles are in degrees. Lengths, torques and stresses are in mm, N m and MPa, or
        with ``units="inch"`` in inches, lbf in and psi.

    Returns
    -------
    Design
        The gears, with all that was left out derived.

    Raises
    ------
    DesignError
        If a key is wrong, or the gears cannot work. It names the key and what would work.

    Examples
    --------
    >>> design = define(
    ...     mesh={"module": 3, "drive_pressure_angle": 33, "coast_pressure_angle": 25},
    ...     pinion={"teeth": 28, "face_width": 35},
    ...     gear={"teeth": 41, "face_width": 32},
    ... )
    >>> round(design.pairs[0].drive.contact_ratio, 3)
    1.311
    """
    return _design(tables, progress)


def load_design(path: str | os.PathLike[str], *, progress: Progress = silent) -> Design:
    """`gearcad.load` for callers that take no train."""
    return from_source(read_source(path), progress)


def from_source(source: Source, progress: Progress = silent) -> Design:
    with source.locating_errors():
        design = _design(source.tables, progress)
    notices = (*source.notices, *design.gears.notices)
    return replace(design, gears=replace(design.gears, notices=notices))


def merge_tables(tables: Mapping[str, Any], changes: Mapping[str, Any]) -> Tables:
    """A copy of `tables`, with clean keys and `changes` laid over it."""
    merged: Tables = {}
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
    gears = replace(gears, notices=(*input_notices(tables, spec, gears), *gears.notices))
    return Design(merge_tables({}, tables), spec, with_band_notes(gears, spec))
