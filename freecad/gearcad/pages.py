"""Results as the rich text that the dialogs show."""

from collections.abc import Iterable, Mapping
from html import escape

from gearcad import Design
from gearcad.analysis.summary.whole import summarize
from gearcad.rating.summary import Rating
from gearcad.rating.tables import verdict
from gearcad.views import Table, View, side_by_side

_PART_SIZES = ("teeth", "face_width", "tip_diameter", "root_diameter", "tooth_thickness")


def rating_page(rating: Rating) -> str:
    return _verdict(rating) + _safeties(rating)


def sized_page(design: Design, rating: Rating) -> str:
    view, analysis = View(design.units), summarize(design.operation)
    first, show = next(iter(design.parts.values())), design.units.show
    angles = f"{first.drive.pressure_angle:.4g} / {first.coast.pressure_angle:.4g}"
    helix = f", helix {first.helix_angle:.4g} degrees" if first.helix_angle else ""
    mesh = (
        f"Center distance {show(design.pairs[0].center_distance)}, module {show(first.module)}, "
        f"pressure angles {angles} degrees{helix}"
    )
    sizes = {name: list(view.pick(part, *_PART_SIZES)) for name, part in analysis.parts.items()}
    gears = f"<p>{mesh}</p>{_table(side_by_side('Sizes', sizes))}"
    return _verdict(rating) + gears + _safeties(rating)


def _verdict(rating: Rating) -> str:
    headline, notes = verdict(rating)
    return f"<h3>{escape(headline)}</h3>" + "".join(f"<p>{each}</p>" for each in _named(notes))


def _safeties(rating: Rating) -> str:
    return (
        _table(View(rating.units).table("Safety", rating.parts))
        + _list("Warnings", [escape(str(each)) for each in rating.notices])
        + _list("Left out, and assumed", _named(rating.assumed))
        + _list("Methods", _named(rating.methods))
    )


def _named(notes: Mapping[str, str]) -> list[str]:
    return [f"<b>{escape(name)}:</b> {escape(text)}" for name, text in notes.items()]


def _list(title: str, items: list[str]) -> str:
    return f"<h4>{title}</h4><ul><li>{'</li><li>'.join(items)}</li></ul>" if items else ""


def _table(table: Table) -> str:
    rows = [_row("th", table.title, table.columns, "")]
    rows += [_row("td", row.label, row.cells, row.unit) for row in table.rows]
    return f'<p></p><table cellpadding="2" width="100%">{"".join(rows)}</table>'


def _row(tag: str, label: str, cells: Iterable[str | None], unit: str) -> str:
    values = "".join(f'<{tag} align="right" width="28%">{escape(c or "-")}</{tag}>' for c in cells)
    label = f"{label}, {unit}" if unit else label
    return f'<tr><{tag} align="left">{escape(label)}</{tag}>{values}</tr>'
