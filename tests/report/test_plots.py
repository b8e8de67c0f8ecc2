"""The public plots, and the drawings for notebooks."""

import io
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import matplotlib
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

import gearcad
from gearcad import plots
from gearcad.commands.simulate import simulate
from gearcad.geometry.plane import as_xy
from gearcad.report.scene import MeshScene
from gearcad.study.standard import standard_design
from tests.support.designs import mesh, pair, part, template


@pytest.fixture(scope="module")
def molded():
    return template("molded-pair").replace(name=r"$\broken{$")


def words(figure):
    return [text.get_text() for text in figure.findobj(matplotlib.text.Text)]


@pytest.mark.parametrize("name", plots.__all__)
def test_each_plot_is_a_figure_that_can_be_saved(molded, name):
    before = dict(dict.items(matplotlib.rcParams))
    figure = getattr(plots, name)(molded)
    assert isinstance(figure, Figure)
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert dict(dict.items(matplotlib.rcParams)) == before


def test_plots_show_the_numbers_of_the_other_commands(molded):
    result = simulate(molded)
    curve = plots.transmission_error(molded).axes[1].lines[0]
    expected = [[each["torque"], each["transmission_error"]] for each in result["torque_range"]]
    assert curve.get_xydata() == pytest.approx(np.array(expected))
    stresses = plots.root_stress(molded, "gear").axes[1].lines[0].get_ydata()
    assert max(stresses) == pytest.approx(result["parts"]["gear"]["root_stress"])
    stresses = plots.path_of_contact(molded).axes[0].lines[0].get_ydata()
    assert max(stresses) == pytest.approx(gearcad.analyze(molded)["drive"]["contact_stress"])


def test_the_tooth_is_dimensioned():
    # 20 teeth of module 2 at 20 and 30 degrees, by hand: 40 cos 20 = 37.588.
    shown = words(plots.tooth(pair(20, 30, 30, 20)))
    for size in ("Ø44.000", "Ø40.000", "Ø35.000", "Ø37.588", "Ø34.641", "3.142", "0.500"):
        assert any(f"{size} mm" in each for each in shown)


@pytest.mark.parametrize(
    ("plot", "design", "name", "key"),
    [
        (plots.mesh, "spur-gear", None, "gear"),
        (plots.tooth, "spur-gear", "pinion", "name"),
        (plots.mesh, "planetary", "sun", "name"),
        (plots.root_stress, "generator-pair", None, "load.torque"),
        (plots.subsurface_stress, "generator-pair", None, "load.torque"),
        (plots.contact_pattern, "generator-pair", None, "load.torque"),
        (plots.area_of_existence, "rack-and-pinion", None, "rack"),
        (plots.wire_path, "spur-gear", None, "edm"),
        (plots.cavity, "spur-gear", None, "mold"),
    ],
)
def test_a_plot_that_does_not_apply_says_why(plot, design, name, key):
    with pytest.raises(gearcad.DesignError) as raised:
        plot(template(design), name)
    assert raised.value.key == key


def test_sketches_need_no_matplotlib_and_plots_no_pyplot():
    script = """
import sys, gearcad
design = gearcad.define(mesh={"module": 2}, pinion={"teeth": 20, "face_width": 9})
design._repr_svg_()
assert "matplotlib" not in sys.modules
from gearcad import plots
plots.tooth(design)._repr_png_()
assert "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)


def outer_shapes(thing):
    paths = ET.parse(io.StringIO(thing._repr_svg_())).findall("{*}path")
    loops = (re.findall(r"-?\d+", path.get("d").split("Z")[0]) for path in paths)
    return [shapely.Polygon(np.array(each, float).reshape(-1, 2)) for each in loops]


def test_a_pair_is_sketched_to_scale_and_in_mesh():
    (meshing,) = pair(20, 31, 30, 20).pairs
    pinion, gear = outer_shapes(meshing)
    scale = pinion.centroid.distance(gear.centroid) / 51
    assert pinion.bounds[2] - pinion.bounds[0] == pytest.approx(44 * scale, rel=0.002)
    assert pinion.distance(gear) < 2
    assert not pinion.buffer(-3).intersects(gear)


def test_parts_and_sets_are_sketched_lightly():
    assert len(outer_shapes(template("planetary"))) == 5
    assert len(outer_shapes(template("rack-and-pinion").parts["rack"])) == 1
    assert len(pair(2000, 2000)._repr_svg_()) < 600_000


@settings(max_examples=15)
@given(st.integers(8, 60), st.integers(20, 150), st.floats(20, 36), st.floats(0, 2), st.booleans())
def test_the_scene_s_contacts_lie_on_both_parts(pinion, gear, angle, pitches, clockwise):
    design = pair(pinion, gear, angle, 20, rotation="cw" if clockwise else "ccw")
    scene = MeshScene(design.pairs[0])
    for (edge, _), pose in zip(scene.bands(), scene.poses(pitches), strict=True):
        drawn = shapely.LineString(as_xy(pose(edge)))
        assert (
            shapely.distance(drawn, shapely.points(as_xy(scene.contacts(pitches)))) < 0.003
        ).all()


@pytest.mark.parametrize(
    "name", ["generator-pair", "recess-pair", "turboprop-stage-1", "helical-pair"]
)
def test_the_standard_design_has_the_same_size(name):
    design = template(name)
    standard = standard_design(design)
    for own, other in zip(design.pairs, standard.pairs, strict=True):
        assert other.center_distance == pytest.approx(own.center_distance)
    for own, other in zip(design.parts.values(), standard.parts.values(), strict=True):
        for key in ("teeth", "face_width", "helix_angle", "module", "bore"):
            assert getattr(other, key) == pytest.approx(getattr(own, key))
        assert (other.drive.pressure_angle, other.coast.pressure_angle) == pytest.approx((20, 20))


def test_the_standard_pinion_is_shifted_clear_of_undercut():
    assert pair(12, 50).parts["pinion"].drive.undercut
    design = gearcad.define(mesh=mesh(33, 25, backlash=0.1), pinion=part(12), gear=part(50))
    assert not standard_design(design).parts["pinion"].drive.undercut
