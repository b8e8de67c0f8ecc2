"""`gearcad design`."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gearcad.cli.tables import cell, print_table, row
from gearcad.cli.terminal import DesignFile, printable, progress_line, warn
from gearcad.designfile.design import Design, from_source
from gearcad.designfile.source import Source, read_source
from gearcad.errors import DesignError
from gearcad.files import write_files
from gearcad.tables import clean_key

if TYPE_CHECKING:
    from gearcad.analysis.existence import AreaOfExistence

_FAMILY_COLUMNS = {
    "pinion_teeth": ("Pinion", 0),
    "gear_teeth": ("Gear", 0),
    "module": ("Module", 4),
    "drive_pressure_angle": ("Drive angle", 2),
    "asymmetry_factor": ("Asymmetry", 3),
    "drive_contact_ratio": ("Drive ratio", 3),
    "coast_contact_ratio": ("Coast ratio", 3),
    "sliding_factor": ("Sliding", 3),
    "efficiency": ("Efficiency", 4),
    "bearing_load": ("Bearing load", 0),
}
_AREA_GRIDS = (
    "pressure_angle contact_ratio pinion_lowest_angle gear_lowest_angle sliding_balance "
    "coast_contact_ratio coast_lowest_angle"
)


def run(
    file: DesignFile,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="SOLVED", help="Write the complete design here."),
    ] = None,
    family: Annotated[
        bool, typer.Option("--family", help="List the pairs of equal efficiency.")
    ] = False,
    teeth: Annotated[
        str | None, typer.Option(metavar="FIRST-LAST", help="The family's pinion teeth: 14-28.")
    ] = None,
    efficiency: Annotated[
        float | None, typer.Option(help="The family's efficiency, if not the design's: 0.99.")
    ] = None,
    area: Annotated[bool, typer.Option("--area", help="Show the areas of existence.")] = False,
    csv_file: Annotated[
        Path | None, typer.Option("--csv", metavar="FILE", help="Write the family or the areas.")
    ] = None,
) -> None:
    """Solve a file with a [target] into a complete design file."""
    from gearcad.commands.analyze import all_warnings

    if not family and (teeth is not None or efficiency is not None):
        raise DesignError("--efficiency" if teeth is None else "--teeth", "needs --family")
    if csv_file and family == area:
        raise DesignError("--csv", "needs one of --family and --area")
    if csv_file and csv_file.resolve() in (file.resolve(), output and output.resolve()):
        raise DesignError("--csv", "would replace the design; choose another file")
    counts, source = _tooth_counts(teeth), read_source(file)
    has_target = "target" in map(clean_key, source.tables)
    solved = _solved(source) if has_target or output or not (family or area) else source
    with progress_line() as progress, source.locating_errors():
        design = from_source(solved, progress)
    files = {output: solved.text.encode()} if output else {}
    if solved is not source:
        _print_solution(design)
    with source.locating_errors():
        rows = _show_family(design, counts, efficiency) if family else []
        rows = _show_areas(design) if area else rows
    if csv_file:
        files[csv_file] = _as_csv(rows)
    write_files(files)
    for path in files:
        print(f"wrote {printable(str(path))}")
    if not (files or family or area):
        print("add -o SOLVED to write this design")
    warn(all_warnings(design))


def _solved(source: Source) -> Source:
    from gearcad.commands.solve import solution
    from gearcad.designfile.editing import edit_source

    with source.locating_errors():
        return edit_source(source, solution(source.tables))


def _tooth_counts(text: str | None) -> range | None:
    if text is None:
        return None
    found = re.fullmatch(r"\s*(\d{1,4})(?:\s*-\s*(\d{1,4}))?\s*", text)
    counts = range(int(found[1]), int(found[2] or found[1]) + 1) if found else None
    if not counts:
        raise DesignError("--teeth", "must be a count or a rising range, such as 14-28")
    return counts


def _print_solution(design: Design) -> None:
    from gearcad.analysis.mesh import meshing, pitch_factor
    from gearcad.geometry.flank import Side

    (pair,), parts = design.pairs, design.parts.values()
    lengths = design.units.decimals, design.units.length
    meshes = [pair.flank(side) for side in Side]
    print_table(
        ["Solved", *design.parts],
        [
            row("Teeth", (part.teeth for part in parts)),
            row("Module", (part.module for part in parts), *lengths),
            row("Profile shift", (part.profile_shift for part in parts)),
            row("Tooth thickness", (part.tooth_thickness for part in parts), *lengths),
            row("Tip diameter", (part.tip_diameter for part in parts), *lengths),
            row("Tip thickness", (part.tip_thickness for part in parts), *lengths),
        ],
    )
    print_table(
        [f"At {design.units.show(pair.center_distance)}", *Side],
        [
            row("Operating pressure angle", (each.pressure_angle for each in meshes), 3, "deg"),
            row("Contact ratio", (each.contact_ratio for each in meshes)),
            row("Pitch factor", (pitch_factor(pair.engagement, side) for side in Side)),
            row("Meshing", map(meshing, meshes)),
        ],
    )


def _show_family(
    design: Design, counts: range | None, efficiency: float | None
) -> list[dict[str, Any]]:
    from gearcad.commands.solve_family import equal_efficiency_family

    with progress_line() as progress:
        family = equal_efficiency_family(design, counts, efficiency=efficiency, progress=progress)
    rows, columns = [member.row for member in family.members], _FAMILY_COLUMNS.items()
    print_table(
        [label for _, (label, _) in columns],
        ([cell(each[key], decimals) for key, (_, decimals) in columns] for each in rows),
    )
    warn(f"the family leaves out {count} teeth: {why}" for count, why in family.left_out.items())
    return rows


def _show_areas(design: Design) -> list[dict[str, Any]]:
    from gearcad.commands.solve_area import Constant, area_of_existence

    if len(design.pairs) != 1:
        raise DesignError("--area", "needs a pair: [pinion] with [gear]")
    rows: list[dict[str, Any]] = []
    for constant in Constant:
        area = area_of_existence(design.pairs[0], constant)
        points = (area.point_a, area.point_b, area.design)
        print_table(
            [f"Area at constant {constant.replace('_', ' ')}", "point A", "point B", "design"],
            (
                row(key.replace("_", " ").capitalize(), (p and getattr(p, key) for p in points))
                for key in ("pressure_angle", "contact_ratio", "pinion_tip_angle", "gear_tip_angle")
            ),
        )
        rows += ({"constant": constant, **each} for each in _points_inside(area))
    return rows


def _points_inside(area: "AreaOfExistence") -> Iterable[dict[str, Any]]:
    grids = {name: getattr(area, name) for name in _AREA_GRIDS.split()}
    for at in zip(*area.exists.nonzero(), strict=True):
        yield {
            "pinion_tip_angle": area.pinion_tip_angle[at[1]],
            "gear_tip_angle": area.gear_tip_angle[at[0]],
            **{name: None if grid is None else grid[at] for name, grid in grids.items()},
        }


def _as_csv(rows: Sequence[Mapping[str, Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(rows[:1])
    writer.writerows([v if v is None else cell(v, 6) for v in each.values()] for each in rows)
    return text.getvalue().encode()
