"""The quick ways to a solid and to its STEP file give what OpenCASCADE's usual ways give."""

import io
import re

import numpy as np
import pytest
from OCP.BRep import BRep_Builder
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepTools import BRepTools
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_FormatVersion

import gearcad
from gearcad.export.occ import shell, writer
from gearcad.export.occ.shapes import occ_compound, occ_solid, placed_solids, read_brep
from gearcad.export.step import Translations, assembly_step_bytes, step_bytes
from gearcad.geometry.solid import records
from gearcad.geometry.solid.brep import solid_brep
from gearcad.geometry.solid.brep_text import brep_text
from tests.support.bodies import random_body
from tests.support.designs import mesh, part, single, template
from tests.support.step_text import entities_of, meaning_of, usual_step, without_tolerances

WITH_TRACE_ENDS = TopTools_FormatVersion.TopTools_FormatVersion_VERSION_2
NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?")


def as_opencascade_holds(solid):
    """Its words, and its numbers. Only the text reader marks faces as checked.

    Version 2 of the format also has the two ends of each trace.
    """
    stream = io.BytesIO()
    BRepTools.Write_s(solid, stream, False, False, WITH_TRACE_ENDS)
    text = re.sub(r"(?m)^(01)[01](\d{4})$", r"\1 \2", stream.getvalue().decode())
    return NUMBER.sub("", text).split(), np.array(NUMBER.findall(text), float)


def from_text(brep):
    solid = TopoDS_Shape()
    BRepTools.Read_s(solid, io.BytesIO(brep_text(brep).encode()), BRep_Builder())
    return solid


@pytest.mark.parametrize("seed", range(24))
def test_the_binary_solid_is_the_one_that_freecad_reads_as_text(seed):
    brep = solid_brep(random_body(seed), level_traces=seed % 2)
    words, numbers = as_opencascade_holds(read_brep(brep))
    text_words, text_numbers = as_opencascade_holds(from_text(brep))
    assert words == text_words
    assert abs(numbers - text_numbers).max() < 1e-9


@pytest.mark.parametrize("seed", range(24))
def test_traces_on_level_faces_follow_their_edges(seed):
    assert BRepCheck_Analyzer(from_text(solid_brep(random_body(seed), level_traces=True))).IsValid()


def test_the_check_sees_traces_that_are_a_micrometer_off(monkeypatch):
    exact = records.level_traces
    monkeypatch.setattr(records, "level_traces", lambda c, turns, at: exact(c, turns, at + 1e-3))
    assert not BRepCheck_Analyzer(from_text(solid_brep(single(12), level_traces=True))).IsValid()


@pytest.mark.parametrize("seed", range(24))
def test_a_parts_step_file_says_what_the_usual_transfer_says(seed):
    gear = random_body(seed)
    assert meaning_of(step_bytes(gear).decode()) == meaning_of(usual_step(occ_solid(gear)))


@pytest.mark.parametrize(
    "make",
    [
        lambda: template("planetary"),
        lambda: gearcad.define(mesh=mesh(35, 20, helix_angle=15), pinion=part(18), rack=part(9)),
    ],
)
def test_an_assembly_of_translated_parts_says_what_the_usual_transfer_says(make):
    design, translations = make(), Translations()
    placements = design.gears.placements(7.0)
    first = {name: step_bytes(each, translations) for name, each in design.parts.items()}
    ours = assembly_step_bytes("a", placements, translations).decode()
    solids = [solid for solid, _ in placed_solids(placements)]
    usual = usual_step(occ_compound(solids, placements))
    assert meaning_of(without_tolerances(ours)) == meaning_of(without_tolerances(usual))
    for name, each in design.parts.items():
        again = step_bytes(each, translations)
        assert meaning_of(again.decode()) == meaning_of(first[name].decode())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (r"\.T\.\);\s+(#\d+ = EDGE_CURVE)", r".F.);\n\1"),
        (r"(CARTESIAN_POINT\('',\(\d+\.\d{9})", r"\g<1>1"),
        (r"(EDGE_LOOP\('',\()(#\d+),(#\d+)", r"\1\3,\2"),
        (r"ENDSEC;\s+END-ISO", r"#999999 = CARTESIAN_POINT('',(0.,0.,0.));\g<0>"),
    ],
)
def test_the_comparison_sees_a_turned_edge_a_digit_a_wrong_order_and_a_stray_point(old, new):
    text = step_bytes(single(12)).decode()
    changed, count = re.subn(old, new, text, count=1)
    assert count == 1
    assert meaning_of(changed) != meaning_of(text)


def test_a_straight_flank_has_its_spline_once_for_each_end():
    def splines(text):
        return sum(each.startswith("B_SPLINE_CURVE") for each in entities_of(text).values())

    gear = single(12)
    assert 3 * splines(step_bytes(gear).decode()) == 2 * splines(usual_step(occ_solid(gear))) > 0


@pytest.mark.parametrize(("name", "pieces"), [("planetary", 3), ("spur-pair", 2)])
def test_a_build_makes_each_solid_once(name, pieces, monkeypatch, tmp_path):
    made, read = [], shell.read_brep
    monkeypatch.setattr(shell, "read_brep", lambda brep: made.append(brep) or read(brep))
    gearcad.build(template(name), tmp_path, formats="step")
    assert (tmp_path / "assembly.step").exists()
    assert len(made) == pieces


def test_a_file_that_lacks_faces_is_refused(monkeypatch):
    monkeypatch.setattr(writer, "_list_anew", lambda *_: None)
    with pytest.raises(gearcad.GearcadError, match="wrote 1 of the 74 faces"):
        step_bytes(single(12))
