"""A warning as a value, so that no code has to read its text."""

from collections.abc import Iterable
from dataclasses import dataclass

from gearcad.text import with_advice


@dataclass(frozen=True)
class Notice:
    """Something that a user must know, but that does not stop the work.

    `code` names the kind of warning, such as ``"thin-tip"``, and `key` the dotted key to change.
    `value` is what passed `limit`, in the design's units; both are None where nothing is measured.
    """

    code: str
    key: str
    cause: str
    advice: str = ""
    value: float | None = None
    limit: float | None = None

    def __str__(self) -> str:
        return with_advice(self.cause, self.advice)


def distinct(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """In their order, without those that would read the same as an earlier one."""
    by_text: dict[str, Notice] = {}
    for notice in notices:
        by_text.setdefault(str(notice), notice)
    return tuple(by_text.values())
