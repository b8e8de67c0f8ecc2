"""A wire plan as G-code with absolute moves, in the dialect that [edm] states."""

import cmath
import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.export.gcode_moves import rounded_moves
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.plane import as_xy
from gearcad.manufacturing.dialect import ArcCenters, LineEnds, filled
from gearcad.manufacturing.reach import resolution
from gearcad.manufacturing.spec import Edm
from gearcad.manufacturing.wire import LEAD_RADIUS, Cut, Run, WirePlan
from gearcad.units import Units

_FEED_RATE = 2.0
"""In mm a minute. A wire machine's servo sets its own, but an interpreter wants one."""
_LONGEST_COMMENT = 70
_PROGRAM_END = re.compile(r"M\s*0*(2|30)(?!\d)", re.IGNORECASE)


def gcode_bytes(plan: WirePlan, title: str = "") -> bytes:
    """The whole program. `title` goes into a comment."""
    lines = [line for line in _Program(plan, plan.edm).lines(title) if line]
    ending = "\r\n" if plan.edm.line_ends is LineEnds.CRLF else "\n"
    return "\n".join([*lines, ""]).replace("\n", ending).encode("ascii")


@dataclass(frozen=True)
class _Program:
    """Empty lines are left out afterward."""

    plan: WirePlan
    edm: Edm

    def lines(self, title: str) -> Iterator[str]:
        plan, edm = self.plan, self.edm
        yield from self._begin(title)
        number = 0
        for cut in plan.cuts:
            yield from self._thread(cut)
            is_threaded = edm.thread_code or (cut is plan.cuts[0] and edm.declares_start)
            for run in cut.runs:
                is_first = run is cut.runs[0]
                task = "thread the wire" if is_first and not is_threaded else run.stop_before
                yield from self._prepare(run, task, number, is_first)
                yield from self._follow(run)
                number = run.number
        yield from self._finish()

    def _begin(self, title: str) -> Iterator[str]:
        plan, edm, is_metric = self.plan, self.edm, self._units is Units.MM
        yield edm.header
        yield self._comment(f"gearcad {plan.name}, {edm.mode}")
        yield self._comment(edm.caution) if edm.caution else ""
        yield self._comment(f"design: {title}") if title else ""
        yield self._comment(f"wire {self._show(edm.wire_diameter)}")
        for number, distance in enumerate(edm.offsets, start=1):
            register = edm.register(number)
            where = f"{register} gets" if edm.offset_code else f"set {register} to"
            where = where if edm.compensation else "path has"
            yield self._comment(f"pass {number}: {where} offset {self._show(distance)}")
            if edm.compensation:
                yield filled(edm.offset_code, register=register, offset=self._length(distance))
        if not edm.states_units:
            yield self._comment(f"set the control to {'mm' if is_metric else 'inches'}")
        yield filled(edm.setup_code, units=edm.mm_code if is_metric else edm.inch_code)

    def _thread(self, cut: Cut) -> Iterator[str]:
        edm, index = self.edm, self.plan.cuts.index(cut)
        if index:
            loose = "slug" if self.plan.cuts[index - 1].is_hole else "piece"
            more = "" if edm.unthread_code else " and cut the wire"
            yield from (self._stop(f"see that the {loose} is out{more}"), edm.unthread_code)
        yield self._comment(f"start hole for the {cut.name}")
        point = self._point(cut.start_hole)
        yield f"G00 {point}" if index else filled(edm.start_code, point=point)
        yield edm.thread_code

    def _prepare(
        self, run: Run, task: str | None, last_number: int, is_first: bool
    ) -> Iterator[str]:
        edm = self.edm
        tasks = [task] if task else []
        changes = run.number != last_number
        if changes and last_number and not edm.pass_codes:
            # A skim at the rough cut's power would ruin the part.
            tasks.append(f"set the generator for pass {run.number}")
        if tasks:
            yield self._stop(", then ".join(tasks))
        if tasks or is_first:
            yield edm.resume_code
        if changes:
            yield self._comment(f"pass {run.number}")
            yield edm.pass_codes[run.number - 1] if edm.pass_codes else ""
            if edm.compensation:
                yield filled(edm.register_code, register=edm.register(run.number))
            default = (_FEED_RATE / self.plan.units.millimeters,)
            feed = edm.per_pass(edm.feed_rate or default)[run.number - 1] * self._scale
            yield "F" + f"{max(feed, 1e-4):.4f}".rstrip("0") if feed else ""

    def _follow(self, run: Run) -> Iterator[str]:
        edm = self.edm
        if not edm.compensation:
            yield self._moves(run.with_leads)
            return
        path = run.contour
        if run.origin is not None:
            lead = _lead_arc(run, run.origin, LEAD_RADIUS * edm.largest_offset)
            side = "G41" if run.backward else "G42"
            register, point = edm.register(run.number), self._point(lead.start)
            yield filled(edm.compensation_code, side=side, register=register, point=point)
            path = lead + path
        yield self._moves(path)
        if run.target is not None:
            yield filled(edm.cancel_code, point=self._point(run.target))

    def _finish(self) -> Iterator[str]:
        """The footer, with M02 before any closing % unless it ends the program itself."""
        footer = self.edm.footer
        ends = _PROGRAM_END.search(re.sub(r"\(.*?\)|;.*", "", footer))
        yield self.edm.unthread_code
        yield footer.removesuffix("%").strip()
        yield "" if ends else "M02"
        yield "%" if footer.endswith("%") else ""

    def _moves(self, path: ArcPath) -> str:
        ends, centers, senses = rounded_moves(path, self._step, self.edm.largest_offset)
        if self.edm.arc_centers is ArcCenters.ABSOLUTE:
            centers = centers + np.append(np.round(path.start / self._step), ends[:-1])
        rows = (np.column_stack([as_xy(ends), as_xy(centers)]) * self._printed_step + 0.0).tolist()
        line, arc = "G01 X{0} Y{0}", "X{0} Y{0} I{0} J{0}"
        forms = [each.format(self._number) for each in (line, f"G03 {arc}", f"G02 {arc}")]
        return "\n".join(
            forms[sense] % tuple(row if sense else row[:2])
            for sense, row in zip(senses.tolist(), rows, strict=True)
        )

    def _point(self, point: complex) -> str:
        return f"X{self._length(point.real)} Y{self._length(point.imag)}"

    def _length(self, length: float) -> str:
        return self._number % (round(length / self._step) * self._printed_step)

    def _stop(self, task: str) -> str:
        return f"M00 {self._comment(f'stop: {task}')}".strip()

    def _comment(self, words: str) -> str:
        """Only characters that every control takes, and none that could end the comment."""
        plain = unicodedata.normalize("NFKD", words.upper()).encode("ascii", "ignore").decode()
        plain = " ".join(re.sub(r"[^A-Z0-9.,:/+=-]", " ", plain).split())
        return f"({plain[:_LONGEST_COMMENT].strip()})" if self.edm.comments else ""

    def _show(self, length: float) -> str:
        return self._units.show(length * self._scale)

    @property
    def _units(self) -> Units:
        return Units.MM if self.edm.micrometers else self.plan.units

    @property
    def _scale(self) -> float:
        return self.plan.units.millimeters / self._units.millimeters

    @cached_property
    def _step(self) -> float:
        return resolution(self.edm, self.plan.units)

    @property
    def _printed_step(self) -> float:
        return 1.0 if self.edm.micrometers else self._step

    @property
    def _number(self) -> str:
        return f"%.{round(-math.log10(self._printed_step))}f"


def _lead_arc(run: Run, origin: complex, radius: float) -> ArcPath:
    """Onto the contour along its tangent, from a straight move along the arc's own.

    A lead that met the contour at a corner would make the control skip the first bit of it.
    """
    start, tangent = run.contour.at(0.0)
    sense = 1 if run.backward else -1
    center = start + 1j * sense * tangent * radius
    touch = center + (origin - center) / abs(origin - center) * radius * cmath.exp(
        1j * sense * math.acos(radius / abs(origin - center))
    )
    sweep = sense * (sense * cmath.phase((start - center) / (touch - center)) % (2 * math.pi))
    return ArcPath(np.array([touch, start]), np.array([sweep]))
