"""Slips of the unit, of the quotes and of the encoding."""

import re

import pytest
from pytest import approx

import gearcad
from gearcad.designfile.design import merge_tables
from tests.support.designs import part

TEXT = """name = "NAME"
[mesh]
module = 2
[gear]
teeth = 30
face_width = 10
"""
METRIC = {"mesh": {"module": 2}, "pinion": part(20), "gear": part(30)}
INCH = {"units": "inch", "mesh": {"diametral_pitch": 12}, "gear": part(24, face_width=0.5)}
WIRE = {"wire_diameter": 0.010, "spark_gap": 0.001}


@pytest.fixture
def load(tmp_path):
    def read(content):
        path = tmp_path / "gear.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return gearcad.load(path)

    return read


def doubted(base, changes):
    design = gearcad.define(**merge_tables(base, changes))
    return [each.key for each in design.notices if each.code == "implausible-value"]


def test_an_inch_file_that_does_not_say_so():
    assert doubted(INCH, {"edm": WIRE}) == []
    assert doubted(INCH, {"edm": WIRE, "units": None}) == ["gear.face_width", "edm.wire_diameter"]
    assert 'units = "inch"' in gearcad.define(**INCH | {"units": None}).warnings[0]
    assert doubted(INCH, {"units": None, "gear": {"face_width": 12.7}}) == []


@pytest.mark.parametrize(
    ("base", "key", "slip", "meant"),
    [
        (METRIC, "material.elastic_modulus", 1.2, "1.2 GPa"),
        (METRIC, "material.elastic_modulus", 210, 210_000),
        (METRIC, "material.elastic_modulus", 30e6, "30e6 psi"),
        (METRIC, "gear.material.elastic_modulus", 2.1e11, "2.1e11 Pa"),
        (METRIC, "material.contact_limit", 1.5, 1500),
        (METRIC, "load.torque", 40_000, "40000 N mm"),
        (METRIC, "mesh.helix_angle", 0.35, 20),
        (METRIC, "gear.bore", "1 1/4", "1 1/4 in"),
        (METRIC, "gear.bore", 0.5, "0.5 mm"),
        (METRIC, "gear.face_width", 0.75, 3),
        (METRIC | {"load": {"torque": 5}}, "load.speed", 1.5e6, 15_000),
        (METRIC | {"load": {"speed": 1500}}, "load.power", 7500, "7500 W"),
        (INCH, "gear.face_width", 12, "12 mm"),
        (INCH, "material.elastic_modulus", 30_000, 30e6),
        (INCH | {"edm": WIRE}, "edm.wire_diameter", 0.25, "0.25 mm"),
        (INCH | {"edm": WIRE}, "edm.spark_gap", [0.03, 0.001], ["0.03 mm", 0.001]),
    ],
)
def test_an_implausible_value_is_warned_of(base, key, slip, meant):
    def changes(value):
        for word in reversed(key.split(".")):
            value = {word: value}
        return value

    assert doubted(base, changes(slip)) == [key]
    assert doubted(base, changes(meant)) == []


def test_a_span_that_no_anvil_can_take_is_warned_of():
    def codes(count, span):
        keys = part(24, span=span, span_teeth=count)
        return [each.code for each in gearcad.define(mesh={"module": 3}, gear=keys).notices]

    assert codes(4, 32.8266) == []
    assert codes(8, 32.8266 + 4 * 8.8564) == ["unmeasurable"]


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        ("bore = 5/8", "gear.bore", 0.625),
        ("bore = 1 1/4 in  # shaft", "gear.bore", 31.75),
        ('bore = 5/8"', "gear.bore", 15.875),
        ("bore = .75 in", "gear.bore", 19.05),
        ("bore = 1,25 in", "gear.bore", 31.75),
        ("bore = 1.e1", "gear.bore", 10),
        ("bore = 012.", "gear.bore", 12),
        ("[load]\ntorque = 40 Ncm", "load.torque", 0.4),
        ("[load]\nspeed = 3000\ntorque = 45 kW", "load.torque", 143.2394),
        ("[material]\nelastic_modulus = 2.8 GPa", "material.elastic_modulus", 2800),
        ("[material]\nelastic_modulus = 30,000,000 psi", "material.elastic_modulus", 206842.7),
        ("[edm]\nwire_diameter = 0.25\nspark_gap = [40 um, .02]", "edm.spark_gap", (0.04, 0.02)),
    ],
)
def test_the_advice_on_an_unquoted_value_keeps_the_value(load, line, key, value):
    with pytest.raises(gearcad.DesignError) as refusal:
        load(TEXT + line)
    advised = re.fullmatch(r"write (.*?)(, and give the speed)?", refusal.value.advice)[1]
    spec = load(f"{TEXT}{line.rpartition(chr(10))[0]}\n{advised}").spec
    table, word = key.split(".")
    assert getattr(getattr(spec, table), word) == approx(value)


