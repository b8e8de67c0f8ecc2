"""The errors that gearcad raises on purpose."""

from gearcad.text import with_advice


class GearcadError(Exception):
    """Anything that gearcad can explain to the user."""


class DesignError(GearcadError, ValueError):
    """Bad input or an impossible gear.

    `key` is the dotted name of the value to change, such as ``pinion.tip_diameter``.
    `place` is the file and line, where there is one. `reason` is the whole explanation: the
    `cause`, then any `advice` on what would work.
    """

    def __init__(self, key: str, reason: str, place: str = "", *, advice: str = "") -> None:
        self.key = key
        self.cause = reason
        self.advice = advice
        self.reason = with_advice(reason, advice)
        self.place = place
        super().__init__(key, self.reason, place)

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.key, self.reason) if part)


class MissingDependencyError(GearcadError, ImportError):
    """A package that one feature needs is not installed. The message says how to get it."""
