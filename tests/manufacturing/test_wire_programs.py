"""Programs are run by LinuxCNC's rs274, and its moves are measured with shapely."""

import re

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import gearcad
from gearcad.commands.shop import molds, wire_program
from tests.support import rs274
from tests.support.designs import mesh, part, template
from tests.support.shop import wire_plans
from tests.support.wire import check_program, moves_of

WIRE = {"wire_diameter": 0.25, "spark_gap": 0.03}
SKIMS = {"wire_diameter": 0.25, "spark_gap": [0.03, 0.01], "stock": [0.03, 0]}


def design_of(kind, inch=False, **edm):
    """The design, and the name of the part to cut. An inch design has the same true size."""
    scale = 1 / 25.4 if inch else 1
    parts = {
        "external": {"pinion": part(11, bore=9 * scale, keyway=True)},
        "internal": {"gear": part(24, internal=True, profile_shift=-0.4)},
        "rack": {"rack": part(3), "pinion": part(20)},
    }[kind]
    lengths = ("wire_diameter", "spark_gap", "stock")
    edm = {k: np.multiply(v, scale).tolist() if k in lengths else v for k, v in edm.items()}
    name = next(iter(parts))
    units, sizes = "inch" if inch else "mm", mesh(30, 22, module=2 * scale)
    return gearcad.define(units=units, mesh=sizes, edm=edm | {"parts": name}, **parts), name


def check(design, name, folder):
    edm = design.spec.edm
    moves = moves_of(design, name, folder)
    check_program(moves, design.parts[name], edm.offsets, edm.mode == "die")
    return moves


@pytest.mark.parametrize("inch", [False, True], ids=["mm", "inch"])
@pytest.mark.parametrize("mode", ["punch", "die"])
@pytest.mark.parametrize("kind", ["external", "internal", "rack"])
def test_the_wire_keeps_its_offset_within_2_um(kind, mode, inch, tmp_path):
    check(*design_of(kind, inch, mode=mode, **(WIRE if inch else SKIMS)), tmp_path)


@pytest.mark.parametrize(
    ("kind", "mode", "inch"),
    [
        ("external", "punch", False),
        ("external", "die", True),
        ("internal", "punch", True),
        ("internal", "die", False),
        ("rack", "die", False),
    ],
)
def test_the_control_finds_the_same_path_with_g41_and_g42(kind, mode, inch, tmp_path):
    design, name = design_of(kind, inch, mode=mode, compensation=True, **WIRE)
    check(design, name, tmp_path)
    assert "G42 D1" in wire_program(design, name)


def test_compensated_skims_change_sides_on_the_way_back(tmp_path):
    design = gearcad.define(mesh=mesh(30, 22), pinion=part(11), edm=SKIMS | {"compensation": True})
    check(design, "pinion", tmp_path)
    sides = re.findall(r"G4[12] D\d", wire_program(design, "pinion"))
    assert sides == ["G42 D1", "G41 D2", "G41 D1", "G42 D2"]


def test_three_decimals_still_close_the_arcs(tmp_path):
    check(*design_of("external", decimals=3, **WIRE), tmp_path)


@settings(max_examples=8)
@given(
    teeth=st.integers(6, 24),
    drive=st.floats(16, 36),
    fillet=st.sampled_from(["trajectory", "circular", "rack"]),
    tip=st.sampled_from(
        [{}, {"tip_radius": 0.1}, {"tip_chamfer": 0.1}, {"drive_tip_relief": 0.02}]
    ),
    rotation=st.sampled_from(["ccw", "cw"]),
    mode=st.sampled_from(["punch", "die"]),
)
def test_any_gear_is_cut_right(teeth, drive, fillet, tip, rotation, mode, tmp_path_factory):
    try:
        design = gearcad.define(
            mesh=mesh(drive, 18, rotation=rotation),
            pinion=part(teeth, fillet=fillet, **tip),
            edm=WIRE | {"mode": mode},
        )
        wire_plans(design)
    except gearcad.DesignError:
        assume(False)
    check(design, "pinion", tmp_path_factory.mktemp("nc"))


def test_the_check_sees_a_wrong_offset_a_wrong_side_and_a_gap(tmp_path):
    design = gearcad.define(mesh=mesh(), pinion=part(12), edm=WIRE)
    moves, gear = moves_of(design, "pinion", tmp_path), design.parts["pinion"]
    for arguments, fault in [
        ((moves, gear, [0.158]), "cuts into"),
        ((moves, gear, [0.155], True), "wrong side"),
        ((moves[:40] + moves[43:], gear, [0.155]), "leaves a gap"),
    ]:
        with pytest.raises(AssertionError, match=fault):
            check_program(*arguments)


def test_the_bore_comes_first_and_a_stop_precedes_each_tab(tmp_path):
    design, name = design_of("external", tab_length=4, **WIRE)
    moves = moves_of(design, name, tmp_path)
    for threading, inner in enumerate([True, False]):
        own = [move for move in moves if move.threading == threading]
        assert all((abs(move.points).max() < 7) == inner for move in own)
        tab = [move for move in own[:-1] if move.stops > own[0].stops]
        assert sum(abs(np.diff(move.points)).sum() for move in tab) == pytest.approx(4, abs=2e-3)
        assert own[-1].points[-1] == pytest.approx(own[0].points[0])


def test_a_punch_is_skimmed_while_its_tab_still_holds(tmp_path):
    codes = {"pass_codes": ["S1", "S2"]}
    design = gearcad.define(mesh=mesh(), pinion=part(12), edm=SKIMS | codes)
    moves = moves_of(design, "pinion", tmp_path)
    lengths = {}
    for move in moves:
        phase = move.stops, move.number
        lengths[phase] = lengths.get(phase, 0) + abs(np.diff(move.points)).sum()
    assert list(lengths) == [(0, 1), (0, 2), (1, 1), (1, 2)]
    assert 3 < lengths[1, 1] < 10 < lengths[0, 2]
    assert sum(lengths.values()) == pytest.approx(wire_plans(design)["pinion"].length(), rel=1e-4)


def test_a_cavity_gets_its_own_die_program(tmp_path):
    design = template("molded-pair").replace(edm={"parts": ["pinion"]})
    moves = moves_of(design, "pinion-cavity", tmp_path)
    check_program(moves, molds(design)["pinion"].cavity, design.spec.edm.offsets, die=True)


def test_micrometers_are_whole_numbers_of_the_same_moves(tmp_path):
    design, name = design_of("external", True, micrometers=True, **WIRE)
    program = wire_program(design, name)
    assert "G21" in program
    assert not re.search(r" [XYIJ]-?\d*\.", program)
    scaled = re.sub(r"(?<= [XYIJ])-?\d+", lambda word: f"{int(word[0]) / 1000:.3f}", program)
    check_program(
        rs274.run(scaled, tmp_path), design_of("external", **WIRE)[0].parts[name], [0.155]
    )


def test_a_name_cannot_leave_its_comment(tmp_path):
    name = "a) G00 X99 (MSG,\nM30 % ; Zahnräder" + "x" * 300
    design = gearcad.define(name=name, mesh=mesh(), pinion=part(12), edm=WIRE)
    program = wire_program(design, "pinion")
    assert "(DESIGN: A G00 X99 MSG, M30 ZAHNRADER" in program
    assert max(map(len, program.splitlines())) < 80
    check(design, "pinion", tmp_path)
