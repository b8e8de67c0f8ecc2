import io
import os
import subprocess
import sys

import ezdxf
import numpy as np
import pytest

from gearcad.export.dxf import DxfForm, dxf_bytes
from tests.support.flat import KINDS, exact, example, gap


def read(data):
    document = ezdxf.read(io.StringIO(data.decode("cp1252")))
    assert not document.audit().has_errors
    return document


def traced(entity, sag):
    """By ezdxf's own reading of the entity."""
    if entity.dxftype() == "LINE":
        points = [entity.dxf.start, entity.dxf.end]
    else:
        points = entity.flattening(sag)
    return np.array([complex(point.x, point.y) for point in points])


def loops(entities, sag):
    """Entities chained end to end. Arcs always run counter-clockwise, so some are turned round."""
    pieces, found = [traced(each, sag) for each in entities], []
    while pieces:
        loop = [pieces.pop(0)]
        if min(abs(pieces[0][[0, -1]] - loop[0][-1])) > 1e-7:
            loop[0] = loop[0][::-1]
        while abs(loop[-1][-1] - loop[0][0]) > 1e-7:
            piece = pieces.pop(0)
            piece = piece if abs(piece[0] - loop[-1][-1]) < 1e-7 else piece[::-1]
            assert abs(piece[0] - loop[-1][-1]) < 1e-7
            loop.append(piece)
        found.append(np.concatenate(loop))
    return found


def miss(data, gear, tolerance):
    entities = []
    for entity in read(data).modelspace():
        entities += entity.virtual_entities() if entity.dxftype() == "LWPOLYLINE" else [entity]
    pairs = zip(loops(entities, tolerance / 100), gear.contours, strict=True)
    return max(gap(loop, exact(contour, tolerance)) for loop, contour in pairs)


@pytest.mark.parametrize("kind", KINDS)
def test_each_contour_is_one_closed_polyline_with_units(kind):
    gear = example(kind)
    tolerance = 2 * gear.units.micrometer
    data = dxf_bytes(gear, tolerance)
    document = read(data)
    shapes = [(each.dxftype(), each.closed) for each in document.modelspace()]
    assert shapes == [("LWPOLYLINE", True)] * len(gear.contours)
    header = document.header["$INSUNITS"], document.header["$MEASUREMENT"]
    assert header == ((1, 0) if kind == "inch" else (4, 1))
    assert miss(data, gear, tolerance) < 1.01 * tolerance


@pytest.mark.parametrize("kind", ["keyed", "rack", "inch"])
@pytest.mark.parametrize("form", [DxfForm.R12, DxfForm.SPLINE])
def test_the_other_forms_chain_into_the_same_contours(kind, form):
    gear = example(kind)
    tolerance = 5 * gear.units.micrometer
    data = dxf_bytes(gear, tolerance, form)
    document = read(data)
    assert (document.dxfversion == "AC1009") == (form is DxfForm.R12)
    others = {each.dxftype() for each in document.modelspace()} - {"LINE", "ARC"}
    assert others == (set() if form is DxfForm.R12 else {"SPLINE"})
    assert miss(data, gear, tolerance) < 1.01 * tolerance


def test_the_check_sees_a_coarser_file():
    gear = example("undercut")
    assert miss(dxf_bytes(gear, 0.004), gear, 0.002) > 0.0022


def test_the_bytes_depend_on_the_gear_alone():
    script = (
        "import hashlib, gearcad; from gearcad.export.dxf import *\n"
        "design = gearcad.define(mesh={'module': 2}, pinion={'teeth': 20, 'face_width': 5})\n"
        "files = [dxf_bytes(design.parts['pinion'], 0.001, form) for form in DxfForm]\n"
        "print(hashlib.sha256(b''.join(files)).hexdigest())"
    )
    digests = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in ("1", "4")
    }
    assert len(digests) == 1


def test_ezdxf_is_left_as_it_was():
    dxf_bytes(example("undercut"), 0.01)
    assert not ezdxf.options.write_fixed_meta_data_for_testing


@pytest.mark.parametrize("kind", KINDS)
def test_splines_are_cubics(kind):
    gear = example(kind)
    splines = read(dxf_bytes(gear, gear.units.micrometer, DxfForm.SPLINE)).query("SPLINE")
    assert {each.dxf.degree for each in splines} == {3}


def test_no_form_logs_a_warning(caplog):
    for form in DxfForm:
        dxf_bytes(example("inch"), 0.001, form)
    assert [record.message for record in caplog.records] == []
