"""Each form of DXF, as a CAD program draws it."""

import numpy as np
import pytest
from scipy.spatial import KDTree

from gearcad.export import dxf
from gearcad.export.dxf import DxfForm, dxf_bytes
from tests.support import librecad
from tests.support.flat import example, xy

SCALE = 2
ALLOWED = 0.12
"""In mm of the part: the width of a printed line and a dot or two."""


def miss(dots, gear):
    """The Hausdorff distance between the print and the exact contours, both centered."""
    curves = [each.curve for contour in gear.contours for each in contour.segments()]
    true = np.concatenate([curve.sample(int(curve.length / 0.03) + 2) for curve in curves])
    true *= gear.units.millimeters
    true, dots = (xy(each) - (xy(each).max(0) + xy(each).min(0)) / 2 for each in (true, dots))
    return max(KDTree(true).query(dots)[0].max(), KDTree(dots).query(true)[0].max())


@pytest.mark.parametrize("kind", ["keyed", "rack"])
def test_librecad_draws_every_form_whole_and_at_true_size(kind, tmp_path):
    gear, paths = example(kind), [tmp_path / f"{form}.dxf" for form in DxfForm]
    for path, form in zip(paths, DxfForm, strict=True):
        path.write_bytes(dxf_bytes(gear, 0.001, form))
    misses = [miss(dots, gear) for dots in librecad.ink(paths, SCALE)]
    assert max(misses) < ALLOWED


def test_the_check_sees_splines_that_librecad_skips_and_a_part_turned_over(tmp_path, monkeypatch):
    gear, paths = example("keyed"), [tmp_path / "sextic.dxf", tmp_path / "right.dxf"]
    paths[1].write_bytes(dxf_bytes(gear, 0.001))
    monkeypatch.setattr(dxf, "_CUBIC", 6)
    paths[0].write_bytes(dxf_bytes(gear, 0.001, DxfForm.SPLINE))
    sextic, right = librecad.ink(paths, SCALE)
    assert miss(sextic, gear) > 1
    assert miss(right.conjugate(), gear) > 1.5 * ALLOWED
