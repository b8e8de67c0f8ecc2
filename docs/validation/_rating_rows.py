"""Rows that set printed factors beside those of `gearcad.rate`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import gearcad
from docs.validation.page import Row
from gearcad.rating.assessment import Assessment
from gearcad.rating.measuring import ShapeFactors, measure
from gearcad.rating.summary import design_conditions

COPIED = "The printed values come from secondary transcriptions."

# Each line has a symbol, the key of a result, and its printed value or those of both parts.
Printed = Sequence[tuple[str, str, str]]


def assessment(design: gearcad.Design) -> Assessment:
    """For the steps that `gearcad.rate` does not show. Roots count as their twins."""
    conditions, operation = design_conditions(design), design.operation
    meshes = measure(operation, operation, conditions, ShapeFactors({}, ()))
    return Assessment(meshes, conditions, conditions.torque)


def mesh_of(rating: Mapping[str, Any], name: str = "pinion-gear") -> dict[str, Any]:
    return rating["meshes"][name]["drive"]


def rows_of(
    rating: Mapping[str, Any], printed: Printed, name: str = "pinion-gear"
) -> Iterator[Row]:
    mesh = mesh_of(rating, name)
    for symbol, key, texts in printed:
        if key in mesh:
            yield row_of(symbol, texts, mesh[key])
            continue
        for (part, values), text in zip(mesh["parts"].items(), texts.split(), strict=False):
            yield row_of(f"{symbol}, {part}" if " " in texts else symbol, text, values[key])


def row_of(quantity: str, printed: str, ours: float) -> Row:
    return Row(quantity, float(printed), ours, len(printed.partition(".")[2]))
