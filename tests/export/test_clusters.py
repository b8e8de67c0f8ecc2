"""Two gears as one body, and the steel around it."""

import math
from dataclasses import replace

import pytest

import gearcad
from gearcad.export.stl import stl_bytes
from gearcad.geometry.solid.cluster import cluster_of
from gearcad.manufacturing.mold_block import block_around
from tests.support.bodies import bore_area, volume_of
from tests.support.designs import mesh, part, single
from tests.support.meshes import is_watertight, mesh_volume, stl_corners


def inch_pinion(**keys):
    tables = {"mesh": {"diametral_pitch": 24}, "gear": part(9, face_width=0.25, **keys)}
    return gearcad.define(units="inch", **tables).parts["gear"]


def check_body(body, volume):
    solid, corners = gearcad.to_cadquery(body), stl_corners(stl_bytes(body, 0.005))
    assert solid.isValid() and len(solid.Shells()) == 1
    assert solid.Volume() == pytest.approx(volume, rel=1e-5)
    assert is_watertight(corners)
    assert mesh_volume(corners) == pytest.approx(volume, rel=2e-3)


def test_a_cluster_is_one_solid_with_one_bore():
    lower = single(14, mesh(30, 20, helix_angle=15), bore=3, bore_flat=2.5, end_chamfer=0.5)
    upper = inch_pinion(end_chamfer=0.01)
    body = cluster_of("cluster", lower, upper)
    assert body.length == pytest.approx(16.35)
    check_body(body, volume_of(lower) + volume_of(upper) - bore_area(lower) * 6.35)


def test_a_hub_sets_apart_gears_of_like_size():
    lower, upper = single(12), single(13, hex_bore=5)
    with pytest.raises(gearcad.DesignError, match=r"stand partly on the teeth.*a hub"):
        cluster_of("cluster", lower, upper)
    lower = single(12, hub_diameter=12, hub_length=2)
    volume = volume_of(lower) + volume_of(upper) - bore_area(upper) * 12
    check_body(cluster_of("cluster", lower, upper), volume)


def test_a_mark_moves_to_the_top_of_the_cluster():
    lower, upper = single(24, top_mark=True), single(10)
    volume = volume_of(replace(lower, top_mark=False)) + volume_of(replace(upper, top_mark=True))
    body = cluster_of("cluster", lower, upper)
    assert body.mark.high == 20
    check_body(body, volume)


def test_the_block_and_its_stepped_cavity_fill_a_cylinder():
    lower, upper = single(14, mesh(30, 20, helix_angle=-15), end_chamfer=0.5), inch_pinion()
    block = block_around("insert", cluster_of("cluster", lower, upper), 50)
    check_body(block, math.pi * 25**2 * 16.35 - volume_of(lower) - volume_of(upper))


@pytest.mark.parametrize(
    ("lower", "upper", "words"),
    [
        ({"bore": 6}, {"bore": 5}, "differ"),
        ({"bore": 16}, {}, "cuts into the teeth"),
        ({"internal": True}, {}, "external"),
    ],
)
def test_impossible_clusters_are_refused(lower, upper, words):
    with pytest.raises(gearcad.DesignError, match=words):
        cluster_of("cluster", single(30, **lower), single(10, **upper))
