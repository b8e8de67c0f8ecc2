"""Parts of every kind, and distances to their exact contours, for tests of flat files."""

import functools

import ezdxf
import numpy as np
import shapely

import gearcad
from tests.support.designs import mesh, pair, part

_INCH = {"diametral_pitch": 10, "drive_pressure_angle": 30, "coast_pressure_angle": 20}
KINDS = {
    "keyed": lambda: pair(part(17, bore=14, keyway=True), 41, 33, 25).parts["pinion"],
    "undercut": lambda: pair(8, 40).parts["pinion"],
    "ring": lambda: pair(20, part(45, internal=True, rim_diameter=110), 30, 20).parts["gear"],
    "rack": lambda: gearcad.define(mesh=mesh(35, 20), pinion=part(20), rack=part(6)).parts["rack"],
    "clockwise helical": lambda: pair(
        part(15, tip_radius=0.2, fillet="rack"), 30, 30, 20, helix_angle=20, rotation="cw"
    ).parts["pinion"],
    "chamfered": lambda: pair(
        part(19, tip_chamfer=0.1, drive_tip_relief=0.03, fillet="circular"), 30
    ).parts["pinion"],
    "inch": lambda: gearcad.define(
        units="inch", mesh=_INCH, pinion=part(14, face_width=0.5, bore=0.5)
    ).parts["pinion"],
}


@functools.cache
def example(kind):
    return KINDS[kind]()


def xy(points):
    return np.column_stack([points.real, points.imag])


def distances(points, line):
    """From each point to the polyline through `line`."""
    ends = xy(line)
    tree = shapely.STRtree(shapely.linestrings(np.stack([ends[:-1], ends[1:]], axis=1)))
    found = tree.query_nearest(shapely.points(xy(points)), return_distance=True, all_matches=False)
    return found[1]


def closed(points):
    return np.append(points, points[0])


def with_middles(line):
    return np.concatenate([line, (line[:-1] + line[1:]) / 2])


def gap(first, second):
    """The Hausdorff distance between two polylines, probed at their corners and middles."""
    return max(distances(with_middles(a), b).max() for a, b in ((first, second), (second, first)))


def exact(contour, tolerance):
    """A closed polyline that stands in for `contour` in a test to `tolerance`."""
    return closed(contour.points(tolerance / 100))


def drawn_loops(path, sag, layer=None):
    """The closed polylines of a DXF file, as ezdxf flattens them."""
    loops = []
    for entity in ezdxf.readfile(path).modelspace().query("LWPOLYLINE"):
        if entity.closed and layer in (None, entity.dxf.layer):
            points = [complex(*entity[0][:2])]
            for piece in entity.virtual_entities():
                is_line = piece.dxftype() == "LINE"
                ends = [piece.dxf.start, piece.dxf.end] if is_line else piece.flattening(sag)
                ends = [complex(each.x, each.y) for each in ends]
                is_forward = abs(ends[0] - points[-1]) < abs(ends[-1] - points[-1])
                points += ends[1:] if is_forward else ends[-2::-1]
            points[-1] = points[0]
            loops.append(np.array(points))
    return loops
