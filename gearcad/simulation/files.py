"""The files of `gearcad simulate`: tables and curves as CSV, and stress fields as VTK."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.elasticity.contact_result import FaceLoad
from gearcad.elasticity.stress_field import StressField
from gearcad.geometry.flank import Side
from gearcad.results import Data, as_data
from gearcad.simulation.contact_summary import (
    FaceCurve,
    cycle_curve,
    face_curve,
    path_curve,
    summarize_torque,
)
from gearcad.simulation.ranking import Ranking
from gearcad.simulation.run import MeshSimulation, Simulation
from gearcad.simulation.summary import SimulationSummary
from gearcad.views import csv_bytes, csv_row, curve_rows


def range_csv(simulation: Simulation) -> bytes:
    """A row for each side, mesh and torque."""
    # Every row has a column for the root of every part.
    no_roots = dict.fromkeys(simulation.operation.gears.parts)
    rows = []
    for side, meshes in simulation.meshes.items():
        for mesh in meshes:
            if mesh.refusal and side is Side.DRIVE:
                raise mesh.refusal
            for torque, contact in mesh.sweep.items():
                assert mesh.pair is not None
                figures = summarize_torque(mesh.pair, torque, contact)
                figures = replace(figures, root_stress={**no_roots, **figures.root_stress})
                rows.append({"mesh": mesh.name, "side": str(side), **csv_row(figures)})
    return csv_bytes(rows)


def ranking_csv(ranking: Ranking) -> bytes:
    rows = []
    for member in ranking.members:
        highest = {f"highest_{key}": value for key, value in as_data(member.highest).items()}
        rows.append({"rank": member.rank} | csv_row(member.row) | csv_row(member.loaded) | highest)
    return csv_bytes(rows)


def detail_files(simulation: Simulation, summary: SimulationSummary) -> Iterator[tuple[str, bytes]]:
    for side, meshes in simulation.meshes.items():
        prefix = "" if side is Side.DRIVE else "coast-"
        for name, root in simulation.roots(side).items():
            if curves := summary.sides[side].parts[name].fillet:
                rows = []
                for which, curve in curves.items():
                    rows += curve_rows(curve, root=which)
                yield f"{prefix}{name}-fillet.csv", csv_bytes(rows)
            yield f"{prefix}{name}-field.vtk", _vtk(root.tooth.field)
        for mesh in meshes:
            yield from _curves(mesh, prefix + mesh.name)


def _curves(mesh: MeshSimulation, stem: str) -> Iterator[tuple[str, bytes]]:
    if mesh.pair is None or mesh.contact is None:
        return
    cycles, paths = [], []
    faces: list[Data] = []
    for torque, contact in sorted((mesh.sweep | {mesh.torque: mesh.contact}).items()):
        cycles += curve_rows(cycle_curve(mesh.pair, contact), torque=torque)
        paths += curve_rows(path_curve(contact), torque=torque)
        faces += _face_rows(face_curve(mesh.pair, contact), torque)
    yield f"{stem}-cycle.csv", csv_bytes(cycles)
    yield f"{stem}-path.csv", csv_bytes(paths)
    yield f"{stem}-face.csv", csv_bytes(faces)
    yield f"{stem}-pattern.csv", csv_bytes(_pattern_rows(mesh.contact.face))


def _face_rows(curve: FaceCurve, torque: float) -> Iterator[Data]:
    for at, z in enumerate(curve.z):
        row: Data = {"torque": torque, "z": z, "load_factor": curve.load_factor[at]}
        for name, stresses in curve.root_stress.items():
            row[f"{name}_root_stress"] = stresses[at] if stresses else None
        yield row


def _pattern_rows(face: FaceLoad) -> Iterator[Data]:
    for place, pressures in zip(face.places.tolist(), face.pressures.tolist(), strict=True):
        for z, pressure in zip(face.z.tolist(), pressures, strict=True):
            yield {"place": place, "z": z, "contact_stress": pressure}


def _vtk(field: StressField) -> bytes:
    """VTK's legacy text format, which ParaView reads."""
    points, cells = len(field.points), len(field.triangles)
    lines = [
        "# vtk DataFile Version 3.0\ngearcad stress field\nASCII\nDATASET POLYDATA",
        f"POINTS {points} double",
        *(f"{x:.12g} {y:.12g} 0" for x, y in field.points.tolist()),
        f"POLYGONS {cells} {4 * cells}",
        *("3 {} {} {}".format(*corners) for corners in field.triangles.tolist()),
        f"POINT_DATA {points}\nFIELD stresses 3",
    ]
    for name in ("largest_principal", "least_principal", "von_mises"):
        lines += [f"{name} 1 {points} double", *(f"{v:.6g}" for v in getattr(field, name).tolist())]
    return "\n".join([*lines, ""]).encode()
