"""A spur pair under load through one mesh cycle, without friction.

The method is that of Kapelevich and Shekhtman, "Analysis and Optimization of Contact Ratio of
Asymmetric Gears": finite elements for bending, Hertz for flattening, and torque balance.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from gearcad.analysis import hertz
from gearcad.analysis.load_points import carrying_width
from gearcad.analysis.operation import LoadCase, normal_force
from gearcad.elasticity.compliance import FINENESS, Compliance, tooth_compliance
from gearcad.elasticity.contact_result import FaceLoad, LoadedContact, SharedRoot, engaged_pitches
from gearcad.elasticity.cycle import Cycle, mesh_cycle, overload
from gearcad.elasticity.root_stress import FilletStress, fillet_stress
from gearcad.elasticity.sharing import Sharing, share_load
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.geometry.plane import Reals
from gearcad.loading import Material


@dataclass(frozen=True, eq=False)
class ElasticPair:
    """All about the transverse section of a pair's drive flanks that the torque does not change.

    Its results are those of aligned spur teeth. `face_contact.elastic_mesh` suits any teeth.
    """

    cycle: Cycle
    materials: tuple[Material, Material]
    compliances: tuple[Compliance, Compliance]

    @classmethod
    def of(cls, case: LoadCase, fineness: float = FINENESS) -> "ElasticPair":
        """The loaded flanks of `case` are the drive flanks of the result."""
        pair, materials = case.as_drive().pair, case.materials
        cycle = mesh_cycle(pair)
        first = tooth_compliance(pair.pinion, materials[0], cycle.reach, fineness)
        second = tooth_compliance(pair.gear, materials[1], cycle.reach, fineness)
        return cls(cycle, materials, (first, second))

    @property
    def pair(self) -> Pair:
        return self.cycle.pair

    def reshaped(self, cycle: Cycle) -> "ElasticPair":
        """With the wider gaps of relieved teeth, which give way as these do."""
        return replace(self, cycle=cycle)

    def under(self, torque: float) -> LoadedContact:
        """`torque` is on the pinion, in the design's unit."""
        cycle, pair, force = self.cycle, self.pair, normal_force(self.pair.pinion, torque)
        sharing = self.share(torque)
        line_loads = sharing.loads
        if line_loads[cycle.gaps.widths >= cycle.widest_gap].any():
            raise overload(cycle)
        shares = line_loads * pair.face_width / force
        pressures = hertz.peak_pressure(line_loads, self._curvatures, self.modulus)
        unloaded = (cycle.gaps.widths / cycle.gaps.levers[0]).min(axis=1)
        ends = (cycle.places < pair.drive.start, cycle.places > pair.drive.end)
        early, late = (float(shares[each].max(initial=0.0)) for each in ends)
        places, on_path = cycle.places.T.ravel(), cycle.on_path.T.ravel()
        roots = self._root(0, line_loads), self._root(1, line_loads)
        face = FaceLoad(
            z=np.array([0.0, pair.face_width]),
            line_loads=np.full(2, force / pair.face_width),
            root_stresses=np.array([[each.loaded.stresses.max()] * 2 for each in roots]),
            places=places[on_path],
            pressures=np.outer(pressures.T.ravel()[on_path], [1.0, 1.0]),
            edge_loads=np.outer([early, late], [1.0, 1.0]) * force / pair.face_width,
        )
        return LoadedContact(
            torque=torque,
            force=force,
            effective_contact_ratio=engaged_pitches(pair, places, sharing.overlaps.T.ravel()),
            edge_loads=(early, late),
            roots=roots,
            face=face,
            phases=cycle.phases,
            turns=cycle.phases * 360 / pair.pinion.teeth,
            lags=sharing.approach,
            stiffnesses=force / (sharing.approach - unloaded),
            places=places,
            load_shares=shares.T.ravel(),
            pressures=np.where(on_path, pressures.T.ravel(), np.nan),
        )

    def tooth_stress(self, index: int, roll: float, force: float) -> float:
        """The root stress that this model gives the pinion (0) or its mate (1) under one force."""
        compliance = self.compliances[index]
        line_load = force / carrying_width(self.pair, self.parts[index])
        table = compliance.roots[Side.DRIVE][1][compliance.reach]
        return float((line_load * compliance.weights(np.array(roll)) @ table).max())

    def share(self, torque: float) -> Sharing:
        """The line loads and the lag alone, without the stresses."""
        total = normal_force(self.pair.pinion, torque) / self.pair.face_width
        gaps, flattening = self.cycle.gaps, partial(self.flattening, curvatures=self._curvatures)
        return share_load(total, gaps.widths, gaps.levers[0], self._matrices, flattening)

    def flattening(self, line_loads: Reals, curvatures: Reals) -> Reals:
        """Of both flanks together, for each unit of line load."""
        pressures = hertz.peak_pressure(line_loads, curvatures, self.modulus)
        half_widths = hertz.half_width(pressures, curvatures, self.modulus)
        first, second = (each.flattening(half_widths) for each in self.compliances)
        return first + second

    def _root(self, index: int, line_loads: Reals) -> SharedRoot:
        part, compliance = self.parts[index], self.compliances[index]
        spread = line_loads * self.cycle.gaps.levers[index] * self.width_ratios[index]

        def worst(side: Side, sign: int) -> FilletStress:
            stresses = compliance.root_stresses(side, self._weights[index], _own(index, spread))
            rows = stresses.reshape(-1, stresses.shape[-1])
            highest = rows[(sign * rows).max(axis=1).argmax()].copy()
            return fillet_stress(part, side, compliance.roots[side][0], highest)

        return SharedRoot(worst(Side.DRIVE, 1), partial(worst, Side.COAST, -1))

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
            scales = self.width_ratios[index] * levers[:, :, None] * levers[:, None, :]
            total = total + scales * (own[:, ::-1, ::-1] if index else own)
        return total

    @cached_property
    def _curvatures(self) -> Reals:
        return self.cycle.curvatures

    @property
    def width_ratios(self) -> list[float]:
        """The width in contact over the width that bends, for each part."""
        return [self.pair.face_width / carrying_width(self.pair, part) for part in self.parts]

    @property
    def parts(self) -> tuple[Gear, Gear]:
        return self.pair.pinion, self.pair.gear

    @property
    def modulus(self) -> float:
        return hertz.contact_modulus(*self.materials)


def _own(index: int, by_pair: Reals) -> Reals:
    """Columns in the order of a part's own teeth: the mate's follow each other the other way."""
    return by_pair[:, ::-1] if index else by_pair
