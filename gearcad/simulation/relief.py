"""Pick the tip relief, and where the face needs it the crowning, for a range of torques."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.operation import LoadCase
from gearcad.designfile.design import Design, merge_tables
from gearcad.designfile.spec import read_spec
from gearcad.elasticity.face_contact import SlicedPair, elastic_mesh
from gearcad.elasticity.face_relief import search_modification
from gearcad.elasticity.loaded_contact import ElasticPair
from gearcad.elasticity.relief import Relief, search_relief
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.geometry.resolve.assemble import resolve
from gearcad.progress import Progress, silent
from gearcad.simulation.relief_choice import KeysByPart, ReliefChoice
from gearcad.simulation.run import missing_mate
from gearcad.simulation.torques import torque_range

_MOST_SEARCHED_TORQUES = 8
_MOST_SEARCHED_WITH_CROWNING = 3


def choose_relief(
    design: Design, torques: Iterable[float] | None, progress: Progress = silent
) -> ReliefChoice:
    operation = design.operation
    if not design.pairs:
        raise missing_mate(operation)
    torques = torque_range(operation, torques, Side.DRIVE)
    # The drive torque alone loads both flanks of a planet, which leaves none for a coast relief.
    sides = [Side.DRIVE] if design.gears.planetary else operation.working_sides()
    meshes: list[_PlainMesh] = []
    errors: dict[Side, dict[str, float]] = {side: {} for side in sides}
    for side in sides:
        inputs = torque_range(operation, torques, side)
        for unit_case in operation.cases(side, 1.0):
            mesh = _PlainMesh.of(unit_case, inputs)
            errors[side][unit_case.pair.name] = mesh.highest_error() / design.units.micrometer
            meshes.append(mesh)
    if _needs_crowning(meshes[0].case):
        found = _crowned_keys(design, meshes, progress)
    else:
        found = [_tip_keys(design, mesh, progress) for mesh in meshes]
    changes: KeysByPart = {name: {} for name in design.parts}
    for keys in found:
        for name, own in keys.items():
            changes[name] |= own
    return ReliefChoice(parts=changes, unrelieved_transmission_error=errors)


@dataclass(frozen=True, eq=False)
class _PlainMesh:
    """One side of a mesh, without what is to be found. `torques` are on its pinion."""

    case: LoadCase
    elastic: ElasticPair | SlicedPair
    torques: list[float]

    @classmethod
    def of(cls, unit_case: LoadCase, inputs: list[float]) -> "_PlainMesh":
        parts = [replace(part, tooth=part.tooth.unrelieved) for part in unit_case.parts]
        if _needs_crowning(unit_case):
            parts = [replace(part, crowning=0.0) for part in parts]
        case = replace(unit_case, pair=replace(unit_case.pair, pinion=parts[0], gear=parts[1]))
        return cls(case, elastic_mesh(case), [case.torque * torque for torque in inputs])

    def highest_error(self) -> float:
        return max(self.elastic.under(torque).transmission_error for torque in self.torques)

    def some_torques(self, most: int) -> list[float]:
        picks = np.unique(np.linspace(0, len(self.torques) - 1, most).round())
        return [self.torques[int(at)] for at in picks]

    @property
    def misalignments(self) -> list[float]:
        """None and the stated one. Its sign is taken as known only with a helix correction."""
        stated, pair = self.case.misalignment, self.elastic.pair
        is_signed = pair.pinion.drive_helix_correction or pair.gear.drive_helix_correction
        # Spur teeth are the same from either end.
        either_way = pair.pinion.helix_angle and not is_signed
        return sorted({0.0, stated, -stated if either_way else stated})


def _needs_crowning(case: LoadCase) -> bool:
    return bool(case.misalignment or case.pair.pinion.helix_angle)


def _tip_keys(design: Design, mesh: _PlainMesh, progress: Progress) -> KeysByPart:
    """Those of the best relief that the teeth have room for."""
    plain = mesh.elastic.coarse() if isinstance(mesh.elastic, SlicedPair) else mesh.elastic
    for relief in search_relief(plain, mesh.some_torques(_MOST_SEARCHED_TORQUES), progress):
        keys = _keys(design, plain.pair, relief)
        if _fits(design, keys):
            return keys
    return _keys(design, plain.pair, None)


def _crowned_keys(design: Design, meshes: list[_PlainMesh], progress: Progress) -> list[KeysByPart]:
    """The pinion or the planet is crowned, by the most that one of its meshes needs."""
    crowned = "planet" if design.gears.planetary else meshes[0].case.pair.pinion.name

    def best(mesh: _PlainMesh, crowning: float | None) -> tuple[float, KeysByPart]:
        assert isinstance(mesh.elastic, SlicedPair)
        torques = mesh.some_torques(_MOST_SEARCHED_WITH_CROWNING)
        index = [part.name for part in mesh.case.parts].index(crowned)
        for change in search_modification(
            mesh.elastic.coarse(), torques, mesh.misalignments, index, crowning, progress
        ):
            keys = _keys(design, mesh.elastic.pair, change.relief)
            for name in keys:
                keys[name]["crowning"] = None
            keys[crowned]["crowning"] = round(change.crowning, design.units.decimals + 1) or None
            if _fits(design, keys):
                return change.crowning, keys
        raise DesignError(
            "load.misalignment" if mesh.case.misalignment else "load.torque",
            f"needs more tip relief or crowning than the teeth of {mesh.case.pair.name} can take",
            advice="lower it, or make the tips thicker",
        )

    found = [best(mesh, None) for mesh in meshes]
    most = max(crowning for crowning, _ in found)
    return [
        keys if crowning == most else best(mesh, most)[1]
        for mesh, (crowning, keys) in zip(meshes, found, strict=True)
    ]


def _fits(design: Design, keys: KeysByPart) -> bool:
    try:
        resolve(read_spec(merge_tables(design.tables, keys)))
    except DesignError:
        return False
    return True


def _keys(design: Design, pair: Pair, relief: Relief | None) -> KeysByPart:
    changes: KeysByPart = {}
    for part in (pair.pinion, pair.gear):
        amount = start = shape = None
        if relief:
            height = float(part.tooth.drive.height_at(relief.start_roll(part)))
            amount = round(relief.amount, design.units.decimals + 1)
            start = round(part.diameter_at(height) or height, design.units.decimals)
            shape = str(relief.shape)
        side = design.operation.own_side(part)
        changes[part.name] = {
            f"{side}_tip_relief": amount,
            f"{side}_relief_start": start,
            f"{side}_relief_shape": shape,
        }
    return changes
