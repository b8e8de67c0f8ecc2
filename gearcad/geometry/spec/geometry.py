"""The tables and top-level keys that decide the shapes."""

from dataclasses import dataclass

from gearcad.geometry.approach import Approach
from gearcad.geometry.engagement import Engagement
from gearcad.geometry.gear import Rotation
from gearcad.geometry.spec.cutter import CutterSpec
from gearcad.geometry.spec.kinds import ROTATION
from gearcad.geometry.spec.mesh import MeshSpec
from gearcad.geometry.spec.part import PartSpec
from gearcad.geometry.spec.planetary import PlanetarySpec
from gearcad.tables import KeyRole, choice, key, table, text
from gearcad.units import Units

PART_NAMES = ("pinion", "gear", "rack", "sun", "planet", "ring")


@dataclass(frozen=True, kw_only=True)
class GeometrySpec:
    name: str = key(text, "")
    units: Units = key(choice(Units, **{"in": "inch", "inches": "inch"}), Units.MM)
    rotation: Rotation | None = key(ROTATION, role=KeyRole.SHAPES_TEETH)
    mesh: MeshSpec = key(table(MeshSpec), MeshSpec())
    pinion: PartSpec | None = key(table(PartSpec))
    gear: PartSpec | None = key(table(PartSpec))
    rack: PartSpec | None = key(table(PartSpec))
    sun: PartSpec | None = key(table(PartSpec))
    planet: PartSpec | None = key(table(PartSpec))
    ring: PartSpec | None = key(table(PartSpec))
    planetary: PlanetarySpec | None = key(table(PlanetarySpec))
    cutter: CutterSpec | None = key(table(CutterSpec), role=KeyRole.SHAPES_TEETH)

    @property
    def parts(self) -> dict[str, PartSpec]:
        """The part tables that were given, the driving one first."""
        return {name: part for name in PART_NAMES if (part := getattr(self, name)) is not None}

    def approach(self, names: tuple[str, str], mesh: Engagement) -> Approach:
        """How far tolerances move `mesh` between the parts `names`. Shapes alone have none."""
        return Approach()
