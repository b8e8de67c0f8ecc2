"""A design never changes, and it compares, hashes, copies and pickles."""

import copy
import dataclasses
import json
import pickle

import numpy as np
import pytest

import gearcad
from gearcad.designfile import optimized
from tests.support.designs import ROOT, mesh, pair, part

DESIGNS = {
    "pair": lambda: pair(part(12, tip_radius=0.1, drive_tip_relief=0.01), 40, 30, 20),
    "hobbed": lambda: pair(part(20, fillet="rack"), part(40, fillet="circular"), helix_angle=15),
    "rack": lambda: gearcad.define(mesh=mesh(), pinion=part(20), rack=part(9)),
    "planetary": lambda: gearcad.define(
        mesh=mesh(28, 22), sun=part(21), planet=part(24), ring=part(69)
    ),
    "frozen": lambda: gearcad.load(ROOT / "tests" / "stored" / "frozen-pair.toml"),
}


def outline(design):
    return np.concatenate([each.outline.points(0.01) for each in design.parts.values()])


def assert_same_values(first, second):
    for one, other in zip(
        (first, *first.parts.values(), *first.pairs),
        (second, *second.parts.values(), *second.pairs),
        strict=True,
    ):
        assert one == other
        assert hash(one) == hash(other)
    assert first.tables == second.tables
    assert first.warnings == second.warnings
    assert np.array_equal(outline(first), outline(second))


@pytest.mark.parametrize("name", DESIGNS)
def test_equal_designs_compare_hash_copy_and_pickle_alike(name):
    design = DESIGNS[name]()
    outline(design)  # What is cached must not count.
    assert_same_values(design, DESIGNS[name]())
    assert_same_values(design, copy.deepcopy(design))
    assert_same_values(design, pickle.loads(pickle.dumps(design)))
    assert_same_values(design, gearcad.define(**json.loads(json.dumps(design.tables))))


def test_any_difference_counts_but_spelling():
    design = pair(20, 40)
    assert design == design.replace(Pinion={"Teeth": "20", "face-width": 10.0})
    others = [
        design.replace(name="other"),
        design.replace(load={"torque": 5}),
        design.replace(gear={"clearance": 0.6}),
        dataclasses.replace(design, gears=design.gears.mounted(60.1)),
    ]
    assert len({design, *others}) == 5
    assert design.pairs[0] != others[2].pairs[0]
    assert design.parts["gear"] != others[2].parts["gear"]


def test_an_optimized_design_is_copied_without_a_new_search(monkeypatch):
    design = gearcad.define(mesh=mesh(), gear=part(24, fillet="optimized", fillet_nodes=9))
    monkeypatch.delattr(optimized, "optimize")
    assert_same_values(design, pickle.loads(pickle.dumps(design)))
    assert_same_values(design, copy.deepcopy(design))


def test_nothing_that_goes_in_or_comes_out_can_change_a_design():
    gaps, pinion = [0.03, 0.02], part(20)
    design = gearcad.define(
        mesh=mesh(), pinion=pinion, edm={"wire_diameter": 0.25, "spark_gap": gaps}
    )
    before = json.dumps(design.tables)
    gaps[0], pinion["teeth"] = 0.5, 30
    design.tables["pinion"]["teeth"] = 31
    design.tables["edm"]["spark_gap"].clear()
    assert type(design.tables) is dict
    assert json.dumps(design.tables) == before
    assert design.replace() == design
    with pytest.raises(dataclasses.FrozenInstanceError):
        design.tables = {}


@pytest.mark.parametrize(
    "change",
    [
        lambda parts: parts.__setitem__("gear", None),
        lambda parts: parts.__delitem__("gear"),
        lambda parts: parts.__ior__({"gear": None}),
        lambda parts: parts.update(gear=None),
        lambda parts: parts.setdefault("rack"),
        lambda parts: parts.pop("gear"),
        lambda parts: parts.popitem(),
        lambda parts: parts.clear(),
    ],
)
def test_parts_cannot_be_changed(change):
    with pytest.raises(TypeError, match="never changes"):
        change(pair(20, 40).parts)
