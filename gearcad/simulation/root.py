"""The root stress of a design's parts."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from gearcad.analysis.load_points import carrying_width, fewest_pairs, highest_single_contact
from gearcad.analysis.operation import LoadCase, Operation, normal_force
from gearcad.elasticity.contact_result import LoadedContact
from gearcad.elasticity.root_stress import TOLERANCE, FilletStress, RootStress, solve_root
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear

if TYPE_CHECKING:
    from gearcad.elasticity.face_contact import SlicedPair
    from gearcad.elasticity.loaded_contact import ElasticPair


@dataclass(frozen=True)
class ToothLoad:
    """`force` on the drive flank of `part` at `roll`, where `pairs` of teeth have equal shares."""

    part: Gear
    roll: float
    force: float
    face_width: float
    pairs: int = 1

    @classmethod
    def in_pair(cls, case: LoadCase, index: int) -> "ToothLoad":
        """At the highest point of single contact of the pinion (0) or its mate (1)."""
        case = case.as_drive()
        pair, part, pairs = case.pair, case.parts[index], fewest_pairs(case.pair.drive)
        roll = highest_single_contact(pair, index, Side.DRIVE)
        force = normal_force(pair.pinion, case.torque) / pairs
        return cls(part, roll, force, carrying_width(pair, part), pairs)

    @classmethod
    def alone(cls, operation: Operation, side: Side, torque: float) -> "ToothLoad":
        """The same for a single gear, against the mate that stands in for its own.

        The real mate may have a lower contact ratio, so the load is never taken as shared.
        """
        part = operation.first_part
        tooth, mesh = part.tooth, operation.gears.sites[part.name].engagements[0]
        lowest = max(part.fillet.form(side).roll, mesh.lowest_contact_roll(side))
        top = tooth.unrelieved.corner(side).flank_roll
        part = part if side is Side.DRIVE else part.swapped()
        roll = min(lowest + tooth.base_pitch(side), top)
        return cls(part, roll, normal_force(part, torque), part.face_width)

    def at_level(self, level: float) -> "ToothLoad":
        """The same force at a diameter, or on a rack at a height."""
        part = self.part
        flank, units = part.tooth.drive, part.units
        rolls = part.fillet.drive_form.roll, part.tooth.unrelieved.corner(Side.DRIVE).flank_roll
        heights = [float(flank.height_at(roll)) for roll in rolls]
        levels = [part.diameter_at(height) or height for height in heights]
        if not min(levels) - units.micrometer <= level <= max(levels) + units.micrometer:
            raise DesignError(
                "load_diameter",
                f"must lie on the flank of {part.name}, from {units.show_at_least(min(levels))} "
                f"to {units.show_at_most(max(levels))}",
            )
        share = min(max((level - levels[0]) / (levels[1] - levels[0]), 0.0), 1.0)
        height = heights[0] + share * (heights[1] - heights[0])
        return replace(self, roll=float(flank.roll_at(height)))

    def solve(self, operation: Operation, tolerance: float = TOLERANCE) -> RootStress:
        result = solve_root(
            self.part,
            Side.DRIVE,
            self.roll,
            self.force,
            face_width=self.face_width,
            poisson_ratio=operation.material(self.part.name).poisson_ratio,
            tolerance=tolerance,
        )
        return replace(result, side=operation.own_side(self.part))


@dataclass(frozen=True, eq=False)
class PartRoot:
    """A part's root in one mesh. `tooth` is the refined solution under `load`, with its field.

    `loaded` and `opposite` are its two roots, unless `shared`: then they are the worst of the
    loaded cycle, in which two pairs or more always share the load. A `face_factor` is how much
    they were raised, for a load that is uneven across the face.
    """

    load: ToothLoad
    tooth: RootStress
    loaded: FilletStress
    opposite: FilletStress
    error: float | None
    shared: bool = False
    face_factor: float | None = None

    @classmethod
    def of(cls, operation: Operation, load: ToothLoad) -> "PartRoot":
        tooth = load.solve(operation)
        return cls(load, tooth, tooth.loaded, tooth.opposite, tooth.error)

    def in_mesh(
        self, elastic: "ElasticPair | SlicedPair", contact: LoadedContact, index: int
    ) -> "PartRoot":
        """With what loaded contact adds, for the pinion (0) or its mate (1)."""
        from gearcad.elasticity.loaded_contact import ElasticPair

        if isinstance(elastic, ElasticPair):
            return self._sharing(elastic, contact, index) if self.load.pairs > 1 else self
        pair = elastic.pair
        if pair.drive.contact_ratio < 1 or pair.total_contact_ratio(Side.DRIVE) >= 2 - 1e-9:
            return self._sharing(elastic.section, contact, index)
        # One pair may still carry the whole load, which stays the basis as it is for spur teeth.
        even = elastic.section.under(contact.torque).roots[index].loaded.stresses.max()
        factor = float(contact.roots[index].loaded.stresses.max() / even)
        loaded, opposite = (
            replace(root, stresses=factor * root.stresses) for root in (self.loaded, self.opposite)
        )
        return replace(self, loaded=loaded, opposite=opposite, face_factor=factor)

    def _sharing(self, elastic: "ElasticPair", contact: LoadedContact, index: int) -> "PartRoot":
        """The error grows by how far the cycle's coarser model is off under `load`."""
        root, error = contact.roots[index], self.error
        if error is not None and self.tooth.tensile:
            coarse = elastic.tooth_stress(index, self.load.roll, self.load.force)
            error += abs(coarse / self.tooth.tensile - 1)
        return replace(self, loaded=root.loaded, opposite=root.opposite, error=error, shared=True)


def drive_loads(operation: Operation, name: str) -> list[ToothLoad]:
    """Those for which a simulation solves the root of a part: a planet has one in each mesh."""
    if not operation.gears.pairs:
        return [ToothLoad.alone(operation, Side.DRIVE, operation.torque(Side.DRIVE))]
    loads = []
    for case in operation.cases(Side.DRIVE):
        for index, part in enumerate(case.parts):
            if part.name == name:
                loads.append(ToothLoad.in_pair(case, index))
    return loads


def whole_load(operation: Operation, name: str, flank: Side, force: float | None) -> ToothLoad:
    """On one flank of a part: `force`, or else all of the torque that loads that flank."""
    load, torque_side = _unit_load(operation, name, flank)
    if force is None:
        force = load.force * load.pairs * operation.torque(torque_side)
    if not force:
        raise DesignError(
            "force",
            f"is needed, as the {flank} flanks of {name} carry nothing with a coast_torque of 0",
            advice=f"give one in {operation.units.force}",
        )
    return replace(load, force=force)


def _unit_load(operation: Operation, name: str, flank: Side) -> tuple[ToothLoad, Side]:
    """For a unit of input torque, and which of the design's torques loads that flank."""
    for side in Side:
        for case in operation.cases(side, 1.0):
            for index, part in enumerate(case.as_drive().parts):
                if part.name == name and operation.own_side(part) is flank:
                    return ToothLoad.in_pair(case, index), side
    return ToothLoad.alone(operation, flank, 1.0), flank
