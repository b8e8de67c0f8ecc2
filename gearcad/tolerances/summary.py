"""One mesh within its band, as `analyze` gives it."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.geometry.pair import Pair
from gearcad.quantities import Quantity
from gearcad.results import Result, listed
from gearcad.tolerances import ranges
from gearcad.tolerances.band import Band
from gearcad.tolerances.margin import MountingMargin, mounting_margin
from gearcad.tolerances.ranges import Contribution, Ranges
from gearcad.tolerances.stack import pair_stack
from gearcad.views import Row, Table, View

_COLUMNS = {
    "backlash": "backlash",
    "drive_contact_ratio": "drive ratio",
    "coast_contact_ratio": "coast ratio",
    "clearance": "clearance",
}


@dataclass(frozen=True, kw_only=True)
class BandSummary(Result):
    """`ranges` are the worst case. With no tolerance, each range is its one value twice."""

    ranges: Ranges = listed()
    statistical_ranges: Ranges = listed()
    contributions: Mapping[str, Contribution] = listed()
    mounting_margin: MountingMargin = listed()


def summarize_band(band: Band, pair: Pair) -> BandSummary:
    terms = pair_stack(band, pair)
    worst = ranges.worst_fits(pair, terms)
    widths = ranges.term_widths(pair, terms) if terms else []
    return BandSummary(
        ranges=ranges.as_ranges(*worst),
        statistical_ranges=ranges.as_ranges(*ranges.likely_fits(worst, terms, widths)),
        contributions=ranges.contributions(terms, widths),
        mounting_margin=mounting_margin(pair),
    )


def band_tables(view: View, summary: BandSummary) -> list[Table]:
    """For the terminal and the report."""
    tables = [view.table("Mounting", {"": summary.mounting_margin})]
    if not summary.contributions:
        return tables
    cases = {"worst case": summary.ranges, "statistical": summary.statistical_ranges}
    tables.append(view.table("Ranges", cases))
    rows = []
    for name, contribution in summary.contributions.items():
        cells = [next(view.pick(contribution, value)).cells[0] for value in _COLUMNS]
        rows.append(Row(name, "", cells))
    length = Quantity.LENGTH.unit(view.units)
    title = f"What each adds to a range (lengths in {length})"
    return [*tables, Table(title, list(_COLUMNS.values()), rows)]
