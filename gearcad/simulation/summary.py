"""What `gearcad simulate` finds, as typed results."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.elasticity.root_stress import FilletStress
from gearcad.geometry.flank import Side
from gearcad.notices import Notice
from gearcad.quantities import Quantity
from gearcad.results import Result, inlined, listed, noticed, shown
from gearcad.simulation.contact_summary import (
    LoadedSummary,
    TorqueSummary,
    summarize_loaded,
    summarize_torque,
)
from gearcad.simulation.notes import methods, simulation_notices
from gearcad.simulation.relief_choice import ReliefChoice
from gearcad.simulation.root import PartRoot
from gearcad.simulation.run import MeshSimulation, Simulation
from gearcad.units import Units

_NO_PEAK = "sharp corner"


@dataclass(frozen=True, kw_only=True)
class FilletCurve(Result):
    distance: list[float] = listed()
    x: list[float] = listed()
    y: list[float] = listed()
    stress: list[float] = listed()


@dataclass(frozen=True, kw_only=True)
class RootSummary(Result):
    root_stress: float | None = shown("Root stress", Quantity.STRESS, if_none=_NO_PEAK)
    compressive_stress: float | None = shown(
        "Compression behind the tooth", Quantity.STRESS, if_none=_NO_PEAK
    )
    error_estimate: float | None = shown("Estimated error of the solution", Quantity.PERCENT)
    sharp_corner: tuple[float, float] | None = listed()
    flank: Side = shown("Loaded flank")
    load: str = shown("Load")
    load_diameter: float | None = shown("Load diameter", Quantity.LENGTH)
    normal_force: float | None = shown("Normal force", Quantity.FORCE)
    carrying_width: float = shown("Width that carries it", Quantity.LENGTH)
    face_factor: float | None = shown(
        "Factor for the load across the face", Quantity.RATIO, optional=True
    )
    support: str = listed()
    fillet: Mapping[str, FilletCurve] | None = listed()


@dataclass(frozen=True, kw_only=True)
class SimulatedMesh(Result):
    """Where `loaded` is None, `loaded_missing` says why."""

    parts: Mapping[str, RootSummary] = listed()
    loaded: LoadedSummary | None = listed()
    loaded_missing: str | None = listed(optional=True)
    torque_range: tuple[TorqueSummary, ...] = listed()


@dataclass(frozen=True, kw_only=True)
class SimulatedSide(Result):
    """Only a planetary set has `meshes`. A planet's root is that of the harder mesh."""

    first_mesh: SimulatedMesh = inlined()
    parts: Mapping[str, RootSummary] = listed()
    meshes: Mapping[str, SimulatedMesh] | None = listed(optional=True)

    @property
    def every_mesh(self) -> Mapping[str, SimulatedMesh]:
        return self.meshes or {"-".join(self.parts): self.first_mesh}


@dataclass(frozen=True, kw_only=True)
class SimulationSummary(Result):
    name: str = listed()
    units: Units = listed()
    drive: SimulatedSide = inlined()
    coast: SimulatedSide | None = listed(optional=True)
    methods: Mapping[str, str] = listed()
    notices: tuple[Notice, ...] = noticed()
    relief: ReliefChoice | None = listed(optional=True)

    @property
    def sides(self) -> dict[Side, SimulatedSide]:
        if self.coast is None:
            return {Side.DRIVE: self.drive}
        return {Side.DRIVE: self.drive, Side.COAST: self.coast}


def summarize_simulation(
    simulation: Simulation, name: str = "", relief: ReliefChoice | None = None
) -> SimulationSummary:
    sides = {side: _summarize_side(simulation, side) for side in simulation.meshes}
    return SimulationSummary(
        name=name,
        units=simulation.operation.units,
        drive=sides[Side.DRIVE],
        coast=sides.get(Side.COAST),
        methods=methods(simulation),
        notices=simulation_notices(simulation),
        relief=relief,
    )


def _summarize_side(simulation: Simulation, side: Side) -> SimulatedSide:
    meshes = {mesh.name: _summarize_mesh(mesh) for mesh in simulation.meshes[side]}
    return SimulatedSide(
        first_mesh=next(iter(meshes.values())),
        parts={name: _summarize_root(root) for name, root in simulation.roots(side).items()},
        meshes=meshes if len(meshes) > 1 else None,
    )


def _summarize_mesh(mesh: MeshSimulation) -> SimulatedMesh:
    parts = {name: _summarize_root(root) for name, root in mesh.roots.items()}
    if mesh.pair is None or mesh.contact is None:
        why = str(mesh.refusal)
        return SimulatedMesh(parts=parts, loaded=None, loaded_missing=why, torque_range=())
    sweep = [summarize_torque(mesh.pair, torque, each) for torque, each in mesh.sweep.items()]
    loaded = summarize_loaded(mesh.pair, mesh.torque, mesh.contact)
    return SimulatedMesh(parts=parts, loaded=loaded, torque_range=tuple(sweep))


def _summarize_root(root: PartRoot) -> RootSummary:
    load, part = root.load, root.load.part
    sharing, diameter, force = "shared", None, None
    if not root.shared:
        sharing, force = "equal shares" if load.pairs > 1 else "whole", load.force
        diameter = part.diameter_at(float(part.tooth.drive.height_at(load.roll)))
    curves = None
    if not root.loaded.sharp_corner:
        curves = {"loaded": _fillet_curve(root.loaded), "opposite": _fillet_curve(root.opposite)}
    return RootSummary(
        root_stress=root.loaded.tensile,
        compressive_stress=root.opposite.compressive,
        error_estimate=root.error,
        sharp_corner=root.loaded.sharp_corner,
        flank=root.tooth.side,
        load=sharing,
        load_diameter=diameter,
        normal_force=force,
        carrying_width=load.face_width,
        face_factor=root.face_factor,
        support=root.tooth.support,
        fillet=curves,
    )


def _fillet_curve(fillet: FilletStress) -> FilletCurve:
    x, y = fillet.points.T.tolist()
    distances, stresses = fillet.distances.tolist(), fillet.stresses.tolist()
    return FilletCurve(distance=distances, x=x, y=y, stress=stresses)
