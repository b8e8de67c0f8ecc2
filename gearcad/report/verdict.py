"""The top of a report: what the gears are, whether they work, and their main figures."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearcad.designfile.design import Design
from gearcad.geometry.gear import Kind
from gearcad.report.blocks import look_up, sentence
from gearcad.report.numbers import Quantity
from gearcad.report.study import Study
from gearcad.units import Units


@dataclass(frozen=True)
class Verdict:
    """`level` is "clear", "warned" or "broken". `figures` are labels, values and units."""

    level: str
    headline: str
    scope: str
    warnings: list[str]
    figures: list[tuple[str, str, str]]


def verdict(study: Study) -> Verdict:
    pairs, count = study.design.pairs, len(study.warnings)
    level = "warned" if count else "clear"
    headline = (
        "The gears mesh without interference." if pairs else "The teeth clear their assumed mate."
    )
    if any(pair.drive.contact_ratio + pair.overlap_ratio < 1 - 1e-9 for pair in pairs):
        level, headline = "broken", "The gears lose contact between teeth."
    headline += " " + {0: "No warnings.", 1: "One warning."}.get(count, f"{count} warnings.")
    scope = "No stress was calculated, as there is no load."
    if study.is_loaded:
        scope = (
            "Stresses are nominal: perfect, aligned teeth in two dimensions, with no load factors."
        )
    scope += " This report is no rating, and says nothing of life or safety."
    warnings = [sentence(each) for each in study.warnings]
    return Verdict(level, headline, scope, warnings, list(_figures(study)))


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


def _figures(study: Study) -> Iterator[tuple[str, str, str]]:
    """Each is the worst of all meshes, parts and methods."""
    design = study.design
    meshes = [study.mesh(pair) for pair in design.pairs]
    loaded = [study.loaded_mesh(pair) for pair in design.pairs]
    roots = [each["root_stress"] for each in study.simulated.get("parts", {}).values()]
    load = design.spec.load if study.is_loaded else None
    helical = any(pair.overlap_ratio for pair in design.pairs)

    def each(results: list[dict[str, Any]], key: str) -> list[float]:
        return [value for result in results if (value := look_up(result, key)) is not None]

    contact = each(meshes, "drive.contact_stress") + each(loaded, "loaded.contact_stress")
    ratio = "Total drive contact ratio" if helical else "Drive contact ratio"
    figures = (
        ("Input torque", Quantity.TORQUE, max, [load.torque] if load else []),
        (ratio, Quantity.RATIO, min, each(meshes, "drive.total_contact_ratio")),
        ("Drive contact stress", Quantity.STRESS, max, contact),
        ("Drive root stress", Quantity.STRESS, max, [] if None in roots else roots),
        (
            "Transmission error",
            Quantity.MICROMETERS,
            max,
            each(loaded, "loaded.transmission_error"),
        ),
        ("Thinnest tip", Quantity.LENGTH, min, [p.tip_thickness for p in design.parts.values()]),
    )
    for label, quantity, worst, values in figures:
        if values:
            yield label, quantity.show(worst(values), design.units), quantity.unit(design.units)
