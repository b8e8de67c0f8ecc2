"""The keys of [edm] that say how a control wants its program written."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any

from gearcad.errors import DesignError
from gearcad.tables import Parser, choice, declared_keys, flag, key, text, whole_number

_SLOT = re.compile(r"\{([^{}]*)\}")


class DialectName(StrEnum):
    """Each is a file in the folder `dialects`."""

    ISO = "iso"
    SODICK = "sodick"
    MITSUBISHI = "mitsubishi"
    ROBOFIL = "robofil"


class LineEnds(StrEnum):
    LF = "lf"
    CRLF = "crlf"


class OffsetLetter(StrEnum):
    D = "d"
    H = "h"


class ArcCenters(StrEnum):
    """Whether I and J count from the arc's start, or from the origin."""

    INCREMENTAL = "incremental"
    ABSOLUTE = "absolute"


def code(raw: Any, name: str) -> str:
    """Lines of G-code, which go into the program as they are."""
    lines = [line.rstrip() for line in text(raw, name).strip().splitlines()]
    if not all(line.isascii() and line.isprintable() for line in lines):
        raise DesignError(name, "must be plain ASCII, with no tabs or control characters")
    return "\n".join(lines)


def _pattern(*needed: str, optional: tuple[str, ...] = (), may_be_empty: bool = False) -> Parser:
    """Lines of G-code with slots, such as {point}."""
    known = (*needed, *optional)

    def parse(raw: Any, name: str) -> str:
        lines = code(raw, name)
        listed = ", ".join(f"{{{slot}}}" for slot in known)
        for slot in _SLOT.findall(lines):
            if slot not in known:
                raise DesignError(name, f"has no slot {{{slot}}}", advice=f"use {listed}")
        if re.search("[{}]", _SLOT.sub("", lines)):
            raise DesignError(name, "has a stray brace", advice=f"write the slots as {listed}")
        for slot in needed:
            if f"{{{slot}}}" not in lines and (lines or not may_be_empty):
                raise DesignError(name, f"lacks {{{slot}}}", advice="add it where it belongs")
        return lines

    return parse


def filled(pattern: str, **slots: str) -> str:
    return _SLOT.sub(lambda slot: slots[slot[1]], pattern)


@dataclass(frozen=True, kw_only=True)
class Dialect:
    """A key that is left out takes its value from the named `dialect`, or else from plain ISO."""

    dialect: DialectName = key(choice(DialectName, charmilles="robofil"), DialectName.ISO)
    caution: str = key(text)
    header: str = key(code)
    offset_code: str = key(_pattern("offset", optional=("register",), may_be_empty=True))
    setup_code: str = key(_pattern(optional=("units",)))
    mm_code: str = key(code)
    inch_code: str = key(code)
    start_code: str = key(_pattern("point"))
    thread_code: str = key(code)
    resume_code: str = key(code)
    register_code: str = key(_pattern("register", may_be_empty=True))
    compensation_code: str = key(_pattern("side", "point", optional=("register",)))
    cancel_code: str = key(_pattern("point"))
    offset_letter: OffsetLetter | None = key(choice(OffsetLetter))
    register_digits: int = key(whole_number(1, 4))
    arc_centers: ArcCenters = key(choice(ArcCenters))
    unthread_code: str = key(code)
    footer: str = key(code)
    decimals: int | None = key(whole_number(3, 7))
    micrometers: bool = key(flag, False)
    comments: bool = key(flag, True)
    line_ends: LineEnds = key(choice(LineEnds), LineEnds.LF)

    def __post_init__(self) -> None:
        declared = declared_keys(type(self))
        values = {**dialect_table(DialectName.ISO), **dialect_table(self.dialect)}
        for name, raw in values.items():
            if getattr(self, name) is None:
                object.__setattr__(self, name, declared[name].parse(raw, f"edm.{name}"))
        if self.micrometers and self.decimals is not None:
            raise DesignError(
                "edm.decimals", "cannot be given with micrometers", advice="remove one"
            )
        if "{register}" not in self.compensation_code + self.register_code:
            raise DesignError(
                "edm.compensation_code",
                "lacks {register}, so no pass would pick its offset",
                advice="add it there or in register_code",
            )

    @property
    def declares_start(self) -> bool:
        """Whether the wire stands at the first start hole already, or the program goes there."""
        return not re.search(r"G0*0(?!\d)", self.start_code, re.IGNORECASE)

    @property
    def is_plain_iso(self) -> bool:
        """As far as its first block and its compensation go."""
        plain = dialect_table(DialectName.ISO)
        return all(
            getattr(self, name) == plain[name] for name in ("setup_code", "compensation_code")
        )

    @property
    def states_units(self) -> bool:
        return "{units}" in self.setup_code

    def register(self, number: int) -> str:
        """The word that picks the offset of a pass."""
        letter = (self.offset_letter or OffsetLetter.D).upper()
        return f"{letter}{number:0{self.register_digits}}"


def dialect_path(name: DialectName) -> Path:
    return Path(__file__).with_name("dialects") / f"{name}.toml"


@cache
def dialect_table(name: DialectName) -> Mapping[str, Any]:
    return dict(tomllib.loads(dialect_path(name).read_text(encoding="utf-8"))["edm"])
