"""The sections on contact stress, root stress and loaded contact."""

from collections.abc import Iterator
from typing import Any

from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.report.blocks import Block, Notes, Picture, Text, sentence, table
from gearcad.report.figures.contact import path_figure, subsurface_figure
from gearcad.report.figures.loaded import error_figure, sharing_figure
from gearcad.report.figures.root import fillets_figure, root_figure
from gearcad.report.numbers import Quantity
from gearcad.report.study import Study

_FRICTION = (
    ("Mesh efficiency", "efficiency", Quantity.PERCENT),
    ("Power loss", "power_loss", Quantity.POWER),
)
_CONTACT = (
    ("Tangential force", "tangential_force", Quantity.FORCE),
    ("Radial force", "radial_force", Quantity.FORCE),
    ("Bearing load, across the axis", "bearing_load", Quantity.FORCE),
    ("Contact stress, with friction", "contact_stress", Quantity.STRESS),
    ("Its place, from the pitch point", "contact_place", Quantity.LENGTH),
    ("Width of the contact there", "contact_width", Quantity.LENGTH),
    ("Highest shear under it", "subsurface_shear", Quantity.STRESS),
    ("Depth of that shear", "subsurface_shear_depth", Quantity.LENGTH),
    ("Nominal stress at the pitch point", "nominal_contact_stress", Quantity.STRESS),
)
_ROOT = (
    ("Loaded flank", "flank", Quantity.PLAIN),
    ("Normal force", "normal_force", Quantity.FORCE),
    ("At the diameter", "load_diameter", Quantity.LENGTH),
    ("Width that carries it", "carrying_width", Quantity.LENGTH),
    ("Root stress", "root_stress", Quantity.STRESS),
    ("Compression behind the tooth", "compressive_stress", Quantity.STRESS),
    ("Estimated error of the solution", "error_estimate", Quantity.PERCENT),
)
_FILLETS = (
    ("Least radius", "radius", Quantity.LENGTH),
    ("Clearance", "clearance", Quantity.LENGTH),
    ("Root stress", "stress", Quantity.STRESS),
    ("Compression behind the tooth", "compression", Quantity.STRESS),
)
_LOADED = (
    ("Input torque", "torque", Quantity.TORQUE),
    ("Transmission error, peak to peak", "transmission_error", Quantity.MICROMETERS),
    ("Effective contact ratio", "effective_contact_ratio", Quantity.RATIO),
    ("Highest share on one pair", "load_sharing", Quantity.PERCENT),
    ("Highest share on an edge", "edge_load", Quantity.PERCENT),
    ("Hertz pressure, without friction", "contact_stress", Quantity.STRESS),
    ("Mean mesh stiffness", "mesh_stiffness", Quantity.STIFFNESS),
)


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
    if not study.is_loaded:
        return
    design, columns = study.design, dict(study.simulated["parts"])
    if reverse := study.simulated.get("coast"):
        columns |= {f"{name}, reversed": each for name, each in reverse["parts"].items()}
    yield table("By finite elements", columns, _ROOT, design.units)
    for name in design.parts:
        root = study.root(name)
        caption = (
            f"The {name} is {root.tooth.support}. The load is a point: ignore the stress at it."
        )
        if name == "planet":
            caption += " Its teeth bend both ways in turn; this is the mesh with more tension."
        if root.shared:
            caption += " The field is under an equal share; the graph is the cycle's worst."
        if root.loaded.sharp_corner:
            caption += " This root has a sharp corner, so its peaks have no finite value."
        yield Picture(root_figure(root), caption)


def fillets(study: Study) -> Iterator[Block]:
    design = study.design
    for name in design.parts:
        choices, reached = study.fillets(name), design.gears.sites[name].mate_tip_height
        caption = f"The same tooth of {name} with each kind of fillet."
        if how := design.gears.derived.get(f"{name}.fillet"):
            caption += f" Its own is {how}. The best circular fillet need not have this clearance."
        for kind, reason in choices.refused.items():
            caption += f" There is no {kind} fillet: {reason}."
        yield Picture(fillets_figure(choices.made), caption)
        columns = {
            each.kind + " (own)" * (each is choices.made[0]): {
                "radius": each.part.fillet.least_radius,
                "clearance": max(reached - each.part.fillet.root_height, 0.0),
                "stress": each.stress and each.stress.tensile,
                "compression": each.stress and each.stress.compressive,
            }
            for each in choices.made
        }
        yield table(f"Fillets of {name}", columns, _FILLETS, design.units)


def loaded_contact(study: Study) -> Iterator[Block]:
    for mesh in study.simulation.meshes[Side.DRIVE] if study.is_loaded else ():
        pair = mesh.pair
        # A refusal is among the warnings.
        if pair is None or mesh.contact is None:
            continue
        sides = {side: study.loaded_mesh(pair, side).get("loaded") for side in Side}
        columns = {str(side): loaded for side, loaded in sides.items() if loaded}
        yield table(f"Mesh {pair.name}", columns, _LOADED, study.design.units)
        if edges := [_edge(study, edge) for edge in columns[Side.DRIVE]["edge_contact"]]:
            yield Text(" ".join([*edges, "No stress here includes such edge contact."]))
        caption = f"Transmission error of mesh {pair.name}, on its drive flanks."
        yield Picture(error_figure(pair, mesh.sweep, mesh.torque), caption)
        caption = f"One pair of teeth on its way through mesh {pair.name}, at the design's torque."
        yield Picture(sharing_figure(pair, mesh.contact), caption)


def methods(study: Study) -> Iterator[Block]:
    # The report shows the root stress of the finite elements, not that of beam theory.
    closed_form = {k: text for k, text in study.analysis["methods"].items() if k != "root_stress"}
    notes = closed_form | study.simulated.get("methods", {})
    if "friction" in notes:
        notes["friction"] = "counted with rigid teeth; left out of root stress and loaded contact"
    if study.is_loaded and study.design.pairs and study.design.pairs[0].pinion.helix_angle:
        notes["loaded"] = "not solved, as no plane section shows how helical teeth share their load"
    if notes:
        entries = [(key.replace("_", " ").capitalize(), sentence(t)) for key, t in notes.items()]
        yield Notes("", entries)


def _forces(study: Study, pair: Pair) -> Block:
    mesh, load = study.mesh(pair), study.design.spec.load
    assert load
    fields = [(f"Torque on the {pair.pinion.name}", "torque", Quantity.TORQUE), *_CONTACT]
    if mesh["drive"].get("axial_force"):
        fields.insert(3, ("Axial force", "axial_force", Quantity.FORCE))
    if load.friction:
        fields += _FRICTION
    names = {
        Side.DRIVE: "drive",
        Side.COAST: "coast" if load.coast_torque else "coast, if reversed",
    }
    columns = {names[side]: mesh[side] for side in study.flanks(pair)}
    each = ", for one planet" if study.design.gears.planetary else ""
    return table(f"Mesh {pair.name}{each}", columns, fields, study.design.units)


def _edge(study: Study, edge: dict[str, Any]) -> str:
    where = (
        f" at a diameter of {study.design.units.show(edge['diameter'])}" if edge["diameter"] else ""
    )
    return (
        f"The edge of the {edge['edge']} presses on the {edge['flank']}{where}, with up to "
        f"{100 * edge['load_share']:.0f} % of the load."
    )
