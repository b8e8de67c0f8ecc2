"""`gearcad build`: every file of a design."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.commands.design_files import design_files
from gearcad.designfile.design import Design
from gearcad.export import solid
from gearcad.files import write_files
from gearcad.progress import Progress, silent
from gearcad.trains.train import Train

if TYPE_CHECKING:
    import cadquery

DEFAULT_FORMATS = "step,dxf,csv"


@dataclass(frozen=True)
class BuildResult:
    """The files that were written, facts for the shop, and what to look at before cutting."""

    files: tuple[Path, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def build(
    design: Design | Train,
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
        Any design or train, and where its files go. Either every file is written, or none.
    formats
        Names such as ``"step"`` and ``"dxf"``, in a list or joined by commas.
    tolerance
        How far DXF, meshes and point lists may be from the exact outline: a number in the design's
        units, or text with a unit, such as ``"0.5um"``. Unless given it is 1 um, and 10 um for
        the parts' meshes.
    progress
        Called with what is being done, and the share that is finished, from 0 to 1.

    Returns
    -------
    The `files` that were written, `notes` for the shop, and `warnings`.

    >>> import gearcad, tempfile
    >>> design = gearcad.define(mesh={"module": 2}, gear={"teeth": 20, "face_width": 10})
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [path.name for path in build(design, folder, formats="dxf,csv").files]
    ['gear.dxf', 'gear.csv']
    """
    if isinstance(design, Train):
        from gearcad.commands.train_files import train_files

        made = train_files(design, formats, tolerance, progress)
    else:
        made = design_files(design, formats, tolerance, progress)
    files = {Path(folder) / name: data for name, data in made.contents.items()}
    write_files(files)
    return BuildResult(tuple(files), made.notes, tuple(map(str, made.notices)))


def to_cadquery_assembly(design: Design | Train, turn: float = 0.0) -> "cadquery.Assembly":
    """The parts in mesh.

    Parameters
    ----------
    design, turn
        Any design or train, and how far its input has turned, in degrees.

    Returns
    -------
    A `cadquery.Assembly` in mm, with each part by its name.

    >>> import gearcad
    >>> part = {"teeth": 20, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=part, gear=part)
    >>> [child.name for child in to_cadquery_assembly(design).children]
    ['pinion', 'gear']
    """
    if isinstance(design, Train):
        from gearcad.trains.assembly import train_pieces

        return solid.assembly(design.name or "assembly", train_pieces(design, turn))
    return solid.assembly(design.name or "assembly", design.gears.placements(turn))
