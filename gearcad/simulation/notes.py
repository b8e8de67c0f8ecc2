"""What a reader of a simulation must know: its methods, and where not to trust it."""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.analysis.advice import gear_notices
from gearcad.analysis.mesh import flank_curvatures
from gearcad.elasticity.contact_result import LoadedContact
from gearcad.elasticity.section import SOUND_RING_WALL, SOUND_WALL, support_height
from gearcad.elasticity.slices import is_even_across_face
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.notices import Notice, distinct
from gearcad.simulation.run import MeshSimulation, Simulation

_LARGEST_ERROR = 0.01
_LARGEST_PRESSURE_RISE = 1.5
_LARGEST_END_LOAD = 1.25

_IN_PLANE = (
    "perfect, aligned teeth; bending by finite elements in plane strain, flattening and contact "
    "stress by Hertz, on the path of contact alone"
)
_IN_SLICES = (
    "perfect teeth, with their lead relief and the stated misalignment; the face in slices that "
    "solid finite elements couple, flattening and contact stress by Hertz, on the path of contact "
    "alone"
)
_HELICAL = (
    "the contact ratio is the total one; forces, lag and stiffness lie in the transverse section"
)
_HELICAL_SECTION = (
    "root stress is an approximation: the transverse section under the transverse force, with no "
    "gain from the overlap"
)


def methods(simulation: Simulation) -> dict[str, str]:
    gears, meshes = simulation.operation.gears, list(simulation.every_mesh())
    roots = [root for mesh in meshes for root in mesh.roots.values()]
    parts = gears.parts.values()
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
        notes["helical"] = _HELICAL if all(mesh.contact for mesh in meshes) else _HELICAL_SECTION
    if not gears.pairs:
        notes["single gear"] = (
            "the load point is that with the mate that the root is shaped for; a smaller mate "
            "loads the tooth nearer its tip, with more stress"
        )
    if any(mesh.contact for mesh in meshes):
        cases = simulation.operation.cases(Side.DRIVE)
        notes["loaded"] = _IN_PLANE if all(map(is_even_across_face, cases)) else _IN_SLICES
    if any(root.face_factor for root in roots):
        notes["face factor"] = (
            "the root stress of the whole load is multiplied by what the uneven load across the "
            "face adds to the loaded cycle's"
        )
    if any(part.has_lead_relief for part in parts) and not all(mesh.contact for mesh in meshes):
        notes["crowning"] = "without loaded contact, a load is spread evenly over the face"
    if simulation.operation.require_load().friction:
        notes["friction"] = "left out here; `gearcad analyze` includes it"
    return notes


def simulation_notices(simulation: Simulation) -> tuple[Notice, ...]:
    gears = simulation.operation.gears
    notices = gear_notices(gears)
    for part in gears.parts.values():
        notices += _thin_body(part)
    for mesh in simulation.every_mesh():
        notices += [*_root_doubts(mesh), *_contact_doubts(mesh)]
    return distinct(notices)


def _thin_body(part: Gear) -> Iterator[Notice]:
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
        key = {Kind.EXTERNAL: "bore", Kind.INTERNAL: "rim_diameter", Kind.RACK: "back_height"}
        yield Notice(
            "thin-wall",
            f"{part.name}.{key[part.kind]}",
            f"{part.name} has only {units.show(wall)} between its root and its "
            f"{'keyway' if part.keyway else 'support'}, and is taken as clamped there",
            f"where a wall under {units.show(least)} can flex, root stress is higher than shown",
            value=wall,
            limit=least,
        )


def _root_doubts(mesh: MeshSimulation) -> Iterator[Notice]:
    for name, root in mesh.roots.items():
        if root.loaded.sharp_corner:
            yield Notice(
                "sharp-root",
                f"{name}.fillet",
                f"the root of {name} has a sharp inside corner, where elastic stress has no finite "
                "value",
                "give it a radius, with more clearance or another fillet",
            )
        elif root.error and root.error > _LARGEST_ERROR:
            cause = f"the root stress of {name} has converged only to {root.error:.1%}"
            yield Notice("not-converged", f"{name}.fillet", cause, "", root.error, _LARGEST_ERROR)


def _pressure_rise(pair: Pair, contact: LoadedContact) -> float:
    """The highest pressure over the usual one, as far as a small radius is the cause."""
    face = contact.face
    if face.is_uneven:
        # Across the face the load has peaks of its own, so the radii are compared as well.
        along, middle = face.pressures.max(axis=1), len(face.places) // 2
        curvatures = np.sum(flank_curvatures(pair, Side.DRIVE, face.places), axis=0)
        by_radius = math.sqrt(curvatures[along.argmax()] / curvatures[middle])
        return min(contact.contact_stress / float(along[middle] or math.inf), by_radius)
    heaviest = contact.load_shares >= 0.99 * contact.load_sharing
    usual = float(np.nan_to_num(contact.pressures[heaviest]).max())
    return contact.contact_stress / (usual or math.inf)


def _contact_doubts(mesh: MeshSimulation) -> Iterator[Notice]:
    if mesh.pair is None:
        return
    if refusal := mesh.refusal:
        cause = f"there is no loaded contact: {refusal.key}: {refusal.cause}"
        yield Notice("no-loaded-contact", refusal.key, cause, refusal.advice)
    if contact := mesh.contact:
        if contact.end_load_factor > _LARGEST_END_LOAD:
            yield Notice(
                "load-at-end-of-face",
                f"{mesh.pair.pinion.name}.crowning",
                f"an end of the face of {mesh.name} carries {contact.end_load_factor:.2f} times "
                "the mean load",
                "crown the teeth, as `gearcad simulate --relief` does, or correct the helix",
                value=contact.end_load_factor,
                limit=_LARGEST_END_LOAD,
            )
        if (rise := _pressure_rise(mesh.pair, contact)) > _LARGEST_PRESSURE_RISE:
            yield Notice(
                "load-near-base-circle",
                f"{mesh.pair.pinion.name}.profile_shift",
                f"the flanks of {mesh.name} carry load close to a base circle, where their radius "
                "vanishes and Hertz overstates the contact stress",
                "use tip relief, a shorter tip on the mate, or a larger profile_shift on the "
                "smaller gear",
                value=rise,
                limit=_LARGEST_PRESSURE_RISE,
            )
