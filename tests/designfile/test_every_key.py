"""Every key of the design file is shown to do what it says. A new key needs a case in keys/."""

import importlib
from dataclasses import dataclass
from pathlib import Path

import pytest

import gearcad
from gearcad.designfile.spec import DesignSpec
from gearcad.tables import declared_keys, flag, key, table
from tests.designfile.keys.case import PAIR, PLANETARY, RACK, RING, SINGLE, changed

CASES = []
for path in sorted((Path(__file__).parent / "keys").glob("*.py")):
    if path.stem != "case":
        CASES += importlib.import_module(f"tests.designfile.keys.{path.stem}").CASES

_DESIGNS = {}


def design_of(tables):
    """Cases share their bases, and some of those take a search."""
    if repr(tables) not in _DESIGNS:
        make = gearcad.solve if "target" in tables else gearcad.define
        _DESIGNS[repr(tables)] = make(**tables)
    return _DESIGNS[repr(tables)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.key)
def test_the_key_works(case):
    changes = {case.key: case.value}
    if case.replaces:
        changes[case.replaces] = None
    is_exact = isinstance(case.expected, str | bool)
    expected = case.expected if is_exact else pytest.approx(case.expected, abs=case.within)
    assert case.measure(design_of(changed(case.base, changes))) == expected
    assert case.measure(design_of(case.base)) != expected, "it is the same without the key"


def _home(kind, name):
    """A key is named after the class that declares it, as tables of one kind share their keys."""
    owner = next(each for each in kind.__mro__ if name in vars(each).get("__annotations__", ()))
    return f"{owner.__name__}.{name}"


def all_keys(kind):
    found = set()
    for name, declared in declared_keys(kind).items():
        found.add(_home(kind, name))
        if declared.table:
            found |= all_keys(declared.table)
    return found


def keys_in(kind, tables):
    found = set()
    for name, value in tables.items():
        found.add(_home(kind, name))
        if inner := declared_keys(kind)[name].table:
            found |= keys_in(inner, value)
    return found


def keys_without_a_case(kind):
    missing = all_keys(kind)
    for case in CASES:
        missing -= keys_in(kind, changed({}, {case.key: case.value}))
    return missing - {"DesignSpec.format_version"}


def test_every_key_has_a_case():
    assert keys_without_a_case(DesignSpec) == set()


def test_a_key_that_is_added_is_missed():
    @dataclass(frozen=True, kw_only=True)
    class Coating:
        black: bool = key(flag, False)

    @dataclass(frozen=True, kw_only=True)
    class Later(DesignSpec):
        coating: Coating | None = key(table(Coating))

    added = keys_without_a_case(Later) - keys_without_a_case(DesignSpec)
    assert added == {"Later.coating", "Coating.black"}


def test_format_version_admits_only_known_formats():
    assert gearcad.define(format_version=1, **PAIR).parts == design_of(PAIR).parts
    with pytest.raises(gearcad.DesignError, match=r"format_version.*newer"):
        gearcad.define(format_version=99, **PAIR)


@pytest.mark.parametrize(
    ("base", "misplaced", "value"),
    [
        (PAIR, "mesh.pressure_angle", 22),
        (PAIR, "mesh.herringbone", True),
        (PAIR, "gear.drive_relief_start", 129),
        (PAIR, "gear.coast_relief_shape", "parabolic"),
        (PAIR, "gear.fillet_radius", 0.3),
        (PAIR, "gear.tool_tip_radius", 0.3),
        (PAIR, "gear.drive_tool_tip_radius", 0.3),
        (PAIR, "gear.coast_tool_tip_radius", 0.3),
        (PAIR, "gear.fillet_nodes", 9),
        (PAIR, "gear.min_fillet_radius", 0.3),
        (PAIR, "gear.coast_stress_limit", 2),
        (PAIR, "gear.coast_stress_weight", 1),
        (PAIR, "gear.keyway", True),
        (PAIR, "gear.rim_diameter", 170),
        (PAIR, "gear.back_height", 9),
        (RING, "gear.bore", 20),
        (RING, "gear.keyway_width", 5),
        (RING, "gear.keyway_depth", 2),
        (RING, "gear.back_height", 9),
        (RACK, "rack.internal", True),
        (RACK, "rack.bore", 20),
        (RACK, "rack.tip_diameter", 131),
        (RACK, "rack.root_diameter", 122),
        (RACK, "rack.rim_diameter", 170),
        (RACK, "rack.drive_base_diameter", 100),
        (RACK, "rack.coast_intersection_angle", 27),
        (SINGLE, "mesh.center_distance", 84),
        (PLANETARY, "ring.bore", 20),
        (PLANETARY, "sun.rim_diameter", 170),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_key_that_would_do_nothing_is_refused_by_name(base, misplaced, value):
    with pytest.raises(gearcad.DesignError) as refusal:
        gearcad.define(**changed(base, {misplaced: value}))
    assert misplaced.rpartition(".")[2] in str(refusal.value)
