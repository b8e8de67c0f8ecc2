"""The positions of one mesh cycle, and the tooth pairs that may touch in each."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.load_points import roll_at_place
from gearcad.analysis.mesh import flank_curvatures
from gearcad.elasticity.gaps import Gaps, tooth_gaps
from gearcad.errors import DesignError
from gearcad.geometry.flank import FlankCurve, Side
from gearcad.geometry.pair import FlankMesh, Pair
from gearcad.geometry.plane import Reals

WIDEST_GAP = 0.1
"""In modules. Teeth that bend enough to close this are beyond a model of small deflections."""

_EVEN_POSITIONS = 200
_NEAR_ENDS = np.geomspace(1e-5, 0.03, 14)
"""In base pitches. Under a light load, all that changes happens this near the ends of the path."""
_MOST_EXTRA_PAIRS = 6


@dataclass(frozen=True, eq=False)
class Cycle:
    """`places` has a row for each position, and a column for each successive pair of teeth.

    In the first position a pair is at the start of the path. `reach` is the most pitches between
    two pairs that can touch at once. Gaps are cut off at `widest_gap`.
    """

    pair: Pair
    places: Reals
    gaps: Gaps
    widest_gap: float
    reach: int

    @property
    def phases(self) -> Reals:
        """Each position's share of the cycle, from 0 to under 1."""
        return np.asarray((self.places[:, 0] - self.places[0, 0]) / self.pair.drive.base_pitch)

    @property
    def on_path(self) -> np.ndarray:
        return within_path(self.pair.drive, self.places)

    @property
    def curvatures(self) -> Reals:
        """Of both flanks together, with relief. Beyond the path, that at its end."""
        pair = self.pair
        places = np.clip(self.places, pair.drive.start, pair.drive.end)
        total = np.sum(flank_curvatures(pair, Side.DRIVE, places), axis=0)
        for index, tooth in enumerate((pair.pinion.tooth, pair.gear.tooth)):
            if relief := tooth.drive_relief:
                rolls = roll_at_place(pair, index, Side.DRIVE, places)
                ends, within = (relief.tip_roll, relief.start_roll), rolls > relief.start_roll
                at = (rolls[within] - ends[0]) / (ends[1] - ends[0])
                relieved, plain = (FlankCurve(tooth.drive, *ends, each) for each in (relief, None))
                total[within] += np.maximum(relieved.curvature(at) - plain.curvature(at), 0.0)
        return np.asarray(total)


def mesh_cycle(pair: Pair) -> Cycle:
    mesh, widest = pair.drive, WIDEST_GAP * pair.pinion.tooth.module
    near = np.concatenate([-_NEAR_ENDS, [0.0], _NEAR_ENDS])
    even = np.arange(_EVEN_POSITIONS) / _EVEN_POSITIONS
    phases = np.unique(np.concatenate([even, near % 1, (mesh.contact_ratio + near) % 1]))
    early, late = _overrun(pair, widest)
    steps = np.arange(-math.ceil(early), math.ceil(mesh.contact_ratio + late))
    places = mesh.start + np.add.outer(phases, steps) * mesh.base_pitch
    gaps = tooth_gaps(pair, places)
    beyond = (places < mesh.start - early * mesh.base_pitch) | (gaps.widths > widest)
    beyond |= places > mesh.end + late * mesh.base_pitch
    widths = np.where(beyond, widest, gaps.widths)
    # Helical teeth may lose each other in one section while they touch in another.
    parted = not pair.pinion.helix_angle and widths.min(axis=1).max() > widest / 2
    if mesh.contact_ratio == 0 or parted or widths.min() > widest / 2:
        raise lost_contact(pair)
    gaps = Gaps(widths, gaps.rolls, np.where(beyond, 1, gaps.levers))
    return Cycle(pair, places, gaps, widest, max(math.floor(early + mesh.contact_ratio + late), 1))


def within_path(mesh: FlankMesh, places: Reals) -> np.ndarray:
    noise = 1e-9 * mesh.base_pitch
    return (mesh.start - noise <= places) & (places <= mesh.end + noise)


def lost_contact(pair: Pair) -> DesignError:
    return DesignError(
        f"{pair.pinion.name}.teeth",
        f"with a contact ratio of {pair.total_contact_ratio(Side.DRIVE):.3f} the teeth of "
        f"{pair.name} lose each other for part of the cycle; use longer tips, more teeth or less "
        "tip relief",
    )


def overload(cycle: Cycle) -> DesignError:
    units = cycle.pair.pinion.units
    return DesignError(
        "load.torque",
        f"bends the teeth of {cycle.pair.name} by over {units.show(cycle.widest_gap)}, which is "
        f"beyond an elastic model; it is in {units.torque}, and the elastic_modulus in "
        f"{units.stress}",
    )


def cycle_shares(phases: Reals) -> Reals:
    """The share of the cycle that each position stands for."""
    steps = np.diff(phases, append=phases[0] + 1)
    return np.asarray((steps + np.roll(steps, 1)) / 2)


def _overrun(pair: Pair, widest_gap: float) -> tuple[float, float]:
    """The base pitches before the path, and after it, within which the gap is narrow."""
    mesh = pair.drive
    steps = np.arange(0.05, min(_MOST_EXTRA_PAIRS, pair.pinion.teeth / 2), 0.05)
    outward = steps * mesh.base_pitch
    widths = tooth_gaps(pair, np.array([mesh.start - outward, mesh.end + outward])).widths
    narrow = abs(widths[:, :-1]) < widest_gap
    early, late = steps[np.cumprod(narrow, axis=1).sum(axis=1)]
    return float(early), float(late)
