"""Result tables as plain text, the same on a terminal, in a pipe and in a log."""

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from gearcad.text import fixed, printable
from gearcad.views import Row, Table

_NOTE_WIDTH = 96


def cell(value: Any, decimals: int = 3) -> str:
    """None is a dash, a flag yes or no, and a float has `decimals` decimals."""
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return fixed(value, decimals)
    return str(value)


def row(label: str, values: Iterable[Any], decimals: int = 3, unit: str = "") -> list[str]:
    """A labelled row for `print_table`; empty, and so left out, if every value is None."""
    values = list(values)
    if all(value is None for value in values):
        return []
    return [f"{label}, {unit}" if unit else label, *(cell(value, decimals) for value in values)]


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """The first column is set left and the others right. A table with no rows is left out.

    >>> print_table(["Parts", "pinion", "gear"], [row("Tip diameter", [44.0, None], 1, "mm")])
    Parts             pinion  gear
    ----------------  ------  ----
    Tip diameter, mm    44.0     -
    <BLANKLINE>
    """
    lines = [[printable(text) for text in line] for line in (header, *rows) if line]
    if len(lines) == 1:
        return
    widths = [max(len(line[at]) for line in lines if at < len(line)) for at in range(len(header))]
    lines.insert(1, ["-" * width for width in widths])
    for first, *others in lines:
        cells = (text.rjust(width) for text, width in zip(others, widths[1:], strict=False))
        print("  ".join([first.ljust(widths[0]), *cells]).rstrip())
    print()


def print_columns(table: Table) -> None:
    """A line for each quantity, and a column for each result."""
    lines = [[_heading(each), *(text or "-" for text in each.cells)] for each in table.rows]
    print_table([table.title, *table.columns], lines)


def print_list(table: Table) -> None:
    """The same, turned: a line for each result, for when there are many."""
    lines = []
    for index, name in enumerate(table.columns):
        lines.append([name, *(each.cells[index] or "-" for each in table.rows)])
    print_table([table.title, *map(_heading, table.rows)], lines)


def _heading(row: Row) -> str:
    return f"{row.label}, {row.unit}" if row.unit else row.label


def print_notes(title: str, notes: Mapping[str, str]) -> None:
    """Named sentences under a title, wrapped. Nothing is printed if there are none."""
    if notes:
        print(printable(title))
        for name, note in notes.items():
            line = printable(f"{name}: {note}")
            print(textwrap.fill(line, _NOTE_WIDTH, initial_indent="  ", subsequent_indent="    "))
        print()
