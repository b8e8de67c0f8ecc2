"""What loaded contact finds under one torque, for spur and helical teeth alike."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gearcad.elasticity.cycle import cycle_shares
from gearcad.elasticity.root_stress import FilletStress
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Reals

_HARMONICS = 3
_EVEN_POSITIONS = 1024


@dataclass(frozen=True, eq=False)
class SharedRoot:
    """A part's root, at the position of highest tension and at that of highest compression."""

    loaded: FilletStress
    _find_opposite: Callable[[], FilletStress]

    @cached_property
    def opposite(self) -> FilletStress:
        return self._find_opposite()

    def __getstate__(self) -> dict[str, FilletStress]:
        """The function holds the whole model, which must not travel to another process."""
        return {"loaded": self.loaded, "opposite": self.opposite}


@dataclass(frozen=True, eq=False)
class FaceLoad:
    """Along the width in contact, at `z` from its lower end. That is each array's last axis.

    `line_loads` are those of all pairs together, as the cycle's mean. `root_stresses` are the
    cycle's highest, of the pinion and of its mate. `pressures` are the contact pattern: Hertz's
    at each of `places` on the path. `edge_loads` are the highest line loads on an edge, before the
    start of the path and after its end.
    """

    z: Reals
    line_loads: Reals
    root_stresses: Reals
    places: Reals
    pressures: Reals
    edge_loads: Reals

    @property
    def is_uneven(self) -> bool:
        return bool(np.ptp(self.line_loads))

    @property
    def relative_loads(self) -> Reals:
        """The line loads over their mean."""
        return relative_to_mean(self.z, self.line_loads)


@dataclass(frozen=True, eq=False)
class LoadedContact:
    """One torque on the pinion. Lengths and forces lie along the transverse line of action.

    At `phases` of the cycle: `turns` are the pinion's, in degrees; `lags` are how far the mate is
    behind a perfect rigid one; `stiffnesses` are the force over the part of the lag that it causes.
    One pair of teeth, on its way through `places`, carries `load_shares` of `force`, and has the
    highest Hertz `pressures`. These are NaN off the path of contact, where only an edge touches.
    """

    torque: float
    force: float
    effective_contact_ratio: float
    edge_loads: tuple[float, float]
    """The highest share on an edge, before the start of the path and after its end."""
    roots: tuple[SharedRoot, SharedRoot] = field(repr=False)
    face: FaceLoad = field(repr=False)
    phases: Reals = field(repr=False)
    turns: Reals = field(repr=False)
    lags: Reals = field(repr=False)
    stiffnesses: Reals = field(repr=False)
    places: Reals = field(repr=False)
    load_shares: Reals = field(repr=False)
    pressures: Reals = field(repr=False)

    @property
    def transmission_error(self) -> float:
        """Peak to peak."""
        return float(np.ptp(self.lags))

    @property
    def harmonics(self) -> Reals:
        """The amplitudes of the lag at once, twice and three times the mesh frequency."""
        even = np.arange(_EVEN_POSITIONS) / _EVEN_POSITIONS
        spectrum = np.fft.rfft(np.interp(even, self.phases, self.lags, period=1.0))
        return np.asarray(2 * abs(spectrum[1 : _HARMONICS + 1]) / _EVEN_POSITIONS)

    @property
    def mesh_stiffness(self) -> float:
        """The cycle's mean."""
        return float(cycle_shares(self.phases) @ self.stiffnesses)

    @property
    def face_load_factor(self) -> float:
        """K H beta of ISO 6336-1: the highest load for each unit of face width, over the mean."""
        return float(self.face.relative_loads.max())

    @property
    def end_load_factor(self) -> float:
        """The same at the end of the face that carries more."""
        return float(self.face.relative_loads[[0, -1]].max())

    @property
    def load_sharing(self) -> float:
        """The highest share of the force on one pair."""
        return float(self.load_shares.max())

    @property
    def contact_stress(self) -> float:
        """The highest Hertz pressure on the path of contact."""
        return float(np.nanmax(self.pressures))


def relative_to_mean(z: Reals, values: Reals) -> Reals:
    mean = np.diff(z) @ (values[1:] + values[:-1]) / (2 * z[-1])
    return np.asarray(values / mean)


def engaged_pitches(pair: Pair, places: Reals, overlaps: Reals) -> float:
    """How long a pair carries load, in base pitches, from its overlaps on its way."""
    spans = abs(overlaps[:-1]) + abs(overlaps[1:])
    above = np.maximum(overlaps[:-1], 0.0) + np.maximum(overlaps[1:], 0.0)
    length = float(np.diff(places) @ (above / np.maximum(spans, 1e-300)))
    # A sudden handover between two positions must not read as a break in contact.
    return max(length / pair.drive.base_pitch, 1.0)
