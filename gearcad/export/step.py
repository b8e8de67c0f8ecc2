"""STEP in mm, written by OpenCASCADE. It needs OCP, and not CadQuery."""

import re
from collections.abc import Sequence
from typing import Any

from gearcad.export.kernels import load_ocp
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body, Placed
from gearcad.text import one_line

_NAME_MARK = "gearcad_name_"


def step_bytes(part: Gear | Body) -> bytes:
    """One named solid. An assembly of one part would open as an assembly."""
    load_ocp()
    from gearcad.export.occ.shapes import occ_solid

    return _named_step(occ_solid(part), [part.name], [])


def assembly_step_bytes(name: str, placements: Sequence[Placed]) -> bytes:
    """Each solid by its label. Copies of a part share one product, which has the part's name."""
    load_ocp()
    from gearcad.export.occ.shapes import occ_compound

    products: dict[int, str] = {}
    for each in placements:
        products[id(each.part)] = each.part.name if id(each.part) in products else each.label
    names = [one_line(name) or "assembly", *products.values()]
    return _named_step(occ_compound(placements), names, [each.label for each in placements])


def _named_step(shape: Any, products: Sequence[str], occurrences: Sequence[str]) -> bytes:
    """The writer garbles accents and breaks long lines inside escapes, so names go in last."""
    from gearcad.export.occ.writer import write_step

    names = [_step_text(name).encode() for name in (*products, *occurrences)]
    marks = [f"{_NAME_MARK}{index}" for index in range(len(names))]
    content = write_step(shape, marks[: len(products)], marks[len(products) :])
    return re.sub(_NAME_MARK.encode() + rb"(\d+)", lambda mark: names[int(mark[1])], content)


def _step_text(name: str) -> str:
    """One line, with all but plain characters in the escape of ISO 10303-21."""

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    return re.sub(r"[^A-Za-z0-9 ,.:_+/()-]+", escaped, one_line(name))
