"""The section that sets a design beside standard 20 degree gears of the same size."""

from collections.abc import Iterator

from gearcad.errors import DesignError
from gearcad.report.blocks import Block, Text, report_view, sentence
from gearcad.study.comparison import TIE, capacity_merits, mesh_merits, part_merits
from gearcad.study.study import Study
from gearcad.views import Table

_NAMES = ("this design", "standard")


def against_standard(study: Study) -> Iterator[Block]:
    design = study.design
    try:
        # This may be left to solve here, and the standard gears are the last to come.
        _ = study.reversal
        if (standard := study.standard) is None:
            return
        tables = list(_tables(study, standard))
    except DesignError as error:
        why = f"{error.key}: {error.cause}"
        yield Text(f"Standard 20° gears of this size cannot be compared: {why}.")
        return
    tooth = design.pairs[0].pinion.tooth
    if tooth.drive.pressure_angle == tooth.coast.pressure_angle:
        yield Text("These teeth are symmetric, so the comparison shows what their angle buys.")
    yield Text(
        "Standard gears of 20° on both flanks, with the same teeth, module, helix, center "
        "distance, backlash, face widths, bores, materials and load. They have standard tips and "
        "clearance, and no tip relief or crowning, so not every change is due to the pressure "
        f"angles. A change under {100 * TIE:g} % counts as none."
    )
    yield from tables
    if causes := [sentence(notice.cause) for notice in standard.analysis.notices]:
        yield Text(" ".join(["Warnings on the standard gears:", *causes]))


def _tables(study: Study, standard: Study) -> Iterator[Table]:
    view = report_view(study.design)
    if study.rating and standard.rating:
        capacities = capacity_merits(study.rating), capacity_merits(standard.rating)
        yield view.comparison("Load capacity", _NAMES, capacities, TIE)
    for pair, other in zip(study.design.pairs, standard.design.pairs, strict=True):
        merits = mesh_merits(study, pair), mesh_merits(standard, other)
        yield view.comparison(f"Mesh {pair.name}", _NAMES, merits, TIE)
    for name in study.design.parts:
        yield view.comparison(f"The {name}", _NAMES, part_merits(study, standard, name), TIE)
