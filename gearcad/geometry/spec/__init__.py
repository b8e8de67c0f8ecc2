"""What a user can say about the geometry: the keys of [mesh], of a part and of [planetary]."""

from gearcad.geometry.spec.fillet_keys import FilletKind
from gearcad.geometry.spec.geometry import PART_NAMES, GeometrySpec
from gearcad.geometry.spec.mesh import PITCH_KEYS, MeshSpec
from gearcad.geometry.spec.part import PartSpec
from gearcad.geometry.spec.planetary import Member, PlanetarySpec, Spacing
from gearcad.geometry.spec.size_keys import MOST_TEETH

__all__ = [
    "MOST_TEETH",
    "PART_NAMES",
    "PITCH_KEYS",
    "FilletKind",
    "GeometrySpec",
    "Member",
    "MeshSpec",
    "PartSpec",
    "PlanetarySpec",
    "Spacing",
]
