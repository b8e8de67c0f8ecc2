"""STEP in mm, written by OpenCASCADE. It needs OCP, and not CadQuery."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from gearcad.export.kernels import load_ocp
from gearcad.geometry.gear import Gear
from gearcad.geometry.solid.body import Body, Placed
from gearcad.text import one_line

if TYPE_CHECKING:
    from gearcad.export.occ.shell import StepShell

_NAME_MARK = "gearcad_name_"


class Translations:
    """The parts that are translated already, so that their assembly need not do it again."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[Gear | Body, StepShell]] = {}

    def of(self, part: Gear | Body) -> "StepShell":
        load_ocp()
        from gearcad.export.occ.shell import StepShell

        # The part is kept, so that no other can get its id.
        if id(part) not in self._known:
            self._known[id(part)] = part, StepShell(part)
        return self._known[id(part)][1]


def step_bytes(part: Gear | Body, translations: Translations | None = None) -> bytes:
    """One named solid. An assembly of one part would open as an assembly."""
    shell = (translations or Translations()).of(part)
    return _named_step(shell.stand_in, [shell], [part.name], [])


def assembly_step_bytes(
    name: str, placements: Sequence[Placed], translations: Translations | None = None
) -> bytes:
    """Each solid by its label. Copies of a part share one product, which has the part's name."""
    translations = translations or Translations()
    shells = [translations.of(each.part) for each in placements]
    from gearcad.export.occ.shapes import occ_compound

    products: dict[StepShell, str] = {}
    for shell, placed in zip(shells, placements, strict=True):
        products[shell] = placed.part.name if shell in products else placed.label
    compound = occ_compound([each.stand_in for each in shells], placements)
    names = [one_line(name) or "assembly", *products.values()]
    return _named_step(compound, list(products), names, [each.label for each in placements])


def _named_step(
    shape: Any, shells: Sequence["StepShell"], products: Sequence[str], occurrences: Sequence[str]
) -> bytes:
    """The writer garbles accents and breaks long lines inside escapes, so names go in last."""
    from gearcad.export.occ.writer import write_step

    names = [_step_text(name).encode() for name in (*products, *occurrences)]
    marks = [f"{_NAME_MARK}{index}" for index in range(len(names))]
    content = write_step(shape, shells, marks[: len(products)], marks[len(products) :])
    return re.sub(_NAME_MARK.encode() + rb"(\d+)", lambda mark: names[int(mark[1])], content)


def _step_text(name: str) -> str:
    """One line, with all but plain characters in the escape of ISO 10303-21."""

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    return re.sub(r"[^A-Za-z0-9 ,.:_+/()-]+", escaped, one_line(name))
