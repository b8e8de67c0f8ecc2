"""STL, read back by VTK and measured against the exact solid."""

import cadquery as cq
import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOGeometry import vtkSTLReader

import gearcad
from gearcad.export.stl import stl_bytes
from tests.support.designs import mesh, part, single

PARTS = {
    "spur": lambda: single(14, mesh(30, 20), bore=10, keyway=True),
    "helical": lambda: single(12, mesh(30, 20, helix_angle=35, rotation="cw"), bore=8),
    "chamfered": lambda: single(8, mesh(30, 20, helix_angle=40), face_width=5, end_chamfer=2.4),
    "crowned ring": lambda: single(
        20, mesh(30, 25, helix_angle=20, herringbone=True), internal=True, crowning=0.05
    ),
    "rack": lambda: gearcad.define(
        mesh=mesh(35, 20, helix_angle=15), rack=part(4, crowning=0.05)
    ).parts["rack"],
    "inch": lambda: gearcad.define(
        units="inch", mesh={"diametral_pitch": 12}, gear=part(15, face_width=0.3)
    ).parts["gear"],
}


@pytest.mark.parametrize("name", PARTS)
def test_stl_is_watertight_and_within_the_tolerance_of_the_solid(name, tmp_path):
    gear, tolerance = PARTS[name](), 0.006
    (tmp_path / "part.stl").write_bytes(stl_bytes(gear, tolerance / gear.units.millimeters))
    reader = vtkSTLReader()
    reader.SetFileName(str(tmp_path / "part.stl"))
    reader.Update()
    triangles = vtk_to_numpy(reader.GetOutput().GetPolys().GetConnectivityArray()).reshape(-1, 3)
    corners = vtk_to_numpy(reader.GetOutput().GetPoints().GetData())[triangles].astype(float)

    edges = {(each[index], each[index - 1]) for each in triangles.tolist() for index in range(3)}
    assert len(edges) == triangles.size and edges == {(b, a) for a, b in edges}
    solid = gearcad.to_cadquery(gear)
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(solid.Volume(), rel=1e-3)

    walls = corners[np.ptp(corners[:, :, 2], axis=1) > 0]
    middles = np.random.default_rng(1).choice((walls[:, 0] + walls[:, 2]) / 2, 25)
    misses = [solid.Shells()[0].distance(cq.Vertex.makeVertex(*each)) for each in middles]
    assert 0.1 * tolerance < max(misses) <= tolerance
