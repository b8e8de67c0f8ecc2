"""Fillets that clear the whole band, rolled with shapely; and the other keys of a root."""

import pytest
import shapely

import gearcad
from gearcad.geometry.flank import Side
from gearcad.tolerances.corners import Corner, corners
from tests.support import bands
from tests.support.designs import mesh, pair, part
from tests.support.rolling import assert_rolls
from tests.support.shapes import section

SAMPLE = [
    (3, "pair", "trajectory"),
    (4, "planetary", "trajectory"),
    (7, "ring", "circular"),
    (2, "rack", "rack"),
    (1, "pair", "function"),
    (6, "pair", "optimized"),
]


@pytest.mark.parametrize(("seed", "layout", "fillet"), SAMPLE)
def test_no_corner_of_the_band_overlaps_and_the_backlash_is_as_reported(seed, layout, fillet):
    tables = bands.random_tables(seed, layout, fillet)
    design = gearcad.define(**tables)
    rolled = bands.roll_corners(tables, design, 12, gearcad.analyze(design))
    assert not rolled.overlaps
    assert max(map(abs, rolled.backlash_errors)) < 0.002
    assert bands.roll_corners(tables, bands.without_tolerances(tables, design), 12).overlaps


@pytest.mark.parametrize(("seed", "layout", "fillet"), SAMPLE[:4])
def test_the_corners_have_the_ranges_and_contact_on_true_involutes(seed, layout, fillet):
    design = gearcad.define(**bands.random_tables(seed, layout, fillet))
    found, made = gearcad.analyze(design), corners(design.gears, design.band)
    tight, loose = made[Corner.TIGHT].pairs[0], made[Corner.LOOSE].pairs[0]
    assert found["ranges"]["backlash"] == pytest.approx([tight.backlash, loose.backlash])
    assert found["ranges"]["drive_contact_ratio"][0] == pytest.approx(loose.drive.contact_ratio)
    for side in Side:
        for gear, seen in (
            (tight.pinion, tight.engagement),
            (tight.gear, tight.engagement.flipped()),
        ):
            form = gear.fillet.form(side)
            assert form.undercut or form.roll <= seen.lowest_contact_roll(side) + 1e-6


def test_a_default_ring_tip_gives_way_to_the_band():
    bare = pair(30, part(36, internal=True), backlash=0.3)
    design = bare.replace(tolerances={"center_distance": 0.15})
    assert design.parts["gear"].addendum < bare.parts["gear"].addendum
    for distance in (5.85, 6.15):
        assert_rolls(design.mounted(distance).pairs[0], steps=24)
    stated = design.replace(gear={"tip_diameter": bare.parts["gear"].tip_diameter})
    assert "tips-collide" in [notice.code for notice in stated.notices]


def test_a_frozen_fillet_is_refused_if_it_does_not_clear_the_band():
    bare = pair(part(18, fillet="optimized", fillet_nodes=9), 45, 30, 20, backlash=0.3)
    assert "fillet-without-tolerance" in [notice.code for notice in bare.notices]
    band = {"center_distance": 0.1}
    with pytest.raises(gearcad.DesignError, match=r"pinion\.frozen_fillet: within the tolerances"):
        gearcad.freeze(bare).replace(tolerances=band)
    frozen = gearcad.freeze(bare.replace(tolerances=band))
    assert "fillet-without-tolerance" not in [notice.code for notice in frozen.notices]
    assert frozen.replace(tolerances={"center_distance": 0.05}).parts["pinion"].fillet.kind


def test_a_stub_gear_takes_its_dedendum():
    stub = {"teeth": 24, "face_width": 1, "addendum": 0.1}
    tables = {"units": "inch", "mesh": {"diametral_pitch": 8}}
    for keys in ({"dedendum": 0.125}, {"dedendum": 0.125, "clearance": 0.025}):
        gear = gearcad.define(**tables, gear=stub | keys).parts["gear"]
        assert gear.root_diameter == pytest.approx(2.75)
        assert gear.fillet.least_radius > 0.2 / 8
    mate = gearcad.define(**tables, pinion=stub, gear=stub | {"teeth": 90}).pairs[0]
    assert_rolls(gearcad.Pair(gear, mate.gear, 0.0), steps=24)


def spline_overlap(fillet, shaft_form=None, hub_form=None):
    """How deep a shaft and its hub, after DIN 5480, cut into each other."""
    shaft = part(18, profile_shift=0.45, tip_diameter=24.75, root_diameter=22.25)
    hub = part(18, profile_shift=-0.45, tip_diameter=22.5, root_diameter=25, internal=True)
    shaft |= {"form_diameter": shaft_form, "fillet": fillet}
    hub |= {"form_diameter": hub_form, "fillet": "circular" if fillet == "rack" else fillet}
    inner, outer = (
        section(gearcad.define(mesh=mesh(30, 30, module=1.25), gear=keys).parts["gear"], 2e-5)
        for keys in (shaft, hub)
    )
    common = inner.intersection(shapely.affinity.rotate(outer, 10, origin=(0, 0)))
    return 2 * shapely.maximum_inscribed_circle(common, 1e-5).length if common.area else 0.0


@pytest.mark.parametrize("fillet", ["trajectory", "circular", "rack", "optimized", bands.hugging])
def test_a_spline_fits_its_hub_with_form_diameters(fillet):
    assert spline_overlap(fillet, 22.45, 24.8) < 2e-4


def test_without_form_diameters_the_spline_does_not_fit():
    assert spline_overlap("trajectory") > 0.02


@pytest.mark.parametrize("fillet", ["trajectory", "circular", "rack", bands.hugging])
@pytest.mark.parametrize("form", [76.2, 77, 79])
def test_a_form_diameter_in_a_pair_is_reached_and_still_rolls(fillet, form):
    design = pair(part(40, fillet=fillet, form_diameter=form), 25, 28, 22, backlash=0.1)
    gear = design.parts["pinion"]
    assert max(gear.drive.form_diameter, gear.coast.form_diameter) <= form + 1e-6
    assert_rolls(design.pairs[0])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"form_diameter": 37}, "from 37.5878 mm to 44"),
        ({"form_diameter": 37.7, "root_diameter": 37.8, "addendum": 0.5}, "at most"),
        ({"teeth": 12, "form_diameter": 22.56}, "undercuts"),
    ],
)
def test_a_form_diameter_that_cannot_be_reached_is_refused(keys, words):
    with pytest.raises(gearcad.DesignError, match=rf"gear\.form_diameter.*{words}"):
        gearcad.define(mesh=mesh(), gear=part(20) | keys)
