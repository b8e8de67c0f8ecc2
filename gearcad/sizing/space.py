"""The variables of the search, and the blanks that each point stands for.

The variables are chosen so that most points are gears that work: the pressure angles are operating
ones, and a tip is a cut from the longest that the limits allow.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from gearcad.designfile.sizing_table import Form
from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Reals
from gearcad.geometry.spec.mesh import AUTO_BACKLASH
from gearcad.rating.ranges import PLASTIC_WIDTH, PRESSURE_ANGLES, SHIFT_SUMS
from gearcad.sizing import rounding
from gearcad.sizing.candidates import Blanks, Candidates
from gearcad.sizing.counts import CountTable
from gearcad.sizing.ends import finished
from gearcad.sizing.involutes import Teeth, fitted_mate, operating_angles, taper
from gearcad.sizing.setting import Setting
from gearcad.units import Units

LEAST_HELIX = 5.0
"""In degrees. Less is not worth its tooling."""
SIZE_PARTS = 300
"""A center distance, a module or a width is rounded to about this many steps."""


class Variable(IntEnum):
    TEETH = 0
    """The logarithm of the first part's count."""
    MATES = 1
    """From 0 to 1 through the counts that go with it."""
    DRIVE_ANGLE = 2
    COAST_ANGLE = 3
    HELIX_ANGLE = 4
    SEPARATION = 5
    """Of the first mesh's reference circles, in modules."""
    SHIFT = 6
    """Of the first part, beyond half of the separation."""
    WIDTH = 7
    """As a share of the widest."""
    DEPTH = 8
    """Of the roots, from 0 to 1. Deeper teeth are weaker, but softer under misalignment."""
    LEVEL = 9
    """The logarithm of the center distance, or of the torque, whichever is sought."""
    FIRST_TIP = 10
    """And one more for each further part: in modules under the longest."""


# Where a range goes beyond a limit, all that part of it gives the limit, so that many find it.
_RANGES = {
    Variable.MATES: (0.0, 1.0),
    Variable.DRIVE_ANGLE: (14.0, 46.0),
    Variable.COAST_ANGLE: (12.0, 36.0),
    Variable.SEPARATION: (SHIFT_SUMS[0] - 0.1, SHIFT_SUMS[1]),
    Variable.SHIFT: (-1.0, 1.1),
    Variable.WIDTH: (0.3, 1.3),
    Variable.DEPTH: (-0.1, 1.1),
    Variable.LEVEL: (-30.0, 30.0),
}
_TIP_RANGE = (-0.25, 0.8)


