"""The files of `gearcad simulate`. They hold numbers and gearcad's own names, never users' text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearcad.cli.design_tables import as_csv
from gearcad.commands.simulation.run import MeshSimulation, Simulation
from gearcad.commands.simulation.simulate import (
    contact_entries,
    cycle_entries,
    fillet_entries,
    path_entries,
)
from gearcad.elasticity.plane_model import StressField
from gearcad.geometry.flank import Side


def range_csv(simulation: Simulation) -> bytes:
    """A row for each side, mesh and torque."""
    if refusal := next((m.refusal for m in simulation.meshes[Side.DRIVE] if m.refusal), None):
        raise refusal
    rows = []
    for side, meshes in simulation.meshes.items():
        for mesh in meshes:
            for torque, contact in mesh.sweep.items():
                assert mesh.pair is not None
                entries = contact_entries(mesh.pair, torque, contact)
                entries["root_stress"] = (
                    dict.fromkeys(simulation.design.parts) | entries["root_stress"]
                )
                rows.append({"mesh": mesh.name, "side": str(side), **_flat(entries)})
    return as_csv(rows)


def ranking_csv(ranking: Mapping[str, Any]) -> bytes:
    return as_csv(
        [
            {key: value for key, value in member.items() if not isinstance(value, dict)}
            | _flat(member["loaded"])
            | {f"highest_{key}": value for key, value in member["highest"].items()}
            for member in ranking["members"]
        ]
    )


def detail_files(simulation: Simulation) -> Iterator[tuple[str, bytes]]:
    for side, meshes in simulation.meshes.items():
        prefix = "" if side is Side.DRIVE else "coast-"
        for name, root in simulation.roots(side).items():
            if not root.loaded.sharp_corner:
                sides = {"loaded": root.loaded, "opposite": root.opposite}
                rows = [
                    r for key, each in sides.items() for r in _rows(fillet_entries(each), root=key)
                ]
                yield f"{prefix}{name}-fillet.csv", as_csv(rows)
            yield f"{prefix}{name}-field.vtk", _vtk(root.tooth.field)
        for mesh in meshes:
            yield from ((prefix + name, data) for name, data in _curves(mesh))


def _curves(mesh: MeshSimulation) -> Iterator[tuple[str, bytes]]:
    if mesh.pair and mesh.contact:
        contacts = sorted((mesh.sweep | {mesh.torque: mesh.contact}).items())
        cycles = [
            r for t, each in contacts for r in _rows(cycle_entries(mesh.pair, each), torque=t)
        ]
        paths = [r for t, each in contacts for r in _rows(path_entries(each), torque=t)]
        yield f"{mesh.name}-cycle.csv", as_csv(cycles)
        yield f"{mesh.name}-path.csv", as_csv(paths)


def _flat(entries: Mapping[str, Any]) -> dict[str, Any]:
    roots = {f"{name}_root_stress": value for name, value in entries["root_stress"].items()}
    return {key: value for key, value in entries.items() if key != "root_stress"} | roots


def _rows(columns: Mapping[str, Sequence[Any]], **first: Any) -> list[dict[str, Any]]:
    lines = zip(*columns.values(), strict=True)
    return [first | dict(zip(columns, line, strict=True)) for line in lines]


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
