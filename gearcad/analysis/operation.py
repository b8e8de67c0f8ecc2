"""Gears in operation: how the input torque and speed reach each mesh."""

from dataclasses import dataclass, field, replace

from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.spec import Member
from gearcad.loading import Load, Material
from gearcad.tolerances.band import Band
from gearcad.units import Units


@dataclass(frozen=True)
class LoadCase:
    """One side of a mounted pair under load: what every analysis of a mesh takes.

    `torque` and `speed` (rpm, against the line of centers) are the pinion's. `materials` are
    those of the pinion and of its mate. `misalignment` is the gap along the line of action from
    one end of the face to the other: positive where it opens toward the top face.
    """

    pair: Pair
    side: Side
    torque: float
    materials: tuple[Material, Material]
    speed: float | None = None
    friction: float = 0.0
    pinion_drives: bool = True
    misalignment: float = 0.0

    @property
    def units(self) -> Units:
        return self.pair.pinion.units

    @property
    def parts(self) -> tuple[Gear, Gear]:
        return self.pair.pinion, self.pair.gear

    @property
    def moment(self) -> float:
        """The torque as force times length."""
        return self.torque * self.units.torque_scale

    def scaled(self, factor: float) -> "LoadCase":
        """The same case under `factor` times the torque."""
        return replace(self, torque=factor * self.torque)

    def as_drive(self) -> "LoadCase":
        """The same metal under the same load, with the loaded flanks named drive."""
        if self.side is Side.DRIVE:
            return self
        return replace(self, pair=self.pair.swapped(), side=Side.DRIVE)


@dataclass(frozen=True)
class Operation:
    """A single gear, a pair or a planetary set as mounted, with its load and its materials.

    `materials` are in the order of the parts. `band` has the tolerances that are stated.
    """

    gears: PartSet
    load: Load | None
    materials: tuple[Material, ...]
    band: Band = field(default_factory=Band)

    def __post_init__(self) -> None:
        if self.load is not None:
            object.__setattr__(self, "load", self.load.as_torque(self.units))

    @property
    def units(self) -> Units:
        return self.first_part.units

    @property
    def first_part(self) -> Gear:
        return next(iter(self.gears.parts.values()))

    @property
    def is_loaded(self) -> bool:
        """A rack alone takes no torque."""
        return self.load is not None and self.first_part.kind is not Kind.RACK

    @property
    def pinion_drives(self) -> bool:
        """Whether power enters each mesh at its pinion. Where the sun is held, the ring drives."""
        planetary = self.gears.planetary
        return planetary is None or planetary.held is not Member.SUN

    def material(self, part: str) -> Material:
        return self.materials[list(self.gears.parts).index(part)]

    def require_load(self) -> Load:
        if self.first_part.kind is Kind.RACK:
            raise DesignError(
                "rack", "takes its load from a pinion's torque", advice="add a [pinion]"
            )
        if self.load is None:
            advice = f"add a [load] table with a torque in {self.units.torque}"
            raise DesignError("load.torque", "is missing", advice=advice)
        return self.load

    def torque(self, side: Side) -> float:
        """At the input. Without a `coast_torque`, it shows what a reversal would do.

        A `coast_torque` of 0 says that the coast flanks carry nothing.
        """
        load = self.require_load()
        if side is Side.COAST and load.coast_torque is not None:
            return load.coast_torque
        return load.torque

    def working_sides(self) -> tuple[Side, ...]:
        """The sides that are stated to carry a torque."""
        return tuple(Side) if self.require_load().coast_torque else (Side.DRIVE,)

    def cases(self, side: Side, torque: float | None = None) -> tuple[LoadCase, ...]:
        """One for each pair, under the design's input torque on that side, or under `torque`."""
        if torque is None:
            torque = self.torque(side)
        friction = self.load.friction if self.load else 0.0
        misalignment = (self.load and self.load.misalignment) or 0.0
        shares, speeds = self._torque_shares(), self.pinion_speeds()
        cases = []
        for index, pair in enumerate(self.gears.pairs):
            materials = self.materials[index], self.materials[index + 1]
            on_pinion, speed = torque * shares[index], speeds[index]
            case = LoadCase(pair, side, on_pinion, materials, speed, friction, self.pinion_drives)
            cases.append(replace(case, misalignment=misalignment))
        return tuple(cases)

    def pinion_speeds(self) -> tuple[float | None, ...]:
        """Of each pair's pinion, in rpm, against the line of centers."""
        speed = self.load.speed if self.load else None
        return tuple(speed and speed * share for share in self.speed_shares())

    def speed_shares(self) -> tuple[float, ...]:
        """The same, for a unit of speed at the input."""
        if self.gears.planetary is None:
            return (1.0,) * len(self.gears.pairs)
        sun, planet, _ = self.gears.parts.values()
        planet_speed = abs(self.gears.planetary_drive.planet_speed)
        return planet_speed * planet.teeth / sun.teeth, planet_speed

    def own_side(self, part: Gear) -> Side:
        """What the design calls the flank that `part`, perhaps swapped, calls its drive flank."""
        return Side.DRIVE if part.rotation is self.gears.parts[part.name].rotation else Side.COAST

    def _torque_shares(self) -> tuple[float, ...]:
        """Planets share the input equally, and each passes on what it takes from the sun."""
        planetary = self.gears.planetary
        if planetary is None:
            return (1.0,) * len(self.gears.pairs)
        sun, planet, _ = self.gears.parts.values()
        on_sun = abs(self.gears.planetary_drive.torques[Member.SUN]) / planetary.planets
        return on_sun, on_sun * planet.teeth / sun.teeth


def normal_force(part: Gear, torque: float) -> float:
    """On the drive flank, in the transverse section. `torque` is in the design's unit."""
    return torque * part.units.torque_scale / part.tooth.drive.base_radius
