"""The result of a search for tip relief and crowning."""

from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.geometry.flank import Side
from gearcad.results import Result, listed

KeysByPart = dict[str, dict[str, float | str | None]]


@dataclass(frozen=True, kw_only=True)
class ReliefChoice(Result):
    """`parts` are the keys to change, None where one is to go. Errors are each mesh's highest."""

    parts: KeysByPart = listed()
    unrelieved_transmission_error: Mapping[Side, Mapping[str, float]] = listed()
