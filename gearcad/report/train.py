"""The report of a train: the whole first, and then every section of each stage."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from gearcad.notices import Notice
from gearcad.report.blocks import Block, Notes, Text, report_view, sentence
from gearcad.report.page import Page, PageSection, study_sections
from gearcad.report.verdict import Verdict, description, verdict
from gearcad.study.study import Study
from gearcad.trains.cluster import cluster_mold, clusters
from gearcad.trains.layout import train_placements
from gearcad.trains.rating import combine_ratings
from gearcad.trains.summary import TrainAnalysis, of_stage, summarize_train
from gearcad.trains.train import Stage, Train

_LEVELS = ("clear", "warned", "broken")


def train_page(train: Train, studies: list[Study]) -> Page:
    """`studies` are those of its stages."""
    summary = summarize_train(train)
    sections = [PageSection("train", "The train", partial(_whole, train, summary))]
    for number, (stage, study) in enumerate(zip(train.stages, studies, strict=True), 1):
        sections += _stage_sections(number, stage, study)
    placements = []
    for placed in train_placements(train):
        placements += placed
    find_notices = cache(partial(_notices, train, studies))
    return Page(
        name=train.name or "Gear train",
        description=f"{len(train.stages)} stages" if len(train.stages) > 1 else "One stage",
        placements=placements,
        find_verdict=lambda: _verdict(train, summary, studies, find_notices()),
        find_notices=find_notices,
        sections=sections,
    )


def _stage_sections(number: int, stage: Stage, study: Study) -> Iterator[PageSection]:
    """The solvers finish one stage after another, and its opening needs all of its results."""
    title = f"Stage {number}"
    opening = partial(_naming_errors, stage, partial(_opening, stage, study))
    yield PageSection(stage.label, title, opening, (number + 1,))
    for own in study_sections(study):
        blocks = partial(_naming_errors, stage, own.blocks)
        turn = (number, *own.turn) if own.turn else ()
        yield PageSection(f"{stage.label}-{own.anchor}", f"{title}: {own.title}", blocks, turn)


def _naming_errors(stage: Stage, blocks: Callable[[], Iterator[Block]]) -> Iterator[Block]:
    with stage.naming_errors():
        yield from blocks()


def _notices(train: Train, studies: list[Study]) -> tuple[Notice, ...]:
    notices = list(train.notices)
    for cluster in clusters(train):
        notices += cluster_mold(cluster).notices
    for stage, study in zip(train.stages, studies, strict=True):
        notices += of_stage(stage, study.notices)
    return tuple(notices)


def _verdict(
    train: Train, summary: TrainAnalysis, studies: list[Study], notices: tuple[Notice, ...]
) -> Verdict:
    view, verdicts = report_view(train.designs[0]), [verdict(study) for study in studies]
    warnings = [sentence(str(notice)) for notice in notices]
    figures = list(view.pick(summary, "ratio", "output_torque", "output_speed"))
    level = max((each.level for each in verdicts), key=_LEVELS.index)
    if any(notice.code == "parts-collide" for notice in train.notices):
        level = "broken"
    elif warnings and level == "clear":
        level = "warned"
    title = "The train fails." if level == "broken" else "Every stage meshes without interference."
    ratings = [study.rating for study in studies if study.rating is not None]
    if len(ratings) == len(studies):
        figures += view.pick(combine_ratings(train, ratings), "torque", "torque_capacity")
        title = title if level == "broken" else "Every stage passes."
    findings = {f"Stage {at}": each.title.removesuffix(".") for at, each in enumerate(verdicts, 1)}
    scope = "Each stage carries the input's torque times the ratios before it, with no losses."
    return Verdict(level, title, findings, scope, warnings, figures)


def _whole(train: Train, summary: TrainAnalysis) -> Iterator[Block]:
    view = report_view(train.designs[0])
    yield view.table("Train", {"": summary})
    labels = [stage.label for stage in train.stages]
    yield view.table("Stages", dict(zip(labels, summary.stages, strict=True)))
    for note in (*summary.notes, *(cluster.note for cluster in clusters(train))):
        yield Text(f"{note}.")


def _opening(stage: Stage, study: Study) -> Iterator[Block]:
    found = verdict(study)
    yield Text(f"{stage.file}: {description(stage.design)}.")
    yield Text(f"{found.title} {found.scope}")
    if found.findings:
        yield Notes("", [(heading, f"{words}.") for heading, words in found.findings.items()])
