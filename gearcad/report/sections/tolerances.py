"""The gears as made and mounted."""

from collections.abc import Iterator
from dataclasses import replace

from gearcad.report.blocks import Block, Text, report_view
from gearcad.study.study import Study
from gearcad.tolerances.summary import band_tables


def as_made(study: Study) -> Iterator[Block]:
    view, pairs, is_exact = report_view(study.design), study.design.pairs, True
    for pair in pairs:
        band = study.mesh(pair).band
        assert band is not None
        is_exact = is_exact and not band.contributions
        for table in band_tables(view, band):
            yield replace(table, title=f"{pair.name}: {table.title}") if len(pairs) > 1 else table
    if pairs and is_exact:
        yield Text(
            "No tolerance is stated, so every figure on this page is for exact parts. With "
            "[tolerances], the fillets are drawn to clear a nearer mate, and the ranges stand here."
        )
    elif pairs:
        yield Text(
            "The worst case has every tolerance at its limit. The statistical range adds sizes and "
            "runouts as a root sum of squares, and heat and moisture in full. To narrow a range, "
            "tighten the tolerance that adds the most to it."
        )
