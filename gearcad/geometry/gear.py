"""One finished part: an external gear, a ring or a rack."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import pairwise

from gearcad.geometry import plane
from gearcad.geometry.body import bore_outline, hexagon_outline, rim_outline
from gearcad.geometry.curves import Line
from gearcad.geometry.fillets.fillet import Fillet, without_corners
from gearcad.geometry.flank import Side
from gearcad.geometry.gauging import Gauging
from gearcad.geometry.gear_body import GearBody
from gearcad.geometry.outline import Outline, Role, Segment, move_chain
from gearcad.geometry.plane import Motion
from gearcad.geometry.sketch import sketch_parts
from gearcad.geometry.tooth import Tooth
from gearcad.units import Units


class Kind(StrEnum):
    EXTERNAL = "external"
    INTERNAL = "internal"
    RACK = "rack"


class Rotation(StrEnum):
    CCW = "ccw"
    CW = "cw"

    @property
    def other(self) -> "Rotation":
        return Rotation.CW if self is Rotation.CCW else Rotation.CCW

    @property
    def sense(self) -> int:
        return 1 if self is Rotation.CCW else -1


def part_frame(curvature: float, rotation: Rotation) -> Motion:
    """From the tooth frame to the part: its first tooth on +X, or a rack's middle one along +Y."""
    mirror = rotation is Rotation.CW
    if curvature == 0:
        return Motion(1j, 0j, mirror)
    return Motion(complex(math.copysign(1.0, curvature)), complex(abs(1 / curvature)), mirror)


