"""The face load factor from the loaded contact of the real flanks, where a design asks for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from gearcad.analysis.operation import Operation
from gearcad.elasticity.face_contact import SlicedPair
from gearcad.geometry.flank import Side
from gearcad.rating.assessment import Assessment, Meshes, torque_capacity
from gearcad.rating.conditions import Conditions
from gearcad.rating.details import heaviest
from gearcad.rating.load_factors import effective_misalignment, gap_of_face_load_factor
from gearcad.rating.measuring import AS_DRAWN
from gearcad.rating.stressing import StressedMesh

_MOST_ROUNDS, _SETTLED = 8, 1e-3


@dataclass(frozen=True, eq=False)
class FaceContact:
    """The `corners` of an operation, whose drawn metal meshes are solved across their faces.

    Each factor is handed on as the gap with which method C would give it. So the lighter loads of
    a spectrum and the corners follow from one solution.
    """

    operation: Operation
    conditions: Conditions
    corners: Mapping[str, Meshes]
    _pairs: dict[tuple[str, Side], SlicedPair] = field(default_factory=dict, init=False)

    def under(self, torque: float) -> dict[str, Meshes]:
        """The corners, with the gaps that hold under a nominal `torque` in N m."""
        gaps = {}
        for each in heaviest(Assessment(self.corners[AS_DRAWN], self.conditions, torque)):
            if not each.loaded.has_plastic:
                gaps[each.loaded.mesh.name, each.bin.side] = self._gap(each)
        found: dict[str, Meshes] = {}
        for corner, meshes in self.corners.items():
            changed = {}
            for side, of_side in meshes.items():
                changed[side] = [replace(m, face_gap=gaps.get((m.name, side))) for m in of_side]
            found[corner] = changed
        return found

    def torque_capacity(self) -> float:
        """The gaps change a little with the torque, so it is found in rounds, to 0.1 % short."""
        torque = self.conditions.torque
        for _ in range(_MOST_ROUNDS):
            last, torque = torque, torque_capacity([*self.under(torque).values()], self.conditions)
            if torque == 0 or abs(torque / last - 1) < _SETTLED / 2:
                break
        return torque * (1 - _SETTLED)

    def _gap(self, stressed: StressedMesh) -> float:
        """The errors of the class and the pinion's twist may tilt the flanks either way."""
        loaded, side, units = stressed.loaded, stressed.bin.side, self.operation.units
        name, mean_load = loaded.mesh.name, loaded.line_load * stressed.loads.dynamic_factor
        (case,) = (each for each in self.operation.cases(side, 1.0) if each.pair.name == name)
        if (name, side) not in self._pairs:
            self._pairs[name, side] = SlicedPair.of(case)

        # Crowning and the design's own misalignment are in the solution, so not in the tilt.
        pinion, gear = (replace(part, crowning=0.0) for part in loaded.mesh.parts)
        plain = replace(
            loaded,
            mesh=replace(loaded.mesh, pinion=pinion, gear=gear),
            conditions=replace(self.conditions, misalignment=0.0),
        )
        tilt = float(effective_misalignment(plain, mean_load)) * units.micrometer
        torque = case.torque * float(loaded.torque * stressed.loads.overall) / units.newton_meters
        factors = []
        for gap in (case.misalignment + tilt, case.misalignment - tilt):
            factors.append(self._pairs[name, side].mounted(gap).face_load_factor(torque))
        return float(gap_of_face_load_factor(max(factors), loaded.face_stiffness, mean_load))
