"""Declare a table of the design file as a dataclass, and check what users put in it.

Files, Python calls and FreeCAD properties all pass through `read_table`. It uses the standard
library alone because FreeCAD's Addon Manager cannot install pydantic.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import MISSING, dataclass, field, fields
from enum import Flag, auto
from functools import cache
from typing import Any, TypeVar

from gearcad.errors import DesignError

# A table is declared with these, so one import serves.
from gearcad.parsers import Parser as Parser
from gearcad.parsers import brief
from gearcad.parsers import choice as choice
from gearcad.parsers import flag as flag
from gearcad.parsers import hint as hint
from gearcad.parsers import list_of as list_of
from gearcad.parsers import number as number
from gearcad.parsers import one_or_more as one_or_more
from gearcad.parsers import suggestion as suggestion
from gearcad.parsers import text as text
from gearcad.parsers import whole_number as whole_number
from gearcad.quantities import Quantity
from gearcad.typed import plain_value
from gearcad.units import Units

_Table = TypeVar("_Table")
# Any parser may read a table of its own, so the units cannot be handed down as an argument.
_UNITS: ContextVar[Units | None] = ContextVar("units", default=None)


class KeyRole(Flag):
    """What a key is for. Code that treats a group of keys alike asks `keys_with` for them."""

    NONE = 0
    SHAPES_TEETH = auto()
    """Other teeth in the same place, such as the standard ones of a report, do not inherit it."""
    SHOP = auto()
    """It only says how the parts are made or measured."""
    SOLVED = auto()
    """A [target] settles it."""
    FITS_ONE_TOOTH = auto()
    """Its value suits one size of tooth, so it is dropped when the teeth change in number."""
    DIRECT = auto()
    """Direct Gear Design states it in place of a module, a pressure angle and a thickness."""
    RELIEF = auto()
    SEARCH = auto()
    """It steers the search for a fillet, and so gives way to `frozen_fillet`."""
    CIRCULAR_FILLET = auto()
    RACK_FILLET = auto()
    OPTIMIZED_FILLET = auto()
    EXTERNAL_ONLY = auto()
    INTERNAL_ONLY = auto()
    RACK_ONLY = auto()
    NOT_FOR_RACK = auto()
    READS_OWN_TEXT = auto()
    """Its parser gets a string as it was typed, with no fraction or unit worked out."""


@dataclass(frozen=True)
class Key:
    """What a table declares about one key. A list's `quantity` is that of each entry."""

    parse: Parser
    quantity: Quantity
    role: KeyRole

    @property
    def table(self) -> type | None:
        """The dataclass of the table that this key holds, if it holds one."""
        return self.parse.kind if isinstance(self.parse, _TableParser) else None

    def read(self, raw: Any, name: str, units: Units | None) -> Any:
        """The clean value, in `units` if it was typed with a unit of its own."""
        if units is None or self.role & KeyRole.READS_OWN_TEXT:
            return self.parse(raw, name)
        try:
            plain = plain_value(raw, self.quantity, units, name)
        except DesignError:
            # A word that starts with digits may mean something to the key's own parser.
            with suppress(DesignError):
                return self.parse(raw, name)
            raise
        return self.parse(plain, name)


class UnknownKeyError(DesignError):
    """A key that its table does not declare."""


def key(
    parse: Parser,
    default: Any = None,
    *,
    quantity: Quantity = Quantity.PLAIN,
    role: KeyRole = KeyRole.NONE,
) -> Any:
    """An optional key."""
    return field(default=default, metadata={"key": Key(parse, quantity, role)})


def required(
    parse: Parser, *, quantity: Quantity = Quantity.PLAIN, role: KeyRole = KeyRole.NONE
) -> Any:
    """A key that must be given."""
    return key(parse, MISSING, quantity=quantity, role=role)


def declared_keys(kind: type) -> dict[str, Key]:
    """The keys of the table `kind`, in their order."""
    return {each.name: each.metadata["key"] for each in fields(kind)}


@cache
def keys_with(kind: type, role: KeyRole) -> tuple[str, ...]:
    """The keys of the table `kind` that have any of the roles in `role`."""
    return tuple(name for name, each in declared_keys(kind).items() if each.role & role)


def without_role(kind: type, values: Mapping[str, Any], role: KeyRole) -> dict[str, Any]:
    """`values` of the table `kind` and of the tables in it, less the keys with any of `role`."""
    declared, kept = declared_keys(kind), {}
    for name, value in values.items():
        each = declared[clean_key(name)]
        if value is not None and not each.role & role:
            kept[name] = without_role(each.table, value, role) if each.table else value
    return kept


@dataclass(frozen=True)
class _TableParser:
    kind: type

    def __call__(self, raw: Any, name: str) -> Any:
        return read_table(self.kind, raw, name)


def table(kind: type) -> Parser:
    """A table inside a table."""
    return _TableParser(kind)


def clean_key(raw: object) -> str:
    """The spelling that a key is looked up by: ``Face-Width`` is ``face_width``."""
    return re.sub(r"[\s-]+", "_", str(raw).strip().lower())


def read_table(kind: type[_Table], raw: Any, name: str = "", units: Units | None = None) -> _Table:
    """Check `raw` against the keys of the dataclass `kind`. A value of None counts as left out.

    Typed values, such as ``"5/8 in"``, become numbers in the units that the table's own key
    ``units`` names, or else in `units`, or else in those of the table around it.
    """
    if not isinstance(raw, Mapping):
        raise DesignError(name, f"must be a table, written [{name}], not {brief(raw)}")
    token = _UNITS.set(_own_units(kind, raw) or units or _UNITS.get())
    try:
        return _read_keys(kind, raw, name)
    finally:
        _UNITS.reset(token)


def _own_units(kind: type, raw: Mapping[str, Any]) -> Units | None:
    declared = declared_keys(kind).get("units")
    if declared is None:
        return None
    for raw_key, value in raw.items():
        if clean_key(raw_key) == "units" and value is not None:
            return Units(declared.parse(value, "units"))
    return Units.MM


def _read_keys(kind: type[_Table], raw: Mapping[str, Any], name: str) -> _Table:
    declared = declared_keys(kind)
    prefix = f"{name}." if name else ""
    values: dict[str, Any] = {}
    for raw_key, raw_value in raw.items():
        word = clean_key(raw_key)
        if word not in declared:
            advice = suggestion(word, declared) or f"the keys here are {', '.join(declared)}"
            raise UnknownKeyError(prefix + word, "unknown key", advice=advice)
        if word in values:
            raise DesignError(prefix + word, "is given twice", advice="remove one")
        if raw_value is not None:
            values[word] = declared[word].read(raw_value, prefix + word, _UNITS.get())
    for each in fields(kind):  # type: ignore[arg-type]
        if each.name not in values and each.default is MISSING:
            raise DesignError(prefix + each.name, "is missing", advice=f"add it to [{name}]")
    return kind(**values)


def at_most_one(values: object, name: str, *keys: str) -> None:
    """Refuse a table that says one thing in two ways."""
    given = [each for each in keys if getattr(values, each) is not None]
    if len(given) > 1:
        raise DesignError(
            f"{name}.{given[1]}", f"cannot be given with {given[0]}", advice="remove one"
        )
