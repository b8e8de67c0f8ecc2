"""The tables of the validation page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

_MOST_LINKS = 4


@dataclass(frozen=True)
class Row:
    """A printed value beside ours, both shown with `digits` decimals."""

    quantity: str
    printed: float
    ours: float
    digits: int = 3
    remark: str = ""

    def is_within(self, share: float) -> bool:
        """Whether ours is within `share` of the printed value, or rounds to it."""
        gap = abs(self.ours - self.printed)
        return gap <= max(share * abs(self.printed), 0.5 * 10**-self.digits)

    def cells(self) -> list[str]:
        gap = round(self.ours - self.printed, self.digits) + 0.0
        values = [f"{value:.{self.digits}f}" for value in (self.printed, self.ours)]
        return [self.quantity, *values, f"{gap:+.{self.digits}f}", self.remark]


@dataclass(frozen=True)
class Section:
    """`note` gives the method, and explains what does not reproduce."""

    title: str
    note: str
    rows: Sequence[Row]

    @property
    def source(self) -> str:
        """The title up to its first comma or colon."""
        return re.split("[,:]", self.title)[0]

    @property
    def link(self) -> str:
        anchor = re.sub(r"[^\w -]", "", self.title.lower()).replace(" ", "-")
        return f"[{self.title.removeprefix(self.source).lstrip(',: ') or self.title}](#{anchor})"

    def markdown(self) -> str:
        width = 5 if any(row.remark for row in self.rows) else 4
        lines = [
            ["Quantity", "Printed", "gearcad", "Difference", "Remark"],
            ["---", "---:", "---:", "---:", "---"],
            *(row.cells() for row in self.rows),
        ]
        table = "\n".join(f"| {' | '.join(cells[:width])} |" for cells in lines)
        return f"## {self.title}\n\n{self.note}\n\n{table}\n"


def overview(sections: Sequence[Section]) -> str:
    """A line for each source: how many of its values agree, and where some do not."""
    lines = [
        "| Source | Values | Within 0.5 % | Within 5 % | Further off, and explained in |",
        "| --- | ---: | ---: | ---: | --- |",
    ]
    for source in dict.fromkeys(section.source for section in sections):
        own = [section for section in sections if section.source == source]
        rows = [row for section in own for row in section.rows]
        close, near = (sum(row.is_within(share) for row in rows) for share in (0.005, 0.05))
        off = [each.link for each in own if not all(row.is_within(0.05) for row in each.rows)]
        if len(off) > _MOST_LINKS:
            off = [f"{len(off)} of its {len(own)} sections, from {off[0]} on"]
        lines.append(f"| {source} | {len(rows)} | {close} | {near} | {'; '.join(off)} |")
    return "\n".join(lines) + "\n"
