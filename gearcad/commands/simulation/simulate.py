"""Root stress and loaded contact of a design, as plain data."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from gearcad.analysis.load_points import roll_at_place
from gearcad.commands.simulation.notes import methods, simulation_warnings
from gearcad.commands.simulation.root import PartRoot
from gearcad.commands.simulation.run import MeshSimulation, Simulation, run_simulation
from gearcad.designfile.design import Design
from gearcad.elasticity.loaded_contact import LoadedContact
from gearcad.elasticity.root_stress import FilletStress
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.progress import Progress, silent

_LEAST_EDGE_LOAD = 0.005


def simulate(
    design: Design, torques: Iterable[float] | None = None, *, progress: Progress = silent
) -> dict[str, Any]:
    """What `gearcad simulate --json` prints. A value that does not apply is None.

    `torques` are input torques for `torque_range`; by default 25 to 150 % of the design's.

    >>> import gearcad
    >>> teeth = {"teeth": 24, "face_width": 10}
    >>> design = gearcad.define(mesh={"module": 2}, pinion=teeth, gear=teeth, load={"torque": 30})
    >>> round(simulate(design)["loaded"]["effective_contact_ratio"], 1)
    1.7
    """
    return summary(run_simulation(design, torques, progress=progress))


def summary(simulation: Simulation) -> dict[str, Any]:
    design = simulation.design
    result = {"name": design.name, "units": str(design.units), **_side(simulation, Side.DRIVE)}
    if Side.COAST in simulation.meshes:
        result["coast"] = _side(simulation, Side.COAST)
    return result | {"methods": methods(simulation), "warnings": simulation_warnings(simulation)}


def contact_entries(pair: Pair, torque: float, contact: LoadedContact) -> dict[str, Any]:
    """The figures of one input torque."""
    micrometer = pair.pinion.units.micrometer
    roots = zip((pair.pinion, pair.gear), contact.roots, strict=True)
    return {
        "torque": torque,
        "normal_force": contact.force,
        "effective_contact_ratio": contact.effective_contact_ratio,
        "load_sharing": contact.load_sharing,
        "transmission_error": contact.transmission_error / micrometer,
        "mesh_stiffness": contact.mesh_stiffness * micrometer,
        "contact_stress": contact.contact_stress,
        "edge_load": max(contact.edge_loads),
        "root_stress": {part.name: root.loaded.tensile for part, root in roots},
    }


def cycle_entries(pair: Pair, contact: LoadedContact) -> dict[str, list[float]]:
    micrometer = pair.pinion.units.micrometer
    return {
        "pinion_angle": contact.turns.tolist(),
        "transmission_error": (contact.lags / micrometer).tolist(),
        "mesh_stiffness": (contact.stiffnesses * micrometer).tolist(),
    }


def path_entries(contact: LoadedContact) -> dict[str, list[float | None]]:
    """One pair of teeth, from just before it takes up load to just after."""
    loaded = np.flatnonzero(contact.load_shares)
    span = slice(max(loaded[0] - 1, 0), loaded[-1] + 2)
    return {
        "place": contact.places[span].tolist(),
        "load_share": contact.load_shares[span].tolist(),
        "contact_stress": [None if np.isnan(p) else p for p in contact.pressures[span].tolist()],
    }


def fillet_entries(fillet: FilletStress) -> dict[str, list[float]]:
    x, y = fillet.points.T.tolist()
    return {
        "distance": fillet.distances.tolist(),
        "x": x,
        "y": y,
        "stress": fillet.stresses.tolist(),
    }


def _side(simulation: Simulation, side: Side) -> dict[str, Any]:
    meshes = {mesh.name: _mesh(mesh) for mesh in simulation.meshes[side]}
    result = dict(next(iter(meshes.values())))
    if len(meshes) > 1:
        parts = {name: _part(root) for name, root in simulation.roots(side).items()}
        result |= {"parts": parts, "meshes": meshes}
    return result


def _mesh(mesh: MeshSimulation) -> dict[str, Any]:
    result: dict[str, Any] = {"parts": {name: _part(root) for name, root in mesh.roots.items()}}
    pair, contact = mesh.pair, mesh.contact
    if pair is None or contact is None:
        return result | {"loaded": None, "loaded_missing": str(mesh.refusal), "torque_range": []}
    loaded = contact_entries(pair, mesh.torque, contact) | {
        "contact_ratio": pair.drive.contact_ratio,
        "edge_contact": _edges(pair, contact),
        "cycle": cycle_entries(pair, contact),
        "path": path_entries(contact),
    }
    sweep = [contact_entries(pair, torque, each) for torque, each in mesh.sweep.items()]
    return result | {"loaded": loaded, "torque_range": sweep}


def _part(root: PartRoot) -> dict[str, Any]:
    load, corner = root.load, root.loaded.sharp_corner
    sides = {"loaded": root.loaded, "opposite": root.opposite}
    return {
        "root_stress": root.loaded.tensile,
        "compressive_stress": root.opposite.compressive,
        "error_estimate": root.error,
        "sharp_corner": corner and list(corner),
        "flank": str(root.tooth.side),
        "load": "shared" if root.shared else "equal shares" if load.pairs > 1 else "whole",
        "load_diameter": None if root.shared else _diameter(load.part, load.roll),
        "normal_force": None if root.shared else load.force,
        "carrying_width": load.face_width,
        "support": root.tooth.support,
        "fillet": None if corner else {key: fillet_entries(each) for key, each in sides.items()},
    }


def _edges(pair: Pair, contact: LoadedContact) -> list[dict[str, Any]]:
    """Where an edge presses on a flank: a tip, or the corner of an undercut."""
    mesh, parts, edges = pair.drive, (pair.pinion, pair.gear), []
    for lower, place in enumerate((mesh.start, mesh.end)):
        form = parts[lower].fillet.drive_form
        rolls = [float(roll_at_place(pair, index, Side.DRIVE, place)) for index in (0, 1)]
        undercut = form.undercut and rolls[lower] < form.roll + 1e-9 * mesh.base_pitch
        edge = lower if undercut else 1 - lower
        if contact.edge_loads[lower] > _LEAST_EDGE_LOAD:
            edges.append(
                {
                    "edge": f"{parts[edge].name} {'undercut' if undercut else 'tip'}",
                    "flank": parts[1 - edge].name,
                    "diameter": _diameter(parts[1 - edge], rolls[1 - edge]),
                    "load_share": contact.edge_loads[lower],
                }
            )
    return edges


def _diameter(part: Gear, roll: float) -> float | None:
    return part.diameter_at(float(part.tooth.drive.height_at(roll)))
