"""A drive against all of its limits, and the torque at which it reaches the first."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, reduce
from typing import TypeAlias

import numpy as np

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers, Reals
from gearcad.rating import vdi2736
from gearcad.rating.conditions import PLASTIC_CYCLES, Conditions
from gearcad.rating.life import Stressing, life_hours, safety_factor
from gearcad.rating.numbers import MeshNumbers
from gearcad.rating.stressing import StressedMesh, StressedPart, stress_meshes

Meshes: TypeAlias = Mapping[Side, Sequence[MeshNumbers]]
"""The meshes of a pair or a planetary set, by the side of the design whose torque loads them."""

_FOREVER = 1e20
"""In hours."""
_PEAK_OVER_YIELD = 2 / 1.5
_GRID, _ROUNDS = 128, 3
"""They find a capacity to a hundred-thousandth."""


class FailureMode(StrEnum):
    """The ways in which gears fail."""

    CONTACT = "contact"
    ROOT = "root"
    SCUFFING = "scuffing"
    TEMPERATURE = "temperature"
    WEAR = "wear"
    DEFLECTION = "deflection"
    YIELD = "yield"
    CONTACT_RATIO = "contact ratio"

    @property
    def is_upper_limit(self) -> bool:
        return self in (
            FailureMode.TEMPERATURE,
            FailureMode.WEAR,
            FailureMode.DEFLECTION,
            FailureMode.YIELD,
        )


@dataclass(frozen=True, eq=False)
class Check:
    """One `value` against its `limit`, in mm, MPa or deg C, on the `side` flanks of `subject`.

    The subject is a part, or for scuffing, deflection and contact ratio a mesh. `reserve` is about
    the multiple of the torque that would reach the limit: the check holds if it is at least 1.
    """

    mode: FailureMode
    subject: str
    side: Side
    value: Numbers
    limit: Numbers
    reserve: Numbers
    life: Callable[[], Numbers] | None = None


@dataclass(frozen=True, eq=False)
class Assessment:
    """`meshes` under a nominal `torque` in N m. Its shape broadcasts with those of the numbers."""

    meshes: Meshes
    conditions: Conditions
    torque: Numbers

    @cached_property
    def stressed(self) -> tuple[StressedMesh, ...]:
        """Each mesh under each load."""
        found = []
        for load in self.conditions.bins:
            found += stress_meshes(self.meshes[load.side], self.conditions, load, self.torque)
        return tuple(found)

    @cached_property
    def flanks(self) -> Mapping[tuple[str, Side], Sequence[StressedPart]]:
        """All the loads of each part's flank. That of a planet may meet both sun and ring."""
        found: dict[tuple[str, Side], list[StressedPart]] = {}
        for mesh in self.stressed:
            for part in mesh.parts:
                found.setdefault((part.numbers.name, part.numbers.flank), []).append(part)
        return found

    @cached_property
    def hours(self) -> Numbers:
        """The life that is asked for, or the one that is assumed."""
        if self.conditions.life is not None or not self.conditions.has_plastic:
            return self.conditions.life or _FOREVER
        busiest: Numbers = 0.0
        for loads in self.flanks.values():
            if loads[0].heat is not None:
                busiest = np.maximum(busiest, sum(each.hourly_cycles for each in loads))
        return PLASTIC_CYCLES / np.maximum(busiest, 1e-9)

    @cached_property
    def strength_checks(self) -> tuple[Check, ...]:
        """All but scuffing, which takes longer than these together."""
        found: list[Check] = []
        for (name, side), loads in self.flanks.items():
            found += self._fatigue_checks(name, side, loads)
            found += self._plastic_checks(name, side, loads)
        for mesh in self.stressed:
            found += _mesh_checks(mesh)
        return tuple(found)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        found, least = list(self.strength_checks), self.conditions.min_scuffing_safety
        for mesh in self.stressed:
            if least and mesh.scuffing is not None:
                safety, name = mesh.scuffing.scuffing_safety, mesh.loaded.mesh.name
                found.append(
                    Check(FailureMode.SCUFFING, name, mesh.bin.side, safety, least, safety / least)
                )
        return tuple(found)

    @property
    def reserve(self) -> Numbers:
        """The least of all checks': the drive passes where it is at least 1."""
        return reduce(np.minimum, [check.reserve for check in self.checks])

    def _fatigue_checks(
        self, name: str, side: Side, loads: Sequence[StressedPart]
    ) -> Iterator[Check]:
        part, on_flank, at_root = self.conditions.parts[name], [], []
        for each in loads:
            at_root.append(Stressing(each.root.root_stress, each.root_curve, each.hourly_cycles))
            if each.flank_curve is not None:
                stress = each.flank.contact_stress
                on_flank.append(Stressing(stress, each.flank_curve, each.hourly_cycles))

        def check(
            mode: FailureMode, stressings: list[Stressing], least: float, power: int
        ) -> Check:
            safety = safety_factor(stressings, self.hours)
            reserve = (safety / least) ** power
            return Check(
                mode, name, side, safety, least, reserve, lambda: life_hours(stressings, least)
            )

        if on_flank:
            yield check(FailureMode.CONTACT, on_flank, part.min_contact_safety, power=2)
        yield check(FailureMode.ROOT, at_root, part.min_root_safety, power=1)

    def _plastic_checks(
        self, name: str, side: Side, loads: Sequence[StressedPart]
    ) -> Iterator[Check]:
        strength, around = self.conditions.parts[name].strength, self.conditions.temperature
        if strength.grade.hottest is None:
            return
        hottest = reduce(np.maximum, [each.heat.flank_temperature for each in loads if each.heat])
        room = strength.grade.hottest - around
        reserve = room / np.maximum(hottest - around, 1e-9)
        yield Check(FailureMode.TEMPERATURE, name, side, hottest, strength.grade.hottest, reserve)
        if strength.yield_strength is not None:
            peak = reduce(np.maximum, [each.root.root_stress for each in loads])
            most = _PEAK_OVER_YIELD * strength.yield_strength
            yield Check(FailureMode.YIELD, name, side, peak, most, most / peak)
        worn = [(each.wear_per_cycle, each.hourly_cycles) for each in loads]
        rates = [wear * cycles for wear, cycles in worn if wear is not None]
        if rates:
            hourly = np.maximum(sum(rates), 1e-30)
            module = self.stressed[0].loaded.mesh.module
            allowed = (self.conditions.spec.max_wear or vdi2736.MOST_WEAR) * module
            wear = hourly * self.hours
            yield Check(
                FailureMode.WEAR,
                name,
                side,
                wear,
                allowed,
                allowed / wear,
                lambda: allowed / hourly,
            )


