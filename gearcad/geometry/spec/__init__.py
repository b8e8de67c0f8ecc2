"""What a user can say about the geometry: the keys of [mesh], of a part and of [planetary]."""

from gearcad.geometry.spec.fillet_keys import FilletKind
from gearcad.geometry.spec.geometry import PART_NAMES, GeometrySpec
from gearcad.geometry.spec.mesh import MeshSpec
from gearcad.geometry.spec.part import PartSpec
from gearcad.geometry.spec.planetary import Member, PlanetarySpec
from gearcad.geometry.spec.size_keys import MOST_TEETH

__all__ = [
    "MOST_TEETH",
    "PART_NAMES",
    "FilletKind",
    "GeometrySpec",
    "Member",
    "MeshSpec",
    "PartSpec",
    "PlanetarySpec",
]
