"""Root stress along the face, from the solid.

As with the deflections, what the solid's coarse mesh misses in plane strain is added from the
fine plane model.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gearcad.elasticity.compliance import Compliance
from gearcad.elasticity.face_splines import FaceSplines
from gearcad.elasticity.plane_model import PlaneModel, side_shapes, side_slopes
from gearcad.elasticity.root_stress import FilletStress, fillet_stress
from gearcad.elasticity.swept import DisplacementShapes, SweptSection
from gearcad.geometry import plane
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Points, Reals

_NEAR_PEAK = 0.85
"""The peak is sought where the plane model has this share of its own, under some load."""
_END_MARGIN = 0.4
"""In modules. Nearer to a free end, the stress changes faster than the splines can follow."""
_SIGNS = {Side.DRIVE: 1, Side.COAST: -1}


@dataclass(frozen=True, eq=False)
class FaceRoots:
    """`amplitudes` are by spline, shape and load; `moved` is the plane solution of each roll.

    `to_fine` carries the tables of `fine` to the rolls of the loads.
    """

    gear: Gear
    section: SweptSection
    flat: PlaneModel
    splines: FaceSplines
    shapes: DisplacementShapes
    amplitudes: Reals
    moved: Reals
    fine: Compliance
    to_fine: Reals
    _peak_tables: dict[Side, Reals] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def stations(self) -> Reals:
        """Where along the face the stress is found. None is on a herringbone's apex."""
        margin = min(_END_MARGIN * self.gear.module, self.splines.width / 8)
        return np.linspace(margin, self.splines.width - margin, 2 * self.splines.spans)

    def worst(self, side: Side, loads: Reals) -> tuple[FilletStress, Reals]:
        """The `side` root at its highest tension (drive) or compression, and that of each station.

        `loads` are by position, tooth and load.
        """
        reach, count = self.fine.reach, loads.shape[1]
        padded = np.pad(loads, ((0, 0), (reach, reach), (0, 0)))
        around = np.concatenate([padded[:, at : at + count] for at in range(2 * reach + 1)], -1)
        around = around[loads.any(axis=-1)]
        peaks = (_SIGNS[side] * self._principal(around, self._peak_table(side))).max(axis=-1)
        row, station = np.unravel_index(peaks.argmax(), peaks.shape)
        table = self._table(side, self.stations[[station]], slice(None))
        stresses = self._principal(around[[row]], table)[0, 0]
        root = fillet_stress(self.gear, side, self.fine.roots[side][0], stresses)
        return root, peaks.max(axis=0)

    def _principal(self, loads: Reals, table: Reals) -> Reals:
        """The larger principal stress in the surface, by row of `loads`, station and point."""
        found = (loads @ table.reshape(len(table), -1)).reshape(len(loads), *table.shape[1:])
        across, shear, ratio = found[:, :, 0], found[:, :, 1], self.section.material.poisson_ratio
        radius = np.sqrt(((1 - ratio) / 2 * across) ** 2 + shear**2)
        return np.asarray((1 + ratio) / 2 * across + np.copysign(radius, across))

    def _peak_table(self, side: Side) -> Reals:
        if side not in self._peak_tables:
            own = _SIGNS[side] * self.fine.roots[side][1][self.fine.reach]
            upper = own[len(own) // 3 :]
            near = (upper >= _NEAR_PEAK * upper.max(axis=1, keepdims=True)).any(axis=0)
            near[own[-1].argmax()] = True
            self._peak_tables[side] = self._table(side, self.stations, near)
        return self._peak_tables[side]

    def _table(self, side: Side, z: Reals, points: np.ndarray | slice) -> Reals:
        """By load on the teeth around, station, normal or shear stress, and point of the root."""
        splines, hands = self.splines, self.splines.hands(z)[:, None, None]
        signs = np.where(self.shapes.mirror[:, None] > 0, 1.0, hands)
        moves = signs * np.tensordot(splines.values(z), self.amplitudes, 1)
        rates = signs * hands * np.tensordot(splines.values(z, 1), self.amplitudes, 1)
        state = np.swapaxes(np.concatenate([moves, rates], axis=1), 1, 2)
        line_loads, tables = splines.values(z) / splines.areas, []
        for of_shapes, missed in self._surfaces[side]:
            chosen = of_shapes[..., points]
            table = (state @ chosen.reshape(len(chosen), -1)).reshape(*state.shape[:2], 2, -1)
            added = line_loads[:, :, None, None] * missed[:, points]
            table[:, :, 0] += added.reshape(len(z), state.shape[1], -1)
            tables.append(np.swapaxes(table, 0, 1))
        return np.concatenate(tables)

    @cached_property
    def _surfaces(self) -> dict[Side, list[tuple[Reals, Reals]]]:
        """For loads on each tooth around: the shapes' stresses, and what they miss by roll."""
        tooth, reach = self.gear.tooth, self.fine.reach
        surfaces: dict[Side, list[tuple[Reals, Reals]]] = {side: [] for side in Side}
        for side, (points, tables) in self.fine.roots.items():
            for step in range(-reach, reach + 1):
                missed = self.to_fine @ tables[reach + step]
                of_shapes: Reals = np.zeros((2 * len(self.shapes.mirror), 2, len(points)))
                if abs(step) <= 1:
                    # The solid is loaded on tooth 0, so the root to read is `step` teeth back.
                    behind = plane.roll(tooth.curvature, -step * tooth.pitch, points)
                    of_shapes, in_plane = self._surface_stresses(behind)
                    missed = missed - in_plane
                surfaces[side].append((of_shapes, missed))
        return surfaces

    def _surface_stresses(self, points: Points) -> tuple[Reals, Reals]:
        """From the stretch of the surface: across the helix and in shear, and in plane strain.

        The first is by the shapes' amplitudes and then their rates along Z; the second by roll.
        """
        section, (edges, places) = self.section, self.flat.locate(points)
        slopes = side_slopes(places).T
        tangents = (section.mesh.nodes[edges] * slopes).sum(axis=1)
        slopes, tangents = slopes / abs(tangents)[:, None], tangents / abs(tangents)

        def at_points(columns: Reals, weights: Reals) -> Reals:
            by_axis = columns.reshape(3, len(section.mesh.nodes), -1)[:, edges]
            return np.asarray(np.einsum("xpnc,pn->cxp", by_axis, weights))

        def component(vectors: Reals, direction: Reals) -> Reals:
            return np.asarray((vectors * direction).sum(axis=-2))

        drift = section.drift(points)
        length = np.hypot(1, abs(drift))
        helix = np.array([drift.real, drift.imag, np.ones(len(points))]) / length
        outline = np.array([tangents.real, tangents.imag, np.zeros(len(points))])
        lean = component(outline, helix)
        across = (outline - lean * helix) / np.sqrt(1 - lean**2)

        moves = at_points(self.shapes.columns, side_shapes(places).T)
        turned = section.slope * section.curvature * moves[:, [1, 0, 2]] * [[-1], [1], [0]]
        by_helix = np.concatenate([turned, moves]) / length
        by_outline = np.concatenate([at_points(self.shapes.columns, slopes), 0 * moves])
        by_across = (by_outline - lean * by_helix) / np.sqrt(1 - lean**2)
        modulus, material = self.flat.material.elastic_modulus, section.material
        shear_modulus = material.elastic_modulus / (2 + 2 * material.poisson_ratio)
        normal = modulus * component(by_across, across)
        shear = shear_modulus * (component(by_helix, across) + component(by_across, helix))
        in_plane = modulus * component(at_points(self.moved, slopes), outline)
        return np.stack([normal, shear], axis=1), in_plane