@dataclass(frozen=True, kw_only=True)
class FlankData:
    """One flank, as a drawing states it. `pressure_angle` is normal, at the reference circle."""

    pressure_angle: float
    transverse_pressure_angle: float
    base_diameter: float | None
    form_diameter: float | None
    intersection_angle: float | None
    undercut: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class Gear(GearBody):
    """A part, defined once and exactly. Lengths are in `units`, angles in degrees.

    A positive `helix_angle` is right-handed. A rack has no diameters: they are None.
    """

    name: str
    units: Units
    teeth: int
    tooth: Tooth
    fillet: Fillet
    rotation: Rotation = Rotation.CCW
    helix_angle: float = 0.0
    herringbone: bool = False

    def __repr__(self) -> str:
        angles = f"{self.drive.pressure_angle:.4g}/{self.coast.pressure_angle:.4g} degrees"
        size = f"{self.teeth} teeth, module {self.units.show(self.module)}"
        return f"<Gear {self.name!r}: {self.kind}, {size}, {angles}>"

    def _repr_svg_(self) -> str:
        return sketch_parts((self, Motion()))

    @property
    def kind(self) -> Kind:
        curvature = self.tooth.curvature
        return Kind.RACK if curvature == 0 else Kind.EXTERNAL if curvature > 0 else Kind.INTERNAL

    @property
    def module(self) -> float:
        """The normal module."""
        return self.tooth.module * self._helix_cosine

    @property
    def tooth_thickness(self) -> float:
        """Normal, at the reference circle. It is negative if the teeth end before that circle."""
        return float(self.tooth.thickness_at(0.0)) * self._helix_cosine

    @property
    def profile_shift(self) -> float:
        """The shift that gives `tooth_thickness`, so thinning for backlash is part of it."""
        tangents = sum(math.tan(math.radians(self.flank(side).pressure_angle)) for side in Side)
        return (self.tooth_thickness / self.module - math.pi / 2) / tangents

    @property
    def tip_thickness(self) -> float:
        """Normal, on the tip circle, before the corners are rounded, chamfered or relieved."""
        return self.gauging.normal_thickness_at(self.tooth.tip_height)

    @property
    def addendum(self) -> float:
        return self.tooth.tip_height

    @property
    def dedendum(self) -> float:
        return -self.fillet.root_height

    @property
    def reference_diameter(self) -> float | None:
        return self.diameter_at(0.0)

    @property
    def tip_diameter(self) -> float | None:
        return self.diameter_at(self.tooth.tip_height)

    @property
    def root_diameter(self) -> float | None:
        return self.diameter_at(self.fillet.root_height)

    @property
    def lead(self) -> float | None:
        """The axial length of one turn of the helix; None for spur gears and racks."""
        return abs(2 * math.pi / self.twist_rate) if self.twist_rate else None

    @property
    def drive(self) -> FlankData:
        return self.flank(Side.DRIVE)

    @property
    def coast(self) -> FlankData:
        return self.flank(Side.COAST)

    def flank(self, side: Side) -> FlankData:
        flank, form = self.tooth.flank(side), self.fillet.form(side)
        normal_angle = math.atan(math.tan(flank.pressure_angle) * self._helix_cosine)
        return FlankData(
            pressure_angle=math.degrees(normal_angle),
            transverse_pressure_angle=math.degrees(flank.pressure_angle),
            base_diameter=None if self.kind is Kind.RACK else 2 * flank.base_radius,
            form_diameter=self.diameter_at(float(flank.height_at(form.roll))),
            intersection_angle=self.tooth.intersection_angle(side),
            undercut=form.undercut,
        )

    def base_helix_cosine(self, side: Side) -> float:
        """A length along the flank's true normal, over the same length seen in the section."""
        return self.gauging.base_helix_cosine(side)

    def diameter_at(self, height: float) -> float | None:
        """The diameter of the circle `height` above the reference circle, toward the tip."""
        curvature = self.tooth.curvature
        return 2 * abs(1 / curvature + height) if curvature else None

    @cached_property
    def frame(self) -> Motion:
        """From the tooth frame to the part's coordinates."""
        return part_frame(self.tooth.curvature, self.rotation)

    def advance(self, distance: float) -> Motion:
        """Turn the part by `distance` of reference circle, the way its drive flanks face."""
        return self.frame @ plane.rolling(self.tooth.curvature, distance) @ self.frame.inverse()

    @property
    def twist_rate(self) -> float:
        """Radians that the section turns counter-clockwise for each unit of Z."""
        return math.tan(math.radians(self.helix_angle)) * abs(self.tooth.curvature)

    @property
    def is_prism(self) -> bool:
        """False if the section turns or changes along Z. A helical rack is a leaning prism."""
        return not (self.twist_rate or self.herringbone or self.has_lead_relief)

    @property
    def helix_slope(self) -> float:
        """The `advance` of the section for each unit of Z; up to the apex, on a herringbone."""
        faces_ccw = (self.kind is not Kind.INTERNAL) == (self.rotation is Rotation.CCW)
        return math.tan(math.radians(self.helix_angle)) * (1 if faces_ccw else -1)

    def section_motion(self, z: float) -> Motion:
        """From the section at Z = 0 to the one at `z`."""
        if self.herringbone:
            z = min(z, self.face_width - z)
        return self.advance(z * self.helix_slope)

    @cached_property
    def period(self) -> tuple[Segment, ...]:
        """One tooth and the space after it, in the tooth frame, from the coast form point."""
        above = self.tooth.segments(self.fillet.drive_form.roll, self.fillet.coast_form.roll)
        return without_corners(above, self.tooth) + self.fillet.segments

    @cached_property
    def outline(self) -> Outline:
        """The toothed contour at Z = 0. It has no lead relief and no end chamfer."""
        if self.kind is Kind.RACK:
            return self._rack_outline()
        turn = 2 * math.pi / self.teeth * (1 if self.kind is Kind.EXTERNAL else -1)
        return Outline(move_chain(self.period, self.frame), self.teeth, Motion.rotation(turn))

    @property
    def contours(self) -> tuple[Outline, ...]:
        """Every contour of the section: the outer one, then any hole."""
        if self.rim_diameter is not None:
            return rim_outline(self.rim_diameter), self.outline
        if self.bore is None:
            return (self.outline,)
        if self.hex_bore is not None:
            return self.outline, hexagon_outline(self.hex_bore)
        return self.outline, bore_outline(self.bore, self.keyway, self.bore_flat)

    def swapped(self) -> "Gear":
        """The same metal, with drive and coast renamed: a planet as its ring sees it."""
        tooth, fillet = self.tooth.swapped(), self.fillet.swapped(self.tooth)
        return replace(
            self,
            tooth=tooth,
            fillet=fillet,
            rotation=self.rotation.other,
            drive_helix_correction=self.coast_helix_correction,
            coast_helix_correction=self.drive_helix_correction,
        )

    @property
    def gauging(self) -> Gauging:
        return Gauging(self.tooth, self.teeth, self.helix_angle)

    @property
    def _helix_cosine(self) -> float:
        return math.cos(math.radians(self.helix_angle))

    def _rack_outline(self) -> Outline:
        """The rack ends at the bottom of a space, so that racks can be laid end to end."""
        assert self.back_height is not None
        pitch, after = self.tooth.pitch, []
        before = [each for each in self.fillet.segments if each.side is Side.COAST]
        for each in self.period[: len(self.period) - len(before)]:
            if each.role is Role.ROOT_LAND:
                before.insert(0, replace(each, curve=each.curve.trimmed(0.5, 1.0)))
                each = replace(each, curve=each.curve.trimmed(0.0, 0.5))
            after.append(each)
        tooth = (*move_chain(tuple(before), Motion(shift=-1j * pitch)), *after)
        first = Motion(shift=complex((self.teeth - 1) // 2 * pitch))
        period = move_chain(tooth, first @ self.frame)
        start = period[0].curve.start
        end, back = start - self.teeth * pitch, -1j * self.back_height
        corners = (end, end.real + back, start.real + back, start)
        closure = tuple(Segment(Line(*each), Role.RIM) for each in pairwise(corners))
        return Outline(period, self.teeth, Motion(shift=complex(-pitch)), closure)
