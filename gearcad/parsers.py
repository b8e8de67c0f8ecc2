"""Check one value of a design: a number, a flag, a text, a choice or a list."""

import difflib
import math
import numbers
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from enum import Enum
from typing import Any

from gearcad.errors import DesignError
from gearcad.typed import comma_fault, comma_readings

Parser = Callable[[Any, str], Any]
"""Takes a raw value and its dotted key. Returns the clean value or raises `DesignError`."""

_LARGEST = 1e12
_LONGEST_TEXT = 2000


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
        raise DesignError(name, f"must be true or false, not {brief(raw)}")
    return word in ("true", "yes")


def text(raw: Any, name: str) -> str:
    if not isinstance(raw, str):
        raise DesignError(name, f"must be text in quotes, not {brief(raw)}")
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
                name, f"must be one of {listed}, not {brief(raw)}", advice=suggestion(word, words)
            )
        return options(synonyms.get(word, word))

    return parse


def list_of(item: Parser, *, least: int = 1, most: int = 1000) -> Parser:
    def parse(raw: Any, name: str) -> tuple[Any, ...]:
        if isinstance(raw, str | Mapping) or not isinstance(raw, Iterable):
            raise DesignError(name, f"must be a list in square brackets, not {brief(raw)}")
        items = list(raw)
        if not least <= len(items) <= most:
            count = str(least) if least == most else f"{least} to {most}"
            raise DesignError(name, f"must have {count} entries, not {len(items)}")
        return tuple(item(each, name) for each in items)

    return parse


def one_or_more(item: Parser, most: int) -> Parser:
    """A list, or one value that stands for a list of one."""
    several = list_of(item, most=most)
    return lambda raw, name: several(raw if isinstance(raw, list | tuple) else [raw], name)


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
        raise DesignError(name, f"{brief(raw)} {comma_fault(raw)}", advice=advice)
    value = math.nan
    if isinstance(raw, str | numbers.Real) and not isinstance(raw, bool):
        with suppress(ValueError, OverflowError):
            value = float(raw)
    if not math.isfinite(value):
        raise DesignError(name, f"must be a finite number, not {brief(raw)}")
    return value


def brief(raw: Any) -> str:
    """A raw value as a message quotes it."""
    if isinstance(raw, int) and abs(raw) > _LARGEST:
        return "a number this large"
    shown = repr(raw)
    return shown if len(shown) <= 40 else shown[:37] + "..."
