"""Force and Hertz stress along the path of contact, with friction and rigid teeth.

A place is a distance along the line of action, from the pitch point toward the pinion's tip.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

import numpy as np

from gearcad.analysis import hertz
from gearcad.analysis.load_points import single_contact_limits
from gearcad.analysis.mesh import (
    flank_curvatures,
    mesh_forces,
    sliding_factor,
    specific_sliding,
)
from gearcad.analysis.operation import LoadCase
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import FlankMesh, Pair
from gearcad.geometry.plane import Real, Reals

_HAIR = 1e-8
"""In base pitches: how far to either side of a jump in the load it is sampled."""


@dataclass(frozen=True, eq=False)
class Contact(Generic[Real]):
    """The contact at some places. Each field is an array, or a number for a single place.

    `normal_force` is that of one tooth pair, or of all together on helical teeth. `stress` adds
    friction's shear to the Hertz `pressure`, by von Mises.
    """

    place: Real
    normal_force: Real
    pressure: Real
    stress: Real
    width: Real
    sliding_factor: Real
    pinion_sliding: Real
    gear_sliding: Real


@dataclass(frozen=True)
class LoadedFlanks:
    """The contact of one load case, all along its path."""

    case: LoadCase

    @property
    def pair(self) -> Pair:
        return self.case.pair

    @property
    def side(self) -> Side:
        return self.case.side

    @cached_property
    def mesh(self) -> FlankMesh:
        return self.pair.flank(self.side)

    @cached_property
    def path(self) -> Contact[Reals]:
        """The whole path, sampled on both sides of every jump in the load."""
        return self.at(self._places)

    @cached_property
    def highest(self) -> Contact[float]:
        """Where the stress is highest. Helical lines of contact cross the whole path and even
        out the stress, so there it is taken nearer the pitch point as the overlap grows."""
        if not self.pair.pinion.helix_angle:
            return self.at(self.path.place[np.argmax(self.path.stress)])
        pitch_point = min(max(0.0, self.mesh.start), self.mesh.end)
        inner = self.inner_single_contact.place
        return self.at(inner + self._overlap * (pitch_point - inner))

    @cached_property
    def inner_single_contact(self) -> Contact[float]:
        """The more stressed of the two parts' lowest points of single contact."""
        ends = (self.at(self.single_contact_place(index)) for index in (0, 1))
        return max(ends, key=lambda contact: float(contact.stress))

    @property
    def subsurface(self) -> hertz.Subsurface:
        """In the pinion, under the `highest` contact."""
        pressure, half = float(self.highest.pressure), float(self.highest.width) / 2
        return hertz.subsurface(
            pressure, half, self.case.friction, self.case.materials[0].poisson_ratio
        )

    @property
    def nominal_stress(self) -> float:
        """At the pitch point, without friction, by the formula of ISO 6336-2 for sigma_H0."""
        line_load = self._spread(mesh_forces(self.pair, self.side, self.case.moment).normal)
        return float(hertz.peak_pressure(line_load, self._curvature(0.0), self._modulus))

    def at(self, places: Real) -> Contact[Real]:
        if self.pair.pinion.helix_angle:
            total = self.case.moment / np.mean(self._lever(self._even_places))
            force = total / self.pair.pinion.base_helix_cosine(self.side) + 0 * places
            line_load = self._spread(force)
        else:
            force = self.tooth_force(places)
            line_load = force / self.pair.face_width
        curvature = self._curvature(places)
        pressure = hertz.peak_pressure(line_load, curvature, self._modulus)
        return Contact(
            places,
            force,
            pressure,
            pressure * math.sqrt(1 + 3 * self.case.friction**2),
            2 * hertz.half_width(pressure, curvature, self._modulus),
            sliding_factor(self.pair, places),
            *specific_sliding(self.pair, self.side, places),
        )

    def single_contact_place(self, part_index: int) -> float:
        """A part's highest point of single contact, just inside the stretch of fewest pairs."""
        lowest, highest = single_contact_limits(self.mesh)
        hair = min(_HAIR * self.mesh.base_pitch, (highest - lowest) / 2)
        return lowest + hair if part_index else highest - hair

    def tooth_force(self, places: Real) -> Real:
        """The transverse normal force on one pair, where all pairs in contact carry the same."""
        mesh, reach = self.mesh, math.ceil(self.mesh.contact_ratio)
        steps = np.arange(-reach, reach + 1)
        others = np.add.outer(places, steps * mesh.base_pitch)
        noise = _HAIR * mesh.base_pitch / 2
        touching = (steps == 0) | ((others > mesh.start + noise) & (others < mesh.end - noise))
        return self.case.moment / (
            self._lever(np.clip(others, mesh.start, mesh.end)) * touching
        ).sum(-1)

    def drag(self, places: Real) -> Real:
        """Friction over normal force, toward the tip of both teeth: away from a driver's pitch
        point, and toward that of a driven tooth."""
        return self.case.friction * np.sign(places) * (1 if self.case.pinion_drives else -1)

    def _lever(self, places: Real) -> Real:
        """The pinion's torque for a unit of normal force."""
        radius = 1 / flank_curvatures(self.pair, self.side, places)[0]
        lever = self._base_radius + self.drag(places) * radius
        if np.min(lever) <= 0:
            most = math.floor(1000 * self._base_radius / np.max(radius * (lever <= 0))) / 1000
            raise DesignError(
                "load.friction",
                f"locks the {self.side} flanks of {self.pair.name}; they turn with less than "
                f"{most:g}, or with a lower {self.side}_pressure_angle",
            )
        return lever

    def _spread(self, normal_force: Real) -> Real:
        """The line load on the virtual length of contact of ISO 6336-2 (Z_epsilon, Z_beta)."""
        sharing = float(hertz.contact_sharing(self.mesh.contact_ratio, self._overlap))
        helix = math.cos(math.radians(self.pair.pinion.helix_angle))
        length = (
            self.pair.face_width * helix / (sharing * self.pair.pinion.base_helix_cosine(self.side))
        )
        return normal_force / length

    def _curvature(self, places: Real) -> Real:
        """Of both flanks together, across the line of contact."""
        pinion, gear = flank_curvatures(self.pair, self.side, places)
        return (pinion + gear) * self.pair.pinion.base_helix_cosine(self.side)

    @property
    def _base_radius(self) -> float:
        return self.pair.pinion.tooth.flank(self.side).base_radius

    @property
    def _modulus(self) -> float:
        return hertz.contact_modulus(*self.case.materials)

    @property
    def _overlap(self) -> float:
        """The overlap ratio of one helix, up to 1."""
        return min(self.pair.helix_overlap_ratio, 1.0)

    @property
    def _even_places(self) -> Reals:
        return np.linspace(self.mesh.start, self.mesh.end, 200)

    @property
    def _places(self) -> Reals:
        mesh, reach = self.mesh, math.ceil(self.mesh.contact_ratio)
        steps = np.arange(-reach, reach + 1) * mesh.base_pitch
        jumps = np.add.outer([mesh.start, 0.0, mesh.end], steps)
        beside = np.add.outer(jumps, np.array([-_HAIR, _HAIR]) * mesh.base_pitch).ravel()
        inside = beside[(beside > mesh.start) & (beside < mesh.end)]
        return np.unique(np.concatenate([self._even_places[1:-1], inside]))
