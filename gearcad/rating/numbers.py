"""A mesh as the formulas of a rating see it: plain numbers, each of which may be an array.

Lengths are in mm and angles in radians. As in ISO 6336, a ring has a negative number of teeth, and
so negative diameters. A place is a distance along the line of action, from the pitch point toward
the pinion's tip.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers

RACK_TEETH = 1e7
"""A rack is a gear this large."""

_LEAST_RADIUS = 1e-3
"""In modules. An involute has no radius on its base circle, and results must stay finite."""


@dataclass(frozen=True, eq=False)
class ToothForm:
    """Of a symmetric rack-cut tooth under one load: YF without f_epsilon, YS and qs.

    `shape_factor` is the root stress of the real tooth over that of this one.
    """

    form_factor: Numbers
    stress_correction: Numbers
    notch: Numbers
    shape_factor: Numbers = 1.0

    @property
    def unit_stress(self) -> Numbers:
        """YF YS."""
        return self.form_factor * self.stress_correction


@dataclass(frozen=True, eq=False, kw_only=True)
class PartNumbers:
    """One part in one mesh. `flank` is what its own drawing calls the loaded flank.

    `profile_shift` is that of the tooth as cut, and `thinning` the shift that backlash took from
    it. `rim` is the wall behind the root; infinite for a solid gear. `form` is for the load at the
    outer point of single contact, or on a plastic gear at the tip. `real_teeth` are those that a
    rack really has.
    """

    name: str
    flank: Side
    teeth: Numbers
    face_width: Numbers
    profile_shift: Numbers
    addendum: Numbers
    dedendum: Numbers
    form: ToothForm
    thinning: Numbers = 0.0
    rim: Numbers = np.inf
    tip_relief: Numbers = 0.0
    crowning: Numbers = 0.0
    real_teeth: int | None = None

    @property
    def depth(self) -> Numbers:
        return self.addendum + self.dedendum

    @property
    def circuit_teeth(self) -> Numbers:
        """How many teeth pass through the mesh for each time that one of them is loaded."""
        return self.real_teeth or np.abs(self.teeth)


@dataclass(frozen=True, eq=False, kw_only=True)
class MeshNumbers:
    """The loaded flanks of a pair, whose `pinion` is external.

    `module`, `pressure_angle` and `idle_pressure_angle` (of the other flanks) are normal values at
    the reference circle, and `working_angle` is transverse. Contact runs from the place `start` to
    `end`. `face_width` is that in contact, of all `helices` together. `torque_share` and
    `speed_share` are the pinion's for a unit of each at the input; speeds count against a carrier.
    A `face_gap`, in micrometers, takes the place of the misalignment F beta y of method C.
    """

    pinion: PartNumbers
    gear: PartNumbers
    module: Numbers
    pressure_angle: Numbers
    idle_pressure_angle: Numbers
    working_angle: Numbers
    start: Numbers
    end: Numbers
    face_width: Numbers
    helix_angle: Numbers = 0.0
    helices: int = 1
    torque_share: Numbers = 1.0
    speed_share: Numbers = 1.0
    face_gap: Numbers | None = None

    @property
    def name(self) -> str:
        return f"{self.pinion.name}-{self.gear.name}"

    @property
    def parts(self) -> tuple[PartNumbers, PartNumbers]:
        return self.pinion, self.gear

    @cached_property
    def transverse_angle(self) -> Numbers:
        return np.arctan(np.tan(self.pressure_angle) / np.cos(self.helix_angle))

    @cached_property
    def base_helix_cosine(self) -> Numbers:
        return base_helix_cosine(self.helix_angle, self.pressure_angle)

    @cached_property
    def base_pitch(self) -> Numbers:
        return np.pi * self.module * np.cos(self.transverse_angle) / np.cos(self.helix_angle)

    @cached_property
    def contact_ratio(self) -> Numbers:
        """Epsilon alpha."""
        return np.maximum(self.end - self.start, 1e-3 * self.module) / self.base_pitch

    @cached_property
    def virtual_contact_ratio(self) -> Numbers:
        """Epsilon alpha n: that of the virtual spur gears."""
        return self.contact_ratio / self.base_helix_cosine**2

    @cached_property
    def overlap_ratio(self) -> Numbers:
        """Epsilon beta, of one helix."""
        advance = self.face_width / self.helices * np.abs(np.sin(self.helix_angle))
        return advance / (np.pi * self.module)

    @cached_property
    def overlap(self) -> Numbers:
        """How far the mesh is helical: the overlap ratio, up to 1."""
        return np.minimum(self.overlap_ratio, 1.0)

    @cached_property
    def total_contact_ratio(self) -> Numbers:
        """Epsilon gamma."""
        return self.contact_ratio + self.overlap_ratio

    @cached_property
    def single_contact(self) -> tuple[Numbers, Numbers]:
        """The places of the pinion's inner point of single contact, and of its mate's.

        Above a contact ratio of 2 they are the inner points of double contact.
        """
        span = np.maximum(np.floor(self.contact_ratio + 1e-9), 1) * self.base_pitch
        return np.maximum(self.end - span, self.start), np.minimum(self.start + span, self.end)

    @cached_property
    def rolling_place(self) -> Numbers:
        """The pitch point, or the end of the path that is nearest to it."""
        return np.minimum(np.maximum(self.start, 0.0), self.end)

    def diameter(self, part: PartNumbers) -> Numbers:
        """Of the reference circle."""
        return part.teeth * self.module / np.cos(self.helix_angle)

    def base_diameter(self, part: PartNumbers) -> Numbers:
        return part.teeth * self.base_pitch / np.pi

    def virtual_teeth(self, part: PartNumbers) -> Numbers:
        return virtual_teeth(part.teeth, self.helix_angle, self.pressure_angle)

    def flank_radii(self, place: Numbers) -> tuple[Numbers, Numbers]:
        """Transverse, of the pinion and of its mate. That of a ring is negative."""
        least, slope = _LEAST_RADIUS * self.module, np.tan(self.working_angle)
        pinion = self.base_diameter(self.pinion) / 2 * slope + place
        gear = self.base_diameter(self.gear) / 2 * slope - place
        gear = np.where(self.gear.teeth > 0, np.maximum(gear, least), gear)
        return np.maximum(pinion, least), gear

    def relative_radius(self, place: Numbers) -> Numbers:
        """Rho red: of both flanks together, in the transverse section."""
        pinion, gear = self.flank_radii(place)
        return pinion * gear / (pinion + gear)

    def tangential_force(self, torque: Numbers) -> Numbers:
        """Ft in N, at the reference circle, under `torque` in N m at the input."""
        return 2000 * torque * self.torque_share / self.diameter(self.pinion)

    def pitch_line_speed(self, speed: Numbers) -> Numbers:
        """v in m/s, at the reference circle, for `speed` in rpm at the input."""
        return np.pi * self.diameter(self.pinion) * speed * self.speed_share / 60_000


def base_helix_cosine(helix_angle: Numbers, pressure_angle: Numbers) -> Numbers:
    """cos beta b, from the normal pressure angle."""
    return np.sqrt(1 - (np.sin(helix_angle) * np.cos(pressure_angle)) ** 2)


def virtual_teeth(teeth: Numbers, helix_angle: Numbers, pressure_angle: Numbers) -> Numbers:
    """zn of ISO 6336-3: the spur gear that has the teeth of the normal section."""
    return teeth / (base_helix_cosine(helix_angle, pressure_angle) ** 2 * np.cos(helix_angle))
