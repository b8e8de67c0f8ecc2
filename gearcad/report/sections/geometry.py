"""The sections that need no load."""

from collections.abc import Iterator

from gearcad.analysis.mesh import pitch_factor
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.pair import Pair
from gearcad.report.blocks import Block, Picture, Roller, Text, report_view
from gearcad.report.figures.mesh import area_figure
from gearcad.report.figures.tooth import tooth_figure
from gearcad.report.roller import roller
from gearcad.report.scene import MeshScene
from gearcad.shop.gear_data import part_rows
from gearcad.study.study import Study
from gearcad.synthesis.area import area_of_existence
from gearcad.views import Row, side_by_side


def gear_data(study: Study) -> Iterator[Block]:
    """The tables of all parts side by side. What they say of mates stands with the mesh."""
    columns = {}
    for name, measurements in study.measurements.parts.items():
        rows = part_rows(study.design.parts[name], measurements)
        columns[name] = [Row(row.quantity, row.unit, [row.value]) for row in rows]
    yield side_by_side("", columns)


def meshes(study: Study) -> Iterator[Block]:
    view = report_view(study.design)
    if study.analysis.planetary:
        yield view.table("Planetary set", {"": study.analysis.planetary})
    for pair in study.design.pairs:
        mesh = study.mesh(pair)
        yield Roller(roller(MeshScene(pair)), _mesh_caption(study, pair))
        yield view.table(f"Mesh {pair.name}", {"": mesh})
        yield view.table("Its flanks", mesh.sides)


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
        area, factor = area_of_existence(pair), pitch_factor(pair.engagement, Side.DRIVE)
        which = f"{pair.pinion.teeth} and {pair.gear.teeth} teeth"
        which += f" at this design's drive pitch factor of {factor:.3f}"
        if area.exists.any():
            caption = f"Mesh {pair.name}: all drive flanks for {which}, with tips taken as sharp."
            yield Picture(area_figure(pair, area), caption)
        else:
            yield Text(f"No drive flanks for {which} reach a contact ratio of 1 without undercut.")


def _mesh_caption(study: Study, pair: Pair) -> str:
    caption = f"Mesh {pair.name}, seen from +Z, with the {pair.pinion.name} below."
    if pair.gear.kind is Kind.RACK:
        caption += " The center distance is that from its axis to the rack's reference line."
    if pair.pinion.helix_angle:
        caption += " This is one transverse section."
    if pair.pinion is not study.design.parts[pair.pinion.name]:
        caption += (
            " Here and below, drive means the flanks that carry the load in this mesh: on the "
            "planet, the one that its gear data call coast."
        )
    return caption
