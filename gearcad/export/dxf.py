"""DXF files for cutting: the contours at 1:1, and nothing else."""

import io
import itertools
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from typing import Any

import numpy as np

from gearcad.errors import MissingDependencyError
from gearcad.geometry.arcs.contour import fit_arcs
from gearcad.geometry.arcs.path import ArcPath
from gearcad.geometry.curves import Arc, Curve, Line
from gearcad.geometry.gear import Gear
from gearcad.geometry.outline import Segment
from gearcad.geometry.plane import Motion, as_xy
from gearcad.geometry.splines import Spline, fit_spline
from gearcad.units import Units

_UNIT_CODES = {Units.INCH: 1, Units.MM: 4}
_CUBIC = 3
"""LibreCAD, for one, skips splines of a higher degree."""


class DxfForm(StrEnum):
    """`ARCS` has a closed polyline a contour. The others have an entity a piece; R12, no units."""

    ARCS = "arcs"
    R12 = "r12"
    SPLINE = "spline"


def dxf_bytes(gear: Gear, tolerance: float, form: DxfForm = DxfForm.ARCS) -> bytes:
    """Every contour of the section at Z = 0, within `tolerance`."""
    contours, units = gear.contours, gear.units
    if form is DxfForm.SPLINE:
        document = new_document(units)
        for contour in contours:
            steps = map(contour.step.repeated, range(contour.count))
            _add_splines(document.modelspace(), contour.period, steps, tolerance)
            _add_splines(document.modelspace(), contour.closure, [Motion()], tolerance)
        return document_bytes(
            document, np.concatenate([c.points(100 * tolerance) for c in contours])
        )
    paths = [ArcPath.around(fit_arcs(contour, tolerance)) for contour in contours]
    return paths_dxf_bytes(paths, units, form)


def paths_dxf_bytes(paths: Sequence[ArcPath], units: Units, form: DxfForm = DxfForm.ARCS) -> bytes:
    """A polyline for each path, closed if the path is; in R12, its lines and arcs."""
    document = new_document(units, "R12" if form is DxfForm.R12 else "R2000")
    for path in paths:
        if form is DxfForm.R12:
            _add_plain(document.modelspace(), path.curves())
        else:
            add_polyline(document.modelspace(), path)
    coarse = [path.flattened(1e-5 * path.length) for path in paths]
    return document_bytes(document, np.concatenate(coarse))


def new_document(units: Units, version: str = "R2000") -> Any:
    with _no_timestamps() as ezdxf:
        if version == "R12":
            # R12 has no units, and ezdxf.new logs a warning whichever it is given.
            return ezdxf.document.Drawing.new(version)
        return ezdxf.new(version, units=_UNIT_CODES[units])


def document_bytes(document: Any, reach: np.ndarray) -> bytes:
    """The file, which opens with the points `reach` in view. It depends on the content alone."""
    corners = as_xy(reach)
    low, high = corners.min(axis=0), corners.max(axis=0)
    document.modelspace().reset_extents((*low, 0.0), (*high, 0.0))
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (*low, 0.0), (*high, 0.0)
    document.set_modelspace_vport(1.1 * (high - low).max(), tuple((low + high) / 2))
    # ezdxf would add these in the order of a set, which differs from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    with _no_timestamps():
        document.write(stream)
    return bytes(document.encode(stream.getvalue()))


@contextmanager
def _no_timestamps() -> Iterator[Any]:
    try:
        import ezdxf
    except ImportError as error:
        raise MissingDependencyError("DXF files need ezdxf: pip install ezdxf") from error
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield ezdxf
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def add_polyline(space: Any, path: ArcPath) -> Any:
    closed = path.start == path.end
    points, bulges = as_xy(path.points), np.append(np.tan(path.sweeps / 4), 0.0)
    rows = np.column_stack([points, np.zeros_like(points), bulges])
    # ezdxf's own way to add points copies the array for each one.
    polyline = space.add_lwpolyline([], close=closed)
    polyline.lwpoints.extend((rows[:-1] if closed else rows).tolist())
    return polyline


def plain_text(words: str) -> str:
    """CAD programs obey %%, ^ and backslash codes in text, so those are escaped."""
    plain = words.replace("\\", "\\U+005C").replace("^", "^ ")
    return re.sub("%{2,}", lambda signs: "%%%" * len(signs[0]), plain)


def _add_plain(space: Any, curves: Iterable[Curve]) -> None:
    for curve in curves:
        if isinstance(curve, Arc):
            angles = sorted([curve.start_angle, curve.start_angle + curve.sweep])
            start, end = (math.degrees(angle) % 360 for angle in angles)
            space.add_arc((curve.center.real, curve.center.imag), curve.radius, start, end)
        else:
            space.add_line(*((point.real, point.imag) for point in (curve.start, curve.end)))


def _add_splines(
    space: Any, segments: Sequence[Segment], motions: Iterable[Motion], tolerance: float
) -> None:
    """Arcs and lines stay what they are, and every other segment becomes one spline."""
    curves = (each.curve for each in segments)
    edges = [c if isinstance(c, Arc | Line) else fit_spline(c, tolerance, _CUBIC) for c in curves]
    for motion, edge in itertools.product(motions, edges):
        if isinstance(edge, Spline):
            poles = as_xy(motion(edge.poles)).tolist()
            space.add_open_spline(poles, edge.degree, edge.knot_vector.tolist())
        else:
            _add_plain(space, [edge.moved(motion)])
