"""The tables that `gearcad simulate` prints."""

from gearcad.cli.tables import print_columns, print_list, print_notes, print_title
from gearcad.geometry.flank import Side
from gearcad.quantities import Quantity
from gearcad.simulation.ranking import Ranking
from gearcad.simulation.relief_choice import ReliefChoice
from gearcad.simulation.summary import SimulatedMesh, SimulationSummary
from gearcad.views import Row, Table, View, side_by_side


def print_simulation(summary: SimulationSummary) -> None:
    view = View(summary.units)
    print_title(summary.name)
    for side, solved in summary.sides.items():
        suffix = ", coast torque" if side is Side.COAST else ""
        print_columns(view.table(f"Root{suffix}", solved.parts))
        for name, mesh in solved.every_mesh.items():
            _print_contact(view, name + suffix, mesh)
    if summary.relief:
        _print_relief(view, summary.relief, summary)
    print_notes("Supports", {name: part.support for name, part in summary.drive.parts.items()})
    print_notes("Methods", summary.methods)


def print_ranking(ranking: Ranking) -> None:
    view, members = View(ranking.units), {}
    for each in ranking.members:
        members[str(each.rank)] = [
            Row("Teeth", "", [f"{each.row.pinion_teeth}/{each.row.gear_teeth}"]),
            *view.pick(each.row, "module", "drive_pressure_angle", "drive_contact_ratio"),
            *view.pick(each.loaded, "effective_contact_ratio", "load_sharing"),
            *view.rows(each.highest),
        ]
    print_list(side_by_side("Rank", members))
    ends = sorted({ranking.torques[0], ranking.torques[-1]})
    span = " to ".join(f"{torque:g}" for torque in ends)
    print(f"Ranked by {ranking.by.replace('_', ' ')}.", end=" ")
    print(f"The highest are those at {span} {ranking.units.torque};")
    print("effective contact ratio and load sharing are at the design's torque.", end="\n\n")
    print_notes("Left out", {f"{count} teeth": why for count, why in ranking.left_out.items()})


def _print_contact(view: View, name: str, mesh: SimulatedMesh) -> None:
    loaded = mesh.loaded
    if loaded is None:
        print_notes("No loaded contact", {name: mesh.loaded_missing or ""})
        return
    by_torque = {each.torque: each for each in (*mesh.torque_range, loaded.figures)}
    columns = {}
    for torque in sorted(by_torque):
        columns[f"{100 * torque / loaded.figures.torque:.4g} %"] = by_torque[torque]
    print(f"Loaded contact of {name}; contact ratio {loaded.contact_ratio:.3f} without load")
    print_columns(view.table("Share of the design's torque", columns))
    edges = {edge.edge: edge.describe(view.units) for edge in loaded.edge_contact}
    print_notes("Edge contact, where Hertz stress means nothing and real stress is higher", edges)


def _print_relief(view: View, relief: ReliefChoice, summary: SimulationSummary) -> None:
    keys = {}
    for name, own in relief.parts.items():
        keys[name] = [Row(key, "", [str(value)]) for key, value in own.items() if value is not None]
    print_columns(side_by_side(f"Relief, {view.units.length}", keys))
    if not any(keys.values()):
        print("No tip relief lowers the transmission error over these torques.", end="\n\n")
    rows = []
    for side, meshes in relief.unrelieved_transmission_error.items():
        for name, before in meshes.items():
            sweep = summary.sides[side].every_mesh[name].torque_range
            after = max((each.transmission_error for each in sweep), default=None)
            rows.append(view.row(f"{name} {side}", Quantity.MICROMETERS, before, after))
    print_columns(Table("Highest transmission error", ["without relief", "with it"], rows))
