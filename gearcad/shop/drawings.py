"""What the drawings of a design say: their tables, notes and title blocks."""

from collections.abc import Iterator

from gearcad.designfile.design import Design
from gearcad.export.drafting.cutter import cutter_sheet
from gearcad.export.drafting.marks import Sheet
from gearcad.export.drafting.page import Title
from gearcad.export.drafting.part import part_sheet
from gearcad.geometry.gear import Gear
from gearcad.shop.cutters import CutterJob, cutter_jobs
from gearcad.shop.gear_data import gear_data

_IN_TITLE_BLOCK = ("Design",)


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
        rows = [row for row in rows if row.quantity not in _IN_TITLE_BLOCK]
        part = design.parts[name]
        sheets[name] = part_sheet(part, rows, title, list(_notes(design, part)))
    return sheets


def cutter_drawing(job: CutterJob) -> Sheet:
    return cutter_sheet(job.cutter, job.frame, job.dedendum, job.units, job.rows(), [*job.notes()])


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
        hand = "right" if part.helix_angle > 0 else "left"
        kind = (
            f"Herringbone, {hand} hand at the bottom face"
            if part.herringbone
            else f"{hand.capitalize()}-hand helix"
        )
        yield f"{kind}. The teeth are drawn as they stand at Z = 0, the bottom face."
    if abs(part.drive.pressure_angle - part.coast.pressure_angle) > 1e-9:
        mark = "The mark shows" if part.top_mark else "Mark"
        yield f"Turned over, these asymmetric teeth do not mesh. {mark} the top face."
