"""Read a design file as people save it, and point errors at its lines."""

import os
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from gearcad.designfile.decoding import SAVE_AS_UTF_8, decode
from gearcad.designfile.syntax import dotted, syntax_error
from gearcad.errors import DesignError
from gearcad.notices import Notice

LARGEST_FILE = 1_000_000

# Strings and comments come first, so that nothing inside them is ever changed. One that is never
# closed matches too: searching on from inside it would take quadratic time.
_TOKEN = re.compile(
    r'(?P<kept>"""(?:\\.?|[^\\])*?(?:"{3,5}|\Z)|"(?:\\.|[^"\\\n])*"?'
    r"|'''.*?(?:'{3,5}|\Z)|'[^'\n]*'?|#[^\n]*)"
    r"|(?P<flag>(?<![\w.-])(?i:true|false)(?![\w.-]))"
    r"|(?P<space>[\u00a0\u202f\u3000])|(?P<minus>\u2212)|(?P<blank>[\ufeff\u200b])"
    r"|(?P<fence>^[ \t\ufeff]*(?:```+|~~~+)[\w \t]*$)",
    re.DOTALL | re.MULTILINE,
)
_HEADER = re.compile(r"\s*\[+([^\]=,]+)\]+\s*(#.*)?")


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
            advice = error.advice
            if not error.cause.isascii():
                # What it quotes from the file may not be what the user sees there.
                advice = ". ".join(filter(None, [advice, *map(str, self.notices)]))
            raise DesignError(error.key, error.cause, place, advice=advice) from None

    def line_of(self, key: str) -> int | None:
        """The line of `key`, or else of the nearest table around it."""
        lines: dict[str, int] = {}
        table = ""
        for number, line in enumerate(self.text.split("\n"), 1):
            if header := _HEADER.fullmatch(line[:500]):
                table = dotted(header[1]) + "."
                lines.setdefault(table[:-1], number)
            elif "=" in line:
                lines[table + dotted(line.partition("=")[0])] = number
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
    text, doubt = decode(data, name)
    if not doubt:
        return parse_source(text, name)
    try:
        source = parse_source(text, name)
    except DesignError as error:
        cause = f"{error.reason}. The file {doubt}"
        raise DesignError(error.key, cause, error.place, advice=SAVE_AS_UTF_8) from None
    return replace(source, notices=(Notice("code-page", "", f"{name} {doubt}", SAVE_AS_UTF_8),))


def parse_source(text: str, name: str) -> Source:
    text = _TOKEN.sub(_tidy, re.sub(r"\r+\n?", "\n", text).removesuffix("\x1a"))
    try:
        return Source(name, text, tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise syntax_error(str(error), text, name) from None
    except (RecursionError, ValueError):
        raise DesignError("", "has a value too long or too deeply nested to read", name) from None


def _tidy(match: re.Match[str]) -> str:
    replacements = {"flag": match[0].lower(), "space": " ", "minus": "-", "blank": "", "fence": ""}
    return replacements.get(match.lastgroup or "", match[0])
