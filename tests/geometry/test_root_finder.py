import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearcad.geometry.solve import find_root

SHAPES = [
    math.sinh,
    math.atan,
    math.expm1,
    lambda x: x**3,
    lambda x: math.copysign(abs(x) ** 0.3, x),
]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.sampled_from(SHAPES), st.floats(-50, 50), st.floats(1e-3, 40), st.floats(1e-3, 40))
def test_a_known_root_is_found_from_either_side(shape, root, below, above):
    for ends in ((root - below, root + above), (root + above, root - below)):
        assert find_root(lambda x: shape(x - root), *ends) == pytest.approx(root, abs=1e-12)


def test_a_smooth_root_takes_few_steps():
    trials = []
    found = find_root(lambda x: trials.append(x) or math.cos(x) - x, 0, 1)
    assert found == pytest.approx(0.7390851332151607, abs=1e-14)
    assert len(trials) < 12


@pytest.mark.parametrize("value", [1.0, math.nan])
def test_ends_without_a_change_of_sign_are_an_error(value):
    with pytest.raises(ValueError, match="different signs"):
        find_root(lambda x: value, 0, 1)
