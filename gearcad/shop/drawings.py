"""What the drawings of a design say: their tables, notes and title blocks."""

from collections.abc import Iterator, Sequence

from gearcad.designfile.design import Design
from gearcad.export.drafting.cutter import cutter_sheet
from gearcad.export.drafting.marks import Sheet
from gearcad.export.drafting.page import Title
from gearcad.export.drafting.part import part_sheet
from gearcad.export.sheet import DataRow
from gearcad.geometry.gear import Gear
from gearcad.shop.cutters import CutterJob, cutter_jobs
from gearcad.shop.gear_data import gear_data
from gearcad.text import hand_of


def part_sheets(design: Design) -> dict[str, Sheet]:
    """By the name of each part."""
    sheets = {}
    for name, rows in gear_data(design).items():
        planets = design.gears.planetary.planets if design.gears.planetary else 1
        title = Title(
            design=design.name,
            part=name,
            material=next((row.value for row in rows if row.quantity == "Material"), ""),
            quantity=planets if name == "planet" else 1,
        )
        part = design.parts[name]
        sheets[name] = part_sheet(part, _condensed(rows), title, list(_notes(design, part)))
    return sheets


def cutter_drawing(job: CutterJob) -> Sheet:
    return cutter_sheet(job.cutter, job.frame, job.dedendum, job.units, job.rows(), [*job.notes()])


def _condensed(rows: Sequence[DataRow]) -> list[DataRow]:
    """Without the design's name, which the title block has, and with two limits on one row."""
    kept: list[DataRow] = []
    for row in rows:
        size = row.quantity.removesuffix(", max")
        if kept and kept[-1].quantity == f"{size}, min":
            kept[-1] = DataRow(f"{size}, limits", f"{kept[-1].value} to {row.value}", row.unit)
        elif row.quantity != "Design":
            kept.append(row)
    return kept


def _notes(design: Design, part: Gear) -> Iterator[str]:
    yield (
        "Sizes without limits in the table are nominal: agree on their tolerances with the order. "
        "Sizes in brackets are for reference."
    )
    source = f"The tooth form is that of {part.name}.step or {part.name}.dxf."
    for job in cutter_jobs(design):
        if part in job.parts:
            source += f" The cutter is in {job.name}.dxf."
    yield source
    if part.helix_angle:
        hand = hand_of(part.helix_angle)
        half = "The lower half of the herringbone" if part.herringbone else "The helix"
        yield f"{half} is {hand}-handed. The teeth are drawn as they stand at the bottom face."
    if abs(part.drive.pressure_angle - part.coast.pressure_angle) > 1e-9:
        mark = "The round pocket marks" if part.top_mark else "Mark"
        yield f"Turned over, these asymmetric teeth do not mesh. {mark} the top face."
