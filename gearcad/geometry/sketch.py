"""Light SVG drawings for notebooks and pages, seen from +Z. They are to look at, not to cut."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import cycle
from typing import NamedTuple, Protocol

import numpy as np

from gearcad.geometry.outline import Outline
from gearcad.geometry.plane import Motion, Points

PAINTS = (("#cfe0f1", "#24507c"), ("#f3e0bf", "#855a17"), ("#dcdfe3", "#4a525c"))
"""The fill and the edge of the first, second and third part of a design."""

_SIZE = 4000
"""The longer side of a drawing, in the whole numbers that its paths are made of."""
_PIXELS, _MARGIN = 420, 30


class Drawable(Protocol):
    """What a sketch needs of a `Gear`, which imports this module to show itself."""

    @property
    def name(self) -> str: ...
    @property
    def teeth(self) -> int: ...
    @property
    def module(self) -> float: ...
    @property
    def contours(self) -> tuple[Outline, ...]: ...


class Sketched(Protocol):
    """What a sketch needs of a `Placement`."""

    @property
    def label(self) -> str: ...
    @property
    def part(self) -> Drawable: ...
    @property
    def motion(self) -> Motion: ...


class _Posed(NamedTuple):
    label: str
    part: Drawable
    motion: Motion


def sketch_parts(*posed: tuple[Drawable, Motion]) -> str:
    return sketch([_Posed(part.name, part, pose) for part, pose in posed])


def sketch(placements: Sequence[Sketched]) -> str:
    """An ``svg`` element with the section of each part in its place."""
    rough = np.concatenate([_contours(each, each.part.module / 20)[0] for each in placements])
    corner = complex(rough.real.min(), rough.imag.max())
    width, height = np.ptp(rough.real), np.ptp(rough.imag)
    scale = _SIZE / max(width, height)
    paints = part_paints(placements)
    shapes = []
    for each in placements:
        fill, edge = paints[each.part.name]
        contours = _contours(each, min(1 / scale, each.part.module / 4))
        moves = "Z".join(polyline((points - corner) * scale) for points in contours)
        title = f"<title>{escape(each.label)}: {each.part.teeth} teeth</title>"
        shapes.append(f'<path fill="{fill}" stroke="{edge}" d="{moves}Z">{title}</path>')
    across, down = (round(size * scale) + 2 * _MARGIN for size in (width, height))
    shown = f'width="{across * _PIXELS // _SIZE}" height="{down * _PIXELS // _SIZE}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-_MARGIN} {-_MARGIN} {across} {down}" '
        f'{shown} role="img" fill-rule="evenodd" stroke-width="8" stroke-linejoin="round">'
        f"{''.join(shapes)}</svg>"
    )


def part_paints(placements: Sequence[Sketched]) -> dict[str, tuple[str, str]]:
    """By the name of each part. A train has more names than there are paints."""
    names = dict.fromkeys(each.part.name for each in placements)
    return dict(zip(names, cycle(PAINTS)))


def polyline(points: Iterable[complex], decimals: int = 0) -> str:
    """The ``d`` of an open path. SVG's Y axis points down, so Y changes sign."""
    pairs = (f"{each.real:.{decimals}f},{-each.imag:.{decimals}f}" for each in points)
    return "M" + " ".join(pairs)


def _contours(placement: Sketched, tolerance: float) -> list[Points]:
    return [placement.motion(each.points(tolerance)) for each in placement.part.contours]
