"""What a reader of a simulation must know: its methods, and where not to trust it."""

from collections.abc import Iterator

import numpy as np

from gearcad.commands.analyze import all_warnings
from gearcad.commands.simulation.loads import design_load
from gearcad.commands.simulation.run import MeshSimulation, Simulation
from gearcad.elasticity.section import SOUND_RING_WALL, SOUND_WALL, support_height
from gearcad.geometry.gear import Gear, Kind

_LARGEST_ERROR = 0.01


def methods(simulation: Simulation) -> dict[str, str]:
    design = simulation.design
    meshes = [mesh for side in simulation.meshes.values() for mesh in side]
    roots = [root for mesh in meshes for root in mesh.roots.values()]
    parts = design.parts.values()
    notes = {
        "root_stress": "the highest tension along the root, by curved quadratic finite elements "
        "in plane stress, with the whole load at the highest point of single contact and no "
        "load factors"
    }
    if any(root.shared for root in roots):
        notes["shared"] = "above a contact ratio of 2, root stress is the loaded cycle's highest"
    if any(root.load.pairs > 1 and not root.shared for root in roots):
        notes["equal shares"] = (
            "above a contact ratio of 2, and with no loaded contact, the fewest pairs in contact "
            "are taken to carry equal shares"
        )
    if any(part.helix_angle for part in parts):
        notes["helical"] = (
            "root stress is an approximation: the transverse section under the transverse force, "
            "with no gain from the overlap"
        )
    if not design.pairs:
        notes["single gear"] = (
            "the load point is that with the mate that the root is shaped for; a smaller mate "
            "loads the tooth nearer its tip, with more stress"
        )
    if any(mesh.contact for mesh in meshes):
        notes["loaded"] = (
            "perfect, aligned teeth; bending by finite elements in plane strain, flattening and "
            "contact stress by Hertz, on the path of contact alone"
        )
    if any(part.crowning for part in parts):
        notes["crowning"] = (
            "a single load is spread evenly over the face; loaded contact takes the face in "
            "slices, and gives the stresses of the middle one"
        )
    if design_load(design).friction:
        notes["friction"] = "left out here; `gearcad analyze` includes it"
    return notes


def simulation_warnings(simulation: Simulation) -> list[str]:
    design = simulation.design
    found = [
        *all_warnings(design),
        *(text for part in design.parts.values() for text in _thin_body(part)),
        *(text for side in simulation.meshes.values() for mesh in side for text in _doubts(mesh)),
    ]
    return list(dict.fromkeys(found))


def _thin_body(part: Gear) -> Iterator[str]:
    """The limits are where ISO 6336-3 starts to apply its rim factor."""
    wall, units = part.fillet.root_height - support_height(part), part.units
    least = (
        SOUND_RING_WALL * part.module
        if part.kind is Kind.INTERNAL
        else SOUND_WALL * (part.addendum + part.dedendum)
    )
    if part.keyway and part.bore:
        wall -= part.keyway.reach(part.bore) - part.bore / 2
    if wall < least and (part.bore or part.kind is not Kind.EXTERNAL):
        yield (
            f"{part.name} has only {units.show(wall)} between its root and its "
            f"{'keyway' if part.keyway else 'support'}, and is taken as clamped there; where a "
            f"wall under {units.show(least)} can flex, root stress is higher than shown"
        )


def _doubts(mesh: MeshSimulation) -> Iterator[str]:
    for name, root in mesh.roots.items():
        if root.loaded.sharp_corner:
            yield (
                f"the root of {name} has a sharp inside corner, where elastic stress has no finite "
                "value; give it a radius, with more clearance or another fillet"
            )
        elif root.error and root.error > _LARGEST_ERROR:
            yield f"the root stress of {name} has converged only to {root.error:.1%}"
    if mesh.refusal and mesh.pair and not mesh.pair.pinion.helix_angle:
        yield f"there is no loaded contact: {mesh.refusal}"
    if contact := mesh.contact:
        heaviest = contact.load_shares >= 0.99 * contact.load_sharing
        usual = np.nan_to_num(contact.pressures[heaviest]).max()
        if contact.contact_stress > 1.5 * usual > 0:
            yield (
                f"the flanks of {mesh.name} carry load close to a base circle, where their radius "
                "vanishes and Hertz overstates the contact stress; use tip relief, a shorter tip "
                "on the mate, or a larger profile_shift on the smaller gear"
            )
