"""The sections on wire cutting and molds."""

from collections.abc import Iterator

from gearcad.report.blocks import Block, Notes, Picture
from gearcad.report.figures.shop import cavity_figure, wire_figure
from gearcad.shop.tooling import mold_notes
from gearcad.shop.work import wire_notes
from gearcad.study.study import Study


def wire_paths(study: Study) -> Iterator[Block]:
    for name, plan in study.shop.wire_plans.items():
        yield Picture(wire_figure(plan), f"The center of the wire for {name}, seen from +Z.")
        yield Notes("", list(wire_notes(plan)))


def cavities(study: Study) -> Iterator[Block]:
    for name, tools in study.shop.molds.items():
        figure = cavity_figure(study.design.parts[name], tools.cavity)
        yield Picture(figure, f"The cavity over the finished {name}, both to the same scale.")
        yield Notes("", list(mold_notes(tools)))
