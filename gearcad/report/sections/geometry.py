"""The sections that need no load."""

from collections.abc import Iterator

from gearcad.commands.inspect_table import data_rows
from gearcad.commands.synthesis.area import area_of_existence
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import Pair
from gearcad.report.blocks import Block, Field, Picture, Roller, Row, Table, Text, table
from gearcad.report.figures.mesh import area_figure
from gearcad.report.figures.tooth import tooth_figure
from gearcad.report.numbers import MISSING, Quantity
from gearcad.report.roller import roller
from gearcad.report.scene import MeshScene
from gearcad.report.study import Study

_FLANKS = (
    ("Operating pressure angle, transverse", "pressure_angle", Quantity.ANGLE),
    ("Contact ratio, transverse", "contact_ratio", Quantity.RATIO),
    ("The same: sharp tips, no undercut", "nominal_contact_ratio", Quantity.RATIO),
    ("Pitch factor", "pitch_factor", Quantity.RATIO),
)
_SET = (
    ("Planets", "planets", Quantity.PLAIN),
    ("Held", "held", Quantity.PLAIN),
    ("Input", "input", Quantity.PLAIN),
    ("Output", "output", Quantity.PLAIN),
    ("Ratio", "ratio", Quantity.RATIO),
    ("Gap between planets", "planet_gap", Quantity.LENGTH),
    *((f"Torque on the {m}", f"torques.{m}", Quantity.TORQUE) for m in ("sun", "carrier", "ring")),
    *((f"Speed of the {m}", f"speeds.{m}", Quantity.RPM) for m in ("sun", "carrier", "ring")),
    ("Speed of a planet on its pin", "speeds.planet", Quantity.RPM),
)


def gear_data(study: Study) -> Iterator[Block]:
    """The tables of all parts side by side. What they say of mates stands with the mesh."""
    design = study.design
    labels: list[tuple[str, str]] = []
    values: list[dict[str, str]] = []
    for name, measurements in study.inspection["parts"].items():
        rows = [
            row
            for row in data_rows(design, name, measurements)
            if row.quantity != "Design" and row.quantity.split()[-1] not in design.parts
        ]
        values.append({row.quantity: row.value for row in rows})
        place = 0
        for label in ((row.quantity, row.unit) for row in rows):
            if label not in labels:
                labels.insert(place, label)
            place = labels.index(label) + 1
    merged = [Row(*label, [each.get(label[0], MISSING) for each in values]) for label in labels]
    yield Table("", list(design.parts), merged)


def meshes(study: Study) -> Iterator[Block]:
    design, units = study.design, study.design.units
    if planetary := study.analysis.get("planetary"):
        yield table("Planetary set", {"": planetary}, _SET, units)
    for pair in design.pairs:
        mesh = study.mesh(pair)
        yield Roller(roller(MeshScene(pair)), _mesh_caption(study, pair))
        yield table(f"Mesh {pair.name}", {"": mesh}, _mesh_fields(pair), units)
        yield table("Its flanks", {side: mesh[side] for side in Side}, _flank_fields(pair), units)


def teeth(study: Study) -> Iterator[Block]:
    design = study.design
    for name, part in design.parts.items():
        caption = f"A tooth of {name}, seen from +Z."
        if part.kind is not Kind.RACK:
            caption += " Thicknesses are arcs. A base circle far from the tooth is not drawn."
        if part.helix_angle:
            caption += " The section and its thicknesses are transverse; the angles are normal."
        if not design.pairs:
            caption += " The mate is the one that this root was shaped for."
        yield Picture(tooth_figure(part, design.gears.sites[name]), caption)


def areas(study: Study) -> Iterator[Block]:
    for pair in study.design.pairs:
        if pair.gear.kind is Kind.RACK:
            continue
        area, factor = area_of_existence(pair), study.mesh(pair)["drive"]["pitch_factor"]
        which = f"{pair.pinion.teeth} and {pair.gear.teeth} teeth"
        which += f" at this design's drive pitch factor of {factor:.3f}"
        if area.exists.any():
            caption = f"Mesh {pair.name}: all drive flanks for {which}, with tips taken as sharp."
            yield Picture(area_figure(pair, area), caption)
        else:
            yield Text(f"No drive flanks for {which} reach a contact ratio of 1 without undercut.")


def _mesh_caption(study: Study, pair: Pair) -> str:
    caption = f"Mesh {pair.name}, seen from +Z, with the {pair.pinion.name} below."
    if pair.pinion.helix_angle:
        caption += " This is one transverse section."
    if pair.pinion is not study.design.parts[pair.pinion.name]:
        caption += (
            " Here and below, drive means the flanks that carry the load in this mesh: on the "
            "planet, the one that its gear data call coast."
        )
    return caption


def _mesh_fields(pair: Pair) -> Iterator[Field]:
    distance = "Axis to reference line" if pair.ratio is None else "Center distance"
    yield distance, "center_distance", Quantity.LENGTH
    yield "Backlash", "backlash", Quantity.LENGTH
    yield "Ratio of teeth", "ratio", Quantity.RATIO
    yield "Asymmetry factor", "asymmetry_factor", Quantity.RATIO
    if pair.overlap_ratio:
        yield "Overlap ratio", "overlap_ratio", Quantity.RATIO
    yield "Pitch line speed", "pitch_line_speed", Quantity.SPEED


def _flank_fields(pair: Pair) -> Iterator[Field]:
    yield from _FLANKS
    if pair.overlap_ratio:
        yield "Total contact ratio", "total_contact_ratio", Quantity.RATIO
    for name in (pair.pinion.name, pair.gear.name):
        yield f"Specific sliding at the {name}'s root", f"specific_sliding.{name}", Quantity.RATIO
