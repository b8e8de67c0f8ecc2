"""The sections on wire cutting and molds."""

from collections.abc import Iterable, Iterator

from gearcad.commands.shop import mold_notes, wire_notes
from gearcad.report.blocks import Block, Notes, Picture
from gearcad.report.figures.shop import cavity_figure, wire_figure
from gearcad.report.study import Study


def wire_paths(study: Study) -> Iterator[Block]:
    for name, plan in study.shop.wire_plans.items():
        yield Picture(wire_figure(plan), f"The center of the wire for {name}, seen from +Z.")
        yield _notes(wire_notes(plan))


def cavities(study: Study) -> Iterator[Block]:
    for name, tools in study.shop.molds.items():
        figure = cavity_figure(study.design.parts[name], tools.cavity)
        yield Picture(figure, f"The cavity over the finished {name}, both to the same scale.")
        yield _notes(mold_notes(tools))


def _notes(lines: Iterable[str]) -> Notes:
    """Each line starts with the name of its file."""
    return Notes("", [line.partition(": ")[::2] for line in lines])
