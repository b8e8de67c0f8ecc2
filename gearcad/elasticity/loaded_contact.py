"""A spur pair under load through one mesh cycle, without friction.

The method is that of Kapelevich and Shekhtman, "Analysis and Optimization of Contact Ratio of
Asymmetric Gears": finite elements for bending, Hertz for flattening, and torque balance.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gearcad.analysis import hertz
from gearcad.analysis.load_points import carrying_width
from gearcad.analysis.operation import LoadCase, normal_force
from gearcad.elasticity.compliance import Compliance, tooth_compliance
from gearcad.elasticity.cycle import Cycle, mesh_cycle
from gearcad.elasticity.root_stress import FilletStress, fillet_stress
from gearcad.elasticity.sharing import Sharing, share_load
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Reals
from gearcad.loading import Material

_CROWNED_SLICES = 13


@dataclass(frozen=True, eq=False)
class SharedRoot:
    """A part's root, at the position of highest tension and at that of highest compression."""

    loaded: FilletStress
    opposite: FilletStress


@dataclass(frozen=True, eq=False)
class LoadedContact:
    """One torque on the pinion. Lengths are in the design's units, along the line of action.

    Over the cycle: `turns` are the pinion's, in degrees; `lags` are how far the mate is behind a
    perfect rigid one; `stiffnesses` are the force over the part of the lag that it causes.
    One pair of teeth, on its way through `places`, carries `load_shares` of `force`, and has Hertz
    `pressures`. These are NaN off the path of contact, where an edge touches.
    """

    torque: float
    force: float
    effective_contact_ratio: float
    mesh_stiffness: float
    edge_loads: tuple[float, float]
    """The highest share on an edge, before the start of the path and after its end."""
    roots: tuple[SharedRoot, SharedRoot] = field(repr=False)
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
    def load_sharing(self) -> float:
        """The highest share of the force on one pair."""
        return float(self.load_shares.max())

    @property
    def contact_stress(self) -> float:
        """The highest Hertz pressure on the path of contact."""
        return float(np.nanmax(self.pressures))


