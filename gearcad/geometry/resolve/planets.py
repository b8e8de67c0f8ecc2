"""Refuse a planetary set that cannot be put together, and name the nearest ones that can."""

import itertools
import math
from collections.abc import Callable
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.geometry.part_set import PartSet
from gearcad.geometry.planetary import planet_angles, planet_gap
from gearcad.geometry.resolve.tips import cut_back
from gearcad.geometry.spec import GeometrySpec, PartSpec, PlanetarySpec, Spacing
from gearcad.tables import KeyRole, keys_with

Builder = Callable[[GeometrySpec], PartSet]
"""Resolves a set, whatever the spacing of its planets."""
Counts = tuple[int, int, int]
"""The teeth of sun, planet and ring."""

_REACH = 60
"""In teeth, on the sun and on the planet."""
_MOST_ODD = 4
"""How far shifts can take a ring from sun + 2 planet teeth."""
_MOST_TRIALS = 24
_LEAST_ROOM = -1.0
"""In modules, between standard tips. Shifted teeth and tips that are cut back may still clear."""
_SURE_ROOM = 0.5
_MOST_OVERLAP = 0.3
"""In modules, like the gap below: default tips that overlap by more do not give way."""
_GAP_AFTER_CUT = 0.1


def checked_set(spec: GeometrySpec, build: Builder) -> PartSet:
    """The planetary set of `spec`, if its planets can be spaced as asked and clear each other."""
    planetary = spec.planetary or PlanetarySpec()
    sun, _, ring = _counts(spec)
    if planetary.spacing is Spacing.EQUAL and (sun + ring) % planetary.planets:
        advice = _nearest_sets(spec, build)
        unequal = replace(spec, planetary=replace(planetary, spacing=Spacing.UNEQUAL))
        if _works(unequal, build):
            advice += '; or keep these teeth, with spacing = "unequal" in [planetary]'
        raise DesignError(
            "planetary.planets",
            f"{planetary.planets} planets cannot be equally spaced, as sun plus ring teeth "
            f"({sun + ring}) is no multiple of {planetary.planets}",
            advice=advice,
        )
    gears = _with_room(spec, build)
    gap = planet_gap(gears.pairs[0], gears.planet_angles)
    if gap is not None and gap <= 0:
        raise DesignError(
            "planetary.planets",
            f"the tips of neighboring planets overlap by {spec.units.show(-gap)}",
            advice=f"use planets = {_most_planets(gears, planetary, sun + ring)}, or other teeth: "
            f"{_nearest_sets(spec, build)}",
        )
    return gears


def _with_room(spec: GeometrySpec, build: Builder) -> PartSet:
    """The set, with the planets' default tips cut back if that is all they need to clear."""
    gears, keys = build(spec), spec.parts["planet"]
    planet, gap = gears.parts["planet"], planet_gap(gears.pairs[0], gears.planet_angles)
    is_default = keys.tip_diameter is None and keys.addendum is None
    if gap is None or not is_default or not -_MOST_OVERLAP * planet.module <= gap <= 0:
        return gears
    assert planet.tip_diameter is not None
    limit = planet.tip_diameter + gap
    tip = limit - _GAP_AFTER_CUT * planet.module
    try:
        cut = build(replace(spec, planet=replace(keys, tip_diameter=tip)))
    except DesignError:
        return gears
    key, fault = "planet.tip_diameter", "neighboring planets would touch"
    notice = cut_back(key, fault, spec.units, planet.tip_diameter, tip, limit)
    derived = {**cut.derived, key: f"cut back: {fault}"}
    return replace(cut, notices=(*cut.notices, notice), derived=derived)


def _counts(spec: GeometrySpec) -> Counts:
    sun, planet, ring = (part.teeth for part in spec.parts.values())
    return sun, planet, ring


def _most_planets(gears: PartSet, planetary: PlanetarySpec, places: int) -> int:
    for count in range(planetary.planets - 1, 1, -1):
        gap = planet_gap(gears.pairs[0], planet_angles(places, count))
        if (planetary.spacing is Spacing.UNEQUAL or places % count == 0) and gap and gap > 0:
            return count
    return 1


def _works(spec: GeometrySpec, build: Builder) -> bool:
    try:
        gears = _with_room(spec, build)
    except DesignError:
        return False
    gap = planet_gap(gears.pairs[0], gears.planet_angles)
    return gap is None or gap > 0


