"""The root of any tooth, by way of its symmetric rack-cut twin.

ISO 6336-3 has formulas for symmetric rack-cut teeth only, and its material limits belong to those
formulas. So any other tooth takes the formulas of its twin, times the ratio of the two teeth's
stresses under the same tangential force, each at its own point of single contact. The ratio is 1
at symmetry.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from importlib.util import find_spec
from typing import TypeAlias

from gearcad.analysis.beam import beam_stress
from gearcad.geometry.cutter import STANDARD_TIP_RADIUS, Cutter
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.fillets.generated import GeneratedFillet, generate
from gearcad.geometry.fillets.site import FilletSite
from gearcad.geometry.flank import Flank, Side
from gearcad.geometry.gear import Gear, Kind
from gearcad.geometry.plane import Motion
from gearcad.geometry.solve import last_good
from gearcad.geometry.tooth import Tooth
from gearcad.rating.numbers import ToothForm
from gearcad.rating.tooth_form import RackCutTooth, rack_cut_form, twin_tooth

FlankPoints: TypeAlias = tuple[tuple[Side, float], ...]
"""Each is a flank and a roll on it."""
RootSolver: TypeAlias = Callable[[Gear, FlankPoints], Sequence[float | None]]
"""The highest root tension for a unit line load at each point; None at a sharp corner."""

LARGE_GEAR = 200
"""The teeth of the twin of a ring or a rack."""
DATUM_SHARE = 1.25 / 2.25
"""Of their depth, from the root: where that twin has its reference circle."""
_LEAST_LAND, _SOUND_RIM = 0.02, 4.0
"""In modules."""
_FINENESS = 2.0
"""One mesh of this fineness is within about 0.3 % of a converged one."""


@lru_cache(maxsize=64)
def finite_elements(part: Gear, points: FlankPoints) -> Sequence[float | None]:
    """The `RootSolver` of a full rating."""
    from gearcad.elasticity.root_stress import FlankLoad, root_stresses

    loads = [FlankLoad(side, roll) for side, roll in points]
    return tuple(each.tensile for each in root_stresses(part, loads, fineness=_FINENESS))


def beam_theory(part: Gear, points: FlankPoints) -> Sequence[float]:
    """The `RootSolver` of a rating in closed form."""
    return [beam_stress(part, side, roll, 1.0).root_stress for side, roll in points]


def default_solver() -> RootSolver:
    """Finite elements; or boundary elements without scikit-fem, as in FreeCAD."""
    if find_spec("skfem"):
        return finite_elements
    from gearcad.elasticity.optimizer.root_solver import boundary_elements

    return boundary_elements


def is_own_twin(part: Gear) -> bool:
    """Whether the standard's formulas hold for `part` as it is."""
    if not isinstance(part.fillet, GeneratedFillet):
        return False
    cutter = part.fillet.cutter
    same_angles = math.isclose(cutter.drive_angle, cutter.coast_angle, rel_tol=1e-9)
    return same_angles and math.isclose(cutter.drive_radius, cutter.coast_radius, rel_tol=1e-9)


@dataclass(frozen=True)
class TwinLoad:
    """A part's load, on its `side` flank at `height`, and where its twin would have it."""

    side: Side
    height: float
    twin_height: float


@dataclass(frozen=True)
class Twin:
    """Of `part`: the same teeth, thickness and depth, the mean pressure angle, and a rack fillet.

    Its cutter has the mean tip radius of the one that cut `drawn`, or else the standard radius. A
    ring's or a rack's twin is a large external gear with the thickness that it has halfway up.
    """

    part: Gear
    drawn: Gear

    def form(self, height: float) -> ToothForm:
        """By the standard's formulas, for a load at `height` on the part."""
        return rack_cut_form(self._tooth, (height - self._datum) / self.part.module)

    def shape_factors(self, loads: Sequence[TwinLoad], solver: RootSolver) -> list[float | None]:
        """The part's root stress over that of `form` at the same height, for each load.

        Both teeth stand on solid blanks, as the rim factor is for thin rims.
        """
        on_part = [(load.side, load.height) for load in loads]
        on_twin = [(Side.DRIVE, load.twin_height - self._datum) for load in loads]
        own_stresses = _unit_stresses(_on_solid_blank(self.part), on_part, solver)
        twin_stresses = _unit_stresses(self.gear, on_twin, solver)
        factors: list[float | None] = []
        for load, own, twin in zip(loads, own_stresses, twin_stresses, strict=True):
            lever = self.form(load.twin_height).unit_stress / self.form(load.height).unit_stress
            factors.append(float(own / twin * lever) if own and twin else None)
        return factors

    @cached_property
    def gear(self) -> Gear:
        part, cosine = self.part, math.cos(math.radians(self.part.helix_angle))
        angle, shift = self._angle, float(self._tooth.profile_shift) * part.module
        radius = float(self._tooth.rack_radius) * part.module
        cutter = Cutter(
            module=part.module,
            drive_angle=angle,
            coast_angle=angle,
            addendum=float(self._tooth.rack_dedendum) * part.module,
            drive_radius=radius,
            coast_radius=radius,
        )
        pitch, slope = part.tooth.pitch, math.tan(angle) / cosine
        curvature = 2 * math.pi / (self._teeth * pitch)
        flank = Flank(curvature, math.atan(slope), pitch / 4 + shift * slope)
        tooth = Tooth(flank, flank, pitch, part.addendum - self._datum)

        def has_land(height: float) -> bool:
            return bool(tooth.thickness_at(height) >= _LEAST_LAND * part.module)

        if not has_land(tooth.tip_height):
            lowest = max(tooth.base_height, tooth.tip_height - 2 * part.module)
            tooth = replace(tooth, tip_height=last_good(has_land, lowest, tooth.tip_height))
        root_height = shift - cutter.addendum
        site = FilletSite("", part.units, Motion(), (Engagement(tooth, tooth, 0.0),), root_height)
        fillet = generate(site, cutter)
        return Gear(
            name="", units=part.units, teeth=self._teeth, face_width=1.0, tooth=tooth, fillet=fillet
        )

    @property
    def _teeth(self) -> int:
        return self.part.teeth if self.part.kind is Kind.EXTERNAL else LARGE_GEAR

    @cached_property
    def _datum(self) -> float:
        """The height on the part that is the twin's reference circle."""
        if self.part.kind is Kind.EXTERNAL:
            return 0.0
        return DATUM_SHARE * (self.part.addendum + self.part.dedendum) - self.part.dedendum

    @cached_property
    def _angle(self) -> float:
        """Normal, in radians."""
        cosine, total = math.cos(math.radians(self.part.helix_angle)), 0.0
        for side in Side:
            flank = self.part.tooth.flank(side)
            transverse = flank.profile_angle_at(flank.roll_at(self._datum))
            total += math.atan(math.tan(transverse) * cosine)
        return total / 2

    @cached_property
    def _tooth(self) -> RackCutTooth:
        part, tooth, radius = self.part, self.part.tooth, STANDARD_TIP_RADIUS
        if isinstance(self.drawn.fillet, GeneratedFillet):
            radius = sum(self.drawn.fillet.cutter.radius(side) for side in Side) / 2 / part.module
        thickness = tooth.thickness_at(self._datum) / (1 + tooth.curvature * self._datum)
        return twin_tooth(
            self._teeth,
            math.radians(part.helix_angle),
            self._angle,
            thickness / tooth.module,
            (self._datum + part.dedendum) / part.module,
            radius,
        )


def _on_solid_blank(part: Gear) -> Gear:
    """The section alone. A ring or a rack is held a sound rim behind its root."""
    back = part.fillet.root_height - _SOUND_RIM * part.module
    return Gear(
        name="",
        units=part.units,
        teeth=part.teeth,
        face_width=1.0,
        tooth=part.tooth,
        fillet=part.fillet,
        rim_diameter=part.diameter_at(back) if part.kind is Kind.INTERNAL else None,
        back_height=-back if part.kind is Kind.RACK else None,
    )


def _unit_stresses(
    part: Gear, loads: Sequence[tuple[Side, float]], solver: RootSolver
) -> list[float | None]:
    """For a unit of tangential force at the reference circle."""
    tooth, points = part.tooth, []
    for side, height in loads:
        roll = max(float(tooth.flank(side).roll_at(height)), part.fillet.form(side).roll)
        points.append((side, min(roll, tooth.unrelieved.corner(side).flank_roll)))
    stresses = []
    for (side, _), stress in zip(points, solver(part, tuple(points)), strict=True):
        stresses.append(stress and stress / math.cos(tooth.flank(side).pressure_angle))
    return stresses
