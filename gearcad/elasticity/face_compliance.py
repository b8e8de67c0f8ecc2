"""How a load at one place on the face moves all the others, on its own tooth and on the next.

A solid on a coarse mesh carries each load on a patch of the tooth. What that leaves out lies
within a fraction of a module of the contact. It is found by solving the same mesh in plane strain
and comparing with the fine plane model, and it stays with the slice that is loaded.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from gearcad.elasticity.compliance import Compliance, roll_weights
from gearcad.elasticity.face_roots import FaceRoots
from gearcad.elasticity.face_splines import FaceSplines
from gearcad.elasticity.meshing import make_mesh
from gearcad.elasticity.plane_model import PlaneModel, plane_strain
from gearcad.elasticity.root_stress import flank_contact
from gearcad.elasticity.section import section_region
from gearcad.elasticity.swept import SweptSection
from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Points, Reals
from gearcad.loading import Material

_NEIGHBORS = 2
_FINENESS = 0.35
_ROLL_COUNT = 6
_PATCH = 0.35
"""In modules: the standard deviation of the bell that spreads a load over the tooth's section."""
_WAVES = (0.5, 2.0)
"""Wave numbers along the face, in radians a module."""
_LEAST_COUPLING = 0.02
"""Beside the scale of the flattening. Weaker coupling between teeth is left out."""


@dataclass(frozen=True, eq=False)
class FaceCompliance:
    """For unit forces in the transverse section. A load's index is that of its spline and roll.

    `own` is a tooth's deflection under its own loads, and `in_plane` what that gives by roll, for
    spur teeth under an even line load. Other teeth feel only a few smooth `patterns` of load:
    `mutual` is the deflection by tooth and pattern, under the load by tooth and pattern.
    """

    rolls: Reals
    own: Reals
    in_plane: Reals
    patterns: Reals
    mutual: Reals
    fine: Compliance
    roots: FaceRoots

    def weights(self, rolls: Reals) -> Reals:
        return roll_weights(self.rolls, rolls)

    def remainder(self, rolls: Reals) -> Reals:
        """The bending under a unit line load that `own` lacks."""
        weights = self.weights(rolls)
        coupled = ((weights @ self.in_plane) * weights).sum(axis=-1)
        return np.asarray(self.fine.weights(rolls) @ self.fine.bending - coupled)

    def deflections(self, forces: Reals) -> Reals:
        """Under `forces` by position, tooth and load."""
        by_tooth = forces.reshape(-1, len(self.own))
        felt = (by_tooth @ self.patterns).reshape(len(forces), -1) @ self.mutual
        return np.asarray(by_tooth @ self.own + felt.reshape(len(by_tooth), -1) @ self.patterns.T)


def face_compliance(
    gear: Gear, material: Material, fine: Compliance, splines: FaceSplines, teeth: int
) -> FaceCompliance:
    """For up to that many `teeth` in contact. `fine` is the same part in plane strain."""
    tooth = gear.tooth
    mesh = make_mesh(section_region(gear, neighbors=_NEIGHBORS), _FINENESS)
    section = SweptSection(mesh, material, tooth.curvature, gear.helix_slope)
    shares = np.sin(np.linspace(0, np.pi / 2, _ROLL_COUNT)) ** 2
    rolls = fine.rolls[0] + (fine.rolls[-1] - fine.rolls[0]) * shares
    loads = np.array([_patch_loads(gear, section, rolls, step) for step in range(teeth)])

    flat, within = PlaneModel(mesh, plane_strain(material)), slice(2 * len(mesh.nodes))
    moved = np.zeros(loads[0].shape)
    moved[within] = flat.displacements(sparse.csc_matrix(loads[0, within]))
    in_plane = np.swapaxes(loads, 1, 2) @ moved

    waves = [wave / tooth.module for wave in _WAVES]
    shapes = section.shapes(loads[0], moved, splines.width, waves)
    forces = shapes.columns.T @ loads
    amplitudes = splines.solve(shapes, forces[0]).reshape(splines.count, len(shapes.mirror), -1)
    coupling, to_fine = [], fine.weights(rolls)
    for step in range(teeth):
        felt = np.swapaxes(splines.in_place(shapes, forces[step]), 1, 2) @ amplitudes
        coupling.append(felt.reshape(-1, felt.shape[-1]))
        if 0 < step <= fine.reach:
            # What the coarse mesh misses between two teeth is small, and is spread over the face.
            missed = to_fine @ fine.coupling[step - 1] @ to_fine.T - in_plane[step]
            coupling[step] += np.tile(missed / splines.width, (splines.count, splines.count))
    roots = FaceRoots(gear, section, flat, splines, shapes, amplitudes, moved, fine, to_fine)
    least = _LEAST_COUPLING * fine.flattening.scale * splines.spans / splines.width
    return FaceCompliance(rolls, coupling[0], in_plane[0], *_mutual(coupling, least), fine, roots)


def _mutual(coupling: Sequence[Reals], least: float) -> tuple[Reals, Reals]:
    """The patterns that move another tooth by more than `least`, and their matrix.

    ``coupling[k][i, j]`` is the deflection i of tooth k under the load j on tooth 0.
    """
    between = [np.zeros(coupling[0].shape), *coupling[1:]]
    squares, patterns = np.linalg.eigh(sum(each @ each.T + each.T @ each for each in between))
    patterns = patterns[:, squares >= min(least**2, squares[-1])]
    reduced, rows = [patterns.T @ each @ patterns for each in between], []
    for moved in range(len(reduced)):
        before = [reduced[moved - loaded] for loaded in range(moved + 1)]
        rows.append(before + [each.T for each in reduced[1 : len(reduced) - moved]])
    return patterns, np.block(rows)


def _patch_loads(gear: Gear, section: SweptSection, rolls: Reals, step: int) -> Reals:
    """Nodal forces with the force and the moment of a unit load at each roll of tooth `step`."""
    tooth = gear.tooth
    move = plane.rolling(tooth.curvature, step * tooth.pitch)
    points, pushes = flank_contact(gear, Side.DRIVE, rolls)
    points, pushes, places = move(points), move.direction(pushes), section.points[:, None]
    shares = section.areas[:, None] * _bell(gear, places, points, step)
    shares /= shares.sum(axis=0)
    middles = (shares * places).sum(axis=0)
    arms = places - middles
    turning = plane.cross(points - middles, pushes) / (shares * abs(arms) ** 2).sum(axis=0)
    forces = shares * (pushes + 1j * turning * arms)
    # Without friction, a force is square to the helix.
    axial = -plane.dot(forces, section.drift(places))
    return np.vstack([section.values.T @ each for each in (forces.real, forces.imag, axial)])


def _bell(gear: Gear, places: Points, points: Points, step: int) -> Reals:
    """How much of the load at each of `points` each of `places` takes."""
    tooth, distances = gear.tooth, abs(places - points)
    if step > _NEIGHBORS:
        # The mesh lacks this tooth, which moves with the body under it.
        return np.asarray(np.exp(-((distances / np.sort(distances, axis=0)[8]) ** 2)))
    back = plane.roll(tooth.curvature, -step * tooth.pitch, places)
    own = abs(plane.station(tooth.curvature, back)) < tooth.pitch / 2
    size = _PATCH * tooth.module * (2 if step else 1)
    return np.asarray(own * np.exp(-((distances / size) ** 2) / 2))
