"""A duty that cannot be sized names its key, the cause and what would work."""

import pytest

import gearcad
from gearcad.designfile.design import merge_tables
from gearcad.sizing import finalists

DUTY = {"load": {"torque": 100, "speed": 1000}, "sizing": {"ratio": 3}}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sizing": None}, r"sizing: is missing; .*gearcad new duty"),
        ({"sizing": {"ratio": None}}, r"sizing.ratio: is missing"),
        ({"sizing": {"proces": "hob"}}, r"sizing.proces: unknown key; did you mean process"),
        ({"sizing": {"process": "laser"}}, r'sizing.process: must be one of "wire"'),
        ({"load": None}, r"load.torque: is missing; .*or give mesh.center_distance"),
        ({"target": {"ratio": 3}}, r"target: cannot be given with \[sizing\]"),
        ({"rack": {}}, r"rack: cannot be sized"),
        ({"pinion": {"tip_diameter": 50}}, r"pinion.tip_diameter: is for sizing to find"),
        ({"pinion": {"keyway": True, "bore": 2}}, r"pinion.keyway: DIN"),
        ({"pick": "cheapest"}, r'pick: must be one of "best"'),
        (
            {"mesh": {"pressure_angle": 25}, "sizing": {"tooth_form": "standard"}},
            r'mesh.pressure_angle: does not suit tooth_form = "standard"',
        ),
        (
            {"gear": {"fillet": "optimized"}, "sizing": {"process": "hob"}},
            r"gear.fillet: is not what a hob leaves",
        ),
        (
            {"pinion": {"teeth": 10}, "sizing": {"ratio": 3.14, "ratio_tolerance": 0}},
            r"sizing.ratio: no tooth counts .* the nearest is 3.1, with 10/31 teeth",
        ),
        ({"planetary": {"planets": 6}, "sizing": {"ratio": 9}}, r"sizing.ratio: .* fewer planets"),
        (
            {"mesh": {"center_distance": 60}, "pinion": {"bore": 40}},
            r"pinion.bore: .* wall around the bore of pinion; without mesh.center_distance, \d+/",
        ),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(gearcad.DesignError, match=message):
        gearcad.size(**merge_tables(DUTY, changes))


def test_a_search_that_does_not_settle_says_how_near_it_came(monkeypatch):
    monkeypatch.setattr(finalists, "_MOST_ROUNDS", 1)
    monkeypatch.setattr(finalists, "torque_capacity", lambda *_: 90.0)
    message = r"sizing: .* at [\d.]+ mm, carry 90(\.0)? of the 100 N m; .*mesh.center_distance"
    with pytest.raises(gearcad.DesignError, match=message):
        gearcad.size(**DUTY)


def test_other_commands_send_a_duty_to_size():
    with pytest.raises(gearcad.DesignError, match=r"sizing: .*gearcad size"):
        gearcad.define(**DUTY)
