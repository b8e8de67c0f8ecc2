"""Reading meshes back, with none of the code that wrote them."""

import io
import re
import subprocess
import zipfile
from xml.etree import ElementTree

import numpy as np
import shapely

from tests.support.programs import require

CORE = "{http://schemas.microsoft.com/3dmanufacturing/core/2015/02}"


def stl_corners(content):
    """For each triangle, its three corners."""
    records = np.frombuffer(content, np.uint8, offset=84).reshape(-1, 50)
    assert len(records) == int.from_bytes(content[80:84], "little")
    return records[:, 12:48].copy().view("<f4").reshape(-1, 3, 3).astype(float)


def read_3mf(content):
    """The model's element, and the placed corners of each item by its object's name."""
    model = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("3D/3dmodel.model"))
    objects = {each.get("id"): each for each in model.iter(f"{CORE}object")}
    placed = {}
    for item in model.iter(f"{CORE}item"):
        found = objects[item.get("objectid")]
        vertices = np.array(
            [[*each.attrib.values()] for each in found.iter(f"{CORE}vertex")], float
        )
        triangles = np.array([[*t.attrib.values()] for t in found.iter(f"{CORE}triangle")], int)
        matrix = np.array(item.get("transform", "1 0 0 0 1 0 0 0 1 0 0 0").split(), float)
        placed[found.get("name")] = (vertices @ matrix[:9].reshape(3, 3) + matrix[9:])[triangles]
    return model, placed


def is_watertight(corners):
    """Every edge is used once in each direction."""
    rows = np.ascontiguousarray(corners + 0.0).reshape(-1, 3).view("V24").ravel()
    start = np.unique(rows, return_inverse=True)[1].reshape(-1, 3).astype(np.int64)
    end = np.roll(start, 1, axis=1)
    forward, backward = np.sort(start << 32 | end, None), np.sort(end << 32 | start, None)
    return bool((start != end).all() and np.diff(forward).all() and (forward == backward).all())


def mesh_volume(corners):
    return np.linalg.det(corners).sum() / 6


def mesh_area(corners):
    sides = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    return np.linalg.norm(sides, axis=1).sum() / 2


def mesh_section(corners, z):
    """As a shapely shape. No corner may lie at `z`."""
    edges = np.stack([corners, np.roll(corners, 1, axis=1)], axis=2).reshape(-1, 2, 3)
    edges = edges[(edges[:, 0, 2] < z) != (edges[:, 1, 2] < z)]
    rising = (edges[:, 0, 2] < z)[:, None]
    low, high = (
        np.where(rising, edges[:, 0], edges[:, 1]),
        np.where(rising, edges[:, 1], edges[:, 0]),
    )
    points = low + (high - low) * ((z - low[:, 2]) / (high[:, 2] - low[:, 2]))[:, None]
    return shapely.build_area(shapely.multilinestrings(points[:, :2].reshape(-1, 2, 2)))


def admesh(content, folder):
    """ADMesh's count of separate parts, its volume, and the sum of all that it had to mend."""
    (folder / "checked.stl").write_bytes(content)
    command = [require("admesh"), folder / "checked.stl"]
    text = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout

    def figure(label):
        return float(re.search(rf"{label}\s*:\s*(-?[\d.]+)", text)[1])

    faults = (
        "Total disconnected facets",
        "Degenerate facets",
        "Edges fixed",
        "Facets removed",
        "Facets added",
        "Facets reversed",
        "Backwards edges",
        "Normals fixed",
    )
    return figure("Number of parts"), figure("Volume"), sum(map(figure, faults))
