"""The tables of the validation page."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """A printed value beside ours, both shown with `digits` decimals."""

    quantity: str
    printed: float
    ours: float
    digits: int = 3
    remark: str = ""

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

    def markdown(self) -> str:
        width = 5 if any(row.remark for row in self.rows) else 4
        lines = [
            ["Quantity", "Printed", "gearcad", "Difference", "Remark"],
            ["---", "---:", "---:", "---:", "---"],
            *(row.cells() for row in self.rows),
        ]
        table = "\n".join(f"| {' | '.join(cells[:width])} |" for cells in lines)
        return f"## {self.title}\n\n{self.note}\n\n{table}\n"
