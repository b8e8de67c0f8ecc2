"""Drawings are read back with ezdxf and poppler, and their text is measured with a real font."""

import functools
import io
import itertools
import re
import subprocess
import sys

import ezdxf
import numpy as np
import pytest
import shapely
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

import gearcad
from gearcad.export.drafting.marks import Dimension, Lettering, Sheet, Stroke
from gearcad.export.drafting.to_dxf import sheet_dxf_bytes
from gearcad.export.drafting.to_pdf import sheet_pdf_bytes
from gearcad.shop.drawings import part_sheets
from tests.support.designs import mesh, part, template
from tests.support.flat import distances, drawn_loops, exact, gap, xy
from tests.support.programs import require

FONT = FontProperties(family="DejaVu Sans", size=10)
BODY = {"hub_diameter": 28, "hub_length": 12, "end_chamfer": 0.8, "top_mark": True}
NAME = "Ведущая 減速機 $x^2$ %%c \\P " + "long " * 80
# Each kind has its tables, and the sizes that its last part must be dimensioned with.
KINDS = {
    "keyed hub": (
        {"mesh": mesh(30, 20), "gear": part(24, face_width=20, bore=14, keyway=True, **BODY)},
        [52, 48, 43, 20, 32, 28, 14, 5, 16.3, 4.5],
    ),
    "helical, hexagon": (
        {"mesh": mesh(helix_angle=-60), "gear": part(20, hex_bore=22, top_mark=True)},
        [84, 80, 75, 10, 22, 4.5],
    ),
    "ring": (
        {"mesh": mesh(30, 20), "gear": part(50, internal=True, rim_diameter=120, end_chamfer=0.5)},
        [120, 105, 100, 96, 10, 4.5],
    ),
    "rack": (
        {"mesh": mesh(30, 20), "rack": part(100, back_height=10, top_mark=True)},
        [628.319, 12, 10, 10, 4.5],
    ),
    "inch, long name": (
        {
            "name": NAME,
            "units": "inch",
            "mesh": {"diametral_pitch": 10},
            "gear": part(24, face_width=1, bore=0.75, bore_flat=0.7, top_mark=True),
        },
        [2.6, 2.4, 2.15, 1, 0.75, 0.7, 0.225],
    ),
    "tiny, flanged": (
        {"mesh": mesh(module=0.1), "gear": part(9, face_width=1.5, hub_diameter=2, hub_length=0.5)},
        [1.1, 0.9, 0.65, 1.5, 2, 2, 0.225],
    ),
    "huge": (
        {"mesh": mesh(28, 20, module=25), "gear": part(240, face_width=400, bore=480)},
        [6050, 6000, 5937.5, 400, 480, 56.25],
    ),
}


@functools.cache
def drawn(kind):
    design = gearcad.define(**KINDS[kind][0])
    return list(design.parts.values())[-1], list(part_sheets(design).values())[-1]


def read(sheet):
    document = ezdxf.read(io.StringIO(sheet_dxf_bytes(sheet).decode()))
    assert not document.audit().has_errors
    return document


def marks_of(sheet):
    for item in sheet.items:
        yield from item.marks if isinstance(item, Dimension) else [item]


def ink_box(text):
    """In DejaVu Sans, which is wider than the fonts of CAD programs."""
    words = re.sub(r"[^\x00-\u0500]", "W", text.words).replace("$", "S")
    width = text_to_path.get_text_width_height_descent(words, FONT, False)[0] * text.height / 7.3
    left = -width * {"left": 0, "center": 0.5, "right": 1}[text.align]
    corners = left + np.array([0, width, width + 1j * text.height, 1j * text.height])
    return shapely.Polygon(xy(text.place + corners * np.exp(1j * np.radians(text.angle))))


