"""Declare a result as a frozen dataclass, as `tables.key` declares a table of input.

Each field states its label and its quantity once. `as_data` gives the JSON of a result, and
`gearcad.views` its tables and its CSV.

>>> @dataclass(frozen=True, kw_only=True)
... class Shaft(Result):
...     diameter: float = shown("Diameter", Quantity.LENGTH)
>>> as_data(Shaft(diameter=20.0))
{'diameter': 20.0}
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from enum import Enum, Flag, auto
from typing import Any, TypeAlias

import numpy as np

from gearcad.notices import Notice
from gearcad.quantities import Quantity

Data: TypeAlias = dict[str, Any]
"""A result as plain data. Only public functions and file writers hand it on."""
Range: TypeAlias = tuple[float, float]
"""The least and the largest."""


class When(Flag):
    """What must hold for a table to have a value's row. JSON always has the value."""

    ALWAYS = 0
    DETAIL = auto()
    """The terminal shows it, and the report does not."""
    HELICAL = auto()
    FRICTION = auto()


@dataclass(frozen=True)
class Declaration:
    """How a field is shown. The functions below explain each option."""

    label: str | None = None
    quantity: Quantity = Quantity.PLAIN
    when: When = When.ALWAYS
    if_none: str | None = None
    optional: bool = False
    more_is_better: bool | None = None
    nested: bool = False
    inline: bool = False
    keeps: tuple[str, ...] = ()
    notices: bool = False


@dataclass(frozen=True, kw_only=True)
class Result:
    """The base of all results. Every field comes from one of the functions below."""

    def entries(self) -> Iterator[tuple[str, Declaration, Any]]:
        for each in fields(self):
            yield each.name, each.metadata["result"], getattr(self, each.name)

    @classmethod
    def declaration(cls, name: str) -> Declaration:
        declared: Declaration = cls.__dataclass_fields__[name].metadata["result"]
        return declared


def shown(
    label: str,
    quantity: Quantity = Quantity.PLAIN,
    when: When = When.ALWAYS,
    *,
    optional: bool = False,
    if_none: str | None = None,
    more_is_better: bool | None = None,
) -> Any:
    """A value with a row in tables. None means that it does not apply, unless `if_none` words it.

    A label with ``{}`` gives a row for each key of a mapping, or for the "least" and the "largest"
    of a range. Without it, a range reads "a to b". JSON leaves out an `optional` value of None.
    A comparison judges the values that say whether `more_is_better`.
    """
    return _declared(Declaration(label, quantity, when, if_none, optional, more_is_better))


def listed(*, optional: bool = False) -> Any:
    """A value for JSON alone: a curve, notes, or results that have tables of their own."""
    return _declared(Declaration(optional=optional))


def nested(*, optional: bool = False) -> Any:
    """A result whose rows join those of its parent. In JSON it is under the field's name."""
    return _declared(Declaration(optional=optional, nested=True))


def inlined(*keeps: str, rows: bool = True) -> Any:
    """A result whose keys join those of its parent in JSON, and so do its rows if `rows`.

    Where it is None, only the keys `keeps` remain, as None.
    """
    return _declared(Declaration(nested=rows, inline=True, keeps=keeps))


def noticed() -> Any:
    """A tuple of `Notice`. JSON has their texts as ``warnings``, and the rest as ``notices``."""
    return _declared(Declaration(notices=True))


def as_data(result: Result) -> Data:
    """Dicts, lists, numbers and text: what `--json` prints."""
    data: Data = {}
    for name, declared, value in result.entries():
        if declared.inline:
            data |= dict.fromkeys(declared.keeps) if value is None else as_data(value)
        elif declared.notices:
            data["warnings"] = [str(notice) for notice in value]
            data["notices"] = [_notice_data(notice) for notice in value]
        elif value is not None or not declared.optional:
            data[name] = _plain(value)
    return data


def _declared(declaration: Declaration) -> Any:
    if declaration.optional:
        return field(default=None, metadata={"result": declaration})
    return field(metadata={"result": declaration})


def _notice_data(notice: Notice) -> Data:
    value, limit = _plain(notice.value), _plain(notice.limit)
    return {"code": notice.code, "key": notice.key, "value": value, "limit": limit}


def _plain(value: Any) -> Any:
    if isinstance(value, Result):
        return as_data(value)
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(each) for each in value]
    return value