def _mesh_checks(stressed: StressedMesh) -> Iterator[Check]:
    mesh, side = stressed.loaded.mesh, stressed.bin.side
    # Teeth that lose contact strike each other, under any torque.
    ratio = mesh.total_contact_ratio
    reserve = np.where(ratio >= 1 - 1e-9, np.inf, 0.0)
    yield Check(FailureMode.CONTACT_RATIO, mesh.name, side, ratio, 1.0, reserve)
    if stressed.plastic is not None:
        deflection, most = stressed.plastic.deflection, vdi2736.MOST_DEFLECTION * mesh.module
        yield Check(FailureMode.DEFLECTION, mesh.name, side, deflection, most, most / deflection)


def torque_capacity(corners: Sequence[Meshes], conditions: Conditions) -> float:
    """The highest nominal torque in N m at which all `corners` of one drive pass; 0 if none does.

    Load factors change with the torque, and near a resonance they jump. So torques are rated on a
    wide grid, and then on ever finer ones above the highest that passes.
    """

    def passes(torques: Reals) -> Reals:
        reserves = [Assessment(meshes, conditions, torques).reserve for meshes in corners]
        return np.asarray(reduce(np.minimum, reserves) >= 1)

    # From 0.001 to 10,000 MPa of Ft / (b m) holds everything from hot plastic to steel at rest.
    mesh = corners[0][conditions.sides[0]][0]
    unit = float(mesh.face_width * mesh.module / mesh.tangential_force(1.0))
    unit /= max(each.torque_factor for each in conditions.bins)
    torques = np.sort(np.append(np.geomspace(1e-3 * unit, 1e4 * unit, _GRID), conditions.torque))
    for _ in range(_ROUNDS):
        passing = np.flatnonzero(passes(torques))
        if len(passing) == 0:
            return 0.0
        capacity, above = torques[passing[-1]], torques[min(passing[-1] + 1, len(torques) - 1)]
        torques = np.linspace(capacity, above, _GRID)
    return float(capacity)
