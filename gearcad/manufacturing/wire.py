"""The way of the wire: start holes, leads, passes, tabs and stops."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.gear import Gear
from gearcad.geometry.solve import last_good
from gearcad.manufacturing.offset import offset, rounded_inside
from gearcad.manufacturing.reach import Contour, check_wire, contours, needed_radius
from gearcad.manufacturing.spec import Edm
from gearcad.units import Units

_LEAD_IN, _TAB = 2000, 3000
"""The defaults, in micrometers."""
_CENTERED = 2.5
"""In default leads. A bore of no larger radius is threaded at its center."""
LEAD_RADIUS = 1.2
"""In largest offsets: the arc on which a compensated program meets its contour."""
_LEAST_LEAD = 3.0
"""In largest offsets. The straight move to that arc must be longer than the offset."""


class Stop(StrEnum):
    SECURE_SLUG = "secure the slug"
    SECURE_PIECE = "secure the piece"
    REMOVE_SLUG = "remove the slug"


@dataclass(frozen=True, eq=False)
class Run:
    """A stretch of one pass: the wire's center follows `path`, beside `contour`.

    It leads in from `origin` and out to `target`. Where one is None, the wire stays on the path.
    """

    number: int
    path: ArcPath
    contour: ArcPath
    origin: complex | None
    target: complex | None
    backward: bool = False
    stop_before: Stop | None = None

    @property
    def with_leads(self) -> ArcPath:
        path = self.path
        if self.origin is not None:
            path = ArcPath.line(self.origin, path.start) + path
        return path if self.target is None else path + ArcPath.line(path.end, self.target)

    def reversed(self) -> "Run":
        paths = self.path.reversed(), self.contour.reversed()
        return Run(self.number, *paths, self.target, self.origin, not self.backward)


@dataclass(frozen=True, eq=False)
class Cut:
    """One contour, from threading the wire to cutting it.

    `passes` are the closed paths of the wire's center. A start hole of `largest_start_hole` would
    just touch the rough cut's wall. `corner_radius` is None where no corner comes out rounded;
    `corners` names those that would.
    """

    name: str
    contour: ArcPath
    is_hole: bool
    start_hole: complex
    largest_start_hole: float
    corner_radius: float | None
    corners: str
    passes: tuple[ArcPath, ...]
    runs: tuple[Run, ...]


@dataclass(frozen=True, eq=False)
class WirePlan:
    """Every cut of one part, in order. `edm.mode` is what the plan keeps."""

    name: str
    units: Units
    edm: Edm
    cuts: tuple[Cut, ...]

    def length(self, number: int | None = None) -> float:
        """Of one pass, counted from 1, or of all. Leads are part of it."""
        runs = (run for cut in self.cuts for run in cut.runs)
        return sum(run.with_leads.length for run in runs if number in (None, run.number))


def plan_wire(gear: Gear, edm: Edm, tolerance: float) -> WirePlan:
    """The cuts that leave `gear`, or its hole in a plate, within `tolerance`.

    `gear` must have passed `check_plain`.
    """
    found = contours(gear, edm.mode, tolerance)
    check_wire(gear, found, edm)
    _check_tab(gear, edm, max(each.path.length for each in found))
    site = _Site(gear, edm, found, needed_radius(edm, gear.units), tolerance)
    return WirePlan(gear.name, gear.units, edm, tuple(site.cut(each) for each in found))


def _check_tab(gear: Gear, edm: Edm, longest: float) -> None:
    least, most = 2 * edm.largest_offset, longest / 3
    if edm.tab_length and not least <= edm.tab_length <= most:
        raise DesignError(
            "edm.tab_length",
            f"must be from {gear.units.show_at_least(least)} to {gear.units.show_at_most(most)} "
            f"(a third around {gear.name}), or 0 for no tab",
        )


@dataclass(frozen=True)
class _Site:
    gear: Gear
    edm: Edm
    contours: Sequence[Contour]
    reach: float
    tolerance: float

    def cut(self, contour: Contour) -> Cut:
        edm, outline = self.edm, contour.outline
        if edm.compensation:
            outline = rounded_inside(outline, self.reach)
        hole = self._start_hole(contour)
        drawn, *passes = (
            _starting_near(hole, ArcPath.around(each))
            for each in (outline, *(offset(outline, distance) for distance in edm.offsets))
        )
        loops = [Run(index + 1, path, drawn, hole, hole) for index, path in enumerate(passes)]
        radius = (self.reach if edm.compensation else edm.offsets[-1]) - edm.stock[-1]
        return Cut(
            name=contour.name,
            contour=contour.path,
            is_hole=contour.is_hole,
            start_hole=hole,
            largest_start_hole=2 * (self._room(hole) - edm.stock[0]),
            corner_radius=radius if contour.has_corner_under(radius) else None,
            corners=self._corners(contour),
            passes=tuple(passes),
            runs=tuple(self._runs(loops, contour.is_hole)),
        )

    def _corners(self, contour: Contour) -> str:
        if contour.name != "bore":
            return "corners of the teeth"
        is_keyway = self.gear.keyway and not self.gear.bore_flat
        return "keyway's corners" if is_keyway else "corners of the bore"

    def _runs(self, loops: Sequence[Run], is_hole: bool) -> Iterator[Run]:
        rough, *skims = loops
        wanted = self.edm.tab_length
        tab = min(
            _TAB * self.gear.units.micrometer if wanted is None else wanted,
            rough.contour.length / 3,
        )
        if not tab:
            yield rough
        elif is_hole or not skims:
            stop = Stop.SECURE_SLUG if is_hole else Stop.SECURE_PIECE
            most, rest = _parted(rough, rough.path.at(rough.path.length - tab)[0])
            yield replace(most, target=None)
            yield replace(rest, origin=None, stop_before=stop)
        else:
            yield from _to_and_fro(loops, self._turning_point(rough.contour, tab))
            return
        for index, skim in enumerate(skims):
            yield replace(skim, stop_before=Stop.REMOVE_SLUG if is_hole and not index else None)

    def _start_hole(self, contour: Contour) -> complex:
        units, stated = self.gear.units, self.edm.lead_in
        foot, tangent = contour.path.at(contour.path.locate(contour.entry))
        least = _LEAST_LEAD * self.reach if self.edm.compensation else 1.05 * self.reach

        def is_free(lead: float) -> bool:
            return self._is_free(foot - 1j * tangent * lead, lead)

        lead = stated or max(_LEAD_IN * units.micrometer, 2 * least)
        if contour.name == "bore" and not stated and abs(foot) <= _CENTERED * lead:
            lead = max(abs(foot), least)
        most = lead if is_free(lead) else last_good(is_free, 0.0, lead, 20)
        place = f"the {contour.name} of {self.gear.name}"
        if most < min(least, lead):
            raise DesignError(
                "edm.wire_diameter",
                f"leaves no room for a start hole beside {place}: the offset can be at most "
                f"{units.show_at_most(self.reach * most / least)}",
                advice="use a thinner wire",
            )
        if stated and not least <= stated <= most:
            bound = f"most {units.show_at_most(most)}"
            bound = f"least {units.show_at_least(least)}" if stated < least else bound
            raise DesignError(
                "edm.lead_in",
                f"puts the start hole too near {place}",
                advice=f"it must be at {bound}",
            )
        return foot - 1j * tangent * most

    def _turning_point(self, contour: ArcPath, tab: float) -> complex:
        """Beside the first place, at least `tab` before the end, where a lead has room."""
        lead = _LEAST_LEAD * self.reach
        for length in np.arange(contour.length - tab, 0.0, -self.reach):
            foot, tangent = contour.at(length)
            if self._is_free(foot - 1.1j * tangent * lead, 1.1 * lead):
                return foot - 1j * tangent * lead
        raise DesignError("edm.tab_length", f"leaves the wire no room to turn at {self.gear.name}")

    def _is_free(self, center: complex, radius: float) -> bool:
        return self._room(center) >= radius - min(self.tolerance, 1e-3 * radius)

    def _room(self, center: complex) -> float:
        return min(float(each.path.distances(np.array([center]))[0]) for each in self.contours)


def _starting_near(point: complex, loop: ArcPath) -> ArcPath:
    before, after = loop.split(loop.locate(point))
    return after + before


def _parted(loop: Run, point: complex) -> tuple[Run, Run]:
    """Up to where the loop passes `point`, and on from there."""
    paths, drawn = (each.split(each.locate(point)) for each in (loop.path, loop.contour))
    return (
        replace(loop, path=paths[0], contour=drawn[0], target=point),
        replace(loop, path=paths[1], contour=drawn[1], origin=point),
    )


def _to_and_fro(loops: Sequence[Run], turning_point: complex) -> Iterator[Run]:
    """Every pass while the tab still holds the piece, then every pass over the tab."""
    mains, tabs = zip(*(_parted(loop, turning_point) for loop in loops), strict=True)
    position = loops[0].origin
    for run in (*mains, *tabs):
        onward = run if run.origin == position else run.reversed()
        yield replace(onward, stop_before=Stop.SECURE_PIECE if run is tabs[0] else None)
        position = onward.target
