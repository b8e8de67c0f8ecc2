"""All the faces of a body: its sides, and the planes that close and join its tiers."""

from dataclasses import dataclass

from gearcad.geometry.solid.body import Body
from gearcad.geometry.solid.sides import tier_sides
from gearcad.geometry.solid.topology import Face, LevelFace


@dataclass(frozen=True)
class Skin:
    """`sides` are in groups that repeat together: one tooth, a rack's closure, a bore."""

    sides: list[list[Face]]
    level_faces: list[LevelFace]


def skin_of(body: Body) -> Skin:
    sides = {tier: tier_sides(tier) for tier in body.tiers}
    level_faces = []
    for level in body.levels:
        below = [sides[tier].top for tier in level.below]
        above = [sides[tier].bottom for tier in level.above]
        level_faces.append(LevelFace(level.name, level.z, level.faces_up, below, above))
    return Skin([group for each in sides.values() for group in each.faces], level_faces)
