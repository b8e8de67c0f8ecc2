"""Gears as data sheets and drawings state them."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import gearcad
from tests.support.designs import mesh, pair, part, single


def fzg(pinion_shift, gear_shift, **keys):
    """The FZG test gears of type C, whose shifts are 0.1817 and 0.1715."""
    parts = part(16, profile_shift=pinion_shift), part(24, profile_shift=gear_shift)
    return pair(*parts, module=4.5, center_distance=91.5, **keys)


def adjusted(design):
    return [each for each in design.notices if each.code == "rounded-shifts"]


@pytest.mark.parametrize("backlash", [None, 0, 0.1])
def test_shifts_that_were_rounded_up_are_adjusted(backlash):
    design = fzg(0.182, 0.172, backlash=backlash)
    assert design.pairs[0].backlash == approx(backlash or 0, abs=1e-9)
    assert design.pairs[0].center_distance == approx(91.5)
    for name, exact in fzg(0.1817, 0.1715, backlash=backlash).parts.items():
        assert design.parts[name].profile_shift == approx(exact.profile_shift, abs=2e-4)
    (notice,) = adjusted(design)
    assert "gear.profile_shift was adjusted from 0.172 to 0.171" in notice.cause
    assert notice.value == approx(0.0027, abs=1e-4)


def test_shifts_that_were_rounded_down_meet_a_stated_backlash():
    assert fzg(0.18, 0.17, backlash=0).pairs[0].backlash == 0
    assert not adjusted(fzg(0.18, 0.17))


@pytest.mark.parametrize("shifts", [(0.183, 0.172), (0.1821, 0.1721), (0.19, 0.18), (0.4, 0)])
def test_more_than_the_digits_allow_is_refused(shifts):
    with pytest.raises(gearcad.DesignError, match="too thick"):
        fzg(*shifts)


@given(
    shifts=st.tuples(st.floats(0.1, 0.5), st.floats(0.1, 0.5), st.floats(-0.4, -0.1)),
    decimals=st.integers(2, 4),
    helix=st.sampled_from([0, 15]),
    backlash=st.sampled_from([None, 0, 0.2]),
    layout=st.sampled_from(["pair", "ring", "rack", "planetary", "planetary, no distance"]),
)
def test_any_exact_design_builds_from_its_rounded_shifts(shifts, decimals, helix, backlash, layout):
    first, second = part(21, profile_shift=shifts[0]), part(24, profile_shift=shifts[1])
    tables = {
        "pair": {"pinion": first, "gear": second},
        "ring": {"pinion": first, "gear": part(70, internal=True, profile_shift=shifts[2])},
        "rack": {"pinion": first, "rack": second},
    }.get(layout, {"sun": first, "planet": second, "ring": part(69)})
    exact = gearcad.define(mesh=mesh(25, 20, module=10, helix_angle=helix), **tables)
    printed = {}
    for name, each in exact.parts.items():
        printed[name] = {"profile_shift": round(each.profile_shift, decimals)}
    distance = None if "no distance" in layout else exact.pairs[0].center_distance
    design = exact.replace(mesh={"center_distance": distance, "backlash": backlash}, **printed)
    for each in design.pairs:
        assert each.engagement.backlash >= -1e-3
        assert backlash is None or each.backlash == approx(backlash, abs=1e-3)


@pytest.mark.parametrize(
    ("keys", "refused"),
    [
        # 40 and 77 teeth of module 5 fit 300 mm at a helix of 12.8386 degrees.
        ({"module": 5, "helix_angle": 12.84, "center_distance": 300}, {"helix_angle": 12.85}),
        # 12 pitch is a module of 2.116667.
        ({"module": 2.117, "center_distance": 123.825}, {"module": 2.118}),
    ],
)
def test_a_rounded_helix_or_module_is_allowed_for(keys, refused):
    design = pair(part(40, profile_shift=0), part(77, profile_shift=0), backlash=0.1, **keys)
    assert adjusted(design) and design.pairs[0].backlash == approx(0.1)
    with pytest.raises(gearcad.DesignError, match="too thick"):
        design.replace(mesh=refused)


def test_iso_tr_6336_30_example_7():
    design = gearcad.define(
        mesh={"module": 1.6933333, "helix_angle": 18.31, "center_distance": 460.375},
        pinion=part(86, face_width=165.1, profile_shift=0.3615, tip_diameter=157.99),
        gear=part(429, face_width=165.1, profile_shift=0.2863, tip_diameter=769.52),
    ).replace(mesh={"herringbone": True, "backlash": 0})
    assert design.pairs[0].helix_overlap_ratio == approx(4.875, abs=1e-3)


def test_iso_tr_6336_30_example_1():
    design = gearcad.define(
        mesh={"module": 8, "helix_angle": 15.8, "center_distance": 500},
        pinion=part(17, face_width=100, profile_shift=0.14522, tip_diameter=159.66),
        gear=part(103, face_width=100, profile_shift=0, tip_diameter=872.35),
    )
    assert design.pairs[0].drive.pressure_angle == approx(21.066, abs=1e-3)
    assert design.pairs[0].drive.nominal_contact_ratio == approx(1.54909, abs=2e-3)


def test_the_second_stage_of_the_nrel_5_mw_gearbox():
    design = gearcad.define(
        mesh={"module": 21, "center_distance": 584},
        sun=part(18, face_width=550, profile_shift=0.389, tip_diameter=432.838),
        planet=part(36, face_width=550, profile_shift=0.5039, tip_diameter=815.663),
        ring=part(93, face_width=550, profile_shift=0.1171, tip_diameter=1906.081),
    )
    assert [each.drive.pressure_angle for each in design.pairs] == approx([24.169, 15.63], abs=1e-3)
    assert [each.drive.contact_ratio for each in design.pairs] == approx([1.370, 1.618], abs=1e-3)


# The worked examples of KHK's Gear Technical Reference, chapter 5.
@pytest.mark.parametrize(
    ("mesh_keys", "keys", "shift"),
    [
        ({"module": 3}, {"teeth": 24, "span": 32.8266, "span_teeth": 4}, 0.4),
        ({"module": 3, "helix_angle": 25}, {"teeth": 24, "span": 42.0085, "span_teeth": 5}, 0.4),
        ({"module": 1}, {"teeth": 20, "over_pins": 22.2941, "pin_diameter": 1.7}, 0),
        (
            {"module": 1},
            {"teeth": 40, "internal": True, "over_pins": 37.5951, "pin_diameter": 1.7},
            0,
        ),
    ],
)
def test_a_published_measurement_gives_its_shift(mesh_keys, keys, shift):
    gear = single(mesh_keys=mesh_keys, face_width=30, **keys)
    assert gear.profile_shift == approx(shift, abs=1e-4)


@given(
    teeth=st.integers(30, 61),
    shift=st.floats(-0.2, 0.3),
    drive=st.sampled_from([20, 32]),
    helix=st.sampled_from([0, -18]),
    kind=st.sampled_from(["external", "internal", "rack"]),
)
def test_what_inspect_gives_can_be_typed_back(teeth, shift, drive, helix, kind):
    name = "rack" if kind == "rack" else "gear"
    body = {"back_height": 12} if kind == "rack" else {"internal": kind == "internal"}
    keys = part(teeth, face_width=40, profile_shift=shift, **body)
    design = gearcad.define(mesh=mesh(drive, 20, helix_angle=helix), **{name: keys})
    found = gearcad.inspect(design)["parts"][name]
    ways = [{"over_pins": found["pins"]["measurement"], "pin_diameter": found["pins"]["diameter"]}]
    if found["span"]:
        ways.append({"span": found["span"]["length"], "span_teeth": found["span"]["teeth"]})
    for way in ways:
        again = design.replace(**{name: way | {"profile_shift": None}})
        assert again.parts[name].profile_shift == approx(shift, abs=1e-8)


def test_a_rounded_shift_may_stand_beside_its_span():
    keys = {"span": 32.83, "span_teeth": 4}
    by_span = single(24, {"module": 3}, **keys)
    assert single(24, {"module": 3}, profile_shift=0.4, **keys) == by_span


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"span": 32.8266}, "span_teeth: is missing"),
        ({"pin_diameter": 5}, r"move pin_diameter to \[inspection.gear\]"),
        ({"span": 32.8266, "span_teeth": 3}, "span_teeth = 4"),
        ({"span": 32.8266, "span_teeth": 24}, "less than the 24"),
        ({"span": 32.8266, "span_teeth": 4, "tooth_thickness": 5}, "cannot be given with"),
        ({"span": 32.8266, "span_teeth": 4, "profile_shift": 0.3}, "off that of span"),
        ({"over_pins": 60, "pin_diameter": 5}, "inside a base circle"),
        ({"over_pins": 800, "pin_diameter": 5}, "gear.over_pins"),
    ],
)
def test_a_measurement_that_cannot_be_is_refused(keys, words):
    with pytest.raises(gearcad.DesignError, match=words):
        single(24, {"module": 3}, **keys)


def test_asymmetric_teeth_have_no_span():
    with pytest.raises(gearcad.DesignError, match="give over_pins"):
        single(24, mesh(30, 20), span=22, span_teeth=4)


def test_circular_pitch_and_transverse_module():
    by_pitch = single(20, {"circular_pitch": "1/2 in"})
    assert math.pi * by_pitch.reference_diameter == approx(20 * 12.7)
    helical = single(20, {"transverse_module": 3, "helix_angle": 30})
    assert (helical.reference_diameter, helical.module) == approx((60, 2.598076))
    with pytest.raises(gearcad.DesignError, match="cannot be given with module"):
        single(20, {"module": 2, "circular_pitch": 5})
