"""A train carries its load and its rotation through, and refuses what cannot be chained."""

import math
import pickle

import pytest
from pytest import approx

import gearcad
from tests.support.designs import part
from tests.trains.stages import PLANETARY, RACK, RING, SLOW, SPUR, train_of

LOAD = {"torque": 10, "speed": 1200, "coast_torque": 2, "life": 500}


def test_each_stage_is_the_design_that_a_user_would_write_by_hand(tmp_path):
    stale = SLOW | {"load": {"power": 99, "speed": 1, "friction": 0.05}}
    first, second = train_of(tmp_path, [SPUR, stale], load=LOAD).designs
    assert first == gearcad.define(**SPUR, rotation="ccw", load=LOAD)
    carried = {"torque": 30, "speed": 400, "coast_torque": 6, "life": 500, "friction": 0.05}
    assert second == gearcad.define(**SLOW, rotation="cw", load=carried)


def test_power_is_kept_less_the_losses(tmp_path):
    load = {"power": "1500 W", "speed": 1200, "friction": 0.06}
    result = gearcad.analyze(train_of(tmp_path, [SPUR, RING, SLOW], load=load))
    meshes = [stage["drive"]["efficiency"] for stage in result["stages"]]
    assert result["efficiency"] == approx(math.prod(meshes))
    assert result["output_speed"] == approx(1200 / 18)
    watts = result["output_torque"] * result["output_speed"] * math.pi / 30
    assert watts == approx(1500 * result["efficiency"])
    assert [stage["rotation"] for stage in result["stages"]] == ["ccw", "cw", "cw"]
    assert result["output_rotation"] == "ccw"
    assert [note[:7] for note in result["notes"]] == ["stage-2", "stage-3"]


def test_a_planetary_stage_has_the_textbook_efficiency(tmp_path):
    """With the ring held, (1 + i0 eta0) / (1 + i0), where i0 and eta0 are with the carrier held."""
    result = gearcad.analyze(train_of(tmp_path, [PLANETARY], load={"torque": 9, "friction": 0.1}))
    held = math.prod(mesh["drive"]["efficiency"] for mesh in result["stages"][0]["meshes"].values())
    assert result["efficiency"] == approx((1 + 3.5 * held) / (1 + 3.5))


def test_without_a_load_of_its_own_the_first_stage_drives(tmp_path):
    first = SPUR | {"rotation": "cw", "load": {"torque": 4, "friction": 0.1}}
    second = train_of(tmp_path, [first, SLOW]).designs[1]
    assert second == gearcad.define(**SLOW, rotation="ccw", load={"torque": 12})


def test_a_rotation_that_cannot_be_is_overruled_aloud(tmp_path):
    stated = SLOW | {"mesh": SLOW["mesh"] | {"rotation": "ccw"}}
    train = train_of(tmp_path, [SPUR, stated])
    assert train.designs[1].parts["pinion"].rotation == "cw"
    assert [each["code"] for each in gearcad.analyze(train)["notices"]] == ["rotation-overruled"]


def test_typed_values_take_the_units_of_the_stages(tmp_path):
    inch = {"units": "inch", "mesh": {"diametral_pitch": 12}}
    inch |= {"pinion": part(20, face_width=0.5), "gear": part(40, face_width=0.5)}
    train = train_of(tmp_path, [inch, inch], {"gap": "25.4 mm"}, load={"torque": "1 N m"})
    assert train.gap == approx(1)
    assert train.designs[1].spec.load.torque == approx(2 * 8.850746)


def test_a_function_of_one_design_says_how_to_get_one(tmp_path):
    with pytest.raises(AttributeError, match=r"train\.designs\[0\]"):
        gearcad.inspect(train_of(tmp_path, [SPUR, SLOW]))


def test_a_train_is_a_value(tmp_path):
    train = train_of(tmp_path, [SPUR, SLOW], load=LOAD)
    assert {train, pickle.loads(pickle.dumps(train))} == {train}


@pytest.mark.parametrize(
    ("stages", "train", "tables", "key", "words"),
    [
        ([SPUR], {"stages": ["1.toml", "none.toml"]}, {}, "train.stages", "no file 'none.toml'"),
        ([SPUR], {"stages": ["1.toml", "train.toml"]}, {}, "train.stages", "a train itself"),
        ([SPUR], {"stages": "1.toml"}, {}, "train.stages", "must be a list"),
        ([RACK, SPUR], {}, {}, "train.stages", "put it last"),
        ([{"mesh": SPUR["mesh"], "gear": part(20)}], {}, {}, "train.stages", "single part"),
        ([RING, SPUR], {"cluster": True}, {}, "train.cluster", "not the ring of 1.toml"),
        ([PLANETARY, SPUR], {"cluster": True}, {}, "train.cluster", "not the carrier"),
        ([SPUR, SLOW], {"cluster": [True, True]}, {}, "train.cluster", "for each"),
        ([SPUR, SLOW], {"directions": [0]}, {}, "train.directions", "an angle for each"),
        ([SPUR, SLOW | {"units": "inch"}], {}, {}, "units", "2.toml, line 1"),
        ([SPUR, SLOW | {"gear": part(0)}], {}, {}, "gear.teeth", "2.toml, line"),
        ([SPUR], {}, {"material": {"name": "POM"}}, "material", "move it to the stages"),
    ],
)
def test_refusals(stages, train, tables, key, words, tmp_path):
    with pytest.raises(gearcad.DesignError, match=words) as refusal:
        train_of(tmp_path, stages, train, **tables)
    assert refusal.value.key == key
