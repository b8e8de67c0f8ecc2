"""A pair before its teeth are sized, which is all that synthesis needs of resolving."""

from dataclasses import dataclass, replace

from gearcad.geometry.engagement import Engagement
from gearcad.geometry.resolve.basis import find_basis
from gearcad.geometry.resolve.draft import Log
from gearcad.geometry.resolve.fit import separation_at
from gearcad.geometry.resolve.layout import draft_meshes
from gearcad.geometry.spec import GeometrySpec


@dataclass(frozen=True)
class BlankPair:
    """`engagement` is seen from the pinion. Its teeth have no shift and no addendum.

    `module` is normal, and `stretch` is transverse over normal length on the reference circle.
    """

    names: tuple[str, str]
    module: float
    stretch: float
    engagement: Engagement

    def at(self, separation: float) -> "BlankPair":
        return replace(self, engagement=replace(self.engagement, separation=separation))


def blank_pair(spec: GeometrySpec) -> BlankPair:
    """The two parts of `spec`, at its center distance or else at the standard one."""
    basis = find_basis(spec, Log())
    (mesh,) = draft_meshes(spec, basis)
    if spec.mesh.center_distance is not None:
        mesh = mesh.at(separation_at(mesh, spec.mesh.center_distance))
    names = mesh.pinion.name, mesh.gear.name
    return BlankPair(names, basis.module, basis.stretch, mesh.seen_from(mesh.pinion))


def normal_module(spec: GeometrySpec) -> float:
    """It needs no tooth counts."""
    return find_basis(spec, Log()).module
