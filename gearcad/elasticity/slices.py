"""The face in slices: the positions of a mesh cycle, and where each slice's teeth may touch."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.operation import LoadCase
from gearcad.elasticity.cycle import Cycle, lost_contact, within_path
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Reals

_SLICES_A_MODULE = 3
_SLICES_A_PITCH = 64
"""Slices while a line of contact crosses one base pitch."""
_SLICE_COUNTS = (32, 160)
_POSITION_COUNTS = {0.15: 128, 0.5: 64, 1.2: 64, 1.8: 40, 3.0: 24}
"""By the overlap ratio."""
_NEAR_ENDS = np.array([-0.01, -1e-3, -1e-4, 0.0, 1e-4, 1e-3, 0.01])


@dataclass(frozen=True, eq=False)
class Slices:
    """Slices at `z`, from one end of the width in contact to the other.

    `middles` are by position and pair of teeth: the pair's place on the path in the middle of the
    face, or of each half of a herringbone. In the first position a pair is at the path's start.
    """

    cycle: Cycle
    z: Reals
    phases: Reals
    middles: Reals

    @classmethod
    def of(cls, cycle: Cycle, fineness: float = 1.0) -> "Slices":
        """Twice the `fineness` doubles the slices and the positions."""
        pair, mesh = cycle.pair, cycle.pair.drive
        by_width = _SLICES_A_MODULE * pair.face_width / pair.pinion.module
        count = np.clip(max(by_width, _SLICES_A_PITCH * pair.overlap_ratio), *_SLICE_COUNTS)
        z = np.linspace(0.0, pair.face_width, 2 * math.ceil(fineness * count / 2) + 1)
        phases = _phases(pair, fineness)
        near = cycle.places[cycle.gaps.widths < cycle.widest_gap]
        first, last = (np.array([near.min(), near.max()]) - mesh.start) / mesh.base_pitch
        lead = pair.helix_overlap_ratio / 2
        steps = np.arange(math.floor(first - lead), math.ceil(last + lead))
        slices = cls(cycle, z, phases, mesh.start + np.add.outer(phases, steps) * mesh.base_pitch)
        if slices.gaps.min(axis=(1, 2)).max() > cycle.widest_gap / 2:
            raise lost_contact(pair)
        return slices

    @property
    def teeth(self) -> int:
        """The successive pairs that may touch."""
        return int(self.middles.shape[1])

    @cached_property
    def places(self) -> Reals:
        """By position, pair and slice, as all that follows."""
        pinion, z = self.cycle.pair.pinion, self.z
        if pinion.herringbone:
            z = np.minimum(z, z[-1] - z)
        slant = pinion.helix_slope * math.cos(pinion.tooth.drive.pressure_angle)
        return self.middles[..., None] + slant * (z - z.max() / 2)

    @cached_property
    def gaps(self) -> Reals:
        """Those of the profiles alone, cut off as the cycle's."""
        widths = self.of_section(self.cycle.gaps.widths)
        outside = (self.places < self.cycle.places.min()) | (self.places > self.cycle.places.max())
        return np.where(outside, self.cycle.widest_gap, widths)

    @cached_property
    def near(self) -> np.ndarray:
        """Where the teeth can touch at all."""
        return self.gaps < self.cycle.widest_gap

    @cached_property
    def on_path(self) -> np.ndarray:
        return within_path(self.cycle.pair.drive, self.places)

    @cached_property
    def levers(self) -> Reals:
        """The pinion's."""
        return self.of_section(self.cycle.gaps.levers[0])

    @cached_property
    def curvatures(self) -> Reals:
        return self.of_section(self.cycle.curvatures)

    @cached_property
    def widths(self) -> Reals:
        """What each slice stands for, by Gregory's rule: the trapezoid's with better ends."""
        widths = np.ones(len(self.z))
        widths[:3] = widths[:-4:-1] = 3 / 8, 7 / 6, 23 / 24
        return widths * self.z[1]

    def of_section(self, values: Reals) -> Reals:
        """What the cycle of the transverse section has at each place."""
        return np.asarray(np.interp(self.places, self.cycle.places.T.ravel(), values.T.ravel()))

    def edge_loads(self, loads: Reals) -> Reals:
        """Along a new first axis: the `loads` before the start of the path, and after its end."""
        early = self.places < self.cycle.pair.drive.start
        return np.asarray(loads * ~self.on_path * np.array([early, ~early]))

    def lead_gaps(self, misalignment: float) -> Reals:
        """What each slice adds to the gap, from the narrowest on. The parts are centered."""
        pair, gaps = self.cycle.pair, misalignment * self.z / self.z[-1]
        for part in (pair.pinion, pair.gear):
            overhang = (part.face_width - pair.face_width) / 2
            gaps = gaps + part.lead_relief(Side.DRIVE, self.z + overhang)
        return np.asarray(gaps - gaps.min())


def _phases(pair: Pair, fineness: float) -> Reals:
    """Even steps, and the positions where an end of the face meets an end of the path.

    The overlap smooths what changes there, so the less there is, the more positions it takes.
    """
    overlap = pair.helix_overlap_ratio
    count = np.interp(overlap, list(_POSITION_COUNTS), list(_POSITION_COUNTS.values()))
    even = np.linspace(0.0, 1.0, 4 * round(fineness * count / 4), endpoint=False)
    corners = np.add.outer([0.0, pair.drive.contact_ratio], [-overlap / 2, overlap / 2])
    around = np.add.outer(corners, _NEAR_ENDS[(_NEAR_ENDS == 0) | (abs(_NEAR_ENDS) > overlap / 20)])
    phases = np.sort(np.append(even, around % 1))
    return phases[np.diff(phases, append=1.0) > 1e-11]


def is_even_across_face(case: LoadCase) -> bool:
    """Whether every transverse section carries the same, so that one of them stands for all."""
    shaped = any(part.helix_angle or part.has_lead_relief for part in case.parts)
    return not (shaped or case.misalignment)
