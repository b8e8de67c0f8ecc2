"""`gearcad build`: every file of a design."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.analysis.advice import gear_notices
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.export import solid
from gearcad.export.formats import Format, part_files, read_formats
from gearcad.export.step import assembly_step_bytes
from gearcad.export.stl import stl_tolerance
from gearcad.files import write_files
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.tables import number
from gearcad.units import Units

if TYPE_CHECKING:
    import cadquery

DEFAULT_FORMATS = "step,dxf,csv"
DEFAULT_TOLERANCE = 1.0
LEAST_TOLERANCE = 0.01
"""Both in micrometers."""


@dataclass(frozen=True)
class BuildResult:
    """The files that were written, facts for the shop, and what to look at before cutting."""

    files: tuple[Path, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class DesignFiles:
    """The contents of each file by its name, with the notes and warnings that go with them."""

    contents: dict[str, bytes]
    notes: tuple[str, ...]
    notices: tuple[Notice, ...]


def build(
    design: Design,
    folder: str | os.PathLike[str] = ".",
    *,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    tolerance: float | str | None = None,
    progress: Progress = silent,
) -> BuildResult:
    """Write each part in each format, with the assembly, wire programs and cavities.

    Parameters
    ----------
    design, folder
        Any design, and where its files go. Either every file is written, or none.
    formats
        Names such as ``"step"`` and ``"dxf"``, in a list or joined by commas.
    tolerance
        How far DXF, STL and point lists may be from the exact outline: a number in the design's
        units, or text with a unit, such as ``"0.5um"``.

    Returns
    -------
    The `files` that were written, `notes` for the shop, and `warnings`.

    >>> import gearcad, tempfile
    >>> design = gearcad.define(mesh={"module": 2}, gear={"teeth": 20, "face_width": 10})
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [path.name for path in build(design, folder, formats="dxf,csv").files]
    ['gear.dxf', 'gear.csv']
    """
    made = design_files(design, formats, tolerance, progress)
    files = {Path(folder) / name: data for name, data in made.contents.items()}
    write_files(files)
    return BuildResult(tuple(files), made.notes, tuple(map(str, made.notices)))


def design_files(
    design: Design,
    formats: str | Iterable[str],
    tolerance: float | str | None,
    progress: Progress = silent,
    *,
    assembly: bool = True,
) -> DesignFiles:
    """All that `build` writes, without writing it."""
    from gearcad.commands.shop import shop_files
    from gearcad.shop.work import shop_work

    wanted, allowed = read_formats(formats), read_tolerance(tolerance, design)
    if Format.STEP in wanted:
        solid.load_cadquery()
    shop = shop_work(design, allowed)
    contents: dict[str, bytes] = {}
    for name, part in design.parts.items():
        contents |= part_files(part, name, wanted, allowed)
    if Format.STEP in wanted and assembly:
        contents["assembly.step"] = assembly_step_bytes(design.name, design.gears.placements())
    contents |= shop_files(shop, design.name, wanted, allowed)
    notices = (*gear_notices(design.gears), *_section_notices(design, wanted), *shop.notices)
    notes = (*_stl_notes(design, wanted, allowed), *shop.notes())
    return DesignFiles(contents, notes, notices)


def to_cadquery_assembly(design: Design, turn: float = 0.0) -> "cadquery.Assembly":
    """The parts in mesh.

    Parameters
    ----------
    design, turn
        Any design, and how far its input has turned, in degrees.

    Returns
    -------
    A `cadquery.Assembly` in mm, with each part by its name.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part)
    >>> [child.name for child in to_cadquery_assembly(design).children]
    ['pinion', 'gear']
    """
    return solid.assembly(design.name or "assembly", design.gears.placements(turn))


def read_tolerance(raw: float | str | None, design: Design) -> float:
    units = design.units
    coarsest = 0.05 * min(part.module for part in design.parts.values())
    if raw is None:
        return min(DEFAULT_TOLERANCE * units.micrometer, coarsest)
    text, scale = str(raw).strip().lower(), 1.0
    for suffix, millimeters in {"mm": 1.0, "um": 1e-3, "in": Units.INCH.millimeters}.items():
        if text.endswith(suffix):
            text, scale = text.removesuffix(suffix), millimeters / units.millimeters
    tolerance = number(above=0)(text, "tolerance") * scale
    least = LEAST_TOLERANCE * units.micrometer
    if not least * (1 - 1e-9) <= tolerance <= coarsest * (1 + 1e-9):
        raise DesignError(
            "tolerance",
            f"must be from {LEAST_TOLERANCE} um ({least:.3g} {units.length}) to a twentieth of the "
            f"module ({coarsest:.3g} {units.length}), not {tolerance:g} {units.length}",
        )
    return tolerance


def _stl_notes(design: Design, formats: frozenset[Format], tolerance: float) -> list[str]:
    return [
        f"{name}.stl: within {design.units.show(used)}, the finest for helical or crowned teeth"
        for name, part in design.parts.items()
        if Format.STL in formats and (used := stl_tolerance(part, tolerance)) > tolerance
    ]


def _section_notices(design: Design, formats: frozenset[Format]) -> list[Notice]:
    """What the flat files leave out."""
    if not any(each.is_flat for each in formats):
        return []
    missing: dict[str, list[str]] = {}
    for name, part in design.parts.items():
        lost = ["helix or crowning"] if part.helix_angle or part.crowning else []
        lost += [key for key in part.solid_only_keys if key != "crowning"]
        if lost:
            missing.setdefault(" and no ".join(lost), []).append(name)
    notices = []
    for lost_text, names in missing.items():
        cause = (
            f"the flat files of {' and '.join(names)} hold one transverse section, with no "
            f"{lost_text}"
        )
        notices.append(
            Notice("flat-section", "formats", cause, "make these parts from their solids")
        )
    return notices