@pytest.mark.parametrize("typed", ["2*8", "25.4/2", "10 000", "16 H7", "8 + 2", "12..5", "1,5 x"])
def test_no_value_is_advised_for_what_is_not_one(load, typed):
    with pytest.raises(gearcad.DesignError) as refusal:
        load(f"{TEXT}bore = {typed}")
    assert not re.search(r"\d", refusal.value.advice)


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_one_stray_byte_spoils_only_itself(load, mark):
    design = load(mark + TEXT.replace("NAME", "Größe").encode() + b"# 20\xb0\n")
    assert design.name == "Größe"
    assert "line 7" in design.warnings[0]


@pytest.mark.parametrize("name", ["歯車表", "ソーラー減速機", "ギヤ"])
def test_shift_jis_is_read(load, name):
    design = load(TEXT.replace("NAME", name).encode("cp932"))
    assert design.name == name
    assert "Shift-JIS" in design.warnings[0]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Koło", "cp1250"), ("齿轮", "gbk"), ("기어", "cp949"), ("Pump\xff", "l1")],
)
def test_another_code_page_is_warned_of(load, name, encoding):
    design = load(TEXT.replace("NAME", name).encode(encoding))
    assert "save it as UTF-8" in design.warnings[0]


def test_a_code_page_that_breaks_the_quotes_is_named(load):
    with pytest.raises(gearcad.DesignError, match="code page"):
        load(TEXT.replace("NAME", "功").encode("big5"))


def test_a_markdown_fence_is_passed_over(load):
    assert load(f"```toml\n{TEXT}```\n") == load(TEXT)
    assert load(f"~~~\r\n{TEXT}~~~\r\nbore = 8").parts["gear"].bore == 8
    assert load(TEXT.replace('"NAME"', '"""\n```\n"""')).name == "```\n"
    with pytest.raises(gearcad.DesignError, match="line 4"):
        load(f"```toml\n{TEXT}```".replace("module", "modul"))


@pytest.mark.parametrize("tolerance", [0, -1, float("nan"), "fine", None, 1e-300])
def test_a_bad_tolerance_is_a_design_error(tolerance):
    with pytest.raises(gearcad.DesignError, match="tolerance"):
        gearcad.define(**METRIC).parts["gear"].outline.points(tolerance)


@pytest.mark.parametrize("bad", [float("nan"), "a", None])
def test_a_bad_turn_or_side_is_a_design_error(bad):
    design = gearcad.define(**METRIC)
    (pair,) = design.pairs
    for call in (design.gears.placements, pair.poses, pair.flank, pair.total_contact_ratio):
        with pytest.raises(gearcad.DesignError):
            call(bad)


def test_a_side_may_be_a_word():
    (pair,) = gearcad.define(
        **METRIC | {"mesh": {"module": 2, "pressure_angle": 20, "drive_pressure_angle": 30}}
    ).pairs
    assert pair.flank("drive").pressure_angle == approx(30)
    assert pair.poses(1, "drive") == pair.poses(1)


def test_a_unit_that_its_code_page_garbles_names_the_code_page(load):
    text = TEXT.replace("NAME", "齿轮").replace("[gear]", 'pressure_angle = "25°"\n[gear]')
    with pytest.raises(gearcad.DesignError, match=r"pressure_angle.*code page"):
        load(text.encode("gbk"))
