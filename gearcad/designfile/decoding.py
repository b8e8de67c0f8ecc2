"""The text of a file, in whatever encoding it was saved."""

import codecs
import locale
import os
import re
from contextlib import suppress

from gearcad.errors import DesignError

SAVE_AS_UTF_8 = "save it as UTF-8"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_ACCENTED = "àáâãäåæçèéêëìíîïñòóôõöøùúûüœßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜŒ"
_SIGNS = "\u00d7\u2018\u201c\u201d\u201e\u2022«»°ºª±²³¼½¾§©®™€£¿¡"
_INSIDE_WORDS = "\u00a0\u00b5\u2013\u2014\u2019\u2026·"
# Western text has an accent here and there. Other scripts come out as runs of them, as rare
# letters, as signs inside words, or with a backslash for the second byte of a character.
_NOT_WESTERN = re.compile(
    rf"[^\x00-\x7f]{{3}}|[^\x00-\x7f{_ACCENTED}{_SIGNS}{_INSIDE_WORDS}]"
    rf"|[a-z][{_SIGNS}][a-z]|[^\x00-\x7f]\\"
)
# Two kana or common kanji in a row. Chinese, Korean and Cyrillic code pages start at higher bytes.
_JAPANESE = re.compile(rb"(?:[\x81-\x9f][\x40-\x7e\x80-\xfc]){2}")


def decode(data: bytes, name: str) -> tuple[str, str]:
    """The text, and what is in doubt about it, to follow the file's name; empty if nothing is.

    Keys and numbers are ASCII, so a wrong guess can only change a name or a comment.
    """
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    if not marked and b"\0" not in data:
        return _decode_bytewise(data)
    unmarked = "utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"
    text = _attempt(data, marked[0] if marked else unmarked)
    if text is None or "\0" in text:
        raise DesignError("", "is not a text file", name, advice="save the design as UTF-8 text")
    return text, ""


def _decode_bytewise(data: bytes) -> tuple[str, str]:
    text = data.decode("utf-8-sig", "surrogateescape")
    strays = list(_STRAY_BYTE.finditer(text))
    if not strays:
        return text, ""
    if _JAPANESE.search(data) and (japanese := _attempt(data, "cp932")) and not _is_utf_8(text):
        return japanese, "does not name its code page, and was read as Shift-JIS"
    if data.startswith(codecs.BOM_UTF8) or _is_utf_8(text):
        line = text.count("\n", 0, strays[0].start()) + 1
        mended = _STRAY_BYTE.sub(lambda found: _western(bytes([ord(found[0]) & 0xFF])), text)
        return mended, f"has a byte in line {line} that is not UTF-8, so its text may be garbled"
    own_code_page = locale.getencoding() if os.name == "nt" else "cp1252"
    if own_code_page != "cp1252" and (own := _attempt(data, own_code_page)):
        return own, ""
    text = _western(data)
    if _NOT_WESTERN.search(text):
        return text, "is in a code page that it does not name, so its text may be garbled"
    return text, ""


def _is_utf_8(text: str) -> bool:
    """Whether good characters of UTF-8 are too many to be chance among the stray bytes."""
    good = len(re.findall("[^\x00-\x7f\udc80-\udcff]", text))
    return good > 0 and 2 * good >= len(_STRAY_BYTE.findall(text))


def _western(data: bytes) -> str:
    return _attempt(data, "cp1252") or data.decode("latin-1")


def _attempt(data: bytes, encoding: str) -> str | None:
    with suppress(UnicodeDecodeError):
        return data.decode(encoding)
    return None
