"""Tables as plain text, the same on a terminal, in a pipe and in a log."""

import textwrap
from collections.abc import Mapping, Sequence

from gearcad.text import printable
from gearcad.views import Row, Table

_NOTE_WIDTH = 96
_HEADING_WIDTH = 11
_MISSING = "-"


def print_title(name: str) -> None:
    if name:
        print(printable(name), end="\n\n")


def print_columns(table: Table) -> None:
    """A line for each quantity, and a column for each result. An empty table is left out.

    >>> print_columns(Table("Parts", ["pinion", "rack"], [Row("Tip", "mm", ["44.0", None])]))
    Parts    pinion  rack
    -------  ------  ----
    Tip, mm    44.0     -
    <BLANKLINE>
    """
    lines = []
    for row in table.rows:
        lines.append([_heading(row), *(text or _MISSING for text in row.cells)])
    _print_grid([[table.title, *table.columns]], lines)


def print_list(table: Table) -> None:
    """The same, turned: a line for each result, for when there are many."""
    headings = [[table.title]]
    for row in table.rows:
        headings.append(textwrap.wrap(_heading(row), _HEADING_WIDTH, break_long_words=False))
    depth = max(len(words) for words in headings)
    padded = [[""] * (depth - len(words)) + words for words in headings]
    lines = []
    for index, name in enumerate(table.columns):
        lines.append([name, *(row.cells[index] or _MISSING for row in table.rows)])
    _print_grid(list(zip(*padded, strict=True)), lines)


def print_notes(title: str, notes: Mapping[str, str]) -> None:
    """Named sentences under a title, wrapped. Nothing is printed if there are none."""
    if notes:
        print(printable(title))
        for name, note in notes.items():
            line = printable(f"{name}: {note}")
            print(textwrap.fill(line, _NOTE_WIDTH, initial_indent="  ", subsequent_indent="    "))
        print()


def _heading(row: Row) -> str:
    return f"{row.label}, {row.unit}" if row.unit else row.label


def _print_grid(header: Sequence[Sequence[str]], body: Sequence[Sequence[str]]) -> None:
    """The first column is set left and the others right."""
    if not body:
        return
    widths = [max(map(len, column)) for column in zip(*header, *body, strict=True)]
    rule = ["-" * width for width in widths]
    for first, *others in (*header, rule, *body):
        cells = [text.rjust(width) for text, width in zip(others, widths[1:], strict=True)]
        print(printable("  ".join([first.ljust(widths[0]), *cells]).rstrip()))
    print()
