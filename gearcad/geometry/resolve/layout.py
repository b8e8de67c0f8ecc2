"""Which parts there are, and which of them mesh."""

from dataclasses import replace
from itertools import pairwise

from gearcad.errors import DesignError
from gearcad.geometry.gear import Kind, Rotation
from gearcad.geometry.resolve.blank import check_keys_apply
from gearcad.geometry.resolve.draft import Basis, Draft, DraftMesh
from gearcad.geometry.spec import GeometrySpec, PartSpec

PLANETARY = ("sun", "planet", "ring")
_LAYOUTS = [("pinion",), ("gear",), ("rack",), ("pinion", "gear"), ("pinion", "rack"), PLANETARY]


def check_layout(spec: GeometrySpec) -> None:
    names = tuple(spec.parts)
    if names not in _LAYOUTS:
        found = ", ".join(f"[{name}]" for name in names) or "no part"
        raise DesignError(
            names[-1] if names else "pinion",
            f"the design has {found}",
            advice="it needs one of [pinion], [gear] and [rack], or [pinion] with [gear] or "
            "[rack], or [sun], [planet] and [ring]",
        )
    if spec.planetary is not None and names != PLANETARY:
        raise DesignError(
            "planetary", "needs [sun], [planet] and [ring]", advice="add them or remove it"
        )
    if len(names) == 1 and spec.mesh.center_distance is not None:
        raise DesignError(
            "mesh.center_distance", "needs a mate", advice="add one or remove the key"
        )
    if spec.rotation and spec.mesh.rotation and spec.rotation != spec.mesh.rotation:
        raise DesignError("mesh.rotation", "contradicts rotation at the top", advice="remove one")


def draft_meshes(spec: GeometrySpec, basis: Basis) -> list[DraftMesh]:
    rotation = spec.rotation or spec.mesh.rotation or Rotation.CCW
    single = len(spec.parts) == 1
    parts = [
        Draft(name, part, _kind(name, part, single), basis, rotation)
        for name, part in spec.parts.items()
    ]
    if single:
        return [_with_stand_in(parts[0])]
    meshes = [DraftMesh(pinion, gear) for pinion, gear in pairwise(parts)]
    for mesh in meshes:
        pinion, gear = mesh.pinion, mesh.gear
        gear.hand = pinion.hand if gear.kind is Kind.INTERNAL else -pinion.hand
        if gear.kind is Kind.INTERNAL and gear.spec.teeth <= pinion.spec.teeth:
            raise gear.error(
                "teeth", f"a ring needs more teeth than the {pinion.spec.teeth} of {pinion.name}"
            )
    if spec.ring is not None:
        # The planet pushes the ring with the flank that coasts against the sun.
        parts[-1].swapped, parts[-1].rotation = True, rotation.other
    return meshes


def _kind(name: str, part: PartSpec, single: bool) -> Kind:
    kind = {"rack": Kind.RACK, "ring": Kind.INTERNAL}.get(name, Kind.EXTERNAL)
    if part.internal and (name == "gear" or (name == "pinion" and single)):
        kind = Kind.INTERNAL
    if part.internal is not None and part.internal != (kind is Kind.INTERNAL):
        raise DesignError(
            f"{name}.internal",
            f"cannot change what [{name}] is",
            advice="remove it (a ring goes in [gear])",
        )
    check_keys_apply(name, part, kind)
    return kind


def _with_stand_in(part: Draft) -> DraftMesh:
    """A single gear is shaped to pass every standard mate.

    For an external gear the conjugate rack reaches farthest. For a ring or a rack it is the
    largest pinion: one tooth fewer than the ring, or a million teeth.
    """
    teeth = {Kind.EXTERNAL: 1, Kind.INTERNAL: part.spec.teeth - 1, Kind.RACK: 10**6}[part.kind]
    if teeth < 1:
        raise part.error("teeth", "a ring needs at least 2 teeth")
    kind = Kind.RACK if part.kind is Kind.EXTERNAL else Kind.EXTERNAL
    spec = PartSpec(teeth=teeth, face_width=part.spec.face_width)
    mate = replace(part, name="its mate", spec=spec, kind=kind, real=False)
    return DraftMesh(part, mate) if kind is Kind.RACK else DraftMesh(mate, part)
