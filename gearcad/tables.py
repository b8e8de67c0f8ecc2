"""Declare a table of the design file as a dataclass, and check what users put in it.

Files, Python calls and FreeCAD properties all pass through `read_table`. It uses the standard
library alone because FreeCAD's Addon Manager cannot install pydantic.
"""

import difflib
import math
import numbers
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import MISSING, dataclass, field, fields
from enum import Enum, Flag, auto
from typing import Any, TypeVar

from gearcad.errors import DesignError
from gearcad.quantities import Quantity
from gearcad.typed import comma_fault, comma_readings, plain_value
from gearcad.units import Units

Parser = Callable[[Any, str], Any]
"""Takes a raw value and its dotted key. Returns the clean value or raises `DesignError`."""

_Table = TypeVar("_Table")
_LARGEST = 1e12
_LONGEST_TEXT = 2000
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


def number(
    *, above: float | None = None, least: float = -_LARGEST, most: float = _LARGEST
) -> Parser:
    """A finite number, quoted or not: over `above`, and from `least` to `most`."""

    def parse(raw: Any, name: str) -> float:
        value = _as_number(raw, name)
        if above is not None and value <= above:
            raise DesignError(name, f"must be more than {above:g}, not {value:g}")
        if value < least:
            raise DesignError(name, f"must be at least {least:g}, not {value:g}")
        if value > most:
            raise DesignError(name, f"must be at most {most:g}, not {value:g}")
        return value

    return parse


def whole_number(least: int, most: int) -> Parser:
    in_range = number(least=least, most=most)

    def parse(raw: Any, name: str) -> int:
        value = in_range(raw, name)
        if not value.is_integer():
            raise DesignError(name, f"must be a whole number, such as {round(value)}, not {value}")
        return int(value)

    return parse


def flag(raw: Any, name: str) -> bool:
    word = str(raw).strip().lower()
    if word not in ("true", "false", "yes", "no"):
        raise DesignError(name, f"must be true or false, not {_brief(raw)}")
    return word in ("true", "yes")


def text(raw: Any, name: str) -> str:
    if not isinstance(raw, str):
        raise DesignError(name, f"must be text in quotes, not {_brief(raw)}")
    if len(raw) > _LONGEST_TEXT:
        raise DesignError(
            name, f"is {len(raw)} characters long", advice=f"the limit is {_LONGEST_TEXT}"
        )
    return raw


def choice(options: type[Enum], **synonyms: str) -> Parser:
    """One of the values of a string enum, in any case."""

    def parse(raw: Any, name: str) -> Enum:
        word = unicodedata.normalize("NFKC", str(raw)).strip().lower()
        words = [str(option.value) for option in options]
        if synonyms.get(word, word) not in words:
            listed = ", ".join(f'"{each}"' for each in words)
            raise DesignError(
                name, f"must be one of {listed}, not {_brief(raw)}", advice=suggestion(word, words)
            )
        return options(synonyms.get(word, word))

    return parse


def list_of(item: Parser, *, least: int = 1, most: int = 1000) -> Parser:
    def parse(raw: Any, name: str) -> tuple[Any, ...]:
        if isinstance(raw, str | Mapping) or not isinstance(raw, Iterable):
            raise DesignError(name, f"must be a list in square brackets, not {_brief(raw)}")
        items = list(raw)
        if not least <= len(items) <= most:
            count = str(least) if least == most else f"{least} to {most}"
            raise DesignError(name, f"must have {count} entries, not {len(items)}")
        return tuple(item(each, name) for each in items)

    return parse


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
        raise DesignError(name, f"must be a table, written [{name}], not {_brief(raw)}")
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


def suggestion(word: str, known: Iterable[str]) -> str:
    """The likely fix for a misspelled word, as an error's advice; empty if there is none."""
    close = difflib.get_close_matches(word, list(known), n=1, cutoff=0.7)
    return f"did you mean {close[0]}?" if close else ""


def hint(word: str, known: Iterable[str]) -> str:
    """The `suggestion`, ready to append to a message."""
    advice = suggestion(word, known)
    return f"; {advice}" if advice else ""


def _as_number(raw: Any, name: str) -> float:
    if isinstance(raw, str) and (readings := comma_readings(raw)):
        shown = [each if each[-1].isdigit() else f'"{each}"' for each in readings]
        advice = f"write {' or '.join(shown)}"
        raise DesignError(name, f"{_brief(raw)} {comma_fault(raw)}", advice=advice)
    value = math.nan
    if isinstance(raw, str | numbers.Real) and not isinstance(raw, bool):
        with suppress(ValueError, OverflowError):
            value = float(raw)
    if not math.isfinite(value):
        raise DesignError(name, f"must be a finite number, not {_brief(raw)}")
    return value


def _brief(raw: Any) -> str:
    if isinstance(raw, int) and abs(raw) > _LARGEST:
        return "a number this large"
    shown = repr(raw)
    return shown if len(shown) <= 40 else shown[:37] + "..."