@dataclass(frozen=True, eq=False)
class Space:
    """`distance` is the center distance, or None where it is sought."""

    setting: Setting
    table: CountTable
    distance: float | None

    @property
    def scales(self) -> bool:
        """Whether the level is the center distance, and all lengths grow with it."""
        return self.distance is None and self.setting.duty.module is None

    @cached_property
    def bounds(self) -> tuple[Reals, Reals]:
        """The lowest and the highest value of each variable. The helix is the steepest alone."""
        duty, scale = self.setting.duty, self.table.scale
        ranges = {**_RANGES, Variable.TEETH: (scale[0], scale[-1])}
        ranges[Variable.HELIX_ANGLE] = (0.0, self.setting.making.most_helix)
        rows = [ranges[each] for each in sorted(ranges)] + [_TIP_RANGE] * len(duty.names)
        lowest, highest = np.array(rows).T
        return lowest, highest

    def candidates(self, points: Reals) -> Candidates:
        """`points` has the variables along its last axis."""
        values = np.moveaxis(points, -1, 0)
        cuts = dict(zip(self.setting.duty.names, values[Variable.FIRST_TIP :], strict=True))
        return finished(self._blanks(values), cuts, np.clip(values[Variable.DEPTH], 0.0, 1.0))

    def _blanks(self, values: Reals) -> Blanks:
        setting, duty = self.setting, self.setting.duty
        teeth = np.moveaxis(self.table.at(values[Variable.TEETH], values[Variable.MATES]), -1, 0)
        counts = [
            -z if duty.is_ring(name) else z for name, z in zip(duty.names, teeth, strict=True)
        ]
        helix = self._helix_angle(values)
        cosine = np.cos(helix)
        # In modules, and negative for a ring: the standard center distance.
        standard = (counts[0] + counts[1]) / 2 / cosine
        distance, module = self._sizes(
            values, np.abs(standard + values[Variable.SEPARATION]), cosine
        )
        scale = distance / np.abs(standard * module)
        angles = self._pressure_angles(values, scale, cosine)
        transverse = {side: np.arctan(np.tan(each) / cosine) for side, each in angles.items()}
        pitch, backlash = np.pi * module / cosine, self._backlash(module, transverse, scale)

        shift = values[Variable.SHIFT] + standard * (scale - 1) / 2
        shift = rounding.nearest(shift, rounding.SHIFT_STEP)
        thickness = pitch / 2 + shift * module * taper(transverse) - backlash / scale / 2
        if not duty.draws_shift:
            thickness = (
                rounding.nearest(thickness * cosine, rounding.step_for(module, 500)) / cosine
            )
        parts = [Teeth(duty.names[0], counts[0], pitch, transverse, thickness)]
        for name, count in zip(duty.names[1:], counts[1:], strict=True):
            parts.append(fitted_mate(parts[-1], name, count, distance, backlash))
        return Blanks(
            setting=setting,
            module=module,
            angles=angles,
            helix_angle=helix,
            distance=distance,
            backlash=backlash,
            shift=shift,
            parts=tuple(parts),
            widths=self._widths(values, distance, module),
        )

    def _helix_angle(self, values: Reals) -> Reals:
        stated = self.setting.duty.stated("mesh", "helix_angle")
        degrees = rounding.down(values[Variable.HELIX_ANGLE], rounding.ANGLE_STEP)
        return np.radians(degrees if stated is None else np.full_like(degrees, abs(stated)))

    def _sizes(self, values: Reals, modules: Reals, cosine: Reals) -> tuple[Reals, Reals]:
        """The center distance, which is about `modules` modules, and the normal module."""
        duty = self.setting.duty
        distance = np.exp(values[Variable.LEVEL])
        if self.distance is not None:
            distance = np.full_like(distance, self.distance)
        if duty.module is not None:
            module = duty.module * (cosine if duty.spec.mesh.transverse_module else cosine**0)
            return (module * modules if self.distance is None else distance), module
        if duty.spec.units is Units.INCH:
            pitch = modules / distance
            return distance, 1 / rounding.nearest(pitch, rounding.step_for(pitch, SIZE_PARTS))
        module = distance / modules
        return distance, rounding.nearest(module, rounding.step_for(module, SIZE_PARTS))

    def _pressure_angles(self, values: Reals, scale: Reals, cosine: Reals) -> dict[Side, Reals]:
        """Normal, at the reference circle."""
        duty, angles = self.setting.duty, {}
        for side in Side:
            is_own = side is Side.COAST and duty.form is Form.ASYMMETRIC
            operating = np.radians(values[Variable.COAST_ANGLE if is_own else Variable.DRIVE_ANGLE])
            transverse = np.arccos(np.minimum(scale * np.cos(operating), 0.985))
            degrees = np.degrees(np.arctan(np.tan(transverse) * cosine))
            degrees = np.maximum(rounding.nearest(degrees, rounding.ANGLE_STEP), PRESSURE_ANGLES[0])
            if (stated := duty.angle(side)) is not None:
                degrees = np.full_like(degrees, stated)
            angles[side] = np.radians(degrees)
        return angles

    def _backlash(self, module: Reals, angles: Mapping[Side, Reals], scale: Reals) -> Reals:
        mesh = self.setting.duty.spec.mesh
        if mesh.stated_backlash is not None:
            return np.full_like(module, mesh.stated_backlash)
        taken = backlash_taken(self.setting, taper(operating_angles(angles, scale)))
        if mesh.backlash == AUTO_BACKLASH:
            return taken
        wanted = taken + self.setting.making.backlash(module)
        return rounding.up(wanted, rounding.step_for(wanted, 10))

    def _widths(self, values: Reals, distance: Reals, module: Reals) -> dict[str, Reals]:
        duty, conditions = self.setting.duty, self.setting.conditions
        widest = (duty.width_ratio or 1.0) * distance
        if conditions.has_plastic:
            widest = np.minimum(widest, PLASTIC_WIDTH * module)
        width = np.minimum(values[Variable.WIDTH], 1.0) * widest
        width = rounding.down(width, rounding.step_for(width, SIZE_PARTS * 2 / 3))
        widths = {}
        for name in duty.names:
            stated = duty.stated(name, "face_width")
            widths[name] = width if stated is None else np.full_like(width, stated)
        return widths


def backlash_taken(setting: Setting, operating_taper: Reals) -> Reals:
    """By the tolerances, from the mesh that loses most."""
    taken, names = np.zeros_like(operating_taper), setting.duty.names
    for index, leeway in enumerate(setting.leeways):
        thicker = sum(setting.part_leeways[name].thicker for name in names[index : index + 2])
        taken = np.maximum(taken, leeway.nearer * operating_taper + thicker)
    return taken
