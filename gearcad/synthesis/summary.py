"""What a target settles, read from the design that it gave."""

from dataclasses import dataclass

from gearcad.analysis.mesh import Meshing, meshing, pitch_factor
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.results import Result, shown


@dataclass(frozen=True, kw_only=True)
class SolvedPart(Result):
    teeth: int = shown("Teeth")
    module: float = shown("Module", Quantity.LENGTH)
    profile_shift: float = shown("Profile shift", Quantity.RATIO)
    tooth_thickness: float = shown("Tooth thickness", Quantity.LENGTH)
    tip_diameter: float | None = shown("Tip diameter", Quantity.LENGTH)
    tip_thickness: float = shown("Tip thickness", Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class SolvedFlanks(Result):
    pressure_angle: float = shown("Operating pressure angle", Quantity.ANGLE)
    contact_ratio: float = shown("Contact ratio", Quantity.RATIO)
    pitch_factor: float = shown("Pitch factor", Quantity.RATIO)
    meshing: Meshing | None = shown("Meshing")


def solved_part(part: Gear) -> SolvedPart:
    return SolvedPart(
        teeth=part.teeth,
        module=part.module,
        profile_shift=part.profile_shift,
        tooth_thickness=part.tooth_thickness,
        tip_diameter=part.tip_diameter,
        tip_thickness=part.tip_thickness,
    )


def solved_flanks(pair: Pair, side: Side) -> SolvedFlanks:
    flanks = pair.flank(side)
    return SolvedFlanks(
        pressure_angle=flanks.pressure_angle,
        contact_ratio=flanks.contact_ratio,
        pitch_factor=pitch_factor(pair.engagement, side),
        meshing=meshing(flanks),
    )
