"""The section that shows how sized gears were chosen."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from gearcad.designfile.design import Design
from gearcad.report.blocks import Block, Notes, Picture, Text, report_view, sentence
from gearcad.report.figures.candidates import candidates_figure
from gearcad.report.page import Page, PageSection, study_page
from gearcad.sizing.summary import Choice
from gearcad.study.study import Study


def sized_page(study: Study, choice: Choice) -> Page:
    """The design's report, with the choice first.

    Its baselines were sized, so they replace the standard gears that only share the teeth.
    """
    page = study_page(study)
    own = PageSection("sizing", "The choice", partial(_blocks, study.design, choice))
    return replace(page, sections=[own, *(s for s in page.sections if s.anchor != "standard")])


def _blocks(design: Design, choice: Choice) -> Iterator[Block]:
    yield Text(
        f"This report is of the column “{choice.picked}”. A runner-up gives up size or torque for "
        "a higher contact ratio, less friction or less bearing load. The symmetric and standard "
        "teeth were sized by the same search, within the same limits."
    )
    yield choice.table(report_view(design))
    yield Notes("Findings", [(name, sentence(text)) for name, text in choice.findings.items()])
    yield Picture(
        candidates_figure(choice),
        f"The search screened {choice.screened:,} sets of {choice.tooth_form} teeth. Each dot is "
        "the best that it saw at that count and contact ratio, by the screen's estimate. Open "
        "marks are the sets of the table.",
    )
    own = [each for each in choice.assumed.items() if each[0].startswith(("sizing.", "mesh."))]
    yield Notes("Left out of the duty, and assumed", own)
