"""What the process, the materials and the bodies ask of any teeth. Lengths are the design's."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.designfile.band import part_material
from gearcad.designfile.design import define
from gearcad.designfile.optimized import wire_offset
from gearcad.designfile.sizing_table import Process
from gearcad.geometry.plane import Numbers, Reals
from gearcad.geometry.resolve.bores import with_bore
from gearcad.geometry.resolve.draft import Log
from gearcad.manufacturing.spec import chosen_parts
from gearcad.materials.grades import Grade
from gearcad.sizing import rounding
from gearcad.sizing.duty import Duty

_HARDENED_TIP, _TIP = 0.3, 0.25
"""In modules. A thinner tip hardens through, or bends."""
LEAST_ROOT_RADIUS = 0.18
"""In modules. A tighter root is a notch beyond the range of the rating."""


@dataclass(frozen=True)
class _Habits:
    """`feature` is in mm: for a wire, the circle that a usual one of 0.25 mm cuts.

    `backlash` is in modules, and `distance_units` the tolerance units of ISO 286 in the whole
    tolerance of the center distance: 16 for grade IT7, and 40 for IT9.
    """

    feature: float
    helix_angle: float
    backlash: float
    distance_units: float


_HABITS = {
    Process.WIRE: _Habits(feature=0.3, helix_angle=0, backlash=0.03, distance_units=16),
    Process.HOB: _Habits(feature=0.1, helix_angle=30, backlash=0.03, distance_units=16),
    Process.MOLD: _Habits(feature=0.15, helix_angle=20, backlash=0.05, distance_units=40),
    Process.PRINT: _Habits(feature=0.4, helix_angle=30, backlash=0.08, distance_units=40),
}
_HERRINGBONE = 35.0
"""In degrees. Its thrusts cancel."""
_STEEPEST_TAPER = 2.0
"""The backlash that a unit of center distance may take."""


@dataclass(frozen=True, eq=False)
class Making:
    duty: Duty

    @property
    def most_helix(self) -> float:
        """In degrees. A two-axis wire cuts spur teeth only."""
        duty = self.duty
        if duty.sizing.max_helix_angle is not None:
            return duty.sizing.max_helix_angle
        if duty.spec.mesh.herringbone:
            return _HERRINGBONE
        return 0.0 if duty.spec.edm else self._habits.helix_angle

    @property
    def feature(self) -> float:
        """The narrowest tip and the smallest round that can be made."""
        usual = self._habits.feature / self.duty.spec.units.millimeters
        is_known = self.duty.process is Process.WIRE and self.duty.spec.edm is not None
        return self.duty.sizing.min_feature or (0.0 if is_known else usual)

    def root_radius(self, name: str) -> float:
        """The least that the process or the part's own key allows, whatever the module."""
        spec = self.duty.spec
        stated = spec.parts[name].min_fillet_radius or 0.0
        return max(self.feature / 2, wire_offset(spec, name), stated)

    def tip_thickness(self, name: str, module: Numbers) -> Reals:
        """The least, in the normal section."""
        duty, grade = self.duty, self._grades[name]
        share = _TIP if grade and not grade.family.is_surface_hardened else _HARDENED_TIP
        least = duty.sizing.min_tip_thickness or share * module
        # A wire or a hob goes around a tip, but a mold or a nozzle must fill it.
        is_filled = duty.process in (Process.MOLD, Process.PRINT) or duty.sizing.min_feature
        return np.asarray(np.maximum(least, self.feature if is_filled else 0.0))

    def tip_radius(self, name: str) -> float:
        """As stated; or else what a wire leaves in a die or a cavity, where the tip is concave."""
        spec = self.duty.spec
        part, edm = spec.parts[name], spec.edm
        if part.tip_radius is not None or part.tip_chamfer or edm is None:
            return part.tip_radius or 0.0
        if name not in chosen_parts(edm, "edm", spec.parts) or wire_offset(spec, name):
            return 0.0
        radius = 1.06 * edm.largest_offset
        return rounding.plain(rounding.up(radius, rounding.step_for(radius, 10)))

    def backlash(self, module: Numbers) -> Numbers:
        """What is left when the tolerances have taken theirs."""
        return self._habits.backlash * module

    def distance_tolerance(self, distance: float) -> float | None:
        """Either way, for a duty without [tolerances]: js7 for metal, and js9 for plastics.

        It is less where a stated backlash would not last.
        """
        spec = self.duty.spec
        if spec.tolerances is not None:
            return None
        millimeters = distance * spec.units.millimeters
        unit = (0.45 * math.cbrt(millimeters) + 0.001 * millimeters) * spec.units.micrometer
        tolerance = self._habits.distance_units * unit / 2
        tolerance = float(rounding.nearest(tolerance, rounding.step_for(tolerance, 2)))
        backlash = spec.mesh.stated_backlash
        if backlash is not None and backlash < _STEEPEST_TAPER * tolerance:
            most = backlash / _STEEPEST_TAPER
            tolerance = float(rounding.down(most, rounding.step_for(most, 2)))
        return rounding.plain(tolerance) or None

    @cached_property
    def bore_reaches(self) -> Mapping[str, float]:
        """From the axis to the farthest corner of each bore, found on a gear that is ample."""
        spec, reaches = self.duty.spec, {}
        for name, part in spec.parts.items():
            if self.duty.is_ring(name) or not (bore := part.bore or part.hex_bore):
                continue
            module = min(bore / 20, 200 / spec.units.millimeters)
            ample = {"teeth": 400, "face_width": bore}
            gear = define(units=spec.units, mesh={"module": module}, gear=ample).parts["gear"]
            reaches[name] = with_bore(replace(gear, name=name), part, Log()).bore_reach
        return reaches

    @cached_property
    def _grades(self) -> Mapping[str, Grade | None]:
        return {name: part_material(self.duty.spec, name).grade for name in self.duty.names}

    @property
    def _habits(self) -> _Habits:
        return _HABITS[self.duty.process]
