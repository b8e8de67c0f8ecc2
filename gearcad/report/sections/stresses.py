"""The sections on contact stress, root stress and loaded contact."""

from collections.abc import Iterator

from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.report.blocks import Block, Notes, Picture, Text, report_view, sentence
from gearcad.report.figures.contact import path_figure, subsurface_figure
from gearcad.report.figures.loaded import error_figure, pattern_figure, sharing_figure
from gearcad.report.figures.root import fillets_figure, root_figure
from gearcad.study.study import Study


def contact(study: Study) -> Iterator[Block]:
    for pair in study.design.pairs:
        flanks = study.flanks(pair)
        caption = f"Mesh {pair.name} along its path of contact."
        if flanks and pair.pinion.helix_angle:
            caption += " Helical teeth even out the stress, so the dot marks the one that counts."
        if flanks:
            yield _forces(study, pair)
        yield Picture(path_figure(pair, flanks), caption)
        if Side.DRIVE in flanks:
            caption = (
                f"Under the drive flank of {pair.pinion.name} in mesh {pair.name}, at the dot "
                "on its contact stress."
            )
            yield Picture(subsurface_figure(flanks[Side.DRIVE]), caption)


def roots(study: Study) -> Iterator[Block]:
    if study.simulated is None:
        return
    columns = dict(study.simulated.drive.parts)
    if reverse := study.simulated.coast:
        columns |= {f"{name}, reversed": each for name, each in reverse.parts.items()}
    yield report_view(study.design).table("By finite elements", columns)
    for name in study.design.parts:
        root = study.root(name)
        caption = (
            f"The {name} is {root.tooth.support}. The load is a point: ignore the stress at it."
        )
        if name == "planet":
            caption += " Its teeth bend both ways in turn; this is the mesh with more tension."
        if root.shared and root.load.part.helix_angle:
            caption += " The field is that of a spur section; the graph is the cycle's worst."
        elif root.shared:
            caption += " The field is under an equal share; the graph is the cycle's worst."
        elif root.face_factor:
            caption += " The field is under an even load; the graph is where the face has most."
        if root.loaded.sharp_corner:
            caption += " This root has a sharp corner, so its peaks have no finite value."
        yield Picture(root_figure(root), caption)


def fillets(study: Study) -> Iterator[Block]:
    design = study.design
    for name in design.parts:
        choices = study.fillets(name)
        caption = f"The same tooth of {name} with each kind of fillet."
        if how := design.gears.derived.get(f"{name}.fillet"):
            caption += f" Its own is {how}. The best circular fillet need not have this clearance."
        for kind, cause in choices.refused.items():
            caption += f" There is no {kind} fillet: {cause}."
        yield Picture(fillets_figure(choices.made), caption)
        own, *others = choices.made
        columns = {f"{own.kind} (own)": own.summary} | {each.kind: each.summary for each in others}
        yield report_view(design).table(f"Fillets of {name}", columns)


def loaded_contact(study: Study) -> Iterator[Block]:
    view = report_view(study.design)
    for mesh in study.simulation.meshes[Side.DRIVE] if study.is_loaded else ():
        pair = mesh.pair
        # A refusal is among the warnings.
        if pair is None or mesh.contact is None:
            continue
        sides = {str(side): found for side in Side if (found := study.loaded_contact(pair, side))}
        yield view.table(f"Mesh {pair.name}", sides)
        edges = []
        for edge in sides[Side.DRIVE].edge_contact:
            edges.append(f"The edge of the {edge.edge} {edge.describe(view.units)}.")
        if edges:
            yield Text(" ".join([*edges, "No stress here includes such edge contact."]))
        caption = f"Transmission error of mesh {pair.name}, on its drive flanks."
        yield Picture(error_figure(pair, mesh.sweep, mesh.torque), caption)
        caption = f"One pair of teeth on its way through mesh {pair.name}, at the design's torque."
        yield Picture(sharing_figure(pair, mesh.contact), caption)
        # On aligned spur teeth, the pattern is only the curve above drawn across the face.
        if mesh.contact.face.is_uneven:
            caption = (
                f"The contact pattern of mesh {pair.name} at the design's torque: the pressure on "
                f"the unrolled flank of the {pair.pinion.name}, with its tip at the top."
            )
            yield Picture(pattern_figure(pair, mesh.contact), caption)


def methods(study: Study) -> Iterator[Block]:
    notes = dict(study.analysis.methods)
    # The report shows the root stress of the finite elements, not that of beam theory.
    notes.pop("root_stress", None)
    if study.simulated:
        notes |= study.simulated.methods
    if "friction" in notes:
        notes["friction"] = "counted with rigid teeth; left out of root stress and loaded contact"
    if notes:
        entries = [(key.replace("_", " ").capitalize(), sentence(t)) for key, t in notes.items()]
        yield Notes("", entries)


def _forces(study: Study, pair: Pair) -> Block:
    design, columns = study.design, {}
    for side in study.flanks(pair):
        is_stated = side in design.operation.working_sides()
        columns[side if is_stated else f"{side}, if reversed"] = study.mesh(pair).sides[side].load
    each = ", for one planet" if design.gears.planetary else ""
    return report_view(design).table(f"Mesh {pair.name}{each}", columns)
