"""A wire machine's control, as far as third-party notes describe three of them.

It shares nothing with the writer, and knows each control by its own table below.
"""

import re
from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class Control:
    """`needs` are the codes that must be on to cut. A stop and `cut` switch them off."""

    known: str
    thread: str
    cut: str
    needs: tuple[str, ...] = ()
    register: str = "H"


_COMMON = "G0 G1 G2 G3 G40 G41 G42 G90 M0 M2 "
CONTROLS = {
    "sodick": Control(_COMMON + "G54 T84 T90 T91 T94", "T91", "T90", ("T84", "T94")),
    "mitsubishi": Control(
        _COMMON + "G92 M20 M21 M58 M78 M80 M81 M82 M83 M84 M85",
        "M20",
        "M21",
        ("M78", "M80", "M82", "M84"),
    ),
    "robofil": Control(_COMMON + "G38 G39 G60 G70 G71 G92 M6 M12", "M6", "M12", register="D"),
}


@dataclass
class Machine:
    """`moves` hold the points of each cut, with the side and the register that were in force."""

    control: Control
    place: complex | None = None
    side: str = "G40"
    register: int = 0
    on: set = field(default_factory=set)
    offsets: dict = field(default_factory=dict)
    moves: list = field(default_factory=list)

    def run(self, program):
        for line in re.sub(r"\(.*?\)", "", program).splitlines():
            if stored := re.fullmatch(r"H(\d+)=([\d.]+)", line):
                self.offsets[int(stored[1])] = float(stored[2])
            elif line not in ("%", "L001"):
                assert "M2" not in self.on, "a block after the end"
                self._block(line)
        assert "M2" in self.on
        return self

    def _block(self, line):
        assert re.fullmatch(r"( *[A-Z]-?[\d.]+)* *", line), f"alarm: {line}"
        words = re.findall(r"([A-Z])(-?[\d.]+)", line)
        codes = {f"{letter}{int(value)}" for letter, value in words if letter in "GMT"}
        assert codes <= set(self.control.known.split()), f"alarm: {line}"
        values = {letter: float(value) for letter, value in words if letter not in "GMT"}
        if "M0" in codes or self.control.cut in codes:
            self.on -= set(self.control.needs)
        if self.control.cut in codes:
            self.on.discard(self.control.thread)
        self.on |= codes
        self.side = next(iter(codes & {"G40", "G41", "G42"}), self.side)
        self.register = int(values.get(self.control.register, self.register))
        if "X" in values:
            self._move(codes, values)

    def _move(self, codes, values):
        start, end = self.place, complex(values["X"], values["Y"])
        self.place = end
        if codes & {"G0", "G92"}:
            assert self.control.thread not in self.on, "a rapid move with the wire threaded"
            return
        assert {"G90", self.control.thread, *self.control.needs} <= self.on, "not ready to cut"
        points = np.linspace(start, end, 5)
        if codes & {"G2", "G3"}:
            center = complex(values["I"], values["J"]) + (0 if "G60" in self.on else start)
            assert abs(abs(end - center) - abs(start - center)) < 2e-3, "alarm: the radii differ"
            sense = 1 if "G3" in codes else -1
            sweep = sense * (sense * np.angle((end - center) / (start - center)) % (2 * np.pi))
            points = center + (start - center) * np.exp(1j * sweep * np.linspace(0, 1, 5))
        self.moves.append((points, self.side, self.register if self.side != "G40" else 0))
