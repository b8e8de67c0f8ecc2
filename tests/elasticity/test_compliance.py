"""Reading a tooth's tables between the places that were solved."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from gearcad.elasticity.compliance import roll_weights


@given(st.lists(st.floats(0.05, 1), min_size=4, max_size=13), st.floats(-50, 50))
def test_weights_are_those_of_scipys_spline_and_hold_the_end_values_beyond(steps, start):
    tabulated = start + np.cumsum(steps)
    rolls = np.linspace(tabulated[0] - 1, tabulated[-1] + 1, 60).reshape(3, 20)
    spline = CubicSpline(tabulated, np.eye(len(steps)))
    expected = spline(np.clip(rolls, tabulated[0], tabulated[-1]))
    assert roll_weights(tabulated, rolls) == pytest.approx(expected, abs=1e-9)
    assert roll_weights(tabulated, rolls[1, 5]) == pytest.approx(expected[1, 5], abs=1e-9)
