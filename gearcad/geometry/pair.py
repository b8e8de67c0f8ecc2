"""Two finished parts in mesh."""

import cmath
import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.plane import Motion
from gearcad.geometry.sketch import sketch_parts
from gearcad.tables import choice, number


@dataclass(frozen=True, kw_only=True)
class FlankMesh:
    """The mesh of one pair of flanks, in the transverse section.

    `start` and `end` bound the usable path of contact, as distances along the line of action
    from the pitch point toward the pinion's tip. Tip rounding and undercut shorten it; the nominal
    path has sharp tips and no undercut.
    """

    pressure_angle: float
    base_pitch: float
    start: float
    end: float
    nominal_start: float
    nominal_end: float

    @property
    def contact_ratio(self) -> float:
        return max(self.end - self.start, 0.0) / self.base_pitch

    @property
    def nominal_contact_ratio(self) -> float:
        return (self.nominal_end - self.nominal_start) / self.base_pitch


@dataclass(frozen=True, repr=False)
class Pair:
    """An external `pinion` with an external gear, a ring or a rack.

    `separation` is the gap between the reference circles. A pair that is not `as_drawn` holds
    parts as they were made and mounted, which may jam.
    """

    pinion: Gear
    gear: Gear
    separation: float
    as_drawn: bool = field(default=True, kw_only=True)

    def __repr__(self) -> str:
        return f"<Pair {self.name!r}: {self.pinion.teeth} and {self.gear.teeth} teeth>"

    def _repr_svg_(self) -> str:
        return sketch_parts(*zip((self.pinion, self.gear), self.poses(), strict=True))

    @property
    def name(self) -> str:
        return f"{self.pinion.name}-{self.gear.name}"

    @cached_property
    def engagement(self) -> Engagement:
        """The mesh as the pinion sees it."""
        return Engagement(self.pinion.tooth, self.gear.tooth, self.separation)

    @property
    def center_distance(self) -> float:
        """With a rack, from the pinion's axis to the rack's reference line."""
        return center_distance(self.engagement)

    @property
    def backlash(self) -> float:
        """The total play along the operating pitch circle. It is negative if the teeth jam."""
        play, noise = self.engagement.backlash, 1e-9 * self.pinion.module
        # The sizes stated on a drawing may overlap by their rounding.
        rounding = self.pinion.units.micrometer if self.as_drawn else 0.0
        return 0.0 if -rounding - noise <= play <= noise else play

    @property
    def clearances(self) -> tuple[float, float]:
        """Radial, at the pinion's root and at the gear's; negative if a tip lies under it."""
        at_pinion = self.engagement.mate_tip_height - self.pinion.fillet.root_height
        at_gear = self.engagement.flipped().mate_tip_height - self.gear.fillet.root_height
        return at_pinion, at_gear

    @property
    def ratio(self) -> float | None:
        """Turns of the pinion for one of the gear; None for a rack."""
        return None if self.gear.kind is Kind.RACK else self.gear.teeth / self.pinion.teeth

    @property
    def face_width(self) -> float:
        """The width in contact."""
        return min(self.pinion.face_width, self.gear.face_width)

    @property
    def overlap_ratio(self) -> float:
        """The axial contact ratio; that of both halves together on a herringbone."""
        advance = self.face_width * math.tan(math.radians(abs(self.pinion.helix_angle)))
        return advance / self.pinion.tooth.pitch

    @property
    def helix_overlap_ratio(self) -> float:
        """The overlap ratio of one helix, which is what lengthens the contact of a tooth.

        The halves of a herringbone are in phase: they meet and part at the same moment.
        """
        return self.overlap_ratio / (2 if self.pinion.herringbone else 1)

    def total_contact_ratio(self, side: Side) -> float:
        """The transverse contact ratio of the `side` flanks, plus the overlap of one helix."""
        return self.flank(side).contact_ratio + self.helix_overlap_ratio

    def keeps_contact(self, side: Side) -> bool:
        """Whether the next teeth meet on their `side` flanks before the last ones part."""
        return self.total_contact_ratio(side) >= 1 - 1e-9

    @property
    def drive(self) -> FlankMesh:
        return self.flank(Side.DRIVE)

    @property
    def coast(self) -> FlankMesh:
        return self.flank(Side.COAST)

    def flank(self, side: Side) -> FlankMesh:
        side = Side(choice(Side)(side, "side"))

        def reach(part: Gear, mesh: Engagement) -> tuple[float, float, float]:
            """From the pitch point to the form point, the involute's end and the tip circle."""
            tooth, pitch = part.tooth, mesh.pitch_roll(side)
            top = tooth.unrelieved.corner(side).flank_roll
            sharp = float(tooth.flank(side).roll_at(tooth.tip_height))
            return part.fillet.form(side).roll - pitch, top - pitch, sharp - pitch

        form, top, sharp = reach(self.pinion, self.engagement)
        gear_form, gear_top, gear_sharp = reach(self.gear, self.engagement.flipped())
        return FlankMesh(
            pressure_angle=math.degrees(self.engagement.pressure_angle(side)),
            base_pitch=self.pinion.tooth.base_pitch(side),
            start=max(form, -gear_top),
            end=min(top, -gear_form),
            nominal_start=-gear_sharp,
            nominal_end=sharp,
        )

    def swapped(self) -> "Pair":
        """The same metal in the same place, with drive and coast renamed."""
        return replace(self, pinion=self.pinion.swapped(), gear=self.gear.swapped())

    def poses(self, turn: float = 0.0, side: Side = Side.DRIVE) -> tuple[Motion, Motion]:
        """Where the two sections at Z = 0 lie once the pinion has driven `turn` degrees.

        The pinion is on the origin, the pitch point on +X, and the `side` flanks touch.
        """
        turn, side = number()(turn, "turn"), Side(choice(Side)(side, "side"))
        advance = math.radians(turn) / self.pinion.tooth.curvature
        mate = self.engagement.mate_motion(advance, side)
        return self.pinion.advance(advance), self.pinion.frame @ mate @ self.gear.frame.inverse()


def center_distance(engagement: Engagement) -> float:
    """For an engagement whose own tooth is external."""
    return abs(engagement.standard_distance + engagement.separation)


@dataclass(frozen=True)
class Placement:
    """A part's place in an assembly: turn it by `angle` degrees about Z, then move it."""

    label: str
    part: Gear
    motion: Motion
    z: float = 0.0

    @property
    def angle(self) -> float:
        return math.degrees(cmath.phase(self.motion.turn))

    @property
    def x(self) -> float:
        return self.motion.shift.real

    @property
    def y(self) -> float:
        return self.motion.shift.imag