def clashes(sheet):
    """Words that leave the frame, or touch other words or a line."""
    texts = [mark for mark in marks_of(sheet) if isinstance(mark, Lettering)]
    boxes = [ink_box(text) for text in texts]
    strokes = [mark.path.flattened(0.05) for mark in marks_of(sheet) if isinstance(mark, Stroke)]
    frame = shapely.box(20, 10, sheet.size.real - 10, sheet.size.imag - 10)
    assert frame.buffer(0.01).contains(shapely.multipoints(xy(np.concatenate(strokes))).envelope)
    tree = shapely.STRtree([*boxes, *(shapely.LineString(xy(each)) for each in strokes)])
    return [
        text.words
        for text, box in zip(texts, boxes, strict=True)
        if len(tree.query(box, "intersects")) > 1 or not frame.contains(box)
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_each_dimension_measures_the_size_that_it_shows(kind):
    document, found = read(drawn(kind)[1]), []
    for entity in document.modelspace().query("DIMENSION"):
        factor = entity.override().get("dimlfac")
        size = entity.get_measurement() * factor
        (shown,) = document.blocks[entity.dxf.geometry].query("TEXT")
        assert float(re.search(r"[\d.]+", shown.dxf.text)[0]) == pytest.approx(size, abs=6e-4)
        # LibreCAD would measure an enlarged view without its factor.
        assert factor == 1 or entity.dxf.text == shown.dxf.text.replace("Ø", "%%c")
        found.append(size)
    assert sorted(found) == pytest.approx(sorted(KINDS[kind][1]), abs=6e-4)


@pytest.mark.parametrize("kind", KINDS)
def test_no_word_is_crossed_or_leaves_the_frame(kind):
    assert clashes(drawn(kind)[1]) == []


@pytest.mark.parametrize("name", ["hobbed-stage", "printed-planetary", "rack-and-pinion"])
def test_nor_on_the_drawings_of_templates(name):
    assert [
        clashes(sheet) for sheet in part_sheets(template(name)).values() if clashes(sheet)
    ] == []


def test_the_check_sees_a_word_on_a_line():
    _, sheet = drawn("ring")
    assert clashes(Sheet(sheet.size, sheet.main, [*sheet.items, Lettering("here", 19 + 50j)])) == [
        "here"
    ]


@pytest.mark.parametrize("kind", ["keyed hub", "inch, long name"])
def test_the_front_view_is_the_part_at_true_size_with_its_first_tooth_on_top(kind, tmp_path):
    gear, sheet = drawn(kind)
    (tmp_path / "drawing.dxf").write_bytes(sheet_dxf_bytes(sheet))
    micrometer = gear.units.micrometer
    loops = drawn_loops(tmp_path / "drawing.dxf", 0.1 * micrometer, "OUTLINE")
    for loop, contour in zip(loops, gear.contours, strict=False):
        assert gap(loop, 1j * exact(contour, 10 * micrometer)) < 1.3 * micrometer


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize(
    "table", [{"gear": part(40)}, {"gear": part(70, internal=True)}, {"rack": part(9)}]
)
def test_each_name_points_at_the_flank_with_that_angle(table, rotation):
    design = gearcad.define(rotation=rotation, mesh=mesh(35, 15), **table)
    (sheet,) = part_sheets(design).values()
    strokes = [each for each in sheet.items if isinstance(each, Stroke)]
    slopes = {}
    for arrow, text in itertools.pairwise(sheet.items):
        if isinstance(text, Lettering) and " flank, " in text.words:
            tip = np.array([arrow.tip])
            outlines = (each.path.points for each in strokes if each.pen == "OUTLINE")
            line = min(outlines, key=lambda points: distances(tip, points)[0])
            assert distances(tip, line)[0] < 0.02
            chord = np.diff(line)[
                np.argmin(abs(line[:-1] - tip) + abs(line[1:] - tip) - abs(np.diff(line)))
            ]
            slopes[text.words] = np.degrees(np.arctan(abs(chord.real / chord.imag)))
    assert slopes == pytest.approx({"Drive flank, 35°": 35, "Coast flank, 15°": 15}, abs=8)


def pdf_facts(path):
    """The size of the page in mm, and its text."""
    info = subprocess.check_output([require("pdfinfo"), path], text=True)
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", info).groups()
    words = subprocess.check_output([require("pdftotext"), "-layout", path, "-"], encoding="utf-8")
    return [round(float(each) * 25.4 / 72, 1) for each in size], " ".join(words.split())


def test_a_shop_finds_limits_class_and_material_on_the_pdf(tmp_path):
    built = gearcad.build(template("hobbed-stage"), tmp_path, formats="drawing")
    names = [f"{name}-drawing.{kind}" for name in ("pinion", "gear") for kind in ("dxf", "pdf")]
    assert [path.name for path in built.files] == ["cutter.dxf", *names]
    size, words = pdf_facts(tmp_path / "gear-drawing.pdf")
    assert size == [420, 297]
    for wanted in (
        "Hobbed stage",
        "case-hardened",
        "ISO 1328",
        "balls, limits",
        "DIN 6885",
        "43.3",
    ):
        assert wanted in words


def test_a_name_stays_text(tmp_path):
    _, sheet = drawn("inch, long name")
    (tmp_path / "drawing.pdf").write_bytes(sheet_pdf_bytes(sheet, NAME))
    size, words = pdf_facts(tmp_path / "drawing.pdf")
    assert size == [431.8, 279.4]
    assert "Ведущая" in words
    assert "$x^2$ %%c \\P long" in words
    texts = [each.dxf.text for each in read(sheet).modelspace().query("TEXT")]
    assert any(each.startswith("Ведущая 減速機 $x^ 2$ %%%%%%c \\U+005CP long") for each in texts)


def test_three_planets_are_ordered_and_the_files_depend_on_the_design_alone():
    sheet = part_sheets(template("printed-planetary"))["planet"]
    words = [each.words for each in sheet.items if isinstance(each, Lettering)]
    assert words[words.index("Quantity") + 1] == "3"
    assert sheet_pdf_bytes(sheet, "") == sheet_pdf_bytes(sheet, "")
    assert sheet_dxf_bytes(sheet) == sheet_dxf_bytes(sheet)


def test_a_build_without_drawings_loads_no_plotting_library(tmp_path):
    script = (
        "import sys, gearcad\n"
        "part = {'teeth': 20, 'face_width': 5, 'fillet': 'rack'}\n"
        "design = gearcad.define(mesh={'module': 2}, gear=part, cutter={})\n"
        "gearcad.build(design, sys.argv[1], formats='dxf')\n"
        "assert 'matplotlib' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True)
