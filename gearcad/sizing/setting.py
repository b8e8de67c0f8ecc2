"""All that the screen takes from outside the search, and what the finalists have taught it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from gearcad.designfile.band import part_material
from gearcad.geometry.flank import Side
from gearcad.rating.conditions import Conditions, conditions_of
from gearcad.sizing.duty import Duty
from gearcad.sizing.making import Making
from gearcad.tolerances.stack import THICKNESSES, TIPS, Length, Term, extremes

_BOTH_WAYS = 0.75
"""Of the heavier torque. With less, the fillet that is best for the drive flank serves both."""


@dataclass(frozen=True)
class PartLeeway:
    """The most that the tolerances do to a tooth, each as a length in the direction named."""

    thicker: float = 0.0
    thinner: float = 0.0
    longer: float = 0.0
    shorter: float = 0.0


@dataclass(frozen=True)
class MeshLeeway:
    """The most that they close and open a mesh.

    The `runout` of an accuracy class opens it farther, but the rating has that in its load factors.
    """

    nearer: float = 0.0
    farther: float = 0.0
    runout: float = 0.0


@dataclass(frozen=True, eq=False)
class Setting:
    """`leeways` are by mesh and `part_leeways` by part; they suit gears of about the right size.

    `distance_tolerance` is one that sizing adds to the design. `root_factors` correct the screen's
    root stress, by part and flank. `derating` is what is left between the screen's capacity and
    the full rating's. `caution` grows each time that a finalist could not be built.
    """

    duty: Duty
    making: Making
    conditions: Conditions
    leeways: tuple[MeshLeeway, ...]
    part_leeways: Mapping[str, PartLeeway]
    distance_tolerance: float | None = None
    root_factors: Mapping[tuple[str, Side], float] = field(default_factory=dict)
    derating: float = 1.0
    caution: int = 0

    @classmethod
    def of(cls, duty: Duty) -> "Setting":
        """Before any size is known, so without the tolerances."""
        # The classes and the temperatures do not depend on the teeth.
        spec, band = duty.spec, duty.with_any_mesh.band
        assert spec.load is not None
        conditions = conditions_of(
            spec.units,
            spec.load,
            {name: part_material(spec, name) for name in duty.names},
            spec.rating,
            band,
            planets=duty.planetary.planets if duty.planetary else 0,
        )
        exact = (MeshLeeway(),) * (len(duty.names) - 1)
        return cls(duty, Making(duty), conditions, exact, dict.fromkeys(duty.names, PartLeeway()))

    @cached_property
    def mirrored(self) -> "Setting":
        """One whose loose corner is this one's tight corner."""
        leeways = tuple(MeshLeeway(farther=each.runout - each.nearer) for each in self.leeways)
        parts = {}
        for name, own in self.part_leeways.items():
            parts[name] = PartLeeway(thinner=-own.thicker, shorter=-own.longer)
        return replace(self, leeways=leeways, part_leeways=parts)

    def works_both_ways(self, name: str) -> bool:
        """Whether both flanks carry so much that a fillet must serve them alike."""
        return (
            self.conditions.reversal(name) > _BOTH_WAYS or Side.DRIVE not in self.conditions.sides
        )

    def with_stacks(self, stacks: Mapping[tuple[str, str], Sequence[Term]]) -> "Setting":
        """With the tolerances of each mesh, by the names of its parts."""
        leeways, parts = [], {}
        for names, terms in stacks.items():
            changes = extremes(terms)
            least, largest = changes[Length.SEPARATION]
            runout = sum(each.upper for each in terms if each.is_from_class)
            leeways.append(MeshLeeway(-least, largest - runout, runout))
            for name, thickness, tip in zip(names, THICKNESSES, TIPS, strict=True):
                (thinnest, thickest), (shortest, longest) = changes[thickness], changes[tip]
                parts[name] = PartLeeway(thickest, -thinnest, longest, -shortest)
        return replace(self, leeways=tuple(leeways), part_leeways=parts)
