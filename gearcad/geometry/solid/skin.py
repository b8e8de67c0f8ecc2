"""All the faces of a body: its sides, and the planes that close and join its tiers."""

from dataclasses import dataclass
from itertools import pairwise

from gearcad.geometry.solid.body import Body, Tier
from gearcad.geometry.solid.sides import tier_sides
from gearcad.geometry.solid.topology import Face, LevelFace


@dataclass(frozen=True)
class Skin:
    """`sides` are in groups that repeat together: one tooth, a rack's closure, a bore."""

    sides: list[list[Face]]
    level_faces: list[LevelFace]


def skin_of(body: Body) -> Skin:
    sides = {tier: tier_sides(tier) for tier in body.tiers}
    stacks = [stack for stack in (body.outer, body.inner) if stack]
    bottom = LevelFace("bottom", 0.0, False, [], [sides[stack[0]].bottom for stack in stacks])
    top = LevelFace("top", body.length, True, [sides[stack[-1]].top for stack in stacks], [])
    steps = []
    for stack in stacks:
        for lower, upper in pairwise(stack):
            below, above = [sides[lower].top], [sides[upper].bottom]
            steps.append(LevelFace("step", lower.high, _narrows(lower, upper), below, above))
    if len(steps) == 1 and body.outer[-1].name == "hub":
        steps[0].name, top.name = "top", "hub end"
        top, steps = steps[0], [top]
    level_faces = [bottom, top, *steps]
    if mark := body.mark:
        marked = min(level_faces, key=lambda face: abs(face.z - mark.high))
        marked.below.append(sides[mark].top)
        level_faces.append(LevelFace("mark floor", mark.low, True, [], [sides[mark].bottom]))
    return Skin([group for each in sides.values() for group in each.faces], level_faces)


def _narrows(lower: Tier, upper: Tier) -> bool:
    """Whether there is less material above the step than below it."""
    return upper.area < lower.area
