"""Each dialect is read back by a model of its control, and compared with ISO code in rs274."""

import hashlib
import re
import tomllib

import numpy as np
import pytest

import gearcad
from gearcad.manufacturing.dialect import DialectName, dialect_path
from tests.support import rs274
from tests.support.control import CONTROLS, Machine
from tests.support.designs import ROOT, mesh, part

SKIMS = {"wire_diameter": 0.25, "spark_gap": [0.03, 0.01], "stock": [0.03, 0]}


def design_of(**edm):
    return gearcad.define(mesh=mesh(30, 22), pinion=part(11, bore=9, keyway=True), edm=SKIMS | edm)


def program(**edm):
    return gearcad.wire_program(design_of(**edm), "pinion")


@pytest.fixture(scope="module")
def iso(tmp_path_factory):
    """The moves of the plain programs. Without G41 and G42, rs274 follows the contour itself."""
    found = {}
    for compensation in (False, True):
        plain = re.sub(r"G4[12] D\d ", "", program(compensation=compensation))
        found[compensation] = rs274.run(plain, tmp_path_factory.mktemp("iso"), sag=1.0)
    return found


def assert_same_path(machine, moves):
    assert len(machine.moves) == len(moves)
    for (points, _, _), move in zip(machine.moves, moves, strict=True):
        assert points[[0, -1]] == pytest.approx(move.points[[0, -1]], abs=3e-4)
        assert _bulge(points) == pytest.approx(_bulge(move.points), abs=3e-4)


def _bulge(points):
    """The height of an arc over its chord, from any point between its ends."""
    start, inner, end = points[0], points[1], points[-1]
    half_sweep = np.angle((end - inner) / (inner - start))
    return abs(end - start) / 2 * np.tan(half_sweep / 2)


@pytest.mark.parametrize("compensation", [False, True], ids=["offset path", "G41 and G42"])
@pytest.mark.parametrize("dialect", CONTROLS)
def test_each_dialect_gives_the_same_path(dialect, compensation, iso):
    machine = Machine(CONTROLS[dialect]).run(program(dialect=dialect, compensation=compensation))
    assert_same_path(machine, iso[compensation])
    for (_, side, register), move in zip(machine.moves, iso[compensation], strict=True):
        assert register == (0 if side == "G40" else move.number)
    sides = [side for _, side, _ in machine.moves]
    changes = [side for before, side in zip(["G40", *sides], sides, strict=False) if side != before]
    assert changes == re.findall(r"^(G4[012]) ", program(compensation=compensation), re.MULTILINE)
    if dialect == "mitsubishi" and compensation:
        assert machine.offsets == {1: 0.185, 2: 0.135}


@pytest.mark.parametrize(
    ("dialect", "change", "fault"),
    [
        ("sodick", {"setup_code": "G17 {units} G40 G90"}, "alarm: G17 G21"),
        ("robofil", {"arc_centers": "incremental"}, "radii differ"),
        ("mitsubishi", {"resume_code": ""}, "not ready to cut"),
        ("mitsubishi", {"unthread_code": "M85"}, "with the wire threaded"),
    ],
)
def test_the_reader_sees_what_a_control_would_refuse(dialect, change, fault):
    with pytest.raises(AssertionError, match=fault):
        Machine(CONTROLS[dialect]).run(program(dialect=dialect, **change))


def test_the_comparison_sees_another_offset(iso):
    machine = Machine(CONTROLS["sodick"]).run(program(dialect="sodick", wire_diameter=0.254))
    with pytest.raises(AssertionError):
        assert_same_path(machine, iso[False])


def test_sodick_has_a_work_offset_and_padded_registers_and_no_feed():
    text = program(dialect="sodick", compensation=True)
    assert re.search(r"^G54\nG00 X\S+ Y\S+ U0\. V0\.\nT91\n", text, re.MULTILINE)
    assert "\nG42 H001\nG01 X" in text
    assert not re.search("^F|G92", text, re.MULTILINE)


def test_a_program_that_moves_to_its_start_stops_there_to_be_threaded():
    assert re.search(r"G54 G00 .*\nM00 \(STOP: THREAD", program(start_code="G54 G00 {point}"))


@pytest.mark.parametrize("dialect", CONTROLS)
def test_an_example_is_marked_in_its_data_its_program_and_the_manual(dialect, tmp_path):
    data = dialect_path(DialectName(dialect)).read_text()
    assert "NEVER RUN ON A MACHINE" in data.splitlines()[0]
    assert "NEVER RUN ON A MACHINE" in program(dialect=dialect)
    assert data in (ROOT / "docs" / "wire-dialects.md").read_text()
    built = gearcad.build(design_of(dialect=dialect), tmp_path, formats="csv")
    assert any("never run on a machine" in warning for warning in built.warnings)


@pytest.mark.parametrize("dialect", DialectName)
@pytest.mark.parametrize("compensation", [False, True])
def test_a_copy_of_the_table_is_the_same_dialect(dialect, compensation):
    copied = tomllib.loads(dialect_path(dialect).read_text())["edm"]
    named = program(compensation=compensation, dialect=dialect)
    assert program(compensation=compensation, **copied) == named


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("start_code", "G92", "lacks {point}"),
        ("setup_code", "{unit} G90", "has no slot {unit}; use {units}"),
        ("cancel_code", "G40 {point", "stray brace"),
        ("compensation_code", "{side} G01 {point}", "lacks {register}"),
        ("dialect", "sodik", "did you mean sodick"),
    ],
)
def test_a_bad_pattern_names_its_key(key, value, words):
    with pytest.raises(gearcad.DesignError, match=re.escape(words)) as refusal:
        design_of(**{key: value})
    assert refusal.value.key == f"edm.{key}"


@pytest.mark.parametrize(
    ("design", "name", "edm", "digest"),
    [
        ("wire-cut-pair", "pinion", {}, "8f4f592c18134939"),
        (
            "wire-cut-pair",
            "pinion",
            {"compensation": True, "offset_letter": "H", "micrometers": True, "line_ends": "crlf"}
            | {"thread_code": "M60", "unthread_code": "M50", "header": "%\nO1", "footer": "%"},
            "5a4a4233c7cd34c7",
        ),
        (
            "molded-pair",
            "pinion-cavity",
            {"compensation": True, "pass_codes": ["E1", "E2"], "comments": False, "feed_rate": 0},
            "f54b74d8043b06a9",
        ),
    ],
)
def test_released_programs_keep_their_bytes(design, name, edm, digest):
    released = gearcad.load(ROOT / "tests" / "released" / "designs" / f"{design}.toml")
    text = gearcad.wire_program(released.replace(edm=edm | {"parts": "pinion"}), name)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest
