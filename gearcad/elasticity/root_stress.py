"""Stress in the root of one loaded tooth, by finite elements in plane stress."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, cast, overload

import numpy as np

from gearcad.elasticity.mesh import Mesh
from gearcad.elasticity.section import describe_support, section_region, sharp_corner
from gearcad.elasticity.stress_field import StressField, stress_field
from gearcad.geometry import plane
from gearcad.geometry.flank import Side, flank_point
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Motion, Numbers, Points, Reals, Vectors
from gearcad.loading import Material

TOLERANCE = 0.003
_FINENESSES = (1.3, 2.0, 3.0, 4.5, 6.5)
_LOAD_SIZE = 0.15
"""In modules: the element size under the load."""


@dataclass(frozen=True)
class FlankLoad:
    """A normal `force` in the transverse section, on the `side` flank at `roll`."""

    side: Side
    roll: float
    force: float = 1.0


@dataclass(frozen=True, eq=False)
class FilletStress:
    """Stress along the root on one side of the tooth, from its flank to its neighbor's.

    `points` are rows of x, y in the part's coordinates, and `distances` run along the surface
    from the first. Tension is positive. At a `sharp_corner` (its x, y) elastic stress has no
    finite value, so there are no peaks, and the stresses near it depend on the mesh.
    """

    points: Reals = field(repr=False)
    distances: Reals = field(repr=False)
    stresses: Reals = field(repr=False)
    sharp_corner: tuple[float, float] | None

    @property
    def tensile(self) -> float | None:
        """The highest tension."""
        return None if self.sharp_corner else max(float(self.stresses.max()), 0.0)

    @property
    def compressive(self) -> float | None:
        """The highest compression, as a negative number."""
        return None if self.sharp_corner else min(float(self.stresses.min()), 0.0)


@dataclass(frozen=True, eq=False)
class RootStress:
    """The root under one load, in the design's units and the part's coordinates.

    `loaded` is the root below the loaded flank, and `opposite` the one behind the tooth. `error`
    is the relative change of the peaks in the last refinement; None if there is nothing to compare.
    """

    side: Side
    force: float
    load_point: tuple[float, float]
    load_direction: tuple[float, float]
    support: str
    loaded: FilletStress
    opposite: FilletStress
    error: float | None
    _make_field: Callable[[], StressField] = field(repr=False)

    @property
    def tensile(self) -> float | None:
        """The root stress: the highest tension below the loaded flank. None at a sharp corner."""
        return self.loaded.tensile

    @property
    def compressive(self) -> float | None:
        """The highest compression behind the tooth, as a negative number."""
        return self.opposite.compressive

    @cached_property
    def field(self) -> StressField:
        """The whole model. The load is a point, so the stress right under it means nothing."""
        return self._make_field()


def solve_root(
    gear: Gear, side: Side, load_roll: float, force: float = 1.0, **options: Any
) -> RootStress:
    """`root_stresses` for one load, with the same options."""
    return root_stresses(gear, [FlankLoad(side, load_roll, force)], **options)[0]


def root_stresses(
    gear: Gear,
    loads: Sequence[FlankLoad],
    *,
    face_width: float | None = None,
    poisson_ratio: float = 0.3,
    tolerance: float = TOLERANCE,
    fineness: float | None = None,
) -> tuple[RootStress, ...]:
    """Each load on its own, all from the same meshes and factorizations.

    The mesh is refined until no peak changes by more than `tolerance`. A `fineness` asks for one
    mesh instead: 1 is the coarsest, and 2 halves its elements. The load is spread over
    `face_width`, by default the part's.
    """
    from gearcad.elasticity.meshing import make_mesh

    contacts = [flank_contact(gear, load.side, load.roll) for load in loads]
    region = section_region(gear, [(at, _LOAD_SIZE * gear.tooth.module) for at, _ in contacts])
    material, width = Material(1.0, poisson_ratio), face_width or gear.face_width
    results: list[RootStress] = []
    for level in (fineness,) if fineness else _FINENESSES:
        coarser, results = results, _solve(gear, make_mesh(region, level), material, loads, width)
        if coarser:
            results = [
                replace(r, error=_change(c, r)) for c, r in zip(coarser, results, strict=True)
            ]
            if all((result.error or 0.0) <= tolerance for result in results):
                break
    return tuple(results)


@overload
def flank_contact(gear: Gear, side: Side, roll: float) -> tuple[complex, complex]: ...
@overload
def flank_contact(gear: Gear, side: Side, roll: Reals) -> tuple[Points, Points]: ...
def flank_contact(gear: Gear, side: Side, roll: Numbers) -> tuple[Vectors, Vectors]:
    """The point of a flank in the tooth frame, and the way that a mate pushes it."""
    roll = cast(Reals, roll)
    flank, relief = gear.tooth.flank(side), gear.tooth.relief(side)
    point, normal = flank_point(flank, relief, roll)[0], flank.point_and_normal(roll)[1]
    return side.frame(point), side.frame.direction(-normal)


def fillet_stress(gear: Gear, side: Side, points: Points, stresses: Reals) -> FilletStress:
    """From the points of the border labelled `side`, in the tooth frame and the border's order."""
    corner = sharp_corner(gear)
    if side is Side.COAST:
        points, stresses = points[::-1], stresses[::-1]
        if corner is not None:
            corner = complex(plane.roll(gear.tooth.curvature, -gear.tooth.pitch, corner))
    distances = np.concatenate([[0.0], np.cumsum(abs(np.diff(points)))])
    place = None if corner is None else _xy(gear.frame(corner))
    return FilletStress(plane.as_xy(gear.frame(points)), distances, stresses, place)


def _solve(
    gear: Gear, mesh: Mesh, material: Material, loads: Sequence[FlankLoad], width: float
) -> list[RootStress]:
    from gearcad.elasticity.plane_model import PlaneModel

    model = PlaneModel(mesh, material)
    points, pushes = np.array([flank_contact(gear, load.side, load.roll) for load in loads]).T
    forces = pushes * [load.force / width for load in loads]
    displacements = model.displacements(model.loads(points[:, None], forces[:, None]))
    surfaces = {side: model.surface_stress(side, displacements) for side in Side}

    def root(side: Side, case: int) -> FilletStress:
        return fillet_stress(gear, side, surfaces[side][0], surfaces[side][1][:, case])

    return [
        RootStress(
            side=load.side,
            force=load.force,
            load_point=_xy(gear.frame(points[case])),
            load_direction=_xy(gear.frame.direction(pushes[case])),
            support=describe_support(gear),
            loaded=root(load.side, case),
            opposite=root(load.side.other, case),
            error=None,
            _make_field=partial(_field, gear.frame, mesh, material, displacements[:, case]),
        )
        for case, load in enumerate(loads)
    ]


def _change(coarse: RootStress, fine: RootStress) -> float | None:
    """Against the larger peak, as a load low on the flank may leave next to no tension."""
    if fine.loaded.sharp_corner:
        return None
    before, after = (np.array([each.tensile, each.compressive]) for each in (coarse, fine))
    return float(abs(after - before).max() / abs(after).max())


def _field(frame: Motion, mesh: Mesh, material: Material, displacement: Reals) -> StressField:
    stresses = stress_field(mesh, material, displacement)
    return replace(stresses, points=plane.as_xy(frame(mesh.nodes)))


def _xy(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)
