"""The chosen gears beside the runners-up, and beside the best teeth of the other forms."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

from gearcad.analysis.advice import gear_notices
from gearcad.designfile.design import define, merge_tables
from gearcad.designfile.sizing_table import Form, Process
from gearcad.errors import DesignError
from gearcad.geometry.spec import FilletKind
from gearcad.notices import Notice, distinct
from gearcad.progress import Progress, silent
from gearcad.rating.summary import rate_design
from gearcad.sizing.choosing import Chooser, Sized
from gearcad.sizing.cloud import CloudPoints
from gearcad.sizing.duty import Duty, read_duty
from gearcad.sizing.finalists import Finalist, screen_capacity
from gearcad.sizing.findings import assumptions, findings
from gearcad.sizing.judging import Judgment
from gearcad.sizing.merits import RUNNERS_UP, Pick
from gearcad.sizing.shortlist import best_shortlist
from gearcad.sizing.summary import Choice, Option, option_of
from gearcad.sizing.writing import drawn_changes
from gearcad.workers import Ahead

_TASK = "Comparing with other gears"


@dataclass(frozen=True)
class _Baseline:
    """`refusal` says why there is no `option`."""

    option: Option | None
    cloud: CloudPoints
    refusal: str = ""


def size_and_compare(
    duty: Duty, pick: Pick, progress: Progress = silent, executor: Executor | None = None
) -> tuple[Sized, Choice]:
    """The baselines take as long as the rest, so an `executor` begins them at once."""
    forms = [form for form in (Form.SYMMETRIC, Form.STANDARD) if form is not duty.form]
    jobs = {form: partial(_baseline, duty.with_form(form).all_tables) for form in forms}
    begun = {form: Ahead(job, executor) for form, job in jobs.items()}
    chooser = Chooser(duty, progress)
    sized = chooser.chosen(pick)
    options = dict(_options(chooser, pick, sized, progress))
    progress(_TASK, 0.8)
    baselines = {form: begun[form].outcome(job) for form, job in jobs.items()}
    progress(_TASK, 1.0)

    rating = rate_design(sized.design)
    others = {str(form): each.option for form, each in baselines.items() if each.option}
    clouds = {str(form): each.cloud for form, each in baselines.items()}
    refusals = {str(form): each.refusal for form, each in baselines.items() if each.refusal}
    picked = pick if pick in options else Pick.BEST
    notices = [*gear_notices(sized.design.gears), *_process_notices(duty), *rating.notices]
    choice = Choice(
        name=sized.design.name,
        units=sized.design.units,
        picked=picked,
        passes=rating.passes,
        torque=rating.torque,
        torque_capacity=rating.torque_capacity,
        center_distance=options[picked].center_distance,
        distance_is_stated=duty.spec.mesh.center_distance is not None,
        tooth_form=duty.form,
        limit=rating.limit,
        options={str(name): option for name, option in options.items()},
        baselines=others,
        findings=findings(chooser.best, options[Pick.BEST], others) | refusals,
        assumed=assumptions(sized.finalist) | dict(rating.assumed),
        screened=chooser.cloud.count,
        clouds={str(duty.form): chooser.cloud.points()} | clouds,
        notices=distinct(notices),
    )
    return sized, choice


def _baseline(tables: Mapping[str, object]) -> _Baseline:
    chooser = Chooser(read_duty(tables))
    try:
        return _Baseline(_rated_option(chooser.best), chooser.cloud.points())
    except DesignError as error:
        return _Baseline(None, chooser.cloud.points(), error.cause)


def _options(
    chooser: Chooser, picked: Pick, sized: Sized, progress: Progress
) -> Iterator[tuple[Pick, Option]]:
    """A runner-up that no gears can be found for is left out."""
    duty, picks = chooser.duty, list(RUNNERS_UP)
    if duty.spec.mesh.center_distance is not None and duty.torque:
        picks.insert(0, Pick.SMALLEST)
    yield Pick.BEST, _rated_option(chooser.best)
    for number, pick in enumerate(picks):
        progress(_TASK, 0.8 * number / len(picks))
        if pick is picked:
            yield pick, _rated_option(sized.finalist)
            continue
        try:
            if pick is Pick.SMALLEST:
                shortlist = best_shortlist(chooser.smallest.duty, lesson=chooser.best.lesson)
            else:
                shortlist = chooser.runner_up(pick)
            yield pick, _screened_option(shortlist.drawn)
        except DesignError:
            continue


def _rated_option(finalist: Finalist) -> Option:
    return option_of(finalist.judgment, finalist.design, finalist.capacity, is_rated=True)


def _screened_option(judgment: Judgment) -> Option:
    """No figure but the capacity depends on the fillets, so the quickest ones stand in."""
    duty = judgment.space.setting.duty
    tables = merge_tables(duty.loaded_tables, drawn_changes(judgment.candidates))
    design = define(**merge_tables(tables, duty.without_roots))
    return option_of(judgment, design, screen_capacity(judgment), is_rated=False)


def _process_notices(duty: Duty) -> Iterator[Notice]:
    if duty.process is Process.WIRE and (duty.spec.mesh.helix_angle or duty.sizing.max_helix_angle):
        cause = "a two-axis wire cannot cut helical teeth"
        advice = "mill or grind them from the solids, or leave out the helix"
        yield Notice("helix-by-wire", "sizing.process", cause, advice)
    for name in duty.names:
        if duty.process is Process.HOB and duty.fillet(name) is not FilletKind.RACK:
            cause = (
                f"a hob cannot cut {name}, which is a ring, so its fillet is {duty.fillet(name)}"
            )
            advice = "shape, broach or wire-cut it to the outline"
            yield Notice("ring-not-hobbed", f"{name}.fillet", cause, advice)
