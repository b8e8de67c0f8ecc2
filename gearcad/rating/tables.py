"""A rating in the tables and the words that the terminal, the report and FreeCAD share."""

import math
from dataclasses import replace

from gearcad.quantities import Quantity
from gearcad.rating.measuring import AS_DRAWN
from gearcad.rating.summary import Rating
from gearcad.results import Result, When
from gearcad.text import significant
from gearcad.views import Table, View

_MOST_FAILURES = 4


def verdict(rating: Rating) -> tuple[str, dict[str, str]]:
    """Pass or fail in a sentence; then, by their headings, what binds and what would help."""
    unit = Quantity.TORQUE.unit(rating.units)
    headline = f"{'Passes' if rating.passes else 'Fails'} at {significant(rating.torque, 4)} {unit}"
    if rating.torque_capacity:
        headline += f": the torque capacity is {_rounded_down(rating.torque_capacity)} {unit}"
    else:
        headline += ", and at any other torque"
    if rating.corner != AS_DRAWN:
        headline += f", at the {rating.corner} corner of the tolerances"
    for key, material in rating.assumed.items():
        if key.endswith("material.name") and material not in headline:
            headline += f", if made of {material}"
    notes = {"The limit that binds": rating.limit.text}
    others = [each.text for each in rating.failures if each.text != rating.limit.text]
    if others:
        more = f"; and {len(others) - _MOST_FAILURES} more" if len(others) > _MOST_FAILURES else ""
        notes["Also failing"] = "; ".join(others[:_MOST_FAILURES]) + more
    notes["What would help"] = rating.limit.advice
    return headline, notes


def factor_tables(rating: Rating, view: View) -> list[Table]:
    """For each mesh, one of its own factors and one of its parts'."""
    tables = []
    for name, sides in rating.meshes.items():
        if any(each.overlap_ratio for each in sides.values()):
            view = replace(view, conditions=view.conditions | When.HELICAL)
        meshes: dict[str, Result] = {}
        parts: dict[str, Result] = {}
        for side, mesh in sides.items():
            meshes[f"{side} load"] = mesh
            parts |= {f"{part} {each.flank}": each for part, each in mesh.parts.items()}
        tables += [view.table(f"Mesh {name}", meshes), view.table("Its flanks and roots", parts)]
    return tables


def _rounded_down(torque: float) -> str:
    """To four digits, so that the figure shown passes when it is typed back in."""
    step = 10.0 ** (math.floor(math.log10(torque)) - 3)
    return significant(math.floor(torque / step) * step, 4)
