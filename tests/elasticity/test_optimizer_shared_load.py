"""Above a contact ratio of 2, judged by the loaded contact, which the search does not use."""

import re

import pytest

import gearcad
from docs.validation.equal_efficiency import selected_set
from gearcad.elasticity.optimizer.shared_load import shared_loads
from gearcad.geometry.flank import Side


def set_4(fillet):
    """Of Kapelevich and Shekhtman, "Analysis and Optimization of Contact Ratio"."""
    return selected_set(27).replace(pinion={"fillet": fillet}, load={"torque": 1500})


def test_the_gain_that_the_optimizer_claims_is_there_under_the_real_load():
    optimized = set_4("optimized")
    real, circular = (gearcad.simulate(each)["loaded"] for each in (optimized, set_4("circular")))
    ratio = real["root_stress"]["pinion"] / circular["root_stress"]["pinion"]
    claimed = float(re.search(r"([\d.]+) %", optimized.gears.derived["pinion.fillet"])[1]) / 100
    # A fillet made for one tooth loaded alone reaches 0.86.
    assert ratio < 0.8
    # The claim is against the best circular fillet, which is a little better than the default one.
    assert claimed - 0.05 < ratio < claimed

    loads = shared_loads(optimized.pairs[0], Side.DRIVE)
    assert all(sum(dict(load.shares).values()) == pytest.approx(1) for load in loads)
    highest = max(dict(load.shares)[0] for load in loads)
    assert highest == pytest.approx(real["load_sharing"], abs=0.04)
