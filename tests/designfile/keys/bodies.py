"""The keys of a part's body and of [printing], each measured on the mesh."""

import numpy as np
import shapely

from tests.designfile.keys.case import SINGLE, Case, built, changed
from tests.support.meshes import mesh_section, stl_corners

SMALL = changed(SINGLE, {"gear.teeth": 16})
BORED = changed(SMALL, {"gear.bore": 10})
HUBBED = changed(SMALL, {"gear.hub_diameter": 12, "gear.hub_length": 3})
RELIEVED = changed(SMALL, {"gear.end_relief": 0.04})


def corners(design):
    with built(design, "stl") as folder:
        return stl_corners((folder / "gear.stl").read_bytes())


def across_bore(design):
    """Along X."""
    holes = mesh_section(corners(design), 5).interiors
    return holes[0].bounds[2] - holes[0].bounds[0] if holes else 0


def largest_diameter_at(z):
    def measure(design):
        x, y, heights = corners(design).reshape(-1, 3).T
        return 2 * np.hypot(x, y)[heights == z].max()

    return measure


def taken_off(side, z):
    def measure(design):
        period = design.parts["gear"].outline.period
        point = next(s for s in period if s.label == f"{side} flank").curve.points(0.5)
        return mesh_section(corners(design), z).distance(shapely.Point(point.real, point.imag))

    return measure


def holes_under_the_top(design):
    return len(mesh_section(corners(design), 9.9).interiors)


CASES = [
    Case("gear.drive_helix_correction", 0.08, taken_off("drive", 7.5), 0.06, SMALL, within=0.006),
    Case("gear.coast_helix_correction", -0.08, taken_off("coast", 2.5), 0.06, SMALL, within=0.006),
    Case("gear.end_relief", 0.08, taken_off("coast", 9.75), 0.06, SMALL, within=0.006),
    Case("gear.end_relief_length", 4, taken_off("drive", 1.1), 0.029, RELIEVED, within=0.006),
    Case("gear.end_chamfer", 0.75, largest_diameter_at(0), 34.5, SMALL, within=0.01),
    Case("gear.bore_flat", 8.5, across_bore, 8.5, BORED, within=0.01),
    Case("gear.hex_bore", 8, across_bore, 8, SMALL),
    Case("gear.hub_diameter", 20, largest_diameter_at(13), 20, HUBBED, within=1e-5),
    Case("gear.hub_length", 7, lambda design: corners(design)[..., 2].max(), 17, HUBBED),
    Case("gear.top_mark", True, holes_under_the_top, 1, SMALL),
    Case("printing.offset", 0.1, across_bore, 10.2, BORED, within=0.02),
]
