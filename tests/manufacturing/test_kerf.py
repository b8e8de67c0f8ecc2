"""Kerf files are read back, and compared with shapely's offset of the exact part."""

import re
from xml.etree import ElementTree

import pytest
import shapely

import gearcad
from tests.support.designs import mesh, part
from tests.support.flat import drawn_loops, gap
from tests.support.shapes import section

DESIGNS = {
    "keyed": {"pinion": part(11, bore=8, keyway=True)},
    "D bore, undercut": {"mesh": mesh(), "pinion": part(9, bore=6, bore_flat=5.2)},
    "hexagon, clockwise": {"rotation": "cw", "pinion": part(15, hex_bore=10, tip_radius=0.2)},
    "ring": {"gear": part(30, internal=True)},
    "rack": {"rack": part(4)},
    "one tooth of rack": {"rack": part(1)},
    "inch": {"units": "inch", "mesh": mesh(30, 20, module=0.08), "gear": part(14, bore=0.4)},
}


def design_of(kind, millimeters):
    return gearcad.define(
        **{"mesh": mesh(30, 20)} | DESIGNS[kind], cutting={"kerf": f"{millimeters} mm"}
    )


def miss(design, folder, distance):
    """In micrometers: from the kerf file to the part grown by `distance` in mm."""
    (gear,) = design.parts.values()
    micrometer = gear.units.micrometer
    gearcad.build(design, folder, formats="csv")
    loops = drawn_loops(folder / f"{gear.name}-kerf.dxf", 0.05 * micrometer)
    # Buffering simplifies its input by a share of the distance, so it is done in steps.
    grown = section(gear, 0.05 * micrometer)
    for _ in range(4):
        grown = grown.buffer(250 * distance * micrometer, quad_segs=16)
    rings = [shapely.get_coordinates(ring) @ [1, 1j] for ring in shapely.get_rings(grown)]
    return max(gap(*both) for both in zip(loops, rings[::-1], strict=True)) / micrometer


@pytest.mark.parametrize("kind", DESIGNS)
def test_every_contour_moves_half_the_kerf_into_the_scrap(kind, tmp_path):
    assert miss(design_of(kind, 0.2), tmp_path, 0.1) < 2


def test_the_check_sees_a_kerf_that_is_10_um_off(tmp_path):
    assert miss(design_of("keyed", 0.21), tmp_path, 0.1) > 4


def test_no_kerf_leaves_the_contours_where_they_are(tmp_path):
    assert miss(design_of("keyed", 0), tmp_path, 0) < 2


def test_the_svg_holds_the_same_path_at_true_size(tmp_path):
    gearcad.build(design_of("ring", 0.3), tmp_path, formats="csv")
    page = ElementTree.parse(tmp_path / "gear-kerf.svg").getroot()
    assert page.get("width") == f"{page.get('viewBox').split()[2]}mm"
    rim = design_of("ring", 0.3).parts["gear"].rim_diameter
    assert float(re.findall(r"A([\d.]+)", page[1].get("d"))[-1]) == pytest.approx(rim / 2 + 0.15)


def test_a_beam_wider_than_the_fillet_cuts_it_short_and_says_so(tmp_path):
    design = design_of("keyed", 1.6)
    assert miss(design, tmp_path, 0.8) < 5
    built = gearcad.build(design, tmp_path, formats="csv")
    assert any("leaves up to" in note for note in built.notes)


def test_a_root_that_the_mate_would_hit_is_warned_of(tmp_path):
    def warnings(kerf):
        design = gearcad.define(mesh=mesh(), pinion=part(20), gear=part(40), cutting={"kerf": kerf})
        built = gearcad.build(design, tmp_path, formats="csv")
        return [each for each in built.warnings if "would hit" in each]

    widths = [float(re.search(r"at most ([\d.]+)", each)[1]) for each in warnings(2.6)]
    assert len(widths) == 2
    assert warnings(min(widths)) == []
    assert warnings(min(widths) + 0.05)


@pytest.mark.parametrize(
    ("kind", "kerf", "place"), [("ring", 4, "tooth"), ("keyed", 2.2, "keyway")]
)
def test_a_beam_that_cannot_enter_is_refused_with_the_widest(kind, kerf, place, tmp_path):
    with pytest.raises(gearcad.DesignError, match=rf"cutting\.kerf.*{place}") as refusal:
        gearcad.build(design_of(kind, kerf), tmp_path, formats="csv")
    assert list(tmp_path.iterdir()) == []
    widest = float(re.search(r"([\d.]+) mm", refusal.value.advice)[1])
    assert miss(design_of(kind, widest - 0.01), tmp_path, (widest - 0.01) / 2) < 30


def test_what_a_beam_cannot_cut_is_warned_of(tmp_path):
    gear = part(20, hub_diameter=20, hub_length=5)
    design = gearcad.define(mesh=mesh(helix_angle=10), gear=gear, cutting={"kerf": 0.1})
    warnings = " ".join(gearcad.build(design, tmp_path, formats="csv").warnings)
    assert "gear loses its helix" in warnings
    assert "a beam cuts one section of gear, without its hub_diameter" in warnings
