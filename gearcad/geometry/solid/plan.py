"""What a builder has to make of a part."""

from dataclasses import dataclass

from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.solid.helicoid import TwistedWall, twisted_wall
from gearcad.geometry.solid.wall import Wall, wall


@dataclass(frozen=True)
class SolidPlan:
    """Walls between Z = 0 and `height`, the outer one first, closed by two plane ends.

    Straight walls rise along (`lean`, 0, `height`); only a helical rack leans.
    """

    walls: tuple[Wall | TwistedWall, ...]
    height: float
    lean: float


def solid_plan(gear: Gear) -> SolidPlan:
    millimeters = gear.units.millimeters
    walls = tuple(
        twisted_wall(gear, contour)
        if contour is gear.outline and not gear.is_prism
        else wall(contour, millimeters, gear.module)
        for contour in gear.contours
    )
    lean = gear.section_motion(gear.face_width).shift.real if gear.kind is Kind.RACK else 0.0
    return SolidPlan(walls, gear.face_width * millimeters, lean * millimeters)
