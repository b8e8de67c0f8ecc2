"""Solids and STEP with no CadQuery. `.ci/kernels` runs this where there is no pytest."""

import math
import sys
import tempfile
from pathlib import Path

import OCP
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_Controller, STEPControl_Reader

import gearcad
from gearcad.export.occ.shapes import occ_compound, occ_solid, placed_solids
from gearcad.export.step import assembly_step_bytes, step_bytes
from tests.support.bodies import random_body, volume_of
from tests.support.step_text import meaning_of, usual_step, without_tolerances

BODY = {"bore": 5, "bore_flat": 4.5, "hub_diameter": 9, "hub_length": 3, "top_mark": True}


def volume_in(path):
    reader, properties = STEPControl_Reader(), GProp_GProps()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    assert BRepCheck_Analyzer(reader.OneShape()).IsValid(), path
    BRepGProp.VolumeProperties_s(reader.OneShape(), properties)
    return properties.Mass()


def check_step(design, folder):
    STEPControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.step.schema", "AP203")
    Interface_Static.SetCVal_s("write.step.unit", "INCH")
    gearcad.build(design, folder)
    assert Interface_Static.CVal_s("write.step.unit") == "INCH"
    Interface_Static.SetCVal_s("write.step.schema", "AP214IS")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    assert "cadquery" not in sys.modules
    volumes = {name: volume_of(part) for name, part in design.parts.items()}
    volumes["assembly"] = sum(volumes.values())
    for name, volume in volumes.items():
        text = (folder / f"{name}.step").read_text()
        assert "AUTOMOTIVE_DESIGN" in text and "INCH" not in text and "PCURVE" not in text
        assert f"PRODUCT('{name}'" in text
        assert math.isclose(volume_in(folder / f"{name}.step"), volume, rel_tol=1e-5), name


def check_assembly(design):
    placements = design.gears.placements()
    usual = usual_step(occ_compound([each for each, _ in placed_solids(placements)], placements))
    ours = assembly_step_bytes("a", placements).decode()
    assert meaning_of(without_tolerances(ours)) == meaning_of(without_tolerances(usual))


def check_build123d(part):
    import build123d

    solid = gearcad.to_build123d(part)
    assert isinstance(solid, build123d.Solid) and solid.label == part.name
    assert math.isclose(solid.volume, volume_of(part), rel_tol=1e-5)
    drilled = solid - build123d.Pos(0, 5) * build123d.Cylinder(0.25, 30)
    assert math.isclose(solid.volume - drilled.volume, math.pi * 0.25**2 * 4, rel_tol=1e-2)


if __name__ == "__main__":
    for seed in range(12):
        gear = random_body(seed)
        assert meaning_of(step_bytes(gear).decode()) == meaning_of(usual_step(occ_solid(gear))), (
            seed
        )
    for helix in (0, 20):
        design = gearcad.define(
            name="assembly",
            mesh={"module": 1, "pressure_angle": 25, "helix_angle": helix},
            pinion={"teeth": 15, "face_width": 4, "end_chamfer": 0.3, **BODY},
            gear={"teeth": 16, "face_width": 4, "crowning": 0.01},
        )
        check_assembly(design)
        with tempfile.TemporaryDirectory() as folder:
            check_step(design, Path(folder))
        if "build123d" in sys.argv:
            check_build123d(design.parts["pinion"])
    print(f"solids and STEP work with OCP {OCP.__version__}", *sys.argv[1:])
