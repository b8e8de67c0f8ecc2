"""What `gearcad design` prints, and the rows of its CSV files."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields

from gearcad.analysis.existence import AreaGrids, AreaOfExistence
from gearcad.cli.tables import print_columns, print_list
from gearcad.cli.terminal import warn
from gearcad.designfile.design import Design
from gearcad.geometry.flank import Side
from gearcad.notices import Notice
from gearcad.results import Data
from gearcad.synthesis.family import Family
from gearcad.synthesis.summary import solved_flanks, solved_part
from gearcad.units import Units
from gearcad.views import View, csv_row


def print_solution(design: Design, wanted_ratio: float | None) -> None:
    (pair,), view = design.pairs, View(design.units)
    parts = {name: solved_part(part) for name, part in design.parts.items()}
    print_columns(view.table("Solved", parts))
    flanks = {str(side): solved_flanks(pair, side) for side in Side}
    print_columns(view.table(f"At {design.units.show(pair.center_distance)}", flanks))
    if pair.ratio is not None:
        line = f"Ratio: {pair.gear.teeth} over {pair.pinion.teeth} teeth, or {pair.ratio:.4f}"
        if wanted_ratio is not None and not math.isclose(pair.ratio, wanted_ratio):
            line += f"; rounded from {wanted_ratio:g} ({pair.ratio / wanted_ratio - 1:+.2%})"
        print(line, end="\n\n")


def print_family(family: Family, units: Units) -> list[Data]:
    """Returns a row for each member."""
    members = {str(each.summary.pinion_teeth): each.summary for each in family.members}
    print_list(View(units).table("Pinion", members))
    for count, why in family.left_out.items():
        warn([Notice("member-left-out", "teeth", f"the family leaves out {count} teeth: {why}")])
    return [csv_row(member) for member in members.values()]


def print_areas(areas: Mapping[str, AreaOfExistence]) -> list[Data]:
    """`areas` are named by what is constant in them. Returns a row for each point inside."""
    rows: list[Data] = []
    view = View(Units.MM)  # An area has no lengths, so any units do.
    for constant, area in areas.items():
        points = {"point A": area.point_a, "point B": area.point_b, "design": area.design}
        print_columns(view.table(f"Area at constant {constant.replace('_', ' ')}", points))
        if not area.exists.any():
            cause = f"at this {constant}, the area has no extent above a contact ratio of 1"
            warn([Notice("empty-area", "pinion.teeth", cause)])
        rows += _points_inside(constant, area)
    return rows


def _points_inside(constant: str, area: AreaOfExistence) -> Iterator[Data]:
    grids = {each.name: getattr(area, each.name) for each in fields(AreaGrids)}
    for row, column in zip(*area.exists.nonzero(), strict=True):
        yield {
            "constant": constant,
            "pinion_tip_angle": area.pinion_tip_angle[column],
            "gear_tip_angle": area.gear_tip_angle[row],
            **{name: None if grid is None else grid[row, column] for name, grid in grids.items()},
        }
