"""The report in Chromium, loaded from a file."""

import re

import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from shapely import Point, Polygon

import gearcad
from tests.support.designs import mesh, part
from tests.support.programs import require

OFFLINE = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
NAME = '</title></h1><script>window.ran = 1</script><b id="bold">$x$ & "y" {{ 7 * 7 }} Ø'
KEYS = mesh(32, 20, backlash=0.1)
LAYOUTS = {
    "pair": {"pinion": part(17), "gear": part(40)},
    "ring, cw": {"pinion": part(22), "gear": part(64, internal=True), "rotation": "cw"},
    "rack": {"pinion": part(20), "rack": part(12)},
    "planetary": {"sun": part(24), "planet": part(30), "ring": part(84)},
    "2000 teeth": {"pinion": part(2000), "gear": part(2000)},
}


@pytest.fixture(scope="module")
def browser():
    path = require("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE.split())


@pytest.fixture
def show(browser, tmp_path):
    """Opens a design's report. The test fails on any message, error or request of the page."""
    page, file, troubles = browser.new_page(offline=True), tmp_path / "report.html", []
    page.on("console", lambda message: troubles.append(message.text))
    page.on("pageerror", troubles.append)
    page.on("request", lambda request: troubles.append(request.url))

    def show(**tables):
        file.write_text(gearcad.html_report(gearcad.define(mesh=KEYS, **tables)), encoding="utf-8")
        page.goto(file.as_uri())
        return page

    yield show
    page.close()
    assert troubles == [file.as_uri()]


def body(path):
    """A part where the browser has put it, in the drawing's own units."""
    a, b, c, d, e, f = path.evaluate(
        """path => {
            const m = path.parentNode.transform.baseVal.consolidate().matrix;
            return [m.a, m.b, m.c, m.d, m.e, m.f];
        }"""
    )
    points = np.array(re.findall(r"-?[\d.]+", path.get_attribute("d")), float).reshape(-1, 2)
    return Polygon(points @ [[a, b], [c, d]] + [e, f]).buffer(0)


def dots(roller):
    shown = roller.locator(".contact[visibility=visible]").all()
    return [Point(float(dot.get_attribute("cx")), float(dot.get_attribute("cy"))) for dot in shown]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_slider_rolls_the_gears_and_keeps_them_in_mesh(show, layout):
    rollers = show(**LAYOUTS[layout]).locator(".roller").all()
    assert len(rollers) == (2 if layout == "planetary" else 1)
    # The drawing is 1000 wide, and a module about 60: this is 0.003 modules.
    hair = 0.2
    for roller in rollers:
        poses = []
        for pitches in ("0", "0.31", "0.86", "1.4", "2"):
            roller.locator("input").fill(pitches)
            pinion, gear = map(body, roller.locator(".body").all())
            assert not pinion.buffer(-hair).intersects(gear)
            assert dots(roller)
            for dot in dots(roller):
                assert max(pinion.exterior.distance(dot), gear.boundary.distance(dot)) < hair
            poses.append((pinion, gear))
        # Had only one of them moved, they would collide.
        assert poses[1][0].buffer(-10 * hair).intersects(poses[0][1])


def test_play_moves_the_slider_until_paused(show):
    page = show(**LAYOUTS["pair"])
    page.get_by_role("button", name="Play").click()
    page.wait_for_function("() => document.querySelector('input').valueAsNumber > 0.05")
    page.get_by_role("button", name="Pause").click()
    paused = page.locator(".part").first.get_attribute("transform")
    page.wait_for_timeout(150)
    assert page.locator(".part").first.get_attribute("transform") == paused
    assert not paused.startswith("rotate(0 ")


def test_a_name_stays_text_and_the_whole_page_loads_and_prints(show):
    shop = {
        "edm": {"wire_diameter": 0.2, "spark_gap": 0.02},
        "mold": {"shrinkage": 0.02, "parts": ["pinion"]},
    }
    page = show(name=NAME, load={"torque": 30}, **shop, **LAYOUTS["pair"])
    assert page.title() == page.locator("h1").text_content() == NAME
    assert page.evaluate("() => window.ran") is None
    assert page.locator("#bold").count() == 0
    widths = page.evaluate("() => [...document.images].map(image => image.naturalWidth)")
    assert len(widths) > 12
    assert all(widths)
    # What is wider than the printable part of an A4 sheet would be cut off or shrunk.
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 672, "height": 1000})
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 672
    assert not page.locator(".controls").is_visible()
