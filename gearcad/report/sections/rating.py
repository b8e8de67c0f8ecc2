"""The section on load capacity: safety factors, life, and every factor behind them."""

from collections.abc import Iterator

from gearcad.rating.tables import factor_tables
from gearcad.report.blocks import Block, Notes, Text, report_view, sentence
from gearcad.study.study import Study


def load_capacity(study: Study) -> Iterator[Block]:
    rating, view = study.rating, report_view(study.design)
    if rating is None:
        return
    yield Text(
        "Each value is the worst of a part's flanks and meshes. A life holds at the safeties that "
        "are asked for. It is rough, as a hundredth of the stress moves it by a tenth or more."
    )
    yield view.table("Parts", rating.parts)
    if study.method_notices:
        entries = [(notice.key, sentence(str(notice))) for notice in study.method_notices]
        yield Notes("Outside the range of the method", entries)
    yield Notes("Left out, and assumed", list(rating.assumed.items()))
    yield from factor_tables(rating, view)
    methods = []
    for subject, text in rating.methods.items():
        methods.append((subject[0].upper() + subject[1:], sentence(text)))
    yield Notes("Methods", methods)
