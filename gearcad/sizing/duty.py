"""What a file with [sizing] asks for, and all that it holds fixed."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from gearcad.designfile.band import part_material
from gearcad.designfile.design import Tables, merge_tables
from gearcad.designfile.sizing_table import Form, Process, Sizing
from gearcad.designfile.spec import DesignSpec, read_spec
from gearcad.errors import DesignError
from gearcad.geometry.cutter import STANDARD_ANGLE
from gearcad.geometry.flank import Side
from gearcad.geometry.resolve.blank_pair import normal_module
from gearcad.geometry.resolve.layout import PLANETARY
from gearcad.geometry.spec import FilletKind, PartSpec, PlanetarySpec
from gearcad.tables import KeyRole, keys_with, read_table

PAIR = ("pinion", "gear")
_WIDTH_RATIO = 0.3
_ANGLE_KEYS = ("pressure_angle", "drive_pressure_angle", "coast_pressure_angle")
_ROOT_ROLES = (
    KeyRole.SEARCH | KeyRole.CIRCULAR_FILLET | KeyRole.RACK_FILLET | KeyRole.OPTIMIZED_FILLET
)
_ROOT_KEYS = ("fillet", "clearance", *keys_with(PartSpec, _ROOT_ROLES))


@dataclass(frozen=True, eq=False)
class Duty:
    """`tables` are the user's, with clean keys and without [sizing], which is `table`.

    `spec` holds their checked values. Its teeth, face widths and torque are stand-ins wherever
    the tables have none: ask `stated` for those.
    """

    tables: Tables
    table: Tables
    sizing: Sizing
    spec: DesignSpec

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(self.spec.parts)

    @property
    def form(self) -> Form:
        return self.sizing.tooth_form

    @property
    def planetary(self) -> PlanetarySpec | None:
        return (self.spec.planetary or PlanetarySpec()) if self.names == PLANETARY else None

    @property
    def torque(self) -> float | None:
        """None if only the most torque at a center distance is asked for."""
        assert self.spec.load is not None
        return self.spec.load.torque if _has_torque(self.tables) else None

    @property
    def all_tables(self) -> Tables:
        return self.tables | {"sizing": self.table}

    @property
    def without_roots(self) -> Tables:
        """The changes that take out all that is said about the roots."""
        return {"cutter": None} | {name: dict.fromkeys(_ROOT_KEYS) for name in self.names}

    @property
    def loaded_tables(self) -> Tables:
        """With the stand-in for a torque that is left out."""
        return self.tables if self.torque else merge_tables(self.tables, {"load": {"torque": 1}})

    @cached_property
    def module(self) -> float | None:
        """As stated: the normal one, unless it is `mesh.transverse_module`."""
        mesh = self.spec.mesh
        return (
            mesh.pitch_key and (mesh.transverse_module or normal_module(self.with_any_mesh))
        ) or None

    @cached_property
    def with_any_mesh(self) -> DesignSpec:
        """`spec`, with stand-ins for a module and for angles that are left out."""
        mesh = replace(self.spec.mesh, **dict.fromkeys(_ANGLE_KEYS))  # type: ignore[arg-type]
        return replace(self.spec, mesh=mesh if mesh.pitch_key else replace(mesh, module=1.0))

    @cached_property
    def width_ratio(self) -> float | None:
        """None if every face width is stated, and nothing limits them."""
        if any(self.stated(name, "face_width") is None for name in self.names):
            return self.sizing.width_ratio or _WIDTH_RATIO
        return self.sizing.width_ratio

    @cached_property
    def process(self) -> Process:
        """As stated, or else what the other tables point to."""
        spec, tables = self.spec, self.tables
        grades = [part_material(spec, name).grade for name in self.names]
        is_hobbed = any(part.fillet is FilletKind.RACK for part in spec.parts.values())
        clues = (
            (self.sizing.process, self.sizing.process),
            (spec.mold, Process.MOLD),
            (spec.edm, Process.WIRE),
            (spec.cutter or is_hobbed, Process.HOB),
            ("printing" in tables, Process.PRINT),
            (any(grade and grade.hottest is not None for grade in grades), Process.MOLD),
            (spec.mesh.helix_angle or spec.mesh.herringbone, Process.HOB),
        )
        return next((process for clue, process in clues if clue and process), Process.WIRE)

    def stated(self, table: str, key: str) -> Any:
        """The checked value of a key; None if it was left out."""
        if key not in self.tables.get(table, {}):
            return None
        return getattr(getattr(self.spec, table), key)

    def is_ring(self, name: str) -> bool:
        return name == "ring" or bool(self.spec.parts[name].internal)

    def angle(self, side: Side) -> float | None:
        """The normal pressure angle in degrees, if it is not left to the search."""
        if self.form is Form.STANDARD:
            return STANDARD_ANGLE
        mesh = self.spec.mesh
        own, other = (getattr(mesh, f"{each}_pressure_angle") for each in (side, side.other))
        shared = other if self.form is Form.SYMMETRIC else None
        angle: float | None = own or mesh.pressure_angle or shared
        return angle

    def fillet(self, name: str) -> FilletKind:
        """As stated, or else the strongest that the process can make. A ring is not hobbed."""
        if (stated := self.stated(name, "fillet")) is not None:
            return FilletKind(stated)
        if self.form is not Form.STANDARD and self.process is not Process.HOB:
            return FilletKind.OPTIMIZED
        return FilletKind.CIRCULAR if self.is_ring(name) else FilletKind.RACK

    @property
    def draws_shift(self) -> bool:
        """Whether the first part has a profile shift drawn, and not a thickness."""
        return self.form is Form.STANDARD or self.planetary is not None

    @cached_property
    def hobbed(self) -> tuple[str, ...]:
        """The parts that share a rack cutter."""
        return tuple(name for name in self.names if self.fillet(name) is FilletKind.RACK)

    def changed(self, changes: Tables) -> "Duty":
        return read_duty(merge_tables(self.all_tables, changes))

    def with_form(self, form: Form) -> "Duty":
        """The same for teeth of another form, without the keys that would not suit it."""
        # The process stays, though a key that pointed to it may go.
        changes: Tables = {"sizing": {"tooth_form": form, "process": self.process}}
        changes["mesh"] = dict.fromkeys(_ANGLE_KEYS)
        if form is Form.STANDARD:
            changes |= self.without_roots
        return self.changed(changes)


def read_duty(tables: Mapping[str, Any]) -> Duty:
    """Check the tables of a file with [sizing]."""
    tables = merge_tables({}, tables)
    if "sizing" not in tables:
        advice = "add it, with a ratio; `gearcad new duty` writes an example"
        raise DesignError("sizing", "is missing", advice=advice)
    if "target" in tables:
        raise DesignError("target", "cannot be given with [sizing]", advice="remove one")
    table = tables.pop("sizing")
    spec = read_spec(_with_stand_ins(tables))
    duty = Duty(tables, table, read_table(Sizing, table, "sizing", spec.units), spec)
    _check_parts(duty)
    _check_form(duty)
    if duty.torque is None and spec.mesh.center_distance is None:
        advice = "add a torque, or a power and a speed, to [load]; or give mesh.center_distance"
        raise DesignError("load.torque", "is missing", advice=advice)
    return duty


def _has_torque(tables: Tables) -> bool:
    load = tables.get("load", {})
    return not isinstance(load, Mapping) or "torque" in load or "power" in load


def _with_stand_ins(tables: Tables) -> Tables:
    """With every key that a design requires, so that the others can be checked."""
    is_planetary = any(name in tables for name in (*PLANETARY, "planetary"))
    names = PLANETARY if is_planetary else PAIR
    for name in ("rack", *PAIR):
        if name in tables and name not in names:
            advice = "it takes [pinion] and [gear], or [sun], [planet] and [ring]"
            raise DesignError(name, "cannot be sized here", advice=advice)
    stand_ins: Tables = {name: {"teeth": 24, "face_width": 1} for name in names}
    if not _has_torque(tables):
        if tables.get("load", {}).get("coast_torque"):
            raise DesignError(
                "load.torque", "is missing, and coast_torque needs it", advice="add it"
            )
        stand_ins["load"] = {"torque": 1}
    return merge_tables(stand_ins, tables)


def _check_parts(duty: Duty) -> None:
    for name, part in duty.spec.parts.items():
        for key in keys_with(PartSpec, KeyRole.FITS_ONE_TOOTH | KeyRole.RACK_FILLET):
            is_relief_depth = key.endswith(("_tip_relief", "_relief_shape"))
            if getattr(part, key) is not None and not is_relief_depth:
                advice = "remove it; `gearcad rate` checks teeth that are already drawn"
                if key in keys_with(PartSpec, KeyRole.RACK_FILLET):
                    advice = "remove it, or give tip_radius in [cutter]"
                raise DesignError(f"{name}.{key}", "is for sizing to find", advice=advice)
        if callable(part.fillet):
            advice = "size the gears without it, and add it to the result"
            raise DesignError(f"{name}.fillet", "cannot be a function here", advice=advice)
        if part.clearance is not None and duty.fillet(name) is FilletKind.RACK:
            advice = "remove it, or give addendum in [cutter]"
            raise DesignError(
                f"{name}.clearance", "is what the shared cutter leaves", advice=advice
            )
        if part.internal and name not in ("gear", "ring"):
            advice = "remove it (a ring goes in [gear])"
            raise DesignError(f"{name}.internal", f"cannot change what [{name}] is", advice=advice)


def _check_form(duty: Duty) -> None:
    mesh = duty.spec.mesh
    stated = {key: getattr(mesh, key) for key in _ANGLE_KEYS if getattr(mesh, key) is not None}
    for key, angle in stated.items():
        is_standard = duty.form is not Form.STANDARD or angle == STANDARD_ANGLE
        is_symmetric = duty.form is not Form.SYMMETRIC or len(set(stated.values())) == 1
        if not (is_standard and is_symmetric):
            cause = f'does not suit tooth_form = "{duty.form}"'
            raise DesignError(f"mesh.{key}", cause, advice="remove one of them")
    if duty.form is Form.STANDARD and duty.spec.cutter is not None:
        cause = 'is the basic rack with tooth_form = "standard"'
        raise DesignError("cutter", cause, advice='remove the table, or use "symmetric"')
    if duty.process is Process.HOB:
        for name in duty.names:
            if not duty.is_ring(name) and duty.fillet(name) is not FilletKind.RACK:
                cause = 'is not what a hob leaves, and the process is "hob"'
                raise DesignError(f"{name}.fillet", cause, advice="remove it")
