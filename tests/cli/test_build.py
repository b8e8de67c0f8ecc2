"""`gearcad new` and `gearcad build`, as a user runs them."""

import math
import os
import subprocess
import sys

import ezdxf
import numpy as np
import pytest
import shapely

import gearcad as library
from gearcad.designfile.templates import template_paths
from tests.support.designs import ROOT, pair
from tests.support.programs import gearcad
from tests.support.shapes import moved
from tests.support.solids import read_assembly, read_step, slice_at


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def dxf_section(path):
    def points(piece):
        if piece.dxftype() == "LINE":
            return [piece.dxf.start, piece.dxf.end]
        return list(piece.flattening(1e-4))

    loops = []
    for polyline in ezdxf.readfile(path).modelspace():
        loop = []
        for corner, piece in zip(polyline.vertices(), polyline.virtual_entities(), strict=True):
            run = [(p.x, p.y) for p in points(piece)]
            loop += (run if math.dist(run[0], corner) < 1e-6 else run[::-1])[:-1]
        loops.append(shapely.Polygon(loop))
    outer, *holes = sorted(loops, key=lambda each: -each.area)
    return shapely.Polygon(outer.exterior, [each.exterior for each in holes])


def test_new_lists_templates_and_never_overwrites(tmp_path):
    listed = gearcad("new").stdout
    assert all(name in listed for name in template_paths())
    assert gearcad("new", "spur-pair", cwd=tmp_path).returncode == 0
    (tmp_path / "spur-pair.toml").write_text("my work")
    again = gearcad("new", "spur-pair", cwd=tmp_path)
    assert (again.returncode, (tmp_path / "spur-pair.toml").read_text()) == (2, "my work")
    unknown = gearcad("new", "spur-par", cwd=tmp_path)
    assert unknown.returncode == 2 and "did you mean spur-pair?" in unknown.stderr


@pytest.mark.parametrize("name", ["turboprop-sun-planet", "turboprop-planet-ring"])
def test_turboprop_meshes_read_back_valid_and_mesh(name, tmp_path):
    assert gearcad("new", name, "-o", tmp_path / "pair.toml").returncode == 0
    result = gearcad("build", "pair.toml", "-o", "out", cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    out = tmp_path / "out"
    parts = [f"{part}.{suffix}" for part in ("gear", "pinion") for suffix in ("csv", "dxf", "step")]
    assert names(out) == ["assembly.step", *parts]
    assert sorted(result.stdout.split()) == [f"out{os.sep}{each}" for each in names(out)]

    design = library.load(tmp_path / "pair.toml")
    drawn = {part: dxf_section(out / f"{part}.dxf") for part in design.parts}
    for part, shape in drawn.items():
        solid = read_step(out / f"{part}.step")
        assert solid.isValid() and shape.is_valid
        assert solid.Volume() == pytest.approx(shape.area * design.parts[part].face_width, rel=1e-4)
        points = np.loadtxt(out / f"{part}.csv", delimiter=",", skiprows=1)
        assert shapely.distance(shapely.points(points[::37]), shape.boundary).max() < 1.5e-3

    meshes = [[slice_at(each, 5, 30) for each in read_assembly(out / "assembly.step")[1].values()]]
    for turn in (2, 5):
        meshes.append([moved(drawn[p.label], p.motion) for p in design.gears.placements(turn)])
    for pinion, gear in meshes:
        core = pinion.buffer(-3e-3, quad_segs=1)
        shapely.prepare(gear)
        assert shapely.dwithin(gear, pinion, 3e-3) and not gear.intersects(core)
        assert gear.intersects(shapely.affinity.rotate(core, 0.02, (0, 0)))


def test_every_format(tmp_path):
    formats = "STEP, stl,dxf,dxf-r12,dxf-spline,svg,csv,sldcrv,ibl,pts"
    design = library.load(ROOT / "templates" / "spur-gear.toml")
    library.build(design, tmp_path, formats=formats, tolerance="10um")
    plain = [
        f"gear.{each}" for each in ("csv", "dxf", "ibl", "pts", "sldcrv", "step", "stl", "svg")
    ]
    assert names(tmp_path) == ["assembly.step", "gear-r12.dxf", "gear-spline.dxf", *plain]


@pytest.mark.parametrize(
    ("option", "value", "cause"),
    [
        ("--tolerance", "0.000001", "0.01 um"),
        ("--tolerance", "nan", "finite"),
        ("--tolerance", "5", "twentieth"),
        ("--formats", "dfx", "dxf"),
        ("-o", "taken/out", "cannot be written"),
    ],
)
def test_bad_options_exit_with_2_and_write_nothing(option, value, cause, tmp_path):
    (tmp_path / "taken").write_text("")
    design = ROOT / "templates" / "spur-gear.toml"
    result = gearcad("build", design, "--formats", "csv", option, value, cwd=tmp_path)
    assert result.returncode == 2 and cause in result.stderr
    assert names(tmp_path) == ["taken"]


def test_helical_parts_say_what_their_flat_files_and_stl_hold(tmp_path):
    design = pair(12, 13, 28, 22, helix_angle=10)
    result = library.build(design, tmp_path, formats="stl,csv", tolerance="1um")
    assert result.notes[0].startswith("pinion.stl: within 0.005 mm")
    assert "one transverse section" in result.warnings[-1]


def test_a_failed_build_leaves_earlier_files_alone(tmp_path):
    (tmp_path / "pinion.csv").write_text("earlier")
    (tmp_path / "gear.csv").mkdir()
    with pytest.raises(library.DesignError, match=r"gear\.csv"):
        library.build(pair(20, 30), tmp_path, formats="csv")
    assert names(tmp_path) == ["gear.csv", "pinion.csv"]
    assert (tmp_path / "pinion.csv").read_text() == "earlier"


def test_without_libgl_the_package_is_named_and_flat_files_still_work(tmp_path):
    broken = tmp_path / "site" / "OCP.py"
    broken.parent.mkdir()
    broken.write_text("raise ImportError('libGL.so.1: cannot open shared object file')")

    def run(*arguments):
        command = [
            sys.executable,
            "-m",
            "gearcad",
            *arguments,
            ROOT / "templates" / "spur-pair.toml",
        ]
        path = os.pathsep.join([str(broken.parent), str(ROOT)])
        environment = {**os.environ, "PYTHONPATH": path}
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    failed = run("build")
    assert failed.returncode == 1 and "apt-get install libgl1" in failed.stderr
    assert "Traceback" not in failed.stderr and names(tmp_path) == ["site"]
    assert run("build", "--formats", "dxf,csv").returncode == 0
    assert run("analyze").returncode == 0


def test_analyze_and_a_dxf_build_never_import_cadquery(tmp_path):
    script = (
        "import sys, gearcad; design = gearcad.load(sys.argv[1]); gearcad.analyze(design);"
        "gearcad.build(design, formats='dxf,csv'); print({'cadquery', 'OCP'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, ROOT / "templates" / "spur-pair.toml"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True).strip() == "set()"
