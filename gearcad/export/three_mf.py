"""3MF: meshes with their unit, names and places, after the 3MF Core Specification 1.3."""

import io
import math
import zipfile
from collections.abc import Iterator, Sequence
from html import escape

from gearcad.export.mesh.triangles import Surface
from gearcad.export.mesh.whole import mesh_of
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body, Placed
from gearcad.text import one_line

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MANUFACTURING = "http://schemas.microsoft.com/3dmanufacturing"
_MODEL_PATH = "3D/3dmodel.model"
_CONTENT_TYPES = (
    f'{_XML}<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" '
    'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    f'{_XML}<Relationships xmlns="{_PACKAGE}/relationships">'
    f'<Relationship Target="/{_MODEL_PATH}" Id="model" Type="{_MANUFACTURING}/2013/01/3dmodel"/>'
    "</Relationships>"
)


def three_mf_bytes(part: Gear | Body, tolerance: float, offset: float = 0.0) -> bytes:
    """`tolerance` and `offset` are those of `mesh_of`."""
    mesh = "".join(_mesh(mesh_of(part, tolerance, offset)))
    return _package(part.name, [_object(1, part.name, mesh)], ['<item objectid="1"/>'])


def assembly_three_mf_bytes(
    name: str, placements: Sequence[Placed], tolerance: float, offset: float = 0.0
) -> bytes:
    """An object for each label, so that a slicer lists every planet. Both lengths are in mm."""
    meshes: dict[int, str] = {}
    objects, items = [], []
    for number, each in enumerate(placements, 1):
        millimeters = each.part.units.millimeters
        if id(each.part) not in meshes:
            mesh = mesh_of(each.part, tolerance / millimeters, offset / millimeters)
            meshes[id(each.part)] = "".join(_mesh(mesh))
        objects.append(_object(number, each.label, meshes[id(each.part)]))
        cosine, sine = math.cos(math.radians(each.angle)), math.sin(math.radians(each.angle))
        origin = (size * millimeters for size in (each.x, each.y, each.z))
        # Clause 3.3: the images of X, Y and Z, then the origin.
        matrix = (cosine, sine, 0, -sine, cosine, 0, 0, 0, 1, *origin)
        transform = " ".join(f"{value:.12f}" for value in matrix)
        items.append(f'<item objectid="{number}" transform="{transform}"/>')
    return _package(name or "assembly", objects, items)


def _object(number: int, name: str, mesh: str) -> str:
    return f'<object id="{number}" type="model" name="{_text(name)}">{mesh}</object>\n'


def _mesh(mesh: Surface) -> Iterator[str]:
    yield "<mesh><vertices>\n"
    vertices, triangles = (tuple(each.ravel().tolist()) for each in (mesh.vertices, mesh.triangles))
    yield '<vertex x="%.7f" y="%.7f" z="%.7f"/>\n' * len(mesh.vertices) % vertices
    yield "</vertices><triangles>\n"
    yield '<triangle v1="%d" v2="%d" v3="%d"/>\n' * len(mesh.triangles) % triangles
    yield "</triangles></mesh>"


def _package(title: str, objects: list[str], items: list[str]) -> bytes:
    model = (
        f'{_XML}<model unit="millimeter" xmlns="{_MANUFACTURING}/core/2015/02">\n'
        f'<metadata name="Title">{_text(title)}</metadata>\n'
        '<metadata name="Application">gearcad</metadata>\n'
        f"<resources>\n{''.join(objects)}</resources>\n<build>{''.join(items)}</build>\n</model>\n"
    )
    parts = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _RELATIONSHIPS,
        _MODEL_PATH: model,
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for path, text in parts.items():
            # A ZipInfo has a fixed date, so that the same design gives the same bytes.
            archive.writestr(zipfile.ZipInfo(path), text, zipfile.ZIP_DEFLATED, compresslevel=3)
    return stream.getvalue()


def _text(name: str) -> str:
    return escape(one_line(name))
