"""Design files as people save and mistype them."""

import codecs
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearcad

CLEAN = """# Förderpumpe, 20° coast
name = "Größe TRUE"
units = "mm"

[mesh]
module = 2.5
drive_pressure_angle = 30
coast_pressure_angle = 25

[pinion]
teeth = 20
face_width = 10
fillet = "circular"
profile_shift = -0.1

[gear]
teeth = 60
face_width = 10
internal = true
"""


@pytest.fixture
def load(tmp_path):
    def read(content):
        path = tmp_path / "pair.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return gearcad.load(path)

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-32"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        re.sub(r"(?m)^[\w\[\]]+", lambda match: match[0].upper(), CLEAN),
        CLEAN.replace("true", "TRUE").replace("circular", "Circular").replace('"mm"', '"MM"'),
        re.sub(r"= ([-\d.]+|true)", r'= " \1 "', CLEAN),
        CLEAN.replace("face_width", "face-width").replace("teeth = 20", "teeth = 20.0"),
        CLEAN.replace(" = ", "\u00a0=\u00a0").replace("-0.1", "\u22120.1"),
    ],
    ids=range(13),
)
def test_saved_another_way_gives_the_clean_result(load, content):
    design = load(content)
    assert design.spec == load(CLEAN).spec
    assert (design.name, design.warnings) == ("Größe TRUE", ())


def test_an_unknown_code_page_gives_the_gears_and_a_warning(load):
    design = load(CLEAN.replace("Größe", "Шестерня").encode("cp1251", "replace"))
    assert design.parts == load(CLEAN).parts
    assert "save it as UTF-8" in design.warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "line", "fix"),
    [
        ("2.5", "2,5", 6, "decimal comma; write module = 2.5"),
        ("2.5", '"2,5"', 6, "decimal comma; write 2.5"),
        ("2.5", "2,500", 6, "2.500 or 2500"),
        ("2.5", ".5", 6, "write module = 0.5"),
        ("2.5", "2.5 mm", 6, 'write module = "2.5 mm"'),
        ("2.5", "nan", 6, "finite number"),
        ("2.5", "1e999", 6, "finite number"),
        ("module", "modul", 6, "did you mean module?"),
        ("[pinion]", "[pinon]", 10, "did you mean pinion?"),
        ("[pinion]", "[[pinion]]", 10, "must be a table"),
        ("profile_shift", "Profile_Shfit", 14, "did you mean profile_shift?"),
        ("profile_shift", "profile shift", 14, "write profile_shift"),
        ("profile_shift", "backlash", 14, "belongs in [mesh]"),
        ("profile_shift = -0.1", "teeth = 21", 14, "repeats"),
        ("profile_shift = -0.1", "TEETH = 21", 14, "twice"),
        ("profile_shift = -0.1", "tip_diameter = 70", 14, "largest that works"),
        ('"circular"', "circular", 13, 'write fillet = "circular"'),
        ('"circular"', "\u201ccircular\u201d", 13, 'write fillet = "circular"'),
        ('"circular"', '"circle"', 13, "did you mean circular?"),
        ("teeth = 60\n", "", 16, "gear.teeth: is missing"),
        ('units = "mm"', "format_version = 2", 3, "newer"),
    ],
)
def test_mistakes_get_the_line_and_the_likely_fix(load, old, new, line, fix):
    with pytest.raises(gearcad.DesignError) as refusal:
        load(CLEAN.replace(old, new))
    assert f"pair.toml, line {line}: " in str(refusal.value)
    assert fix in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no part"),
        (b"#" * 1_000_001, "1 MB"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\0\0", "not a text file"),
        (b"a = " + b"[" * 5000, "nested"),
        (b"a = " + b"9" * 5000, "too long"),
        (b'"""a' * 100_001, "TOML"),
        (b'a = "' + b'\\"' * 400_000, "TOML"),
    ],
    ids=range(7),
)
def test_files_that_are_no_design(load, content, cause):
    with pytest.raises(gearcad.DesignError, match=cause):
        load(content)


def test_missing_file_and_folder(tmp_path):
    for path in (tmp_path / "none.toml", tmp_path):
        with pytest.raises(gearcad.DesignError, match="cannot be read"):
            gearcad.load(path)


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("damaged") / "pair.toml"


@settings(max_examples=300)
@given(
    at=st.integers(0, len(CLEAN)),
    removed=st.integers(0, 3),
    typed=st.text("0123456789.,-e\"'[]{}=#\n \\ä", max_size=3),
)
def test_a_damaged_file_is_read_or_refused_with_its_name(scratch, at, removed, typed):
    scratch.write_text(CLEAN[:at] + typed + CLEAN[at + removed :], encoding="utf-8")
    try:
        assert gearcad.load(scratch).parts
    except gearcad.DesignError as error:
        assert "pair.toml" in error.place
