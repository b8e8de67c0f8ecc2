"""STEP beside other programs: a second kernel, the caller's own exports, and broken imports."""

import re
import subprocess
import sys

import arris
import cadquery as cq
import pytest
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_Controller

import gearcad
from gearcad.export import kernels
from gearcad.export.step import assembly_step_bytes, step_bytes
from tests.support.bodies import volume_of
from tests.support.designs import mesh, pair, part, single

WHOLE = {"bore": 1.5, "bore_flat": 1.2, "hub_diameter": 2.5, "hub_length": 2, "top_mark": True}
# arris takes most of a second for each spline face, so these have few teeth and round fillets.
SIMPLE = {"fillet": "circular", "face_width": 4}
SMALL = {
    "spur": lambda: single(4, mesh(28, 22), end_chamfer=0.3, **SIMPLE, **WHOLE),
    "helical": lambda: single(4, mesh(28, 22, helix_angle=15), end_chamfer=0.3, **SIMPLE),
    "crowned": lambda: single(4, mesh(28, 22), crowning=0.002, **SIMPLE),
    "ring": lambda: single(
        8, mesh(30, 30), internal=True, clearance=0.1, end_chamfer=0.3, **SIMPLE
    ),
    "herringbone rack": lambda: gearcad.define(
        mesh=mesh(28, 22, helix_angle=20, herringbone=True), rack=part(1, end_chamfer=0.5, **SIMPLE)
    ).parts["rack"],
}


def read_with_arris(text):
    """The volume, or None unless arris takes the file as one sound solid with no healing."""
    model = arris.Model()
    (solid,) = model.read_step(text, heal=False).solids
    if solid.body is None or not model.check(solid.body).ok:
        return None
    return model.tessellate(solid.body, 0.002).signed_volume()


@pytest.mark.parametrize("kind", SMALL)
def test_a_kernel_that_is_not_opencascade_reads_the_solid(kind):
    gear = SMALL[kind]()
    assert read_with_arris(step_bytes(gear).decode()) == pytest.approx(volume_of(gear), rel=3e-4)


def test_that_kernel_refuses_a_missing_face():
    text = step_bytes(SMALL["herringbone rack"]()).decode()
    torn, count = re.subn(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", text)
    assert count == 1
    assert read_with_arris(torn) is None


def test_settings_are_ours_while_we_write_and_the_callers_afterward(tmp_path):
    design = pair(8, 9, 28, 22)

    def ours():
        files = (
            step_bytes(design.parts["gear"]),
            assembly_step_bytes("a", design.gears.placements()),
        )
        return [re.sub(rb"\d{4}-\d\d-\d\dT[\d:]+|OCCURRENCE\('\d+'", b"", each) for each in files]

    undisturbed = ours()
    assert b"AUTOMOTIVE_DESIGN" in undisturbed[0] and b".MILLI.,.METRE." in undisturbed[0]
    theirs = {
        "write.step.unit": "INCH",
        "xstep.cascade.unit": "M",
        "write.step.schema": "AP203",
        "write.step.assembly": "Off",
        "write.step.nonmanifold": "On",
        "write.surfacecurve.mode": "On",
        "write.precision.mode": "User",
    }
    STEPControl_Controller.Init_s()
    before = {name: Interface_Static.CVal_s(name) for name in theirs}
    try:
        for name, value in theirs.items():
            assert Interface_Static.SetCVal_s(name, value)
        assert ours() == undisturbed
        assert {name: Interface_Static.CVal_s(name) for name in theirs} == theirs
        cq.Solid.makeBox(1, 1, 1).exportStep(str(tmp_path / "box.step"))
        assert "CONFIG_CONTROL_DESIGN" in (tmp_path / "box.step").read_text()
    finally:
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)


def test_a_plain_build_loads_no_heavy_library_but_ocp(tmp_path):
    script = (
        "import sys, gearcad; part = {'teeth': 20, 'face_width': 5};"
        "gearcad.build(gearcad.define(mesh={'module': 1}, pinion=part, gear=part));"
        "print(*(m for m in ('OCP', 'cadquery', 'vtk', 'scipy', 'matplotlib') if m in sys.modules))"
    )
    found = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert found.stdout == "OCP\n"
    assert (tmp_path / "assembly.step").exists()


def failing_import(monkeypatch, error):
    def fail(name):
        raise error

    monkeypatch.setattr(kernels.importlib, "import_module", fail)


@pytest.mark.parametrize("load", [kernels.load_ocp, kernels.load_cadquery, kernels.load_build123d])
def test_an_interrupted_import_stays_an_interrupt(load, monkeypatch):
    error = ImportError("initialization failed")
    failing_import(monkeypatch, error)
    with pytest.raises(gearcad.MissingDependencyError, match="pip install"):
        load()
    error.__cause__ = KeyboardInterrupt()
    with pytest.raises(KeyboardInterrupt):
        load()


def test_beside_build123d_the_advice_is_to_use_it(monkeypatch):
    failing_import(monkeypatch, ImportError("cannot import name 'IVtkOCC_Shape'"))
    monkeypatch.setattr(kernels, "_is_installed", lambda module: True)
    with pytest.raises(gearcad.MissingDependencyError, match="to_build123d"):
        kernels.load_cadquery()


def test_progress_names_each_file_and_only_rises(tmp_path):
    calls = []
    gearcad.build(pair(8, 9, 28, 22), tmp_path, progress=lambda *call: calls.append(call))
    tasks, shares = zip(*calls, strict=True)
    assert list(shares) == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    assert {"Making pinion.step", "Making gear.dxf", "Making the assembly"} <= set(tasks)
