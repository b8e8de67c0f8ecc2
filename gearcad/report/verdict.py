"""The top of a report: what the gears are, whether they work, and their main figures."""

from dataclasses import dataclass

from gearcad.designfile.design import Design
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.report.blocks import report_view, sentence
from gearcad.study.headline import headline
from gearcad.study.study import Study
from gearcad.units import Units
from gearcad.views import Row


@dataclass(frozen=True)
class Verdict:
    """`level` is "clear", "warned" or "broken"."""

    level: str
    title: str
    scope: str
    warnings: list[str]
    figures: list[Row]


def verdict(study: Study) -> Verdict:
    pairs, count = study.design.pairs, len(study.notices)
    level = "warned" if count else "clear"
    title = (
        "The gears mesh without interference." if pairs else "The teeth clear their assumed mate."
    )
    if not all(pair.keeps_contact(Side.DRIVE) for pair in pairs):
        level, title = "broken", "The gears lose contact between teeth."
    title += " " + {0: "No warnings.", 1: "One warning."}.get(count, f"{count} warnings.")
    scope = "No stress was calculated, as there is no load."
    if study.is_loaded:
        scope = (
            "Stresses are nominal: perfect, aligned teeth in two dimensions, with no load factors."
        )
    scope += " This report is no rating, and says nothing of life or safety."
    warnings = [sentence(str(notice)) for notice in study.notices]
    figures = list(report_view(study.design).rows(headline(study)))
    return Verdict(level, title, scope, warnings, figures)


def description(design: Design) -> str:
    first, last = (list(design.parts.values())[index] for index in (0, -1))
    layout = {Kind.EXTERNAL: "gear", Kind.INTERNAL: "ring gear", Kind.RACK: "rack"}[last.kind]
    if design.gears.planetary:
        layout = "planetary set"
    elif design.pairs:
        layout = "pair" if last.kind is Kind.EXTERNAL else f"pinion and {layout}"
    form = "Herringbone" if first.herringbone else "Helical" if first.helix_angle else "Spur"
    teeth = " / ".join(str(part.teeth) for part in design.parts.values())
    size = f"module {design.units.show(first.module)}"
    if design.units is Units.INCH:
        size = f"diametral pitch {1 / first.module:.5g}"
    angles = f"{first.drive.pressure_angle:.4g}° drive and {first.coast.pressure_angle:.4g}° coast"
    return f"{form} {layout}, {teeth} teeth, {size}, {angles}"
