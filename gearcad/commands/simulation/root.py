"""The root stress of a design's parts."""

from dataclasses import dataclass, replace

from gearcad.analysis.load_points import carrying_width, fewest_pairs, highest_single_contact
from gearcad.analysis.torque import normal_force
from gearcad.commands.simulation.loads import design_load, loaded_pairs, own_side
from gearcad.designfile.design import Design
from gearcad.elasticity import root_stress as solver
from gearcad.elasticity.loaded_contact import ElasticPair, LoadedContact
from gearcad.elasticity.root_stress import FilletStress, RootStress
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.pair import Pair
from gearcad.tables import choice, hint, number


@dataclass(frozen=True)
class ToothLoad:
    """`force` on the drive flank of `part` at `roll`, where `pairs` of teeth have equal shares."""

    part: Gear
    roll: float
    force: float
    face_width: float
    pairs: int = 1

    @classmethod
    def in_pair(cls, pair: Pair, index: int, torque: float) -> "ToothLoad":
        """At the highest point of single contact of the pinion (0) or its mate (1)."""
        part, pairs = (pair.pinion, pair.gear)[index], fewest_pairs(pair.drive)
        roll = highest_single_contact(pair, index, Side.DRIVE)
        force = normal_force(pair.pinion, torque) / pairs
        return cls(part, roll, force, carrying_width(pair, part), pairs)

    @classmethod
    def alone(cls, design: Design, side: Side, torque: float) -> "ToothLoad":
        """The same for a single gear, against the mate that stands in for its own.

        The real mate may have a lower contact ratio, so the load is never taken as shared.
        """
        ((name, part),) = design.parts.items()
        tooth, mesh = part.tooth, design.gears.sites[name].engagements[0]
        lowest = max(part.fillet.form(side).roll, mesh.lowest_contact_roll(side))
        top = tooth.unrelieved.corner(side).flank_roll
        part = part if side is Side.DRIVE else part.swapped()
        roll = min(lowest + tooth.base_pitch(side), top)
        return cls(part, roll, normal_force(part, torque), part.face_width)

    def solve(self, design: Design, tolerance: float = solver.TOLERANCE) -> RootStress:
        result = solver.root_stress(
            self.part,
            Side.DRIVE,
            self.roll,
            self.force,
            face_width=self.face_width,
            poisson_ratio=design.material(self.part.name).poisson_ratio,
            tolerance=tolerance,
        )
        return replace(result, side=own_side(design, self.part))


@dataclass(frozen=True, eq=False)
class PartRoot:
    """A part's root in one mesh. `tooth` is the refined solution under `load`, with its field.

    `loaded` and `opposite` are its two roots, unless `shared`: then they are the worst of the
    loaded cycle, in which two pairs or more always share the load.
    """

    load: ToothLoad
    tooth: RootStress
    loaded: FilletStress
    opposite: FilletStress
    error: float | None
    shared: bool = False

    @classmethod
    def of(cls, design: Design, load: ToothLoad) -> "PartRoot":
        tooth = load.solve(design)
        return cls(load, tooth, tooth.loaded, tooth.opposite, tooth.error)

    def sharing(self, elastic: ElasticPair, contact: LoadedContact, index: int) -> "PartRoot":
        """The error grows by how far the cycle's coarser model is off under `load`."""
        root, error = contact.roots[index], self.error
        if error is not None and self.tooth.tensile:
            coarse = elastic.tooth_stress(index, self.load.roll, self.load.force)
            error += abs(coarse / self.tooth.tensile - 1)
        return replace(self, loaded=root.loaded, opposite=root.opposite, error=error, shared=True)


def root_stress(
    design: Design,
    part: str,
    flank: str = "drive",
    load_diameter: float | None = None,
    *,
    force: float | None = None,
    tolerance: float = solver.TOLERANCE,
) -> RootStress:
    """Stress along both roots of one loaded tooth, and the field, in the design's units.

    The load is at `load_diameter` (on a rack, a height above the reference line), by default at
    the highest point of single contact. It is the whole normal force of the design's torque on
    that flank, unless a `force` is given. A helical gear is solved on its transverse section,
    with the transverse force, which is an approximation.

    >>> import gearcad
    >>> design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 24, "face_width": 10})
    >>> round(root_stress(design, "pinion", load_diameter=50, force=1000).tensile, -1)
    150.0
    """
    if part not in design.parts:
        fix = hint(str(part), design.parts) or f"; it has {', '.join(design.parts)}"
        raise DesignError("part", f"this design has no {part!r}{fix}")
    side = Side(choice(Side)(flank, "flank"))
    load, torque_side = _usual_load(design, part, side)
    if force is None:
        require_torque(design)
        given = design_load(design)
        reverse = torque_side is Side.COAST and given.coast_torque
        force = load.force * load.pairs * (reverse or given.torque)
    load = replace(load, force=number(above=0)(force, "force"))
    if load_diameter is not None:
        load = replace(load, roll=_roll_at(load.part, number()(load_diameter, "load_diameter")))
    return load.solve(design, number(least=1e-4, most=1)(tolerance, "tolerance"))


def require_torque(design: Design) -> None:
    if [part.kind for part in design.parts.values()] == [Kind.RACK]:
        raise DesignError("rack", "takes its load from a pinion's torque; add a [pinion]")


def _usual_load(design: Design, name: str, side: Side) -> tuple[ToothLoad, Side]:
    """For a unit of input torque, and which of the design's torques loads that flank."""
    found = (
        (ToothLoad.in_pair(pair, index, share), torque_side)
        for torque_side in Side
        for pair, share in loaded_pairs(design, torque_side)
        for index, part in enumerate((pair.pinion, pair.gear))
        if part.name == name and own_side(design, part) is side
    )
    return next(found) if design.pairs else (ToothLoad.alone(design, side, 1.0), side)


def _roll_at(part: Gear, level: float) -> float:
    flank, units = part.tooth.drive, part.units
    rolls = part.fillet.drive_form.roll, part.tooth.unrelieved.corner(Side.DRIVE).flank_roll
    heights = [float(flank.height_at(roll)) for roll in rolls]
    levels = [part.diameter_at(height) or height for height in heights]
    if not min(levels) - units.micrometer <= level <= max(levels) + units.micrometer:
        raise DesignError(
            "load_diameter",
            f"must lie on the flank of {part.name}, from {units.show_at_least(min(levels))} to "
            f"{units.show_at_most(max(levels))}",
        )
    share = min(max((level - levels[0]) / (levels[1] - levels[0]), 0.0), 1.0)
    return float(flank.roll_at(heights[0] + share * (heights[1] - heights[0])))
