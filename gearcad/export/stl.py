"""Binary STL, in mm."""

import numpy as np

from gearcad.export.mesh.whole import mesh_of
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body

_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_HEADER_SIZE = 80


def stl_bytes(part: Gear | Body, tolerance: float, offset: float = 0.0) -> bytes:
    """`tolerance` and `offset` are those of `mesh_of`."""
    mesh = mesh_of(part, tolerance, offset)
    records = np.zeros(len(mesh.triangles), _RECORD)
    corners = records["corners"]
    corners[:] = mesh.vertices.astype("<f4")[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    # A zero ends the text: ADMesh prints it as a C string, and would read on past the header.
    header = f"gearcad {part.name}, mm".encode()[: _HEADER_SIZE - 1].ljust(_HEADER_SIZE, b"\0")
    return b"".join((header, len(records).to_bytes(4, "little"), records.data))
