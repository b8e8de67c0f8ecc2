"""Solve a design by numerical elasticity, and keep everything for tables and plots."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gearcad.analysis.operation import LoadCase, Operation
from gearcad.elasticity.contact_result import LoadedContact
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.progress import Progress, silent
from gearcad.simulation.root import PartRoot, ToothLoad
from gearcad.simulation.torques import torque_range


@dataclass(frozen=True, eq=False)
class MeshSimulation:
    """One mesh, or a single gear (`pair` is then None). The drive flanks of `pair` are loaded.

    `contact` is at the design's input `torque`, and `sweep` is by input torque. Where there is no
    loaded contact, `refusal` says why.
    """

    name: str
    pair: Pair | None
    roots: dict[str, PartRoot]
    torque: float
    contact: LoadedContact | None
    sweep: dict[float, LoadedContact]
    refusal: DesignError | None = None


@dataclass(frozen=True, eq=False)
class Simulation:
    """`meshes` are by the side that is loaded: coast too, if the design has a `coast_torque`."""

    operation: Operation
    meshes: dict[Side, list[MeshSimulation]]

    def every_mesh(self) -> Iterator[MeshSimulation]:
        for meshes in self.meshes.values():
            yield from meshes

    def roots(self, side: Side = Side.DRIVE) -> dict[str, PartRoot]:
        """By part. A planet's is that of the mesh that stresses it more."""
        roots = {}
        for name in self.operation.gears.parts:
            own = [mesh.roots[name] for mesh in self.meshes[side] if name in mesh.roots]
            roots[name] = max(own, key=lambda root: root.loaded.tensile or 0.0)
        return roots


def run_simulation(
    operation: Operation, torques: Iterable[float] | None = None, *, progress: Progress = silent
) -> Simulation:
    """Naming `torques` asks for loaded contact, so it is an error where that cannot be had."""
    meshes: dict[Side, list[MeshSimulation]] = {side: [] for side in operation.working_sides()}
    asked = None if torques is None else torque_range(operation, torques, Side.DRIVE)
    total = len(meshes) * max(len(operation.gears.pairs), 1)
    progress("Solving the teeth", 0.0)
    for side in meshes:
        for mesh in _meshes(operation, side, asked):
            if mesh.refusal and asked and side is Side.DRIVE:
                raise mesh.refusal
            meshes[side].append(mesh)
            progress("Solving the teeth", sum(map(len, meshes.values())) / total)
    return Simulation(operation, meshes)


def missing_mate(operation: Operation) -> DesignError:
    cause = "loaded contact needs two parts"
    return DesignError(operation.first_part.name, cause, advice="add this one's mate")


def _meshes(
    operation: Operation, side: Side, asked: list[float] | None
) -> Iterator[MeshSimulation]:
    if not operation.gears.pairs:
        name, torque = operation.first_part.name, operation.torque(side)
        root = PartRoot.of(operation, ToothLoad.alone(operation, side, torque))
        yield MeshSimulation(name, None, {name: root}, torque, None, {}, missing_mate(operation))
    for case in operation.cases(side):
        yield _mesh(operation, case, asked)


def _mesh(operation: Operation, case: LoadCase, asked: list[float] | None) -> MeshSimulation:
    from gearcad.elasticity.face_contact import elastic_mesh

    pair, design_torque = case.as_drive().pair, operation.torque(case.side)
    roots = {}
    for index, part in enumerate(case.parts):
        roots[part.name] = PartRoot.of(operation, ToothLoad.in_pair(case, index))
    try:
        elastic = elastic_mesh(case)
        contact = elastic.under(case.torque)
    except DesignError as refusal:
        return MeshSimulation(pair.name, pair, roots, design_torque, None, {}, refusal)
    for index, (name, root) in enumerate(roots.items()):
        roots[name] = root.in_mesh(elastic, contact, index)
    sweep = {}
    for torque in torque_range(operation, asked, case.side):
        try:
            on_pinion = case.scaled(torque / design_torque).torque
            sweep[torque] = contact if on_pinion == case.torque else elastic.under(on_pinion)
        except DesignError as error:
            if asked:
                raise DesignError("torques", f"{torque:g} {error.reason}") from None
            # The usual range ends early where the teeth bend too far.
            break
    return MeshSimulation(pair.name, pair, roots, design_torque, contact, sweep)
