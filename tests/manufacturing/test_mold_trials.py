"""A molder cuts the cavity, measures a simulated part, and copies what `build` prints."""

import tomllib
from dataclasses import asdict

import pytest

import gearcad
from gearcad.analysis.inspection import place_pin
from gearcad.manufacturing.cavity import Shrinkage, cavity_of
from tests.support.designs import mesh, part
from tests.support.shop import shop_files

PIN = 3.5


def design_of(own, **shared):
    mold = {"shrinkage": 0.02, "pinion": own, **shared}
    return gearcad.define(mesh=mesh(30, 20), pinion=part(21, bore=10), mold=mold)


def molded(own, true, **shared):
    """The part that leaves the cavity of these rates. A rate of -s / (1 - s) undoes one of s."""
    cavity = gearcad.molds(design_of(own, **shared))["pinion"].cavity
    return cavity_of(cavity, Shrinkage(**{name: -s / (1 - s) for name, s in true.items()}))


def measured(trial, *more):
    sizes = {
        "measured_tip": trial.tip_diameter,
        "measured_root": trial.root_diameter,
        "measured_face_width": trial.face_width,
        "measured_pins": place_pin(trial, PIN).measurement,
        "pin_diameter": PIN,
    }
    extra = {"bore": trial.bore, "base": trial.drive.base_diameter}
    return sizes | {f"measured_{name}": extra[name] for name in more}


def copied(own, **shared):
    notes = shop_files(design_of(own, **shared), frozenset(), 0.001).notes
    return tomllib.loads("\n".join(note for note in notes if not note.startswith("pinion-")))


def rates(base, tip, root):
    return {
        "base": base,
        "tip": tip,
        "root": root,
        "thickness": 0.01,
        "length": 0.015,
        "body": 0.03,
    }


def test_a_second_trial_corrects_every_rate_again():
    """The process changes after the first trial, so the second has something to find."""
    own = {}
    for true in (rates(0.0235, 0.024, 0.023), rates(0.025, 0.026, 0.024)):
        own = copied(own | measured(molded(own, true), "bore"))
        assert asdict(gearcad.molds(design_of(own))["pinion"].shrinkage) == pytest.approx(
            true, abs=2e-6
        )
    drawn = design_of({}).parts["pinion"]
    assert measured(molded(own, true), "bore", "base") == pytest.approx(
        measured(drawn, "bore", "base"), abs=1e-4
    )


@pytest.mark.parametrize("more", [(), ("base",)], ids=["base inferred", "base measured"])
def test_trials_converge_where_the_base_circles_shrink_their_own_way(more):
    own, true, drawn = {}, rates(0.021, 0.025, 0.023), design_of({}).parts["pinion"]
    for _ in range(3):
        own = copied(own | measured(molded(own, true), *more)) or own
    assert measured(molded(own, true), *more) == pytest.approx(measured(drawn, *more), abs=1e-4)
    assert own.get("base_shrinkage") == (pytest.approx(0.021, abs=1e-6) if more else None)


def test_the_copied_lines_give_the_corrected_cavity():
    trial = measured(molded({}, rates(0.021, 0.025, 0.023)))
    for shared in ({}, {"base_shrinkage": 0.0205}, {"body_shrinkage": 0.01}):
        corrected, again = (
            asdict(gearcad.molds(design_of(own, **shared))["pinion"].shrinkage)
            for own in (trial, copied(trial, **shared))
        )
        assert again == pytest.approx(corrected, abs=1e-7)


def test_a_bore_moves_only_if_it_is_measured():
    trial = molded({}, rates(0.0235, 0.024, 0.023))
    for own, rate in ((measured(trial), 0.02), (measured(trial, "bore"), 0.03)):
        assert gearcad.molds(design_of(own))["pinion"].cavity.bore == pytest.approx(10 / (1 - rate))


@pytest.mark.parametrize(
    ("own", "words"),
    [({"measured_rim": 50}, "has no rim"), ({"measured_bore": 5}, "too far from the drawing's 10")],
)
def test_a_measurement_that_cannot_be_is_refused(own, words):
    with pytest.raises(gearcad.DesignError, match=words) as refusal:
        gearcad.molds(design_of(own))
    assert refusal.value.key == f"mold.pinion.{next(iter(own))}"
