"""The top of a report: what the gears are, whether they work, and their main figures."""

from dataclasses import dataclass

from gearcad.designfile.design import Design
from gearcad.errors import DesignError
from gearcad.geometry.flank import Side
from gearcad.geometry.gear import Kind
from gearcad.geometry.mounting import MOUNTING_FAULTS
from gearcad.rating.tables import verdict as rating_verdict
from gearcad.report.blocks import report_view, sentence
from gearcad.study.headline import headline
from gearcad.study.study import Study
from gearcad.units import Units
from gearcad.views import Row


@dataclass(frozen=True)
class Verdict:
    """`level` is "clear", "warned" or "broken". `findings` are sentences under headings."""

    level: str
    title: str
    findings: dict[str, str]
    scope: str
    warnings: list[str]
    figures: list[Row]


def verdict(study: Study) -> Verdict:
    rating, count = study.rating, len(study.notices)
    fault, findings = _fault(study), dict[str, str]()
    title = "The gears mesh without interference."
    if not study.design.pairs:
        title = "The teeth clear their assumed mate."
    if rating is not None:
        title, findings = rating_verdict(rating)
        title = sentence(title)
    if causes := [notice.cause for notice in study.method_notices]:
        findings["Beyond the method"] = "; ".join(causes)
    if fault:
        title = f"{fault} {title}" if rating else fault
    level = "warned" if count else "clear"
    if fault or (rating is not None and not rating.passes):
        level = "broken"
    title += " " + {0: "No warnings.", 1: "One warning."}.get(count, f"{count} warnings.")
    warnings = [sentence(str(notice)) for notice in study.notices]
    figures = list(report_view(study.design).rows(headline(study)))
    return Verdict(level, title, findings, _scope(study), warnings, figures)


def _fault(study: Study) -> str:
    """What keeps the gears from running, whatever their strength."""
    if not all(pair.keeps_contact(Side.DRIVE) for pair in study.design.pairs):
        return "The gears lose contact between teeth."
    if any(notice.code in MOUNTING_FAULTS for notice in study.design.notices):
        return "The gears may not run within their tolerances."
    return ""


def _scope(study: Study) -> str:
    if not study.is_loaded:
        return "No stress was calculated, as there is no load, and nothing is said of strength."
    nominal = "are nominal: of perfect teeth, with no load factors."
    found = study.rating_or_refusal
    if isinstance(found, DesignError):
        why = f"{found.key}: {found.reason}"
        return f"There is no rating of strength or life ({why}). Stresses {nominal}"
    standards = {"metals": "ISO 6336", "plastics": "VDI 2736"}
    after = " and ".join(name for kind, name in standards.items() if kind in found.methods)
    return (
        f"Rated after {after}, and not certified. The section on load capacity lists what was "
        f"assumed. The stresses of all other sections {nominal}"
    )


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