@dataclass(frozen=True, eq=False)
class ElasticPair:
    """All about a pair's drive flanks that does not depend on the torque."""

    cycle: Cycle
    materials: tuple[Material, Material]
    compliances: tuple[Compliance, Compliance]

    @classmethod
    def of(cls, case: LoadCase) -> "ElasticPair":
        """The loaded flanks of `case` are the drive flanks of the result."""
        pair, materials = case.as_drive().pair, case.materials
        if pair.pinion.helix_angle:
            raise DesignError(
                "mesh.helix_angle",
                "loaded contact is a plane model, and helical teeth share their load along "
                "slanted lines that no plane section shows; it needs a helix_angle of 0",
            )
        cycle = mesh_cycle(pair)
        first = tooth_compliance(pair.pinion, materials[0], cycle.reach)
        return cls(
            cycle, materials, (first, tooth_compliance(pair.gear, materials[1], cycle.reach))
        )

    @property
    def pair(self) -> Pair:
        return self.cycle.pair

    def under(self, torque: float) -> LoadedContact:
        """`torque` is on the pinion, in the design's unit."""
        cycle, pair, force = self.cycle, self.pair, normal_force(self.pair.pinion, torque)
        sharing = self.share(torque)
        if sharing.loads[:, 0][cycle.gaps.widths >= cycle.widest_gap].any():
            raise DesignError(
                "load.torque",
                f"bends the teeth of {pair.name} by over {pair.pinion.units.show(cycle.widest_gap)}"
                f", which is beyond an elastic model; it is in {pair.pinion.units.torque}, and the "
                f"elastic_modulus in {pair.pinion.units.stress}",
            )
        shares = self._slice_shares @ sharing.loads * pair.face_width / force
        # The middle of the face carries the most.
        line_loads = sharing.loads[:, 0]
        pressures = hertz.peak_pressure(line_loads, self._curvatures, self._modulus)
        unloaded = (cycle.gaps.widths / cycle.gaps.levers[0]).min(axis=1)
        stiffnesses = force / (sharing.approach - unloaded)
        ends = (cycle.places < pair.drive.start, cycle.places > pair.drive.end)
        early, late = (float(shares[each].max(initial=0.0)) for each in ends)
        places = cycle.places.T.ravel()
        engaged = _length_above_zero(places, sharing.overlaps[:, 0].T.ravel())
        return LoadedContact(
            torque=torque,
            force=force,
            # A sudden handover between two positions must not read as a break in contact.
            effective_contact_ratio=max(engaged / pair.drive.base_pitch, 1.0),
            mesh_stiffness=_cycle_mean(cycle.phases, stiffnesses),
            edge_loads=(early, late),
            roots=(self._root(0, line_loads), self._root(1, line_loads)),
            turns=cycle.phases * 360 / pair.pinion.teeth,
            lags=sharing.approach,
            stiffnesses=stiffnesses,
            places=places,
            load_shares=shares.T.ravel(),
            pressures=np.where(cycle.on_path, pressures, np.nan).T.ravel(),
        )

    def tooth_stress(self, index: int, roll: float, force: float) -> float:
        """The root stress that this model gives the pinion (0) or its mate (1) under one force."""
        compliance = self.compliances[index]
        line_load = force / carrying_width(self.pair, self._parts[index])
        table = compliance.roots[Side.DRIVE][1][compliance.reach]
        return float((line_load * compliance.weights(np.array(roll)) @ table).max())

    def share(self, torque: float) -> Sharing:
        """The line loads and the lag alone, without the stresses."""
        total = normal_force(self.pair.pinion, torque) / self.pair.face_width
        levers = self.cycle.gaps.levers[0]
        # What all teeth have in common is the bodies' wind-up, which the slices share too.
        common = self._matrices.min()
        matrices = self._matrices - common * levers[:, :, None] * levers[:, None, :]
        sliced = self.cycle.gaps.widths[:, None, :] + self._crown[:, None]
        sharing = share_load(total, sliced, levers, matrices, self._flattening, self._slice_shares)
        return replace(sharing, approach=sharing.approach + common * total)

    def _flattening(self, line_loads: Reals) -> Reals:
        curvatures = self._curvatures[:, None, :]
        pressures = hertz.peak_pressure(line_loads, curvatures, self._modulus)
        half_widths = hertz.half_width(pressures, curvatures, self._modulus)
        return np.sum([each.flattening(half_widths) for each in self.compliances], axis=0)

    def _root(self, index: int, line_loads: Reals) -> SharedRoot:
        part, compliance = self._parts[index], self.compliances[index]
        spread = line_loads * self.cycle.gaps.levers[index] * self._width_ratios[index]

        def worst(side: Side, sign: int) -> FilletStress:
            stresses = compliance.root_stresses(side, self._weights[index], _own(index, spread))
            rows = stresses.reshape(-1, stresses.shape[-1])
            highest = rows[(sign * rows).max(axis=1).argmax()].copy()
            return fillet_stress(part, side, compliance.roots[side][0], highest)

        return SharedRoot(worst(Side.DRIVE, 1), worst(Side.COAST, -1))

    @cached_property
    def _weights(self) -> list[Reals]:
        rolls = self.cycle.gaps.rolls
        return [each.weights(_own(at, rolls[at])) for at, each in enumerate(self.compliances)]

    @cached_property
    def _matrices(self) -> Reals:
        """Both parts' deflection at each pair under a unit line load on each, by position."""
        total = np.zeros(())
        for index, levers in enumerate(self.cycle.gaps.levers):
            own = self.compliances[index].matrices(self._weights[index])
            scales = self._width_ratios[index] * levers[:, :, None] * levers[:, None, :]
            total = total + scales * (own[:, ::-1, ::-1] if index else own)
        return total

    @cached_property
    def _curvatures(self) -> Reals:
        return self.cycle.curvatures

    @cached_property
    def _crown(self) -> Reals:
        """The gap that crowning adds, in slices from the middle of the face to its end."""
        count = _CROWNED_SLICES if any(part.crowning for part in self._parts) else 1
        offsets = np.linspace(0.0, self.pair.face_width, count)
        return np.sum([p.crowning * (offsets / p.face_width) ** 2 for p in self._parts], axis=0)

    @property
    def _slice_shares(self) -> Reals:
        shares = np.ones(len(self._crown))
        shares[[0, -1]] = 0.5
        return np.asarray(shares / shares.sum())

    @property
    def _width_ratios(self) -> list[float]:
        return [self.pair.face_width / carrying_width(self.pair, part) for part in self._parts]

    @property
    def _parts(self) -> tuple[Gear, Gear]:
        return self.pair.pinion, self.pair.gear

    @property
    def _modulus(self) -> float:
        return hertz.contact_modulus(*self.materials)


def _own(index: int, by_pair: Reals) -> Reals:
    """Columns in the order of a part's own teeth: the mate's follow each other the other way."""
    return by_pair[:, ::-1] if index else by_pair


def _length_above_zero(places: Reals, values: Reals) -> float:
    spans = abs(values[:-1]) + abs(values[1:])
    above = np.maximum(values[:-1], 0.0) + np.maximum(values[1:], 0.0)
    return float(np.diff(places) @ (above / np.maximum(spans, 1e-300)))


def _cycle_mean(phases: Reals, values: Reals) -> float:
    return float(np.diff(phases, append=1.0) @ (values + np.roll(values, -1)) / 2)
