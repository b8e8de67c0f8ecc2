"""Read a design file as people save it, and point errors at its lines."""

import codecs
import locale
import os
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from gearcad.errors import DesignError
from gearcad.notices import Notice
from gearcad.tables import clean_key

LARGEST_FILE = 1_000_000

_WESTERN = ("cp1252", "latin-1")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Strings and comments come first, so that nothing inside them is ever changed. One that is never
# closed matches too: searching on from inside it would take quadratic time.
_TOKEN = re.compile(
    r'(?P<kept>"""(?:\\.?|[^\\])*?(?:"{3,5}|\Z)|"(?:\\.|[^"\\\n])*"?'
    r"|'''.*?(?:'{3,5}|\Z)|'[^'\n]*'?|#[^\n]*)"
    r"|(?P<flag>(?<![\w.-])(?i:true|false)(?![\w.-]))"
    r"|(?P<space>[\u00a0\u202f\u3000])|(?P<minus>\u2212)|(?P<blank>[\ufeff\u200b])",
    re.DOTALL,
)
_HEADER = re.compile(r"\s*\[+([^\]=,]+)\]+\s*(#.*)?")
_ASSIGNMENT = re.compile(r"\s*([^=#]+?)\s*=\s*([^#]*?)\s*(#.*)?")


@dataclass(frozen=True)
class Source:
    """A design file. `text` is valid TOML with the user's comments, and `tables` its content."""

    name: str
    text: str
    tables: dict[str, Any]
    notices: tuple[Notice, ...] = ()

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        """Add the file, and the line of the key, to a `DesignError`."""
        try:
            yield
        except DesignError as error:
            if error.place:
                raise
            line = self.line_of(error.key)
            place = f"{self.name}, line {line}" if line else self.name
            raise DesignError(error.key, error.cause, place, advice=error.advice) from None

    def line_of(self, key: str) -> int | None:
        """The line of `key`, or else of the nearest table around it."""
        lines: dict[str, int] = {}
        table = ""
        for number, line in enumerate(self.text.split("\n"), 1):
            if header := _HEADER.fullmatch(line[:500]):
                table = _dotted(header[1]) + "."
                lines.setdefault(table[:-1], number)
            elif "=" in line:
                lines[table + _dotted(line.partition("=")[0])] = number
        while key and key not in lines:
            key = key.rpartition(".")[0]
        return lines.get(key) if key else None


def read_source(path: str | os.PathLike[str]) -> Source:
    name = os.fspath(path)
    try:
        with Path(path).open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        is_missing = isinstance(error, FileNotFoundError)
        advice = "`gearcad new` writes a starter file" if is_missing else ""
        raise DesignError("", f"cannot be read: {error.strerror}", name, advice=advice) from None
    if len(data) > LARGEST_FILE:
        raise DesignError("", "is over the limit of 1 MB for a design file", name)
    text, encoding = _decode(data, name)
    # Western text has a stray accent here and there; other scripts come out as runs of them.
    if encoding in _WESTERN and re.search(r"[^\x00-\x7f]{3}", text):
        doubt = "is in a code page that it does not name, so its text may be garbled"
        advice = "save it as UTF-8"
        try:
            source = parse_source(text, name)
        except DesignError as error:
            cause = f"{error.reason}. The file {doubt}"
            raise DesignError(error.key, cause, error.place, advice=advice) from None
        return replace(source, notices=(Notice("code-page", "", f"{name} {doubt}", advice),))
    return parse_source(text, name)


def parse_source(text: str, name: str) -> Source:
    text = _TOKEN.sub(_tidy, re.sub(r"\r+\n?", "\n", text).removesuffix("\x1a"))
    try:
        return Source(name, text, tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text, name) from None
    except (RecursionError, ValueError):
        raise DesignError("", "has a value too long or too deeply nested to read", name) from None


def _decode(data: bytes, name: str) -> tuple[str, str]:
    """The text, and the encoding that read it."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    # Keys and numbers are ASCII, so a wrong code page can only change a name or a comment.
    own_code_page = [locale.getencoding()] if os.name == "nt" else []
    for encoding in encodings or ["utf-8", *own_code_page, *_WESTERN]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text, encoding
    raise DesignError("", "is not a text file", name, advice="save the design as UTF-8 text")


def _tidy(match: re.Match[str]) -> str:
    replacements = {"flag": match[0].lower(), "space": " ", "minus": "-", "blank": ""}
    return replacements.get(match.lastgroup or "", match[0])


def _dotted(raw: str) -> str:
    return ".".join(clean_key(word.strip().strip("\"'")) for word in raw.split("."))


def _syntax_error(message: str, text: str, name: str) -> DesignError:
    lines = text.split("\n")
    found = re.search(r"\(at line (\d+),", message)
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    cause = message.partition(" (at ")[0]
    line = lines[number - 1][:200].strip()
    key, fault, advice = (
        "",
        f"this is not TOML ({cause}): {line!r}",
        "write key = value, or [table]",
    )
    if "overwrite" in cause or "twice" in cause:
        fault, advice = f"{line!r} repeats an earlier key or table", "remove one"
    elif assignment := _ASSIGNMENT.fullmatch(line):
        key = _dotted(assignment[1])
        if fix := _likely_fix(assignment[2]):
            fault, advice = fix[0], f"write {key} = {fix[1]}"
        elif re.search(r"\s", assignment[1]):
            fault, advice = "a key has no spaces", f"write {key}"
    return DesignError(key, fault, f"{name}, line {number}", advice=advice)


def _likely_fix(value: str) -> tuple[str, str] | None:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", value):
        return f"{value} has a comma", f"{value.replace(',', '.')} or {value.replace(',', '')}"
    if re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?", value):
        return f"{value} has a decimal comma", repr(float(value.replace(",", ".")))
    if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)", value):
        return f"TOML does not read {value} as a number", f"{float(value):.12g}"
    if number := re.fullmatch(r"([-+]?\d+(?:[.,]\d+)?)\s*[^\d\s,.=].*", value):
        return "a number takes no unit or other text", number[1].replace(",", ".")
    if re.fullmatch(r"[\u201c\u201d\u201e\u2018\u2019].*|[^\W\d][^\"']*", value):
        return "text needs straight quotes", '"' + value.strip(
            "\u201c\u201d\u201e\u2018\u2019"
        ) + '"'
    return None
