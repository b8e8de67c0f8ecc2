"""The report of a train: the whole first, and then every section of each stage."""

from collections.abc import Iterator
from functools import partial

from gearcad.report.blocks import Block, Notes, Text, report_view, sentence
from gearcad.report.page import Page, PageSection, study_sections
from gearcad.report.verdict import Verdict, description, verdict
from gearcad.study.study import Study
from gearcad.trains.cluster import cluster_mold, clusters
from gearcad.trains.layout import train_placements
from gearcad.trains.rating import combine_ratings
from gearcad.trains.summary import of_stage, summarize_train
from gearcad.trains.train import Stage, Train

_LEVELS = ("clear", "warned", "broken")


def train_page(train: Train, studies: list[Study]) -> Page:
    """`studies` are those of its stages."""
    sections = [PageSection("train", "The train", partial(_whole, train))]
    verdicts, notices, placements = [], list(train.notices), []
    for cluster in clusters(train):
        notices += cluster_mold(cluster).notices
    for number, (stage, study) in enumerate(zip(train.stages, studies, strict=True), 1):
        with stage.naming_errors():
            verdicts.append(verdict(study))
        notices += of_stage(stage, study.notices)
        opening = partial(_opening, stage, verdicts[-1])
        sections.append(PageSection(stage.label, f"Stage {number}", opening))
        for anchor, title, blocks in study_sections(study):
            sections.append(
                PageSection(f"{stage.label}-{anchor}", f"Stage {number}: {title}", blocks)
            )
    for placed in train_placements(train):
        placements += placed
    warnings = [sentence(str(notice)) for notice in notices]
    return Page(
        name=train.name or "Gear train",
        description=f"{len(train.stages)} stages" if len(train.stages) > 1 else "One stage",
        placements=placements,
        find_verdict=partial(_verdict, train, studies, verdicts, warnings),
        find_notices=lambda: tuple(notices),
        sections=sections,
    )


def _verdict(
    train: Train, studies: list[Study], verdicts: list[Verdict], warnings: list[str]
) -> Verdict:
    view = report_view(train.designs[0])
    figures = list(view.pick(summarize_train(train), "ratio", "output_torque", "output_speed"))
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


def _whole(train: Train) -> Iterator[Block]:
    view, summary = report_view(train.designs[0]), summarize_train(train)
    yield view.table("Train", {"": summary})
    labels = [stage.label for stage in train.stages]
    yield view.table("Stages", dict(zip(labels, summary.stages, strict=True)))
    for note in (*summary.notes, *(cluster.note for cluster in clusters(train))):
        yield Text(f"{note}.")


def _opening(stage: Stage, found: Verdict) -> Iterator[Block]:
    yield Text(f"{stage.file}: {description(stage.design)}.")
    yield Text(f"{found.title} {found.scope}")
    if found.findings:
        yield Notes("", [(heading, f"{words}.") for heading, words in found.findings.items()])
