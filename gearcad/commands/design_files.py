"""The contents of every file of one design, before anything is written."""

from collections.abc import Iterable
from dataclasses import dataclass

from gearcad.analysis.advice import gear_notices
from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.export.formats import (
    Format,
    MeshSettings,
    assembly_files,
    part_bytes,
    part_formats,
    read_formats,
)
from gearcad.export.kernels import load_ocp
from gearcad.export.step import Translations
from gearcad.manufacturing.printing import loose_placements
from gearcad.notices import Notice
from gearcad.progress import Progress, silent
from gearcad.tables import number
from gearcad.units import Units

DEFAULT_TOLERANCE = 1.0
PRINTING_TOLERANCE = 10.0
LEAST_TOLERANCE = 0.01
"""All in micrometers."""


@dataclass(frozen=True)
class DesignFiles:
    """The contents of each file by its name, with the notes and warnings that go with them."""

    contents: dict[str, bytes]
    notes: tuple[str, ...]
    notices: tuple[Notice, ...]


def design_files(
    design: Design,
    formats: str | Iterable[str],
    tolerance: float | str | None,
    progress: Progress = silent,
    *,
    assembly: bool = True,
    translations: Translations | None = None,
) -> DesignFiles:
    """All that `build` writes, without writing it."""
    from gearcad.commands.shop import shop_files
    from gearcad.shop.work import shop_work

    design.require_drawn("build")
    wanted, allowed = read_formats(formats), read_tolerance(tolerance, design)
    meshing = meshing_of(design, tolerance)
    if Format.STEP in wanted:
        progress("Loading OpenCASCADE", 0.0)
        load_ocp()
    shop = shop_work(design, allowed)
    jobs = [(name, form) for name in design.parts for form in part_formats(wanted)]
    steps = len(jobs) + 2
    translations = translations or Translations()
    contents: dict[str, bytes] = {}
    for done, (name, form) in enumerate(jobs):
        progress(f"Making {form.file_name(name)}", done / steps)
        part = design.parts[name]
        contents[form.file_name(name)] = part_bytes(part, form, allowed, meshing, translations)
    if assembly:
        progress("Making the assembly", len(jobs) / steps)
        touching, loose = design.gears.placements(), loose_placements(design.gears)
        exact = wanted & {Format.STEP}
        contents |= assembly_files(design.name, touching, exact, meshing, translations)
        contents |= assembly_files(design.name, loose, wanted - exact, meshing)
    progress("Making the shop's files", (steps - 1) / steps)
    contents |= shop_files(shop, design.name, wanted, allowed)
    progress("Done", 1.0)
    notices = (*gear_notices(design.gears), *_section_notices(design, wanted), *shop.notices)
    notices += _printing_notices(meshing, wanted)
    notes = (*_mesh_notes(design, wanted, meshing), *shop.notes())
    return DesignFiles(contents, notes, notices)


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


def meshing_of(design: Design, tolerance: float | str | None) -> MeshSettings:
    """Unless a `tolerance` is given, meshes are as fine as a printer can use."""
    units, printing = design.units, design.spec.printing
    if tolerance is None:
        finest_teeth = min(part.module for part in design.parts.values())
        allowed = min(PRINTING_TOLERANCE * units.micrometer, finest_teeth / 100)
    else:
        allowed = read_tolerance(tolerance, design)
    offset = printing.offset if printing else 0.0
    return MeshSettings(allowed * units.millimeters, offset * units.millimeters)


def _mesh_notes(design: Design, formats: frozenset[Format], meshing: MeshSettings) -> list[str]:
    meshes = [form for form in part_formats(formats) if form.is_mesh]
    if not meshes:
        return []
    from gearcad.export.mesh.walls import mesh_tolerance

    units, notes = design.units, []
    asked = meshing.tolerance / units.millimeters
    for name, part in design.parts.items():
        files = " and ".join(form.file_name(name) for form in meshes)
        if (used := mesh_tolerance(part, asked)) > asked:
            notes.append(
                f"{files}: within {units.show(used)}, the finest for helical or crowned teeth"
            )
        if meshing.offset:
            offset = units.show(meshing.offset / units.millimeters)
            notes.append(f"{files}: every side wall is moved {offset} into the material")
    return notes


def _printing_notices(meshing: MeshSettings, formats: frozenset[Format]) -> tuple[Notice, ...]:
    if not meshing.offset or any(form.is_mesh for form in formats):
        return ()
    cause = "none of these files has the printing offset"
    return (Notice("offset-unused", "printing.offset", cause, "add stl or 3mf to the formats"),)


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
