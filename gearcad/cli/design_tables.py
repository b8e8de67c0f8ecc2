"""What `gearcad design` prints, and the rows of its CSV files."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from gearcad.analysis.existence import AreaOfExistence
from gearcad.analysis.mesh import meshing, pitch_factor
from gearcad.cli.tables import cell, print_table, row
from gearcad.cli.terminal import warn
from gearcad.commands.synthesis.family import Family
from gearcad.designfile.design import Design
from gearcad.geometry.flank import Side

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


def print_solution(design: Design) -> None:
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


def print_family(family: Family) -> list[dict[str, Any]]:
    """Returns a row for each member."""
    rows, columns = [member.row for member in family.members], _FAMILY_COLUMNS.items()
    print_table(
        [label for _, (label, _) in columns],
        ([cell(each[key], decimals) for key, (_, decimals) in columns] for each in rows),
    )
    warn(f"the family leaves out {count} teeth: {why}" for count, why in family.left_out.items())
    return rows


def print_areas(areas: Mapping[str, AreaOfExistence]) -> list[dict[str, Any]]:
    """`areas` are named by what is constant in them. Returns a row for each point inside."""
    rows: list[dict[str, Any]] = []
    for constant, area in areas.items():
        points = (area.point_a, area.point_b, area.design)
        print_table(
            [f"Area at constant {constant.replace('_', ' ')}", "point A", "point B", "design"],
            (
                row(key.replace("_", " ").capitalize(), (p and getattr(p, key) for p in points))
                for key in ("pressure_angle", "contact_ratio", "pinion_tip_angle", "gear_tip_angle")
            ),
        )
        if not area.exists.any():
            warn([f"at this {constant}, the area has no extent above a contact ratio of 1"])
        rows += ({"constant": constant, **each} for each in _points_inside(area))
    return rows


def _points_inside(area: AreaOfExistence) -> Iterable[dict[str, Any]]:
    grids = {name: getattr(area, name) for name in _AREA_GRIDS.split()}
    for at in zip(*area.exists.nonzero(), strict=True):
        yield {
            "pinion_tip_angle": area.pinion_tip_angle[at[1]],
            "gear_tip_angle": area.gear_tip_angle[at[0]],
            **{name: None if grid is None else grid[at] for name, grid in grids.items()},
        }


def as_csv(rows: Sequence[Mapping[str, Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(rows[:1])
    writer.writerows([v if v is None else cell(v, 6) for v in each.values()] for each in rows)
    return text.getvalue().encode()
