"""Solve a design by numerical elasticity, and keep everything for tables and plots."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gearcad.commands.simulation.loads import (
    design_torques,
    loaded_pairs,
    materials,
    require_pairs,
    torque_range,
)
from gearcad.commands.simulation.root import PartRoot, ToothLoad, require_torque
from gearcad.designfile.design import Design
from gearcad.elasticity.loaded_contact import ElasticPair, LoadedContact
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.progress import Progress, silent


@dataclass(frozen=True, eq=False)
class MeshSimulation:
    """One mesh, or a single gear (`pair` is then None). The drive flanks of `pair` are loaded.

    `contact` is at the design's torque, and `sweep` is by input torque. Where there is no loaded
    contact, `refusal` says why.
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

    design: Design
    meshes: dict[Side, tuple[MeshSimulation, ...]]

    def roots(self, side: Side = Side.DRIVE) -> dict[str, PartRoot]:
        """By part. A planet's is that of the mesh that stresses it more."""
        return {
            name: max(
                (mesh.roots[name] for mesh in self.meshes[side] if name in mesh.roots),
                key=lambda root: root.loaded.tensile or 0.0,
            )
            for name in self.design.parts
        }


def run_simulation(
    design: Design, torques: Iterable[float] | None = None, *, progress: Progress = silent
) -> Simulation:
    """Naming `torques` asks for loaded contact, so it is an error where that cannot be had."""
    require_torque(design)
    if torques is not None:
        torques = torque_range(design, torques, Side.DRIVE)
    sides = design_torques(design)
    meshes: dict[Side, tuple[MeshSimulation, ...]] = dict.fromkeys(sides, ())
    total = len(sides) * max(len(design.pairs), 1)
    progress("Solving the teeth", 0.0)
    for side, torque in sides.items():
        for mesh in _meshes(design, side, torque, torques):
            if mesh.refusal and torques is not None and side is Side.DRIVE:
                raise mesh.refusal
            meshes[side] += (mesh,)
            progress("Solving the teeth", sum(map(len, meshes.values())) / total)
    return Simulation(design, meshes)


def _meshes(
    design: Design, side: Side, torque: float, torques: list[float] | None
) -> Iterator[MeshSimulation]:
    try:
        require_pairs(design)
    except DesignError as refusal:
        (name,) = design.parts
        root = PartRoot.of(design, ToothLoad.alone(design, side, torque))
        yield MeshSimulation(name, None, {name: root}, torque, None, {}, refusal)
    for pair, share in loaded_pairs(design, side):
        loads = [ToothLoad.in_pair(pair, index, share * torque) for index in (0, 1)]
        roots = {load.part.name: PartRoot.of(design, load) for load in loads}
        try:
            elastic = ElasticPair.of(pair, materials(design, pair))
            contact = elastic.under(share * torque)
        except DesignError as refusal:
            yield MeshSimulation(pair.name, pair, roots, torque, None, {}, refusal)
            continue
        if loads[0].pairs > 1:
            named = enumerate(roots.items())
            roots = {name: root.sharing(elastic, contact, index) for index, (name, root) in named}
        sweep = _sweep(elastic, share, torque_range(design, torques, side), torques is not None)
        yield MeshSimulation(pair.name, pair, roots, torque, contact, sweep)


def _sweep(
    elastic: ElasticPair, share: float, torques: list[float], asked: bool
) -> dict[float, LoadedContact]:
    """The usual range ends early where the teeth bend too far."""
    sweep = {}
    for torque in torques:
        try:
            sweep[torque] = elastic.under(share * torque)
        except DesignError as error:
            if asked:
                raise DesignError("torques", f"{torque:g} {error.reason}") from None
            break
    return sweep
