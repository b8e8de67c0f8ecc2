"""What a part has that its rating does not see, or sees only roughly."""

from collections.abc import Iterator

from gearcad.geometry.part_set import PartSet
from gearcad.notices import Notice
from gearcad.rating.conditions import Conditions
from gearcad.rating.measuring import ShapeFactors


def part_notices(gears: PartSet, conditions: Conditions, shapes: ShapeFactors) -> Iterator[Notice]:
    if shapes.estimated:
        yield Notice(
            "estimated-root",
            f"{shapes.estimated[0]}.fillet",
            f"the root safety of {' and '.join(shapes.estimated)} is an estimate by beam theory, "
            "which can be far off on a tight fillet",
            "use finite elements, which need a fillet without a sharp corner",
        )
    spec = conditions.spec
    for name, part in gears.parts.items():
        is_solved = spec.loaded_contact and not conditions.has_plastic
        for key in part.lead_relief_keys:
            if key != "crowning" and not (is_solved or spec.stated("face_load_factor", name)):
                cause = f"the face load factor does not see the {key} of {name}"
                advice = "set loaded_contact = true in [rating], or give a face_load_factor"
                yield Notice("unrated-relief", f"{name}.{key}", cause, advice)
        wall = (part.root_diameter or 0.0) / 2 - part.bore_reach
        if part.keyway and wall < part.addendum + part.dedendum:
            yield Notice(
                "thin-rim",
                f"{name}.keyway",
                f"the keyway of {name} leaves {part.units.show(wall)} under the root, less than a "
                "tooth's depth, and the rating does not see it",
                "use a smaller bore, or no key",
                value=wall,
                limit=part.addendum + part.dedendum,
            )