def _nearest_sets(spec: GeometrySpec, build: Builder) -> str:
    """Each is built with the design's other keys; failing that, without those of one size."""
    freed, dropped = _without_sizes(spec)
    if found := _sets_that_build(spec, build):
        condition = ""
    elif dropped and (found := _sets_that_build(freed, build)):
        condition = f", without {', '.join(dropped)}"
    else:
        # If no set builds, a fault elsewhere in the design may be the cause. It comes first.
        build(spec)
        return "use fewer planets, or other teeth"
    listed = " or ".join("/".join(map(str, counts)) for counts in found)
    return f"the nearest sun/planet/ring teeth that work are {listed}{condition}"


def _without_sizes(spec: GeometrySpec) -> tuple[GeometrySpec, list[str]]:
    """`spec` without the keys that suit its own tooth counts alone, and their names."""
    dropped = ["center_distance"] if spec.mesh.center_distance is not None else []
    freed = replace(spec, mesh=replace(spec.mesh, center_distance=None))
    for name, part in spec.parts.items():
        keys = keys_with(PartSpec, KeyRole.FITS_ONE_TOOTH)
        stated = [key for key in keys if getattr(part, key) is not None]
        freed = replace(freed, **{name: replace(part, **dict.fromkeys(stated))})  # type: ignore[arg-type]
        dropped += [key for key in stated if key not in dropped]
    return freed, dropped


def _sets_that_build(spec: GeometrySpec, build: Builder) -> list[Counts]:
    """Up to three that keep the ring's departure from sun + 2 planet, and any one nearer."""
    given = sun, planet, ring = _counts(spec)
    planets = (spec.planetary or PlanetarySpec()).planets
    odd = ring - sun - 2 * planet
    # With an odd departure, sun plus ring teeth is odd too.
    odd = odd if abs(odd) <= _MOST_ODD and (planets % 2 or odd % 2 == 0) else 0

    def distance(counts: Counts) -> int:
        return sum(abs(new - old) for new, old in zip(counts, given, strict=True))

    def building(candidates: list[Counts], most: int) -> list[Counts]:
        candidates = sorted(candidates, key=distance)
        # A long run of doubtful sets must not hide those that surely have room.
        roomy = [each for each in candidates if _room(each, planets) > _SURE_ROOM]
        trials = sorted({*candidates[:_MOST_TRIALS], *roomy[:_MOST_TRIALS]})
        trials.sort(key=distance)
        found = (each for each in trials if _works(_with_counts(spec, each), build))
        return list(itertools.islice(found, most))

    alike = building(_candidates(spec, odd, _REACH), 3)
    limit = distance(alike[0]) if alike else math.inf
    nearer: list[Counts] = []
    for other in range(-2, 3):
        if other != odd:
            nearer += [each for each in _candidates(spec, other, 3) if distance(each) < limit]
    return building(nearer, 1) + alike


def _candidates(spec: GeometrySpec, odd: int, reach: int) -> list[Counts]:
    """Other sets that can be spaced, whose ring has `odd` more teeth than sun + 2 planet."""
    given, planetary, found = _counts(spec), spec.planetary or PlanetarySpec(), []
    for more_sun, more_planet in itertools.product(range(-reach, reach + 1), repeat=2):
        sun, planet = given[0] + more_sun, given[1] + more_planet
        counts = sun, planet, sun + 2 * planet + odd
        spaces = planetary.spacing is Spacing.UNEQUAL or (sun + counts[2]) % planetary.planets == 0
        has_room = _room(counts, planetary.planets) > _LEAST_ROOM
        if spaces and has_room and min(sun, planet) >= min(6, *given) and counts != given:
            found.append(counts)
    return found


def _room(counts: Counts, planets: int) -> float:
    """In modules, between the standard tips of equally spaced planets."""
    sun, planet, _ = counts
    return (sun + planet) * math.sin(math.pi / max(planets, 2)) - (planet + 2)


def _with_counts(spec: GeometrySpec, counts: Counts) -> GeometrySpec:
    for (name, part), teeth in zip(spec.parts.items(), counts, strict=True):
        spec = replace(spec, **{name: replace(part, teeth=teeth)})  # type: ignore[arg-type]
    return spec
