"""The keys of an optimized fillet. Few nodes keep the searches short."""

import functools
import tomllib

import numpy as np

import gearcad
from tests.designfile.keys.case import PAIR, Case, at, changed
from tests.support.designs import ROOT
from tests.support.flat import distances

UNLIMITED = changed(
    PAIR, {"pinion.fillet": "optimized", "pinion.fillet_nodes": 7, "pinion.coast_stress_limit": 0}
)
FROZEN = tomllib.loads((ROOT / "tests" / "stored" / "frozen-pair.toml").read_text())
NODES = FROZEN["gear"]["frozen_fillet"]
THAWED = changed(FROZEN, {"gear.frozen_fillet": None, "gear.fillet_nodes": 7})


def reversed_stress(design):
    return gearcad.root_stress(design, "pinion", "coast", force=1000).tensile


@functools.cache
def circular_reversed_stress():
    circular = changed(PAIR, {"pinion.fillet": "circular", "pinion.clearance": 0.2})
    return reversed_stress(gearcad.define(**circular))


def matches_a_circular_fillet_in_reverse(design):
    return bool(reversed_stress(design) < 1.01 * circular_reversed_stress())


def bends_gently(design):
    return bool(design.parts["pinion"].fillet.least_radius > 0.619)


def nodes_when_frozen(design):
    return len(gearcad.freeze(design).tables["pinion"]["frozen_fillet"]["distances"])


def gap_to_the_stored_nodes(design):
    """Their origin is on the reference circle, and their angle 0 points at the gear's axis."""
    rays = -np.exp(-1j * np.radians(NODES["angles"]))
    nodes = 40 + complex(*NODES["center"]) + rays * NODES["distances"]
    return distances(nodes, design.parts["gear"].outline.points(1e-5)).max()


CASES = [
    Case("pinion.fillet_nodes", 9, nodes_when_frozen, 9, UNLIMITED),
    Case("pinion.min_fillet_radius", 0.62, bends_gently, True, UNLIMITED),
    Case("pinion.coast_stress_limit", 1, matches_a_circular_fillet_in_reverse, True, UNLIMITED),
    Case("pinion.coast_stress_weight", 5, matches_a_circular_fillet_in_reverse, True, UNLIMITED),
    Case(
        "gear.frozen_fillet", NODES, gap_to_the_stored_nodes, 0, THAWED, "gear.fillet_nodes", 2e-5
    ),
    Case("gear.frozen_fillet.drive_undercut", True, at("parts.gear.drive.undercut"), True, FROZEN),
    Case("gear.frozen_fillet.coast_undercut", True, at("parts.gear.coast.undercut"), True, FROZEN),
]
