"""Loaded contact as typed results."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.load_points import roll_at_place
from gearcad.elasticity.contact_result import LoadedContact
from gearcad.geometry.flank import Side
from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.results import Result, When, inlined, listed, shown
from gearcad.units import Units

_LEAST_EDGE_LOAD = 0.005
_HARMONICS = ("first", "second", "third")


@dataclass(frozen=True, kw_only=True)
class TorqueSummary(Result):
    """The figures of one input torque."""

    torque: float = shown("Input torque", Quantity.TORQUE)
    normal_force: float = listed()
    effective_contact_ratio: float = shown("Effective contact ratio", Quantity.RATIO)
    load_sharing: float = shown("Highest share on one pair", Quantity.PERCENT)
    transmission_error: float = shown("Transmission error, peak to peak", Quantity.MICROMETERS)
    mesh_stiffness: float = shown("Mean mesh stiffness", Quantity.STIFFNESS)
    contact_stress: float = shown("Hertz pressure, without friction", Quantity.STRESS)
    edge_load: float = shown("Highest share on an edge", Quantity.PERCENT)
    root_stress: Mapping[str, float | None] = shown(
        "Root stress of {}", Quantity.STRESS, When.DETAIL
    )
    face_load_factor: float = shown("Face load factor", Quantity.RATIO)
    end_load_factor: float = shown("The same at an end of the face", Quantity.RATIO, When.DETAIL)
    harmonic: Mapping[str, float] = shown("Error's {} harmonic, amplitude", Quantity.MICROMETERS)


@dataclass(frozen=True, kw_only=True)
class CycleCurve(Result):
    """Through one pitch."""

    pinion_angle: list[float] = listed()
    transmission_error: list[float] = listed()
    mesh_stiffness: list[float] = listed()


@dataclass(frozen=True, kw_only=True)
class PathCurve(Result):
    """One pair of teeth, from just before it takes up load to just after."""

    place: list[float] = listed()
    load_share: list[float] = listed()
    contact_stress: list[float | None] = listed()


@dataclass(frozen=True, kw_only=True)
class FaceCurve(Result):
    """Along the width in contact, from its lower end. A root with a sharp corner has no stress."""

    z: list[float] = listed()
    load_factor: list[float] = listed()
    root_stress: Mapping[str, list[float] | None] = listed()


@dataclass(frozen=True, kw_only=True)
class EdgeContact(Result):
    """Where an edge presses on a flank: a tip, or the corner of an undercut."""

    edge: str = listed()
    flank: str = listed()
    diameter: float | None = listed()
    load_share: float = listed()

    def describe(self, units: Units) -> str:
        where = f" at a diameter of {units.show(self.diameter)}" if self.diameter else ""
        return f"presses on the {self.flank}{where}, with up to {self.load_share:.0%} of the load"


@dataclass(frozen=True, kw_only=True)
class LoadedSummary(Result):
    """At the design's torque."""

    figures: TorqueSummary = inlined()
    contact_ratio: float = listed()
    edge_contact: tuple[EdgeContact, ...] = listed()
    cycle: CycleCurve = listed()
    path: PathCurve = listed()
    face: FaceCurve = listed()


def summarize_torque(pair: Pair, torque: float, contact: LoadedContact) -> TorqueSummary:
    micrometer = pair.pinion.units.micrometer
    roots = zip((pair.pinion, pair.gear), contact.roots, strict=True)
    return TorqueSummary(
        torque=torque,
        normal_force=contact.force,
        effective_contact_ratio=contact.effective_contact_ratio,
        load_sharing=contact.load_sharing,
        transmission_error=contact.transmission_error / micrometer,
        mesh_stiffness=contact.mesh_stiffness * micrometer,
        contact_stress=contact.contact_stress,
        edge_load=max(contact.edge_loads),
        root_stress={part.name: root.loaded.tensile for part, root in roots},
        face_load_factor=contact.face_load_factor,
        end_load_factor=contact.end_load_factor,
        harmonic=dict(zip(_HARMONICS, (contact.harmonics / micrometer).tolist(), strict=True)),
    )


def summarize_loaded(pair: Pair, torque: float, contact: LoadedContact) -> LoadedSummary:
    return LoadedSummary(
        figures=summarize_torque(pair, torque, contact),
        contact_ratio=pair.total_contact_ratio(Side.DRIVE),
        edge_contact=_edges(pair, contact),
        cycle=cycle_curve(pair, contact),
        path=path_curve(contact),
        face=face_curve(pair, contact),
    )


def cycle_curve(pair: Pair, contact: LoadedContact) -> CycleCurve:
    micrometer = pair.pinion.units.micrometer
    return CycleCurve(
        pinion_angle=contact.turns.tolist(),
        transmission_error=(contact.lags / micrometer).tolist(),
        mesh_stiffness=(contact.stiffnesses * micrometer).tolist(),
    )


def path_curve(contact: LoadedContact) -> PathCurve:
    loaded = np.flatnonzero(contact.load_shares)
    span = slice(max(loaded[0] - 1, 0), loaded[-1] + 2)
    return PathCurve(
        place=contact.places[span].tolist(),
        load_share=contact.load_shares[span].tolist(),
        contact_stress=[None if np.isnan(p) else p for p in contact.pressures[span].tolist()],
    )


def face_curve(pair: Pair, contact: LoadedContact) -> FaceCurve:
    face, stresses = contact.face, {}
    for index, part in enumerate((pair.pinion, pair.gear)):
        is_sharp = contact.roots[index].loaded.sharp_corner
        stresses[part.name] = None if is_sharp else face.root_stresses[index].tolist()
    loads = face.relative_loads.tolist()
    return FaceCurve(z=face.z.tolist(), load_factor=loads, root_stress=stresses)


def _edges(pair: Pair, contact: LoadedContact) -> tuple[EdgeContact, ...]:
    mesh, parts, edges = pair.drive, (pair.pinion, pair.gear), []
    # At the start of the path the pinion is touched lowest, and at its end the mate.
    for lower, place in enumerate((mesh.start, mesh.end)):
        if contact.edge_loads[lower] <= _LEAST_EDGE_LOAD:
            continue
        form = parts[lower].fillet.drive_form
        rolls = [float(roll_at_place(pair, index, Side.DRIVE, place)) for index in (0, 1)]
        undercut = form.undercut and rolls[lower] < form.roll + 1e-9 * mesh.base_pitch
        edge = lower if undercut else 1 - lower
        pressed = parts[1 - edge]
        found = EdgeContact(
            edge=f"{parts[edge].name} {'undercut' if undercut else 'tip'}",
            flank=pressed.name,
            diameter=pressed.diameter_at(float(pressed.tooth.drive.height_at(rolls[1 - edge]))),
            load_share=contact.edge_loads[lower],
        )
        edges.append(found)
    return tuple(edges)
