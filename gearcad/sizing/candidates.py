"""Sets of gears as arrays of the numbers that a design file would state. Lengths are its own."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.flank import Side
from gearcad.geometry.plane import Numbers, Reals
from gearcad.sizing.involutes import InvoluteMesh, Teeth
from gearcad.sizing.setting import MeshLeeway, Setting


@dataclass(frozen=True, eq=False, kw_only=True)
class Blanks:
    """All but the tips and the roots.

    `module` and `angles` are normal ones, and angles are in radians. `shift` is the first part's
    profile shift before thinning, where that is what is drawn.
    """

    setting: Setting
    module: Reals
    angles: Mapping[Side, Reals]
    helix_angle: Reals
    distance: Reals
    backlash: Reals
    shift: Reals
    parts: tuple[Teeth, ...]
    widths: Mapping[str, Reals]

    @cached_property
    def meshes(self) -> tuple[InvoluteMesh, ...]:
        pairs = zip(self.parts, self.parts[1:], strict=False)
        return tuple(InvoluteMesh(pinion, gear, self.distance) for pinion, gear in pairs)

    @cached_property
    def tight_meshes(self) -> tuple[InvoluteMesh, ...]:
        """With the centers as near as the tolerances let them come."""
        return tuple(_opened(mesh, -leeway.nearer) for mesh, leeway in self._with_leeways())

    @cached_property
    def loose_meshes(self) -> tuple[InvoluteMesh, ...]:
        return tuple(_opened(mesh, leeway.farther) for mesh, leeway in self._with_leeways())

    @cached_property
    def stretch(self) -> Reals:
        """Transverse lengths along the reference circle over normal ones."""
        return np.asarray(1 / np.cos(self.helix_angle))

    def tight_meshes_of(self, part: Teeth) -> list[InvoluteMesh]:
        return [mesh for mesh in self.tight_meshes if part is mesh.pinion or part is mesh.gear]

    def loaded_sides(self, mesh: InvoluteMesh) -> tuple[Side, ...]:
        """A planet pushes its ring with the flank that coasts against the sun."""
        sides = self.setting.conditions.sides
        return tuple(side.other for side in sides) if mesh.gear.name == "ring" else sides

    def face_width(self, mesh: InvoluteMesh) -> Reals:
        return np.minimum(self.widths[mesh.pinion.name], self.widths[mesh.gear.name])

    def overlap_ratio(self, mesh: InvoluteMesh) -> Reals:
        """Of one helix."""
        width = self.face_width(mesh) / (2 if self.setting.duty.spec.mesh.herringbone else 1)
        return np.asarray(width * np.abs(np.tan(self.helix_angle)) / mesh.pinion.pitch)

    def _with_leeways(self) -> Iterator[tuple[InvoluteMesh, MeshLeeway]]:
        return zip(self.meshes, self.setting.leeways, strict=True)


@dataclass(frozen=True, eq=False)
class Root:
    """Its `height`, and the `radius` of the cutter's tip or of the largest round that fits.

    `clearance` is the one that is drawn, where no cutter settles it.
    """

    height: Reals
    radius: Reals
    clearance: Reals | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Candidates:
    """`tips` are heights, by part. `cutter_addendum` is None where no part is hobbed."""

    blanks: Blanks
    tips: Mapping[str, Reals]
    roots: Mapping[str, Root]
    cutter_addendum: Reals | None

    @property
    def setting(self) -> Setting:
        return self.blanks.setting

    @cached_property
    def loose_paths(self) -> tuple[Mapping[Side, tuple[Reals, Reals]], ...]:
        """For each mesh and side, where contact starts and ends, at its shortest."""
        paths = []
        for mesh in self.blanks.loose_meshes:
            ends = {}
            for side in Side:
                end, start = (
                    part.roll_at(side, self.active_tip(part, side)) - mesh.pitch_roll(part, side)
                    for part in (mesh.pinion, mesh.gear)
                )
                ends[side] = -start, end
            paths.append(ends)
        return tuple(paths)

    def contact_ratio(self, index: int, side: Side) -> Reals:
        """The least transverse one, of the mesh with that index."""
        (start, end), pinion = self.loose_paths[index][side], self.blanks.parts[index]
        return np.asarray((end - start) / (pinion.pitch * np.cos(pinion.angles[side])))

    def active_tip(self, part: Teeth, side: Side) -> Reals:
        """The height where the shortest tooth's involute ends, under any round or chamfer."""
        setting = self.setting
        height = self.tips[part.name] - setting.part_leeways[part.name].shorter
        if radius := setting.making.tip_radius(part.name):
            slope = part.slope_at(side, height)
            return np.asarray(height - radius * (1 - slope / np.hypot(1, slope)))
        return height - (setting.duty.spec.parts[part.name].tip_chamfer or 0.0)


@dataclass(frozen=True, eq=False)
class ShapeLimit:
    """It holds where `slack` is not negative. `key` is the one to change, and `words` name it.

    If it `eases_with_size`, then ``1 + slack`` is about in proportion to the size of the gears.
    """

    key: str
    words: str
    slack: Reals
    eases_with_size: bool = False


def _opened(mesh: InvoluteMesh, gap: Numbers) -> InvoluteMesh:
    """A ring's teeth part as the centers close in."""
    if not gap:
        return mesh
    return InvoluteMesh(mesh.pinion, mesh.gear, mesh.distance + mesh.gear.sign * gap)
