"""Explain a line that is not TOML. What is advised always has the value that was typed."""

import json
import re
from decimal import Decimal

from gearcad.errors import DesignError
from gearcad.quantities import Quantity
from gearcad.tables import clean_key
from gearcad.typed import comma_fault, comma_readings, quantities_of

_LONGEST_LINE = 200
_ASSIGNMENT = re.compile(r"\s*([^=#]+?)\s*=\s*([^#]*?)\s*(#.*)?")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?")
_CURLY_QUOTES = "\u201c\u201d\u201e\u2018\u2019"


def dotted(raw: str) -> str:
    """A key or a header of a file, as errors name it."""
    return ".".join(clean_key(word.strip().strip("\"'")) for word in raw.split("."))


def syntax_error(message: str, text: str, name: str) -> DesignError:
    """`message` is tomllib's, about the `text` of the file `name`."""
    lines = text.split("\n")
    found = re.search(r"\(at line (\d+),", message)
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    cause, place = message.partition(" (at ")[0], f"{name}, line {number}"
    line = lines[number - 1].strip()
    shown = repr(line[:_LONGEST_LINE])
    if "overwrite" in cause or "twice" in cause:
        fault = f"{shown} repeats an earlier key or table"
        return DesignError("", fault, place, advice="remove one")
    key, fault, advice = "", f"this is not TOML ({cause}): {shown}", "write key = value, or [table]"
    if len(line) <= _LONGEST_LINE and (assignment := _ASSIGNMENT.fullmatch(line)):
        key = dotted(assignment[1])
        if re.search(r"\w\s+\w", assignment[1]):
            fault, advice = "a key has no spaces", f"write {key}"
        elif fix := _likely_fix(key, assignment[2]):
            fault, advice = fix
    return DesignError(key, fault, place, advice=advice)


def _likely_fix(key: str, value: str) -> tuple[str, str] | None:
    """The fault of an unquoted `value`, and the advice."""
    if readings := comma_readings(value):
        written = [_as_toml(each) for each in readings]
        advice = f"write {key} = {' or '.join(filter(None, written))}"
        return f"{value} {comma_fault(value)}", advice if all(written) else "use a decimal point"
    if _NUMBER.fullmatch(value):
        return f"TOML does not read {value} as a number", f"write {key} = {_as_toml(value)}"
    if quantities := quantities_of(value):
        fault = "a value with a unit or a fraction needs quotes"
        if key.rpartition(".")[2] == "torque" and Quantity.POWER in quantities:
            power = key.removesuffix("torque") + "power"
            return f"{value} is a power", f"write {power} = {_quoted(value)}, and give the speed"
        return fault, f"write {key} = {_quoted(value)}"
    if listed := re.fullmatch(r"\[(.+)\]", value):
        entries = [_as_toml(each.strip()) for each in listed[1].split(",")]
        # A comma between digits may be a decimal one.
        if all(entries) and not re.search(r"\d,\d", value):
            return "TOML does not read this list", f"write {key} = [{', '.join(entries)}]"
    if re.match(r"[-+]?\.?\d", value):
        advice = "write one number, or one with its unit in quotes; a remark goes after #"
        return f"{value} is not a number", advice
    if re.fullmatch(rf"[{_CURLY_QUOTES}].*|[^\W\d][^\"']*", value):
        return "text needs straight quotes", f"write {key} = {_quoted(value.strip(_CURLY_QUOTES))}"
    return None


def _as_toml(value: str) -> str:
    """A number, or a typed value in quotes; empty if it is neither."""
    if _NUMBER.fullmatch(value):
        return f"{Decimal(value):f}"
    return _quoted(value) if quantities_of(value) else ""


def _quoted(text: str) -> str:
    return f"'{text}'" if '"' in text and "'" not in text else json.dumps(text, ensure_ascii=False)
