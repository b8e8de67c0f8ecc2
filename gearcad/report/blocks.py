"""What a page is made of. All text is plain: the template escapes it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.figure import Figure

from gearcad.designfile.design import Design
from gearcad.results import When
from gearcad.views import Table, View


@dataclass(frozen=True)
class Picture:
    figure: Figure
    caption: str


@dataclass(frozen=True)
class Text:
    words: str


@dataclass(frozen=True)
class Notes:
    """Sentences, each under a name."""

    title: str
    entries: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Roller:
    """A pair that the reader can roll. `drawing` is from `roller.roller`."""

    drawing: Mapping[str, Any]
    caption: str


Block = Table | Picture | Text | Notes | Roller
"""Each is drawn by the macro of its name, in template/blocks.html."""


def report_view(design: Design) -> View:
    conditions, load = When.ALWAYS, design.spec.load
    if design.operation.first_part.helix_angle:
        conditions |= When.HELICAL
    if load and load.friction:
        conditions |= When.FRICTION
    return View(design.units, conditions)


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."
