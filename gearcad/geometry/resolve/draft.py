"""The working state while a gear set is resolved."""

import math
from dataclasses import dataclass, field, replace

from gearcad.errors import DesignError
from gearcad.geometry import plane
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.gauging import Gauging
from gearcad.geometry.gear import Kind, Rotation
from gearcad.geometry.spec import PartSpec
from gearcad.geometry.tooth import Tooth
from gearcad.notices import Notice
from gearcad.units import Units


@dataclass(frozen=True)
class Basis:
    """What all parts of a set share: the normal module and the transverse angles, in radians.

    `diameter_rounding` is the share of the reference diameters that printed digits leave in doubt.
    """

    units: Units
    module: float
    drive_angle: float
    coast_angle: float
    helix_angle: float
    herringbone: bool
    diameter_rounding: float

    @property
    def stretch(self) -> float:
        """Transverse lengths along the reference circle over normal ones."""
        return 1 / math.cos(math.radians(self.helix_angle))

    @property
    def pitch(self) -> float:
        return math.pi * self.module * self.stretch

    @property
    def thickness_per_shift(self) -> float:
        return self.module * (math.tan(self.drive_angle) + math.tan(self.coast_angle))


@dataclass
class Log:
    """`derived` says, by dotted key, how each value that was left out was found."""

    notices: list[Notice] = field(default_factory=list)
    derived: dict[str, str] = field(default_factory=dict)


@dataclass(eq=False)
class Draft:
    """A part on its way to being a `Gear`. Thicknesses are transverse.

    `unthinned` is the thickness before backlash is taken off; None while it is still open.
    `swapped` marks a ring whose drive flank is the coast flank of the set. A part that is not
    `real` stands in for the mate of a single gear. `inherited_rounding` is the play that rounded
    figures of the sun's mesh leave in doubt between a planet and its ring.
    """

    name: str
    spec: PartSpec
    kind: Kind
    basis: Basis
    rotation: Rotation
    hand: int = 1
    swapped: bool = False
    real: bool = True
    unthinned: float | None = None
    thickness_is_stated: bool = False
    fitted_to_distance: bool = False
    inherited_rounding: float = 0.0
    thinning: float = 0.0
    tip_height: float = 0.0
    finished_tooth: Tooth | None = None

    @property
    def curvature(self) -> float:
        sign = {Kind.EXTERNAL: 1, Kind.INTERNAL: -1, Kind.RACK: 0}[self.kind]
        return sign * 2 * math.pi / (self.spec.teeth * self.basis.pitch)

    @property
    def shift(self) -> float:
        """The profile shift before thinning."""
        if self.unthinned is None:
            return 0.0
        return (self.unthinned - self.basis.pitch / 2) / self.basis.thickness_per_shift

    @property
    def tip_key(self) -> str:
        is_height = self.kind is Kind.RACK or self.spec.addendum is not None
        return "addendum" if is_height else "tip_diameter"

    @property
    def tip_is_stated(self) -> bool:
        return self.spec.tip_diameter is not None or self.spec.addendum is not None

    def tooth(self, *, thinned: bool = True) -> Tooth:
        """The tooth as it stands; its tip is sharp until it has been finished."""
        if self.finished_tooth is not None:
            return self.finished_tooth
        basis = self.basis
        thickness = basis.pitch / 2 if self.unthinned is None else self.unthinned
        half = (thickness - (self.thinning if thinned else 0.0)) / 2
        angles = (basis.drive_angle, basis.coast_angle)
        drive, coast = (Flank(self.curvature, angle, half) for angle in angles)
        tooth = Tooth(drive, coast, basis.pitch, self.tip_height)
        return tooth.swapped() if self.swapped else tooth

    def gauging(self) -> Gauging:
        return Gauging(self.tooth(), self.spec.teeth, self.basis.helix_angle)

    def height_of(self, diameter: float) -> float:
        return plane.height_of_diameter(self.curvature, diameter)

    def level(self, height: float) -> float:
        """A height as the user knows it: a diameter, or a height on a rack."""
        return 2 * abs(1 / self.curvature + height) if self.curvature else height

    def show_level(self, height: float) -> str:
        return self.basis.units.show(self.level(height))

    def tip_advice(self, longest: float) -> str:
        """The longest tip that works, in terms of the key that the user gave."""
        units = self.basis.units
        if self.tip_key == "addendum":
            return f"the largest that works is {units.show_at_most(longest)}"
        diameter = self.level(longest)
        if self.kind is Kind.INTERNAL:
            return f"the smallest that works is {units.show_at_least(diameter)}"
        return f"the largest that works is {units.show_at_most(diameter)}"

    def error(self, key: str, cause: str, *, advice: str = "") -> DesignError:
        """`key` is one of the part's own, unless it names its table."""
        return DesignError(key if "." in key else f"{self.name}.{key}", cause, advice=advice)

    @property
    def thickness_key(self) -> str:
        """The key to blame for this tooth's thickness."""
        if self.thinning > self.basis.pitch / 4:
            return "mesh.backlash"
        if self.fitted_to_distance:
            return "mesh.center_distance"
        keys = ["tooth_thickness", "span", "over_pins"]
        keys += [f"{side}_intersection_angle" for side in Side]
        return next((key for key in keys if getattr(self.spec, key) is not None), "profile_shift")


@dataclass(eq=False)
class DraftMesh:
    """An external `pinion` and its mate."""

    pinion: Draft
    gear: Draft
    separation: float = 0.0

    def mate_of(self, part: Draft) -> Draft:
        return self.gear if part is self.pinion else self.pinion

    def seen_from(self, part: Draft, *, thinned: bool = True) -> Engagement:
        """The mesh with the flanks named as `part` names them."""
        mate = self.mate_of(part)
        tooth = mate.tooth(thinned=thinned)
        named = tooth if mate.swapped == part.swapped else tooth.swapped()
        return Engagement(part.tooth(thinned=thinned), named, self.separation)

    def at(self, separation: float) -> "DraftMesh":
        return replace(self, separation=separation)
