"""Change the keys of a design file, and keep the user's comments, order and spelling."""

import difflib
import numbers
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import tomlkit
from tomlkit.items import Comment, Table, Whitespace

from gearcad.designfile.design import merge_tables
from gearcad.designfile.source import Source, parse_source
from gearcad.errors import DesignError
from gearcad.tables import clean_key

_ITEMS_A_LINE = 5


def edit_source(source: Source, changes: Mapping[str, Any]) -> Source:
    """`source` with `changes` laid over it, as `Design.replace` does: tables are merged, and None
    removes a key or a table. The lines that are removed stay as comments.

    >>> source = parse_source("[Pinion]\\nTeeth = 20  # few\\nbore = 8\\n", "pair.toml")
    >>> print(edit_source(source, {"pinion": {"teeth": 24, "bore": None, "crowning": 0.01}}).text)
    [Pinion]
    Teeth = 24  # few
    crowning = 0.01
    # bore = 8
    <BLANKLINE>
    """
    text = source.text.rstrip("\n") + "\n"
    for path in _removals(changes):
        text = _commented_out(text, path)
    document = tomlkit.parse(text)
    _set(document, merge_tables({}, changes))
    edited = parse_source(tomlkit.dumps(document).rstrip("\n") + "\n", source.name)
    if merge_tables({}, edited.tables) != merge_tables(source.tables, _plain(changes)):
        raise DesignError(
            "",
            "cannot be edited as it is laid out",
            source.name,
            advice="give each table one header, such as [pinion], with its keys below",
        )
    return edited


def _removals(changes: Mapping[str, Any]) -> Iterator[tuple[str, ...]]:
    for name, value in changes.items():
        if value is None:
            yield (name,)
        elif isinstance(value, Mapping):
            yield from ((name, *path) for path in _removals(value))


def _commented_out(text: str, path: tuple[str, ...]) -> str:
    document = tomlkit.parse(text)
    table: Any = document
    for name in path[:-1]:
        table = table.get(_spelling(table, name), {})
    table.pop(_spelling(table, path[-1]), None)
    before, after = text.split("\n"), tomlkit.dumps(document).split("\n")
    lines: list[str] = []
    for kind, i, j, k, n in difflib.SequenceMatcher(None, before, after, False).get_opcodes():
        lines += map(_as_comment, before[i:j]) if kind == "delete" else after[k:n]
    return "\n".join(lines)


def _as_comment(line: str) -> str:
    return line if line.lstrip()[:1] in ("", "#") else f"# {line}"


def _spelling(table: Iterable[str], name: str) -> str:
    return next((each for each in table if clean_key(each) == clean_key(name)), name)


def _set(table: Any, values: Mapping[str, Any], *, inline: bool = False) -> None:
    """New keys go after the last key, as the comments below that may be the next table's."""
    body = table.value.body if isinstance(table, Table) else []
    trailing: list[Any] = []
    while body and isinstance(body[-1][1], Comment | Whitespace):
        trailing.insert(0, body.pop())
    for clean_name, value in values.items():
        name = _spelling(table, clean_name)
        if not isinstance(value, Mapping):
            table[name] = _item(_plain(value))
        elif isinstance(table.get(name), Mapping):
            # Inline, dotted and scattered tables have no one header to put another under.
            _set(table[name], value, inline=not _has_header(table[name]))
        elif value:
            inner = tomlkit.inline_table() if inline else tomlkit.table()
            _set(inner, value, inline=inline)
            table[name] = inner if inline or trailing else inner.add(tomlkit.nl())
    body.extend(trailing)


def _has_header(table: Any) -> bool:
    return isinstance(table, Table) and not table.is_super_table()


def _item(value: Any) -> Any:
    if not isinstance(value, list) or len(value) <= _ITEMS_A_LINE:
        return value
    array = tomlkit.array()
    for at in range(0, len(value), _ITEMS_A_LINE):
        array.add_line(*value[at : at + _ITEMS_A_LINE])
    array.add_line(indent="")
    return array


def _plain(value: Any) -> Any:
    """Arrays, numpy's numbers and enums as the types that TOML reads back."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Mapping):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, Iterable):
        return [_plain(each) for each in value]
    return int(value) if isinstance(value, numbers.Integral) else float(value)
