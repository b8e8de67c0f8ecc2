"""How all points of contact in all positions give way, on one part."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from gearcad.elasticity.face_compliance import FaceCompliance
from gearcad.elasticity.slices import Slices
from gearcad.geometry.plane import Reals


@dataclass(frozen=True, eq=False)
class PartSprings:
    """Line loads and deflections are by position and point: each pair's slices in turn.

    `spread` takes the line loads to the forces that `compliance` is tabulated for, and `gather`
    brings its deflections back. `remainder` is what each point gives way by on its own,
    but for the flattening.
    """

    spread: sparse.csr_matrix
    gather: sparse.csr_matrix
    compliance: FaceCompliance
    remainder: Reals
    teeth: int

    @classmethod
    def of(
        cls, slices: Slices, index: int, compliance: FaceCompliance, width_ratio: float
    ) -> "PartSprings":
        """For the pinion (0) or its mate (1), of which `width_ratio` is in contact."""
        gaps, near = slices.cycle.gaps, slices.near
        rolls, levers = (slices.of_section(each[index])[near] for each in (gaps.rolls, gaps.levers))
        positions, teeth = slices.middles.shape
        position, tooth, at = np.nonzero(near)
        if index:
            # The mate's teeth follow each other the other way.
            tooth = teeth - 1 - tooth
        along = sparse.csr_matrix(compliance.roots.splines.values(slices.z))[at].tocoo()
        point, by_roll = along.row, levers[:, None] * compliance.weights(rolls)
        roll_count, size = by_roll.shape[1], len(compliance.own)
        first = (position * teeth + tooth)[point] * size + along.col * roll_count
        columns = np.add.outer(first, np.arange(roll_count)).ravel()
        rows = np.repeat(np.flatnonzero(near)[point], roll_count)
        entries = (along.data[:, None] * by_roll[point]).ravel()
        shape = near.size, positions * teeth * size
        gather = sparse.csr_matrix((entries, (rows, columns)), shape=shape)
        widths = np.tile(width_ratio * slices.widths, positions * teeth)
        remainder = np.zeros(near.shape)
        remainder[near] = width_ratio * levers**2 * compliance.remainder(rolls)
        spread = (sparse.diags(widths) @ gather).T
        return cls(spread, gather, compliance, remainder.reshape(positions, -1), teeth)

    def forces(self, line_loads: Reals) -> Reals:
        """By position, tooth and load."""
        return np.asarray(self.spread @ line_loads.ravel()).reshape(len(line_loads), self.teeth, -1)

    def deflections(self, line_loads: Reals) -> Reals:
        moved = self.compliance.deflections(self.forces(line_loads))
        return np.asarray(self.gather @ moved.ravel()).reshape(line_loads.shape)
